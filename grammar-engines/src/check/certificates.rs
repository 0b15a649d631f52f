//! Verifies a certificate by induction over steps: it holds at the start, and each rule keeps it.

use std::sync::{Arc, OnceLock};

use super::ledgers::windows_exclude;
use crate::model::{Certificate, Neighbours, unless_too_hard};
use crate::support::{Meter, Metered, Positions};
use crate::{Grammar, Production, Relation, Rule, Symbol};

/// Checks the certificates of one grammar.
#[derive(Default)]
pub(crate) struct CertificateChecker {
    /// Neighbours that have passed, and need no second look for the next word.
    closed: OnceLock<Arc<Neighbours>>,
}

impl CertificateChecker {
    /// Whether the certificate proves that the word, which has no nonterminal, is no member.
    pub(crate) fn accepts(
        &self,
        grammar: &Grammar,
        certificate: &Certificate,
        word: &[Symbol],
        meter: &Meter,
    ) -> Metered<bool> {
        Ok(match *certificate {
            Certificate::Counts { ref weights, relation } => {
                counts_exclude(grammar, weights, relation, word)
            }
            Certificate::Neighbours { ref possible, position } => {
                let has_passed = self.closed.get().is_some_and(|own| Arc::ptr_eq(own, possible));
                if !has_passed && !are_closed(grammar, possible, meter)? {
                    return Ok(false);
                }
                self.closed.get_or_init(|| Arc::clone(possible));
                position <= word.len() && possible.clash_at(word, position)
            }
            Certificate::Endless { ref is_endless } => never_ends(grammar, is_endless),
            Certificate::Windows { ref windows, ref impossible, ref argument } => {
                let check =
                    windows_exclude(grammar, windows, impossible.as_ref(), argument, word, meter);
                unless_too_hard(check)? == Some(true)
            }
        })
    }
}

fn counts_exclude(grammar: &Grammar, weights: &[i64], relation: Relation, word: &[Symbol]) -> bool {
    let gain =
        |from: &[Symbol], to: &[Symbol]| grammar.weigh(weights, to) - grammar.weigh(weights, from);
    let keeps = |rule: &Rule| {
        relation.allows(rule.parts.iter().map(|part| gain(&part.left, &part.right)).sum())
    };
    grammar.facts().counts_add_up
        && weights.len() == grammar.roles.len()
        && relation != Relation::Congruent(0)
        && grammar.rules.iter().all(keeps)
        && !relation.allows(gain(&grammar.start_form(), word))
}

/// Whether the start form has only these neighbours, and no rewrite brings in others.
fn are_closed(grammar: &Grammar, possible: &Neighbours, meter: &Meter) -> Metered<bool> {
    let (after, start) = (&possible.after, grammar.start_form());
    if after.len() != grammar.roles.len() + 1
        || after.iter().any(|row| row.row().last() >= Some(after.len()))
        || start.iter().any(|&symbol| grammar.is_marker(symbol))
        || possible.first_clash(&start).is_some()
    {
        return Ok(false);
    }
    let mut before = vec![Positions::default(); after.len()];
    for (first, seconds) in after.iter().enumerate() {
        for second in seconds.row().iter() {
            meter.tick(2)?;
            before[second].insert(first);
        }
    }
    for Production { left, right } in grammar.productions() {
        meter.tick(left.len() + right.len() + after.len() / 32)?;
        let (earlier, later) =
            (before[left[0].index()].row(), after[left[left.len() - 1].index()].row());
        if earlier.is_empty() || later.is_empty() || !possible.allow_within(left) {
            continue;
        }
        let fits = match right.first().zip(right.last()) {
            Some((first, last)) => {
                earlier.is_subset(before[first.index()].row())
                    && possible.allow_within(right)
                    && later.is_subset(after[last.index()].row())
            }
            None => {
                meter.tick(earlier.iter().count() * (1 + after.len() / 64))?;
                earlier.iter().all(|first| later.is_subset(after[first].row()))
            }
        };
        if !fits {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether the start form holds an endless nonterminal, and each rewrite that takes one leaves one.
fn never_ends(grammar: &Grammar, is_endless: &[bool]) -> bool {
    let holds_one = |symbols: &[Symbol]| {
        symbols
            .iter()
            .any(|&s| grammar.is_nonterminal(s) && is_endless.get(s.index()) == Some(&true))
    };
    holds_one(&grammar.start_form())
        && grammar.productions().all(|part| !holds_one(&part.left) || holds_one(&part.right))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Budget, Class, MultiMode, MultiSystem, Role, Sync, System};

    const A: Symbol = Symbol(0);
    const B: Symbol = Symbol(1);
    const S: Symbol = Symbol(2);
    const X: Symbol = Symbol(3);
    const EDGE: usize = 4;

    /// `S -> a S X b | ε` and `X b -> b`, which give each `a^n b^n`.
    fn grammar() -> Grammar {
        Grammar {
            roles: vec![Role::Terminal, Role::Terminal, Role::Nonterminal, Role::Nonterminal],
            rules: vec![
                Rule::new(vec![S], vec![A, S, X, B]),
                Rule::new(vec![S], vec![]),
                Rule::new(vec![X, B], vec![B]),
            ],
            system: System::Sequential { start: S, class: Class::Unrestricted },
        }
    }

    fn accepts(grammar: &Grammar, certificate: &Certificate, word: &[Symbol]) -> bool {
        let meter = Meter::new(&Budget::default());
        CertificateChecker::default().accepts(grammar, certificate, word, &meter).unwrap()
    }

    #[test]
    fn no_weights_exclude_a_member() {
        let mut against_another = 0;
        for number in 0..5i64.pow(4) {
            let weights: Vec<i64> = (0..4).map(|place| number / 5i64.pow(place) % 5 - 2).collect();
            for relation in
                [Relation::Equal, Relation::AtLeast, Relation::Congruent(2), Relation::Congruent(0)]
            {
                let certificate = Certificate::Counts { weights: weights.clone(), relation };
                for member in [&[][..], &[A, B], &[A, A, B, B]] {
                    assert!(!accepts(&grammar(), &certificate, member), "{weights:?} {relation:?}");
                }
                against_another += usize::from(accepts(&grammar(), &certificate, &[A, A, B]));
            }
        }
        assert!(against_another > 10);
    }

    #[test]
    fn counts_prove_nothing_where_the_word_is_a_part_of_the_form() {
        let system = |mode| {
            let syncs = vec![Sync::Nonterminals(vec![S, X])];
            let system = MultiSystem { starts: vec![S, X], separator: Symbol(4), syncs, mode };
            Grammar {
                roles: [grammar().roles, vec![Role::Marker]].concat(),
                rules: vec![
                    Rule::new(vec![S], vec![A]),
                    Rule { group: 1, ..Rule::new(vec![X], vec![B]) },
                ],
                system: System::Multigenerative(system),
            }
        };
        let one_b = Certificate::Counts { weights: vec![0, 1, 0, 1, 0], relation: Relation::Equal };
        assert!(accepts(&system(MultiMode::Concatenation), &one_b, &[A]));
        assert!(!accepts(&system(MultiMode::First), &one_b, &[A]));
    }

    #[test]
    fn neighbours_that_lack_any_pair_of_the_closure_are_refused() {
        let [a, b, s, x] = [A, B, S, X].map(Symbol::index);
        let closure = [
            (EDGE, s),
            (s, EDGE),
            (EDGE, EDGE),
            (EDGE, a),
            (a, s),
            (s, x),
            (x, b),
            (b, EDGE),
            (a, a),
            (b, x),
            (a, x),
            (s, b),
            (a, b),
            (b, b),
            (EDGE, x),
            (EDGE, b),
            (a, EDGE),
        ];
        let certificate = |left_out: Option<(usize, usize)>, position| {
            let mut after = vec![Positions::default(); EDGE + 1];
            for pair in closure.into_iter().filter(|&pair| Some(pair) != left_out) {
                after[pair.0].insert(pair.1);
            }
            Certificate::Neighbours { possible: Arc::new(Neighbours { after }), position }
        };
        let word = [A, B, A, B];
        let passes =
            [0, 1, 2, 3, 4, 5].map(|at| accepts(&grammar(), &certificate(None, at), &word));
        assert_eq!(passes, [false, false, true, false, false, false]);
        for pair in closure {
            assert!(!accepts(&grammar(), &certificate(Some(pair), 2), &word), "{pair:?}");
        }
    }

    #[test]
    fn only_a_grammar_without_words_has_endless_nonterminals() {
        let passing = |grammar: &Grammar| {
            let sets = (0..16).map(|bits| (0..4).map(|place| bits >> place & 1 == 1).collect());
            sets.map(|is_endless| Certificate::Endless { is_endless })
                .filter(|certificate| accepts(grammar, certificate, &[A]))
                .count()
        };
        let mut grammar = grammar();
        assert_eq!(passing(&grammar), 0);
        grammar.rules.remove(1);
        assert!(passing(&grammar) > 0);
    }
}
