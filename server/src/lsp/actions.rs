//! Code actions: quick fixes, fix-all, and the conversion to the declared form.

use std::time::{Duration, Instant};

use grammar_ide::{Budget, Edit, Fix, QuickFix, Span};
use lsp_types::{CodeAction, CodeActionKind, Command, Url};
use serde_json::json;

use super::grammar_commands::CONVERT;
use super::to_proto::Converter;

/// Editors ask whenever the cursor moves, so each computation gets only this long.
pub(super) const PATIENCE: Duration = Duration::from_millis(500);

const FIX_ALL: CodeActionKind = CodeActionKind::new("source.fixAll.kuroda");
pub(super) const KINDS: [CodeActionKind; 3] =
    [CodeActionKind::QUICKFIX, FIX_ALL, CodeActionKind::REFACTOR_REWRITE];

pub(super) struct Request<'a> {
    pub(super) converter: Converter<'a>,
    pub(super) uri: &'a Url,
    pub(super) selection: Span,
    pub(super) only: Option<Vec<CodeActionKind>>,
    pub(super) budget: Budget,
}

impl Request<'_> {
    pub(super) fn actions(&self) -> Vec<CodeAction> {
        let analysis = self.converter.analysis;
        let is_at_error = analysis.is_at_form_error(self.selection);
        let mut actions = Vec::new();
        if self.wants(&CodeActionKind::QUICKFIX) {
            let fixes = analysis.quick_fixes(self.selection, &self.budget);
            actions.extend(fixes.iter().map(|fix| self.quick_fix(fix)));
        }
        // Source actions are not in the light bulb's menu, so at an error it is a quick fix.
        let kind = match self.only {
            Some(_) if self.wants(&FIX_ALL) => Some(FIX_ALL),
            _ => Some(CodeActionKind::QUICKFIX).filter(|kind| is_at_error && self.wants(kind)),
        };
        if let Some(kind) = kind
            && let Some(fix) = analysis.fix_all(&self.budget)
        {
            let all = self.action(kind, &fix);
            actions.extend(actions.iter().all(|other| other.edit != all.edit).then_some(all));
        }
        if is_at_error && self.wants(&CodeActionKind::REFACTOR_REWRITE) {
            actions.extend(self.conversion());
        }
        actions
    }

    /// `source` asks for `source.fixAll` too.
    fn wants(&self, kind: &CodeActionKind) -> bool {
        let covers = |asked: &CodeActionKind| {
            let rest = kind.as_str().strip_prefix(asked.as_str());
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        self.only.as_ref().is_none_or(|only| only.iter().any(covers))
    }

    fn action(&self, kind: CodeActionKind, fix: &Fix) -> CodeAction {
        CodeAction {
            title: fix.title.clone(),
            kind: Some(kind),
            edit: Some(self.converter.workspace_edit(self.uri, &fix.edits)),
            ..CodeAction::default()
        }
    }

    fn quick_fix(&self, quick: &QuickFix) -> CodeAction {
        CodeAction {
            diagnostics: quick.diagnostic.as_ref().map(|d| vec![self.converter.diagnostic(d)]),
            is_preferred: quick.is_safe.then_some(true),
            ..self.action(CodeActionKind::QUICKFIX, &quick.fix)
        }
    }

    /// A conversion that is slow or refused becomes a command, which takes its time or says why.
    fn conversion(&self) -> Option<CodeAction> {
        let (analysis, kind) = (self.converter.analysis, CodeActionKind::REFACTOR_REWRITE);
        let (form, _) = analysis.model().form?;
        let mut title = format!("Convert the whole grammar to `{}`", form.name());
        let started = Instant::now();
        match analysis.converted(form, &self.budget) {
            Ok(text) => {
                let edits = vec![Edit::between(analysis.text(), &text)];
                return Some(self.action(kind, &Fix { title, edits }));
            }
            Err(_) if started.elapsed() >= self.budget.time => {}
            Err(_) => title = format!("Say why the grammar is not converted to `{}`", form.name()),
        }
        let arguments = vec![json!({ "uri": self.uri, "form": form.name() })];
        let command = Command::new(title.clone(), CONVERT.to_owned(), Some(arguments));
        Some(CodeAction {
            title,
            kind: Some(kind),
            command: Some(command),
            ..CodeAction::default()
        })
    }
}
