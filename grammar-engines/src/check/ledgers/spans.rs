//! The ledger of a grammar that rewrites single symbols. An item is a symbol with the states of the
//! claim's automaton before and after the part of the word that it becomes.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Change, Ledger, Question, ends_badly};
use crate::model::{Attempted, Automaton, Condition, GaveUp, Spans, Sum};
use crate::support::{Meter, Metered};
use crate::{Grammar, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Item<'a> {
    Start,
    Symbol(Symbol, usize, usize),
    /// The end of a right side, whose symbols have no states yet.
    Rest(&'a [Symbol], usize, usize),
    /// The part of this rule and this number is due, since the one before it has been used.
    Due(usize, usize),
    Tick(usize),
    /// The word ends in this state.
    End(usize),
}

/// The state after a symbol of the last form, and the counters that it moves.
fn read<'a>(
    grammar: &Grammar,
    claim: &'a Automaton,
    from: usize,
    symbol: Symbol,
) -> Option<(usize, &'a [usize])> {
    match claim.step(Some(from), symbol) {
        _ if grammar.is_nonterminal(symbol) => None,
        _ if grammar.is_marker(symbol) => Some((from, &[])),
        Some(own) => Some((own.to, &own.ticks)),
        None => Some((claim.moves.len(), &[])),
    }
}

fn reach(spans: &Spans, from: usize, form: &[Symbol], meter: &Meter) -> Metered<BTreeSet<usize>> {
    form.iter().try_fold(BTreeSet::from([from]), |states, symbol| {
        let next = states.iter().flat_map(|&state| &spans[symbol.index()][state]);
        meter.tick(20 + 10 * next.clone().count())?;
        Ok(next.copied().collect())
    })
}

/// The symbols and pairs of states that a letter or a rule calls for, and that are not listed.
pub(crate) fn missing_spans(
    grammar: &Grammar,
    claim: &Automaton,
    spans: &Spans,
    meter: &Meter,
) -> Metered<Vec<(Symbol, usize, usize)>> {
    let mut missing = Vec::new();
    for from in 0..=claim.moves.len() {
        meter.tick(4 * grammar.roles.len())?;
        let is_new = |&(symbol, _, to): &(Symbol, _, _)| !spans[symbol.index()][from].contains(&to);
        let as_letter = |symbol| Some((symbol, from, read(grammar, claim, from, symbol)?.0));
        missing.extend(grammar.symbols().filter_map(as_letter).filter(is_new));
        for part in grammar.productions() {
            let ends = reach(spans, from, &part.right, meter)?;
            missing.extend(ends.into_iter().map(|to| (part.left[0], from, to)).filter(is_new));
        }
    }
    Ok(missing)
}

struct Builder<'a> {
    spans: &'a Spans,
    meter: &'a Meter,
    ledger: Ledger,
    items: Vec<Item<'a>>,
    numbers: FxHashMap<Item<'a>, usize>,
}

impl<'a> Builder<'a> {
    fn add(&mut self, takes: &[Item<'a>], gives: &[Item<'a>], family: usize) -> Attempted<()> {
        let mut number = |&item: &Item<'a>| {
            *self.numbers.entry(item).or_insert_with(|| {
                self.items.push(item);
                self.items.len() - 1
            })
        };
        let (takes, gives) =
            (takes.iter().map(&mut number).collect(), gives.iter().map(&mut number).collect());
        self.ledger.add(Change { takes, gives, family }, self.meter)
    }

    /// The ways for some symbols to lead from one state to another, as far as their first choice.
    fn ways(&self, form: &'a [Symbol], from: usize, to: usize) -> Metered<Vec<Vec<Item<'a>>>> {
        let (mut settled, mut state) = (Vec::new(), from);
        for (place, &symbol) in form.iter().enumerate() {
            let (rest, mut next) = (&form[place + 1..], Vec::new());
            for &middle in &self.spans[symbol.index()][state] {
                next.extend(reach(self.spans, middle, rest, self.meter)?.get(&to).map(|_| middle));
            }
            let &[only] = &next[..] else {
                let way =
                    |middle| [Item::Symbol(symbol, state, middle), Item::Rest(rest, middle, to)];
                return Ok(next
                    .into_iter()
                    .map(|own| [&settled[..], &way(own)].concat())
                    .collect());
            };
            settled.push(Item::Symbol(symbol, state, only));
            state = only;
        }
        Ok(if state == to { vec![settled] } else { Vec::new() })
    }
}

/// Whether the rules can give a word outside the claim, if only the parts of a rule are tied to
/// each other, by their numbers of uses. For a context-free grammar, nothing is lost.
pub(super) fn question(
    grammar: &Grammar,
    claim: &Automaton,
    spans: &Spans,
    meter: &Meter,
) -> Attempted<Question> {
    let states = claim.moves.len() + 1;
    let fits = |rows: &Vec<BTreeSet<usize>>| {
        rows.len() == states && rows.iter().flatten().all(|&state| state < states)
    };
    let is_whole = spans.len() == grammar.roles.len() && spans.iter().all(fits);
    if !is_whole || !missing_spans(grammar, claim, spans, meter)?.is_empty() {
        return Err(GaveUp::TooHard);
    }
    let mut parts_of = vec![Vec::new(); grammar.roles.len()];
    for (rule, own) in grammar.rules.iter().enumerate() {
        for (index, part) in own.parts.iter().enumerate() {
            parts_of[part.left[0].index()].push((rule, index));
        }
    }
    let (start, no_rule) = (grammar.start_form(), grammar.rules.len());
    let ledger = Ledger { start: vec![0], changes: Vec::new() };
    let (items, numbers) = (vec![Item::Start], [(Item::Start, 0)].into_iter().collect());
    let mut builder = Builder { spans, meter, ledger, items, numbers };
    for to in reach(spans, 0, &start, meter)? {
        if *claim.condition_at(Some(to)) != Condition::TRUE {
            builder.add(&[Item::Start], &[Item::Rest(&start, 0, to), Item::End(to)], no_rule)?;
        }
    }
    for next in 0.. {
        match builder.items.get(next).copied() {
            Some(item @ Item::Rest(form, from, to)) => {
                for way in builder.ways(form, from, to)? {
                    builder.add(&[item], &way, no_rule)?;
                }
            }
            Some(item @ Item::Symbol(symbol, from, to)) => {
                if let Some((_, ticks)) = read(grammar, claim, from, symbol).filter(|r| r.0 == to) {
                    let ticks: Vec<Item> = ticks.iter().copied().map(Item::Tick).collect();
                    builder.add(&[item], &ticks, no_rule)?;
                }
                for &(rule, index) in &parts_of[symbol.index()] {
                    let parts = &grammar.rules[rule].parts;
                    let due = |index| {
                        (0 < index && index < parts.len()).then_some(Item::Due(rule, index))
                    };
                    let takes: Vec<Item> = [item].into_iter().chain(due(index)).collect();
                    for mut way in builder.ways(&parts[index].right, from, to)? {
                        way.extend(due(index + 1));
                        builder.add(&takes, &way, rule)?;
                    }
                }
            }
            Some(Item::Start | Item::Due(..) | Item::Tick(_) | Item::End(_)) => {}
            None => break,
        }
    }
    let Builder { ledger, items, numbers, .. } = builder;
    let variable = |item: Item| Some(ledger.left_over(*numbers.get(&item)?));
    let stays = |item: &Item| matches!(item, Item::Tick(_) | Item::End(_));
    let ends = items.iter().map(|&item| Sum::total(0, variable(item).filter(|_| stays(&item))));
    let endings = (0..states).filter_map(|to| Some((Some(to), variable(Item::End(to))?)));
    let goal = ends_badly(claim, endings, |counter| Sum::total(0, variable(Item::Tick(counter))));
    Ok(Question { ends: ends.collect(), goal: goal.ok_or(GaveUp::TooHard)?, ledger })
}
