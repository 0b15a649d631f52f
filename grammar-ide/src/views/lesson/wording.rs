//! What an algorithm is called, what it does, and what it did for one word.

use std::time::Duration;

use grammar_engines::{Ending, Engine, Exhausted, FormCheck, NormalForm, Symbol};

use crate::document::runs::{Extension, Halt, Run, VerdictKind, duration_text};
use crate::model::{Kind, Model};
use crate::text::phrase::{count, grouped, listed};

const CELLS: &str = "Cell i,j holds the symbols that derive positions i to j";

/// The name under which a student knows the engine, as it runs on this grammar.
pub(super) fn name(model: &Model, engine: Engine) -> String {
    use NormalForm::*;
    let forms: &[(&[NormalForm], &str)] = match engine {
        Engine::Cyk => &[(&[Chomsky, ChomskyStrict], "Chomsky")],
        Engine::VersionedCyk => {
            &[(&[Penttonen, PenttonenUnit], "Penttonen"), (&[Kuroda, KurodaUnit], "Kuroda")]
        }
        Engine::ScatteredCyk => &[(&[TwoLimited], "2-limited")],
        Engine::ParallelCyk => &[(&[Ep0l], "EP0L"), (&[E0l], "E0L")],
        Engine::InteractiveCyk => &[(&[Epil], "EPIL"), (&[Eil], "EIL")],
        _ => &[],
    };
    let check = FormCheck::new(&model.grammar);
    let fits = |&form: &NormalForm| {
        let mut rules = model.grammar.rules.iter();
        check.system(form).is_empty() && rules.all(|rule| check.rule(form, rule).is_empty())
    };
    let fitting: Vec<_> = forms.iter().filter(|(forms, _)| forms.iter().any(fits)).collect();
    let is_declared =
        |forms: &[NormalForm]| model.form.is_some_and(|(own, _)| forms.contains(&own));
    if let Some((_, form)) =
        fitting.iter().find(|(forms, _)| is_declared(forms)).or(fitting.first())
    {
        return format!("CYK for {form} form");
    }
    let name = match (engine, model.kind) {
        (Engine::VersionedCyk, Kind::Unrestricted) => "CYK for unrestricted grammars",
        (Engine::VersionedCyk, _) => "CYK for context-sensitive grammars",
        (Engine::Cyk, _) => "CYK for context-free grammars",
        (Engine::ScatteredCyk, _) => "CYK for scattered grammars",
        (Engine::ParallelCyk, _) => "CYK for L-systems",
        (Engine::InteractiveCyk, _) => "CYK for L-systems with context",
        (Engine::MultiCyk, _) | (_, Kind::Multigenerative) => "CYK for multigenerative systems",
        (Engine::CdLl, _) => "LL parsing for CD systems",
        (Engine::ControlledLr, _) => "LL and SLR parsing for controlled systems",
        (Engine::GrammarNet, _) => "Labelling of the grammar net",
        _ => "Search guided by CYK",
    };
    name.to_owned()
}

/// What the algorithm does, and how to read its chart.
pub(super) fn guide(model: &Model, engine: Engine) -> String {
    match (engine, model.kind) {
        (Engine::Cyk, _) => format!(
            "{CELLS} of the word. The rows are filled from the bottom up: a symbol enters a cell if \
             the right side of one of its rules can be put together from the cells below. The \
             word is accepted if the start symbol reaches the top cell."
        ),
        (Engine::VersionedCyk, _) => format!(
            "{CELLS} by rules with one symbol on the left, as in plain CYK. Wherever the chart \
             shows the right side of any other rule, a new version of the word gets the left side \
             in its place, and a chart of its own; versions that no derivation can have are \
             skipped. The word is accepted if the start symbol reaches the top cell of some version."
        ),
        (Engine::ParallelCyk, _) => format!(
            "All symbols are rewritten at once, so each generation has a chart, filled only from \
             the chart of the next one, from the word backwards. {CELLS} of the word in exactly \
             that many steps. The word is accepted once the axiom covers it, and rejected once \
             the charts repeat."
        ),
        (Engine::InteractiveCyk, _) => format!(
            "Each generation has a chart, filled from the chart of the next one, from the word \
             backwards. {CELLS} of the word in exactly that many steps, if contexts are ignored. \
             The word is accepted if the axiom covers it and a search finds real forms in which \
             the contexts hold."
        ),
        (_, Kind::Multigenerative) => format!(
            "Each component has a chart of its own rules. {CELLS}. The word is accepted if a search \
             through these items finds steps that all components make together."
        ),
        (Engine::CdLl, _) => {
            "The parser rewrites the leftmost nonterminal, and looks ahead in the \
            word. The table says which component takes the next turn, and with which rules. Where \
            it leaves a choice, a search through a CYK chart takes over."
                .to_owned()
        }
        (Engine::ControlledLr, _) => {
            "An LL parser follows the control grammar, and hands each call \
            to the SLR parser of its component, which counts its reductions. A table's row is a \
            nonterminal or a state, and its column the next symbol."
                .to_owned()
        }
        (Engine::GrammarNet, _) => {
            "The rules form a net, along which labels pass on the stretches \
            of the word that a symbol may derive. If the start symbol never gets the whole word, \
            the word is rejected. If it does, that proves nothing."
                .to_owned()
        }
        (_, Kind::Scattered | Kind::Matrix) => format!(
            "{CELLS} if each part of a rule may be used on its own; the rows are filled from the \
             bottom up, as in plain CYK. But a step uses all parts of one rule at once. So the word \
             is accepted only if the start symbol reaches the top cell and the items below it pair \
             up to whole rules."
        ),
        _ => format!(
            "{CELLS} if any rule may be used at any time, as in plain CYK. The word is accepted \
             only if the start symbol reaches the top cell and a search through these items finds \
             steps that the grammar allows."
        ),
    }
}

/// Where a table-driven parser is stuck, and why.
pub(super) fn halt(model: &Model, word: &[Symbol], Halt { position, due }: Halt) -> Vec<String> {
    let place = match word.get(position) {
        Some(&symbol) => format!("`{}`", model.names.spell(symbol)),
        None => "`⊣`, the end of the word".to_owned(),
    };
    let read = count(position, "symbol");
    let stop = format!("The parser has read {read}, and is stuck at the marked {place}.");
    let why = due.map(|symbol| {
        let name = model.names.spell(symbol);
        match model.grammar.is_terminal(symbol) {
            true => format!("The rules that it had to take have written `{name}` there."),
            false => format!(
                "It must rewrite `{name}` next, and neither a turn that has begun nor a new one \
                 can do that here."
            ),
        }
    });
    [stop].into_iter().chain(why).collect()
}

/// A picture leaves out how long things took, so that it does not differ from run to run.
#[derive(Clone, Copy)]
pub(super) enum Timing {
    Told,
    Untold,
}

impl Timing {
    fn text(self, time: Duration) -> String {
        match self {
            Timing::Told => format!(" in {}", duration_text(time)),
            Timing::Untold => String::new(),
        }
    }
}

/// Who decided, and how far the algorithm got. `name` is that of the run's extension.
pub(super) fn account(run: &Run, name: &str, timing: Timing) -> String {
    let decision = decision(run, name, timing);
    let Some(extension) = &run.extension else { return decision };
    let pages = match extension.engine {
        Engine::VersionedCyk => Some(count(run.chart.filled, "version")),
        // Once the axiom is found the derivation counts the generations, and the charts run ahead.
        Engine::ParallelCyk | Engine::InteractiveCyk if extension.ending != Ending::Accepted => {
            Some(count(run.chart.filled, "chart"))
        }
        _ => None,
    };
    let after = pages.map_or(String::new(), |pages| format!(", after {pages}"));
    let time = timing.text(extension.elapsed);
    let has_decided = run.verdict() != VerdictKind::Unknown;
    let (also, reason) = (if has_decided { " too" } else { "" }, &extension.reason);
    let course = match extension.ending {
        _ if run.is_disputed() => return decision,
        _ if has_decided && run.engine == Some(extension.engine) => {
            return format!("{name} decided this{time}{after}.");
        }
        Ending::Accepted => format!("{name} accepts it{also}{time}{after}."),
        Ending::Rejected => format!("{name} rejects it{also}{time}{after}: {reason}."),
        Ending::Exhausted(part) => {
            let cause = match part {
                Exhausted::Time => "ran out of time",
                Exhausted::Memory => "ran out of memory",
                Exhausted::Cancelled => "was cancelled",
            };
            format!("{name} found no answer{time}{after}, and {cause}.")
        }
        _ => format!("{name} ended without an answer: {reason}."),
    };
    format!("{decision} {course}{}", provenance(run, extension))
}

fn decision(run: &Run, name: &str, timing: Timing) -> String {
    let tried = listed(run.tried().into_iter().map(Engine::name), "and");
    match (run.verdict(), run.engine) {
        _ if run.is_disputed() => "The engines disagree, so nothing is shown.".to_owned(),
        _ if run.attempts.is_empty() => "No engine has run.".to_owned(),
        (VerdictKind::Unknown, _) | (_, None) => format!("No verdict came from {tried}."),
        (_, Some(engine)) => {
            let is_own = run.extension.as_ref().is_some_and(|own| own.engine == engine);
            let who =
                if is_own { name.to_owned() } else { format!("The engine `{}`", engine.name()) };
            format!("{who} decided this{}.", timing.text(run.elapsed))
        }
    }
}

/// Says so if the pages are not simply those that the algorithm filled.
fn provenance(run: &Run, extension: &Extension) -> String {
    let has_course = matches!(
        extension.engine,
        Engine::VersionedCyk | Engine::ParallelCyk | Engine::InteractiveCyk
    );
    let linked = run.chart.links().len() + 1;
    match run.engine {
        Some(engine) if run.derivation.is_some() && (has_course || !run.chart.pages.is_empty()) => {
            format!(" The pages follow the derivation that `{}` found.", engine.name())
        }
        // The chart of an L-system with context has one page more: all generations together.
        _ if has_course && extension.derivation.is_none() && linked + 1 < run.chart.filled => {
            format!(" The first {} are kept.", grouped(linked))
        }
        _ => String::new(),
    }
}
