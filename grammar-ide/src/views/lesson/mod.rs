//! A run as a student reads it: what the algorithm does, who decided, and its pages, explained.
//!
//! A run can have thousands of pages. So each is filled anew when it is asked for.

mod generations;
mod kept;
mod origins;
mod page_view;
mod pairing;
mod report;
mod tree;
mod versions;
mod wording;

use grammar_engines::{
    Budget, Charts, Derivation, Ending, Engine, Exhausted, Item, Page, PageTitle, Symbol, Table,
};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::chart::{Body, Grid, Marks, Sheet, Triangle, title};
use super::window::Piece;
use crate::document::runs::{Run, VerdictKind};
use crate::model::{Kind, Model};
use generations::Generations;
use origins::Reduction;
pub use page_view::PageView;
use pairing::Pairing;
pub use report::Report;
use tree::Trees;
use versions::Versions;
use wording::Timing;

/// The chart of a run that was made by [`Analysis::run_charted`](crate::Analysis::run_charted).
pub struct Lesson<'a> {
    run: &'a Run,
    basis: Basis<'a>,
    course: Course<'a>,
    pairing: Option<Pairing>,
}

/// Which part of a chart is wanted. All count from 1.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[non_exhaustive]
pub struct Part {
    /// One page alone.
    pub page: Option<usize>,
    /// The last row that is filled already.
    pub row: Option<usize>,
    /// A position that is to be shown, if the form is too long to be shown whole.
    pub symbol: Option<usize>,
}

/// What every page is made from.
struct Basis<'a> {
    model: &'a Model,
    word: &'a [Symbol],
    derivation: Option<&'a Derivation>,
    trees: Option<Trees>,
    charts: Charts<'a>,
    is_rejected: bool,
    /// The algorithm came to its end, and all that it filled is among the pages.
    is_complete: bool,
}

/// The triangles, which come before any table.
enum Course<'a> {
    Versions(Versions),
    Generations(Generations),
    Kept(&'a [Page]),
}

/// A page, as the list of pages names it.
#[derive(Debug, Serialize)]
struct Heading {
    page: usize,
    label: String,
    pieces: Vec<Piece>,
    remark: String,
}

impl Heading {
    fn titled(index: usize, label: String) -> Self {
        Heading { page: index + 1, label, pieces: Vec::new(), remark: String::new() }
    }
}

impl<'a> Lesson<'a> {
    /// `budget` bounds the filling of all the pages that will be asked for.
    pub fn new(model: &'a Model, run: &'a Run, budget: &Budget) -> Self {
        let extension = run.extension.as_ref().filter(|_| !run.is_disputed());
        let derivation =
            extension.and_then(|own| run.derivation.as_ref().or(own.derivation.as_ref()));
        let (chart, engine) = (&run.chart, extension.map(|extension| extension.engine));
        let has_rejected = extension.is_some_and(|own| own.ending == Ending::Rejected);
        let has_all_links = chart.links().len() + 2 >= chart.filled;
        let has_pages = derivation.is_some() || !chart.pages.is_empty();
        let has_course = has_pages
            && matches!(
                engine,
                Some(Engine::VersionedCyk | Engine::ParallelCyk | Engine::InteractiveCyk)
            );
        let shown = derivation.filter(|_| has_course || !chart.pages.is_empty());
        let basis = Basis {
            model,
            word: run.word.as_deref().unwrap_or_default(),
            derivation,
            trees: shown.map(|derivation| Trees::new(&model.grammar, derivation)),
            charts: Charts::new(&model.grammar, budget),
            is_rejected: has_rejected || run.verdict() == VerdictKind::Rejected,
            is_complete: has_rejected && has_all_links,
        };
        let course = match engine {
            Some(Engine::VersionedCyk) if has_course => {
                // The search's other versions branch off its own derivation, and no other.
                let is_own = run.derivation.is_none() || run.engine == engine;
                let fits =
                    derivation.is_none() || is_own && chart.links().len() + 1 == chart.filled;
                Course::Versions(Versions::new(&basis, if fits { chart.links() } else { &[] }))
            }
            _ if has_course => Course::Generations(Generations::new(&basis, chart.links())),
            _ => Course::Kept(&chart.pages),
        };
        let pairing = match course {
            Course::Kept([page]) => basis.pairing(page).filter(|pairing| pairing.len() > 0),
            _ => None,
        };
        Lesson { run, basis, course, pairing }
    }

    /// As in `CYK for Penttonen form`: the algorithm whose chart this is, or would be.
    pub fn algorithm(model: &Model, run: &Run) -> String {
        let own = run.extension.as_ref().map(|extension| extension.engine);
        let engine = own.or_else(|| Engine::matching(&model.grammar));
        engine.map_or("Chart".to_owned(), |engine| wording::name(model, engine))
    }

    /// Who decided, and how far the algorithm got if it has run.
    pub fn account(model: &Model, run: &Run) -> String {
        wording::account(run, &Lesson::algorithm(model, run), Timing::Told)
    }

    fn guide(&self) -> Option<String> {
        let extension = self.run.extension.as_ref().filter(|_| self.pages() > 0)?;
        Some(wording::guide(self.basis.model, extension.engine))
    }

    /// How many pages there are.
    pub fn pages(&self) -> usize {
        self.triangles() + self.pairings() + self.run.chart.tables.len()
    }

    fn triangles(&self) -> usize {
        match &self.course {
            Course::Versions(versions) => versions.len(),
            Course::Generations(generations) => generations.len(),
            Course::Kept(pages) => pages.len(),
        }
    }

    fn pairings(&self) -> usize {
        self.pairing.as_ref().map_or(0, Pairing::len)
    }

    /// How many of the first pages lead to the start symbol; 0 if the pages are no such way.
    fn leading(&self) -> usize {
        match &self.course {
            Course::Versions(versions) => versions.leading(),
            Course::Generations(generations) => {
                self.basis.derivation.map_or(0, |_| generations.len())
            }
            Course::Kept(_) => 0,
        }
    }

    fn title(&self, index: usize) -> String {
        match &self.course {
            _ if index >= self.triangles() => self.table(index - self.triangles()).title,
            Course::Versions(versions) => versions.title(&self.basis, index),
            Course::Generations(generations) => generations.title(&self.basis, index),
            Course::Kept(pages) => title(self.basis.model, pages[index].title),
        }
    }

    fn table(&self, index: usize) -> Sheet {
        match &self.pairing {
            Some(pairing) if index < pairing.len() => pairing.sheet(index),
            _ => self.engine_table(&self.run.chart.tables[index - self.pairings()]),
        }
    }

    fn engine_table(&self, table: &Table) -> Sheet {
        let Basis { model, word, .. } = self.basis;
        let sheet = Sheet::of_table(model, table);
        match self.run.extension.as_ref().and_then(|extension| extension.halt) {
            Some(halt) => (sheet.stuck_at(model, word, halt.position))
                .explained(wording::halt(model, word, halt)),
            None => sheet,
        }
    }

    /// `index` counts from 0, and must be that of a page.
    fn sheet(&self, index: usize, part: Part) -> Sheet {
        let (basis, focus) = (&self.basis, part.symbol.map(|symbol| symbol.saturating_sub(1)));
        let sheet = match &self.course {
            _ if index >= self.triangles() => Ok(self.table(index - self.triangles())),
            Course::Versions(versions) => versions.sheet(basis, index, focus),
            Course::Generations(generations) => generations.sheet(basis, index, focus),
            Course::Kept(pages) => {
                Ok(kept::sheet(basis, &pages[index], focus, self.pairing.is_some()))
            }
        };
        let sheet = sheet.unwrap_or_else(|part| {
            let cause = if part == Exhausted::Memory { "memory" } else { "time" };
            let note = format!("Cut: the {cause} ran out before this page was filled.");
            Sheet::new(&self.title(index), vec![note], Body::Table(Grid::of_texts(&[], Vec::new())))
        });
        sheet.up_to_row(part.row.unwrap_or(usize::MAX))
    }
}

impl Basis<'_> {
    fn start_text(&self) -> String {
        self.model.form_text(&self.model.grammar.start_form(), 12)
    }

    fn start_is_on_top(&self) -> String {
        format!("`{}` is in the top cell", self.start_text())
    }

    /// What became of a start symbol that the chart alone does not confirm.
    fn search_result(&self, rejection: &str) -> String {
        let open = "The search for real steps has not come to an end.";
        (if self.is_rejected { rejection } else { open }).to_owned()
    }

    fn pairing(&self, page: &Page) -> Option<Pairing> {
        let has_parts = self.model.grammar.rules.iter().any(|rule| rule.parts.len() > 1);
        let pairs = matches!(self.model.kind, Kind::Scattered | Kind::Matrix) && has_parts;
        let top = kept::top_item(self, page).filter(|_| pairs && page.title == PageTitle::Word)?;
        match &self.trees {
            Some(trees) => Some(Pairing::of_derivation(self.model, trees)),
            None => self.is_rejected.then(|| Pairing::of_attempts(self, page, top)),
        }
    }

    /// A page whose items come from items of the same page. `own` are the derivation's reductions.
    fn sheet(
        &self,
        title: &str,
        page: &Page,
        marks: &Marks,
        own: &FxHashMap<Item, Reduction>,
    ) -> Sheet {
        let origin = |item: Item| {
            let any = || self.charts.source(page, item).map(Reduction::from);
            Some(own.get(&item).cloned().or_else(any)?.origin(self.model, item, None))
        };
        let (triangle, mut notes) = Triangle::new(self.model, page, marks, &origin);
        notes.extend(origins::undrawn(self.model, page, marks));
        Sheet::new(title, notes, Body::Triangle(triangle))
    }
}
