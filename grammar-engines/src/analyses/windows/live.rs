//! The *live* windows of a Chomsky grammar: those of the framed forms that lie on a derivation of
//! a word. A search drops a form with any other window.
//!
//! They are closed forward from the start symbol, then backward from the words within those, and
//! once more forward. The answer errs on the side of "live".

use super::{FRAME, WindowSet};
use crate::Grammar;
use crate::support::{Meter, Metered};

/// For each width, the most symbols and the most work that it is tried with.
const ATTEMPTS: [(usize, usize, usize); 2] = [(3, 255, 1_500_000), (2, 2047, 6_000_000)];

pub(in crate::analyses) fn of(grammar: &Grammar) -> WindowSet {
    let symbols = grammar.roles.len();
    let mut fitting = ATTEMPTS.into_iter().filter(|&(_, most, _)| symbols <= most);
    let found =
        fitting.find_map(|(width, _, work)| of_width(grammar, width, &Meter::for_table(work)).ok());
    found.unwrap_or_else(|| WindowSet::new(symbols, 0))
}

fn of_width(grammar: &Grammar, width: usize, meter: &Meter) -> Metered<WindowSet> {
    let [mut reached, mut ending, mut live] =
        [(); 3].map(|()| WindowSet::new(grammar.roles.len(), width));
    let (edge, frame) = (live.edge(), [live.edge(); FRAME]);
    let start = [&frame[..], &grammar.start_form(), &frame].concat();
    let forward: Vec<_> = grammar.rules.iter().map(|rule| [rule.left(), rule.right()]).collect();
    let backward: Vec<_> = forward.iter().rev().map(|&[left, right]| [right, left]).collect();
    let always = |_: &WindowSet, _| Ok(true);
    reached.add(&start, None);
    reached.close(&forward, always, None, meter)?;

    let letters: Vec<_> = grammar.symbols().filter(|&s| grammar.is_terminal(s)).collect();
    let letters = || letters.iter().copied().chain([edge]);
    for pair in letters().flat_map(|first| letters().map(move |second| [first, second])) {
        meter.tick(1)?;
        if width == 2 {
            ending.add(&pair, Some(&reached));
        } else if reached.allow(&pair) {
            meter.tick(letters().size_hint().0)?;
            letters().for_each(|last| ending.add(&[pair[0], pair[1], last], Some(&reached)));
        }
    }
    ending.close(&backward, always, Some(&reached), meter)?;

    live.add(&start, Some(&ending));
    Ok(if live.close(&forward, always, Some(&ending), meter).is_ok() { live } else { ending })
}
