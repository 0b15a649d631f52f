//! Single pages of a chart, filled on request for display.

use super::{Generations, TableUse, Task};
use crate::analyses::Analyses;
use crate::chart::{Filler, TreeReader};
use crate::kinds::Kind;
use crate::support::{Meter, without_pause};
use crate::{Budget, Exhausted, Grammar, Item, Page, PageTitle, RuleId, Symbol};

/// Fills any page as its engine would, and tells where an item came from. With the
/// [links](crate::Chart::links) or a derivation, that reaches the pages which a chart did not keep.
pub struct Charts<'a> {
    grammar: &'a Grammar,
    analyses: Analyses,
    meter: Meter,
}

/// One way in which an item derives its stretch.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Source {
    /// `None` where an L-system copies a symbol that no rule matches.
    pub rule: Option<RuleId>,
    /// An index into the rule's parts.
    pub part: u32,
    /// The symbols of the right side, each over its own stretch.
    pub items: Vec<Item>,
}

impl<'a> Charts<'a> {
    /// The grammar must be [well formed](Grammar::validate). All pages share the budget's time.
    pub fn new(grammar: &'a Grammar, budget: &Budget) -> Self {
        Charts { grammar, analyses: Analyses::default(), meter: Meter::new(budget) }
    }

    fn task<'t>(&'t self, word: &'t [Symbol], meter: &'t Meter) -> Task<'t> {
        Task { grammar: self.grammar, analyses: &self.analyses, word, meter }
    }

    fn generations<'t>(
        &'t self,
        word: &'t [Symbol],
        meter: &'t Meter,
    ) -> Option<Result<Generations<'t>, Exhausted>> {
        let Kind::Parallel(system) = self.grammar.kind() else { return None };
        Some(Generations::new(self.task(word, meter), system, TableUse::Apart))
    }

    /// The chart of a form, by the rules and parts of rules that have one symbol on their left.
    pub fn of_form(&self, title: PageTitle, form: &[Symbol]) -> Result<Page, Exhausted> {
        let (meter, mut filler) =
            (self.meter.fork(), Filler::new(self.analyses.bare_rules(self.grammar)));
        Ok(Page::new(title, form, without_pause(filler.fill(form, &meter))?))
    }

    /// For an L-system, the chart of one step before `later`, by one table or else by all. Without
    /// `later` it is that of the word itself. Any other grammar gets the chart of the word.
    pub fn of_generation(
        &self,
        word: &[Symbol],
        later: Option<&Page>,
        table: Option<usize>,
    ) -> Result<Page, Exhausted> {
        let meter = self.meter.fork();
        match self.generations(word, &meter) {
            Some(generations) => generations?.page_before(later, table),
            None => self.of_form(PageTitle::Word, word),
        }
    }

    /// Items of these symbols that cover the page's whole form, if it has such.
    pub fn line_up(&self, page: &Page, symbols: &[Symbol]) -> Option<Vec<Item>> {
        // An answer that depended on the clock would be taken for a no.
        let meter = Meter::for_table(usize::MAX);
        let whole = (0, page.base.len());
        let boundaries = page.spans.split(symbols, whole, |_, _| true, &meter).ok()??;
        Some(Item::along(symbols, &boundaries).collect())
    }

    /// Where an item of [a form's chart](Charts::of_form) came from. No item comes from itself,
    /// by any way round. `None` for a symbol of the form, or if the budget has run out.
    pub fn source(&self, page: &Page, item: Item) -> Option<Source> {
        let rules = self.analyses.bare_rules(self.grammar);
        let reader = TreeReader { rules, spans: &page.spans, form: &page.base, meter: &self.meter };
        let (rule, boundaries) = reader.expansion(page.holds(item).then_some(item)?).ok()??;
        let items = Item::along(&rule.right, &boundaries).collect();
        Some(Source { rule: Some(rule.rule), part: rule.part, items })
    }

    /// The items of `later` from which an item of [the generation before](Charts::of_generation) came.
    pub fn source_in(&self, later: &Page, table: Option<usize>, item: Item) -> Option<Source> {
        let meter = self.meter.fork();
        self.generations(&[], &meter)?.ok()?.source(later, table, item)
    }
}
