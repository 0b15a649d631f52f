//! Two grammars on an equal footing, compared on all short words, and on the words of both files'
//! tests, which are often far longer.

use grammar_engines::Budget;
use grammar_engines::explore::Word;
use rustc_hash::FxHashSet;

use super::{Comparer, Limits, Problem, Reference, Verification};
use crate::document::{Document, Unexplorable};
use crate::questions::explore::{Coverage, Search};
use crate::statement::Clock;
use crate::text::phrase::count;

/// The tests get what time is left, but at least one part in so many of the budget.
const LEAST_SHARE: u32 = 4;

/// A word that only one of two languages has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// The word, written out.
    pub word: String,
    /// Its number of terminals.
    pub length: usize,
    /// Whether the first language is the one that has it.
    pub is_in_first: bool,
    /// A terminal of the word that the other grammar does not have at all.
    pub foreign: Option<String>,
}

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
    /// Whether there is a difference, and the grammars are known to agree on all shorter words.
    pub is_shortest: bool,
    /// The lengths on which they are known to agree.
    pub(crate) coverage: Coverage,
    /// The difference, in the symbols of the grammar that has it.
    pub(crate) word: Word,
    is_disputed: bool,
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

    /// The first grammar is the comparer's reference.
    fn of(comparer: &Comparer, coverage: Coverage) -> Self {
        let disputed = comparer.contradiction.as_deref().map(Verification::disputed);
        let witness = comparer.witness.as_ref().filter(|_| disputed.is_none());
        let coverage = disputed.map_or(coverage, |it| it.coverage);
        let difference = witness.map(|found| {
            let (model, is_in_first) =
                (&comparer.owner(found.problem).model, found.problem == Problem::Missing);
            let to_other = if is_in_first { &comparer.to_own } else { &comparer.to_reference };
            let mut foreign = found.word.iter().filter(|&&it| to_other.translate(&[it]).is_err());
            let foreign = foreign.find_map(|&symbol| model.spelling(symbol)).map(str::to_owned);
            let word = model.word_text(&found.word);
            Difference { word, length: found.length, is_in_first, foreign }
        });
        Comparison {
            search: difference.map_or_else(|| Search::NotFound(coverage.clone()), Search::Found),
            test_word: None,
            tests_agreed: 0,
            tests_unknown: 0,
            is_shortest: witness.is_some_and(|found| found.length == comparer.settled),
            coverage,
            word: witness.map_or(Word::new(), |found| found.word.clone()),
            is_disputed: comparer.contradiction.is_some(),
        }
    }
}

/// Compares the words of at most `max_length` terminals.
fn compare_lengths(
    [first, second]: [&Document; 2],
    max_length: usize,
    budget: &Budget,
    run: impl FnOnce(&mut Comparer),
) -> Result<Comparison, Unexplorable> {
    let (reference, limits) = (Reference::peer(first)?, Limits::up_to(max_length));
    let mut comparer = Comparer::new(second, &reference, &limits, budget)?;
    run(&mut comparer);
    Ok(Comparison::of(&comparer, comparer.coverage()))
}

/// If the lengths, which have a budget of their own, show no difference, the tests of both files
/// are tried on both grammars, whatever they expect.
pub(crate) fn compare_with_tests(
    files: [&Document; 2],
    max_length: usize,
    for_lengths: &Budget,
    budget: &Budget,
    progress: &mut dyn FnMut(usize),
) -> Result<Comparison, Unexplorable> {
    let clock = Clock::new(budget);
    let listed = compare_lengths(files, max_length, for_lengths, |it| it.run_promptly(progress))?;
    let settled = match listed.search {
        Search::NotFound(Coverage::UpTo(length)) => length.saturating_add(1),
        Search::NotFound(Coverage::Stopped { length, .. }) if !listed.is_disputed => length,
        _ => return Ok(listed),
    };
    let budget =
        Budget { time: clock.rest().time.max(budget.time / LEAST_SHARE), ..budget.clone() };
    let (reference, limits) = (Reference::peer(files[0])?, Limits::up_to(max_length));
    let mut comparer =
        Comparer { settled, ..Comparer::new(files[1], &reference, &limits, &budget)? };
    let (words, mut tests_agreed, mut tests_unknown) = (test_words(&comparer), 0, 0);
    for (index, (word, is_of_first)) in words.iter().enumerate() {
        let sharers = u32::try_from(2 * (words.len() - index)).unwrap_or(u32::MAX);
        // Most are quick, so a slow one may take more than its share.
        let time = comparer.clock.rest().time / sharers.min(LEAST_SHARE);
        let tried = match is_of_first {
            true => comparer.try_word(word, time),
            false => comparer.try_own_word(word, time),
        };
        match tried {
            _ if comparer.has_answer() => break,
            Ok(()) => tests_agreed += 1,
            Err(_) => tests_unknown += 1,
        }
    }
    let test_word =
        comparer.witness.as_ref().map(|it| comparer.owner(it.problem).test_string(&it.word));
    let found = Comparison::of(&comparer, listed.coverage);
    Ok(Comparison { test_word, tests_agreed, tests_unknown, ..found })
}

/// Those of unsettled lengths, each once, shortest first, and whether it is in the first file's
/// symbols. A test string that is no word over its own file's terminals may be one of the other's.
fn test_words(comparer: &Comparer) -> Vec<(Word, bool)> {
    let file = |is_first: bool| if is_first { comparer.reference.file } else { comparer.file };
    let read = |is_first: bool| {
        file(is_first).tests().iter().filter_map(move |test| {
            let split = |side: bool| Some((file(side).terminals_of(&test.word)?, side));
            split(is_first).or_else(|| split(!is_first))
        })
    };
    let words = read(true).chain(read(false)).map(|(word, is_first)| match is_first {
        true => (word, true),
        false => comparer.to_reference.translate(&word).map_or((word, false), |it| (it, true)),
    });
    let length = |(word, is_first): &(Word, bool)| file(*is_first).model.word_length(word);
    let mut seen = FxHashSet::default();
    let mut words: Vec<_> =
        words.filter(|it| length(it) >= comparer.settled && seen.insert(it.clone())).collect();
    words.sort_by_cached_key(length);
    words
}

/// A difference counts only if it is known to be a shortest one.
pub(crate) fn shortest_difference(
    files: [&Document; 2],
    max_length: usize,
    budget: &Budget,
    progress: &mut dyn FnMut(usize),
) -> Result<Search<Difference>, Unexplorable> {
    let found = compare_lengths(files, max_length, budget, |it| it.run_in_one_turn(progress))?;
    Ok(if found.is_shortest { found.search } else { Search::NotFound(found.coverage) })
}
