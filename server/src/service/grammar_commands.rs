//! The commands that concern a grammar as a whole, and not one of its tests.

use std::sync::Arc;
use std::time::Duration;

use grammar_ide::convert::{NormalForm, Options};
use grammar_ide::{Analysis, Budget, Edit};
use lsp_types::{Command, ExecuteCommandParams, MessageType, ProgressToken, Url};
use serde::Deserialize;
use serde_json::{Value, json};

use super::arguments;
use crate::host::{Error, Job, Result, Session, Snapshot};

pub(crate) const CONVERT: &str = "kuroda.convert";
pub(crate) const SHORTEST_WORDS: &str = "kuroda.shortestWords";
pub(crate) const ALL: &[&str] = &[CONVERT, SHORTEST_WORDS];

const LISTED_WORDS: usize = 20;
/// A click deserves a prompt answer, and the twentieth word of a sparse language is far away.
const LISTING_TIME: Duration = Duration::from_secs(1);

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Arguments {
    form: Option<String>,
    #[serde(default)]
    allow_erasing: bool,
    #[serde(default)]
    drop_empty_word: bool,
    #[serde(default)]
    explain: bool,
    count: Option<usize>,
    /// The client shows the result itself.
    #[serde(default)]
    quiet: bool,
}

struct Invocation<'a> {
    session: &'a Arc<Session>,
    arguments: Arguments,
    snapshot: Arc<Snapshot>,
    analysis: Arc<Analysis>,
    token: Option<ProgressToken>,
}

pub(crate) fn conversion_command(
    title: String,
    uri: &Url,
    form: NormalForm,
    options: Options,
) -> Command {
    let mut argument = json!({ "uri": uri, "form": form.name() });
    let flags =
        [("allowErasing", options.allow_erasing), ("dropEmptyWord", options.drop_empty_word)];
    flags
        .into_iter()
        .filter(|(_, is_set)| *is_set)
        .for_each(|(name, _)| argument[name] = json!(true));
    Command::new(title, CONVERT.to_owned(), Some(vec![argument]))
}

pub(crate) async fn execute(session: &Arc<Session>, params: ExecuteCommandParams) -> Result<Value> {
    let command = params.command.as_str();
    let (arguments, snapshot) = arguments::read(session, &params)?;
    let (analysis, token) =
        (snapshot.analysis().await?, params.work_done_progress_params.work_done_token);
    let invocation = Invocation { session, arguments, snapshot, analysis, token };
    if command == CONVERT { invocation.convert().await } else { invocation.shortest_words().await }
}

impl Invocation<'_> {
    /// Works on the full budget, with progress and cancellation.
    async fn work<T: Send + 'static>(
        &self,
        title: &str,
        work: impl FnOnce(&Analysis, &Budget) -> T + Send + 'static,
    ) -> Result<T> {
        let job = Job::start(self.session, &self.snapshot.uri, self.token.clone(), title);
        let analysis = Arc::clone(&self.analysis);
        job.run(move |budget| work(&analysis, budget)).await
    }

    async fn tell(&self, kind: MessageType, message: &str) {
        if !self.arguments.quiet {
            self.session.tell(kind, message).await;
        }
    }

    async fn convert(&self) -> Result<Value> {
        let form = match &self.arguments.form {
            Some(name) => NormalForm::named(name),
            None => self.analysis.model().form.map(|(form, _)| form),
        };
        let form = form.ok_or_else(|| {
            let names = NormalForm::ALL.map(NormalForm::name).join(", ");
            Error::invalid_params(format!("`{CONVERT}` needs a `form`: one of {names}"))
        })?;
        let title = format!("Converting to {}", form.name());
        let (Arguments { allow_erasing, drop_empty_word, explain, .. }, mut options) =
            (&self.arguments, Options::default());
        (options.allow_erasing, options.drop_empty_word, options.explain) =
            (*allow_erasing, *drop_empty_word, *explain);
        let converted = self
            .work(&title, move |file, budget| file.converted_with(form, options, budget))
            .await?;
        let reason = match converted {
            Ok(text) => self.apply(&text).await.err().map(str::to_owned),
            Err(refusal) => Some(refusal.0),
        };
        if let Some(reason) = &reason {
            self.tell(MessageType::WARNING, &format!("Not converted: {reason}")).await;
        }
        Ok(json!({ "converted": reason.is_none(), "reason": reason }))
    }

    async fn apply(&self, text: &str) -> std::result::Result<(), &'static str> {
        let edits = [Edit::between(self.analysis.text(), text)];
        let edit = self.snapshot.converter(&self.analysis).workspace_edit(&edits);
        self.session.apply(&self.snapshot.uri, self.snapshot.revision, edit).await
    }

    async fn shortest_words(&self) -> Result<Value> {
        let (count, time) = match self.arguments.count {
            Some(count) => (count.max(1), Duration::MAX),
            None => (LISTED_WORDS, LISTING_TIME),
        };
        let search = move |file: &Analysis, budget: &Budget| {
            file.listing(count, &Budget { time: budget.time.min(time), ..budget.clone() })
        };
        let found = self.work("Listing the shortest words", search).await?;
        let listing = found.map_err(|why| Error::invalid_params(why.0))?;
        let found = &listing.found;
        let is_stale = self.snapshot.superseded.is_cancelled();
        let caveat = if is_stale { "Before the last edit, " } else { "" };
        let shortfall = found.shortfall.as_ref().map_or(String::new(), |why| format!("; {why}"));
        self.tell(MessageType::INFO, &format!("{caveat}{}{shortfall}", listing.summary())).await;
        Ok(json!({
            "words": found.words,
            "title": listing.title(),
            "entries": listing.entries,
            "finite": found.is_whole_language,
            "reason": found.shortfall,
            "stale": is_stale,
        }))
    }
}
