//! Replays a derivation, knowing only the step relation of the grammar's kind.

use crate::support::{Meter, Metered};
use crate::{Derivation, Exhausted, Fault, Form, Grammar, Symbol};

/// Checks that `derivation` derives `word` in a grammar that [`Grammar::validate`] accepts.
pub fn check(grammar: &Grammar, derivation: &Derivation, word: &[Symbol]) -> Result<(), Fault> {
    check_steps(grammar, derivation, word, |_| Ok(()))
}

/// As [`check`], but a budget can stop it: millions of steps take a second.
pub(crate) fn check_within(
    grammar: &Grammar,
    derivation: &Derivation,
    word: &[Symbol],
    meter: &Meter,
) -> Metered<Result<(), Fault>> {
    let pace = |work| meter.tick(work).map_err(Stop::Exhausted);
    match check_steps(grammar, derivation, word, pace) {
        Ok(()) => Ok(Ok(())),
        Err(Stop::Fault(fault)) => Ok(Err(fault)),
        Err(Stop::Exhausted(part)) => Err(part),
    }
}

enum Stop {
    Fault(Fault),
    Exhausted(Exhausted),
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Stop::Fault(fault)
    }
}

/// `pace` is told of all work, and can end the check.
fn check_steps<E: From<Fault>>(
    grammar: &Grammar,
    derivation: &Derivation,
    word: &[Symbol],
    pace: impl Fn(usize) -> Result<(), E>,
) -> Result<(), E> {
    if derivation.rewrites().iter().any(|rewrite| rewrite.rule.index() >= grammar.rules.len()) {
        return Err(Fault::UnknownRule.into());
    }
    let mut relation = grammar.relation();
    let mut form = Form::start(grammar);
    for step in derivation.steps() {
        pace(8 * step.len())?;
        if step.is_empty() {
            return Err(Fault::IllegalStep.into());
        }
        relation.replay(&mut form, step)?;
    }
    let last = form.occurrences().map(|at| pace(1).map(|()| form.symbol(at)));
    let last = last.collect::<Result<Vec<Symbol>, E>>()?;
    let finished = last.iter().all(|&symbol| !grammar.is_nonterminal(symbol));
    (finished && relation.yields(&last, word)).then_some(()).ok_or(Fault::WrongWord.into())
}
