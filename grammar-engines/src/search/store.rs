//! A set of forms in one allocation, which is compact and quick to free.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::dispose;
use crate::Symbol;
use crate::budget::{Meter, Metered};

/// Growing one table of millions would stall the engine past a cancellation.
const SHARDS: usize = 32;
/// A form's share of the tables, and of its search's queue and back pointers.
const ENTRY_BYTES: usize = 80;

/// Forms are numbered from 0 in the order of their insertion.
pub(crate) struct FormStore {
    symbols: Vec<Symbol>,
    bounds: Vec<usize>,
    tables: [HashTable<(u32, u32)>; SHARDS],
}

impl FormStore {
    pub(crate) fn new() -> Self {
        FormStore { symbols: Vec::new(), bounds: vec![0], tables: Default::default() }
    }

    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(crate) fn get(&self, id: usize) -> &[Symbol] {
        &self.symbols[self.bounds[id]..self.bounds[id + 1]]
    }

    /// The shard and the stored hash of a form.
    fn address(form: &[Symbol]) -> (usize, u32) {
        let hash = FxBuildHasher.hash_one(form);
        ((hash >> 32) as usize % SHARDS, hash as u32)
    }

    fn spread(hash: u32) -> u64 {
        u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(20)
    }

    pub(crate) fn find(&self, form: &[Symbol]) -> Option<usize> {
        let (shard, hash) = Self::address(form);
        let same = |&(stored, id): &(u32, u32)| stored == hash && self.get(id as usize) == form;
        self.tables[shard].find(Self::spread(hash), same).map(|&(_, id)| id as usize)
    }

    /// Adds a form that is not here yet, and returns its number.
    pub(crate) fn add(&mut self, form: &[Symbol], meter: &Meter) -> Metered<usize> {
        meter.reserve(ENTRY_BYTES + size_of_val(form))?;
        let id = u32::try_from(self.len()).map_err(|_| crate::Exhausted::Memory)?;
        let (shard, hash) = Self::address(form);
        self.tables[shard].insert_unique(Self::spread(hash), (hash, id), |&(h, _)| Self::spread(h));
        self.symbols.extend_from_slice(form);
        self.bounds.push(self.symbols.len());
        Ok(id as usize)
    }
}

impl Drop for FormStore {
    fn drop(&mut self) {
        let bytes = size_of_val(&self.symbols[..]) + size_of_val(&self.bounds[..]);
        dispose(&mut self.symbols, bytes);
        dispose(&mut self.tables, bytes);
    }
}
