//! A Chomsky or scattered grammar read from right to left, so that an engine can start at the other end.

use crate::model::Writer;
use crate::support::{Meter, Metered};
use crate::{Derivation, Form, Grammar, Occurrence};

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
        let mut form = Form::start(&self.grammar);
        let mut writer = Writer::new(original, meter);
        let mut images = vec![Occurrence(0)];
        for step in derivation.steps() {
            let mut born = Vec::new();
            for (part, &rewrite) in (0..).zip(step.iter().rev()) {
                // A fault ends the derivation early, which the checker then refuses.
                let Some(last) = form.matched(rewrite).ok().and_then(Iterator::last) else {
                    return Ok(writer.finish());
                };
                let first = writer.rewrite(rewrite.rule, part, images[last.index()])?;
                let length = original.rule(rewrite.rule).parts[part as usize].right.len();
                born.extend((0..length).map(|offset| first.plus(offset)));
            }
            writer.end_step();
            images.extend(born.into_iter().rev());
            if form.apply_all(step).is_err() {
                break;
            }
        }
        Ok(writer.finish())
    }
}
