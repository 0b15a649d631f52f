//! The edits that could mend a counterexample.

use grammar_engines::explore::Word;
use grammar_engines::{Rule, RuleId, Symbol};
use rustc_hash::FxHashSet;

use super::LONGEST_SCREENED;
use super::changes::{Change, changes_of};
use super::lost_rules::{Gap, short_rules};
use crate::model::Model;
use crate::questions::comparer::{Counterexample, Problem};

/// The edits of a large grammar are never all tried, so they are not all made.
const MOST_CHANGES: usize = 30_000;

/// Edits of the rules, rules that close the gap to a missing word, and any short rules.
pub(super) fn candidates(model: &Model, word: &Word, found: &Counterexample) -> [Vec<Change>; 3] {
    let grammar = &model.grammar;
    let symbols: Vec<Symbol> = grammar
        .symbols()
        .filter(|&it| grammar.is_terminal(it) || grammar.is_nonterminal(it))
        .collect();
    // An extra word stays as long as the rules of its derivation do.
    let used: Option<FxHashSet<RuleId>> =
        found.derivation.as_ref().map(|it| it.rewrites().iter().map(|it| it.rule).collect());
    let is_monotone = !model.kind.is_l_system() && !model.kind.has_components();
    let rules = grammar.numbered_rules().map(|(id, _)| id);
    let rules =
        rules.filter(|id| !is_monotone || used.as_ref().is_none_or(|used| used.contains(id)));
    let mut seen = FxHashSet::default();
    let edits = rules.flat_map(|id| changes_of(model, id, &symbols)).take(MOST_CHANGES);
    let mut edits: Vec<Change> = edits.filter(|change| seen.insert(change.clone())).collect();
    edits.sort_by_cached_key(|change| change.rarity(model));
    let added = |rules: Vec<Rule>| rules.into_iter().map(Change::Add).collect::<Vec<_>>();
    if found.problem == Problem::Extra && is_monotone {
        return [edits, Vec::new(), Vec::new()];
    }
    if !model.kind.is_chomsky() || word.len() > LONGEST_SCREENED {
        let lefts = symbols
            .chunks(1)
            .filter(|it| model.kind.is_l_system() || grammar.is_nonterminal(it[0]));
        let rules = short_rules(&lefts.collect::<Vec<_>>(), &symbols);
        let in_groups = rules
            .iter()
            .flat_map(|rule| (0..model.groups.len()).map(|group| Rule { group, ..rule.clone() }));
        return [edits, Vec::new(), added(in_groups.take(MOST_CHANGES).collect())];
    }
    edits.retain(|change| !matches!(change, Change::Drop(_)));
    let gap = Gap::new(grammar, word);
    let bridges = added(gap.bridges());
    let known: FxHashSet<&Change> = bridges.iter().collect();
    let mut guesses = added(short_rules(&Vec::from_iter(gap.lefts(2)), &symbols));
    guesses.retain(|change| !known.contains(change));
    [edits, bridges, guesses]
}
