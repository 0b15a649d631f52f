//! Takes terminals off left sides.
//!
//! A nonterminal takes the terminal's place in every rule, and turns into it. No rule reads the
//! terminal any more, so those steps may as well come last, and the others are the old derivation.

use std::collections::BTreeMap;

use super::Targets;
use super::cores::{Cores, allows_units};
use crate::convert::Purpose;
use crate::convert::draft::Draft;
use crate::{Family, Grammar, NormalForm, Rule, Symbol};

/// Each slot holds one rule. A new stand-in's rule joins the first target that needs it.
pub(super) fn lift_from_left_sides(
    grammar: &Grammar,
    form: NormalForm,
    targets: &Targets,
    draft: &mut Draft,
    slots: &mut [Vec<Rule>],
) {
    if form.family() != Family::ContextSensitive {
        return;
    }
    let cores = Cores::new(grammar, form, &grammar.rules);
    let mut writers: BTreeMap<Symbol, Vec<&Rule>> = BTreeMap::new();
    for rule in &grammar.rules {
        if let (&[left], &[right]) = (rule.left(), rule.right())
            && grammar.is_nonterminal(left)
        {
            writers.entry(right).or_default().push(rule);
        }
    }
    let mut stand_ins = BTreeMap::new();
    for id in targets.keys() {
        for &terminal in grammar.rule(*id).left().iter().filter(|&&s| grammar.is_terminal(s)) {
            stand_ins.entry(terminal).or_insert_with(|| {
                let writers = writers.get(&terminal).map_or([].as_slice(), Vec::as_slice);
                let old = writers.iter().find(|rule| cores.is_abbreviation(rule));
                // Any other rule `A -> a` becomes a unit rule.
                if writers.len() > usize::from(old.is_some()) && !allows_units(form) {
                    return None;
                }
                Some(old.map(|rule| rule.left()[0]).unwrap_or_else(|| {
                    let new = draft.fresh(Purpose::StandIn(terminal));
                    slots[id.index()].push(Rule::new(vec![new], vec![terminal]));
                    new
                }))
            });
        }
    }
    let stand_in = |symbol: Symbol| stand_ins.get(&symbol).copied().flatten();
    for part in slots.iter_mut().map(|slot| &mut slot[0].parts[0]) {
        let is_own_rule = matches!((&*part.left, &*part.right), (&[left], &[right])
            if stand_in(right) == Some(left));
        for symbol in part.left.iter_mut().chain(&mut part.right).filter(|_| !is_own_rule) {
            *symbol = stand_in(*symbol).unwrap_or(*symbol);
        }
    }
}
