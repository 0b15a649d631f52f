//! What each normal form allows, and how a rule breaks it, in words.

use grammar_engines::{Breach, Family, NormalForm, Production, Rule};

use crate::model::{Kind, Model};
use crate::text::Code;
use crate::text::phrase::count;

/// The code, what is wrong, and how such a rule is usually rewritten.
pub(super) fn explain(
    model: &Model,
    form: NormalForm,
    rule: &Rule,
    part: &Production,
    breach: Breach,
) -> (Code, String, &'static str) {
    let name = |symbol| model.names.spell(symbol);
    let by_family = |sequential, scattered, parallel| match form.family() {
        Family::Scattered => scattered,
        Family::Parallel => parallel,
        _ => sequential,
    };
    // Beside longer left sides, a symbol may be needed as a context before it is erased.
    let in_free_grammar = |advice| match model.kind {
        Kind::Unrestricted if !model.grammar.is_context_free() => {
            "a marker that is erased in the end can often turn into a letter of the word instead"
        }
        _ => advice,
    };
    match breach {
        Breach::LongLeft => (
            Code::FormLeftSide,
            format!("its left side has {}", count(part.left.len(), "symbol")),
            match form.family() {
                Family::ContextFree => "`A -> B C` rewrites one nonterminal",
                _ => "`A B C -> D E F` becomes `A B -> D Z` and `Z C -> E F`, with a new `Z`",
            },
        ),
        Breach::TerminalOnLeft(terminal) => (
            Code::FormLeftSide,
            format!("its left side holds the terminal `{}`", name(terminal)),
            "put a new nonterminal `X` for `a` in every rule, and add `X -> a`",
        ),
        Breach::LongRight => (
            Code::FormLength,
            format!(
                "a right side has {}, and at most 2 are allowed",
                count(part.right.len(), "symbol")
            ),
            by_family(
                "`A -> B C D` becomes `A -> B X` and `X -> C D`",
                "`(A, B) -> (a A b, B)` can be done in two rules, `(A, B) -> (a X, Y)` and `(X, Y) -> (A b, B)`",
                "`A -> B C D` takes two steps as `A -> X Y`, `X -> B` and `Y -> C D`, so every other rule must take two as well",
            ),
        ),
        Breach::ShortRight => (
            Code::FormLength,
            format!("2 symbols become {}, but must become 2", part.right.len()),
            "in an unrestricted grammar `A B -> C` becomes `A B -> C X` and `X -> ε`",
        ),
        Breach::Empty => (
            Code::FormEmpty,
            "it erases a symbol".to_owned(),
            by_family(
                in_free_grammar(
                    "drop `A -> ε`, and give each rule that writes `A` a copy without it: \
                     `B -> A c` becomes `B -> A c | c`",
                ),
                "in place of erasing `A`, add a rule that never writes it",
                "`A` can be left out where it is written, but its neighbour must then wait \
                 for as many steps as erasing `A` took",
            ),
        ),
        Breach::EmptyRecurringStart => (
            Code::FormEmpty,
            "the start symbol may be erased only if it is on no right side".to_owned(),
            in_free_grammar(
                "`S -> a S b | ε` becomes `S -> a S b | a b`, with a new start symbol \
                 `S0 -> a S b | a b | ε`",
            ),
        ),
        Breach::Unit => (
            Code::FormUnit,
            "one nonterminal becomes just one other".to_owned(),
            "in place of `A -> B` with `B -> C D`, write `A -> C D`",
        ),
        Breach::MisplacedTerminal(terminal) => (
            Code::FormTerminal,
            match form {
                NormalForm::Greibach => {
                    format!("the terminal `{}` is not the first symbol", name(terminal))
                }
                _ => format!("the terminal `{}` does not stand alone", name(terminal)),
            },
            match form.family() {
                Family::Parallel => {
                    "`A -> a B` takes two steps as `A -> X Y`, `X -> a` and `Y -> B`, so every other rule must take two as well"
                }
                _ if form == NormalForm::Greibach => {
                    "`A -> a B c` becomes `A -> a B X` and `X -> c`"
                }
                _ => "`A -> a B` becomes `A -> X B` and `X -> a`",
            },
        ),
        Breach::NoLeadingTerminal => (
            Code::FormTerminal,
            "its right side does not start with a terminal".to_owned(),
            "`A -> B C` with `B -> b` becomes `A -> b C`",
        ),
        Breach::TerminalRewritten => (
            Code::FormTerminal,
            "a terminal may only become one nonterminal".to_owned(),
            "`a -> A` fits, and `A` then goes on",
        ),
        Breach::StartOnRight(start) => (
            Code::FormStart,
            format!("the start symbol `{}` is on its right side", name(start)),
            "add a new start symbol `S0` that takes over the first step from `S`",
        ),
        Breach::ChangesContext => (
            Code::FormContext,
            format!("the first symbol, `{}`, must stay as it is", name(part.left[0])),
            "`A B -> A C` fits: `B` becomes `C` where `A` is on its left",
        ),
        Breach::HasContext => (
            Code::FormContext,
            "it has a context".to_owned(),
            "`A -> B C` fits, and applies whatever the neighbours are",
        ),
        Breach::TooManyParts => (
            Code::FormParts,
            format!("it has {} parts, and at most 2 are allowed", rule.parts.len()),
            "three parts can be rewritten in two rules that hand a new nonterminal on",
        ),
        Breach::LonePart => (
            Code::FormParts,
            "a rule of one part may only rewrite the start symbol".to_owned(),
            "`A -> a` needs a partner, as in `(A, B) -> (a, B)`",
        ),
    }
}

pub(crate) fn title_of(form: NormalForm) -> &'static str {
    match form {
        NormalForm::Chomsky => "Chomsky normal form",
        NormalForm::ChomskyStrict => "strict Chomsky normal form",
        NormalForm::WeakChomsky => "weak Chomsky normal form",
        NormalForm::Greibach => "Greibach normal form",
        NormalForm::Kuroda | NormalForm::KurodaUnit => "Kuroda normal form",
        NormalForm::Penttonen | NormalForm::PenttonenUnit => "Penttonen normal form",
        NormalForm::TwoLimited => "2-limited normal form",
        NormalForm::Ep0l => "EP0L normal form",
        NormalForm::E0l => "E0L normal form",
        NormalForm::Epil => "EPIL normal form",
        NormalForm::Eil => "EIL normal form",
    }
}

pub(super) fn allowed_shapes(form: NormalForm, may_erase: bool) -> String {
    const START: &str = "`S -> ε` if the start symbol is on no right side";
    const PARALLEL: &str = "`A -> B C`, `A -> B`, `A -> a`, `a -> A`";
    let erasing = if may_erase { "`A -> ε`" } else { START };
    match form {
        NormalForm::Chomsky => format!("`A -> B C`, `A -> a`, and {START}"),
        NormalForm::ChomskyStrict => {
            "`A -> B C`, `A -> a` and `S -> ε`, with the start symbol on no right side".to_owned()
        }
        NormalForm::WeakChomsky => {
            "only nonterminals on the right, as in `A -> B C D`, or `A -> a`, or `A -> ε`".to_owned()
        }
        NormalForm::Greibach => format!("a terminal and then any nonterminals, as in `A -> a B C`, and {START}"),
        NormalForm::Kuroda => format!("`A B -> C D`, `A -> B C`, `A -> a`, and {erasing}"),
        NormalForm::KurodaUnit => format!("`A B -> C D`, `A -> B C`, `A -> B`, `A -> a`, and {erasing}"),
        NormalForm::Penttonen => format!("`A B -> A C`, `A -> B C`, `A -> a`, and {erasing}"),
        NormalForm::PenttonenUnit => format!("`A B -> A C`, `A -> B C`, `A -> B`, `A -> a`, and {erasing}"),
        NormalForm::TwoLimited => {
            "`(A, B) -> (x, y)` and `S -> x`, where x and y have one or two symbols, none the start symbol".to_owned()
        }
        NormalForm::Ep0l => format!("{PARALLEL}, without context"),
        NormalForm::E0l => format!("{PARALLEL}, `A -> ε`, without context"),
        NormalForm::Epil => format!("{PARALLEL}, with any context"),
        NormalForm::Eil => format!("{PARALLEL}, `A -> ε`, with any context"),
    }
}
