//! The strings that each symbol of a context-free grammar derives, built up by length.
//!
//! Round n adds the strings that make a word of length n in the symbol's cheapest surrounding. So
//! no symbol gets more strings than the language has words, and the parts of a string are there
//! before it: from an earlier round, or shorter, or as long and with an empty string beside them.
//! Each way to derive a string, as a rule and a split, is met exactly once.

use super::Word;
use super::binary::{Binary, Place};
use crate::model::FormStore;
use crate::support::{Meter, Metered};
use crate::{Grammar, Symbol};

/// The first step of a derivation, and how much of the string its first symbol takes.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub(super) rule: usize,
    pub(super) split: usize,
}

/// What a word costs once it is handed out.
const WORD_BYTES: usize = 64;

pub(super) struct WordTable {
    pub(super) binary: Binary,
    /// The symbols of some tree, with the length of their surrounding, the longest first.
    schedule: Vec<(usize, Symbol)>,
    /// The places through which a string of each symbol becomes, as it is and in the same round,
    /// one of another symbol.
    feeds: Vec<Vec<Place>>,
    /// Each is a symbol followed by a string that it derives.
    entries: FormStore,
    /// For each entry the way that found it, or none for a terminal.
    ways: Vec<Option<Way>>,
    /// The entries of each symbol, by their ascending lengths.
    by_length: Vec<Vec<(usize, Vec<usize>)>>,
    /// The first entry that was derived in a second way.
    pub(super) twice: Option<(usize, Way)>,
    rounds: usize,
    longest: usize,
}

impl WordTable {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let binary = Binary::new(grammar);
        let lag = |symbol: Symbol| Some(binary.surroundings[symbol.index()]?.length);
        let symbols = (0..).map(Symbol).take(binary.by_left.len());
        let mut schedule: Vec<_> = symbols.filter_map(|s| Some((lag(s)?, s))).collect();
        schedule.sort_by_key(|&(lag, _)| std::cmp::Reverse(lag));
        let mut feeds = vec![Vec::new(); binary.by_left.len()];
        for &(_, left) in &schedule {
            for &rule in &binary.by_left[left.index()] {
                for (position, &child) in binary.rules[rule].right.iter().enumerate() {
                    let place = Place { rule, position };
                    if lag(child) == lag(left) && binary.least_beside(place) == 0 {
                        feeds[child.index()].push(place);
                    }
                }
            }
        }
        let by_length = vec![Vec::new(); feeds.len()];
        let (entries, (ways, twice, rounds, longest)) = (FormStore::new(), Default::default());
        WordTable { binary, schedule, feeds, entries, ways, by_length, twice, rounds, longest }
    }

    pub(super) fn next_length(&mut self, meter: &Meter) -> Metered<Vec<Word>> {
        self.fill_round(meter)?;
        let (length, start) = (self.rounds - 1, self.binary.start);
        let ids = self.strings(start, length);
        meter.reserve(ids.len().saturating_mul(WORD_BYTES + length * size_of::<Symbol>()))?;
        Ok(ids.iter().map(|&id| self.entry(id).1.to_vec()).collect())
    }

    /// A string is at most twice as long as the longer of its two parts, so after a gap of that
    /// size no symbol gets another.
    pub(super) fn is_finished(&self) -> bool {
        let lag = self.schedule.first().map_or(0, |&(lag, _)| lag);
        self.binary.shortest[self.binary.start.index()].is_none()
            || self.rounds.saturating_sub(lag) > 2 * self.longest.max(1)
    }

    pub(super) fn entry(&self, id: usize) -> (Symbol, &[Symbol]) {
        let entry = self.entries.get(id);
        (entry[0], &entry[1..])
    }

    /// The way that first derived a string. Following these always ends.
    pub(super) fn first_way(&self, symbol: Symbol, string: &[Symbol]) -> Option<Way> {
        self.ways[self.entries.find(&[&[symbol], string].concat())?]
    }

    fn strings(&self, symbol: Symbol, length: usize) -> &[usize] {
        let lists = &self.by_length[symbol.index()];
        lists.binary_search_by_key(&length, |list| list.0).map_or(&[], |at| &lists[at].1)
    }

    pub(super) fn fill_round(&mut self, meter: &Meter) -> Metered<()> {
        let schedule = self.schedule.clone();
        meter.tick(schedule.len())?;
        for peers in schedule.chunk_by(|first, second| first.0 == second.0) {
            let Some(length) = self.rounds.checked_sub(peers[0].0) else { continue };
            let first_new = self.entries.len();
            for &(_, symbol) in peers {
                match length {
                    0 => self.add_empty_string(symbol, meter)?,
                    _ => self.join_parts(symbol, length, meter)?,
                }
            }
            if length > 0 {
                self.pass_on(first_new, meter)?;
            }
            // Only now do the new strings show, so that `join_parts` has not met them too.
            for id in first_new..self.entries.len() {
                let lists = &mut self.by_length[self.entries.get(id)[0].index()];
                match lists.last_mut().filter(|list| list.0 == length) {
                    Some((_, ids)) => ids.push(id),
                    None => lists.push((length, vec![id])),
                }
                self.longest = self.longest.max(length);
            }
        }
        self.rounds += 1;
        Ok(())
    }

    fn add_empty_string(&mut self, symbol: Symbol, meter: &Meter) -> Metered<()> {
        let binary = &self.binary;
        let best = binary.shortest[symbol.index()].and_then(|shortest| shortest.rule);
        let vanishes = |&rule: &usize| {
            binary.rules[rule].right.iter().all(|&child| binary.least_length(child) == 0)
        };
        let mut rules: Vec<usize> =
            binary.by_left[symbol.index()].iter().copied().filter(vanishes).collect();
        rules.sort_by_key(|&rule| Some(rule) != best);
        let mut ways = rules.into_iter().map(|rule| Way { rule, split: 0 });
        ways.try_for_each(|way| self.add(&[symbol], Some(way), meter))
    }

    /// Adds the strings whose parts were all finished before this length of this round.
    fn join_parts(&mut self, symbol: Symbol, length: usize, meter: &Meter) -> Metered<()> {
        let is_terminal = self.binary.shortest[symbol.index()].is_some_and(|s| s.rule.is_none());
        if is_terminal && length == 1 {
            return self.add(&[symbol, symbol], None, meter);
        }
        let mut entry = vec![symbol];
        for rule in self.binary.by_left[symbol.index()].clone() {
            let right = &self.binary.rules[rule].right;
            let (Some(&first), second) = (right.first(), right.get(1).copied()) else { continue };
            for list in 0..self.by_length[first.index()].len() {
                let (split, heads) = &self.by_length[first.index()][list];
                let (split, heads) = (*split, heads.len());
                meter.tick(4)?;
                let tails: Vec<Option<usize>> = match (length.checked_sub(split), second) {
                    (None, _) => break,
                    (Some(rest), Some(second)) => {
                        self.strings(second, rest).iter().copied().map(Some).collect()
                    }
                    (Some(0), None) => vec![None],
                    (Some(_), None) => Vec::new(),
                };
                for (tail, head) in tails.iter().flat_map(|&t| (0..heads).map(move |h| (t, h))) {
                    entry.truncate(1);
                    entry.extend(self.entry(self.by_length[first.index()][list].1[head]).1);
                    entry.extend(tail.map_or([].as_slice(), |tail| self.entry(tail).1));
                    self.add(&entry, Some(Way { rule, split }), meter)?;
                }
            }
        }
        Ok(())
    }

    /// Hands the new strings up through unit rules, and rules whose other symbol can vanish.
    fn pass_on(&mut self, mut id: usize, meter: &Meter) -> Metered<()> {
        while id < self.entries.len() {
            let mut entry = self.entries.get(id).to_vec();
            let (child, length) = (entry[0].index(), entry.len() - 1);
            for index in 0..self.feeds[child].len() {
                let Place { rule, position } = self.feeds[child][index];
                entry[0] = self.binary.rules[rule].left;
                let split = if position == 0 { length } else { 0 };
                self.add(&entry, Some(Way { rule, split }), meter)?;
            }
            id += 1;
        }
        Ok(())
    }

    fn add(&mut self, entry: &[Symbol], way: Option<Way>, meter: &Meter) -> Metered<()> {
        meter.tick(16 + entry.len())?;
        match self.entries.find(entry) {
            Some(id) => self.twice = self.twice.or(way.map(|way| (id, way))),
            None => {
                self.entries.add(entry, meter)?;
                self.ways.push(way);
            }
        }
        Ok(())
    }
}
