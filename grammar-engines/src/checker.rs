//! Replays a derivation, knowing only the step relation of the grammar's kind.

use crate::budget::{Meter, Metered};
use crate::steps::relation;
use crate::{Derivation, Form, Grammar, Rewrite, Symbol};

/// Why a derivation does not derive its word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("a step names a rule that the grammar does not have")]
    UnknownRule,
    #[error("a step rewrites a left side that is not in the form")]
    LeftSideAbsent,
    #[error("a step is not one that this kind of grammar allows")]
    IllegalStep,
    #[error("the last form is not the word")]
    WrongWord,
}

/// Checks that `derivation` derives `word` in a grammar that [`Grammar::validate`] accepts.
pub fn check(grammar: &Grammar, derivation: &Derivation, word: &[Symbol]) -> Result<(), Fault> {
    check_steps(grammar, derivation, derivation.steps(), word)
}

/// As [`check`], but a budget can stop it: millions of steps take a second.
pub(crate) fn check_within(
    grammar: &Grammar,
    derivation: &Derivation,
    word: &[Symbol],
    meter: &Meter,
) -> Metered<Result<(), Fault>> {
    let mut going = Ok(());
    let steps = derivation.steps().take_while(|step| {
        going = meter.tick(8 * step.len());
        going.is_ok()
    });
    let checked = check_steps(grammar, derivation, steps, word);
    going.map(|()| checked)
}

fn check_steps<'a>(
    grammar: &Grammar,
    derivation: &Derivation,
    steps: impl Iterator<Item = &'a [Rewrite]>,
    word: &[Symbol],
) -> Result<(), Fault> {
    if derivation.rewrites().iter().any(|rewrite| rewrite.rule.index() >= grammar.rules.len()) {
        return Err(Fault::UnknownRule);
    }
    let mut relation = relation(grammar);
    let mut form = Form::start(grammar);
    for step in steps {
        if step.is_empty() {
            return Err(Fault::IllegalStep);
        }
        relation.replay(&mut form, step)?;
    }
    let last = form.symbols();
    let finished = last.iter().all(|&symbol| !grammar.is_nonterminal(symbol));
    (finished && relation.yields(&last, word)).then_some(()).ok_or(Fault::WrongWord)
}
