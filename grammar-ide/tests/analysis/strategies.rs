//! Runs on the calling thread alone.

use std::time::Duration;

use grammar_ide::{Budget, Strategy, VerdictKind};

use crate::support::analyse;

const ANBNCN: &str =
    "S -> a S B C | a B C\nC B -> B C\na B -> a b\nb B -> b b\nb C -> b c\nc C -> c c";

#[test]
fn one_thread_decides_a_long_word() {
    let (analysis, alone) = (analyse(ANBNCN), Strategy::default().on_one_thread());
    let budget = Budget { time: Duration::MAX, ..Budget::default() };
    let run = analysis.run_with("a^100 b^100 c^100", alone, &budget);
    assert_eq!((run.verdict(), run.was_cut_short()), (VerdictKind::Accepted, false));
}

#[test]
fn only_time_and_cancellation_cut_a_run_short() {
    let (analysis, alone) = (analyse(ANBNCN), Strategy::default().on_one_thread());
    let cancelled = Budget::default();
    cancelled.cancel.cancel();
    for (budget, is_cut_short) in [
        (Budget { time: Duration::ZERO, ..Budget::default() }, true),
        (cancelled, true),
        (Budget { memory: 0, ..Budget::default() }, false),
    ] {
        let run = analysis.run_with("a^9 b^9 c^9", alone, &budget);
        assert_eq!((run.verdict(), run.was_cut_short()), (VerdictKind::Unknown, is_cut_short));
    }
}
