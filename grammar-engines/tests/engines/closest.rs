//! The closest derivation, against the brute force's own steps.

use fastrand::Rng;
use grammar_engines::explore::closest;
use grammar_engines::{Budget, Decider, Grammar, MultiMode, Symbol};

use crate::oracle;
use crate::random::{Dice, scale};
use crate::sketch::{describe, spell};

#[test]
fn its_steps_are_legal_and_a_dead_end_has_none() {
    let kinds: [fn(&mut Dice) -> Grammar; 9] = [
        |dice| dice.context_free(1),
        |dice| dice.general(false),
        |dice| dice.general(true),
        |dice| dice.scattered(1..=3, 1),
        |dice| dice.matrix(1),
        |dice| dice.l_system(2, 1),
        |dice| dice.interactive(1),
        |dice| dice.multigenerative(MultiMode::Concatenation, 2, 1),
        |dice| dice.cooperating(None, 1),
    ];
    let (mut found, mut dead_ends) = (0, 0);
    for (make, seed) in
        kinds.iter().flat_map(|make| (0..10 * scale()).map(move |seed| (make, seed)))
    {
        let dice = &mut Dice(Rng::with_seed(seed));
        let grammar = make(dice);
        let word: Vec<Symbol> = (0..dice.0.usize(..5)).map(|_| Symbol(dice.0.u32(..2))).collect();
        let decider = Decider::new(grammar.clone()).unwrap();
        let Some(closest) = closest(&decider, &word, &Budget::default()) else { continue };
        let context = format!("'{}' in {}", spell(&word), describe(&grammar));
        let forms = Vec::from_iter(closest.derivation.forms(&grammar));
        for pair in forms.windows(2) {
            let limit = pair[0].len().max(pair[1].len()) + 2;
            assert!(oracle::steps(&grammar, &pair[0], limit).contains(&pair[1]), "{context}");
        }
        assert!(forms.last() == Some(&closest.form) && closest.form != word, "{context}");
        if closest.next_steps.is_empty() && closest.is_exhaustive {
            let mut next = oracle::steps(&grammar, &closest.form, closest.form.len() + 6);
            // An L-system may keep every symbol, which is no step.
            next.remove(&closest.form);
            assert!(next.is_empty(), "{context}");
            dead_ends += 1;
        }
        found += 1;
    }
    assert!(found > 40 && dead_ends > 10, "{found}, {dead_ends}");
}
