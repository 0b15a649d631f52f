//! What an editor offers to change at a place in the file.

mod forms;
mod pasted;
mod warnings;

pub(crate) use forms::{fix_all, is_at_form_error};
pub(crate) use pasted::pasted_fix;

use grammar_engines::Budget;
use grammar_syntax::Span;
use rustc_hash::FxHashSet;

use crate::document::Document;
use crate::document::runs::{Test, VerdictKind};
use crate::questions::blame::test_failures;
use crate::questions::kept_verification::remembered_difference;
use crate::questions::repairs::remembered_repairs;
use crate::text::{Code, Diagnostic, Edit, Fix};
use forms::{form_fix, with_lost_word};
use pasted::add_pasted_fix;
use warnings::{duplicate_fix, nearest_name_fix};

/// Some fixes cost an analysis each, so a long selection gets them for its beginning only.
const MOST_COMPUTED: usize = 12;

/// A fix, and the diagnostic that it answers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QuickFix {
    /// What it is called, and its edits.
    pub fix: Fix,
    /// The diagnostic that it answers, if it answers one.
    pub diagnostic: Option<Diagnostic>,
    /// Whether it is known to keep the language.
    pub is_safe: bool,
}

impl QuickFix {
    /// Whether an editor may apply it at one key, without showing the others.
    pub fn is_preferred(&self) -> bool {
        self.is_safe || self.fix.title == pasted::TITLE
    }
}

pub(crate) fn quick_fixes(file: &Document, selection: Span, budget: &Budget) -> Vec<QuickFix> {
    let failures: Vec<Diagnostic> =
        test_failures(file).chain(remembered_difference(file)).collect();
    let all = file.diagnostics().iter().chain(&failures);
    let lines = file.lines_at(selection);
    let (touched, beside): (Vec<_>, Vec<_>) =
        all.filter(|it| it.span.meets(lines)).partition(|it| it.span.meets(selection));
    let mut fixes = Vec::new();
    for (index, found) in touched.into_iter().chain(beside).enumerate() {
        let answer = |fix, is_safe| QuickFix { fix, diagnostic: Some(found.clone()), is_safe };
        let with_cost = |fix| {
            if found.code == Code::FormImpliedRule {
                with_lost_word(file, fix, budget)
            } else {
                fix.clone()
            }
        };
        if index < MOST_COMPUTED && is_of_a_right_test(file, found) {
            continue;
        }
        fixes.extend(found.fixes.iter().map(|fix| answer(with_cost(fix), false)));
        match found.code {
            _ if index >= MOST_COMPUTED => {}
            Code::UndefinedNonterminal => {
                fixes.extend(nearest_name_fix(file, found).map(|fix| answer(fix, false)));
            }
            Code::DuplicateRule => {
                fixes.extend(duplicate_fix(file, found).map(|fix| answer(fix, true)));
            }
            code if code.is_form_error() => {
                fixes.extend(form_fix(file, found, budget).map(|fix| answer(fix, true)));
            }
            _ => {}
        }
    }
    // One change, such as a directive, may answer several of them.
    let mut titles = FxHashSet::default();
    fixes.retain(|QuickFix { fix, .. }| {
        titles.insert((fix.title.clone(), fix.edits.first().map(|edit| edit.span)))
    });
    add_pasted_fix(file, selection, &mut fixes);
    let open = file.tests().iter().filter(|t| t.expected.is_none() && t.span.meets(selection));
    let records = open.take(MOST_COMPUTED).filter_map(|test| record_verdict(file, test, budget));
    fixes.extend(records.map(|fix| QuickFix { fix, diagnostic: None, is_safe: false }));
    fixes
}

pub(crate) fn repair_fixes(file: &Document, selection: Span, budget: &Budget) -> Vec<QuickFix> {
    let mut failures = remembered_difference(file).into_iter().chain(test_failures(file));
    let lines = file.lines_at(selection);
    let Some(found) = failures.find(|it| it.span.meets(lines)) else {
        return Vec::new();
    };
    let answer =
        |fix: &Fix| QuickFix { fix: fix.clone(), diagnostic: Some(found.clone()), is_safe: false };
    remembered_repairs(file, budget).iter().map(answer).collect()
}

/// If the `%language` bears out a failed test, reversing the test mends nothing.
fn is_of_a_right_test(file: &Document, found: &Diagnostic) -> bool {
    found.code == Code::TestFailed
        && (file.tests().iter().find(|test| test.span.meets(found.span)))
            .is_some_and(|test| file.stated_expectation(&test.word) == test.expected)
}

/// Turns a `test:` comment into one that expects its verdict.
fn record_verdict(file: &Document, test: &Test, budget: &Budget) -> Option<Fix> {
    let verdict = match file.remembered(&test.word) {
        Some(run) => run.verdict(),
        None => file.run(&test.word, None, budget).verdict(),
    };
    let keyword = match verdict {
        VerdictKind::Accepted => "accept",
        VerdictKind::Rejected => "reject",
        VerdictKind::Unknown => return None,
    };
    let title = format!("Record the verdict: `{keyword}: {}`", test.shown_word(40));
    Some(Fix { title, edits: vec![Edit::replace(test.keyword, keyword)] })
}

pub(crate) trait Meets {
    /// Whether two spans overlap or touch.
    fn meets(self, other: Span) -> bool;
}

impl Meets for Span {
    fn meets(self, other: Span) -> bool {
        self.start <= other.end && other.start <= self.end
    }
}
