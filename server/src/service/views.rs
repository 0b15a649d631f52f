//! The commands whose answer an editor only draws: deriving by hand, and comparing two grammars.

use std::path::Path;
use std::sync::Arc;

use grammar_ide::views::{ComparisonView, HandRequest, HandView};
use grammar_ide::{Analysis, Budget};
use lsp_types::ExecuteCommandParams;
use serde::Deserialize;
use serde_json::{Value, json};

use super::commands::publish;
use super::settings::Limits;
use super::{arguments, other_grammar};
use crate::host::{Error, Job, Result, Session};

const DERIVE: &str = "kuroda.derive";
const COMPARE: &str = "kuroda.compare";
pub(crate) const ALL: &[&str] = &[DERIVE, COMPARE];

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Arguments {
    #[serde(flatten)]
    hand: HandRequest,
    /// The path of the grammar to compare with.
    other: Option<String>,
    /// Its text, if the editor has a newer one than the disk.
    text: Option<String>,
    /// What messages call the open document.
    name: Option<String>,
    max_length: Option<usize>,
    #[serde(flatten)]
    limits: Limits,
}

pub(crate) async fn execute(session: &Arc<Session>, params: ExecuteCommandParams) -> Result<Value> {
    let (arguments, snapshot): (Arguments, _) = arguments::read(session, &params)?;
    arguments.limits.check().map_err(Error::invalid_params)?;
    let (analysis, is_derive) = (snapshot.analysis().await?, params.command == DERIVE);
    let full = session.state().settings.full_budget(Default::default());
    let token = params.work_done_progress_params.work_done_token;
    let title = if is_derive { "Deriving" } else { "Comparing" };
    let job = Job::start(session, &snapshot.uri, token, title).within(arguments.limits);
    let (own, file) = (Arc::clone(&snapshot), Arc::clone(&analysis));
    let work = move |budget: &Budget| {
        if !is_derive {
            return compare(&file, arguments, budget, &full);
        }
        let converter = own.converter(&file);
        let view =
            HandView::new(&file, &arguments.hand, budget, &full, |span| converter.range(span));
        view.map(|view| json!(view)).map_err(|why| why.0)
    };
    let mut view = job.run(work).await?.map_err(Error::invalid_params)?;
    view["stale"] = publish(session, &snapshot, &analysis, false).await?.into();
    Ok(view)
}

fn compare(
    file: &Analysis,
    Arguments { other, text, name, max_length, limits, .. }: Arguments,
    budget: &Budget,
    full: &Budget,
) -> std::result::Result<Value, String> {
    let path = other.ok_or(format!("`{COMPARE}` needs `other`, the path of a grammar"))?;
    let (path, name) = (Path::new(&path), name.unwrap_or("this grammar".to_owned()));
    let other = other_grammar::read(path, text)?;
    let (name, short) = distinct_names(name, path);
    let files = [(file, &*name), (&other.analysis, &*short)];
    let view = ComparisonView::new(files, max_length, limits.is_given(), budget, full)
        .map_err(|why| why.0)?;
    let mut view = json!(view);
    view["notes"] = other.notes.iter().map(|note| format!("{short}: {note}")).collect();
    Ok(view)
}

/// What messages call the open document and the other file. Their own names may be the same.
fn distinct_names(name: String, other: &Path) -> (String, String) {
    let last = |path: &Path| path.file_name().map(|own| own.display().to_string());
    let short = last(other).unwrap_or(other.display().to_string());
    match other.parent().and_then(last) {
        _ if short != name => (name, short),
        Some(folder) => (format!("this {name}"), format!("{folder}/{short}")),
        None => (format!("this {name}"), format!("the other {short}")),
    }
}
