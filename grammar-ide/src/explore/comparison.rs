//! Tells two grammars apart. Terminals of the same name are the same.

use grammar_engines::Budget;

use super::{Comparison, Difference, Search, Unexplorable};
use crate::analysis::Analysis;
use crate::comparer::{compare_lengths, compare_with_tests};

impl Analysis {
    /// Compares this language, the first, with another. `progress` hears of each length begun.
    pub fn compare(
        &self,
        second: &Analysis,
        max_length: usize,
        budget: &Budget,
        mut progress: impl FnMut(usize),
    ) -> Result<Search<Difference>, Unexplorable> {
        let found = compare_lengths([self, second], max_length, budget, &mut progress)?;
        Ok(if found.is_shortest { found.search } else { Search::NotFound(found.coverage) })
    }

    /// As [`Analysis::compare`], but it also gives a word that is not known to be a shortest. If
    /// there is none, the tests of both files are tried on both grammars, whatever they expect.
    pub fn compare_with_tests(
        &self,
        second: &Analysis,
        max_length: usize,
        budget: &Budget,
        mut progress: impl FnMut(usize),
    ) -> Result<Comparison, Unexplorable> {
        compare_with_tests([self, second], max_length, budget, budget, &mut progress)
    }
}
