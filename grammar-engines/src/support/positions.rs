//! Bit sets of positions in a form. They skip their empty ends, so that a set near one place in
//! a long form costs as little as in a short one.

/// A borrowed set: `words[0]` holds the 64 positions from `64 * first`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Row<'a> {
    pub(crate) first: usize,
    pub(crate) words: &'a [u64],
}

impl<'a> Row<'a> {
    pub(crate) fn is_empty(self) -> bool {
        self.words.is_empty()
    }

    fn word(self, index: usize) -> u64 {
        self.words.get(index.wrapping_sub(self.first)).copied().unwrap_or(0)
    }

    pub(crate) fn contains(self, position: usize) -> bool {
        self.word(position / 64) >> (position % 64) & 1 == 1
    }

    pub(crate) fn is_subset(self, other: Row) -> bool {
        self.words.iter().zip(self.first..).all(|(word, index)| word & !other.word(index) == 0)
    }

    pub(crate) fn last(self) -> Option<usize> {
        let word = self.words.last()?;
        Some(64 * (self.first + self.words.len()) - 1 - word.leading_zeros() as usize)
    }

    /// The positions in rising order.
    pub(crate) fn iter(self) -> impl Iterator<Item = usize> + 'a {
        let words = self.words.iter().zip(self.first..);
        words.flat_map(|(&word, index)| set_bits(word).map(move |bit| 64 * index + bit))
    }
}

/// The numbers of the bits that are 1, rising.
#[inline]
pub(crate) fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(lowest)
    })
}

/// An owned set. Only `words[low..high]` can be non-zero, and both ends of that range are.
#[derive(Clone, Default)]
pub(crate) struct Positions {
    words: Vec<u64>,
    low: usize,
    high: usize,
}

impl Positions {
    pub(crate) fn of_words(words: &[u64]) -> Self {
        let high = words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        let low = words[..high].iter().position(|&word| word != 0).unwrap_or(0);
        Positions { words: words[..high].to_vec(), low, high }
    }

    #[inline]
    pub(crate) fn row(&self) -> Row<'_> {
        Row { first: self.low, words: &self.words[self.low..self.high] }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.low == self.high
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.words[self.low..self.high].fill(0);
        (self.low, self.high) = (0, 0);
    }

    #[inline]
    fn widen(&mut self, low: usize, high: usize) {
        if self.words.len() < high {
            self.words.resize(high, 0);
        }
        self.low = if self.is_empty() { low } else { self.low.min(low) };
        self.high = self.high.max(high);
    }

    #[inline]
    pub(crate) fn insert(&mut self, position: usize) {
        self.unite(Row { first: position / 64, words: &[1 << (position % 64)] });
    }

    #[inline]
    pub(crate) fn unite(&mut self, row: Row) {
        if row.is_empty() {
            return;
        }
        let end = row.first + row.words.len();
        self.widen(row.first, end);
        for (mine, theirs) in self.words[row.first..end].iter_mut().zip(row.words) {
            *mine |= theirs;
        }
    }

    /// Adds each position of `row` less `distance`, which none of them may be below.
    pub(crate) fn unite_shifted_down(&mut self, row: Row, distance: usize) {
        for (&word, index) in row.words.iter().zip(row.first - distance / 64..) {
            let wide = (u128::from(word) << 64) >> (distance % 64);
            for (first, word) in
                [(index.wrapping_sub(1), wide as u64), (index, (wide >> 64) as u64)]
            {
                if word != 0 {
                    self.unite(Row { first, words: &[word] });
                }
            }
        }
    }

    /// Adds `row`, and adds to `fresh` those of its positions that were missing here.
    #[inline]
    pub(crate) fn unite_noting(&mut self, row: Row, fresh: &mut Positions) {
        if row.is_empty() {
            return;
        }
        self.widen(row.first, row.first + row.words.len());
        for (&word, index) in row.words.iter().zip(row.first..) {
            let missing = word & !self.words[index];
            if missing != 0 {
                self.words[index] |= missing;
                fresh.unite(Row { first: index, words: &[missing] });
            }
        }
    }
}
