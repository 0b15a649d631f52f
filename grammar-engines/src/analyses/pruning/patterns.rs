//! Finds the sides of rules that stand at a place of a form.

use crate::{RuleId, Symbol};

pub(crate) struct Patterns {
    /// By first symbol.
    heads: Vec<Head>,
    /// By first and then by second symbol, those without a second first.
    entries: Vec<Entry>,
    /// The patterns from their third symbol on.
    tails: Vec<Symbol>,
}

/// The patterns with one first symbol: `start..longer` have no other, and `longer..end` do.
#[derive(Clone, Copy, Default)]
struct Head {
    start: u32,
    longer: u32,
    end: u32,
    /// A bit for each second symbol's number modulo 64. All are set if a pattern needs none.
    seconds: u64,
}

struct Entry {
    rule: RuleId,
    second: Option<Symbol>,
    tail: std::ops::Range<u32>,
}

impl Patterns {
    /// The forms may hold `symbols` different symbols. Empty patterns are left out.
    pub(crate) fn new<'a>(
        symbols: usize,
        patterns: impl Iterator<Item = (RuleId, &'a [Symbol])>,
    ) -> Self {
        let mut patterns: Vec<_> = patterns.filter(|(_, side)| !side.is_empty()).collect();
        patterns.sort_by_key(|(_, side)| (side[0], side.get(1)));
        let mut all =
            Patterns { heads: vec![Head::default(); symbols], entries: vec![], tails: vec![] };
        for (index, (rule, side)) in (0..).zip(patterns) {
            let (head, second) = (&mut all.heads[side[0].index()], side.get(1).copied());
            if head.seconds == 0 {
                (head.start, head.longer) = (index, index);
            }
            head.end = index + 1;
            head.longer += u32::from(second.is_none());
            head.seconds |= second.map_or(u64::MAX, |second| 1 << (second.0 % 64));
            let first = all.tails.len() as u32;
            all.tails.extend(side.iter().skip(2));
            all.entries.push(Entry { rule, second, tail: first..all.tails.len() as u32 });
        }
        all
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The rules whose pattern `text` starts with.
    #[inline]
    pub(crate) fn at<'a>(&'a self, text: &'a [Symbol]) -> impl Iterator<Item = RuleId> + 'a {
        let head = text.first().map_or(Head::default(), |first| self.heads[first.index()]);
        let second = text.get(1).copied();
        let single = &self.entries[head.start as usize..head.longer as usize];
        let longer = &self.entries[head.longer as usize..head.end as usize];
        let longer = &longer[longer.partition_point(|entry| entry.second < second)..];
        let longer = longer.iter().take_while(move |entry| entry.second == second);
        let fits = move |entry: &&Entry| {
            let tail = entry.tail.start as usize..entry.tail.end as usize;
            tail.is_empty() || text[2..].starts_with(&self.tails[tail])
        };
        single.iter().chain(longer.filter(fits)).map(|entry| entry.rule)
    }

    /// False only if no pattern starts with these two symbols.
    #[inline]
    pub(crate) fn may_start(&self, first: Symbol, second: Symbol) -> bool {
        self.heads[first.index()].seconds >> (second.0 % 64) & 1 == 1
    }

    /// The leftmost pattern in `text`, and where it starts. The last symbol starts none.
    #[inline]
    pub(crate) fn first_in(&self, text: &[Symbol]) -> Option<(usize, RuleId)> {
        let places = text.windows(2).enumerate();
        let mut likely = places.filter(|(_, pair)| self.may_start(pair[0], pair[1]));
        likely.find_map(|(at, _)| Some((at, self.at(&text[at..]).next()?)))
    }

    /// Every pattern in `text`, from the left, and where it starts.
    pub(crate) fn all_in<'a>(
        &'a self,
        text: &'a [Symbol],
    ) -> impl Iterator<Item = (usize, RuleId)> + 'a {
        let is_likely =
            |&at: &usize| text.get(at + 1).is_none_or(|&second| self.may_start(text[at], second));
        let places = (0..text.len()).filter(is_likely);
        places.flat_map(move |at| self.at(&text[at..]).map(move |rule| (at, rule)))
    }
}
