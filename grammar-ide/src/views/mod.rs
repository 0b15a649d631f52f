//! Ways to show a run, and the colours of the text.

mod chart;
mod derivation;
mod highlight;
mod picture;
mod steps;

pub use chart::{ChartView, Sheet};
pub use highlight::{Highlight, highlights};
pub use picture::{Picture, PictureFormat};
pub use steps::{Cell, Step, Steps};

use crate::model::Model;
use crate::testing::Run;

/// How many steps of a derivation are shown, unless the user asks for another number.
pub const MOST_STEPS: usize = 90;

impl Picture {
    /// The derivation, with at most `most_steps` steps; `None` unless the word was accepted.
    pub fn of_derivation(model: &Model, run: &Run, most_steps: usize) -> Option<Picture> {
        Some(derivation::draw(model, run.derivation.as_ref()?, run.word.as_ref()?, most_steps))
    }

    /// The verdict and its reason, above every page of the chart.
    pub fn of_chart(model: &Model, run: &Run) -> Picture {
        let chart = ChartView::new(model, &run.chart);
        let mut picture = Picture::default();
        picture.add_paragraph(&format!("{}: {}", run.verdict().name(), run.reason));
        chart.note.iter().for_each(|note| picture.add_paragraph(note));
        for sheet in &chart.pages {
            picture.add_space();
            picture.add_paragraph(&sheet.title);
            picture.add_below(sheet.picture());
        }
        picture
    }

    /// The derivation, or the chart if that is wanted or there is nothing else.
    pub fn of_run(model: &Model, run: &Run, wants_chart: bool, most_steps: usize) -> Picture {
        let derivation = (!wants_chart).then(|| Picture::of_derivation(model, run, most_steps));
        derivation.flatten().unwrap_or_else(|| Picture::of_chart(model, run))
    }
}
