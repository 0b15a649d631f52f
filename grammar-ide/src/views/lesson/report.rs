//! A lesson at one go, for printing: as text, as JSON or as a picture.

use serde::Serialize;

use super::wording::{Timing, account};
use super::{Lesson, Part};
use crate::text::phrase::{count, grouped};
use crate::views::chart::{Body, MOST_PIECES, NO_CHART, from_both_ends};
use crate::views::picture::{printable, wrapped};
use crate::views::{ChartView, Picture, Sheet, verdict_sentence};

/// The explanation of a chart, and as many of its pages as there is room for.
#[derive(Debug, Serialize)]
pub struct Report {
    #[serde(skip)]
    verdict: String,
    #[serde(skip)]
    untimed_account: String,
    algorithm: String,
    account: String,
    guide: Option<String>,
    /// How many pages there are, shown or not.
    total: usize,
    #[serde(flatten)]
    view: ChartView,
    /// Whether the text says where each item came from.
    #[serde(skip)]
    lists_items: bool,
}

impl Lesson<'_> {
    /// A page beyond the last is taken as the last.
    pub fn report(&self, part: Part) -> Report {
        let (model, run, total) = (self.basis.model, self.run, self.pages());
        let shown = match part.page.filter(|_| total > 0) {
            Some(page) => {
                let index = page.clamp(1, total) - 1;
                vec![(index, self.sheet(index, part))]
            }
            None => self.selection(part),
        };
        let note = match &shown[..] {
            [] => Some(NO_CHART.to_owned()),
            all if all.len() == total => None,
            [(index, _)] => Some(format!("Page {} of {}.", grouped(index + 1), grouped(total))),
            all => Some(left_out(all, total)),
        };
        let algorithm = Lesson::algorithm(model, run);
        Report {
            verdict: verdict_sentence(model, run),
            untimed_account: account(run, &algorithm, Timing::Untold),
            algorithm,
            account: Lesson::account(model, run),
            guide: self.guide(),
            total,
            view: ChartView { note, pages: shown.into_iter().map(|(_, sheet)| sheet).collect() },
            lists_items: part.page.is_some(),
        }
    }

    /// Both ends of the way to the answer, then other triangles while there is room, then tables.
    fn selection(&self, part: Part) -> Vec<(usize, Sheet)> {
        let sheet = |index: usize| self.sheet(index, part);
        let main = if self.leading() > 0 { self.leading() } else { self.triangles() };
        let mut shown = from_both_ends(0..main, MOST_PIECES, sheet);
        let mut pieces: usize = shown.iter().map(|(_, sheet)| sheet.pieces()).sum();
        let others = (main..self.triangles()).map(|index| (index, sheet(index)));
        shown.extend(others.take_while(|(_, sheet)| {
            pieces += sheet.pieces();
            pieces <= MOST_PIECES
        }));
        shown.extend(from_both_ends(self.triangles()..self.pages(), MOST_PIECES, sheet));
        shown
    }
}

fn left_out(shown: &[(usize, Sheet)], total: usize) -> String {
    let ends = shown.iter().map(|(index, _)| *index).chain([total]);
    let starts = [0].into_iter().chain(shown.iter().map(|(index, _)| index + 1));
    let gaps =
        starts.zip(ends).filter(|(start, end)| start < end).map(|(start, end)| match end - start {
            1 => grouped(end),
            _ => format!("{} to {}", grouped(start + 1), grouped(end)),
        });
    let gaps = gaps.collect::<Vec<_>>().join(", ");
    format!("Shown: {} of {}. Cut: {gaps}.", grouped(shown.len()), count(total, "page"))
}

impl Report {
    /// The pages that are shown.
    pub fn chart(&self) -> &ChartView {
        &self.view
    }

    /// Whether some pages are left out.
    pub fn is_cut(&self) -> bool {
        self.view.pages.len() < self.total
    }

    /// `mark` is as for [`ChartView::text`].
    pub fn text(&self, mark: impl Fn(&str) -> String) -> String {
        let paragraph = |text: &String| wrapped(&printable(text)).join("\n");
        let guide =
            self.guide.as_ref().map(|guide| format!("{}\n{}", self.algorithm, paragraph(guide)));
        let items = self.view.pages.iter().filter(|_| self.lists_items).filter_map(|sheet| {
            let Body::Triangle(triangle) = &sheet.body else { return None };
            let cells = triangle.cells().filter(|cell| cell.end - cell.start <= sheet.last_row);
            let origins =
                cells.flat_map(|cell| &cell.items).filter_map(|item| item.origin.as_ref());
            let lines: Vec<&str> = origins.map(|origin| origin.why.as_str()).collect();
            (!lines.is_empty()).then(|| lines.join("\n"))
        });
        let parts = [paragraph(&self.account)].into_iter().chain(guide);
        parts.chain([self.view.text(mark)]).chain(items).collect::<Vec<_>>().join("\n\n")
    }

    /// The verdict, the explanation and the pages, one under the other.
    pub fn picture(&self) -> Picture {
        let mut picture = Picture::default();
        picture.add_message(&self.verdict);
        picture.add_message(&self.untimed_account);
        if let Some(guide) = &self.guide {
            picture.add_space();
            picture.add_message(&format!("{}. {guide}", self.algorithm));
        }
        self.view.note.iter().for_each(|note| picture.add_paragraph(note));
        for sheet in &self.view.pages {
            picture.add_space();
            picture.add_paragraph(&sheet.title);
            picture.add_below(sheet.picture());
        }
        picture
    }
}
