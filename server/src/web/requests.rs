//! What the page asks. `editors/web/src/service/requests.ts` has the other side.

use grammar_ide::convert::{NormalForm, Offer, Options};
use grammar_ide::{Cancel, Span};
use lsp_types::{CodeActionContext, ExecuteCommandParams, Position, Range};
use serde::Deserialize;
use serde_json::{Value, json};

use super::host::{Error, Result};
use super::reading;
use crate::service::grammar_commands::conversion_command;
use crate::service::settings::Settings;
use crate::service::to_proto::{self, Converter};
use crate::service::{actions, from_proto, lenses, navigation, semantic_tokens};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Request {
    /// Does the next piece of the work that follows an edit.
    Turn,
    /// One of the protocol's commands.
    Execute(ExecuteCommandParams),
    /// Reads a file in any notation.
    Open {
        name: String,
        text: String,
    },
    Ask(Question),
}

/// About the document. An answer is what the protocol gives for the request of that name.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Question {
    Report {},
    Tokens {},
    Formatting {},
    Conversions {},
    Pasted {},
    Hover { position: Position },
    Completion { position: Position },
    Highlights { position: Position },
    Rename { position: Position, name: String },
    Actions { range: Range, context: CodeActionContext },
}

impl Question {
    pub(super) fn answer(self, converter: Converter, settings: &Settings) -> Result<Value> {
        let analysis = converter.analysis;
        let offset = |position| from_proto::offset(converter.snapshot, position);
        Ok(match self {
            Question::Report {} => report(converter, settings),
            Question::Tokens {} => json!({
                "legend": semantic_tokens::options().legend.token_types,
                "data": json!(semantic_tokens::tokens(converter))["data"].take(),
            }),
            Question::Formatting {} => {
                json!(converter.formatting(Span::new(0, analysis.text().len())))
            }
            Question::Conversions {} => conversions(converter),
            Question::Pasted {} => reading::pasted(converter)?,
            Question::Hover { position } => {
                json!(analysis.hover(offset(position)).map(|hover| converter.hover(hover)))
            }
            Question::Completion { position } => json!(converter.completions(offset(position))),
            Question::Highlights { position } => json!(converter.highlights(offset(position))),
            Question::Rename { position, name } => {
                let edits = analysis.rename(offset(position), &name);
                json!(converter.edits(&edits.map_err(|why| Error(navigation::refusal(why)))?))
            }
            Question::Actions { range, context } => {
                json!(actions::offered(converter, range, context, settings, Cancel::default()))
            }
        })
    }
}

/// The diagnostics and lenses, with the verdicts so far.
pub(super) fn report(converter: Converter, settings: &Settings) -> Value {
    json!({
        "diagnostics": converter.diagnostics(&grammar_ide::internal::failures(converter.analysis)),
        "lenses": lenses::lenses(converter, &settings.full_budget(Cancel::default())),
    })
}

/// A command for each normal form. That of a form which is out of reach says why.
fn conversions(converter: Converter) -> Value {
    let (mut offered, mut refused, uri) = (Vec::new(), Vec::new(), &converter.snapshot.uri);
    for form in NormalForm::ALL {
        let offers = converter.analysis.conversion_offers_for(form);
        match offers.into_iter().find(|offer| offer.form == form) {
            Some(Offer { title, options, .. }) => {
                offered.push(conversion_command(title, uri, form, options));
            }
            None => {
                let title = format!("`{}`", form.name());
                refused.push(conversion_command(title, uri, form, Options::default()));
            }
        }
    }
    json!({ "offered": offered, "refused": refused })
}
