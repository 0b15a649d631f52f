//! The lens on a `%language`, and the command behind it.

use std::sync::Arc;

use grammar_ide::phrase::{abridged, sentence};
use grammar_ide::stated::{Problem, Reach, Verification};
use grammar_ide::{Analysis, Budget};
use lsp_types::{CodeLens, Command, ExecuteCommandParams, MessageType};
use serde::Deserialize;
use serde_json::{Value, json};

use super::arguments;
use super::commands::RUN_STRING;
use super::to_proto::Converter;
use crate::host::{Error, Job, Result, Session, reports};

pub(crate) const VERIFY: &str = "kuroda.verify";

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Arguments {
    max_length: Option<usize>,
    /// The client shows the result itself.
    #[serde(default)]
    quiet: bool,
}

/// Shows the derivation of the counterexample, or the reason against it.
pub(crate) fn show_counterexample(converter: Converter, found: &Verification) -> Option<Command> {
    let word = found.counterexample.as_ref()?;
    let what = match word.problem {
        Problem::Extra => "its derivation",
        _ => "why",
    };
    let title =
        format!("{} word: {}, click for {what}", word.problem.name(), abridged(word.shown(), 40));
    let expected = if word.problem == Problem::Extra { "reject" } else { "accept" };
    let argument =
        json!({ "uri": converter.snapshot.uri, "word": word.test_string, "expected": expected });
    Some(Command::new(title, RUN_STRING.to_owned(), Some(vec![argument])))
}

pub(crate) fn lens(converter: Converter) -> Option<CodeLens> {
    let (line, found) = (converter.analysis.verifiable()?, converter.analysis.verification());
    let verify = |title: String| {
        let argument = json!({ "uri": converter.snapshot.uri });
        Command::new(title, VERIFY.to_owned(), Some(vec![argument]))
    };
    let mut command = match found.as_deref() {
        None => verify("verify the grammar".to_owned()),
        Some(found) => match show_counterexample(converter, found) {
            Some(command) => Command { title: format!("✗ {}", command.title), ..command },
            None if found.holds() => verify(format!("✓ {}", found.summary())),
            None => verify(format!("? {}; click for more time", found.summary())),
        },
    };
    // VS Code would draw `$(name)` as an icon.
    command.title = command.title.replace("$(", "$ (");
    Some(CodeLens { range: converter.range(line), command: Some(command), data: None })
}

pub(crate) async fn execute(session: &Arc<Session>, params: ExecuteCommandParams) -> Result<Value> {
    let (Arguments { max_length, quiet }, snapshot) = arguments::read(session, &params)?;
    let analysis = snapshot.analysis().await?;
    let token = params.work_done_progress_params.work_done_token;
    let (job, file) =
        (Job::start(session, &snapshot.uri, token, "Verifying the grammar"), Arc::clone(&analysis));
    let verify = move |budget: &Budget| {
        Analysis::verify(&file, &max_length.map_or_else(Reach::whole_budget, Reach::up_to), budget)
    };
    let found = job.run(verify).await?.map_err(|why| Error::invalid_params(why.0))?;
    analysis.remember_verification(found.clone());
    reports::verdicts(session, &snapshot, &analysis);
    let is_stale = snapshot.superseded.is_cancelled();
    if !quiet {
        let caveat = if is_stale { "before the last edit, " } else { "" };
        let kind = if found.holds() { MessageType::INFO } else { MessageType::WARNING };
        session.tell(kind, &sentence(&format!("{caveat}{}", found.summary()))).await;
    }
    let word = found.counterexample.as_ref();
    let verdict = if found.holds() { "holds" } else { "unknown" };
    Ok(json!({
        "verdict": if word.is_some() { "wrong" } else { verdict },
        "message": found.summary(),
        "word": word.map(|it| &it.word),
        "length": word.map(|it| it.length),
        "problem": word.map(|it| it.problem),
        "completeUpTo": found.settled.checked_sub(1),
        "noExtraWords": found.no_extra_words,
        "stale": is_stale,
    }))
}
