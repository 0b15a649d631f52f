//! The rules to pick from, each with its places.

use grammar_engines::Occurrence;
use grammar_engines::by_hand::{Move, Walk};
use grammar_syntax::Span;
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::moves::{HandMove, Spelling};
use super::{cells, wording};
use crate::model::Model;
use crate::views::Step;
use crate::views::steps::with_gaps;
use crate::views::window::{Piece, pieces};

/// In a grammar with more rules, only those that apply are listed.
const MOST_IDLE_RULES: usize = 40;
/// A preview costs as much as its move.
const MOST_PREVIEWS: usize = 400;

#[derive(Debug, Serialize)]
pub(super) struct RuleOption<R> {
    text: String,
    /// Where the rule is written.
    ranges: Vec<R>,
    places: Vec<Place>,
}

#[derive(Debug, Serialize)]
struct Place {
    #[serde(rename = "move")]
    chosen: HandMove,
    /// As in `symbols 3 to 4`.
    label: String,
    /// The positions of the left side.
    symbols: Vec<usize>,
    /// The positions that are rewritten with it, since they leave no choice.
    along: Vec<usize>,
    /// The form that the move gives; empty if there are very many moves.
    result: Vec<Piece>,
}

/// Without a walk, no rule has a place.
pub(super) fn rule_options<R>(
    model: &Model,
    spelling: &Spelling,
    walk: Option<&Walk>,
    locate: impl Fn(Span) -> R,
) -> Vec<RuleOption<R>> {
    let mut places: Vec<Vec<Place>> = model.grammar.rules.iter().map(|_| Vec::new()).collect();
    let mut ending = Vec::new();
    if let Some(walk) = walk {
        let (moves, form): (Vec<Move>, _) = (walk.moves().collect(), walk.form());
        for &chosen in &moves {
            let symbols = wording::positions(walk, chosen);
            let (along, result) = match moves.len() <= MOST_PREVIEWS {
                true => preview(model, walk, chosen, &symbols),
                false => Default::default(),
            };
            let label = wording::place(model, &form, &symbols);
            let list = match chosen {
                Move::Rewrite { rule, .. } => &mut places[rule.index()],
                _ => &mut ending,
            };
            list.push(Place { chosen: spelling.write(chosen), label, symbols, along, result });
        }
    }
    let lists_all = model.grammar.rules.len() <= MOST_IDLE_RULES;
    let rules = model.grammar.numbered_rules().map(|(id, _)| id).zip(places);
    let listed = rules
        .filter(|(id, places)| !spelling.is_repeated(*id) && (lists_all || !places.is_empty()))
        .map(|(id, places)| RuleOption {
            text: spelling.text(id).to_owned(),
            ranges: vec![locate(model.source(id).span)],
            places,
        });
    let end = RuleOption { text: "End the turn".to_owned(), ranges: Vec::new(), places: ending };
    listed.chain((!end.places.is_empty()).then_some(end)).collect()
}

fn preview(model: &Model, walk: &Walk, chosen: Move, own: &[usize]) -> (Vec<usize>, Vec<Piece>) {
    let mut next = walk.clone();
    if own.is_empty() || !next.make(chosen) {
        return Default::default();
    }
    let staying: FxHashSet<Occurrence> = next.occurrences().collect();
    // What the step under way has written may get other numbers when it ends.
    let settled = if walk.under_way().is_empty() { Occurrence(u32::MAX) } else { walk.newest() };
    let along = (walk.occurrences().enumerate())
        .filter(|(position, at)| *at < settled && !staying.contains(at) && !own.contains(position))
        .map(|(position, _)| position);
    let step = Step { number: 0, cells: with_gaps(model, &cells(&next)), rules: Vec::new() };
    (along.collect(), pieces(model, &step))
}
