//! A short form as one integer, so that making a successor takes a few shifts.

use crate::support::{Metered, set_bits};
use crate::{Grammar, Symbol};

/// The first symbol is in the lowest bits. Each is its number plus 1, so that 0 is the end. The
/// integer is kept in halves, which a table packs more tightly.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Packed(u64, u64);

impl Packed {
    #[inline]
    fn new(bits: u128) -> Self {
        Packed(bits as u64, (bits >> 64) as u64)
    }

    #[inline]
    fn bits(self) -> u128 {
        u128::from(self.1) << 64 | u128::from(self.0)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Packing {
    /// The bits of a symbol.
    width: usize,
    longest_form: usize,
}

/// A rule, or its reverse.
pub(super) struct Step {
    parts: Vec<Part>,
    growth: isize,
}

struct Part {
    old: Vec<Symbol>,
    new: u128,
    new_length: usize,
}

/// Where a step leads.
pub(super) struct Successor {
    pub(super) form: Packed,
    /// Its first and its last symbol.
    pub(super) ends: [Symbol; 2],
    /// Where the parts began in the old form.
    pub(super) rewritten: u64,
}

/// A successor under construction.
#[derive(Clone, Copy, Default)]
struct Prefix {
    bits: u128,
    length: usize,
    /// How many symbols of the old form it stands for.
    read: usize,
    /// Where the parts so far began in the old form.
    rewritten: u64,
}

impl Packing {
    /// `None` if a form of the word's length does not fit, or its places do not fit 64 bits.
    pub(super) fn new(grammar: &Grammar, word_length: usize) -> Option<Self> {
        let width = (usize::BITS - grammar.roles.len().leading_zeros()) as usize;
        let fits = (1..64).contains(&word_length) && width * word_length < 128;
        fits.then_some(Packing { width, longest_form: word_length })
    }

    fn bits(self, symbols: &[Symbol]) -> u128 {
        symbols.iter().rfold(0, |rest, symbol| rest << self.width | (u128::from(symbol.0) + 1))
    }

    pub(super) fn pack(self, form: &[Symbol]) -> Packed {
        Packed::new(self.bits(form))
    }

    #[inline]
    pub(super) fn symbols(self, form: Packed) -> impl Iterator<Item = Symbol> {
        let (mut rest, mask) = (form.bits(), (1 << self.width) - 1);
        std::iter::from_fn(move || {
            let symbol = (rest as u64 & mask).checked_sub(1)?;
            rest >>= self.width % 64;
            Some(Symbol(symbol as u32))
        })
    }

    #[inline]
    fn length(self, form: Packed) -> usize {
        (u128::BITS - form.bits().leading_zeros()).div_ceil(self.width as u32) as usize
    }

    #[inline]
    fn symbol_at(self, bits: u128, shift: usize) -> Symbol {
        Symbol((((bits >> shift) as u64 & ((1 << self.width) - 1)) - 1) as u32)
    }

    /// The first and the last symbol.
    #[inline]
    pub(super) fn ends(self, form: Packed) -> [Symbol; 2] {
        [0, self.length(form) - 1].map(|at| self.symbol_at(form.bits(), at * self.width))
    }

    /// Of each part, what it replaces and what it writes. Neither is empty, or longer than a form.
    pub(super) fn step<'a>(
        self,
        sides: impl Iterator<Item = (&'a [Symbol], &'a [Symbol])>,
    ) -> Step {
        let part = |(old, new): (&[Symbol], &[Symbol])| Part {
            old: old.to_vec(),
            new: self.bits(new),
            new_length: new.len(),
        };
        let parts: Vec<Part> = sides.map(part).collect();
        let growth = parts.iter().map(|it| it.new_length as isize - it.old.len() as isize).sum();
        Step { parts, growth }
    }

    /// Sets a bit for each place of each symbol.
    #[inline]
    pub(super) fn note_places(self, form: Packed, places: &mut [u64]) {
        self.symbols(form).enumerate().for_each(|(at, symbol)| places[symbol.index()] |= 1 << at);
    }

    #[inline]
    pub(super) fn clear_places(self, form: Packed, places: &mut [u64]) {
        self.symbols(form).for_each(|symbol| places[symbol.index()] = 0);
    }

    /// Visits each form that a step leads to, unless it is too long.
    #[inline]
    pub(super) fn each_result(
        self,
        step: &Step,
        form: Packed,
        places: &[u64],
        visit: &mut impl FnMut(Successor) -> Metered<()>,
    ) -> Metered<()> {
        let new_length = self.length(form).saturating_add_signed(step.growth);
        if !(1..=self.longest_form).contains(&new_length) {
            return Ok(());
        }
        // Each part keeps only the places that leave room for the rest, so none is a dead end.
        let (mut starts, mut end) = (smallvec::SmallVec::<[u64; 4]>::new(), self.longest_form);
        for part in step.parts.iter().rev() {
            let offsets = part.old.iter().zip(0..);
            let all =
                offsets.fold(!0, |all, (symbol, offset)| all & places[symbol.index()] >> offset);
            let fitting = all & (!0 >> (63 - end) >> part.old.len());
            let Some(last) = fitting.checked_ilog2() else { return Ok(()) };
            starts.push(fitting);
            end = last as usize;
        }
        self.place(
            &step.parts,
            &starts,
            (form.bits(), (new_length - 1) * self.width),
            Prefix::default(),
            visit,
        )
    }

    /// `starts` are those of the parts, the last one's first. With the form comes where the last
    /// symbol of each successor lies.
    fn place(
        self,
        parts: &[Part],
        starts: &[u64],
        (form, last_shift): (u128, usize),
        prefix: Prefix,
        visit: &mut impl FnMut(Successor) -> Metered<()>,
    ) -> Metered<()> {
        let Some((part, later)) = parts.split_first() else { return Ok(()) };
        let (width, unread) = (self.width, form >> (prefix.read * self.width));
        for at in set_bits(starts[later.len()] & !0 << prefix.read) {
            let kept = (at - prefix.read) * width;
            let piece = unread & ((1 << kept) - 1) | part.new << kept;
            let next = Prefix {
                bits: prefix.bits | piece << (prefix.length * width),
                length: prefix.length + at - prefix.read + part.new_length,
                read: at + part.old.len(),
                rewritten: prefix.rewritten | 1 << at,
            };
            if later.is_empty() {
                let rest = form >> (next.read * width) << (next.length * width);
                let bits = next.bits | rest;
                let ends = [0, last_shift].map(|shift| self.symbol_at(bits, shift));
                visit(Successor { form: Packed::new(bits), ends, rewritten: next.rewritten })?;
            } else {
                self.place(later, starts, (form, last_shift), next, visit)?;
            }
        }
        Ok(())
    }
}
