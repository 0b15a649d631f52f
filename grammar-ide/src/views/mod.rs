//! What is shown beside the text: pictures of derivations and charts.

mod chart;
mod comparison;
mod derivation;
mod hand;
mod highlight;
mod lesson;
mod picture;
mod steps;
mod window;

pub use picture::{Picture, PictureFormat};
// Released, though only the server needs them: what the editors' views are sent.
#[doc(hidden)]
pub use {
    chart::{ChartView, Sheet},
    comparison::ComparisonView,
    hand::{HandMove, HandRequest, HandView},
    highlight::{Highlight, highlights},
    lesson::{Lesson, PageView, Part, Report},
    steps::{Cell, Step, Steps},
    window::DerivationView,
};

use grammar_engines::Budget;

use crate::document::runs::Run;
use crate::model::Model;

/// How many steps of a derivation are shown, unless the user asks for another number.
pub const MOST_STEPS: usize = 90;

/// What a picture that stands alone says of its run.
fn verdict_sentence(model: &Model, run: &Run) -> String {
    let word = run.word.as_ref().map_or("The word".to_owned(), |word| model.cited_word(word));
    format!("{word} is {}: {}.", run.verdict().name(), run.reason)
}

impl Picture {
    /// The derivation, with at most `most_steps` steps; `None` unless the word was accepted.
    pub fn of_derivation(model: &Model, run: &Run, most_steps: usize) -> Option<Picture> {
        Picture::of_steps(model, run, 0, most_steps)
    }

    /// As [`Picture::of_derivation`], from the form after step `first` on.
    #[doc(hidden)]
    pub fn of_steps(model: &Model, run: &Run, first: usize, most_steps: usize) -> Option<Picture> {
        let (derivation, word) = (run.derivation.as_ref()?, run.word.as_ref()?);
        let mut picture = derivation::draw(model, derivation, word, first, most_steps);
        picture.add_space();
        picture.add_message(&format!("A derivation of {}.", model.cited_word(word)));
        Some(picture)
    }

    /// As [`Picture::of_steps`], for [`Run::closest`], above its sentence.
    #[doc(hidden)]
    pub fn of_closest(
        model: &Model,
        run: &Run,
        first: usize,
        most_steps: usize,
    ) -> Option<Picture> {
        let closest = run.closest()?;
        let first = first.min(closest.derivation.steps().len());
        let (mut picture, _) =
            derivation::draw_steps(model, &closest.derivation, first, most_steps);
        picture.add_space();
        picture.add_message(&format!("{} {}", verdict_sentence(model, run), closest.sentence));
        Some(picture)
    }

    /// The verdict and its reason, above the chart and its explanation.
    pub fn of_chart(model: &Model, run: &Run) -> Picture {
        Lesson::new(model, run, &Budget::default()).report(Part::default()).picture()
    }

    /// The derivation, or the chart if that is wanted or there is nothing else.
    pub fn of_run(model: &Model, run: &Run, wants_chart: bool, most_steps: usize) -> Picture {
        let derivation = (!wants_chart).then(|| Picture::of_derivation(model, run, most_steps));
        derivation.flatten().unwrap_or_else(|| Picture::of_chart(model, run))
    }
}
