//! A set of forms in one allocation, which is compact and quick to free.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::Symbol;
use crate::support::{Index, Meter, Metered, dispose};

/// A form's share of the tables, and of its search's queue and back pointers.
const ENTRY_BYTES: usize = 80;

/// Forms are numbered from 0 in the order of their insertion.
pub(crate) struct FormStore {
    symbols: Vec<Symbol>,
    bounds: Vec<usize>,
    index: Index,
}

impl FormStore {
    pub(crate) fn new() -> Self {
        FormStore { symbols: Vec::new(), bounds: vec![0], index: Index::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(crate) fn get(&self, id: usize) -> &[Symbol] {
        &self.symbols[self.bounds[id]..self.bounds[id + 1]]
    }

    pub(crate) fn find(&self, form: &[Symbol]) -> Option<usize> {
        let found =
            self.index.find(FxBuildHasher.hash_one(form), |id| self.get(id as usize) == form);
        found.map(|id| id as usize)
    }

    /// Adds a form that is not here yet, and returns its number.
    pub(crate) fn add(&mut self, form: &[Symbol], meter: &Meter) -> Metered<usize> {
        meter.reserve(ENTRY_BYTES + size_of_val(form))?;
        let id = u32::try_from(self.len()).map_err(|_| crate::Exhausted::Memory)?;
        self.index.add(FxBuildHasher.hash_one(form), id);
        self.symbols.extend_from_slice(form);
        self.bounds.push(self.symbols.len());
        Ok(id as usize)
    }
}

impl Drop for FormStore {
    fn drop(&mut self) {
        let bytes = size_of_val(&self.symbols[..]) + size_of_val(&self.bounds[..]);
        dispose(&mut self.symbols, bytes);
    }
}
