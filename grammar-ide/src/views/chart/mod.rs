//! A chart in names, cut to what can be read: its triangles, and then its tables.

mod cell;
mod draw;
mod table;
mod text;
mod triangle;

use std::ops::Range;

use grammar_engines::{Chart, PageTitle, Symbol, Table};
use serde::Serialize;

use super::picture::printable;
use crate::model::Model;
use crate::text::phrase::{abridged, count, grouped};
pub(super) use cell::{Origin, indices, item_key};
pub(super) use table::{Grid, MOST_ROWS};
pub(super) use text::Chunk;
pub(super) use triangle::{FOCUS_SYMBOLS, Marks, Triangle};

/// The cells and items of all triangles together, and again of all tables. Pages beyond that are
/// left out, which keeps a picture within TeX's memory.
pub(super) const MOST_PIECES: usize = 3000;
/// What a page's title and sentences count for.
const PIECES_OF_TEXT: usize = 40;
const MOST_TITLE_CHARACTERS: usize = 120;
pub(super) const NO_CHART: &str = "This run has no chart.";

/// An engine's chart, with names in place of numbers.
#[derive(Debug, Serialize)]
pub struct ChartView {
    /// What is left out, or that there is nothing to show.
    pub note: Option<String>,
    /// The triangles and tables.
    pub pages: Vec<Sheet>,
}

/// One triangle or table.
#[derive(Debug, Serialize)]
pub struct Sheet {
    /// What it is the chart or table of.
    pub title: String,
    /// What the page shows, and what follows from it.
    pub(super) explanation: Vec<String>,
    /// What is cut from it.
    pub(super) notes: Vec<String>,
    #[serde(flatten)]
    pub(super) body: Body,
    /// How many symbols a parser had read when it got stuck.
    #[serde(skip_serializing_if = "Option::is_none")]
    stuck: Option<usize>,
    /// The word around that place, which is drawn above the table.
    #[serde(skip)]
    strip: Option<Triangle>,
    /// The cells of longer stretches are drawn as not yet filled.
    #[serde(skip)]
    pub(super) last_row: usize,
}

#[derive(Debug, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(super) enum Body {
    Triangle(Triangle),
    Table(Grid),
}

impl ChartView {
    /// The pages that an engine kept, as they are. A [`Lesson`](super::Lesson) explains them.
    pub fn new(model: &Model, chart: &Chart) -> Self {
        let triangles = from_both_ends(0..chart.pages.len(), MOST_PIECES, |index| {
            let page = &chart.pages[index];
            let used = page.used.iter().map(|&item| (item, None)).collect();
            let marks = Marks { used, ..Marks::default() };
            let (triangle, notes) = Triangle::new(model, page, &marks, &|_| None);
            Sheet::new(&title(model, page.title), notes, Body::Triangle(triangle))
        });
        let tables = from_both_ends(0..chart.tables.len(), MOST_PIECES, |index| {
            Sheet::of_table(model, &chart.tables[index])
        });
        let left_out = |shown: usize, all: usize, noun: &str| {
            (shown < all).then(|| format!("Shown: {} of {}.", grouped(shown), count(all, noun)))
        };
        let notes = [
            left_out(triangles.len(), chart.filled.max(chart.pages.len()), "filled chart"),
            left_out(tables.len(), chart.tables.len(), "table"),
        ];
        let pages: Vec<Sheet> = triangles.into_iter().chain(tables).map(|(_, page)| page).collect();
        let note = match notes.into_iter().flatten().collect::<Vec<_>>() {
            _ if pages.is_empty() => Some(NO_CHART.to_owned()),
            notes => (!notes.is_empty()).then(|| notes.join(" ")),
        };
        ChartView { note, pages }
    }
}

impl Sheet {
    pub(super) fn new(title: &str, notes: Vec<String>, body: Body) -> Self {
        let title = printable(&abridged(title, MOST_TITLE_CHARACTERS));
        let (explanation, stuck, strip) = Default::default();
        Sheet { title, explanation, notes, body, stuck, strip, last_row: usize::MAX }
    }

    pub(super) fn of_table(model: &Model, table: &Table) -> Self {
        let (grid, notes) = Grid::new(model, table);
        Sheet::new(&table::phrase_text(model, &table.title), notes, Body::Table(grid))
    }

    pub(super) fn explained(self, explanation: Vec<String>) -> Self {
        Sheet { explanation, ..self }
    }

    pub(super) fn stuck_at(self, model: &Model, word: &[Symbol], place: usize) -> Self {
        Sheet { stuck: Some(place), strip: Some(Triangle::of_place(model, word, place)), ..self }
    }

    /// What is cut from the page as it is drawn, which is more than from its JSON.
    pub(super) fn drawn_notes(&self) -> Vec<String> {
        let Body::Triangle(triangle) = &self.body else { return self.notes.clone() };
        let is_crowded = triangle.cells().any(|cell| cell.more.is_some());
        let crowded = is_crowded.then(|| "Cut: +n stands for n more items of a cell.".to_owned());
        self.notes.iter().cloned().chain(crowded).collect()
    }

    /// As it is when this row has been filled, which is too early for its conclusion.
    pub(super) fn up_to_row(mut self, last_row: usize) -> Self {
        let Body::Triangle(triangle) = &self.body else { return self };
        if triangle.cells().any(|cell| cell.end - cell.start > last_row) {
            self.explanation = vec![format!("The rows above row {last_row} are not filled yet.")];
        }
        Sheet { last_row, ..self }
    }

    pub(super) fn pieces(&self) -> usize {
        PIECES_OF_TEXT
            + self.strip.as_ref().map_or(0, Triangle::pieces)
            + match &self.body {
                Body::Triangle(triangle) => triangle.pieces(),
                Body::Table(grid) => grid.pieces(),
            }
    }
}

/// The first and the last page, which say most, and as many next to them as there is room for.
pub(super) fn from_both_ends(
    mut pages: Range<usize>,
    room: usize,
    sheet: impl Fn(usize) -> Sheet,
) -> Vec<(usize, Sheet)> {
    let (mut head, mut tail, mut pieces) = (Vec::new(), Vec::new(), 0);
    loop {
        let (index, end) = match head.len() <= tail.len() {
            true => (pages.next(), &mut head),
            false => (pages.next_back(), &mut tail),
        };
        let Some((index, sheet)) = index.map(|index| (index, sheet(index))) else { break };
        pieces += sheet.pieces();
        if pieces > room && !end.is_empty() {
            break;
        }
        end.push((index, sheet));
    }
    head.extend(tail.into_iter().rev());
    head
}

pub(super) fn title(model: &Model, title: PageTitle) -> String {
    let group = |index: usize| {
        model.groups.get(index).map(|group| &group.name).filter(|name| !name.is_empty())
    };
    match title {
        PageTitle::Word => "Chart of the word".to_owned(),
        PageTitle::Component(index) => match group(index) {
            Some(name) => format!("Component {name}"),
            None => format!("Component {}", index + 1),
        },
        PageTitle::Version { number, reduced: None } => format!("Version {number}: the word"),
        PageTitle::Version { number, reduced: Some(rule) } => {
            format!("Version {}: after reducing {}", grouped(number), model.rule_text(rule))
        }
        PageTitle::Generation { number: 0, .. } => "The word".to_owned(),
        PageTitle::Generation { number, table } => {
            let table =
                table.and_then(group).map_or(String::new(), |name| format!(", table {name}"));
            format!("{} before the word{table}", count(number, "step"))
        }
    }
}
