//! The LL(1) table of the control grammar, and an SLR table for each component.

use std::collections::BTreeMap;

use super::slr::{self, Next, SlrState};
use crate::analyses::{FirstFollow, Lookaheads};
use crate::kinds::{Kind, RulesByLeft};
use crate::model::Conflicts;
use crate::support::{Meter, Metered};
use crate::{Action, Choice, Conflict, Grammar, RuleId, Symbol, Table, Term};

pub(crate) struct ParseTables {
    /// More than one rule is a conflict.
    pub(super) control: BTreeMap<(Symbol, Next), Vec<RuleId>>,
    /// By start symbol, with the component's number.
    pub(super) components: BTreeMap<Symbol, (usize, Vec<SlrState>)>,
    pub(crate) conflicts: Vec<Conflict>,
}

impl ParseTables {
    pub(crate) fn new(grammar: &Grammar, meter: &Meter) -> Metered<Self> {
        let (sets, rules) = (FirstFollow::new(grammar, 1, meter)?, RulesByLeft::new(grammar));
        let mut control: BTreeMap<_, Vec<RuleId>> = BTreeMap::new();
        let mut after_calls: BTreeMap<Symbol, Lookaheads> = BTreeMap::new();
        for (id, rule) in grammar.numbered_rules().filter(|(_, rule)| rule.group == 0) {
            let (left, right) = (rule.left()[0], rule.right());
            for next in sets.of_rule(rule, meter)? {
                control.entry((left, next.first().copied())).or_default().push(id);
            }
            for call in &rule.calls {
                let following =
                    sets.first_of(&right[call.position + 1..], sets.follow(left), meter)?;
                after_calls.entry(right[call.position]).or_default().extend(following);
            }
        }
        let mut conflicts = Conflicts::default();
        for ((_, next), rules) in &control {
            for pair in rules.windows(2) {
                let choices = [pair[0], pair[1]].map(|rule| Choice {
                    action: Action::Expand,
                    group: 0,
                    rules: vec![rule],
                });
                conflicts.add(choices, next.as_slice(), 1);
            }
        }
        let mut components = BTreeMap::new();
        if let Kind::Controlled(starts) = grammar.kind() {
            for (group, start) in starts.iter().enumerate().skip(1) {
                let states = slr::build(
                    grammar,
                    (&rules, &sets),
                    *start,
                    &after_calls.remove(start).unwrap_or_default(),
                    meter,
                )?;
                slr::collect_conflicts(&states, group, &mut conflicts);
                components.insert(*start, (group, states));
            }
        }
        Ok(ParseTables { control, components, conflicts: conflicts.list })
    }

    pub(super) fn display(&self) -> Vec<Table> {
        let rows = self.control.iter().map(|((symbol, next), rules)| {
            let rules = Term::joined(rules.iter().map(|&rule| vec![Term::Rule(rule)]), "or");
            vec![vec![Term::Symbol(*symbol)], Term::lookahead(next.as_slice(), 1), rules]
        });
        let control = Table::new(
            vec![Term::Fixed("LL table of the control grammar")],
            &["nonterminal", "lookahead", "rule"],
            rows,
        );
        let components =
            self.components.values().map(|(group, states)| slr::display(states, *group));
        [control].into_iter().chain(components).collect()
    }
}
