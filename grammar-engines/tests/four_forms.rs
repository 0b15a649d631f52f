//! The conversions to 2-limited, EP0L and Penttonen form against the brute force, on seeded random
//! grammars.
#![allow(clippy::unwrap_used)]

#[allow(dead_code)]
#[path = "engines/oracle.rs"]
mod oracle;
#[allow(dead_code)]
#[path = "engines/random.rs"]
mod random;
#[allow(dead_code)]
#[path = "engines/sketch.rs"]
mod sketch;

use std::collections::BTreeSet;

use fastrand::Rng;
use grammar_engines::NormalForm::{self, *};
use grammar_engines::convert::{Conversion, Job, Leave, Refusal, Step, convert_with};
use grammar_engines::{Budget, Class, FormCheck, Grammar, RuleId, Symbol, System, Unmatched};
use oracle::{Word, language, steps};
use random::{Dice, scale};
use sketch::{describe, rule, rules, scattered, sequential};

fn any_leave() -> Leave {
    let mut leave = Leave::default();
    (leave.to_erase, leave.to_lose_empty_word) = (true, true);
    leave
}

fn converted(grammar: &Grammar, form: NormalForm, leave: Leave) -> Conversion {
    let conversion = convert_with(grammar, form, leave, &Budget::default()).unwrap();
    let result = &conversion.converted.grammar;
    result.validate().unwrap();
    let check = FormCheck::new(result);
    let fits = result.rules.iter().all(|rule| check.rule(form, rule).is_empty());
    assert!(fits && check.system(form).is_empty(), "not {form:?}: {}", describe(grammar));
    assert_eq!(conversion.traces.len(), result.rules.len());
    conversion
}

fn has_step(conversion: &Conversion, step: Step) -> bool {
    conversion.traces.iter().any(|trace| trace.steps().any(|own| own == step))
}

fn dice(count: u64) -> impl Iterator<Item = Dice> {
    (0..count * scale()).map(|seed| Dice(Rng::with_seed(seed)))
}

#[test]
fn propagating_scattered_grammars_keep_their_language_in_two_limited_form() {
    let written = [
        "S>ABC A>aA,B>bB,C>cC A>a,B>b,C>c",
        "S>AAA A>aA,A>aA,A>aA A>bA,A>bA,A>bA A>a,A>a,A>a",
        // Writing the first part early would give `abc`.
        "S>ABD A>E,B>b,C>c E>a,D>C",
        "S>A A>a A>SbS",
        "S>ABAB A>a,B>b,A>b,B>a",
    ];
    let random = dice(300).map(|mut dice| {
        let mut grammar = dice.scattered(1..=4, 1);
        grammar.rules.push(rule(["S>ABA", "A>aBb", "S>AABB", "B>S"][dice.0.usize(..4)]));
        grammar
    });
    let mut long_rule_matters = 0;
    for grammar in written.into_iter().map(|text| scattered(rules(text))).chain(random) {
        let words = language(&grammar, 6);
        let result = converted(&grammar, TwoLimited, Leave::default()).converted.grammar;
        assert_eq!(language(&result, 6), words, "{}", describe(&grammar));
        let mut short = grammar.clone();
        short.rules.retain(|rule| rule.parts.len() < 3);
        long_rule_matters += usize::from(language(&short, 6) != words);
    }
    assert!(long_rule_matters > 30, "{long_rule_matters}");
}

/// What forms of up to `room` symbols lead to, among the words of up to `longest`.
fn short_words(grammar: &Grammar, longest: usize, room: usize) -> BTreeSet<Word> {
    language(grammar, room).into_iter().filter(|word| (1..=longest).contains(&word.len())).collect()
}

#[test]
fn context_free_grammars_lose_only_the_empty_word_in_two_limited_form() {
    for grammar in dice(150).map(|mut dice| dice.context_free(0)) {
        let words = language(&converted(&grammar, Chomsky, Leave::default()).converted.grammar, 4);
        let refusal =
            convert_with(&grammar, TwoLimited, Leave::default(), &Budget::default()).err();
        assert_eq!(matches!(refusal, Some(Refusal::Erasing(Some(_)))), words.contains(&vec![]));
        let result = converted(&grammar, TwoLimited, any_leave()).converted.grammar;
        assert!(
            language(&result, 4).iter().eq(words.iter().filter(|word| !word.is_empty())),
            "{}",
            describe(&grammar)
        );
    }
}

#[test]
fn erasing_systems_keep_all_but_the_empty_word_in_ep0l_form() {
    let written = [
        // Erasing takes two steps, in which `a` doubles twice.
        sketch::l_system(rules("S>aB a>aa B>C C>"), "S", Unmatched::Block),
        // `b` must not start to be copied.
        sketch::l_system(rules("S>ab b>"), "S", Unmatched::Keep),
        sketch::l_system(rules("S>a"), "", Unmatched::Keep),
    ];
    let (mut counting, mut with_empty_word) = (0, 0);
    for grammar in written.into_iter().chain(dice(400).map(|mut dice| dice.l_system(1, 0))) {
        let conversion = converted(&grammar, Ep0l, any_leave());
        // It propagates, so this is exact. The old system may need more room.
        let words = short_words(&conversion.converted.grammar, 3, 3);
        assert!(short_words(&grammar, 3, 6).is_subset(&words), "lost: {}", describe(&grammar));
        let is_covered = (4..=10).any(|room| words.is_subset(&short_words(&grammar, 3, room)));
        assert!(is_covered, "gained: {}", describe(&grammar));
        let is_refused =
            convert_with(&grammar, Ep0l, Leave::default(), &Budget::default()).is_err();
        assert_eq!(is_refused, language(&grammar, 8).contains(&vec![]), "{}", describe(&grammar));
        counting += usize::from(has_step(&conversion, Step::Countdown));
        with_empty_word += usize::from(is_refused);
    }
    assert!(counting > 60 && with_empty_word > 30, "{counting} and {with_empty_word}");
}

fn with_left_contexts(dice: &mut Dice) -> Grammar {
    let mut grammar = dice.context_free(1);
    for _ in 0..dice.0.usize(2..6) {
        let mut string = |letters: &str, lengths| -> String {
            (0..dice.0.usize(lengths))
                .map(|_| char::from(dice.0.choice(letters.bytes()).unwrap()))
                .collect()
        };
        let (context, rewritten) = (string("SAABBab", 1..3), string("AABBa", 1..2));
        grammar
            .rules
            .push(rule(&format!("{context}{rewritten}>{context}{}", string("ABCab", 1..3))));
    }
    grammar.rules.extend(rules(["S>AB A>B", "C>A S>ABA", "C>b S>CB", "S>aAB"][dice.0.usize(..4)]));
    sequential(grammar.rules)
}

#[test]
fn left_contexts_need_no_erasing_in_penttonen_form() {
    let written = [
        // The first symbol is a context, changes, and is a context again.
        "S>AB AB>AC A>D DC>Db D>a",
        "S> S>aAB aAB>aAbb aA>ac",
    ];
    let (mut marking, mut guessing, mut nonempty) = (0, 0, 0);
    let random = dice(250).map(|mut dice| with_left_contexts(&mut dice));
    for grammar in written.into_iter().map(|text| sequential(rules(text))).chain(random) {
        let words = language(&grammar, 4);
        nonempty += usize::from(words.len() > 1);
        for form in [PenttonenUnit, Penttonen] {
            let conversion = converted(&grammar, form, Leave::default());
            let result = &conversion.converted.grammar;
            assert!(matches!(
                result.system,
                System::Sequential { class: Class::ContextSensitive, .. }
            ));
            assert_eq!(language(result, 4), words, "{form:?} of {}", describe(&grammar));
            marking += usize::from(has_step(&conversion, Step::MarkContext));
            guessing += usize::from(has_step(&conversion, Step::FirstPair));
        }
    }
    assert!(marking > 100 && guessing > 50 && nonempty > 150, "{marking}, {guessing}, {nonempty}");
}

/// The words that a result with signals derives with at most so many cells and signals, and one
/// blank at a time. Those that stand for no old symbol would otherwise fill any room.
fn signalled_words(conversion: &Conversion, cells: usize, signals: usize) -> BTreeSet<Word> {
    let grammar = &conversion.converted.grammar;
    let first_new = grammar.roles.len() - conversion.jobs.len();
    let job = |symbol: Symbol| conversion.jobs[symbol.index().checked_sub(first_new)?];
    let is_cell = |&&s: &&Symbol| {
        grammar.is_terminal(s) || matches!(job(s), Some(Job::Cell(..) | Job::Demand(..)))
    };
    let is_receiver = |&&s: &&Symbol| matches!(job(s), Some(Job::Receiver(_)));
    let erased: Vec<Symbol> = grammar
        .rules
        .iter()
        .filter(|rule| rule.right().is_empty())
        .map(|rule| rule.left()[0])
        .collect();
    let is_blank = |&&s: &&Symbol| job(s).is_none() && erased.contains(&s);
    let (mut open, mut seen) = (vec![grammar.start_form()], BTreeSet::new());
    while let Some(form) = open.pop() {
        let fits = |form: &Word| {
            form.iter().filter(is_cell).count() <= cells
                && form.iter().filter(is_receiver).count() <= signals
                && form.iter().filter(is_blank).count() <= 1
        };
        let next = steps(grammar, &form, usize::MAX).into_iter();
        open.extend(next.filter(|form| fits(form) && seen.insert(form.clone())));
    }
    seen.into_iter().filter(|form| form.iter().all(|&s| grammar.is_terminal(s))).collect()
}

#[test]
fn any_grammar_has_a_penttonen_form_with_erasing_rules() {
    let written =
        ["S>AB AB>BA A>a B>b", "S>ABC AB>BA BC>CB A>a B>b C>", "S>AB AB>a", "S> S>AB AB>Ba B>b"];
    let random = dice(40).map(|mut dice| {
        let mut grammar = dice.kuroda(false);
        grammar.rules.extend(dice.0.bool().then(|| rule("C>")));
        sequential(grammar.rules)
    });
    let mut swap_matters = 0;
    for grammar in written.into_iter().map(|text| sequential(rules(text))).chain(random) {
        if convert_with(&grammar, Penttonen, Leave::default(), &Budget::default()).is_ok() {
            continue;
        }
        let (conversion, words) =
            (converted(&grammar, Penttonen, any_leave()), language(&grammar, 3));
        let found = (2..=6).map(|signals| signalled_words(&conversion, 3, signals)).find(|found| {
            assert!(found.is_subset(&words), "gained: {}", describe(&grammar));
            *found == words
        });
        assert!(found.is_some(), "lost: {}", describe(&grammar));
        let mut one_sided = grammar.clone();
        one_sided
            .rules
            .retain(|rule| rule.left().len() == 1 || rule.right().first() == rule.left().first());
        swap_matters += usize::from(language(&one_sided, 3) != words);
    }
    assert!(swap_matters > 10, "{swap_matters}");
}

#[test]
fn a_refusal_names_the_rule_in_the_way() {
    let refusal =
        |grammar, form, leave| convert_with(&grammar, form, leave, &Budget::default()).unwrap_err();
    let none = Leave::default();
    assert_eq!(
        refusal(sequential(rules("S>AB aB>ab AB>BA")), Penttonen, none),
        Refusal::Context(RuleId(2))
    );
    assert_eq!(
        refusal(sequential(rules("S>aAB aAB>aA")), PenttonenUnit, none),
        Refusal::Context(RuleId(1))
    );
    assert_eq!(
        refusal(scattered(rules("S>AB A>a,B>")), TwoLimited, any_leave()),
        Refusal::Erasing(Some(RuleId(1)))
    );
}
