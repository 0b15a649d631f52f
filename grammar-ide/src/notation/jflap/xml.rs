//! The little of XML that JFLAP's files need, with line numbers.

use roxmltree::{Document, Error, Node};

use crate::notation::{Remark, Result};
use crate::text::LineIndex;
use crate::text::characters::is_blank;

/// The XML reader takes quadratic time in these. JFLAP writes two attributes at most.
const MOST_ATTRIBUTES: usize = 256;

pub(super) struct File<'a> {
    document: Document<'a>,
    lines: LineIndex,
    /// The length of the blank text before the document.
    skipped: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    node: Node<'a, 'a>,
    file: &'a File<'a>,
}

impl<'a> File<'a> {
    pub(super) fn parse(source: &'a str) -> Result<Self> {
        let is_crowded = |tag: &str| {
            tag.matches('=').count().min(tag.matches(['"', '\'']).count() / 2) > MOST_ATTRIBUTES
        };
        if source.split('<').any(is_crowded) || source.matches("xmlns").count() > MOST_ATTRIBUTES {
            return Err(Remark::general(format!(
                "the XML passes the limit of {MOST_ATTRIBUTES} attributes a tag, or namespaces"
            )));
        }
        let lines = LineIndex::new(source);
        let text = source.trim_start_matches(is_blank);
        let skipped = source.len() - text.len();
        match Document::parse(text) {
            Ok(document) => Ok(File { document, lines, skipped }),
            Err(Error::DtdDetected) => Err(Remark::general(
                "the XML has a DOCTYPE, which JFLAP never writes; its entities are not expanded",
            )),
            Err(Error::UnclosedRootNode | Error::UnexpectedEndOfStream) => {
                Err(Remark::at(lines.line_of(source.len()) + 1, "the XML ends too early"))
            }
            Err(error) => Err(Remark::at(
                lines.line_of(skipped) + error.pos().row as usize,
                format!("the XML is broken: {error}"),
            )),
        }
    }

    pub(super) fn root(&'a self) -> Element<'a> {
        Element { node: self.document.root_element(), file: self }
    }
}

impl<'a> Element<'a> {
    pub(super) fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub(super) fn line(self) -> usize {
        self.file.lines.line_of(self.file.skipped + self.node.range().start) + 1
    }

    /// What version 8 says that this element holds.
    pub(super) fn structure_type(self) -> Option<&'a str> {
        self.node.attribute("type")
    }

    pub(super) fn text(self) -> String {
        self.node.children().filter(Node::is_text).filter_map(|node| node.text()).collect()
    }

    /// This element and all below it.
    pub(super) fn all(self) -> impl Iterator<Item = Element<'a>> {
        self.node.descendants().filter(Node::is_element).map(move |node| Element { node, ..self })
    }

    pub(super) fn children(self, names: &[&str]) -> impl Iterator<Item = Element<'a>> {
        let children = self.node.children().map(move |node| Element { node, ..self });
        children.filter(|child| child.node.is_element() && names.contains(&child.name()))
    }

    pub(super) fn child(self, names: &[&str]) -> Option<Element<'a>> {
        self.children(names).next()
    }

    /// The first part of a version 8 file that has this type.
    pub(super) fn part(self, wanted: &str) -> Option<Element<'a>> {
        self.all().find(|element| element.structure_type() == Some(wanted))
    }
}
