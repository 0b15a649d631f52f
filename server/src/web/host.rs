//! All that `service` uses of the playground's worker, where work is done on the spot.
//! `lsp/host.rs` has the same names.

use std::future::poll_fn;
use std::io;
use std::path::Path;
use std::sync::Arc;
use std::task::Poll;
use std::time::Duration;

use grammar_ide::{Budget, Cancel};
use lsp_types::{ProgressToken, Url};

pub(crate) use super::document::Snapshot;
pub(crate) use super::session::Session;
use crate::service::settings::Limits;

/// A message for the user.
pub(crate) struct Error(pub(super) String);

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn invalid_params(message: impl Into<String>) -> Self {
        Error(message.into())
    }
}

pub(crate) fn spelling(uri: &Url) -> String {
    uri.to_string()
}

pub(crate) use spelling as file_name;

pub(crate) fn text_of(_: &Path) -> io::Result<(String, Option<String>)> {
    Err(io::Error::other("a browser has no files"))
}

pub(crate) async fn aside<T>(work: impl FnOnce() -> T) -> Result<T> {
    Ok(work())
}

/// Work that the user asked for. The page shows that it runs.
pub(crate) struct Job {
    session: Arc<Session>,
    limits: Limits,
}

impl Job {
    pub(crate) fn start(
        session: &Arc<Session>,
        _: &Url,
        _: Option<ProgressToken>,
        _title: &str,
    ) -> Self {
        Job { session: Arc::clone(session), limits: Limits::default() }
    }

    pub(crate) fn within(self, limits: Limits) -> Self {
        Job { limits, ..self }
    }

    pub(crate) async fn run<T>(&self, work: impl FnOnce(&Budget) -> T) -> Result<T> {
        let budget = self.limits.budget(&self.session.state().settings, Cancel::default());
        Ok(work(&budget))
    }

    pub(crate) fn report(&self, _message: &str, _done: usize, _total: usize) {}
}

pub(crate) struct Turns;

pub(crate) static BACKGROUND: Turns = Turns;

impl Turns {
    /// First gives way once, so that the page gets the news so far, and may ask for something else.
    pub(crate) async fn run<T>(&self, _: &Url, work: impl FnOnce(Cancel) -> T) -> Result<T> {
        let mut has_waited = false;
        let wait = |_: &mut std::task::Context| match std::mem::replace(&mut has_waited, true) {
            true => Poll::Ready(()),
            false => Poll::Pending,
        };
        poll_fn(wait).await;
        Ok(work(Cancel::default()))
    }
}

pub(crate) mod reports {
    use grammar_ide::Analysis;

    use super::{Session, Snapshot};

    pub(crate) async fn diagnostics(session: &Session, _: &Snapshot, _: &Analysis) {
        session.refresh_lenses();
    }

    pub(crate) fn verdicts(session: &Session, _: &Snapshot, _: &Analysis) {
        session.refresh_lenses();
    }
}

/// A browser does not say for how long a worker has had the processor.
pub(crate) struct ProcessorClock;

impl ProcessorClock {
    pub(crate) fn start() -> Self {
        ProcessorClock
    }

    pub(crate) fn elapsed(&self) -> Option<Duration> {
        None
    }
}
