//! A chart in names, cut to what can be read: its triangles, and then its tables.

mod draw;
mod table;
mod text;
mod triangle;

use grammar_engines::{Chart, Page, PageTitle};
use serde::Serialize;

use super::picture::printable;
use crate::model::Model;
use crate::phrase::{abridged, count, grouped};
use table::Grid;
use triangle::Triangle;

/// The cells and items of all triangles together, and again of all tables. Pages beyond that are
/// left out, which keeps a picture within TeX's memory.
const MOST_PIECES: usize = 3000;
const MOST_TITLE_CHARACTERS: usize = 120;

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
    /// What is cut from it.
    notes: Vec<String>,
    #[serde(flatten)]
    body: Body,
}

#[derive(Debug, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Body {
    Triangle(Triangle),
    Table(Grid),
}

impl ChartView {
    /// Names what is in a chart, and cuts what is too large to show.
    pub fn new(model: &Model, chart: &Chart) -> Self {
        let mut pages = from_both_ends(&chart.pages, |page| {
            let (triangle, notes) = Triangle::new(model, page);
            Sheet::new(&title(model, page), notes, Body::Triangle(triangle))
        });
        let tables = from_both_ends(&chart.tables, |table| {
            let (grid, notes) = Grid::new(model, table);
            Sheet::new(&table::phrase_text(model, &table.title), notes, Body::Table(grid))
        });
        let left_out = |shown: usize, all: usize, noun: &str| {
            (shown < all).then(|| format!("Shown: {} of {}.", grouped(shown), count(all, noun)))
        };
        let notes = [
            left_out(pages.len(), chart.filled.max(chart.pages.len()), "filled chart"),
            left_out(tables.len(), chart.tables.len(), "table"),
        ];
        pages.extend(tables);
        let note = match notes.into_iter().flatten().collect::<Vec<_>>() {
            _ if pages.is_empty() => Some("This run has no chart.".to_owned()),
            notes => (!notes.is_empty()).then(|| notes.join(" ")),
        };
        ChartView { note, pages }
    }
}

impl Sheet {
    fn new(title: &str, notes: Vec<String>, body: Body) -> Self {
        Sheet { title: printable(&abridged(title, MOST_TITLE_CHARACTERS)), notes, body }
    }

    fn pieces(&self) -> usize {
        match &self.body {
            Body::Triangle(triangle) => triangle.pieces(),
            Body::Table(grid) => grid.pieces(),
        }
    }
}

/// The sheets of as many sources as there is room for. The first and the last say most.
fn from_both_ends<T>(sources: &[T], sheet: impl Fn(&T) -> Sheet) -> Vec<Sheet> {
    let (mut rest, mut pieces) = (sources.iter(), 0);
    let (mut head, mut tail) = (Vec::new(), Vec::new());
    while pieces < MOST_PIECES {
        let (source, end) = match head.len() <= tail.len() {
            true => (rest.next(), &mut head),
            false => (rest.next_back(), &mut tail),
        };
        let Some(sheet) = source.map(&sheet) else { break };
        pieces += sheet.pieces();
        end.push(sheet);
    }
    head.extend(tail.into_iter().rev());
    head
}

fn title(model: &Model, page: &Page) -> String {
    let group = |index: usize| {
        model.groups.get(index).map(|group| &group.name).filter(|name| !name.is_empty())
    };
    match page.title {
        PageTitle::Word => "Chart of the word".to_owned(),
        PageTitle::Component(index) => match group(index) {
            Some(name) => format!("Component {name}"),
            None => format!("Component {}", index + 1),
        },
        PageTitle::Version { number, reduced: None } => format!("Version {number}: the word"),
        PageTitle::Version { number, reduced: Some(rule) } => {
            format!("Version {number}: after reducing {}", model.rule_text(rule))
        }
        PageTitle::Generation { number: 0, .. } => "Generation 0: the word".to_owned(),
        PageTitle::Generation { number, table } => {
            let table =
                table.and_then(group).map_or(String::new(), |name| format!(", table {name}"));
            format!("Generation {number}: {} before the word{table}", count(number, "step"))
        }
    }
}
