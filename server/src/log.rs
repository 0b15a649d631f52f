//! The engines' log, on standard error: their warnings, and on request each run's plan and course.

use std::sync::atomic::{AtomicBool, Ordering};

use tracing::Level;
use tracing_subscriber::filter::dynamic_filter_fn;
use tracing_subscriber::prelude::*;

static IS_VERBOSE: AtomicBool = AtomicBool::new(false);

pub(crate) fn start(verbose: bool) {
    set_verbose(verbose);
    let filter = dynamic_filter_fn(|event, context| {
        // Listing a language decides countless words, but outside the span of any run.
        let is_in_a_run = || event.is_span() || context.lookup_current().is_some();
        let is_ours = ["grammar_", "kuroda"].iter().any(|name| event.target().starts_with(name));
        is_ours && (*event.level() <= Level::WARN || is_verbose() && is_in_a_run())
    });
    let lines = (tracing_subscriber::fmt::layer().with_writer(std::io::stderr))
        .without_time()
        .with_target(false)
        .with_level(false)
        // It would complain to the same stream, and panic if that is closed.
        .log_internal_errors(false);
    tracing_subscriber::registry()
        .with(lines)
        .with(filter.with_max_level_hint(Level::DEBUG))
        .init();
}

pub(crate) fn set_verbose(verbose: bool) {
    IS_VERBOSE.store(verbose, Ordering::Relaxed);
}

pub(crate) fn is_verbose() -> bool {
    IS_VERBOSE.load(Ordering::Relaxed)
}
