//! A second check of derivations, by the brute force's definitions and not by the product's.

use std::collections::{BTreeSet, HashMap};

use grammar_engines::{
    Comparison, Count, Derivation, Grammar, LSystem, Rewrite, Rule, Symbol, System,
};

use crate::oracle::{self, Word};

/// The length of the longest form after any rewrite. Erasing rules can hide it inside a turn.
fn width(grammar: &Grammar, derivation: &Derivation) -> usize {
    let start = grammar.start_form().len();
    let lengths = derivation.rewrites().iter().scan(start, |length, rewrite| {
        let part = &grammar.rule(rewrite.rule).parts[rewrite.part as usize];
        *length = *length + part.right.len() - part.left.len();
        Some(*length)
    });
    lengths.fold(start, usize::max)
}

/// Whether the brute force, with this limit on forms, must have met the derivation.
pub(crate) fn is_within(grammar: &Grammar, derivation: &Derivation, limit: usize) -> bool {
    width(grammar, derivation) <= limit
        && derivation.steps().all(|step| step.len() <= oracle::MOST_REWRITES)
}

pub(crate) fn derives(grammar: &Grammar, derivation: &Derivation, word: &Word) -> bool {
    if matches!(grammar.system, System::Controlled { .. }) {
        return controlled_result(grammar, derivation).as_ref() == Some(word);
    }
    let forms: Vec<Word> = derivation.forms(grammar).collect();
    let limit = forms.iter().map(Vec::len).max().unwrap();
    let follows = |pair: &[Word]| match &grammar.system {
        System::Parallel(system) => is_parallel_step(grammar, system, &pair[0], &pair[1]),
        // A turn that is too wide to list mostly has a narrower one with the same ends.
        System::Cooperating(_) => (limit..=width(grammar, derivation))
            .any(|limit| oracle::steps(grammar, &pair[0], limit).contains(&pair[1])),
        _ => oracle::steps(grammar, &pair[0], limit).contains(&pair[1]),
    };
    let last = &forms[forms.len() - 1];
    forms[0] == grammar.start_form()
        && forms.windows(2).all(follows)
        && !last.iter().any(|&symbol| grammar.is_nonterminal(symbol))
        && oracle::words_of(grammar, last.clone()).contains(word)
}

/// Listing the steps of a long parallel form would take too long.
fn is_parallel_step(grammar: &Grammar, system: &LSystem, from: &Word, to: &Word) -> bool {
    (0..system.tables).any(|table| {
        let mut rests: BTreeSet<&[Symbol]> = BTreeSet::from([&to[..]]);
        for rights in oracle::images(grammar, system, table, from) {
            let pairs =
                rests.iter().flat_map(|&rest| rights.iter().map(move |right| (rest, right)));
            rests = pairs.filter_map(|(rest, right)| rest.strip_prefix(&right[..])).collect();
        }
        rests.iter().any(|rest| rest.is_empty())
    })
}

/// Symbols, each with the number of its occurrence.
type Tape = Vec<(usize, Symbol)>;

/// The last form, if each step is a control rule or a whole call, and every call meets its bound.
fn controlled_result(grammar: &Grammar, derivation: &Derivation) -> Option<Word> {
    let (mut tape, mut next): (Tape, usize) = (vec![(0, grammar.start_form()[0])], 1);
    // Returns the first occurrence of the right side.
    let mut apply = |tape: &mut Tape, rewrite: &Rewrite| {
        let (rule, first) = (grammar.rule(rewrite.rule), next);
        let at = tape.iter().position(|&cell| cell == (rewrite.at.index(), rule.left()[0]))?;
        tape.splice(at..=at, (first..).zip(rule.right().iter().copied()));
        next += rule.right().len();
        Some(first)
    };
    let mut control_rules: Vec<(&Rule, usize)> = Vec::new();
    let mut counts = HashMap::new();
    for step in derivation.steps() {
        let rule = grammar.rule(step[0].rule);
        if rule.group == 0 && step.len() == 1 {
            control_rules.push((rule, apply(&mut tape, &step[0])?));
            continue;
        }
        let at = tape.iter().position(|cell| cell.0 == step[0].at.index())?;
        let mut call = vec![tape[at]];
        for rewrite in step {
            (rule.group > 0 && grammar.rule(rewrite.rule).group == rule.group).then_some(())?;
            apply(&mut call, rewrite)?;
        }
        call.iter().all(|&(_, symbol)| grammar.is_terminal(symbol)).then_some(())?;
        counts.insert(tape[at].0, step.len());
        tape.splice(at..=at, call);
    }
    for (rule, first) in control_rules {
        let count_of = |index: usize| counts.get(&(first + rule.calls[index].position)).copied();
        for (index, call) in rule.calls.iter().enumerate() {
            let count = count_of(index)?;
            let Some((comparison, bound)) = call.bound else { continue };
            let bound = match bound {
                Count::Number(number) => number,
                Count::OfCall(earlier) => count_of(earlier)?,
            };
            let holds = match comparison {
                Comparison::Exactly => count == bound,
                Comparison::AtMost => count <= bound,
                Comparison::AtLeast => count >= bound,
            };
            holds.then_some(())?;
        }
    }
    Some(tape.into_iter().map(|(_, symbol)| symbol).collect())
}
