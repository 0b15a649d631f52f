//! The plain search: what one would write from the definitions in an hour.

// The tests' brute force.
#[path = "../../grammar-engines/tests/engines/oracle.rs"]
mod oracle;

use std::collections::{HashSet, VecDeque};
use std::time::Duration;

use grammar_engines::{Budget, Grammar, Production, Symbol, System};
use grammar_ide::Analysis;

pub(crate) use oracle::steps;

/// The terminals of a test string.
pub(crate) fn split(analysis: &Analysis, word: &str) -> Option<Vec<Symbol>> {
    let no_time = Budget { time: Duration::ZERO, ..Budget::default() };
    analysis.run(word, Some(grammar_ide::Engine::Counting), &no_time).word
}

/// The brute force follows a controlled system's calls only for a few rewrites.
pub(crate) fn applies_to(grammar: &Grammar) -> bool {
    !matches!(grammar.system, System::Controlled { .. })
}

/// Backwards from the word where the rules can be reversed, and otherwise forwards. Under erasing
/// rules it goes forwards breadth first, and may never end.
pub(crate) fn is_member(grammar: &Grammar, word: Vec<Symbol>) -> bool {
    let is_chomsky = matches!(grammar.system, System::Sequential { .. });
    if is_chomsky && grammar.contracting_rules().next().is_some() {
        let mut seen = HashSet::from([grammar.start_form()]);
        let mut open = VecDeque::from([grammar.start_form()]);
        while let Some(form) = open.pop_front().filter(|_| !seen.contains(&word)) {
            let later = steps(grammar, &form, usize::MAX).into_iter();
            open.extend(later.filter(|form| seen.insert(form.clone())));
        }
        return seen.contains(&word);
    }
    if !matches!(grammar.system, System::Sequential { .. } | System::Scattered { .. }) {
        let separators = grammar.start_form().len();
        return oracle::language(grammar, word.len() + separators).contains(&word);
    }
    let mut seen = HashSet::from([word.clone()]);
    let mut open = vec![word];
    while let Some(form) = open.pop() {
        if form == grammar.start_form() {
            return true;
        }
        let earlier = grammar.rules.iter().flat_map(|rule| reductions(&form, &rule.parts));
        open.extend(earlier.filter(|form| seen.insert(form.clone())));
    }
    false
}

fn reductions(form: &[Symbol], parts: &[Production]) -> Vec<Vec<Symbol>> {
    let Some((first, rest)) = parts.split_first() else { return vec![form.to_vec()] };
    let places = (0..form.len()).filter(|&at| form[at..].starts_with(&first.right));
    let reduce = |at: usize| {
        let tails = reductions(&form[at + first.right.len()..], rest).into_iter();
        tails.map(move |tail| [&form[..at], &first.left, &tail].concat())
    };
    places.flat_map(reduce).collect()
}
