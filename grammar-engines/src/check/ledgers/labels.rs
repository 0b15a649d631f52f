//! Labels each letter of a word with the move that a claim's automaton makes on it, so that
//! windows tell the first `a` of `a b a` from the last.
//!
//! The labelled grammar derives each word with any labels at all: going back through a derivation,
//! a letter has the label of one that it becomes. Windows then single out the right labels.

use std::collections::BTreeSet;

use super::windows::kept_ends;
use super::{Question, WindowLedger, ends_badly};
use crate::model::{Attempted, Automaton, Condition, GaveUp, Move, Sum, Window, Windows};
use crate::support::Meter;
use crate::{Grammar, Production, Role, Rule, Symbol};

const MOST_VARIANTS_OF_A_RULE: usize = 1024;

pub(crate) struct Labelled<'a> {
    /// A terminal stands for itself with its first label, and new ones for its other labels.
    pub(crate) grammar: Grammar,
    claim: &'a Automaton,
    /// For each symbol: the one that it is a variant of, and its move. A letter has no move once
    /// the word has left the claim's pattern.
    labels: Vec<(Symbol, Option<&'a Move>)>,
    /// For each symbol of the original grammar.
    variants: Vec<Vec<Symbol>>,
}

impl<'a> Labelled<'a> {
    pub(crate) fn new(grammar: &Grammar, claim: &'a Automaton, meter: &Meter) -> Attempted<Self> {
        meter.tick(10 * grammar.roles.len() * claim.moves.len())?;
        let moves_on = |symbol: Symbol| -> BTreeSet<&Move> {
            let states = claim.moves.iter().filter(|_| grammar.is_terminal(symbol));
            states.filter_map(|moves| moves.get(&symbol)).collect()
        };
        // With one move for each letter, labels say nothing, even after a letter that had none.
        let needs_labels = grammar.symbols().any(|symbol| moves_on(symbol).len() > 1);
        let mut labels: Vec<_> = grammar.symbols().map(|symbol| (symbol, None)).collect();
        let mut variants: Vec<_> = grammar.symbols().map(|symbol| vec![symbol]).collect();
        for symbol in grammar.symbols() {
            for own in moves_on(symbol) {
                if needs_labels {
                    variants[symbol.index()].push(Symbol(labels.len() as u32));
                    labels.push((symbol, Some(own)));
                } else {
                    labels[symbol.index()].1 = Some(own);
                }
            }
        }
        let mut roles = grammar.roles.clone();
        roles.resize(labels.len(), Role::Terminal);
        let mut rules = Vec::new();
        for rule in grammar.productions() {
            rules.extend(labelled_rules(rule, &variants, meter)?);
        }
        let grammar = Grammar { roles, rules, system: grammar.system.clone() };
        Ok(Labelled { grammar, claim, labels, variants })
    }

    /// The state after a symbol, or with `None` at the start.
    fn state_after(&self, symbol: Option<Symbol>) -> Option<usize> {
        symbol.map_or(Some(0), |symbol| Some(self.labels[symbol.index()].1?.to))
    }

    /// The move on the second of two neighbours, which its label should be.
    fn move_on(&self, first: Option<Symbol>, second: Symbol) -> Option<&'a Move> {
        self.claim.step(self.state_after(first), self.labels[second.index()].0)
    }

    /// Whether a word with the right labels can have this window.
    fn may_stay(&self, window: &Window) -> bool {
        let is_right = |first, second: Symbol| {
            let (letter, label) = self.labels[second.index()];
            self.variants[letter.index()].len() == 1 || self.move_on(first, second) == label
        };
        window.iter().flatten().all(|&symbol| self.grammar.is_terminal(symbol))
            && window.windows(2).all(|pair| pair[1].is_none_or(|second| is_right(pair[0], second)))
    }

    /// Whether the windows can be those of a word outside the claim.
    pub(super) fn question(&self, windows: &Windows, meter: &Meter) -> Attempted<Question> {
        let closed = WindowLedger::new(&self.grammar, windows, meter)?.or(Err(GaveUp::TooHard))?;
        let staying = || {
            let variables = (0..).map(|item| closed.ledger.left_over(item));
            windows.all.iter().zip(variables).filter(|(window, _)| self.may_stay(window))
        };
        // Each letter, and each pair of neighbours, is the end of exactly one window.
        let ticks = |window: &Window| self.labels[window[windows.width - 1]?.index()].1;
        let counter = |counter: usize| {
            let ticking = staying().filter_map(|(own, variable)| Some((ticks(own)?, variable)));
            let times = |own: &Move| own.ticks.iter().filter(|&&tick| tick == counter).count();
            Sum::of(0, ticking.map(|(own, variable)| (variable, times(own) as i64)))
        };
        let mut endings = Vec::new();
        for (window, variable) in staying() {
            match window[..] {
                [.., first, Some(second)] if self.move_on(first, second).is_none() => {
                    endings.push((None, variable));
                }
                [.., last @ Some(_), None] => endings.push((self.state_after(last), variable)),
                [.., None, None] if window.iter().all(Option::is_none) => {
                    endings.push((Some(0), variable));
                }
                // Single letters show no order, so any may be the last, or the one without a move.
                [Some(only)] => {
                    let (letter, _) = self.labels[only.index()];
                    let may_fail = self.claim.moves.iter().any(|own| !own.contains_key(&letter));
                    endings.push((self.state_after(Some(only)).filter(|_| !may_fail), variable));
                }
                _ => {}
            }
        }
        let mut goals = vec![ends_badly(self.claim, endings, counter)];
        if windows.width == 1 {
            let is_empty = Condition::Zero(Sum::total(0, staying().map(|(_, variable)| variable)));
            let fails = self.claim.conditions[0].substituted(|_| Sum::default());
            goals.push(fails.map(|own| Condition::All(vec![is_empty, Condition::Not(own.into())])));
        }
        let goal =
            goals.into_iter().collect::<Option<_>>().and_then(|all| Condition::Any(all).plain());
        Ok(closed.question(|window| self.may_stay(window), goal.ok_or(GaveUp::TooHard)?))
    }
}

/// The rule with each labelling of its right side.
fn labelled_rules(
    rule: &Production,
    variants: &[Vec<Symbol>],
    meter: &Meter,
) -> Attempted<Vec<Rule>> {
    let Production { left, right } = rule;
    let mut rights = vec![Vec::new()];
    for symbol in right {
        let own = &variants[symbol.index()];
        if rights.len() * own.len() > MOST_VARIANTS_OF_A_RULE {
            return Err(GaveUp::TooHard);
        }
        meter.tick(rights.len() * own.len() * (10 + right.len() / 8))?;
        let longer = |start: Vec<Symbol>| own.iter().map(move |&s| [&start[..], &[s]].concat());
        rights = rights.into_iter().flat_map(longer).collect();
    }
    meter.reserve(rights.len() * (200 + 4 * (left.len() + right.len())))?;
    meter.tick(left.len() * (right.len() + rights.len()))?;
    // Which occurrence a letter is taken to become matters only to how much can be proved.
    let (before, after) = kept_ends(rule);
    let heir = |place: usize| match place {
        _ if place < before => Some(place),
        _ if place >= left.len() - after => Some(place + right.len() - left.len()),
        _ => {
            let earlier = left[before..place].iter().filter(|&&own| own == left[place]).count();
            (before..right.len() - after).filter(|&own| right[own] == left[place]).nth(earlier)
        }
    };
    let heirs: Vec<Option<usize>> = (0..left.len()).map(heir).collect();
    let labelled = |right: Vec<Symbol>| {
        let left = left.iter().zip(&heirs).map(|(&own, heir)| heir.map_or(own, |at| right[at]));
        Rule::new(left.collect(), right)
    };
    Ok(rights.into_iter().map(labelled).collect())
}
