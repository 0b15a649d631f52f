//! All that `service` uses of the language server. `web/host.rs` has the same names.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::time::Duration;

use cpu_time::ThreadTime;
use grammar_ide::{Decoded, MOST_BYTES};
use lsp_types::Url;
pub(crate) use tower_lsp::jsonrpc::{Error, Result};

pub(crate) use super::documents::Snapshot;
pub(crate) use super::pool::BACKGROUND;
pub(crate) use super::progress::Job;
pub(crate) use super::reports;
pub(crate) use super::session::Session;
use super::verbatim;
pub(crate) use super::verbatim::spelling;

/// The path of a document, or its URI if it has none.
pub(crate) fn file_name(uri: &Url) -> String {
    let file = verbatim::normalised(uri).filter(|uri| uri.scheme() == "file");
    match file.and_then(|uri| uri.to_file_path().ok()) {
        Some(path) => path.display().to_string(),
        None => spelling(uri),
    }
}

/// What is in a file, and what was guessed of its encoding.
pub(crate) fn text_of(path: &Path) -> io::Result<(String, Option<String>)> {
    // Opening a pipe could wait for ever.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is no file"));
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    let decoded = Decoded::new(bytes, None).map_err(io::Error::other)?;
    Ok((decoded.text().to_owned(), decoded.guess()))
}

/// Does short work off the protocol's thread.
pub(crate) async fn aside<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T> {
    tokio::task::spawn_blocking(work).await.map_err(|_| Error::internal_error())
}

/// Counts the time for which this thread has had the processor.
pub(crate) struct ProcessorClock(Option<ThreadTime>);

impl ProcessorClock {
    pub(crate) fn start() -> Self {
        ProcessorClock(ThreadTime::try_now().ok())
    }

    pub(crate) fn elapsed(&self) -> Option<Duration> {
        self.0.as_ref()?.try_elapsed().ok()
    }
}
