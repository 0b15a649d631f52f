//! What is known of a grammar before any word. Each analysis is made once, when it is first wanted.

mod arguments;
mod bare;
mod counts;
mod flaws;
mod lattice;
mod lookahead;
mod pruning;
pub(crate) mod shortest;
mod signals;
mod simplex;
mod windows;

use std::sync::{Arc, OnceLock};

pub(crate) use arguments::{argue, close_spans, close_windows};
pub(crate) use bare::{BareRule, BareRules};
pub(crate) use counts::Equations;
pub use flaws::{Flaws, Obstacle};
pub(crate) use lookahead::{FirstFollow, Lookahead, Lookaheads, at_end};
pub(crate) use pruning::{Crossings, Lengths, Patterns, Pruning, Scans, floors};
pub(crate) use signals::Signals;
pub(crate) use windows::{FRAME, WindowSet};

use crate::Grammar;
use crate::check::WindowLedger;
use crate::model::{Neighbours, Padding, unless_too_hard};
use crate::support::{Meter, Metered};
use windows::neighbours;

/// What may go into finding the windows of one width: about 30 ms.
const WINDOW_WORK: u64 = 10_000_000;

/// The analyses of one grammar, kept for later words.
#[derive(Default)]
pub(crate) struct Analyses {
    bare_rules: OnceLock<BareRules>,
    pruning: OnceLock<Pruning>,
    padding: OnceLock<Box<(Padding, Analyses)>>,
    neighbours: OnceLock<Arc<Neighbours>>,
    equations: OnceLock<Option<Equations>>,
    /// Of the widths 2 and 3.
    window_ledgers: [OnceLock<Option<WindowLedger>>; 2],
}

impl Analyses {
    pub(crate) fn bare_rules(&self, grammar: &Grammar) -> &BareRules {
        self.bare_rules.get_or_init(|| BareRules::new(grammar))
    }

    /// Only for a Chomsky grammar.
    pub(crate) fn pruning(&self, grammar: &Grammar) -> &Pruning {
        self.pruning.get_or_init(|| Pruning::new(grammar))
    }

    /// A Chomsky grammar without its erasing, and what is known of that.
    pub(crate) fn padding(&self, grammar: &Grammar) -> &(Padding, Analyses) {
        self.padding.get_or_init(|| Box::new((Padding::of(grammar), Analyses::default())))
    }

    /// A table that the budget cut short is not kept.
    pub(crate) fn neighbours(&self, grammar: &Grammar, meter: &Meter) -> Metered<&Arc<Neighbours>> {
        if let Some(known) = self.neighbours.get() {
            return Ok(known);
        }
        let found = neighbours::table(neighbours::possible(grammar, meter)?);
        Ok(self.neighbours.get_or_init(|| Arc::new(found)))
    }

    /// For a width of 2 or 3. `None` if there are too many windows.
    pub(crate) async fn window_ledger(
        &self,
        grammar: &Grammar,
        width: usize,
        meter: &Meter,
    ) -> Metered<Option<&WindowLedger>> {
        let kept = &self.window_ledgers[width - 2];
        if let Some(known) = kept.get() {
            return Ok(known.as_ref());
        }
        let found = unless_too_hard(close_windows(grammar, width, WINDOW_WORK, meter).await)?;
        Ok(kept.get_or_init(|| found).as_ref())
    }

    /// `None` if the kind's counts do not add up, or if there are too many.
    pub(crate) fn equations(&self, grammar: &Grammar) -> Option<&Equations> {
        self.equations.get_or_init(|| Equations::new(grammar)).as_ref()
    }
}
