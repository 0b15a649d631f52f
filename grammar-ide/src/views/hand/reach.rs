//! "Is the goal still within reach?"

use std::time::Duration;

use grammar_engines::by_hand::{Move, Reachability, Walk};
use grammar_engines::{Budget, Doubt, Proof, Rule, Symbol, check};
use serde::Serialize;
use web_time::Instant;

use super::moves::{HandMove, Spelling};
use super::{LONGEST_FORM, wording};
use crate::document::runs::{Allowance, Offer, rejection, unknown};
use crate::model::Model;
use crate::text::phrase::{count, grouped};

/// For finding the move that lost the goal. The answer itself is known by then, and is waiting.
const BLAME_TIME: Duration = Duration::from_secs(1);
/// A longer way is not sent.
const LONGEST_WAY: usize = 5000;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Answer {
    /// `yes`, `no` or `unknown`.
    answer: &'static str,
    message: String,
    /// The next move of a way to the goal.
    hint: Option<HandMove>,
    /// All its moves, from the start form on.
    way: Vec<HandMove>,
    /// The most moves that can be kept, with the goal still within reach.
    back_to: Option<usize>,
    offer: Option<Offer>,
}

pub(super) struct Question<'a> {
    pub(super) model: &'a Model,
    pub(super) spelling: &'a Spelling,
    pub(super) start: &'a Walk<'a>,
    pub(super) made: &'a [Move],
    pub(super) goal: &'a [Symbol],
}

impl Answer {
    fn new(answer: &'static str, message: String) -> Self {
        Answer { answer, message, hint: None, way: Vec::new(), back_to: None, offer: None }
    }
}

impl<'a> Question<'a> {
    pub(super) fn answer(&self, known: &[HandMove], budget: &Budget, full: &Budget) -> Answer {
        let (started, here) = (Instant::now(), self.after(self.made));
        let known = self.rest_of(known).map(Reachability::Within);
        let doubt = match known.unwrap_or_else(|| here.reach(self.goal, budget)) {
            Reachability::Within(way) => return self.yes(&here, &way),
            Reachability::Beyond(proof) => {
                let time = budget.time.saturating_sub(started.elapsed()).min(BLAME_TIME);
                return self.no(&here, proof, &Budget { time, ..budget.clone() });
            }
            Reachability::Unknown(doubt) => doubt,
            _ => Doubt::NoEngine,
        };
        let offer = match doubt {
            Doubt::Exhausted(part) => Allowance::of(budget).enlarged(part, full),
            _ => None,
        };
        let why = unknown(self.model, &doubt, budget);
        let message = format!("It is not known whether the goal can be reached from here: {why}.");
        Answer { offer, ..Answer::new("unknown", message) }
    }

    /// As far as the moves are allowed.
    fn after(&self, moves: &[Move]) -> Walk<'a> {
        let mut walk = self.start.clone();
        moves.iter().all(|&chosen| walk.make(chosen));
        walk
    }

    /// What is left of a way that the moves have kept to, if the checker agrees that it is one.
    fn rest_of(&self, way: &[HandMove]) -> Option<Vec<Move>> {
        let way: Vec<Move> =
            way.iter().map(|own| self.spelling.read(own)).collect::<Option<_>>()?;
        let rest = way.strip_prefix(self.made).filter(|rest| !rest.is_empty())?;
        let mut end = self.start.clone();
        let is_way =
            way.iter().all(|&own| end.occurrences().len() <= LONGEST_FORM && end.make(own))
                && end.under_way().is_empty()
                && check(&self.model.grammar, &end.derivation(), self.goal).is_ok();
        is_way.then(|| rest.to_vec())
    }

    fn yes(&self, here: &Walk, rest: &[Move]) -> Answer {
        let whole = [self.made, rest].concat();
        let steps = count(self.after(&whole).steps() - here.steps(), "more step");
        let next = rest.first().map_or(String::new(), |&next| {
            format!(" Next, {}.", wording::advice(self.model, self.spelling, here, next))
        });
        let way = whole.iter().filter(|_| whole.len() <= LONGEST_WAY);
        Answer {
            hint: rest.first().map(|&next| self.spelling.write(next)),
            way: way.map(|&chosen| self.spelling.write(chosen)).collect(),
            ..Answer::new("yes", format!("Yes: there is a way to the goal in {steps}.{next}"))
        }
    }

    fn no(&self, here: &Walk, proof: Option<Proof>, budget: &Budget) -> Answer {
        let message = match self.last_chance(proof.clone(), budget) {
            Some(Err(proof)) => {
                let why = proof.map(|proof| rejection(self.model, self.goal, &proof));
                let why = why.map_or(String::new(), |why| format!(": {why}"));
                format!("No, and no other choice would help. The goal is not in the language{why}.")
            }
            Some(Ok(kept)) => {
                let before = self.after(&self.made[..kept]);
                let slip = wording::choice(self.model, self.spelling, &before, self.made[kept]);
                let message = format!(
                    "No: {}. The goal was lost in step {}, by {slip}.",
                    self.why_not(here, proof),
                    grouped(before.steps() + 1)
                );
                return Answer { back_to: Some(kept), ..Answer::new("no", message) };
            }
            None => format!("No: {}.", self.why_not(here, proof)),
        };
        Answer::new("no", message)
    }

    fn why_not(&self, here: &Walk, proof: Option<Proof>) -> String {
        let (grammar, length) = (&self.model.grammar, here.occurrences().len());
        let only_grows =
            self.model.separator().is_none() && !grammar.rules.iter().any(Rule::contracts);
        match proof {
            _ if here.moves().next().is_none() => {
                "this is not the goal, and no rule applies".to_owned()
            }
            _ if only_grows && length > self.goal.len() => format!(
                "the form has {} and the goal {}, and no rule makes a form shorter",
                count(length, "symbol"),
                self.goal.len()
            ),
            Some(Proof::EmptyLanguage) => "this form leads to no word at all".to_owned(),
            // The other reasons speak of a start symbol.
            Some(
                proof @ (Proof::LongestPrefix { .. } | Proof::Neighbours { .. } | Proof::Counts(_)),
            ) if !self.goal.is_empty() => {
                let why = rejection(self.model, self.goal, &proof);
                format!("from this form on, {}", why.replace("; this one has", "; the goal has"))
            }
            _ => "no way from here leads to the goal".to_owned(),
        }
    }

    /// The most moves after which the goal is within reach, or else why it never was. `None` if the
    /// budget does not tell. `proof` is against all the moves.
    fn last_chance(
        &self,
        mut proof: Option<Proof>,
        budget: &Budget,
    ) -> Option<Result<usize, Option<Proof>>> {
        let (started, mut low, mut lost) = (Instant::now(), 0, self.made.len());
        while low < lost {
            let middle = low.midpoint(lost);
            let left =
                Budget { time: budget.time.saturating_sub(started.elapsed()), ..budget.clone() };
            match self.after(&self.made[..middle]).reach(self.goal, &left) {
                Reachability::Within(_) => low = middle + 1,
                Reachability::Beyond(earlier) => (lost, proof) = (middle, earlier),
                _ => return None,
            }
        }
        Some(lost.checked_sub(1).ok_or(proof))
    }
}
