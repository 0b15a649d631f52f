//! The hash table for millions of entries.

use hashbrown::HashTable;

use super::dispose;

/// Growing one table of millions would stall the engine past a cancellation.
const SHARDS: usize = 32;

pub(super) struct Sharded<T: Send + 'static>([HashTable<T>; SHARDS]);

impl<T: Send> Sharded<T> {
    pub(super) fn new() -> Self {
        Sharded(Default::default())
    }

    /// These bits are used neither by a shard's own table nor by an [`Index`].
    fn place(hash: u64) -> usize {
        (hash >> 40) as usize % SHARDS
    }

    #[inline]
    pub(super) fn shard(&self, hash: u64) -> &HashTable<T> {
        &self.0[Self::place(hash)]
    }

    #[inline]
    pub(super) fn shard_mut(&mut self, hash: u64) -> &mut HashTable<T> {
        &mut self.0[Self::place(hash)]
    }
}

impl<T: Send> Drop for Sharded<T> {
    fn drop(&mut self) {
        let bytes = SHARDS * self.0[0].allocation_size();
        dispose(&mut self.0, bytes);
    }
}

/// Finds the number of a value that is stored elsewhere. Each number is kept with half of its
/// value's hash, so that the table grows without a look at the values.
pub(crate) struct Index(Sharded<(u32, u32)>);

impl Index {
    pub(crate) fn new() -> Self {
        Index(Sharded::new())
    }

    fn spread(half: u32) -> u64 {
        u64::from(half).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(20)
    }

    #[inline]
    pub(crate) fn find(&self, hash: u64, is_wanted: impl Fn(u32) -> bool) -> Option<u32> {
        let same = |&(half, number): &(u32, u32)| half == hash as u32 && is_wanted(number);
        self.0.shard(hash).find(Self::spread(hash as u32), same).map(|&(_, number)| number)
    }

    /// Adds the number of a value that is not here yet.
    #[inline]
    pub(crate) fn add(&mut self, hash: u64, number: u32) {
        let (half, shard) = (hash as u32, self.0.shard_mut(hash));
        shard.insert_unique(Self::spread(half), (half, number), |&(half, _)| Self::spread(half));
    }
}
