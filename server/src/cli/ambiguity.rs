//! `kuroda ambiguity`.

use std::io::{self, Write};
use std::path::PathBuf;

use grammar_ide::explore::{Ambiguity, Coverage, ParseTree, Search};
use serde::Serialize;
use serde_json::{Value, json};

use super::files::FileError;
use super::findings::report_faults;
use super::options::Format;
use super::output::{BAD, DOUBTFUL, GOOD, paint};
use super::words::{CoverageRecord, ExploreOptions};
use super::{Status, output, wildcards};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A context-free grammar, or `-` for standard input
    #[arg(value_parser = wildcards::one_file())]
    file: PathBuf,
    #[command(flatten)]
    options: ExploreOptions,
}

#[derive(Serialize)]
#[serde(tag = "verdict", rename_all = "lowercase")]
enum Finding<'a> {
    Ambiguous { word: &'a str, length: usize, trees: [Value; 2] },
    Unambiguous(CoverageRecord),
    Unknown(CoverageRecord),
}

#[derive(Serialize)]
struct Record<'a> {
    file: &'a str,
    #[serde(flatten)]
    finding: Finding<'a>,
}

pub(super) fn run(arguments: &Arguments) -> io::Result<Status> {
    let Arguments { file, options } = arguments;
    let source = options.input.read(file).map_err(io::Error::other)?;
    if report_faults(&source) {
        return Ok(Status::Failed);
    }
    let progress = options.progress();
    let advance = |length| progress.bar.set_position(length as u64);
    let search = source.analysis.ambiguity(options.max_length, &options.limits.budget(), advance);
    drop(progress);
    let search = search.map_err(|why| io::Error::other(FileError::new(file, why)))?;
    let mut out = output::styled_stdout();
    match options.format {
        Format::Text => writeln!(out, "{}", text(&search, options.max_length))?,
        Format::Json => {
            let finding = finding(&search, options.max_length);
            output::json_line(&mut out, &Record { file: &source.name, finding })?;
        }
    }
    out.flush()?;
    let is_clear = matches!(&search, Search::NotFound(coverage) if coverage.shortfall().is_none());
    Ok(Status::failed_if(!is_clear))
}

fn text(search: &Search<Ambiguity>, max_length: usize) -> String {
    match search {
        Search::Found(Ambiguity { word, trees: [first, second], .. }) => format!(
            "{}: `{word}` is a shortest word with two trees\n\n{}\n\n{}",
            paint(BAD, "ambiguous"),
            first.outline(),
            second.outline()
        ),
        Search::NotFound(Coverage::Everything) => {
            format!(
                "{}: the language is finite, and no word has two trees",
                paint(GOOD, "unambiguous")
            )
        }
        Search::NotFound(coverage) => match coverage.shortfall() {
            Some(why) => {
                format!("{}: no word with two trees so far, but {why}", paint(DOUBTFUL, "unknown"))
            }
            None => paint(GOOD, format_args!("no word up to length {max_length} has two trees")),
        },
    }
}

fn finding(search: &Search<Ambiguity>, max_length: usize) -> Finding<'_> {
    let tree = |tree: &ParseTree| {
        let nodes =
            tree.0.iter().map(|(depth, symbol)| json!({ "symbol": symbol, "depth": depth }));
        json!({ "text": tree.bracketed(), "nodes": nodes.collect::<Value>() })
    };
    match search {
        Search::Found(Ambiguity { word, length, trees }) => {
            Finding::Ambiguous { word, length: *length, trees: trees.each_ref().map(tree) }
        }
        Search::NotFound(coverage @ Coverage::Stopped { .. }) => {
            Finding::Unknown(CoverageRecord::new(coverage, max_length))
        }
        Search::NotFound(coverage) => {
            Finding::Unambiguous(CoverageRecord::new(coverage, max_length))
        }
    }
}
