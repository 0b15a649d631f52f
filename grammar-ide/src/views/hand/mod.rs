//! Deriving by hand. Nothing is kept between questions: an editor sends the moves so far, and
//! draws the answer.

mod moves;
mod options;
mod reach;
mod wording;

use grammar_engines::by_hand::Walk;
use grammar_engines::{Budget, Symbol};
use grammar_syntax::Span;
use serde::{Deserialize, Serialize};

use super::window::{Piece, pieces};
use super::{Cell, Step, Steps};
use crate::document::runs::{Split, foreign};
use crate::document::{Analysis, Document, Unexplorable};
use crate::model::Model;
use crate::text::phrase::{count, grouped};
pub use moves::HandMove;
use moves::Spelling;
use options::{RuleOption, rule_options};
use reach::{Answer, Question};

/// Nobody picks a place in a longer form, and an L-system can double its form with each click.
const LONGEST_FORM: usize = 500;
const MOST_LISTED_STEPS: usize = 200;
const MOST_GOAL_SYMBOLS: usize = 60;

/// A derivation by hand, as far as it has got.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct HandRequest {
    /// The test string that is to be derived, if there is one.
    pub goal: Option<String>,
    /// The moves so far.
    pub moves: Vec<HandMove>,
    /// Whether to find out if the goal is still within reach.
    pub ask: bool,
    /// The `way` of an earlier answer. While the moves keep to it, so do the hints, which could
    /// otherwise go round in a circle.
    pub way: Vec<HandMove>,
}

/// Serialises as the result of `kuroda.derive`. `R` is a place in the text, as the editor names it.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct HandView<R> {
    /// Written out.
    goal: Option<String>,
    status: Status,
    message: String,
    /// Says so if moves were dropped, since the grammar no longer allows them.
    note: Option<String>,
    moves: Vec<HandMove>,
    steps: Vec<ListedStep>,
    form: Vec<FormPiece>,
    rules: Vec<RuleOption<R>>,
    /// The form as a test string, if it is a word that no test has.
    new_word: Option<String>,
    reach: Option<Answer>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
enum Status {
    Open,
    Reached,
    /// A word, but not the goal.
    Word,
    Stuck,
    TooLong,
}

#[derive(Debug, Serialize)]
struct ListedStep {
    number: usize,
    pieces: Vec<Piece>,
    rule: String,
    /// How many moves lead here.
    moves: usize,
}

#[derive(Debug, Serialize)]
struct FormPiece {
    text: String,
    /// The position of a symbol; none for spaces and punctuation.
    at: Option<usize>,
    terminal: bool,
    produced: bool,
}

impl<R> HandView<R> {
    /// Makes the moves, as far as the grammar allows them. Only `ask` draws on the budget; `full`
    /// is the user's, from which a larger one is offered.
    ///
    /// ```
    /// use grammar_ide::views::{HandRequest, HandView};
    /// use grammar_ide::{Analysis, Budget};
    ///
    /// let (analysis, budget) = (Analysis::new("S -> a S b | ε".to_owned()), Budget::default());
    /// let mut request = HandRequest::default();
    /// request.goal = Some("ε".to_owned());
    /// let view = HandView::new(&analysis, &request, &budget, &budget, |_| ())?;
    /// assert_eq!(view.message(), "Pick a rule and a place.");
    /// # Ok::<(), grammar_ide::explore::Unexplorable>(())
    /// ```
    pub fn new(
        Analysis(analysis): &Analysis,
        request: &HandRequest,
        budget: &Budget,
        full: &Budget,
        locate: impl Fn(Span) -> R,
    ) -> Result<Self, Unexplorable> {
        let (model, grammar) = (analysis.model(), analysis.sound_decider()?.grammar());
        let start = Walk::new(grammar).ok_or_else(|| Unexplorable(wording::no_walk(model)))?;
        let goal = request.goal.as_deref().map(|text| goal_of(analysis, text)).transpose()?;
        let spelling = Spelling::new(model);
        let (mut walk, mut made, mut step_ends) = (start.clone(), Vec::new(), vec![0]);
        for chosen in request.moves.iter().map_while(|written| spelling.read(written)) {
            if walk.occurrences().len() > LONGEST_FORM || !walk.make(chosen) {
                break;
            }
            made.push(chosen);
            step_ends.resize(walk.steps() + 1, made.len());
        }
        let status = status(&walk, goal.as_deref());
        let question = goal.as_deref().filter(|_| request.ask && status != Status::Reached);
        let reach = question.map(|goal| {
            Question { model, spelling: &spelling, start: &start, made: &made, goal }.answer(
                &request.way,
                budget,
                full,
            )
        });
        let can_go_on = !matches!(status, Status::Reached | Status::TooLong);
        Ok(HandView {
            goal: goal.as_ref().map(|goal| model.form_text(goal, MOST_GOAL_SYMBOLS)),
            status,
            message: wording::message(model, &walk, status, goal.is_some()),
            note: wording::dropped(&request.moves[made.len()..]),
            moves: request.moves[..made.len()].to_vec(),
            steps: listed_steps(model, &walk, &step_ends),
            form: form_pieces(model, &walk),
            rules: rule_options(model, &spelling, can_go_on.then_some(&walk), locate),
            new_word: new_word(analysis, &walk, goal.as_deref()),
            reach,
        })
    }

    /// What has come of the moves, and what the user can do next.
    pub fn message(&self) -> &str {
        &self.message
    }
}

fn goal_of(analysis: &Document, text: &str) -> Result<Vec<Symbol>, Unexplorable> {
    let problem = match analysis.language.as_ref().map(|language| language.terminals.split(text)) {
        Some(Split::Word(word)) => match word.expand() {
            word if word.len() <= LONGEST_FORM => return Ok(word),
            word => format!(
                "it has {}, and a derivation by hand ends at {}",
                count(word.len(), "symbol"),
                grouped(LONGEST_FORM)
            ),
        },
        Some(Split::Foreign { piece, within }) => foreign(&piece, &within),
        Some(Split::Invalid(problem)) => problem,
        None => "the grammar has an error".to_owned(),
    };
    Err(Unexplorable(format!("this word cannot be the goal: {problem}")))
}

fn status(walk: &Walk, goal: Option<&[Symbol]>) -> Status {
    match () {
        _ if goal.is_some_and(|goal| walk.yields(goal)) => Status::Reached,
        _ if walk.occurrences().len() > LONGEST_FORM => Status::TooLong,
        _ if walk.is_terminal() => Status::Word,
        _ if walk.moves().next().is_none() => Status::Stuck,
        _ => Status::Open,
    }
}

fn new_word(analysis: &Document, walk: &Walk, goal: Option<&[Symbol]>) -> Option<String> {
    let form = walk.form();
    let word = goal.into_iter().chain([&form[..]]).find(|word| walk.yields(word))?;
    let is_it = |text: &str| analysis.terminals_of(text).is_some_and(|read| read == word);
    let is_new =
        word.len() <= LONGEST_FORM && !analysis.tests().iter().any(|test| is_it(&test.word));
    is_new.then(|| analysis.test_string(word)).filter(|text| is_it(text))
}

fn listed_steps(model: &Model, walk: &Walk, step_ends: &[usize]) -> Vec<ListedStep> {
    let first = walk.steps().saturating_sub(MOST_LISTED_STEPS);
    let steps = Steps::between(model, &walk.derivation(), first, walk.steps());
    let listed = |step: &Step| ListedStep {
        number: step.number,
        pieces: pieces(model, step),
        rule: step.rules_text(model),
        moves: step_ends[step.number],
    };
    steps.shown.iter().map(listed).collect()
}

/// The form, with what its newest step wrote.
fn cells(walk: &Walk) -> Vec<Cell> {
    let newest = walk.newest();
    let cell = |(symbol, at)| Cell::Symbol { symbol, produced: at >= newest, rewritten: false };
    walk.form().into_iter().zip(walk.occurrences()).map(cell).collect()
}

fn form_pieces(model: &Model, walk: &Walk) -> Vec<FormPiece> {
    let (form, mut cells) = (walk.form(), cells(walk));
    let is_whole = form.len() <= LONGEST_FORM;
    if !is_whole {
        cells = super::steps::with_gaps(model, &cells);
    }
    let mut positions =
        (0..form.len()).filter(|&at| is_whole && Some(form[at]) != model.separator());
    let piece = |(text, cell)| match cell {
        Some(Cell::Symbol { symbol, produced, .. }) => {
            let terminal = model.grammar.is_terminal(symbol);
            FormPiece { text, at: positions.next(), terminal, produced }
        }
        _ => FormPiece { text, at: None, terminal: false, produced: false },
    };
    Step { number: 0, cells, rules: Vec::new() }.pieces(model).into_iter().map(piece).collect()
}
