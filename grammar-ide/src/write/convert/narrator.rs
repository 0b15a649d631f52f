//! What `--explain` says. Each step of a conversion is told in full once, and only named after that.

use std::collections::BTreeSet;

use grammar_engines::RuleId;
use grammar_engines::convert::{Step, Trace};

use crate::model::Model;

const MOST_SYMBOLS: usize = 8;

pub(super) struct Narrator<'a> {
    model: &'a Model,
    told: BTreeSet<Step>,
}

impl<'a> Narrator<'a> {
    pub(super) fn new(model: &'a Model) -> Self {
        Narrator { model, told: BTreeSet::new() }
    }

    /// For the new rules that stand for an old one.
    pub(super) fn of_rule(&mut self, id: RuleId, traces: Vec<Trace>) -> String {
        let rule = self.model.rule_text(id);
        let steps: BTreeSet<Step> = traces.iter().flat_map(|trace| trace.steps()).collect();
        if traces.is_empty() {
            return format!(
                "`{rule}` is dropped, since the new rules derive the same words without it."
            );
        }
        if steps.is_empty() {
            return format!("`{rule}` fits as it is.");
        }
        let clause = |step| match (step, self.told.insert(step)) {
            (Step::Stretch, true) => {
                format!("{}, and {}", wording(step).0, stretch(self.model, id))
            }
            (Step::Stretch, false) => stretch(self.model, id),
            (_, true) => wording(step).0.to_owned(),
            (_, false) => wording(step).1.to_owned(),
        };
        format!("For `{rule}`: {}.", steps.into_iter().map(clause).collect::<Vec<_>>().join("; "))
    }

    /// For the new rules that stand for no single old one.
    pub(super) fn of_whole(&self, step: Step) -> String {
        format!("For the whole grammar: {}.", wording(step).0)
    }
}

/// How this rule of an L-system spends its steps.
fn stretch(model: &Model, id: RuleId) -> String {
    let rule = model.grammar.rule(id);
    let (left, right) = (rule.left(), rule.right());
    let spelled = |symbols| model.names.spell_some(symbols, MOST_SYMBOLS);
    let (front, back) = right.split_at(right.len() / 2);
    let rest = match right.len() {
        0 => "nothing is left to wait for".to_owned(),
        1 => format!("`{}` is held back until the last step", spelled(right)),
        _ => format!(
            "the halves `{}` and `{}` are finished in the same step",
            spelled(front),
            spelled(back)
        ),
    };
    match model.grammar.is_terminal(left[0]) {
        true => format!("`{}` first becomes a nonterminal; {rest}", spelled(left)),
        false => rest,
    }
}

/// In full, and in short.
fn wording(step: Step) -> (&'static str, &'static str) {
    match step {
        Step::Start => {
            ("a new start symbol takes the first step", "a first step for the new start symbol")
        }
        Step::StandIn => (
            "a nonterminal stands in for each terminal, and turns into it in the end",
            "stand-ins for its terminals",
        ),
        Step::Split => ("a long right side is written two symbols at a time", "split into pairs"),
        Step::Pad => (
            "a blank symbol, erased later, makes the right side as long as the left",
            "filled up with blanks",
        ),
        Step::Chain => (
            "a chain of new nonterminals works through the long left side, two symbols at a time",
            "a chain for its left side",
        ),
        Step::SkipErased => (
            "ε-rules are removed, so a rule gets a copy without each symbol that can derive ε",
            "also without what would be erased",
        ),
        Step::SkipUnit => (
            "the step from one nonterminal to another is merged into the step after it",
            "merged with the unit rules",
        ),
        Step::Beside => (
            "the step from one nonterminal to another is made beside each possible left neighbour",
            "made beside each left neighbour",
        ),
        Step::Corner => (
            "the leftmost branch is derived from its terminal upwards",
            "derived from its first terminal upwards",
        ),
        Step::Copy => (
            "a symbol without a rule was copied, which now takes as many steps as any rule",
            "copied in as many steps",
        ),
        Step::Stretch => (
            "no symbol may run ahead, so every rule is spread over the same number of steps",
            "spread over several steps",
        ),
        Step::Countdown => (
            "a symbol that would be erased is left out, and its neighbour waits (`Wait2_…`) for the steps that erasing would take",
            "a countdown in place of what would be erased",
        ),
        Step::Partner => (
            "a rule of one part takes the first or last symbol (`First_…`, `Last_…`) as its other part",
            "the first or last symbol as its other part",
        ),
        Step::Ends => (
            "the rule also applies to a symbol that is marked as the first or last (`First_…`, \
             `Last_…`)",
            "also for the first and last symbol",
        ),
        Step::Lock => (
            "the rule locks the first symbol (`Busy_…`), finds its parts from left to right (`Seek_…`, `Wait_…`), and only then writes them from right to left (`Ready_…`)",
            "its parts are found under the lock, and then written",
        ),
        Step::Finish => (
            "the symbols marked as first and last become terminals, in the last step",
            "the first and last symbol become terminals",
        ),
        Step::MarkContext => (
            "each symbol of the left context checks the one before it, and shows that by a mark (`Seen_…`)",
            "marks for its context",
        ),
        Step::FirstPair => (
            "the first symbol has no left neighbour, so its letter is guessed (`Guess_…`), and the second symbol stands for both (`…_and_…`)",
            "also for the first two symbols in one",
        ),
        Step::Cell => ("the rule is copied for even and odd signals", "an even and an odd copy"),
        Step::Signal => (
            "each `Send_…` starts a signal, which every symbol takes over from its left neighbour by changing between even and odd; each `Receive_…` needs one, so none can be lost",
            "signals are passed on",
        ),
        Step::Demand => (
            "the first symbol changes as a signal passes, and passes it on as a demand (`…_asks_…`) that the second symbol can only meet by changing too",
            "the first symbol demands the change of the second",
        ),
        _ => ("the rule is rewritten", "rewritten"),
    }
}
