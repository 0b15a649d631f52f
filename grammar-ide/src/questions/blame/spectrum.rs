//! Ranks rules by how well their use goes with a wrong word: Ochiai's coefficient.
//!
//! Beyond context-free grammars, most derivations use most rules. So a rule beside a given
//! neighbour is scored too, which shows a rule that applies where it should not, and a rule that
//! wrote a wrong place of the word goes before one that did not.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use grammar_engines::{
    Budget, Decider, Derivation, Form, Grammar, Occurrence, RuleId, Strategy, Symbol, Verdict,
};
use web_time::Instant;

use super::Suspect;
use super::places::{Gap, births};
use crate::model::Model;
use crate::text::phrase::{cited, count};

const MOST_SUSPECTS: usize = 3;
/// Of the highest score.
const LEAST_SHARE: f64 = 0.7;
/// What a rule loses of its score if it wrote none of the wrong places.
const PLACE_WEIGHT: f64 = 0.2;
const MOST_TIME: Duration = Duration::from_secs(1);
/// Finding a rewrite's neighbours takes a pass over the form.
const MOST_REWRITES: usize = 3000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Anywhere,
    /// `None` is the edge of the form.
    After(Option<Symbol>),
    Before(Option<Symbol>),
}

/// How many derivations of wrong and of right words.
#[derive(Clone, Copy, Default, PartialEq)]
struct Tally {
    wrong: usize,
    right: usize,
}

impl Tally {
    fn add(&mut self, is_wrong: bool) {
        *(if is_wrong { &mut self.wrong } else { &mut self.right }) += 1;
    }

    fn score(self, all: Tally) -> f64 {
        self.wrong as f64 / ((all.wrong * (self.wrong + self.right)) as f64).sqrt()
    }
}

pub(super) fn suspects(
    decider: &Decider,
    model: &Model,
    wrong: &[Vec<Symbol>],
    right: &[Vec<Symbol>],
    budget: &Budget,
) -> Vec<Suspect> {
    let grammar = &model.grammar;
    let (mut all, mut tallies) =
        (Tally::default(), BTreeMap::<RuleId, BTreeMap<Place, Tally>>::new());
    let mut wrong_places = BTreeMap::<RuleId, usize>::new();
    for (words, is_wrong) in [(wrong, true), (right, false)] {
        for (word, derivation) in derivations(decider, words, budget) {
            all.add(is_wrong);
            for (rule, place) in uses(grammar, &derivation) {
                tallies.entry(rule).or_default().entry(place).or_default().add(is_wrong);
            }
            let writers = is_wrong.then(|| wrong_place_writers(grammar, word, &derivation, right));
            writers
                .into_iter()
                .flatten()
                .for_each(|rule| *wrong_places.entry(rule).or_default() += 1);
        }
    }
    let suspect = |(&rule, places): (&RuleId, &BTreeMap<Place, Tally>)| {
        let anywhere = places.get(&Place::Anywhere).filter(|tally| tally.wrong > 0)?;
        let by_score = |a: &(_, &Tally), b: &(_, &Tally)| a.1.score(all).total_cmp(&b.1.score(all));
        let (&place, &there) = places.iter().rev().max_by(by_score)?;
        let written = wrong_places.get(&rule).copied().unwrap_or(0);
        let of_uses = (anywhere.score(all) + there.score(all)) / 2.0;
        let score = of_uses * (1.0 - PLACE_WEIGHT * (1.0 - written as f64 / all.wrong as f64));
        Some(Suspect { rule, score, reason: reason(model, place, there, all, written) })
    };
    let mut ranked: Vec<Suspect> = tallies.iter().filter_map(suspect).collect();
    ranked.sort_by(|a, b| b.score.total_cmp(&a.score));
    // Marking some of many rules that score alike would point at random.
    let unmarked = ranked.get(MOST_SUSPECTS).map_or(0.0, |next| next.score);
    let least = ranked.first().map_or(0.0, |first| first.score * LEAST_SHARE);
    ranked.retain(|own| own.score > unmarked && own.score >= least);
    ranked
}

/// The rules that wrote where a word differs from the nearest right one, or beside what it lacks.
fn wrong_place_writers(
    grammar: &Grammar,
    word: &Vec<Symbol>,
    derivation: &Derivation,
    right: &[Vec<Symbol>],
) -> BTreeSet<RuleId> {
    let births = births(grammar, derivation);
    let nearest = right.iter().min_by_key(|&own| strsim::generic_levenshtein(word, own));
    let Some(Gap { own, .. }) =
        nearest.filter(|_| births.len() == word.len()).map(|own| Gap::between(word, own))
    else {
        return BTreeSet::new();
    };
    match own.is_empty() {
        true => births[own.start.saturating_sub(1)..word.len().min(own.end + 1)]
            .iter()
            .filter_map(|own| own.rule)
            .collect(),
        false => births[own].iter().filter_map(|own| own.origin).collect(),
    }
}

/// Those that are found in half of the time. One thread finds the same ones on every machine.
fn derivations<'a>(
    decider: &Decider,
    words: &'a [Vec<Symbol>],
    budget: &Budget,
) -> Vec<(&'a Vec<Symbol>, Derivation)> {
    let (started, time) = (Instant::now(), budget.time.min(MOST_TIME) / 2);
    let derive = |word: &'a Vec<Symbol>| {
        let budget = Budget { time: time.checked_sub(started.elapsed())? / 2, ..budget.clone() };
        let decision = decider.decide_with(word, Strategy::default().on_one_thread(), &budget);
        let Verdict::Accepted(derivation) = decision.outcome.verdict else { return None };
        (derivation.rewrites().len() <= MOST_REWRITES).then_some((word, derivation))
    };
    words.iter().filter_map(derive).collect()
}

fn uses(grammar: &Grammar, derivation: &Derivation) -> BTreeSet<(RuleId, Place)> {
    let (mut form, mut uses) = (Form::start(grammar), BTreeSet::new());
    // Where nothing but a rule's own nonterminal decides, neighbours are an accident of order.
    let has_context = grammar.productions().any(|part| part.left.len() > 1);
    for &rewrite in derivation.rewrites() {
        uses.insert((rewrite.rule, Place::Anywhere));
        if has_context {
            let symbol = |own: Occurrence| form.symbol(own);
            let before = form.occurrences().take_while(|&own| own != rewrite.at).last();
            let length = grammar.rule(rewrite.rule).left().len();
            let after = form.occurrences().skip_while(|&own| own != rewrite.at).nth(length);
            uses.insert((rewrite.rule, Place::After(before.map(symbol))));
            uses.insert((rewrite.rule, Place::Before(after.map(symbol))));
        }
        if form.apply(rewrite).is_err() {
            break;
        }
    }
    uses
}

fn reason(model: &Model, place: Place, tally: Tally, all: Tally, written: usize) -> String {
    let name = |symbol| cited(&model.names.spell(symbol), 40);
    let place = match place {
        Place::Anywhere => String::new(),
        Place::After(Some(symbol)) => format!(" after {}", name(symbol)),
        Place::Before(Some(symbol)) => format!(" before {}", name(symbol)),
        Place::After(None) => " at the start of the sentential form".to_owned(),
        Place::Before(None) => " at the end of the sentential form".to_owned(),
    };
    let share = |some: usize, all: usize, noun: &str| match (some, all) {
        (1, 1) => format!("the {noun}"),
        (0, _) => format!("no {noun}"),
        (2, 2) => format!("both {noun}s"),
        _ if some == all => format!("all {}", count(all, noun)),
        _ => format!("{some} of {}", count(all, noun)),
    };
    let wrong = share(tally.wrong, all.wrong, "wrong word");
    let uses = match all.right {
        0 => format!("it is used{place} for {wrong}"),
        _ => format!(
            "it is used{place} for {wrong}, and for {}",
            share(tally.right, all.right, "correct word")
        ),
    };
    match written {
        0 => uses,
        _ => format!(
            "{uses}; it produces a symbol at the place where {} from a correct one",
            if all.wrong == 1 { "that word differs" } else { "a wrong word differs" }
        ),
    }
}
