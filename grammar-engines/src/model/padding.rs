//! A Chomsky grammar made noncontracting: what a rule erases leaves blanks, which move to the end.
//!
//! It derives a word followed by `k` blanks just if the original derives the word by rules that
//! together shorten its forms by `k` or less.

use super::translation::translate;
use crate::support::{Meter, Metered};
use crate::{Class, Derivation, Grammar, Role, Rule, Symbol, System};

pub(crate) struct Padding {
    /// The original's rules come first, under their own ids.
    pub(crate) grammar: Grammar,
    pub(crate) blank: Symbol,
}

impl Padding {
    pub(crate) fn of(original: &Grammar) -> Self {
        let [blank, start] = [0, 1].map(|offset| Symbol(original.roles.len() as u32 + offset));
        let padded = |rule: &Rule| {
            let mut right = rule.right().to_vec();
            right.resize(right.len().max(rule.left().len()), blank);
            Rule::new(rule.left().to_vec(), right)
        };
        let passing = original.symbols().map(|s| Rule::new(vec![blank, s], vec![s, blank]));
        let starting =
            [original.start_form(), vec![start, blank]].map(|r| Rule::new(vec![start], r));
        let grammar = Grammar {
            roles: [&original.roles[..], &[Role::Terminal, Role::Nonterminal]].concat(),
            rules: original.rules.iter().map(padded).chain(passing).chain(starting).collect(),
            system: System::Sequential { start, class: Class::ContextSensitive },
        };
        Padding { grammar, blank }
    }

    /// Turns a derivation of the padded grammar into one of the original.
    pub(crate) fn strip(
        &self,
        original: &Grammar,
        derivation: &Derivation,
        meter: &Meter,
    ) -> Metered<Derivation> {
        translate(
            (&self.grammar, derivation),
            original,
            meter,
            |writer, own, [at, last], images| {
                meter.tick(8)?;
                let born = self.grammar.rule(own.rule).right().len();
                if own.rule.index() < original.rules.len() {
                    let first = writer.rewrite(own.rule, 0, at)?;
                    images.extend((0..born).rev().map(|offset| first.plus(offset)));
                } else {
                    // The last symbol of the left side lives on. A blank's image is never asked for.
                    images.extend(std::iter::repeat_n(last, born));
                }
                Ok(())
            },
        )
    }
}
