//! A Chomsky grammar read from right to left, so that an engine can start at the other end.

use crate::budget::{Meter, Metered};
use crate::derivation::Writer;
use crate::tables::Tables;
use crate::{Derivation, Form, Grammar, Occurrence};

pub(crate) struct Mirror {
    pub(crate) grammar: Grammar,
    pub(crate) tables: Tables,
}

impl Mirror {
    pub(crate) fn of(grammar: &Grammar) -> Self {
        let mut grammar = grammar.clone();
        for part in grammar.rules.iter_mut().flat_map(|rule| &mut rule.parts) {
            part.left.reverse();
            part.right.reverse();
        }
        Mirror { grammar, tables: Tables::default() }
    }

    /// Turns a derivation of the mirror into one of the original. Each right side is numbered in
    /// reverse, and each rewrite starts at the other end of its left side.
    pub(crate) fn reflect(
        &self,
        original: &Grammar,
        derivation: &Derivation,
        meter: &Meter,
    ) -> Metered<Derivation> {
        let mut form = Form::start(&self.grammar);
        let mut writer = Writer::new(original, meter);
        let mut images = vec![Occurrence(0)];
        for &rewrite in derivation.rewrites() {
            // A fault ends the derivation early, which the checker then refuses.
            let Some(last) = form.matched(rewrite).ok().and_then(Iterator::last) else { break };
            let first = writer.rewrite(rewrite.rule, 0, images[last.index()])?;
            writer.end_step();
            images.extend(
                (0..original.rule(rewrite.rule).right().len())
                    .rev()
                    .map(|offset| first.plus(offset)),
            );
            if form.apply(rewrite).is_err() {
                break;
            }
        }
        Ok(writer.finish())
    }
}
