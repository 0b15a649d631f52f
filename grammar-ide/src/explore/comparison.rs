//! Compares two grammars on all short words, and on the words of both files' tests, which are
//! often far longer.

use grammar_engines::explore::Word;
use grammar_engines::{Budget, Symbol, Verdict};
use rustc_hash::{FxHashMap, FxHashSet};
use web_time::Instant;

use super::compare::foreign_terminal;
use super::{Coverage, Difference, Search, Unexplorable};
use crate::analysis::Analysis;
use crate::model::Model;
use crate::phrase::count;
use crate::sorting::Arrange;

/// The tests get what time is left, but at least this part of the budget.
const LEAST_SHARE: u32 = 4;

/// How two languages compare.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// A word that only one has; otherwise, up to which length all words were compared.
    pub search: Search<Difference>,
    /// The difference as a test string, if it is a test's word. There may then be a shorter one.
    pub test_word: Option<String>,
    /// The test words beyond that length on which both agree.
    pub tests_agreed: usize,
    /// Those for which one grammar or both have no verdict.
    pub tests_unknown: usize,
    /// The difference, in the symbols of the grammar that has it.
    pub(crate) word: Word,
}

impl Comparison {
    /// What the tests add to "no difference up to length 9", with its leading punctuation.
    pub fn on_tests(&self) -> String {
        let agreed = match self.tests_agreed {
            0 => String::new(),
            tests => format!(", nor on {}", count(tests, "longer test word")),
        };
        match self.tests_unknown {
            0 => agreed,
            tests => format!("{agreed}; {} stayed undecided", count(tests, "longer test word")),
        }
    }
}

/// A test's word, and the side whose file has it.
type Tested = (Word, usize);

impl Analysis {
    /// As [`Analysis::compare`]. If that finds no difference, the tests of both files are tried on
    /// both grammars, whatever they expect.
    pub fn compare_with_tests(
        &self,
        second: &Analysis,
        max_length: usize,
        budget: &Budget,
        progress: impl FnMut(usize),
    ) -> Result<Comparison, Unexplorable> {
        self.compare_within(second, max_length, budget, budget, progress)
    }

    /// The lengths have a budget of their own.
    pub(crate) fn compare_within(
        &self,
        second: &Analysis,
        max_length: usize,
        for_lengths: &Budget,
        budget: &Budget,
        progress: impl FnMut(usize),
    ) -> Result<Comparison, Unexplorable> {
        let started = Instant::now();
        let (search, word) = self.first_difference(second, max_length, for_lengths, progress)?;
        let shortest = match search {
            Search::NotFound(Coverage::UpTo(length)) => length.saturating_add(1),
            Search::NotFound(Coverage::Stopped { length, .. }) => length,
            _ => usize::MAX,
        };
        let mut found =
            Comparison { search, test_word: None, tests_agreed: 0, tests_unknown: 0, word };
        let time = budget.time.saturating_sub(started.elapsed()).max(budget.time / LEAST_SHARE);
        let (sides, started) = ([self, second], Instant::now());
        let words = test_words(sides, shortest);
        for (index, tested) in words.iter().enumerate() {
            let sharers = u32::try_from(2 * (words.len() - index)).unwrap_or(u32::MAX);
            // Most are quick, so a slow one may take more than its share.
            let time = time.saturating_sub(started.elapsed()) / sharers.min(LEAST_SHARE);
            let words = in_both(sides, tested);
            let share = Budget { time, ..budget.clone() };
            let has = |side: usize| {
                words[side].as_ref().map_or(Some(false), |word| sides[side].has(word, &share))
            };
            match has(0).and_then(|first| Some((first, has(1)?))) {
                None => found.tests_unknown += 1,
                Some((first, second)) if first == second => found.tests_agreed += 1,
                Some((is_in_first, _)) => {
                    let side = usize::from(!is_in_first);
                    let (own, other) = (&sides[side].model, &sides[1 - side].model);
                    found.word = words[side].clone().unwrap_or_default();
                    found.test_word = Some(sides[side].test_string(&found.word));
                    found.search = Search::Found(Difference {
                        word: own.word_text(&found.word),
                        length: own.word_length(&found.word),
                        is_in_first,
                        foreign: foreign_terminal(&found.word, own, other),
                    });
                    break;
                }
            }
        }
        Ok(found)
    }

    /// `None` if that is not known.
    fn has(&self, word: &[Symbol], budget: &Budget) -> Option<bool> {
        match self.sound_decider().ok()?.decide(word, None, budget).verdict {
            Verdict::Accepted(_) => Some(true),
            Verdict::Rejected(_) => Some(false),
            Verdict::Unknown(_) => None,
        }
    }
}

/// Each once, shortest first. A test string is split by its own file's terminals; if it has others,
/// it may still be a word of the other file.
fn test_words(sides: [&Analysis; 2], shortest: usize) -> Vec<Tested> {
    if shortest == usize::MAX {
        return Vec::new();
    }
    let read = |side: usize| {
        sides[side].tests().iter().filter_map(move |test| {
            [side, 1 - side]
                .into_iter()
                .find_map(|own| Some((sides[own].terminals_of(&test.word)?, own)))
        })
    };
    let length = |(word, side): &Tested| sides[*side].model.word_length(word);
    let mut seen = FxHashSet::default();
    let mut words: Vec<Tested> = (read(0).chain(read(1)))
        .filter(|tested| length(tested) >= shortest && seen.insert(in_both(sides, tested)))
        .collect();
    words.arrange_by_key(length);
    words
}

/// A word in the symbols of each side, if that side has them.
fn in_both(sides: [&Analysis; 2], (word, side): &Tested) -> [Option<Word>; 2] {
    let mut both =
        [Some(word.clone()), translated(word, &sides[*side].model, &sides[1 - side].model)];
    both.swap(0, *side);
    both
}

pub(crate) fn translated(word: &[Symbol], own: &Model, other: &Model) -> Option<Word> {
    let terminals = other.grammar.symbols().filter(|&symbol| other.grammar.is_terminal(symbol));
    let by_name: FxHashMap<Option<&str>, Symbol> =
        terminals.chain(other.separator()).map(|symbol| (other.spelling(symbol), symbol)).collect();
    word.iter().map(|&symbol| by_name.get(&own.spelling(symbol)).copied()).collect()
}
