//! Each conversion against the brute force, on seeded random grammars.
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
use grammar_engines::convert::{Refusal, convert, mend};
use grammar_engines::{
    Budget, Class, Exhausted, FormCheck, Grammar, LSystem, MultiMode, Role, Rule, RuleId, Symbol,
    System, Unmatched,
};
use oracle::{Word, language};
use random::Dice;
use sketch::{describe, rules, sequential};

fn converted(grammar: &Grammar, form: NormalForm) -> Grammar {
    let result = convert(grammar, form, &Budget::default()).unwrap().grammar;
    result.validate().unwrap();
    let check = FormCheck::new(&result);
    let fits = result.rules.iter().all(|rule| check.rule(form, rule).is_empty());
    assert!(fits && check.system(form).is_empty(), "not {form:?}: {}", describe(grammar));
    result
}

fn grammars(count: u64, make: impl Fn(&mut Dice) -> Grammar) -> impl Iterator<Item = Grammar> {
    (0..count).map(move |seed| make(&mut Dice(Rng::with_seed(seed))))
}

/// The least fixpoint of the rules, which no erasing rule can mislead.
fn context_free_language(grammar: &Grammar, limit: usize) -> BTreeSet<Word> {
    let own = |s: Symbol| grammar.is_terminal(s).then(|| vec![s]).into_iter().collect();
    let mut strings: Vec<BTreeSet<Word>> = grammar.symbols().map(own).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for rule in &grammar.rules {
            let joined = rule.right().iter().fold(BTreeSet::from([vec![]]), |heads, symbol| {
                let tails = &strings[symbol.index()];
                let all =
                    heads.iter().flat_map(|h| tails.iter().map(move |t| [&h[..], t].concat()));
                all.filter(|string| string.len() <= limit).collect()
            });
            joined.into_iter().for_each(|s| changed |= strings[rule.left()[0].index()].insert(s));
        }
    }
    strings.swap_remove(grammar.start_form()[0].index())
}

#[test]
fn context_free_grammars_keep_their_language_in_every_form() {
    let (mut empty, mut with_empty_word) = (0, 0);
    for grammar in grammars(400, |dice| dice.context_free(0)) {
        let words = context_free_language(&grammar, 4);
        empty += usize::from(words.is_empty());
        with_empty_word += usize::from(words.contains(&vec![]));
        for form in [Chomsky, ChomskyStrict, WeakChomsky, Greibach, Kuroda, Penttonen] {
            let after = context_free_language(&converted(&grammar, form), 4);
            assert_eq!(after, words, "{form:?} of {}", describe(&grammar));
        }
    }
    assert!(empty > 10 && with_empty_word > 10, "{empty} and {with_empty_word}");
}

fn assert_kuroda_forms_agree(grammar: &Grammar, limit: usize) -> usize {
    let words = language(grammar, limit);
    for form in [Kuroda, KurodaUnit] {
        let result = converted(grammar, form);
        assert!(matches!(result.system, System::Sequential { class: Class::ContextSensitive, .. }));
        assert_eq!(language(&result, limit), words, "{form:?} of {}", describe(grammar));
    }
    words.len()
}

#[test]
fn noncontracting_grammars_keep_their_language_in_kuroda_form() {
    let sizes = grammars(500, |dice| dice.general(false)).map(|g| assert_kuroda_forms_agree(&g, 4));
    assert!(sizes.filter(|&size| size > 0).count() > 150);
}

#[test]
fn chains_for_long_left_sides_gain_nothing_by_interleaving() {
    for text in [
        // The first symbol of the right side is out before the last of the left side is read.
        "S>ABD ABC>EFG EF>aa D>b G>c",
        "S>ABD ABC>EFG E>a F>a G>a ED>EC BD>BC",
        // Two rules with the same beginning, and two occurrences that overlap.
        "S>ABC S>ABD ABC>abc ABD>bad",
        "S>AAAAA AAA>bAc AAA>Aab A>d",
        "S>ABCD ABCD>DCBA DCB>aab BCD>ccd A>a",
        "S> S>aT S>ab T>aTb T>bb aab>baa",
    ] {
        assert_kuroda_forms_agree(&sequential(rules(text)), 5);
    }
}

#[test]
fn unrestricted_grammars_keep_their_language_in_kuroda_form_with_erasing() {
    let mut erasing = 0;
    for grammar in grammars(150, |dice| dice.general(true)) {
        for form in [Kuroda, KurodaUnit] {
            let result = converted(&grammar, form);
            erasing += usize::from(result.contracting_rules().next().is_some());
            // The two need different room for the same word, so each gets more in turn.
            let words = language(&result, 4);
            assert!(language(&grammar, 4).is_subset(&words), "lost: {}", describe(&grammar));
            let is_covered = (4..=8).any(|room| words.is_subset(&language(&grammar, room)));
            assert!(is_covered, "gained: {}", describe(&grammar));
        }
    }
    assert!(erasing > 100);
}

fn with_long_rule(dice: &mut Dice, shortest: usize) -> Grammar {
    let mut grammar = dice.l_system(1, shortest);
    let extra = grammar.rules[0].right().to_vec();
    grammar.rules.last_mut().unwrap().parts[0].right.extend(extra);
    grammar
}

#[test]
fn propagating_systems_keep_their_language_under_both_settings() {
    let mut nonempty = [0; 2];
    for grammar in grammars(600, |dice| with_long_rule(dice, 1)) {
        let words = language(&grammar, 5);
        let System::Parallel(system) = &grammar.system else { unreachable!() };
        nonempty[usize::from(system.unmatched == Unmatched::Keep)] += usize::from(words.len() > 1);
        for form in [Ep0l, E0l] {
            assert_eq!(language(&converted(&grammar, form), 5), words, "{}", describe(&grammar));
        }
    }
    assert!(nonempty.iter().all(|&count| count > 50), "{nonempty:?}");
}

#[test]
fn erasing_systems_keep_their_language() {
    for grammar in grammars(400, |dice| with_long_rule(dice, 0)) {
        let result = converted(&grammar, E0l);
        let words = language(&grammar, 4);
        assert!(language(&result, 4).is_subset(&words), "gained: {}", describe(&grammar));
        let is_covered = (4..=8).any(|room| words.is_subset(&language(&result, room)));
        assert!(is_covered, "lost: {}", describe(&grammar));
    }
}

#[test]
fn context_free_rules_keep_their_language_on_the_way_to_and_from_an_l_system() {
    for grammar in grammars(200, |dice| dice.context_free(1)) {
        let words = context_free_language(&grammar, 4);
        for form in [Ep0l, E0l] {
            assert_eq!(language(&converted(&grammar, form), 4), words, "{}", describe(&grammar));
        }
        let (axiom, unmatched) = (grammar.start_form(), Unmatched::Keep);
        let system = System::Parallel(LSystem { axiom, tables: 1, unmatched, boundary: None });
        let parallel = Grammar { system, ..grammar };
        let after = context_free_language(&converted(&parallel, Chomsky), 4);
        assert_eq!(after, language(&parallel, 4), "{}", describe(&parallel));
    }
}

fn breaches(grammar: &Grammar, form: NormalForm) -> usize {
    let check = FormCheck::new(grammar);
    grammar.rules.iter().map(|rule| check.rule(form, rule).len()).sum()
}

/// Mends all the rules of each grammar, and one alone. Returns how many grammars got better.
fn assert_mending_is_safe(
    grammars: impl Iterator<Item = Grammar>,
    forms: &[NormalForm],
    language: impl Fn(&Grammar) -> BTreeSet<Word>,
) -> usize {
    let mut improved = 0;
    for (index, grammar) in grammars.enumerate() {
        let (words, form) = (language(&grammar), forms[index % forms.len()]);
        for only in [Some(RuleId((index % grammar.rules.len()) as u32)), None] {
            let wanted = |id, _| only.is_none_or(|only| only == id);
            let after = mend(&grammar, form, wanted, &Budget::default()).unwrap().converted.grammar;
            after.validate().unwrap();
            if after.rules != grammar.rules {
                assert_eq!(language(&after), words, "{form:?} {only:?} {}", describe(&grammar));
            }
            improved += usize::from(breaches(&after, form) < breaches(&grammar, form));
        }
    }
    improved
}

const CONTEXT_FREE_FORMS: [NormalForm; 4] = [Chomsky, ChomskyStrict, WeakChomsky, Greibach];

#[test]
fn mending_keeps_the_language_of_sequential_grammars() {
    let free = grammars(600, |dice| dice.context_free(0));
    let exact = |grammar: &Grammar| context_free_language(grammar, 4);
    assert!(assert_mending_is_safe(free, &CONTEXT_FREE_FORMS, exact) > 500);
    let forms = [Kuroda, KurodaUnit, Penttonen, PenttonenUnit, Chomsky];
    let general = grammars(600, |dice| dice.general(false));
    assert!(assert_mending_is_safe(general, &forms, |grammar| language(grammar, 4)) > 500);
    let with_units = grammars(200, |dice| {
        let mut grammar = dice.kuroda(false);
        let Rule { parts, .. } = grammar.rules.last().unwrap().clone();
        grammar.rules.push(Rule::new(parts[0].left[..1].into(), parts[0].right[..1].into()));
        grammar
    });
    assert!(assert_mending_is_safe(with_units, &[PenttonenUnit], |g| language(g, 4)) > 100);
}

#[test]
fn mending_keeps_the_language_of_contracting_grammars() {
    for grammar in grammars(100, |dice| dice.general(true)) {
        let after = mend(&grammar, KurodaUnit, |_, _| true, &Budget::default()).unwrap();
        let words = language(&after.converted.grammar, 4);
        assert!(language(&grammar, 4).is_subset(&words), "lost: {}", describe(&grammar));
        let is_covered = (4..=8).any(|room| words.is_subset(&language(&grammar, room)));
        assert!(is_covered, "gained: {}", describe(&grammar));
    }
}

#[test]
fn mending_keeps_the_language_of_matrix_grammars_and_systems() {
    let lengthened = |mut grammar: Grammar| {
        let rule = grammar.rules.last_mut().unwrap();
        let extra = rule.parts.last().unwrap().left[0];
        rule.parts[0].right.extend([sketch::symbol('a'), extra]);
        grammar
    };
    let safe = |make: &dyn Fn(&mut Dice) -> Grammar| {
        let all = grammars(240, |dice| lengthened(make(dice)));
        assert_mending_is_safe(all, &CONTEXT_FREE_FORMS, |grammar| language(grammar, 5))
    };
    assert!(safe(&|dice| dice.matrix(1)) > 150);
    assert!(safe(&|dice| dice.cooperating(None, 1)) > 100);
    assert!(safe(&|dice| dice.controlled(1)) > 100);
    assert_eq!(safe(&|dice| dice.multigenerative(MultiMode::Tuple, 2, 1)), 0);
}

#[test]
fn a_swap_is_made_one_sided_only_where_that_is_safe() {
    for (text, form, is_safe) in [
        ("S>AB AB>BA A>a B>b", PenttonenUnit, false),
        ("S>AB S>AA AB>CD A>C C>c D>d B>b", PenttonenUnit, true),
        ("S>AB S>SS AB>CD C>c D>d", Penttonen, true),
        ("S>AB S>AS AB>CD C>c D>d", PenttonenUnit, false),
    ] {
        let grammar = std::iter::once(sequential(rules(text)));
        let improved = assert_mending_is_safe(grammar, &[form], |grammar| language(grammar, 5));
        assert_eq!(improved > 0, is_safe, "{text}");
    }
}

#[test]
fn a_grammar_in_the_form_keeps_its_rules() {
    let grammar = sequential(rules("S>AB AB>BA A>a B>b C>c"));
    assert_eq!(converted(&grammar, Kuroda).rules, grammar.rules);
}

/// Symbol 0 is the start, and the last two are the terminals.
fn numbered(nonterminals: u32, rules: impl Iterator<Item = (u32, Vec<u32>)>) -> Grammar {
    let rule = |(left, right): (u32, Vec<u32>)| {
        Rule::new(vec![Symbol(left)], right.into_iter().map(Symbol).collect())
    };
    Grammar {
        roles: [vec![Role::Nonterminal; nonterminals as usize], vec![Role::Terminal; 2]].concat(),
        rules: rules.map(rule).collect(),
        system: System::Sequential { start: Symbol(0), class: Class::ContextFree },
    }
}

#[test]
fn the_textbook_blow_ups_stay_small() {
    // Substituting the leading nonterminals would give 2^40 rules.
    let ladder = (0..40).flat_map(|n| [(n, vec![n + 1, 41]), (n, vec![n + 1, 42])]);
    let ladder = numbered(41, ladder.chain([(40, vec![41])]));
    assert!(converted(&ladder, Greibach).rules.len() < 200);
    // So would leaving out erasable symbols in every way.
    let optional = (1..=40).flat_map(|n| [(n, vec![41]), (n, vec![])]);
    let optional = numbered(41, optional.chain([(0, (1..=40).collect())]));
    assert!(converted(&optional, Chomsky).rules.len() < 2_000);
    assert!(converted(&optional, Greibach).rules.len() < 50_000);
}

#[test]
fn what_cannot_be_converted_is_refused() {
    let refusal = |grammar: &Grammar, form| convert(grammar, form, &Budget::default()).unwrap_err();
    let swapping = sequential(rules("S>AB AB>BA A>a B>b"));
    assert_eq!(refusal(&swapping, Chomsky), Refusal::NotContextFree(RuleId(1)));
    assert_eq!(refusal(&swapping, Penttonen), Refusal::NotOffered);
    assert_eq!(refusal(&swapping, E0l), Refusal::NotOffered);
    let erasing = sketch::l_system(rules("S>aS S>"), "S", Unmatched::Keep);
    assert_eq!(refusal(&erasing, Ep0l), Refusal::Erasing(Some(RuleId(1))));

    let cycle =
        (0..1000).flat_map(|n| [(n, vec![(n + 1) % 1000]), (n, vec![n, n]), (n, vec![1000])]);
    assert_eq!(refusal(&numbered(1000, cycle), Chomsky), Refusal::TooLarge);

    let budget = Budget::default();
    budget.cancel.cancel();
    let cancelled = convert(&swapping, Kuroda, &budget).unwrap_err();
    assert_eq!(cancelled, Refusal::Exhausted(Exhausted::Cancelled));
}
