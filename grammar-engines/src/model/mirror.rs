//! A Chomsky or scattered grammar read from right to left, so that an engine can start at the other end.

use super::translation::translate;
use crate::support::{Meter, Metered};
use crate::{Derivation, Grammar};

pub(crate) struct Mirror {
    pub(crate) grammar: Grammar,
}

impl Mirror {
    pub(crate) fn of(grammar: &Grammar) -> Self {
        let mut grammar = grammar.clone();
        for rule in &mut grammar.rules {
            rule.parts.reverse();
            for part in &mut rule.parts {
                part.left.reverse();
                part.right.reverse();
            }
        }
        Mirror { grammar }
    }

    /// Turns a derivation of the mirror into one of the original. What a step writes is
    /// numbered in reverse, and each rewrite starts at the other end of its left side.
    pub(crate) fn reflect(
        &self,
        original: &Grammar,
        derivation: &Derivation,
        meter: &Meter,
    ) -> Metered<Derivation> {
        translate((&self.grammar, derivation), original, meter, |writer, own, [_, last], images| {
            let parts = &original.rule(own.rule).parts;
            let part = parts.len() - 1 - own.part as usize;
            let first = writer.rewrite(own.rule, part as u32, last)?;
            images.extend((0..parts[part].right.len()).map(|offset| first.plus(offset)));
            Ok(())
        })
    }
}
