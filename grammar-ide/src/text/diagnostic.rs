//! What a diagnostic is, and the edits that mend it.

use grammar_syntax::Span;

use super::Code;

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Something is wrong, and `check` fails.
    Error,
    /// Something is probably not what was meant.
    Warning,
    /// Something is worth knowing.
    Info,
    /// Something could be meant another way.
    Hint,
}

impl Severity {
    /// In lower case, as in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Info => "info",
            Severity::Hint => "hint",
        }
    }
}

/// A finding about a stretch of the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// What it is about.
    pub code: Code,
    /// Where it is.
    pub span: Span,
    /// What is wrong, in one sentence.
    pub title: String,
    /// What is allowed, and how to get there; a sentence each.
    pub help: Vec<String>,
    /// The ways to mend it, the best first.
    pub fixes: Vec<Fix>,
}

/// A change that mends a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What it does, as an editor offers it.
    pub title: String,
    /// To be applied together, to the text that was analysed.
    pub edits: Vec<Edit>,
}

/// The replacement of one stretch of text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// What is replaced; empty for an insertion.
    pub span: Span,
    /// What takes its place.
    pub text: String,
}

impl Edit {
    /// Puts `text` in the place of `span`.
    pub fn replace(span: Span, text: impl Into<String>) -> Self {
        Edit { span, text: text.into() }
    }

    /// Puts `text` before the byte at `offset`.
    pub fn insert(offset: usize, text: impl Into<String>) -> Self {
        Edit::replace(Span::empty_at(offset), text)
    }

    /// The one replacement of whole lines that turns `old` into `new`.
    pub fn between(old: &str, new: &str) -> Self {
        let length = |(a, b): (&str, &str)| (a == b).then_some(a.len());
        let start =
            old.split_inclusive('\n').zip(new.split_inclusive('\n')).map_while(length).sum();
        let (old_rest, new_rest): (&str, &str) = (&old[start..], &new[start..]);
        let ends = old_rest.split_inclusive('\n').rev().zip(new_rest.split_inclusive('\n').rev());
        let kept: usize = ends.map_while(length).sum();
        Edit::replace(Span::new(start, old.len() - kept), &new[start..new.len() - kept])
    }

    /// Applies edits that do not overlap.
    pub fn apply_all(text: &str, edits: &[Edit]) -> String {
        let mut edits: Vec<&Edit> = edits.iter().collect();
        edits.sort_by_key(|edit| edit.span);
        let (mut result, mut copied) = (String::with_capacity(text.len()), 0);
        for edit in edits {
            result += Span::new(copied, edit.span.start).of(text);
            result += &edit.text;
            copied = edit.span.end;
        }
        result + Span::new(copied, text.len()).of(text)
    }
}

impl Diagnostic {
    pub(crate) fn new(code: Code, span: Span, title: impl Into<String>) -> Self {
        Diagnostic { code, span, title: title.into(), help: Vec::new(), fixes: Vec::new() }
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    pub(crate) fn fix(
        mut self,
        title: impl Into<String>,
        edits: impl IntoIterator<Item = Edit>,
    ) -> Self {
        self.fixes.push(Fix { title: title.into(), edits: edits.into_iter().collect() });
        self
    }

    /// That of its code, except in a file with nothing in it yet, which has done nothing wrong.
    pub fn severity(&self) -> Severity {
        let is_new_file = self.code == Code::NoStart && self.span == Span::default();
        if is_new_file { Severity::Info } else { self.code.severity() }
    }

    /// The title and the help, a line each.
    pub fn message(&self) -> String {
        self.help.iter().fold(self.title.clone(), |message, help| message + "\n" + help)
    }
}
