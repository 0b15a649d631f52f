//! The page's text, with its analysis.

use std::sync::Arc;

use grammar_ide::{Analysis, Cancel};
use lsp_types::Url;
use ropey::Rope;

use super::host::Result;
use crate::service::abilities::Abilities;
use crate::service::layout::Layout;
use crate::service::to_proto::Converter;

/// The page has one document, and names it so in its commands.
const URI: &str = "kuroda:playground";

/// One version of the document. No other can come while it is worked on.
pub(crate) struct Snapshot {
    pub(crate) uri: Url,
    pub(crate) version: i32,
    pub(crate) revision: u64,
    pub(crate) abilities: Abilities,
    pub(crate) superseded: Cancel,
    text: Rope,
    layout: Layout,
    analysis: Arc<Analysis>,
}

impl Snapshot {
    pub(super) fn new(text: String, previous: Option<&Snapshot>) -> Self {
        let analysis = match previous {
            Some(previous) => previous.analysis.update(text),
            None => Analysis::new(text),
        };
        Snapshot {
            uri: Url::parse(URI).expect("the constant is a URI"),
            version: 0,
            revision: 0,
            abilities: Abilities { applies_edits: true, ..Abilities::default() },
            superseded: Cancel::default(),
            text: Rope::from_str(analysis.text()),
            layout: Layout::new(analysis.text(), false),
            analysis: Arc::new(analysis),
        }
    }

    pub(crate) fn text(&self) -> &Rope {
        &self.text
    }

    pub(super) fn view(&self) -> Converter<'_> {
        self.converter(&self.analysis)
    }

    pub(crate) fn converter<'a>(&'a self, analysis: &'a Analysis) -> Converter<'a> {
        Converter { analysis, snapshot: self, layout: &self.layout }
    }

    pub(crate) async fn analysis(&self) -> Result<Arc<Analysis>> {
        Ok(Arc::clone(&self.analysis))
    }

    pub(crate) async fn analysis_if(&self, _: impl Fn() -> bool) -> Result<Arc<Analysis>> {
        self.analysis().await
    }
}
