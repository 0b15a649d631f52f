//! A metered map for millions of small entries.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::dispose;
use crate::budget::{Meter, Metered};

/// Growing one table of millions would stall the engine past a cancellation.
const SHARDS: usize = 32;

pub(crate) struct Memo<K: Send + 'static, V: Send + 'static>([HashTable<(K, V)>; SHARDS]);

impl<K: Hash + Eq + Send, V: Copy + Send> Memo<K, V> {
    pub(crate) fn new() -> Self {
        Memo(std::array::from_fn(|_| HashTable::new()))
    }

    fn shard(hash: u64) -> usize {
        (hash >> 40) as usize % SHARDS
    }

    #[inline]
    pub(crate) fn get(&self, key: &K) -> Option<V> {
        let hash = FxBuildHasher.hash_one(key);
        self.0[Self::shard(hash)].find(hash, |(known, _)| known == key).map(|&(_, value)| value)
    }

    /// Adds a key that is not here yet.
    #[inline]
    pub(crate) fn add(&mut self, key: K, value: V, meter: &Meter) -> Metered<()> {
        // A table is between seven eighths and half of that full.
        meter.reserve((size_of::<(K, V)>() + 1) * 9 / 4)?;
        let hash = FxBuildHasher.hash_one(&key);
        self.0[Self::shard(hash)]
            .insert_unique(hash, (key, value), |(key, _)| FxBuildHasher.hash_one(key));
        Ok(())
    }

    /// The value of a key, which is added if need be. The caller reserves its memory.
    #[inline]
    pub(crate) fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        let hash = FxBuildHasher.hash_one(&key);
        let is_key = |(known, _): &(K, V)| *known == key;
        let entry =
            self.0[Self::shard(hash)].entry(hash, is_key, |(key, _)| FxBuildHasher.hash_one(key));
        &mut entry.or_insert_with(|| (key, V::default())).into_mut().1
    }
}

impl<K: Send, V: Send> Drop for Memo<K, V> {
    fn drop(&mut self) {
        let bytes = SHARDS * self.0[0].allocation_size();
        dispose(&mut self.0, bytes);
    }
}
