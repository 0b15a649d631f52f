//! For long members of grammars that swap symbols freely, such as "equally many `a`, `b` and `c`".
//!
//! `dive`: undoes rules on the word, depth first and in place, until the start symbol is left.
//!
//! It keeps only forms whose windows can occur, and takes the leftmost reduction of the most
//! promising [`Sort`]. That often needs no backtracking at all. It gives up where it does need
//! much, and knows forms only by a hash, so it never rejects.

mod form;
mod reductions;

use crate::RuleId;
use crate::model::{Finding, Writer};
use crate::search::Task;
use crate::support::{Memo, Metered, Progress, Tape};
use form::Reduced;
use reductions::{Reductions, Sort};

/// It gives up after this many rewrites, and this many more for each pair of the word's symbols.
const MOST_STEPS: (usize, usize) = (20_000, 16);
/// What a form on the way takes, with its rewrite.
const LEVEL_BYTES: usize = 2 * (size_of::<Level>() + 8);

/// A form on the way, and where the search for its next reduction stands.
#[derive(Clone, Copy)]
struct Level {
    /// How many rewrites have been undone to reach it.
    depth: u32,
    sort: Sort,
    at: u32,
    /// How many of that sort's rules at that place have been tried.
    tried: u32,
    /// Where the form was changed, if the form before had no reduction of an earlier sort or place.
    news: Option<u32>,
    is_untried: bool,
}

pub(super) async fn run(task: Task<'_>) -> Metered<Finding> {
    let Task { grammar, word, meter, .. } = task;
    let Some(mut reductions) = Reductions::new(task)? else {
        return Ok(task.refutation().map_or(Finding::UnboundedErasing, |_| Finding::NoDerivation));
    };
    meter.reserve(size_of_val(word))?;
    let mut form = Reduced::new(grammar, reductions.windows, word);
    let (start, mut seen) = (grammar.start_form(), Memo::new());
    let mut levels = vec![Level::new(0, None)];
    let most_steps = MOST_STEPS.1.saturating_mul(word.len().saturating_pow(2));
    while form.symbols() != start {
        let Some(level) = levels.last_mut().filter(|_| form.steps < MOST_STEPS.0 + most_steps)
        else {
            return Ok(Finding::NoDerivation);
        };
        while let Some(rule) = form.redo_beyond(level.depth as usize) {
            reductions.give_back(rule);
        }
        let is_first = std::mem::take(&mut level.is_untried);
        if !reductions.undo_next(&mut form, level, meter)? {
            levels.pop();
            meter.release(LEVEL_BYTES);
        } else if seen.get(&form.hash).is_none() {
            seen.add(form.hash, (), meter)?;
            meter.reserve(LEVEL_BYTES)?;
            meter.report(Progress::Symbols(word.len().saturating_sub(form.symbols().len())));
            let news = (is_first && level.sort == Sort::Keeping).then_some(level.at);
            levels.push(Level::new(form.undone.len(), news));
        }
        meter.pause().await;
    }
    meter.announce_answer().await;
    drop((levels, seen));
    let mut writer = Writer::new(grammar, meter);
    let mut tape = Tape::new(writer.start_tape());
    let step = |&(at, rule): &(u32, RuleId)| writer.step_on(&mut tape, rule, at as usize);
    form.undone.iter().rev().try_for_each(step)?;
    Ok(Finding::Derived(writer.finish()))
}

impl Level {
    fn new(depth: usize, news: Option<u32>) -> Self {
        let (depth, sort) = (depth as u32, Sort::Lengthening);
        Level { depth, sort, at: 0, tried: 0, news, is_untried: true }
    }
}
