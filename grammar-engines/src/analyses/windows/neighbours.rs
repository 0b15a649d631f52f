//! Which symbols can stand side by side in a sentential form, in a grammar of any kind.
//!
//! The answer errs on the side of "can", so a form with any other pair is never derived. Each part
//! of a rule is taken as a step of its own, and a rule whose contexts can occur as if it applied
//! everywhere. That only adds forms.

use super::WindowSet;
use crate::model::Neighbours;
use crate::support::{Meter, Metered, Positions};
use crate::{Grammar, Rule, Symbol};

pub(in crate::analyses) fn possible(grammar: &Grammar, meter: &Meter) -> Metered<WindowSet> {
    let symbols = grammar.roles.len();
    meter.reserve((symbols + 1).saturating_mul(symbols / 4 + 96))?;
    // Clearing the tables is work too, and an engine whose turn is too short should not start it.
    meter.tick(symbols * (symbols / 64))?;
    let mut pairs = WindowSet::new(symbols, 2);
    let edge = [pairs.edge()];
    pairs.add(&[&edge[..], &grammar.start_form(), &edge].concat(), None);
    let parts = grammar.rules.iter().flat_map(|rule| rule.parts.iter().map(move |it| (rule, it)));
    let (rules, rewrites): (Vec<&Rule>, Vec<_>) =
        parts.map(|(rule, part)| (rule, [&part.left[..], &part.right[..]])).unzip();
    let has_its_contexts = |pairs: &WindowSet, index: usize| {
        let rule = rules[index];
        meter.tick(rule.before.len() + rule.after.len())?;
        Ok(!rule.has_context() || gap(grammar, pairs, rule).is_none())
    };
    pairs.close(&rewrites, has_its_contexts, None, meter)?;
    Ok(pairs)
}

/// The same pairs, as the engines and the checker of certificates take them.
pub(in crate::analyses) fn table(mut pairs: WindowSet) -> Neighbours {
    pairs.tables[super::BEFORE] = Vec::new();
    let row = |first| Positions::of_words(pairs.followers(&[first]));
    Neighbours { after: pairs.symbols().map(row).collect() }
}

/// Two neighbours that a rule needs, in its first left side and its contexts, and no form has.
pub(in crate::analyses) fn gap(
    grammar: &Grammar,
    pairs: &WindowSet,
    rule: &Rule,
) -> Option<(Symbol, Symbol)> {
    let [before, after]: [&[Symbol]; 2] = match grammar.facts().contexts_are_neighbours {
        true => [&rule.before, &rule.after],
        false => [&[], &[]],
    };
    // A context sees the boundary marker at the edge of the form, and on beyond it.
    let seen = |symbol: Symbol| if grammar.is_letter(symbol) { symbol } else { pairs.edge() };
    let pattern = before.iter().chain(rule.left()).chain(after).copied();
    pattern.clone().zip(pattern.skip(1)).find(|&(first, second)| {
        let pair = [first, second].map(seen);
        pair != [pairs.edge(); 2] && !pairs.allow(&pair)
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::{Budget, Class, Production, Role, System};

    /// The same closure, pair by pair.
    fn plain_pairs(grammar: &Grammar) -> HashSet<(Option<Symbol>, Option<Symbol>)> {
        let start = Some(grammar.start_form()[0]);
        let mut pairs = HashSet::from([(None, start), (start, None)]);
        loop {
            let known = pairs.clone();
            for Production { left, right } in grammar.productions() {
                if !left.windows(2).all(|pair| known.contains(&(Some(pair[0]), Some(pair[1])))) {
                    continue;
                }
                let later: Vec<_> = known.iter().filter(|p| p.0 == left.last().copied()).collect();
                for &(before, _) in known.iter().filter(|pair| pair.1 == Some(left[0])) {
                    for &&(_, after) in &later {
                        let inner = right.iter().copied().map(Some);
                        let form: Vec<_> =
                            [before].into_iter().chain(inner).chain([after]).collect();
                        pairs.extend(form.windows(2).map(|pair| (pair[0], pair[1])));
                    }
                }
            }
            if pairs.len() == known.len() {
                return pairs;
            }
        }
    }

    #[test]
    fn alphabets_wider_than_a_machine_word_give_the_plain_closure() {
        const WIDTH: u32 = 200;
        let mut rich = 0;
        for seed in 0..200 {
            let mut random = fastrand::Rng::with_seed(seed);
            let used: Vec<Symbol> = (0..8).map(|_| Symbol(random.u32(..WIDTH))).collect();
            let mut side = |lengths: std::ops::Range<usize>| {
                (0..random.usize(lengths)).map(|_| used[random.usize(..used.len())]).collect()
            };
            let grammar = Grammar {
                roles: vec![Role::Nonterminal; WIDTH as usize],
                rules: (0..14).map(|_| Rule::new(side(1..3), side(0..4))).collect(),
                system: System::Sequential { start: used[0], class: Class::Unrestricted },
            };
            let table = table(possible(&grammar, &Meter::new(&Budget::default())).unwrap());
            let symbols = || (0..WIDTH).map(Symbol).map(Some).chain([None]);
            let all = symbols().flat_map(|first| symbols().map(move |second| (first, second)));
            let found: HashSet<_> = all.filter(|&(a, b)| table.allow(a, b)).collect();
            assert_eq!(found, plain_pairs(&grammar), "seed {seed}");
            rich += usize::from(found.len() > 20);
        }
        assert!(rich > 40, "only {rich} grammars have many pairs");
    }
}
