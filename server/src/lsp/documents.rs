//! Open documents. An edit makes a new snapshot at once; its analysis comes later, off the thread.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock, OnceLock};

use grammar_ide::{Analysis, Cancel};
use lsp_types::{TextDocumentContentChangeEvent, Url};
use ropey::Rope;
use tokio::sync::{Mutex, watch};
use tower_lsp::jsonrpc::{Error, Result};

use super::pool::ANSWERS;
use super::reports::Reports;
use crate::service::abilities::Abilities;
use crate::service::from_proto;
use crate::service::layout::Layout;
use crate::service::to_proto::Converter;

/// One version of a document.
pub(crate) struct Snapshot {
    pub(crate) uri: Url,
    pub(crate) version: i32,
    /// Names this text for good. A client's versions start again when it reopens a document.
    pub(crate) revision: u64,
    pub(crate) abilities: Abilities,
    text: Rope,
    /// Set once there is a newer version, or none.
    pub(crate) superseded: Cancel,
    /// Whether the background runs of this version are over.
    pub(crate) settled: watch::Sender<bool>,
    pub(crate) reports: Reports,
    layout: OnceLock<Layout>,
    analysis: Arc<OnceLock<Arc<Analysis>>>,
    /// The document's last analysis, to reparse from. Its lock lets one analysis run at a time.
    latest: Arc<Mutex<Option<Arc<Analysis>>>>,
}

impl Snapshot {
    pub(crate) fn open(uri: Url, version: i32, text: Rope, abilities: Abilities) -> Self {
        static REVISIONS: AtomicU64 = AtomicU64::new(0);
        let (superseded, settled, reports, layout, analysis, latest) = Default::default();
        Snapshot {
            uri,
            version,
            revision: REVISIONS.fetch_add(1, Ordering::Relaxed),
            abilities,
            text,
            superseded,
            settled,
            reports,
            layout,
            analysis,
            latest,
        }
    }

    pub(crate) fn edited(&self, version: i32, changes: &[TextDocumentContentChangeEvent]) -> Self {
        let mut text = self.text.clone();
        for change in changes {
            let range = change.range.map_or(0..text.len_chars(), |range| {
                from_proto::char_range(&text, range, self.abilities)
            });
            text.remove(range.clone());
            text.insert(range.start, &change.text);
        }
        let next = Snapshot::open(self.uri.clone(), version, text, self.abilities);
        Snapshot { latest: Arc::clone(&self.latest), ..next }
    }

    /// The same text, with nothing remembered about it.
    pub(crate) fn afresh(&self) -> Self {
        let fresh =
            Snapshot::open(self.uri.clone(), self.version, self.text.clone(), self.abilities);
        Snapshot { revision: self.revision, ..fresh }
    }

    /// The text that the analysis is of: none, if the document passes a limit.
    pub(crate) fn text(&self) -> &Rope {
        static NOTHING: LazyLock<Rope> = LazyLock::new(Rope::new);
        let is_refused = self.analysis.get().is_some_and(|found| found.syntax().excess().is_some());
        if is_refused { &NOTHING } else { &self.text }
    }

    /// `analysis` is this snapshot's own.
    pub(crate) fn converter<'a>(&'a self, analysis: &'a Analysis) -> Converter<'a> {
        let lay_out = || Layout::new(analysis.text(), self.abilities.keeps_cr_in_line);
        Converter { analysis, snapshot: self, layout: self.layout.get_or_init(lay_out) }
    }

    pub(crate) async fn analysis(&self) -> Result<Arc<Analysis>> {
        self.analysis_if(|| true).await
    }

    /// Gives up if the analysis is no longer wanted by the time that its turn comes.
    pub(crate) async fn analysis_if(&self, is_wanted: impl Fn() -> bool) -> Result<Arc<Analysis>> {
        let mut latest = Arc::clone(&self.latest).lock_owned().await;
        if let Some(analysis) = self.analysis.get() {
            return Ok(Arc::clone(analysis));
        }
        if !is_wanted() {
            return Err(Error::content_modified());
        }
        let (own, text, uri) = (Arc::clone(&self.analysis), self.text.clone(), self.uri.clone());
        // The work holds the lock and keeps the result. Otherwise each cancelled request would
        // leave an analysis running, and let the next one start beside it.
        let analyse = move |_| {
            let previous = latest.take();
            let analysis = Arc::new(match &previous {
                Some(previous) => previous.update(text.into()),
                None => Analysis::new(text.into()),
            });
            // Freeing takes a tenth as long as analysing, and the answer need not wait for it.
            ANSWERS.submit(&uri, Cancel::default(), move || drop(previous));
            Arc::clone(latest.insert(Arc::clone(own.get_or_init(|| analysis))))
        };
        ANSWERS.run(&self.uri, analyse).await
    }
}
