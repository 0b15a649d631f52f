//! Chooses the diagnostics that are shown as text.

use std::collections::HashMap;

use grammar_ide::phrase::count;
use grammar_ide::{Code, Diagnostic};

use super::input::Source;
use super::output::{self, excerpt, inert};
use super::shells;

/// A cause with more diagnostics than this is a group, of which the first few are shown.
const MOST_OF_A_CAUSE: usize = 5;
const SHOWN_OF_A_GROUP: usize = 3;
/// For one file.
pub(super) const MOST_SHOWN: usize = 30;
/// Beside an answer; `kuroda check` shows the others.
const MOST_WARNINGS: usize = 3;

/// A title without the names and numbers in it.
fn cause(diagnostic: &Diagnostic) -> (Code, String) {
    let wording = diagnostic.title.split('`').step_by(2).flat_map(str::chars);
    (diagnostic.code, wording.filter(|c| c.is_alphabetic()).collect())
}

/// Excerpts in the order of the text, and then a line for each group that was cut short.
pub(super) fn abridged(source: &Source, mut found: Vec<&Diagnostic>) -> Vec<String> {
    // If there is no room for all, errors get it.
    found.sort_by_key(|diagnostic| diagnostic.severity());
    let (mut groups, mut places) = (Vec::<Vec<&Diagnostic>>::new(), HashMap::new());
    for diagnostic in found {
        let place = *places.entry(cause(diagnostic)).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(diagnostic);
    }
    let (mut shown, mut summaries, mut hidden) = (Vec::new(), Vec::new(), 0);
    for group in &groups {
        let wanted = if group.len() > MOST_OF_A_CAUSE { SHOWN_OF_A_GROUP } else { group.len() };
        let (first, rest) = group.split_at(wanted.min(MOST_SHOWN - shown.len()));
        shown.extend_from_slice(first);
        hidden += rest.len();
        if let ([.., example], [next, ..]) = (first, rest) {
            let line = |found: &Diagnostic| source.analysis.lines().line_of(found.span.start) + 1;
            summaries.push(format!(
                "{}: {} like the `{}` on line {}, from line {} on",
                inert(&source.name),
                count(rest.len(), "other"),
                example.code.name(),
                line(example),
                line(next),
            ));
        }
    }
    shown.sort_by_key(|diagnostic| diagnostic.span);
    let total = (hidden > 0).then(|| {
        let hidden = count(hidden, "diagnostic");
        format!("{}: {hidden} not shown; `kuroda check --all` shows all", inert(&source.name))
    });
    shown.iter().map(|found| excerpt(source, found)).chain(summaries).chain(total).collect()
}

pub(super) fn report_remarks(source: &Source) {
    output::some_of(&source.remarks, output::remark);
}

/// Points to `kuroda import`, if that would mend the file.
pub(super) fn report_way_in(source: &Source) {
    if !source.is_imported && source.analysis.pasted_fix().is_some() {
        output::remark(&format!(
            "if this is text in another notation, `kuroda import {}` reads it",
            shells::quoted(&source.name)
        ));
    }
}

/// Shows on standard error what bears on any answer about a file, and returns whether an error
/// leaves it without a meaning.
pub(super) fn report_faults(source: &Source) -> bool {
    let found = source.analysis.diagnostics().iter();
    let errors: Vec<&Diagnostic> = found.filter(|found| found.code.stops_tests()).collect();
    let has_errors = !errors.is_empty();
    report_remarks(source);
    abridged(source, errors).into_iter().for_each(output::note);
    if report_warnings(source, bears_on_every_answer) || has_errors {
        report_way_in(source);
    }
    has_errors
}

/// As [`report_faults`], for a command that gives the errors in its own way.
pub(super) fn report_doubts(source: &Source) {
    report_remarks(source);
    report_warnings(source, bears_on_every_answer);
}

/// Shows the rules that do nothing, after an answer in which a word is missing.
pub(super) fn report_idle_rules(source: &Source) {
    report_warnings(source, |code| {
        matches!(code, Code::UnproductiveSymbol | Code::UnreachableSymbol | Code::DeadRule)
    });
}

fn bears_on_every_answer(code: Code) -> bool {
    code.doubts_reading()
        || matches!(code, Code::UndefinedNonterminal | Code::EmptyLanguage | Code::TerminalLeftSide)
}

/// Returns whether there were any.
fn report_warnings(source: &Source, is_wanted: fn(Code) -> bool) -> bool {
    let found = source.analysis.diagnostics().iter();
    let mut warnings: Vec<&Diagnostic> = found.filter(|found| is_wanted(found.code)).collect();
    // A misreading is the cause of the others.
    warnings.sort_by_key(|found| (!found.code.doubts_reading(), found.code != Code::EmptyLanguage));
    warnings.iter().take(MOST_WARNINGS).for_each(|found| output::note(excerpt(source, found)));
    if warnings.len() > MOST_WARNINGS {
        let rest = count(warnings.len() - MOST_WARNINGS, "more warning");
        output::remark(&format!("{}: `kuroda check` shows {rest}", source.name));
    }
    !warnings.is_empty()
}
