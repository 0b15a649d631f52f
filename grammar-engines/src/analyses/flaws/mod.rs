//! The parts of a grammar that do nothing, found in linear time.
//!
//! Most of these questions are undecidable beyond context-free grammars, so each answer comes from
//! an over-estimate of what derivations can do: a flaw may be missed, but is never made up.

mod productive;
mod reachable;

use rustc_hash::FxHashMap;

use crate::kinds::Kind;
use crate::{Grammar, RuleId, Symbol, Sync};

/// The rules and symbols of a grammar that add nothing to its language.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Flaws {
    /// The rules that no derivation from the start applies, whether or not it ends in a word.
    pub dead_rules: Vec<(RuleId, Obstacle)>,
    /// Nonterminals with rules that apply, though no form that holds one leads to a word. Left out
    /// are those that are only held up by a symbol with no live rule, or by a deliberate trap.
    pub unproductive: Vec<Symbol>,
    /// A symbol of the start form that leads to no word. If there is one, the language is empty.
    pub hopeless_start: Option<Symbol>,
    /// Each rule that repeats an earlier one, and that one.
    pub duplicates: Vec<(RuleId, RuleId)>,
}

/// Why a rule never applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// No form holds this symbol.
    Absent(Symbol),
    /// No form has the first symbol directly before the second.
    Apart(Symbol, Symbol),
    /// No synchronisation that can be used allows the rule.
    Unsynchronised,
}

impl Flaws {
    /// A malformed grammar has no meaning, and so none of these flaws.
    pub fn of(grammar: &Grammar) -> Self {
        if grammar.validate().is_err() {
            return Flaws::default();
        }
        let obstacles = reachable::obstacles(grammar);
        let (unproductive, hopeless_start) = productive::search(grammar, &obstacles);
        let dead = (0..).map(RuleId).zip(obstacles);
        Flaws {
            dead_rules: dead.filter_map(|(id, obstacle)| Some((id, obstacle?))).collect(),
            unproductive,
            hopeless_start,
            duplicates: duplicates(grammar),
        }
    }
}

/// Equal rules differ if they are in different tables or components, or synchronised differently.
fn duplicates(grammar: &Grammar) -> Vec<(RuleId, RuleId)> {
    let mut syncs_of = vec![Vec::new(); grammar.rules.len()];
    if let Kind::Multigenerative(system) = grammar.kind() {
        for (index, sync) in system.syncs.iter().enumerate() {
            let Sync::Rules(labels) = sync else { continue };
            for id in labels.iter().flatten() {
                syncs_of.get_mut(id.index()).into_iter().for_each(|syncs| syncs.push(index));
            }
        }
    }
    let mut firsts = FxHashMap::with_capacity_and_hasher(grammar.rules.len(), Default::default());
    (grammar.numbered_rules())
        .map(|(id, rule)| (id, *firsts.entry((rule, &syncs_of[id.index()])).or_insert(id)))
        .filter(|(id, first)| id != first)
        .collect()
}
