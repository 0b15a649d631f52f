//! What erasing rules add: the word is padded with a blank for each symbol that counting allows
//! them to erase.

use super::saturate;
use crate::model::Finding;
use crate::search::Task;
use crate::support::Metered;

pub(super) async fn run(task: Task<'_>) -> Metered<Finding> {
    let Task { grammar, word, meter, .. } = task;
    let Some(length) = task.longest_form() else {
        return Ok(task.refutation().map_or(Finding::UnboundedErasing, Finding::Certified));
    };
    meter.reserve(length.saturating_mul(4))?;
    let (padding, analyses) = task.analyses.padding(grammar);
    let mut word = word.to_vec();
    word.resize(length, padding.blank);
    match saturate(Task { grammar: &padding.grammar, analyses, word: &word, meter }).await? {
        Finding::Derived(padded) => padding.strip(grammar, &padded, meter).map(Finding::Derived),
        finding => Ok(finding),
    }
}
