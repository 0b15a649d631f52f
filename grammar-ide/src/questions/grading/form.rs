//! Holds a submission against the kind and the normal form that the exercise asks for.

use super::Grader;
use super::reading::restated;
use crate::document::Document;
use crate::model::Kind;
use crate::model::lower::directives::Name;
use crate::text::{Code, Severity};

impl Grader<'_> {
    /// The reference's `%kind` and `%form`.
    pub(super) fn declared(&self) -> Vec<String> {
        let wanted = &self.reference.file.model;
        let kind = wanted.kind_line.map(|_| format!("%kind {}", wanted.dialect.name));
        kind.into_iter()
            .chain(wanted.form.map(|(form, _)| format!("%form {}", form.name())))
            .collect()
    }

    /// The first line that breaks the reference's kind or form, and what to tell its author.
    pub(super) fn breach(&self, file: &Document) -> Option<(usize, String)> {
        let (wanted, declared) = (&self.reference.file.model, self.declared());
        let task = format!(
            "the exercise asks for `{}`",
            declared.first().map(|_| declared.join("` and `"))?
        );
        let first_rule = file.model.sources.first().map_or(0, |source| source.lines.start);
        let line_of = |offset: usize| file.lines().line_of(offset) + 1;
        // Only these are special cases of the kind that is wanted; others would change their meaning.
        let is_within = match wanted.kind {
            _ if file.model.kind == wanted.kind => true,
            Kind::ExtendedLSystem => file.model.kind == Kind::LSystem,
            kind => file.model.kind.is_chomsky() && !kind.is_l_system() && !kind.has_components(),
        };
        if !is_within {
            let own = file
                .model
                .kind_line
                .filter(|it| !it.of(file.text()).is_empty())
                .map_or(first_rule, |it| it.start);
            return Some((
                line_of(own),
                format!("{task}, but this is {}.", file.model.kind.described()),
            ));
        }
        let judged = restated(file, &[Name::Kind], &declared);
        let error = judged
            .diagnostics()
            .iter()
            .find(|it| it.severity() == Severity::Error && it.code != Code::InvalidTest)?;
        let line = line_of(if error.span.start < file.text().len() {
            error.span.start
        } else {
            first_rule
        });
        let help = error.help.first().map_or(String::new(), |help| format!(" {help}"));
        Some((line, format!("{task}. On line {line}, {}.{help}", error.title)))
    }
}
