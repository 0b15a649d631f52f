//! Penttonen form with erasing rules, from Kuroda form with unit rules.
//!
//! A form is a row of senders, then a cell for each old symbol, then as many receivers. Each sender
//! starts a signal, which a cell takes over from its left neighbour by changing its parity. Signals
//! can be lost but not made, and each receiver needs one, so in a derivation of a word every cell
//! passes every signal on. A cell that applies the first half of `A B -> C D` passes the signal as a
//! demand, which its neighbour can take over only by applying the second half.
//!
//! A demand is withdrawn only by the next signal, and a cell is erased only in a signal's turn.
//! Otherwise a demand could go unseen, or be served twice.

use super::by_first;
use crate::convert::draft::{Attempt, Draft};
use crate::convert::{Job, Purpose, Step, Trace};
use crate::model::Neighbours;
use crate::{Production, Symbol};

/// `A B -> C D` with `C` other than `A`, and its cell of each parity.
struct Demand {
    left: [Symbol; 2],
    right: [Symbol; 2],
    cells: [Symbol; 2],
    trace: Trace,
}

struct Builder<'a, 'm> {
    draft: &'a mut Draft<'m>,
    /// The demands by the symbol that they rewrite, and by the one that they write.
    rewriting: Vec<Vec<&'a Demand>>,
    writing: Vec<Vec<&'a Demand>>,
    erasing: Vec<Option<Trace>>,
    blank: Symbol,
}

/// Returns the start symbol.
pub(super) fn convert(draft: &mut Draft, old: Symbol) -> Attempt<Symbol> {
    let neighbours = draft.neighbours(old)?;
    let rules: Vec<(Production, Trace)> = by_first(draft).concat();
    let count = draft.symbol_count();
    let mut demands = Vec::new();
    for (rule, trace) in &rules {
        if let (&[a, b], &[c, d]) = (&*rule.left, &*rule.right)
            && a != c
        {
            let cells = [false, true].map(|parity| draft.fresh_for(Job::Demand(c, d, parity)));
            demands.push(Demand {
                left: [a, b],
                right: [c, d],
                cells,
                trace: trace.with(Step::Demand),
            });
        }
    }
    let blank = draft.fresh(Purpose::Padding);
    let (rewriting, writing) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    let mut builder = Builder { draft, rewriting, writing, erasing: vec![None; count], blank };
    for demand in &demands {
        builder.rewriting[demand.left[0].index()].push(demand);
        builder.writing[demand.right[0].index()].push(demand);
    }
    for (rule, trace) in rules.iter().filter(|(rule, _)| rule.right.is_empty()) {
        builder.erasing[rule.left[0].index()] = Some(trace.with(Step::Cell));
    }
    let start = builder.draft.holder(Job::Setup(false));
    for parity in [false, true] {
        builder.add_frame(old, parity)?;
        rules.iter().try_for_each(|(rule, trace)| builder.add_copy(rule, *trace, parity))?;
        builder.add_signals(&neighbours, parity)?;
        demands.iter().try_for_each(|demand| builder.add_service(demand, parity))?;
    }
    draft.trim_by_neighbours(start)?;
    Ok(start)
}

fn machinery() -> Trace {
    Trace::default().with(Step::Signal)
}

impl Builder<'_, '_> {
    fn cell(&mut self, symbol: Symbol, parity: bool) -> Symbol {
        self.draft.holder(Job::Cell(symbol, parity))
    }

    /// The cells with a symbol that a signal of this parity has not reached yet.
    fn behind(&mut self, symbol: Symbol, parity: bool) -> Vec<Symbol> {
        let quiet = self.cell(symbol, !parity);
        let demanding =
            self.writing[symbol.index()].iter().map(|demand| demand.cells[usize::from(!parity)]);
        [quiet].into_iter().chain(demanding).collect()
    }

    fn add_frame(&mut self, old_start: Symbol, parity: bool) -> Attempt {
        let jobs = [
            Job::Setup(parity),
            Job::Setup(!parity),
            Job::Sender(parity),
            Job::Receiver(parity),
            Job::Cell(old_start, parity),
        ];
        let [setup, inner, sender, receiver, cell] = jobs.map(|job| self.draft.holder(job));
        let rest = self.draft.fresh(Purpose::Part(setup));
        self.draft.trace = machinery();
        self.draft.add(&[setup], &[sender, rest])?;
        self.draft.add(&[setup], &[cell, self.blank])?;
        self.draft.add(&[rest], &[inner, receiver])?;
        self.draft.add(&[sender], &[])?;
        self.draft.add(&[self.blank], &[])
    }

    /// The rules that need no signal.
    fn add_copy(
        &mut self,
        Production { left, right }: &Production,
        trace: Trace,
        parity: bool,
    ) -> Attempt {
        if right.is_empty() || left.len() == 2 && left[0] != right[0] {
            return Ok(());
        }
        let mut cells = |side: &[Symbol]| -> Vec<Symbol> {
            side.iter()
                .map(|&s| if self.draft.is_terminal(s) { s } else { self.cell(s, parity) })
                .collect()
        };
        let (left, mut right) = (cells(left), cells(right));
        if matches!(*right, [only] if !self.draft.is_terminal(only)) {
            right.push(self.blank);
        }
        self.draft.trace = trace.with(Step::Cell);
        self.draft.add(&left, &right)
    }

    /// Only symbols that can be neighbours get rules to hand a signal on.
    fn add_signals(&mut self, neighbours: &Neighbours, parity: bool) -> Attempt {
        let symbols =
            (0..).map(Symbol).take(self.erasing.len()).filter(|&s| !self.draft.is_terminal(s));
        let senders: Vec<Option<Symbol>> = [None].into_iter().chain(symbols.map(Some)).collect();
        let receiver = self.draft.holder(Job::Receiver(parity));
        for from in senders {
            let quiet = self
                .draft
                .holder(from.map_or(Job::Sender(parity), |symbol| Job::Cell(symbol, parity)));
            for symbol in neighbours.after(from) {
                if !self.draft.is_terminal(symbol) {
                    self.add_hand_over(quiet, symbol, parity)?;
                }
            }
            self.draft.trace = machinery();
            self.draft.add(&[quiet, receiver], &[quiet, self.blank])?;
        }
        Ok(())
    }

    fn add_hand_over(&mut self, quiet: Symbol, symbol: Symbol, parity: bool) -> Attempt {
        let mut results = vec![(self.cell(symbol, parity), machinery())];
        results.extend(
            self.rewriting[symbol.index()]
                .iter()
                .map(|demand| (demand.cells[usize::from(parity)], demand.trace)),
        );
        results.extend(self.erasing[symbol.index()].map(|trace| (self.blank, trace)));
        for behind in self.behind(symbol, parity) {
            for &(result, trace) in &results {
                self.draft.trace = trace;
                self.draft.add(&[quiet, behind], &[quiet, result])?;
            }
        }
        Ok(())
    }

    fn add_service(&mut self, demand: &Demand, parity: bool) -> Attempt {
        let (cell, written) =
            (demand.cells[usize::from(parity)], self.cell(demand.right[1], parity));
        self.draft.trace = demand.trace;
        self.behind(demand.left[1], parity)
            .into_iter()
            .try_for_each(|behind| self.draft.add(&[cell, behind], &[cell, written]))
    }
}
