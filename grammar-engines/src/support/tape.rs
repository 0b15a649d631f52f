//! A gap buffer: a change near the last one costs only its own size.

const SHORT_MOVE: usize = 4;

pub(crate) struct Tape<T> {
    cells: Vec<T>,
    /// The gap is `cursor..resume`.
    cursor: usize,
    resume: usize,
}

impl<T: Copy> Tape<T> {
    pub(crate) fn new(cells: Vec<T>) -> Self {
        Tape { cells, cursor: 0, resume: 0 }
    }

    /// Starts anew with these pieces in a row, and the cursor at their start.
    pub(crate) fn load(&mut self, pieces: &[&[T]]) {
        self.cells.clear();
        pieces.iter().for_each(|piece| self.cells.extend_from_slice(piece));
        (self.cursor, self.resume) = (0, 0);
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.cells.len() - (self.resume - self.cursor)
    }

    #[inline]
    pub(crate) fn cursor(&self) -> usize {
        self.cursor
    }

    #[inline]
    pub(crate) fn behind(&self) -> &[T] {
        &self.cells[..self.cursor]
    }

    #[inline]
    pub(crate) fn ahead(&self) -> &[T] {
        &self.cells[self.resume..]
    }

    #[inline]
    pub(crate) fn at(&self, position: usize) -> T {
        let gap = if position < self.cursor { 0 } else { self.resume - self.cursor };
        self.cells[position + gap]
    }

    /// All the cells. This moves the cursor to their start.
    pub(crate) fn whole(&mut self) -> &[T] {
        self.seek(0);
        self.ahead()
    }

    #[inline]
    pub(crate) fn seek(&mut self, position: usize) {
        let (cursor, gap) = (self.cursor, self.resume - self.cursor);
        // Most moves are too short to pay for a call.
        if gap > 0 && position.abs_diff(cursor) <= SHORT_MOVE {
            (position..cursor).rev().for_each(|at| self.cells[at + gap] = self.cells[at]);
            (cursor..position).for_each(|at| self.cells[at] = self.cells[at + gap]);
        } else if gap > 0 && position < cursor {
            self.cells.copy_within(position..cursor, position + gap);
        } else if gap > 0 {
            self.cells.copy_within(cursor + gap..position + gap, cursor);
        }
        (self.cursor, self.resume) = (position, position + gap);
    }

    /// Replaces the next `count` cells. The cursor stays before the new ones.
    #[inline]
    pub(crate) fn replace(&mut self, count: usize, new: impl ExactSizeIterator<Item = T>) {
        self.resume += count;
        let mut new = new.peekable();
        if let Some(&filler) = new.peek()
            && self.resume - self.cursor < new.len()
        {
            self.widen(new.len(), filler);
        }
        self.resume -= new.len();
        self.cells[self.resume..].iter_mut().zip(new).for_each(|(cell, value)| *cell = value);
    }

    /// The gap stays in proportion to the cells, so that growing costs a constant for each.
    #[cold]
    fn widen(&mut self, needed: usize, filler: T) {
        let (old, more) = (self.cells.len(), needed + 8 + self.cells.len() / 4);
        self.cells.resize(old + more, filler);
        self.cells.copy_within(self.resume..old, self.resume + more);
        self.resume += more;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_changes_as_a_vector_does() {
        let mut random = fastrand::Rng::with_seed(0);
        let (mut tape, mut plain) = (Tape::new(Vec::new()), Vec::new());
        for _ in 0..2000 {
            let position = random.usize(..=plain.len());
            let count = random.usize(..=3.min(plain.len() - position));
            let new: Vec<u8> = (0..random.usize(..5)).map(|_| random.u8(..)).collect();
            tape.seek(position);
            tape.replace(count, new.iter().copied());
            plain.splice(position..position + count, new);
            assert_eq!((tape.behind(), tape.ahead()), plain.split_at(position));
            assert!((0..tape.len()).map(|at| tape.at(at)).eq(plain.iter().copied()));
        }
    }
}
