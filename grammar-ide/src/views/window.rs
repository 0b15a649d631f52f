//! A derivation for an editor: its steps and their picture, a window at a time.

use grammar_engines::Derivation;
use grammar_syntax::Span;
use serde::Serialize;

use super::derivation::draw_steps;
use super::{Cell, MOST_STEPS, Picture, PictureFormat, Step, Steps};
use crate::document::runs::Run;
use crate::model::Model;

/// The steps of one window, unless the whole derivation fits into one.
const WINDOW: usize = 50;
/// A step of an L-system can use thousands of rules.
const MOST_RANGES: usize = 64;

/// Serialises as the protocol's `derivation`. `R` is a place in the text, as the editor names it.
#[derive(Debug, Serialize)]
pub struct DerivationView<R> {
    total: usize,
    text: String,
    svg: String,
    /// Says so if the picture lacks a step that is listed.
    note: Option<String>,
    steps: Vec<ShownStep<R>>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct ShownStep<R> {
    number: usize,
    folded_before: usize,
    pieces: Vec<Piece>,
    rule: String,
    ranges: Vec<R>,
}

#[derive(Debug, Serialize)]
pub(super) struct Piece {
    text: String,
    produced: bool,
    rewritten: bool,
}

impl Piece {
    pub(super) fn unmarked(self) -> Self {
        Piece { produced: false, rewritten: false, ..self }
    }
}

pub(super) fn pieces(model: &Model, step: &Step) -> Vec<Piece> {
    let piece = |(text, cell)| match cell {
        Some(Cell::Symbol { produced, rewritten, .. }) => Piece { text, produced, rewritten },
        _ => Piece { text, produced: false, rewritten: false },
    };
    step.pieces(model).into_iter().map(piece).collect()
}

impl<R> DerivationView<R> {
    /// The first and the last steps; `None` unless the word was accepted.
    pub fn folded(model: &Model, run: &Run, locate: impl Fn(Span) -> R) -> Option<Self> {
        let steps = Steps::new(model, run.derivation.as_ref()?, MOST_STEPS);
        Some(Self::new(model, &steps, &Picture::of_derivation(model, run, MOST_STEPS)?, locate))
    }

    /// Consecutive steps among which is `step`, with a picture of just those. For a rejected word
    /// they are those of [`Run::closest`].
    pub fn around(
        model: &Model,
        run: &Run,
        step: usize,
        locate: impl Fn(Span) -> R,
    ) -> Option<Self> {
        let derivation = run.derivation.as_ref().or(run.closest().map(|own| &own.derivation))?;
        let step = step.min(derivation.steps().len());
        let (first, picture, drawn) = window(model, derivation, step);
        let steps = Steps::between(model, derivation, first, drawn.max(step));
        let note = (drawn < step).then(|| format!("Step {step} is too wide to be drawn."));
        Some(DerivationView { note, ..Self::new(model, &steps, &picture, locate) })
    }

    fn new(model: &Model, steps: &Steps, picture: &Picture, locate: impl Fn(Span) -> R) -> Self {
        let shown = steps.shown.iter().enumerate().map(|(index, step)| ShownStep {
            number: step.number,
            folded_before: steps.folded_before(index).unwrap_or(0),
            pieces: pieces(model, step),
            rule: step.rules_text(model),
            ranges: (step.rules.iter().take(MOST_RANGES))
                .map(|&rule| locate(model.source(rule).span))
                .collect(),
        });
        DerivationView {
            total: steps.total,
            text: steps.text(model, str::to_owned),
            svg: picture.write(PictureFormat::Svg),
            note: None,
            steps: shown.collect(),
        }
    }
}

/// Where a picture that has the step starts, that picture, and its last step. Windows start at
/// round numbers, and later only if the picture is full before it reaches the step.
fn window(model: &Model, derivation: &Derivation, step: usize) -> (usize, Picture, usize) {
    let size = if derivation.steps().len() <= MOST_STEPS { MOST_STEPS } else { WINDOW };
    let before = step.saturating_sub(1);
    let attempt = |first: usize| {
        let (picture, drawn) = draw_steps(model, derivation, first, size - first % size);
        (first, picture, drawn)
    };
    let mut rounded = [size, WINDOW / 5].into_iter().map(|round| attempt(before / round * round));
    rounded.find(|&(.., drawn)| drawn >= step).unwrap_or_else(|| attempt(before))
}
