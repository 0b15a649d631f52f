//! Two grammars side by side, for an editor: a word that tells them apart, or how far they agree.

use std::time::Duration;

use grammar_engines::{Budget, Exhausted, Symbol};
use serde::Serialize;

use super::window::{Piece, pieces};
use super::{MOST_STEPS, Steps};
use crate::document::runs::{Allowance, Offer, VerdictKind, foreign};
use crate::document::{Analysis, Document, Unexplorable};
use crate::model::Dictionary;
use crate::questions::comparer::{Comparison, compare_with_tests};
use crate::questions::explore::{Coverage, Search};
use crate::text::phrase::{abridged, count, grouped, quoted};

/// There is no last length, so the search always takes its time. A click deserves a prompt answer.
const FIRST_TIME: Duration = Duration::from_secs(2);
/// Where words are few, lengths go by quickly, and nobody needs more of them.
const LENGTHS_A_SECOND: f64 = 25.0;

/// Serialises as the result of `kuroda.compare`.
#[derive(Debug, Serialize)]
pub struct ComparisonView {
    /// `different`, `same` or `unknown`.
    verdict: &'static str,
    title: String,
    message: String,
    /// A test string for the first grammar's file.
    word: Option<String>,
    /// What each grammar makes of the word.
    sides: Vec<Side>,
    /// A budget with which to look further.
    offer: Option<Offer>,
}

#[derive(Debug, Serialize)]
struct Side {
    name: String,
    verdict: VerdictKind,
    reason: String,
    steps: Vec<SideStep>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct SideStep {
    number: usize,
    folded_before: usize,
    pieces: Vec<Piece>,
    rule: String,
}

impl ComparisonView {
    /// Compares two files, each with the name that messages give it. `full` is the user's budget.
    /// Unless `is_thorough`, the words of each length get only a short time. Without
    /// `max_length`, more time brings more lengths.
    pub fn new(
        files: [(&Analysis, &str); 2],
        max_length: Option<usize>,
        is_thorough: bool,
        budget: &Budget,
        full: &Budget,
    ) -> Result<Self, Unexplorable> {
        let files = files.map(|(analysis, name)| (&analysis.0, name));
        for (file, name) in files {
            file.sound_decider().map_err(|why| Unexplorable(format!("in {name}, {why}")))?;
        }
        let time = if is_thorough { budget.time } else { budget.time.min(FIRST_TIME) };
        let own = Budget { time, ..budget.clone() };
        let longest = (time.max(FIRST_TIME).as_secs_f64() * LENGTHS_A_SECOND) as usize;
        let longest = max_length.unwrap_or(longest);
        let found = compare_with_tests(files.map(|it| it.0), longest, &own, budget, &mut |_| ())?;
        let offer = Allowance::of(&own).enlarged(Exhausted::Time, full);
        Ok(match &found.search {
            Search::Found(difference) => {
                Self::different(files, usize::from(!difference.is_in_first), &found, budget)
            }
            Search::NotFound(coverage) => Self::agreeing(coverage, &found, offer),
        })
    }

    fn agreeing(coverage: &Coverage, found: &Comparison, offer: Option<Offer>) -> Self {
        let up_to = |length: usize| {
            let title = format!("No difference up to length {}", grouped(length));
            let message = format!(
                "They differ on no word of up to {}{}. Other words were not compared.",
                count(length, "symbol"),
                found.on_tests()
            );
            ("same", title, message)
        };
        let (verdict, title, message) = match coverage {
            Coverage::Everything => {
                let message = "Both are finite, and all their words were compared.";
                ("same", "The languages are the same".to_owned(), message.to_owned())
            }
            Coverage::UpTo(length) => up_to(*length),
            Coverage::Stopped { length: 0, reason } => {
                let message = format!("Not even the empty word was settled: {reason}.");
                ("unknown", "They could not be compared".to_owned(), message)
            }
            Coverage::Stopped { length, .. } => up_to(length - 1),
        };
        let offer = offer.filter(|_| *coverage != Coverage::Everything);
        ComparisonView { verdict, title, message, word: None, sides: Vec::new(), offer }
    }

    /// `owner` is the side that has the word.
    fn different(
        files: [(&Document, &str); 2],
        owner: usize,
        found: &Comparison,
        budget: &Budget,
    ) -> Self {
        let ((own, has), (other, lacks)) = (files[owner], files[1 - owner]);
        let text = own.test_string(&found.word);
        let counterpart = Dictionary::new(&own.model, &other.model).translate(&found.word).ok();
        let counterpart = counterpart.map(|word| other.test_string(&word));
        let missing = missing_terminal(own, other, &found.word);
        let mut sides = vec![
            Side::of(own, has, Some(&text), VerdictKind::Accepted, budget),
            Side::of(other, lacks, counterpart.as_deref(), VerdictKind::Rejected, budget),
        ];
        if let Some(symbol) = missing {
            sides[1].reason = foreign(&own.model.names.spell(symbol), "");
        }
        sides.swap(0, owner);
        let word = match (owner, counterpart) {
            (0, _) => Some(text.clone()),
            (_, Some(counterpart)) => Some(counterpart),
            _ => foreign_test_string(own, other, &found.word),
        };
        let message = match found.test_word.is_some() {
            true => "It is the word of a test. A shorter one may differ too, but none was found.",
            false if found.is_shortest => "They agree on all shorter words.",
            false => "A shorter word may differ too, but none was found.",
        };
        ComparisonView {
            verdict: "different",
            title: format!("`{}` is in {has}, but not in {lacks}", abridged(&text, 80)),
            message: message.to_owned(),
            word,
            sides,
            offer: None,
        }
    }
}

fn missing_terminal(own: &Document, other: &Document, word: &[Symbol]) -> Option<Symbol> {
    let mut terminals: Vec<Symbol> = word.to_vec();
    terminals.retain(|&symbol| own.model.grammar.is_terminal(symbol));
    terminals.sort_unstable();
    terminals.dedup();
    Dictionary::new(&own.model, &other.model).translate(&terminals).err()
}

/// For a file that lacks one of the word's terminals. Unquoted, `ab` might be read as `a b` there.
fn foreign_test_string(own: &Document, other: &Document, word: &[Symbol]) -> Option<String> {
    let names = word.iter().map(|&symbol| quoted(own.model.names.name(symbol)));
    let forced = names.collect::<Vec<_>>().join(" ");
    let is_tuple = word.iter().any(|&symbol| !own.model.grammar.is_terminal(symbol));
    let mut spellings = [own.test_string(word)].into_iter().chain((!is_tuple).then_some(forced));
    spellings.find(|text| other.terminals_of(text).is_none())
}

impl Side {
    /// The comparison has settled the verdict; a run adds the derivation or the reason.
    fn of(
        file: &Document,
        name: &str,
        word: Option<&str>,
        verdict: VerdictKind,
        budget: &Budget,
    ) -> Self {
        let run = word.map(|word| file.run(word, None, budget));
        let (verdict, reason) = match &run {
            Some(run) if run.verdict() == verdict => (verdict, run.reason.clone()),
            Some(run) if run.verdict() != VerdictKind::Unknown => (
                VerdictKind::Unknown,
                "the list of words and an engine disagree, which is a bug in Kuroda; please report \
                 it, with this grammar and word"
                    .to_owned(),
            ),
            _ if verdict == VerdictKind::Accepted => {
                (verdict, "it is in the list of the words of its length".to_owned())
            }
            _ => (verdict, "it is not in the complete list of the words of its length".to_owned()),
        };
        let (model, derivation) = (&file.model, run.and_then(|run| run.derivation));
        let steps = derivation.map(|derivation| Steps::new(model, &derivation, MOST_STEPS));
        let listed = steps.iter().flat_map(|steps| {
            steps.shown.iter().enumerate().map(|(index, step)| SideStep {
                number: step.number,
                folded_before: steps.folded_before(index).unwrap_or(0),
                pieces: pieces(model, step),
                rule: step.rules_text(model),
            })
        });
        Side { name: name.to_owned(), verdict, reason, steps: listed.collect() }
    }
}
