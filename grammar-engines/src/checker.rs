//! Replays a derivation, knowing only the step relation of the grammar's kind.

use crate::steps::relation;
use crate::{Derivation, Form, Grammar, Symbol};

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
    if derivation.rewrites().iter().any(|rewrite| rewrite.rule.index() >= grammar.rules.len()) {
        return Err(Fault::UnknownRule);
    }
    let mut relation = relation(grammar);
    let mut form = Form::start(grammar);
    for step in derivation.steps() {
        if step.is_empty() {
            return Err(Fault::IllegalStep);
        }
        relation.replay(&mut form, step)?;
    }
    let last = form.symbols();
    let finished = last.iter().all(|&symbol| !grammar.is_nonterminal(symbol));
    (finished && relation.yields(&last, word)).then_some(()).ok_or(Fault::WrongWord)
}
