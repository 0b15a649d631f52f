//! Seeded random grammars over the terminals `a` and `b`.

use std::ops::RangeInclusive;

use fastrand::Rng;
use grammar_engines::{
    Call, CdMode, CdSystem, Comparison, Count, Grammar, MultiMode, MultiSystem, Rule, RuleId, Sync,
    System, Unmatched,
};

use crate::sketch::{self, MARKER, rule, symbol, symbols};

/// `KURODA_SEEDS=50` runs fifty times as many grammars.
pub(crate) fn scale() -> u64 {
    std::env::var("KURODA_SEEDS").map_or(1, |factor| factor.parse().unwrap())
}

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

    /// Most pairs of nonterminals have a rule, so a search is long enough to learn the tallies.
    pub(crate) fn dense_pairs(&mut self) -> Vec<Rule> {
        let mut rules = self.rules(2..=2, |d| d.production("S", "AB", 2, 2));
        rules.extend(
            self.rules(8..=10, |d| [(); 2].map(|()| d.production("AB", "ABab", 1, 2)).join(",")),
        );
        rules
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

    pub(crate) fn interactive(&mut self, shortest: usize) -> Grammar {
        let letters = if self.0.bool() { "ab" } else { "SAab" };
        let tables = self.0.usize(1..=2);
        let mut rules = self.rules(4..=9, |d| d.production(letters, letters, shortest, 2));
        let seen = format!("{letters}{letters}#");
        for rule in &mut rules {
            let mut context = || {
                symbols(&self.string(&seen, 0..=2))
                    .into_iter()
                    .filter(|_| self.0.u8(..5) < 3)
                    .collect()
            };
            (rule.before, rule.after) = (context(), context());
            rule.group = self.0.usize(..tables);
        }
        sketch::l_system(rules, &self.string(letters, 1..=2), self.unmatched())
    }

    pub(crate) fn matrix(&mut self, shortest: usize) -> Grammar {
        sketch::grammar(self.tuples(1..=3, shortest), System::Matrix { start: symbol('S') })
    }

    /// Rules over a component's own two nonterminals.
    fn component(&mut self, group: usize, own: &str, shortest: usize) -> Vec<Rule> {
        let (lefts, rights) = (format!("{own}{}", &own[..1]), format!("{own}aabb"));
        let rules = self.rules(3..=5, |d| d.production(&lefts, &rights, shortest, 2));
        rules.into_iter().map(|rule| Rule { group, ..rule }).collect()
    }

    pub(crate) fn multigenerative(
        &mut self,
        mode: MultiMode,
        components: usize,
        shortest: usize,
    ) -> Grammar {
        let alphabets = &["SA", "TB", "UC"][..components];
        let mut rules = Vec::new();
        for (group, own) in alphabets.iter().enumerate() {
            rules.extend(self.component(group, own, shortest));
            // Components must finish in the same step, which is rare without a quick way out.
            rules.push(Rule { group, ..rule(&self.production(&own[..1], "ab", 1, 1)) });
        }
        let starts: Vec<_> = alphabets.iter().map(|own| symbols(own)[0]).collect();
        let syncs = if self.0.bool() {
            let random = (0..3).map(|_| {
                alphabets.iter().map(|own| symbols(&self.string(own, 1..=1))[0]).collect()
            });
            random.chain([starts.clone()]).map(Sync::Nonterminals).collect()
        } else {
            let mut label = |group| {
                (0..)
                    .map(RuleId)
                    .zip(&rules)
                    .filter(|(_, rule)| rule.group == group && self.0.bool())
                    .map(|(id, _)| id)
                    .collect()
            };
            (0..4).map(|_| Sync::Rules((0..components).map(&mut label).collect())).collect()
        };
        sketch::grammar(
            rules,
            System::Multigenerative(MultiSystem { starts, separator: MARKER, syncs, mode }),
        )
    }

    fn comparison(&mut self) -> Comparison {
        [Comparison::Exactly, Comparison::AtMost, Comparison::AtLeast][self.0.usize(..3)]
    }

    /// With a lookahead, it is a leftmost system in a mode `=k`.
    pub(crate) fn cooperating(&mut self, lookahead: Option<usize>, shortest: usize) -> Grammar {
        let mode = match self.0.u8(..6) {
            _ if lookahead.is_some() => CdMode::Counted(Comparison::Exactly, self.0.usize(1..=3)),
            0 => CdMode::Any,
            1 | 2 => CdMode::Terminating,
            _ => CdMode::Counted(self.comparison(), self.0.usize(1..=3)),
        };
        let components = self.0.usize(2..=3);
        let mut rules = self.rules(6..=10, |d| d.production("SAB", "SAABBaaabbb", shortest, 2));
        rules.iter_mut().for_each(|rule| rule.group = self.0.usize(..components));
        rules.extend(self.rules(1..=1, |d| d.production("S", "AB", 1, 3)));
        let leftmost = lookahead.is_some() || self.0.bool();
        sketch::grammar(
            rules,
            System::Cooperating(CdSystem {
                start: symbol('S'),
                components,
                mode,
                leftmost,
                lookahead,
            }),
        )
    }

    /// A leftmost system in which a nonterminal's rules start with different terminals, so that
    /// its lookup table is often free of conflicts.
    pub(crate) fn predictable(&mut self, lookahead: usize) -> Grammar {
        let mut rules = Vec::new();
        for left in ['S', 'A', 'B'] {
            for first in ['a', 'b'] {
                let rule = rule(&format!("{left}>{first}{}", self.string("SAABBab", 0..=2)));
                let group = usize::from(self.0.u8(..4) == 0);
                rules.extend((self.0.u8(..6) > 0).then_some(Rule { group, ..rule }));
            }
        }
        let mode = CdMode::Counted(Comparison::Exactly, self.0.usize(1..=2));
        let (start, lookahead) = (symbol('S'), Some(lookahead));
        let system = CdSystem { start, components: 2, mode, leftmost: true, lookahead };
        sketch::grammar(rules, System::Cooperating(system))
    }

    /// A leftmost system whose components share few nonterminals, so that a turn often waits for
    /// a symbol further right while later turns go by. Right sides hold only later nonterminals,
    /// which keeps the language finite and its words short.
    pub(crate) fn overlapping_turns(&mut self, lookahead: usize, shortest: usize) -> Grammar {
        let nonterminals = "SABCDE";
        let mut rules = Vec::new();
        for (index, left) in nonterminals.char_indices() {
            let rights = nonterminals[index + 1..].repeat(1 + shortest) + "ab";
            let (shortest, longest) = if index == 0 { (2, 4 - shortest) } else { (shortest, 2) };
            for _ in 0..self.0.usize(1..=3) {
                let production = self.production(&left.to_string(), &rights, shortest, longest);
                rules.push(Rule { group: self.0.usize(..2), ..rule(&production) });
            }
        }
        let mode = CdMode::Counted(Comparison::Exactly, self.0.usize(2..=3));
        let (start, lookahead) = (symbol('S'), Some(lookahead));
        let system = CdSystem { start, components: 2, mode, leftmost: true, lookahead };
        sketch::grammar(rules, System::Cooperating(system))
    }

    /// The control grammar, which calls `A` and `B` and compares with numbers up to `largest`.
    fn control(&mut self, largest: usize) -> Vec<Rule> {
        let mut rules = self.rules(1..=2, |d| d.production("S", "AAABBBSa", 1, 3));
        for rule in &mut rules {
            for position in 0..rule.right().len() {
                let count = match rule.calls.len() {
                    earlier @ 1.. if self.0.u8(..4) > 0 => {
                        Some(Count::OfCall(self.0.usize(..earlier)))
                    }
                    _ => (self.0.u8(..4) == 0).then(|| Count::Number(self.0.usize(1..=largest))),
                };
                let bound = count.map(|count| (self.comparison(), count));
                rule.calls.extend(
                    symbols("AB")
                        .contains(&rule.right()[position])
                        .then_some(Call { position, bound }),
                );
            }
        }
        rules
    }

    pub(crate) fn controlled(&mut self, shortest: usize) -> Grammar {
        let mut rules = self.control(3);
        rules.extend(self.component(1, "AC", shortest).into_iter().take(self.0.usize(2..=5)));
        rules.extend(self.component(2, "BD", shortest).into_iter().take(self.0.usize(2..=5)));
        sketch::grammar(rules, System::Controlled { starts: symbols("SAB") })
    }

    /// Each component is a cycle of unit rules with ways out, so a short word can need far more
    /// rewrites than it has symbols.
    pub(crate) fn controlled_with_cycles(&mut self) -> Grammar {
        let mut rules = self.control(14);
        for (group, own) in [(1, "ACEGX"), (2, "BDFHY")] {
            let cycle = &own[..self.0.usize(1..=own.len())];
            let links = cycle.chars().zip(cycle.chars().cycle().skip(1));
            let links = links.map(|(from, to)| rule(&format!("{from}>{to}")));
            let exits = self.rules(1..=2, |d| d.production(cycle, "ab", 0, 1));
            rules.extend(links.chain(exits).map(|rule| Rule { group, ..rule }));
        }
        sketch::grammar(rules, System::Controlled { starts: symbols("SAB") })
    }
}
