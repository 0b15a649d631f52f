//! `interactive-cyk`: L-systems whose rules have contexts.
//!
//! The charts of `parallel-cyk`, with contexts ignored and tables merged, say what each symbol
//! could derive. But a context must hold in the same sentential form as its symbol, which no chart
//! can tell, so contexts and tables are checked on real forms, in a search that those charts prune.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::kinds::{Control, Kind, Moves, Parallel, Placed, Visit};
use crate::model::Finding;
use crate::search::{Generations, TableUse, Task, guided};
use crate::support::Metered;
use crate::{Chart, Grammar, LSystem, Page, PageTitle, Proof, Rule, Symbol, Unmatched};

pub(super) async fn run(task: Task<'_>, chart: &mut Chart) -> Metered<Finding> {
    let Kind::Parallel(system) = task.grammar.kind() else {
        return Ok(Finding::Nothing);
    };
    // With erasing rules the search may have no end, while charts without contexts are exact.
    if !task.grammar.rules.iter().any(Rule::has_context)
        && task.grammar.rules.iter().any(Rule::contracts)
    {
        return Generations::decide(task, system, chart).await;
    }
    let mut generations = Generations::new(task, system, TableUse::Merged)?;
    let all_charts = async {
        let mut possible = false;
        while generations.next_with_axiom().await?.is_some() {
            possible = true;
        }
        possible.then(|| generations.union()).transpose()
    };
    let union = all_charts.await;
    *chart = generations.into_chart();
    let Some(union) = union? else {
        return Ok(Finding::Excluded(Proof::ChartsRepeat { charts: chart.filled }));
    };
    chart.pages.insert(0, Page::new(PageTitle::Word, task.word, union));
    chart.filled += 1;
    guided::search(task, &Sweep::new(task.grammar, system), &mut chart.pages[0]).await
}

/// Makes a parallel step from left to right, in moves that each hold one real choice, so that a
/// bad choice is dropped before it is multiplied by the later ones.
///
/// The control's `done` is the position reached, and its `actor` stands for a [`Past`].
struct Sweep<'a> {
    grammar: &'a Grammar,
    system: &'a LSystem,
    relation: Parallel<'a>,
    longest_context: usize,
    pasts: RefCell<(Vec<Past>, FxHashMap<Past, u32>)>,
}

/// The step's table, and the last symbols that it has rewritten, which left contexts still see.
type Past = (usize, Vec<Symbol>);

impl<'a> Sweep<'a> {
    fn new(grammar: &'a Grammar, system: &'a LSystem) -> Self {
        let longest_context = grammar.rules.iter().map(|rule| rule.before.len()).max().unwrap_or(0);
        Sweep {
            grammar,
            system,
            relation: Parallel::new(grammar, system),
            longest_context,
            pasts: RefCell::default(),
        }
    }

    fn actor_of(&self, past: Past) -> u32 {
        let (pasts, numbers) = &mut *self.pasts.borrow_mut();
        *numbers.entry(past).or_insert_with_key(|past| {
            pasts.push(past.clone());
            pasts.len() as u32
        })
    }

    fn sweep(
        &self,
        (table, seen): &Past,
        done: usize,
        form: &[Symbol],
        visit: Visit,
    ) -> Metered<()> {
        let old = [seen, &form[done..]].concat();
        let (mut placed, mut written) = (Vec::new(), done);
        for at in seen.len()..old.len() {
            let place = |rule| Placed { rule, part: 0, position: done + at - seen.len() };
            let length = |rule| self.grammar.rule(rule).right().len();
            let mut matching = self.relation.matching(*table, &old, at);
            match (matching.next(), matching.next()) {
                (None, _) if self.system.unmatched == Unmatched::Block => return Ok(()),
                (None, _) => written += 1,
                (Some(only), None) => {
                    placed.push(place(only));
                    written += length(only);
                }
                (Some(_), Some(_)) => {
                    let actor = self.actor_of((
                        *table,
                        old[..=at][(at + 1).saturating_sub(self.longest_context)..].to_vec(),
                    ));
                    for rule in self.relation.matching(*table, &old, at) {
                        placed.push(place(rule));
                        visit(&placed, Control { actor, done: (written + length(rule)) as u32 })?;
                        placed.pop();
                    }
                    return Ok(());
                }
            }
        }
        visit(&placed, Control::BETWEEN_STEPS)
    }
}

impl Moves for Sweep<'_> {
    fn each_move(&self, control: Control, form: &[Symbol], visit: Visit) -> Metered<()> {
        match control.actor.checked_sub(1) {
            None => (0..self.system.tables)
                .try_for_each(|table| self.sweep(&(table, Vec::new()), 0, form, visit)),
            Some(index) => {
                let past = self.pasts.borrow().0[index as usize].clone();
                self.sweep(&past, control.done as usize, form, visit)
            }
        }
    }
}
