//! Seeded random grammars over the terminals `a` and `b`.

use std::ops::RangeInclusive;

use fastrand::Rng;
use grammar_engines::{Grammar, Rule, Unmatched};

use crate::sketch::{self, rule};

pub(crate) struct Dice(pub(crate) Rng);

impl Dice {
    fn string(&mut self, letters: &str, length: RangeInclusive<usize>) -> String {
        let length = self.0.usize(length);
        (0..length).map(|_| letters.as_bytes()[self.0.usize(..letters.len())] as char).collect()
    }

    fn rules(
        &mut self,
        count: RangeInclusive<usize>,
        make: impl Fn(&mut Self) -> String,
    ) -> Vec<Rule> {
        (0..self.0.usize(count)).map(|_| rule(&make(self))).collect()
    }

    /// A context-free production; `shortest` is 0 to allow erasing.
    fn production(&mut self, left: &str, right: &str, shortest: usize, longest: usize) -> String {
        format!("{}>{}", self.string(left, 1..=1), self.string(right, shortest..=longest))
    }

    pub(crate) fn context_free(&mut self, shortest: usize) -> Grammar {
        sketch::sequential(self.rules(4..=8, |d| d.production("SSAB", "SABaabb", shortest, 3)))
    }

    pub(crate) fn kuroda(&mut self, one_sided: bool) -> Grammar {
        let mut rules = sketch::rules("A>a B>b");
        rules.extend(self.rules(3..=5, |d| d.production("SSAC", "SABC", 2, 2)));
        rules.extend(self.rules(3..=6, |d| {
            let left = d.string("SABC", 2..=2);
            let first = if one_sided { left[..1].to_owned() } else { d.string("SABC", 1..=1) };
            format!("{left}>{first}{}", d.string("SABC", 1..=1))
        }));
        sketch::sequential(rules)
    }

    pub(crate) fn general(&mut self, contracting: bool) -> Grammar {
        let shortest = usize::from(!contracting);
        let mut rules = self.rules(3..=5, |d| d.production("SSAB", "SABab", shortest, 3));
        rules.extend(self.rules(2..=5, |d| {
            let left = d.string("SAABBab", 1..=3);
            let shortest = if contracting { 0 } else { left.len() };
            format!("{left}>{}", d.string("ABaabb", shortest..=3))
        }));
        sketch::sequential(rules)
    }

    fn tuples(&mut self, parts: RangeInclusive<usize>, shortest: usize) -> Vec<Rule> {
        let mut rules = self.rules(1..=2, |d| d.production("S", "AABBa", 2, 3));
        rules.extend(self.rules(4..=8, |d| {
            let parts =
                (0..d.0.usize(parts.clone())).map(|_| d.production("AB", "ABaabb", shortest, 2));
            parts.collect::<Vec<_>>().join(",")
        }));
        rules
    }

    pub(crate) fn scattered(&mut self, parts: RangeInclusive<usize>, shortest: usize) -> Grammar {
        sketch::scattered(self.tuples(parts, shortest))
    }

    fn unmatched(&mut self) -> Unmatched {
        if self.0.bool() { Unmatched::Keep } else { Unmatched::Block }
    }

    pub(crate) fn l_system(&mut self, tables: usize, shortest: usize) -> Grammar {
        // Without nonterminals it is a plain L-system, in which every form is a word.
        let letters = if self.0.u8(..4) == 0 { "ab" } else { "SABab" };
        let mut rules = self
            .rules(3 * tables..=3 + 4 * tables, |d| d.production(letters, letters, shortest, 2));
        rules.iter_mut().for_each(|rule| rule.group = self.0.usize(..tables));
        sketch::l_system(rules, &self.string(letters, 1..=2), self.unmatched())
    }
}
