//! Multigenerative systems: in a step every component rewrites its leftmost nonterminal.

use smallvec::SmallVec;

use super::{Control, Definition, Facts, Moves, Placed, RulesByLeft, StepRelation, Visit, require};
use crate::support::Metered;
use crate::{Fault, Form, Grammar, MultiMode, MultiSystem, Rewrite, Rule, RuleId, Symbol, Sync};

impl Definition for MultiSystem {
    fn system_is_sound(&self, grammar: &Grammar) -> bool {
        let width = |sync: &Sync| match sync {
            Sync::Nonterminals(symbols) => symbols.len(),
            Sync::Rules(rules) => rules.len(),
        };
        grammar.are_starts(&self.starts)
            && grammar.is_marker(self.separator)
            && self.syncs.iter().all(|sync| width(sync) == self.starts.len())
    }

    fn rule_is_sound(&self, grammar: &Grammar, rule: &Rule) -> bool {
        grammar.is_free(rule) && rule.parts.len() == 1 && rule.group < self.starts.len()
    }

    fn facts(&self) -> Facts {
        Facts {
            counts_add_up: matches!(self.mode, MultiMode::Tuple | MultiMode::Concatenation),
            rewrites_single_symbols: true,
            step_is_one_rule: false,
            parts_run_in_sequence: false,
            contexts_are_neighbours: false,
            has_traps: false,
            // The other components would run ahead.
            allows_extra_steps: false,
        }
    }

    fn is_unregulated(&self, _: &Grammar) -> bool {
        false
    }

    fn relation<'a>(&'a self, grammar: &'a Grammar) -> Box<dyn StepRelation + 'a> {
        Box::new(Multigenerative::new(grammar, self))
    }

    fn moves<'a>(&'a self, grammar: &'a Grammar) -> Option<Box<dyn Moves + 'a>> {
        Some(Box::new(Multigenerative::new(grammar, self)))
    }
}

pub(crate) struct Multigenerative<'a> {
    grammar: &'a Grammar,
    system: &'a MultiSystem,
    rules: RulesByLeft,
}

impl<'a> Multigenerative<'a> {
    pub(crate) fn new(grammar: &'a Grammar, system: &'a MultiSystem) -> Self {
        Multigenerative { grammar, system, rules: RulesByLeft::new(grammar) }
    }

    pub(crate) fn allows(&self, sync: &Sync, component: usize, id: RuleId) -> bool {
        let rule = self.grammar.rule(id);
        rule.group == component
            && match sync {
                Sync::Nonterminals(symbols) => rule.left() == [symbols[component]],
                Sync::Rules(rules) => rules[component].contains(&id),
            }
    }

    /// Each component's leftmost nonterminal; fewer if some component has none.
    fn leftmost<T>(&self, form: impl Iterator<Item = (T, Symbol)>) -> SmallVec<[T; 4]> {
        let (mut found, mut searching) = (SmallVec::new(), true);
        for (place, symbol) in form {
            if symbol == self.system.separator {
                searching = true;
            } else if searching && self.grammar.is_nonterminal(symbol) {
                found.push(place);
                searching = false;
            }
        }
        found
    }
}

impl StepRelation for Multigenerative<'_> {
    fn replay(&mut self, form: &mut Form, step: &[Rewrite]) -> Result<(), Fault> {
        let leftmost = self.leftmost(form.open().map(|open| (open, form.symbol(open))));
        require(step.len() == self.system.starts.len())?;
        require(step.iter().map(|rewrite| rewrite.at).eq(leftmost))?;
        require(self.system.syncs.iter().any(|sync| {
            step.iter().enumerate().all(|(index, rewrite)| self.allows(sync, index, rewrite.rule))
        }))?;
        form.apply_all(step)
    }

    fn yields(&self, form: &[Symbol], word: &[Symbol]) -> bool {
        let mut components = form.split(|&symbol| symbol == self.system.separator);
        match self.system.mode {
            MultiMode::Tuple => form == word,
            MultiMode::Concatenation => components.flatten().eq(word),
            MultiMode::Union => components.any(|component| component == word),
            MultiMode::First => components.next() == Some(word),
        }
    }
}

impl Moves for Multigenerative<'_> {
    fn each_move(&self, _: Control, form: &[Symbol], visit: Visit) -> Metered<()> {
        let positions = self.leftmost(form.iter().copied().enumerate());
        if positions.len() != self.system.starts.len() {
            return Ok(());
        }
        for sync in &self.system.syncs {
            let choices: SmallVec<[SmallVec<[Placed; 4]>; 4]> = (positions.iter().enumerate())
                .map(|(component, &position)| {
                    let rules = self.rules.of(form[position]).iter();
                    let allowed = rules.filter(|&&rule| self.allows(sync, component, rule));
                    allowed.map(|&rule| Placed { rule, part: 0, position }).collect()
                })
                .collect();
            if choices.iter().any(|choice| choice.is_empty()) {
                continue;
            }
            // An odometer over the components' choices.
            let mut picks: SmallVec<[usize; 4]> = SmallVec::from_elem(0, choices.len());
            loop {
                let placed: SmallVec<[Placed; 4]> =
                    choices.iter().zip(&picks).map(|(choice, &pick)| choice[pick]).collect();
                visit(&placed, Control::BETWEEN_STEPS)?;
                let Some(wheel) = (0..picks.len()).find(|&i| picks[i] + 1 < choices[i].len())
                else {
                    break;
                };
                picks[wheel] += 1;
                picks[..wheel].fill(0);
            }
        }
        Ok(())
    }
}
