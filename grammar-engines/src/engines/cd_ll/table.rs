//! The lookup table: from the leftmost nonterminal and the lookahead to a queue of productions.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::turns::{Queue, TurnFinder};
use crate::analyses::{FirstFollow, Lookahead, Lookaheads};
use crate::kinds::RulesByLeft;
use crate::model::Conflicts;
use crate::support::{Meter, Metered};
use crate::{Action, CdSystem, Choice, Conflict, Grammar, RuleId, Symbol, Table, Term};

pub(crate) struct LookupTable {
    pub(super) rewrites: usize,
    pub(super) lookahead: usize,
    /// By nonterminal.
    entries: Vec<FxHashMap<Lookahead, Entry>>,
    /// By rule. Where a queue is shorter than its turn, these choose the rest as it comes up.
    pub(super) rule_lookaheads: Vec<Lookaheads>,
    pub(super) rules: RulesByLeft,
    pub(crate) conflicts: Vec<Conflict>,
}

/// One queue, unless there is a conflict.
pub(super) type Entry = Vec<Queue>;

impl LookupTable {
    pub(crate) fn new(
        grammar: &Grammar,
        system: &CdSystem,
        meter: &Meter,
    ) -> Metered<Option<Self>> {
        let Some((rewrites, lookahead)) = super::shape(system) else { return Ok(None) };
        let (sets, rules) =
            (FirstFollow::new(grammar, lookahead, meter)?, RulesByLeft::new(grammar));
        let mut candidates: BTreeMap<(Symbol, Lookahead), BTreeSet<Queue>> = BTreeMap::new();
        for (queue, lookaheads) in
            (TurnFinder { grammar, rules: &rules, sets: &sets, rewrites, lookahead }).all(meter)?
        {
            for lookahead in lookaheads {
                meter.tick(64 + queue.rules.len())?;
                candidates
                    .entry((grammar.rule(queue.rules[0]).left()[0], lookahead))
                    .or_default()
                    .insert(queue.clone());
            }
        }
        let rule_lookaheads: Vec<Lookaheads> =
            grammar.rules.iter().map(|rule| sets.of_rule(rule, meter)).collect::<Metered<_>>()?;
        let mut entries = vec![FxHashMap::default(); grammar.roles.len()];
        let mut conflicts = Conflicts::default();
        let mut has_short_queue = vec![false; system.components];
        let choice = |Queue { component, rules }: &Queue| Choice {
            action: Action::Turn,
            group: *component,
            rules: rules.clone(),
        };
        for ((symbol, next), queues) in candidates {
            let entry = merged(grammar, queues.into_iter().collect());
            for pair in entry.windows(2) {
                conflicts.add([choice(&pair[0]), choice(&pair[1])], &next, lookahead);
            }
            entry
                .iter()
                .for_each(|queue| has_short_queue[queue.component] |= queue.rules.len() < rewrites);
            entries[symbol.index()].insert(next, entry);
        }
        for (id, rule) in grammar.numbered_rules().filter(|(_, rule)| has_short_queue[rule.group]) {
            for rival in
                rules.in_group(grammar, rule.left()[0], rule.group).filter(|&rival| rival > id)
            {
                meter.tick(16 * rule_lookaheads[id.index()].len())?;
                if let Some(shared) =
                    rule_lookaheads[id.index()].intersection(&rule_lookaheads[rival.index()]).next()
                {
                    conflicts.add(
                        [id, rival]
                            .map(|id| choice(&Queue { component: rule.group, rules: vec![id] })),
                        shared,
                        lookahead,
                    );
                }
            }
        }
        Ok(Some(LookupTable {
            rewrites,
            lookahead,
            entries,
            rule_lookaheads,
            rules,
            conflicts: conflicts.list,
        }))
    }

    pub(super) fn entry(&self, symbol: Symbol, lookahead: &[Symbol]) -> &[Queue] {
        self.entries[symbol.index()].get(lookahead).map_or(&[], Vec::as_slice)
    }

    pub(super) fn display(&self) -> Table {
        let numbered = (0..).map(Symbol).zip(&self.entries);
        let sorted = numbered.flat_map(|(symbol, entries)| {
            entries.iter().collect::<BTreeMap<_, _>>().into_iter().map(move |entry| (symbol, entry))
        });
        let rows = sorted.flat_map(|(symbol, (lookahead, entry))| {
            entry.iter().map(move |queue| {
                let rules = queue.rules.iter().map(|&rule| vec![Term::Rule(rule)]);
                let rest = (queue.rules.len() < self.rewrites).then(|| vec![Term::Fixed("…")]);
                let remark = (entry.len() > 1).then_some(Term::Fixed("(conflict)"));
                let component = [Term::Group(queue.component)].into_iter().chain(remark).collect();
                vec![
                    vec![Term::Symbol(symbol)],
                    Term::lookahead(lookahead, self.lookahead),
                    component,
                    Term::joined(rules.chain(rest), ";"),
                ]
            })
        });
        Table::new(
            vec![Term::Fixed("Lookup table")],
            &["leftmost", "lookahead", "component", "production queue"],
            rows,
        )
    }
}

/// Queues that part ways only because their forms have different symbols are no real choice, and
/// become their common beginning. `queues` is sorted.
fn merged(grammar: &Grammar, queues: Vec<Queue>) -> Entry {
    let shared =
        |a: &Queue, b: &Queue| a.rules.iter().zip(&b.rules).take_while(|(a, b)| a == b).count();
    let left = |rule: Option<&RuleId>| rule.map(|&rule| grammar.rule(rule).left());
    let is_choice = |pair: &[Queue]| {
        let at = shared(&pair[0], &pair[1]);
        pair[0].component != pair[1].component
            || left(pair[0].rules.get(at)) == left(pair[1].rules.get(at))
    };
    match &queues[..] {
        [first, .., last] if !queues.windows(2).any(is_choice) => {
            vec![Queue {
                component: first.component,
                rules: first.rules[..shared(first, last)].to_vec(),
            }]
        }
        _ => queues,
    }
}
