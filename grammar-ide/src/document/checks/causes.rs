//! Among flaws that bring others with them, finds those that nothing else explains.

use std::hash::Hash;

use rustc_hash::FxHashMap;

pub(super) struct Causes<Flaw> {
    flaws: Vec<Flaw>,
    numbers: FxHashMap<Flaw, usize>,
    effects: Vec<Vec<usize>>,
}

impl<Flaw: Copy + Eq + Hash> Causes<Flaw> {
    pub(super) fn among(all: impl Iterator<Item = Flaw>) -> Self {
        let (mut flaws, mut numbers) = (Vec::new(), FxHashMap::default());
        for flaw in all {
            numbers.entry(flaw).or_insert_with(|| {
                flaws.push(flaw);
                flaws.len() - 1
            });
        }
        Causes { effects: vec![Vec::new(); flaws.len()], flaws, numbers }
    }

    pub(super) fn holds(&self, flaw: Flaw) -> bool {
        self.numbers.contains_key(&flaw)
    }

    /// Does nothing unless both are among the flaws.
    pub(super) fn link(&mut self, cause: Flaw, effect: Flaw) {
        if let (Some(&cause), Some(&effect)) = (self.numbers.get(&cause), self.numbers.get(&effect))
        {
            self.effects[cause].push(effect);
        }
    }

    /// The root causes, each with what follows from it. Every flaw is in one place, and of flaws
    /// that cause each other the first is the root.
    pub(super) fn roots(&self) -> Vec<(Flaw, Vec<Flaw>)> {
        // No flaw follows from an earlier start of this pass, so the later starts can only explain
        // the earlier ones, and a second pass from the back is left with the roots.
        let starts = self.spread(0..self.flaws.len());
        let flaws = |numbers: &[usize]| numbers.iter().map(|&it| self.flaws[it]).collect();
        let roots = self.spread(starts.iter().rev().map(|reached| reached[0]));
        roots.iter().rev().map(|reached| (self.flaws[reached[0]], flaws(&reached[1..]))).collect()
    }

    /// For each start that no earlier one has reached: itself, and then what it is first to reach.
    fn spread(&self, starts: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.flaws.len()];
        let mut is_new = |flaw: usize| !std::mem::replace(&mut seen[flaw], true);
        let mut all = Vec::new();
        for start in starts {
            let (mut reached, mut done) = (Vec::from_iter(is_new(start).then_some(start)), 0);
            while let Some(&cause) = reached.get(done) {
                reached.extend(self.effects[cause].iter().copied().filter(|&it| is_new(it)));
                done += 1;
            }
            all.extend((!reached.is_empty()).then_some(reached));
        }
        all
    }
}
