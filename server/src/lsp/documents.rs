//! Open documents. An edit makes a new snapshot at once; its analysis comes later, off the thread.

use std::sync::{Arc, LazyLock, OnceLock};

use grammar_ide::{Analysis, Cancel};
use lsp_types::{TextDocumentContentChangeEvent, Url};
use ropey::Rope;
use tokio::sync::{Mutex, watch};
use tower_lsp::jsonrpc::{Error, Result};

use super::from_proto;
use super::to_proto::Encoding;

/// One version of a document.
pub(super) struct Snapshot {
    pub(super) uri: Url,
    pub(super) version: i32,
    text: Rope,
    /// Set once there is a newer version, or none.
    pub(super) superseded: Cancel,
    /// Whether the background runs of this version are over.
    pub(super) settled: watch::Sender<bool>,
    analysis: Arc<OnceLock<Arc<Analysis>>>,
    /// The document's last analysis, to reparse from. Its lock lets one analysis run at a time.
    latest: Arc<Mutex<Option<Arc<Analysis>>>>,
}

impl Snapshot {
    pub(super) fn open(uri: Url, version: i32, text: &str) -> Self {
        let (superseded, settled, analysis, latest) = Default::default();
        Snapshot { uri, version, text: Rope::from_str(text), superseded, settled, analysis, latest }
    }

    pub(super) fn edited(
        &self,
        version: i32,
        changes: &[TextDocumentContentChangeEvent],
        encoding: Encoding,
    ) -> Self {
        let mut text = self.text.clone();
        for change in changes {
            let range = change.range.map_or(0..text.len_chars(), |range| {
                from_proto::char_range(&text, range, encoding)
            });
            text.remove(range.clone());
            text.insert(range.start, &change.text);
        }
        Snapshot {
            text,
            latest: Arc::clone(&self.latest),
            ..Snapshot::open(self.uri.clone(), version, "")
        }
    }

    /// The same text, with nothing remembered about it.
    pub(super) fn afresh(&self) -> Self {
        Snapshot { text: self.text.clone(), ..Snapshot::open(self.uri.clone(), self.version, "") }
    }

    /// The text that the analysis is of: none, if the document passes a limit.
    pub(super) fn text(&self) -> &Rope {
        static NOTHING: LazyLock<Rope> = LazyLock::new(Rope::new);
        let is_refused = self.analysis.get().is_some_and(|found| found.syntax().excess().is_some());
        if is_refused { &NOTHING } else { &self.text }
    }

    pub(super) async fn analysis(&self) -> Result<Arc<Analysis>> {
        self.analysis_if(|| true).await
    }

    /// Gives up if the analysis is no longer wanted by the time that its turn comes.
    pub(super) async fn analysis_if(&self, is_wanted: impl Fn() -> bool) -> Result<Arc<Analysis>> {
        let mut latest = Arc::clone(&self.latest).lock_owned().await;
        if let Some(analysis) = self.analysis.get() {
            return Ok(Arc::clone(analysis));
        }
        if !is_wanted() {
            return Err(Error::content_modified());
        }
        let (own, text) = (Arc::clone(&self.analysis), self.text.clone());
        // The work holds the lock and keeps the result. Otherwise each cancelled request would
        // leave an analysis running, and let the next one start beside it.
        blocking(move || {
            let previous = latest.take();
            let analysis = Arc::new(match &previous {
                Some(previous) => previous.update(text.into()),
                None => Analysis::new(text.into()),
            });
            // Freeing takes a tenth as long as analysing, and the answer need not wait for it.
            tokio::task::spawn_blocking(move || drop(previous));
            Arc::clone(latest.insert(Arc::clone(own.get_or_init(|| analysis))))
        })
        .await
    }
}

/// Runs work off the protocol's thread. A panic in it becomes an error.
pub(super) async fn blocking<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T> {
    tokio::task::spawn_blocking(work).await.map_err(|_| Error::internal_error())
}
