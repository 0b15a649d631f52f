//! For the results of `--to penttonen --allow-erasing`, whose words can stay unknown without it.
//!
//! Grammars that pass counted signals, which is how rules that read only their left neighbour can
//! act on both sides. No regular set of forms shows that no signal is lost, so no search runs dry
//! on them. The count is argued here once, and the engines get the rules that the signals carry out.
//!
//! A form is k senders, a row of cells and k receivers. Each symbol is even or odd, and senders and
//! receivers alternate. A cell changes its parity, or vanishes, only in a *hand-over* from a left
//! neighbour of the other parity, and a receiver vanishes only after a symbol of its own.
//!
//! Count the changes of parity up to the last cell, less those from there on. That is 0 at first,
//! no rule raises it, and it is not negative in a word. So no rule of a derivation lowers it: a
//! cell is never handed a signal before its right neighbour has taken the last one.
//!
//! A *demand* is a cell that only takes part in hand-overs, and that makes its neighbour a cell
//! that is no demand. It therefore does so just once before it changes again. Read as what it was
//! made from until then, the two hand-overs are one rule `A B -> C D`. Every other hand-over either
//! erases or joins two symbols that the carried grammar does not tell apart.
//!
//! So the carried grammar has every word of the original. It may have more, which is why its
//! derivations count only once they have been [relayed](Signals::relay) and checked.

mod cast;
mod relay;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Grammar, Production, Role, Rule, Symbol};
use cast::{Act, Cast, Sort};

pub(crate) struct Signals {
    cast: Cast,
    /// By symbol.
    is_demand: Vec<bool>,
    /// What each terminal and cell is in the carried grammar.
    images: Vec<Symbol>,
    /// The terminals keep their order, and come first there.
    letters: Vec<Symbol>,
    /// Indices of the acts, by their context and the symbol that they rewrite.
    acts_at: FxHashMap<(Option<Symbol>, Symbol), Vec<usize>>,
    /// The carried rules that need no signal.
    local: FxHashSet<Production>,
}

impl Signals {
    /// With the carried grammar. `None` unless every rule keeps to the discipline.
    pub(crate) fn of(grammar: &Grammar) -> Option<(Signals, Grammar)> {
        let cast = Cast::of(grammar)?;
        let is_demand = demands(&cast, grammar.roles.len());
        let letters = Vec::from_iter(grammar.symbols().filter(|&it| grammar.is_terminal(it)));
        let (images, count) = images(&cast, &is_demand, &letters);
        let mut acts_at = FxHashMap::<_, Vec<usize>>::default();
        for (index, act) in cast.acts.iter().enumerate() {
            acts_at.entry((act.context, act.old)).or_default().push(index);
        }
        let mut roles = vec![Role::Terminal; letters.len()];
        roles.resize(count, Role::Nonterminal);
        let start = images[cast.layers[0].first_cell.index()];
        let local = FxHashSet::default();
        let mut signals = Signals { cast, is_demand, images, letters, acts_at, local };
        let (mut known, mut rules) = (FxHashSet::default(), Vec::new());
        let local = signals.local_rules();
        for part in local.iter().cloned().chain(signals.signalled_rules()) {
            if part.left != part.right && known.insert(part.clone()) {
                rules.push(Rule::new(part.left, part.right));
            }
        }
        signals.local.extend(local);
        Some((signals, Grammar::unrestricted(roles, rules, start)))
    }

    /// A word of the original, in the symbols of the carried grammar.
    pub(crate) fn inward(&self, word: &[Symbol]) -> Vec<Symbol> {
        word.iter().map(|&letter| self.image(letter)).collect()
    }

    /// A word of the carried grammar, in the symbols of the original.
    pub(crate) fn outward(&self, word: &[Symbol]) -> Vec<Symbol> {
        word.iter().map(|letter| self.letters[letter.index()]).collect()
    }

    fn image(&self, symbol: Symbol) -> Symbol {
        self.images[symbol.index()]
    }

    fn local_rules(&self) -> Vec<Production> {
        let carried = |act: &Act| {
            let side = |rest: &[Symbol]| {
                act.context.iter().chain(rest).map(|&symbol| self.image(symbol)).collect()
            };
            Production { left: side(&[act.old]), right: side(&act.new) }
        };
        self.cast.acts_of(Sort::Local).map(carried).collect()
    }

    fn signalled_rules(&self) -> Vec<Production> {
        let mut rules = Vec::new();
        // For each demand, what it is made from, and what it does to its neighbour.
        let mut halves = vec![(Vec::new(), Vec::new()); self.images.len()];
        for act in self.cast.acts_of(Sort::HandOver) {
            let old = self.image(act.old);
            match (act.context, &act.new[..]) {
                (Some(demand), &[new]) if self.is_demand[demand.index()] => {
                    halves[demand.index()].1.push((old, self.image(new)));
                }
                (_, &[new]) if self.is_demand[new.index()] => halves[new.index()].0.push(old),
                (_, []) => rules.push(Production { left: vec![old], right: Vec::new() }),
                _ => {}
            }
        }
        for ((mut sources, mut services), &demand) in halves.into_iter().zip(&self.images) {
            sources.sort_unstable();
            sources.dedup();
            services.sort_unstable();
            services.dedup();
            for (&source, &(old, new)) in
                sources.iter().flat_map(|source| services.iter().map(move |it| (source, it)))
            {
                rules.push(Production { left: vec![source, old], right: vec![demand, new] });
            }
        }
        rules
    }
}

/// For each symbol, whether it is taken for a demand. Any cell may be taken for none, at the price
/// of a carried grammar with more words.
fn demands(cast: &Cast, symbols: usize) -> Vec<bool> {
    let hand_overs = || cast.acts_of(Sort::HandOver);
    let mut results = vec![None; symbols];
    hand_overs().for_each(|act| act.context.iter().for_each(|it| results[it.index()] = act.only()));
    let mut fits = vec![true; symbols];
    for layer in &cast.layers {
        (fits[layer.sender.index()], fits[layer.first_cell.index()]) = (false, false);
    }
    for act in &cast.acts {
        if act.sort == Sort::Local {
            act.new.iter().chain([&act.old]).for_each(|symbol| fits[symbol.index()] = false);
        }
        if let Some(context) = act.context {
            fits[context.index()] &= act.sort == Sort::HandOver
                && !act.new.is_empty()
                && act.only() == results[context.index()];
        }
    }
    let written = results.iter().zip(&fits).filter_map(|(&result, &fits)| result.filter(|_| fits));
    Vec::from_iter(written).into_iter().for_each(|symbol| fits[symbol.index()] = false);
    // A cell with only one possible neighbour fits too. It shows itself by changing to and fro
    // with its twin, while nothing but a demand ever becomes either.
    let changes: FxHashSet<_> =
        hand_overs().filter_map(|act| Some((act.old, act.only()?))).collect();
    let mut is_secluded = fits.clone();
    changes.iter().for_each(|(old, new)| is_secluded[new.index()] &= fits[old.index()]);
    for &(old, new) in &changes {
        if is_secluded[old.index()] && is_secluded[new.index()] && changes.contains(&(new, old)) {
            fits[old.index()] = false;
        }
    }
    fits
}

/// What each symbol is in the carried grammar, and how many symbols that has.
fn images(cast: &Cast, is_demand: &[bool], letters: &[Symbol]) -> (Vec<Symbol>, usize) {
    let is_quiet = |symbol: Symbol| !is_demand[symbol.index()];
    let passings = cast.acts_of(Sort::HandOver).filter(|act| act.context.is_some_and(is_quiet));
    let passings =
        passings.filter_map(|act| Some([act.old, act.only().filter(|&it| is_quiet(it))?]));
    let mut alike = vec![Vec::new(); is_demand.len()];
    for [one, other] in passings.chain([cast.layers.each_ref().map(|layer| layer.first_cell)]) {
        alike[one.index()].push(other);
        alike[other.index()].push(one);
    }
    let (mut images, mut count) = (vec![None; is_demand.len()], 0);
    for first in letters.iter().copied().chain(cast.cells()) {
        if images[first.index()].is_some() {
            continue;
        }
        let mut open = vec![first];
        while let Some(symbol) = open.pop() {
            images[symbol.index()] = Some(Symbol(count));
            open.append(&mut alike[symbol.index()]);
        }
        count += 1;
    }
    (images.into_iter().map(|image| image.unwrap_or(Symbol(count))).collect(), count as usize)
}
