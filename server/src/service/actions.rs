//! Code actions: quick fixes, fix-all, and the conversion to the declared form.

use std::time::Duration;

use grammar_ide::convert::{NormalForm, Offer, Options};
use grammar_ide::stated::REPAIR_TIME;
use grammar_ide::{Budget, Cancel, Edit, Fix, QuickFix, Span};
use lsp_types::{
    CodeAction, CodeActionContext, CodeActionKind, CodeActionOrCommand, CodeActionTriggerKind,
    Command, ExecuteCommandParams, MessageType, Range, Url, WorkspaceEdit,
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use web_time::Instant;

use super::grammar_commands::conversion_command;
use super::settings::Settings;
use super::to_proto::Converter;
use super::{arguments, from_proto};
use crate::host::{Result, Session};

/// Editors ask whenever the cursor moves, so each computation gets only this long.
const PATIENCE: Duration = Duration::from_millis(500);

const FIX_ALL: CodeActionKind = CodeActionKind::new("source.fixAll.kuroda");
pub(crate) const KINDS: [CodeActionKind; 3] =
    [CodeActionKind::QUICKFIX, FIX_ALL, CodeActionKind::REFACTOR_REWRITE];

/// Stands for an action's edit, in a client that knows only commands.
pub(crate) const APPLY_EDIT: &str = "kuroda.applyEdit";

/// The text that an action was made for.
#[derive(Serialize, Deserialize)]
struct Origin {
    uri: Url,
    revision: u64,
}

#[derive(Serialize, Deserialize)]
struct Application {
    #[serde(flatten)]
    origin: Origin,
    edit: WorkspaceEdit,
}

struct Request<'a> {
    converter: Converter<'a>,
    selection: Span,
    only: Option<Vec<CodeActionKind>>,
    /// The user has asked; it is not the editor looking for a light bulb.
    is_invoked: bool,
    suggests_repairs: bool,
    suggests_form_fixes: bool,
    budget: Budget,
}

pub(crate) fn offered(
    converter: Converter,
    range: Range,
    CodeActionContext { only, trigger_kind, .. }: CodeActionContext,
    settings: &Settings,
    cancel: Cancel,
) -> Vec<CodeActionOrCommand> {
    let request = Request {
        converter,
        selection: from_proto::span(converter.snapshot, range),
        only,
        is_invoked: trigger_kind == Some(CodeActionTriggerKind::INVOKED),
        suggests_repairs: settings.suggest_repairs,
        suggests_form_fixes: settings.suggest_form_fixes,
        budget: Budget { time: PATIENCE, ..settings.background_budget(cancel) },
    };
    request.answer()
}

fn is_for_form(fix: &QuickFix) -> bool {
    fix.diagnostic.as_ref().is_some_and(|found| found.code.is_form_error())
}

impl Request<'_> {
    fn answer(&self) -> Vec<CodeActionOrCommand> {
        let (actions, abilities) = (self.actions().into_iter(), self.converter.snapshot.abilities);
        if !abilities.lacks_action_literals {
            return actions.map(CodeActionOrCommand::from).collect();
        }
        let command = |action: CodeAction| match action.edit {
            Some(edit) => abilities.applies_edits.then(|| {
                let arguments = vec![json!(Application { origin: self.origin(), edit })];
                Command::new(action.title, APPLY_EDIT.to_owned(), Some(arguments))
            }),
            None => action.command,
        };
        actions.filter_map(command).map(CodeActionOrCommand::from).collect()
    }

    fn origin(&self) -> Origin {
        let snapshot = self.converter.snapshot;
        Origin { uri: snapshot.uri.clone(), revision: snapshot.revision }
    }

    fn actions(&self) -> Vec<CodeAction> {
        let analysis = self.converter.analysis;
        let is_at_error = self.suggests_form_fixes && analysis.is_at_form_error(self.selection);
        let (mut actions, mut has_safe_fix) = (Vec::new(), false);
        // Those for a `form-` error that may change the language.
        let mut lossy = Vec::new();
        if self.wants(&CodeActionKind::QUICKFIX) {
            let mut fixes = analysis.quick_fixes(self.selection, &self.budget);
            fixes.retain(|fix| self.suggests_form_fixes || !is_for_form(fix));
            if self.suggests_repairs {
                // They are looked for once in a version, and only at a failure.
                let budget = Budget { time: REPAIR_TIME, ..self.budget.clone() };
                fixes.splice(..0, analysis.repair_fixes(self.selection, &budget));
            }
            // After a paste, the cursor is often on a line that has no diagnostic.
            if fixes.is_empty() && self.is_invoked {
                let fix = |fix| QuickFix { fix, diagnostic: None, is_safe: false };
                fixes.extend(analysis.pasted_fix().map(fix));
            }
            // A rewrite of the whole file stands back if the first fix gives the same grammar.
            // VS Code lists preferred fixes first, so the preference must move with it.
            let stands_back = fixes.iter().skip(1).any(|fix| fix.is_preferred() && !fix.is_safe);
            // What the cursor is on goes before the rest of its line.
            let is_touched = |fix: &QuickFix| {
                let Span { start, end } = self.selection;
                fix.diagnostic
                    .as_ref()
                    .is_none_or(|it| it.span.start <= end && start <= it.span.end)
            };
            let has_touched = fixes.iter().any(|fix| fix.is_safe && is_touched(fix));
            for (index, fix) in fixes.iter().enumerate() {
                let is_preferred = match stands_back {
                    true => index == 0,
                    false => fix.is_preferred() && (is_touched(fix) || !has_touched),
                };
                has_safe_fix |= is_for_form(fix) && fix.is_safe;
                let list = if is_for_form(fix) && !fix.is_safe { &mut lossy } else { &mut actions };
                list.push(self.quick_fix(fix, is_preferred));
            }
        }
        // Source actions are not in the light bulb's menu, so at an error it is a quick fix.
        let kind = match self.only {
            Some(_) if self.suggests_form_fixes && self.wants(&FIX_ALL) => Some(FIX_ALL),
            _ => Some(CodeActionKind::QUICKFIX).filter(|kind| is_at_error && self.wants(kind)),
        };
        if let Some(kind) = kind
            && let Some(fix) = analysis.fix_all(&self.budget)
        {
            let all = self.action(kind, &fix);
            actions.extend(actions.iter().all(|other| other.edit != all.edit).then_some(all));
        }
        // Editors list quick fixes first, so the only way on that keeps the language must be one.
        let kind = match has_safe_fix || !self.wants(&CodeActionKind::QUICKFIX) {
            true => CodeActionKind::REFACTOR_REWRITE,
            false => CodeActionKind::QUICKFIX,
        };
        if is_at_error && self.wants(&kind) {
            actions.extend(self.conversions(&kind));
        }
        actions.extend(lossy);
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
            edit: Some(self.converter.workspace_edit(&fix.edits)),
            data: Some(json!(self.origin())),
            ..CodeAction::default()
        }
    }

    fn quick_fix(&self, quick: &QuickFix, is_preferred: bool) -> CodeAction {
        CodeAction {
            diagnostics: quick.diagnostic.as_ref().map(|d| vec![self.converter.diagnostic(d)]),
            is_preferred: (is_preferred
                && !self.converter.snapshot.abilities.lacks_preferred_actions)
                .then_some(true),
            ..self.action(CodeActionKind::QUICKFIX, &quick.fix)
        }
    }

    fn conversions(&self, kind: &CodeActionKind) -> Vec<CodeAction> {
        let analysis = self.converter.analysis;
        let Some((form, _)) = analysis.model().form else { return Vec::new() };
        let offers = analysis.conversion_offers();
        let is_refused =
            !offers.iter().any(|offer| offer.form == form && offer.options == Options::default());
        let retreat = analysis.retreat_from_form().map(|fix| self.action(kind.clone(), &fix));
        let why = (is_refused && self.wants(&CodeActionKind::REFACTOR_REWRITE))
            .then(|| self.refusal(form, Options::default()));
        retreat
            .into_iter()
            .chain(offers.into_iter().map(|offer| self.conversion(offer, kind.clone())))
            .chain(why)
            .collect()
    }

    /// A conversion that is slow or too large becomes a command, which takes its time or says why.
    fn conversion(
        &self,
        Offer { title, form, options, .. }: Offer,
        kind: CodeActionKind,
    ) -> CodeAction {
        let (analysis, started) = (self.converter.analysis, Instant::now());
        match analysis.converted_with(form, options, &self.budget) {
            Ok(text) => self
                .action(kind, &Fix { title, edits: vec![Edit::between(analysis.text(), &text)] }),
            Err(_) if started.elapsed() >= self.budget.time => {
                self.command(title, kind, form, options)
            }
            Err(_) => self.refusal(form, options),
        }
    }

    fn refusal(&self, form: NormalForm, options: Options) -> CodeAction {
        let title = format!("Say what stands in the way of `{}`", form.name());
        self.command(title, CodeActionKind::REFACTOR_REWRITE, form, options)
    }

    fn command(
        &self,
        title: String,
        kind: CodeActionKind,
        form: NormalForm,
        options: Options,
    ) -> CodeAction {
        let command =
            conversion_command(title.clone(), &self.converter.snapshot.uri, form, options);
        CodeAction { title, kind: Some(kind), command: Some(command), ..CodeAction::default() }
    }
}

/// Some clients resolve an action when it is picked. If the text has changed by then, the action
/// loses its edit, which would land in the wrong place.
pub(crate) async fn resolve(session: &Session, action: CodeAction) -> CodeAction {
    match action.data.as_ref().and_then(|data| Origin::deserialize(data).ok()) {
        Some(Origin { uri, revision }) if !session.is_at(&uri, revision) => {
            refuse(session, "the file was changed meanwhile").await;
            CodeAction { edit: None, ..action }
        }
        _ => action,
    }
}

pub(crate) async fn apply(session: &Session, params: ExecuteCommandParams) -> Result<Value> {
    let (Application { origin, edit }, _) = arguments::read(session, &params)?;
    let reason = session.apply(&origin.uri, origin.revision, edit).await.err();
    if let Some(reason) = reason {
        refuse(session, reason).await;
    }
    Ok(json!({ "applied": reason.is_none(), "reason": reason }))
}

async fn refuse(session: &Session, reason: &str) {
    session.tell(MessageType::WARNING, &format!("The fix was not applied: {reason}.")).await;
}
