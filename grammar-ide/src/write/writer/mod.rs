//! Writes a grammar as a file, for conversions and imports. The text is read back before anyone
//! sees it, and spelled more cautiously until it gives the same grammar.

mod page;
mod spelling;

use grammar_engines::{Grammar, Rule, Symbol, Sync, System};
use grammar_syntax::Content;

use super::format::formatted;
use crate::document::Document;
use crate::model::Kind;
use crate::notation::script::{Entry, used_symbols};
use crate::text::encoding::MOST_BYTES;
use crate::text::{Code, Diagnostic};
use spelling::Spelling;
pub(crate) use spelling::Style;

/// A file to be written.
pub(crate) struct Script<'a> {
    pub(crate) grammar: &'a Grammar,
    /// What the entries make of the file; `None` is any Chomsky class.
    pub(crate) kind: Option<Kind>,
    pub(crate) names: &'a [String],
    /// Names that stand for the empty word, and so for no bare terminal.
    pub(crate) empty_names: &'a [String],
    pub(crate) entries: &'a [Entry],
    pub(crate) line_end: &'static str,
}

pub(crate) struct Written {
    pub(crate) analysis: Document,
    /// What each symbol is called now. Only a nonterminal is ever renamed.
    pub(crate) names: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Unwritable {
    #[error("the result would pass the limit of {} MiB for a file", MOST_BYTES >> 20)]
    TooLarge,
    #[error("the result could not be read: {0}")]
    Refused(String),
    /// The rules break what the file's own directives demand.
    #[error("{0}")]
    Faulty(String),
    #[error(
        "some terminal has no spelling that would be read back as it; look for one with several \
         kinds of quote marks"
    )]
    Unspellable,
}

impl Script<'_> {
    /// `is_faithful` is the caller's own demand on the result.
    pub(crate) fn write(
        &self,
        first: Style,
        is_faithful: impl Fn(&Document) -> bool,
    ) -> Result<Written, Unwritable> {
        for style in [first, Style::Quoted, Style::Renamed] {
            let spelling = Spelling::new(self, style);
            let analysis =
                read_formatted(page::text(self, &spelling).ok_or(Unwritable::TooLarge)?)?;
            let mut found = analysis.diagnostics().iter();
            let is_doubted = found.any(|found| doubts_a_rule(&analysis, found));
            if is_doubted && style != Style::Renamed || !self.is_read_from(&analysis, &spelling) {
                continue;
            }
            match analysis.diagnostics().iter().find(|found| found.code.stops_tests()) {
                None if is_faithful(&analysis) => {
                    return Ok(Written { analysis, names: spelling.names });
                }
                Some(error) if style == Style::Renamed => {
                    return Err(Unwritable::Faulty(error.title.clone()));
                }
                _ => {}
            }
        }
        Err(Unwritable::Unspellable)
    }

    fn rules(&self) -> impl Iterator<Item = &Rule> {
        let ids = self.entries.iter().flat_map(|entry| match entry {
            Entry::Rules(rules) => &rules.ids[..],
            _ => &[],
        });
        ids.map(|&id| self.grammar.rule(id))
    }

    fn is_read_from(&self, written: &Document, spelling: &Spelling) -> bool {
        let (meant, read) = (self.grammar, &written.model.grammar);
        let same = |ours: &[Symbol], theirs: &[Symbol]| {
            let ours = ours.iter().map(|s| (meant.roles[s.index()], &*spelling.names[s.index()]));
            ours.eq(theirs.iter().map(|&s| (read.roles[s.index()], written.model.names.name(s))))
        };
        let same_rule = |(ours, theirs): (&Rule, &Rule)| {
            (ours.group, ours.parts.len()) == (theirs.group, theirs.parts.len())
                && same(&ours.before, &theirs.before)
                && same(&ours.after, &theirs.after)
                && (ours.parts.iter().zip(&theirs.parts))
                    .all(|(a, b)| same(&a.left, &b.left) && same(&a.right, &b.right))
        };
        let number_used = |grammar| used_symbols(grammar).into_iter().filter(|&used| used).count();
        self.kind.map_or(written.model.kind.is_chomsky(), |kind| kind == written.model.kind)
            && meant.rules.len() == read.rules.len()
            && self.rules().zip(&read.rules).all(same_rule)
            && same(&meant.start_form(), &read.start_form())
            && number_used(meant) == number_used(read)
            && syncs(meant).count() == syncs(read).count()
            && syncs(meant).zip(syncs(read)).all(|(ours, theirs)| same(ours, theirs))
    }
}

fn read_formatted(text: String) -> Result<Document, Unwritable> {
    let draft = Document::new(text);
    if let Some(refusal) = draft.refusal() {
        return Err(Unwritable::Refused(refusal));
    }
    match formatted(&draft) {
        text if text.len() > MOST_BYTES => Err(Unwritable::TooLarge),
        text if text == draft.text() => Ok(draft),
        text => Ok(draft.update(text)),
    }
}

/// A doubt about a comment or a test is the author's, whatever the spelling.
fn doubts_a_rule(analysis: &Document, found: &Diagnostic) -> bool {
    let lines = analysis.syntax.lines();
    let line = lines.get(lines.partition_point(|line| line.span.end <= found.span.start));
    matches!(found.code, Code::DoubtfulReading | Code::TrailingPunctuation | Code::EmptyLookalike)
        && line.is_some_and(|line| {
            line.span.start <= found.span.start
                && !matches!(line.content, Content::Comment | Content::Test(_))
        })
}

pub(crate) fn syncs(grammar: &Grammar) -> impl Iterator<Item = &[Symbol]> {
    let syncs = match &grammar.system {
        System::Multigenerative(system) => &system.syncs[..],
        _ => &[],
    };
    syncs.iter().map(|sync| match sync {
        Sync::Nonterminals(symbols) => &symbols[..],
        Sync::Rules(_) => &[],
    })
}
