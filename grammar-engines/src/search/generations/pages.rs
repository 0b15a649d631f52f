//! One generation's chart at a time, for display.

use std::ops::Range;

use super::Generations;
use crate::chart::Walker;
use crate::search::Source;
use crate::support::Metered;
use crate::{Item, Page, PageTitle};

impl Generations<'_> {
    fn tables(&self, table: Option<usize>) -> Range<usize> {
        table.map_or(0..self.system.tables, |table| table..table + 1)
    }

    pub(crate) fn page_before(
        mut self,
        later: Option<&Page>,
        table: Option<usize>,
    ) -> Metered<Page> {
        let word = self.task.word;
        let Some(later) = later.filter(|later| later.base == word) else {
            return Ok(self.charts.swap_remove(0).into_page(word, self.table_use));
        };
        let spans = self.next_chart(&later.spans, self.tables(table), &mut Walker::default())?;
        let number = match later.title {
            PageTitle::Generation { number, .. } => number + 1,
            _ => 1,
        };
        Ok(Page::new(PageTitle::Generation { number, table }, word, spans))
    }

    pub(crate) fn source(&self, later: &Page, table: Option<usize>, item: Item) -> Option<Source> {
        let stretch = (item.start <= later.base.len()).then_some((item.start, item.end))?;
        let mut choices = self.tables(table).flat_map(|table| self.choices(&item.symbol, table));
        choices.find_map(|(rule, right)| {
            let boundaries =
                later.spans.split(right, stretch, |_, _| true, self.task.meter).ok()??;
            Some(Source { rule, part: 0, items: Item::along(right, &boundaries).collect() })
        })
    }
}
