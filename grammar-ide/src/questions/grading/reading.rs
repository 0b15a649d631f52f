//! Reads a submission with what the exercise takes for granted.

use grammar_engines::Symbol;
use grammar_syntax::{Content, Span};

use super::Grader;
use crate::document::{Analysis, Document};
use crate::model::lower::directives::{Name, lookup};
use crate::model::lower::statement_in;
use crate::model::{Dictionary, Notation};
use crate::text::Edit;

impl Grader<'_> {
    /// A `%terminals` line with the reference's terminals that a submission lacks, if it lacks any.
    /// An import may have taken `e` for the empty word, or `id` for two letters.
    #[doc(hidden)]
    pub fn lacking_terminals(&self, submission: &Analysis) -> Option<String> {
        self.declaration(&submission.0, |_| true)
    }

    fn declaration(
        &self,
        submission: &Document,
        is_wanted: impl Fn(&str) -> bool,
    ) -> Option<String> {
        let wanted = &self.reference.file.model;
        let to_own = Dictionary::new(wanted, &submission.model);
        let lacks =
            |&it: &Symbol| wanted.grammar.is_terminal(it) && to_own.translate(&[it]).is_err();
        let names = wanted.grammar.symbols().filter(lacks).map(|it| wanted.names.name(it));
        let is_bare =
            |name: &&str| !name.contains(|c: char| c.is_whitespace() || "|,'\"".contains(c));
        let names: Vec<&str> = names.filter(is_bare).filter(|name| is_wanted(name)).collect();
        (!names.is_empty()).then(|| format!("%terminals {}", names.join(" ")))
    }

    /// The first reading that has no error: with what the exercise takes for granted, or without.
    pub(super) fn as_graded(&self, submission: &Document) -> Document {
        let (own, wanted) = (&submission.model, &self.reference.file.model);
        // `%form ep0l` also says what the rules mean, and so does the exercise.
        let implied = own.form.map(|_| own.kind).filter(|it| !it.is_chomsky());
        let implied = implied.filter(|_| own.kind_line.is_none());
        let needed = Vec::from_iter(implied.map(|kind| format!("%kind {}", kind.name())));
        let mut granted = needed.clone();
        if own.kind_line.is_none() && implied.is_none() && !wanted.kind.is_chomsky() {
            granted.push(format!("%kind {}", wanted.dialect.name));
            let unmatched =
                wanted.unmatched_line.filter(|_| !submission.has_directive("%unmatched"));
            granted.extend(unmatched.map(|line| line.of(self.reference.file.text()).to_owned()));
        }
        let is_split = |name: &str| name.chars().count() > 1 && submission.text().contains(name);
        granted.extend(
            self.declaration(submission, is_split).filter(|_| own.notation == Notation::Letters),
        );
        let dropped = [Name::Form, Name::Language, Name::Kind];
        let plain = || restated(submission, &dropped[..2], &needed);
        // A Chomsky class changes no word, so one that is claimed wrongly need not stop the marking.
        let unclassed = || own.kind.is_chomsky().then(|| restated(submission, &dropped, &needed));
        (Some(restated(submission, &dropped[..2], &granted)).filter(Document::is_runnable))
            .or_else(|| Some(plain()).filter(Document::is_runnable))
            .or_else(|| unclassed().filter(Document::is_runnable))
            .unwrap_or_else(plain)
    }
}

/// A file with some directives turned into comments of the same length, and others at its end.
pub(super) fn restated(file: &Document, dropped: &[Name], added: &[String]) -> Document {
    let text = file.text();
    let mut edits = Vec::new();
    for line in file.syntax.lines() {
        let name = match &line.content {
            Content::Directive(used) => lookup(used.name.of(text)).map(|spec| spec.name),
            _ => statement_in(&file.syntax, line).map(|_| Name::Language),
        };
        if name.is_some_and(|name| dropped.contains(&name)) {
            edits.push(Edit::replace(Span::new(line.span.start, line.span.start + 1), "#"));
        }
    }
    edits.extend(added.iter().map(|line| Edit::insert(text.len(), format!("\n{line}"))));
    file.draft(&edits)
}
