//! Reads a derivation out of the generations' charts, from the axiom down to the word.

use super::{Choice, Generation, Generations};
use crate::chart::Spans;
use crate::model::Writer;
use crate::search::Task;
use crate::support::Metered;
use crate::{Chart, Derivation, Item, Occurrence, Page, Symbol};

impl Generations<'_> {
    pub(super) fn retrace(mut self, accepted: usize, chart: &mut Chart) -> Metered<Derivation> {
        let Task { grammar, word, meter, .. } = self.task;
        let source = |&index: &usize| self.charts[index].source.map(|(source, _)| source);
        let path: Vec<usize> = std::iter::successors(Some(accepted), source).collect();
        let vanishing = self.vanishing_costs(&path)?;
        let mut writer = Writer::new(grammar, meter);
        let axiom = &self.system.axiom;
        let boundaries =
            self.charts[accepted].spans.split(axiom, (0, word.len()), |_, _| true, meter)?;
        let boundaries = boundaries.unwrap_or_default();
        let mut form: Vec<(Occurrence, Item)> =
            writer.start_tape().into_iter().zip(Item::along(axiom, &boundaries)).collect();
        for (depth, &index) in path.iter().enumerate() {
            let mut next = Vec::new();
            if let Some((source, table)) = self.charts[index].source {
                let below = (&self.charts[source].spans, &vanishing[depth + 1][..]);
                for &(occurrence, item) in &form {
                    self.expand((occurrence, item), table, below, &mut writer, &mut next)?;
                }
                writer.end_step();
            }
            if Chart::keeps(depth, path.len()) {
                let spans = std::mem::take(&mut self.charts[index].spans);
                let page =
                    Generation { spans, ..self.charts[index] }.into_page(word, self.table_use);
                chart
                    .pages
                    .push(Page { used: form.iter().map(|&(_, item)| item).collect(), ..page });
            }
            form = next;
        }
        chart.pages.reverse();
        Ok(writer.finish())
    }

    /// For each chart of a path and each symbol, the size of its smallest tree that derives ε.
    /// Choosing by it keeps a derivation from doubling at each step when it need not.
    fn vanishing_costs(&self, path: &[usize]) -> Metered<Vec<Vec<u64>>> {
        let Task { grammar, meter, .. } = self.task;
        meter.reserve(path.len() * (8 * grammar.roles.len() + 24))?;
        let mut costs = vec![vec![u64::MAX; grammar.roles.len()]; path.len()];
        for depth in (0..path.len() - 1).rev() {
            meter.tick(grammar.roles.len() + grammar.rules.len())?;
            let Some((_, table)) = self.charts[path[depth]].source else { continue };
            for symbol in grammar.symbols() {
                let sizes = self
                    .choices(&symbol, table)
                    .map(|(_, right)| tree_size(right, &costs[depth + 1]));
                costs[depth][symbol.index()] = sizes.min().unwrap_or(u64::MAX);
            }
        }
        Ok(costs)
    }

    /// Rewrites one symbol of a generation, and appends what it becomes to `next`.
    fn expand(
        &self,
        (occurrence, item): (Occurrence, Item),
        table: usize,
        (spans, vanishing): (&Spans, &[u64]),
        writer: &mut Writer,
        next: &mut Vec<(Occurrence, Item)>,
    ) -> Metered<()> {
        let meter = self.task.meter;
        let mut best: Option<(u64, Choice, Vec<usize>)> = None;
        for choice @ (_, right) in self.choices(&item.symbol, table) {
            let Some(boundaries) =
                spans.split(right, (item.start, item.end), |_, _| true, meter)?
            else {
                continue;
            };
            let erased = Item::along(right, &boundaries).filter(|child| child.start == child.end);
            let waste =
                erased.fold(0u64, |sum, child| sum.saturating_add(vanishing[child.symbol.index()]));
            if best.as_ref().is_none_or(|(least, ..)| waste < *least) {
                best = Some((waste, choice, boundaries));
            }
            if waste == 0 {
                break;
            }
        }
        if let Some((_, (rule, right), boundaries)) = best {
            let first = rule.map_or(Ok(occurrence), |rule| writer.rewrite(rule, 0, occurrence))?;
            let children = Item::along(right, &boundaries).enumerate();
            next.extend(children.map(|(offset, child)| (first.plus(offset), child)));
        }
        Ok(())
    }
}

fn tree_size(right: &[Symbol], below: &[u64]) -> u64 {
    right.iter().fold(1, |size, symbol| size.saturating_add(below[symbol.index()]))
}
