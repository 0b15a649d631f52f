//! A list for each of many keys, in one allocation, which is quick to free.

use std::hash::Hash;

use super::{Memo, Meter, Metered, dispose};

pub(crate) struct Lists<K: Send + 'static, V: Send + 'static> {
    newest: Memo<K, Option<usize>>,
    /// Each value, with the one before it in its list.
    links: Vec<(V, Option<usize>)>,
}

impl<K: Hash + Eq + Send, V: Copy + Send> Lists<K, V> {
    pub(crate) fn new() -> Self {
        Lists { newest: Memo::new(), links: Vec::new() }
    }

    pub(crate) fn push(&mut self, key: K, value: V, meter: &Meter) -> Metered<()> {
        meter.reserve(2 * size_of::<(K, V, Option<usize>)>())?;
        let older = self.newest.get_or_default(key).replace(self.links.len());
        self.links.push((value, older));
        Ok(())
    }

    /// The values of a key, newest first.
    pub(crate) fn of(&self, key: &K) -> impl Iterator<Item = V> {
        let newest = self.newest.get(key).flatten();
        std::iter::successors(newest, |&link| self.links[link].1).map(|link| self.links[link].0)
    }
}

impl<K: Send, V: Send> Drop for Lists<K, V> {
    fn drop(&mut self) {
        let bytes = size_of_val(&self.links[..]);
        dispose(&mut self.links, bytes);
    }
}
