//! For non-members of erasing grammars, on which no search may ever come to an end.
//!
//! `window-counts`: rejects a word whose pairs or triples of neighbours no number of uses of each
//! rule can give.

use std::collections::BTreeMap;

use crate::analyses::argue;
use crate::check::{WindowLedger, windows_of};
use crate::model::{Argument, Certificate, Finding, Window, unless_too_hard};
use crate::search::Task;
use crate::support::Metered;

/// For each width: about 30 ms.
const WORK: u64 = 10_000_000;

/// How many of the word's windows are tried for a plainer reason.
const MOST_SUSPECTS: usize = 12;

pub(super) async fn run(task: Task<'_>) -> Metered<Finding> {
    let Task { grammar, analyses, word, meter } = task;
    for width in [2, 3] {
        let Some(ledger) = analyses.window_ledger(grammar, width, meter).await? else { break };
        let Some(question) = unless_too_hard(ledger.question_of_word(word, meter))? else { break };
        let Some(argument) = unless_too_hard(argue(&question, WORK, meter).await)? else {
            continue;
        };
        let (impossible, argument) = match impossible_window(task, ledger).await? {
            Some((window, argument)) => (Some(window), argument),
            None => (None, argument),
        };
        let windows = ledger.windows.clone();
        return Ok(Finding::Certified(Certificate::Windows { windows, impossible, argument }));
    }
    Ok(Finding::Nothing)
}

/// A window of the word that no member has, with the argument for that. The rarest are tried.
async fn impossible_window(
    task: Task<'_>,
    ledger: &WindowLedger,
) -> Metered<Option<(Window, Argument)>> {
    let Task { grammar, word, meter, .. } = task;
    meter.tick(40 * word.len())?;
    let mut counts = BTreeMap::new();
    windows_of(word, ledger.windows.width).for_each(|own| *counts.entry(own).or_insert(0) += 1);
    let mut suspects: Vec<(Window, usize)> = counts.into_iter().collect();
    suspects.sort_by_key(|(window, count)| (*count, window.contains(&None)));
    for (window, _) in suspects.into_iter().take(MOST_SUSPECTS) {
        let question = ledger.question_of_window(grammar, &window);
        if let Some(argument) = unless_too_hard(argue(&question, WORK / 20, meter).await)? {
            return Ok(Some((window, argument)));
        }
    }
    Ok(None)
}
