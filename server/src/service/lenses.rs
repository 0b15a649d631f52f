//! The lenses above test comments and the first rule.

use grammar_ide::internal::slip_in;
use grammar_ide::phrase::count;
use grammar_ide::{Analysis, Budget, Run, Test, VerdictKind};
use lsp_types::{CodeLens, Command, Range};
use serde_json::{Value, json};

use super::commands::{RUN_ALL_TESTS, RUN_TEST};
use super::grammar_commands::SHORTEST_WORDS;
use super::statement;
use super::to_proto::Converter;

/// `full` is the budget of a click.
pub(crate) fn lenses(converter: Converter, full: &Budget) -> Vec<CodeLens> {
    let (analysis, uri) = (converter.analysis, &converter.snapshot.uri);
    let runs: Vec<_> =
        analysis.tests().iter().map(|test| analysis.remembered(&test.word)).collect();
    let mut lenses: Vec<CodeLens> = (analysis.tests().iter().zip(&runs))
        .map(|(test, run)| {
            let range = converter.range(test.span);
            let mut title =
                run.as_ref().map_or("test string".to_owned(), |run| title(analysis, test, run));
            let mut argument = json!({ "uri": uri, "line": range.start.line, "word": test.word });
            if let Some(offer) = run.as_ref().and_then(|run| run.larger_budget(full)) {
                title += &format!(", click for {}", offer.label);
                (argument["timeout"], argument["memory"]) =
                    (offer.timeout.into(), offer.memory.into());
            }
            lens(range, title, RUN_TEST, argument)
        })
        .collect();
    // On the first line, where it is in view and does not compete with a test's own lens.
    if let Some(first) = analysis.syntax().lines().first().filter(|_| !runs.is_empty()) {
        let title = if runs.len() == 1 {
            "run all tests".to_owned()
        } else {
            format!("run all {}", count(runs.len(), "test"))
        };
        lenses.push(lens(converter.range(first.span), title, RUN_ALL_TESTS, json!({ "uri": uri })));
    }
    if let Some(first) = analysis.model().sources.first().filter(|_| analysis.is_runnable()) {
        let title =
            analysis.preview().map_or("shortest words".to_owned(), |words| words.headline());
        // VS Code would draw `$(name)` as an icon.
        let (range, title) = (converter.range(first.left), title.replace("$(", "$ ("));
        lenses.push(lens(range, title, SHORTEST_WORDS, json!({ "uri": uri })));
    }
    lenses.extend(statement::lens(converter));
    lenses
}

fn title(analysis: &Analysis, test: &Test, run: &Run) -> String {
    let mark = match run.verdict() {
        VerdictKind::Unknown => "? ",
        _ if test.is_failed_by(run) => "✗ ",
        _ if slip_in(analysis, test).is_some() => {
            return "test string: ? rejected only for how it is written".to_owned();
        }
        _ if test.expected.is_some() => "✓ ",
        _ => "",
    };
    format!("test string: {mark}{} ({})", run.verdict().name(), run.effort())
}

fn lens(range: Range, title: String, command: &str, argument: Value) -> CodeLens {
    CodeLens {
        range,
        command: Some(Command::new(title, command.to_owned(), Some(vec![argument]))),
        data: None,
    }
}
