//! A metered map for millions of small entries.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use super::sharded::Sharded;
use super::{Meter, Metered};

pub(crate) struct Memo<K: Send + 'static, V: Send + 'static>(Sharded<(K, V)>);

impl<K: Hash + Eq + Send, V: Copy + Send> Memo<K, V> {
    pub(crate) fn new() -> Self {
        Memo(Sharded::new())
    }

    #[inline]
    pub(crate) fn get(&self, key: &K) -> Option<V> {
        let hash = FxBuildHasher.hash_one(key);
        self.0.shard(hash).find(hash, |(known, _)| known == key).map(|&(_, value)| value)
    }

    /// Adds a key that is not here yet.
    #[inline]
    pub(crate) fn add(&mut self, key: K, value: V, meter: &Meter) -> Metered<()> {
        // A table is between seven eighths and half of that full.
        meter.reserve((size_of::<(K, V)>() + 1) * 9 / 4)?;
        let hash = FxBuildHasher.hash_one(&key);
        self.0
            .shard_mut(hash)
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
            self.0.shard_mut(hash).entry(hash, is_key, |(key, _)| FxBuildHasher.hash_one(key));
        &mut entry.or_insert_with(|| (key, V::default())).into_mut().1
    }
}
