//! A set of names that can be matched at the start of a text, longest first.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

#[derive(Clone, Debug)]
pub(crate) struct Lexicon<T> {
    entries: FxHashMap<String, T>,
    lengths: BTreeSet<usize>,
}

impl<T> Default for Lexicon<T> {
    fn default() -> Self {
        Lexicon { entries: FxHashMap::default(), lengths: BTreeSet::new() }
    }
}

impl<T: Copy> Lexicon<T> {
    pub(crate) fn insert(&mut self, name: &str, value: T) {
        if !name.is_empty() {
            self.lengths.insert(name.len());
            self.entries.insert(name.to_owned(), value);
        }
    }

    pub(crate) fn get(&self, name: &str) -> Option<T> {
        self.entries.get(name).copied()
    }

    pub(crate) fn contains(&self, name: &str) -> bool {
        self.entries.contains_key(name)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.keys().map(String::as_str)
    }

    /// The length and value of the longest name that `text` starts with and that `may_end` admits.
    pub(crate) fn longest(
        &self,
        text: &str,
        may_end: impl Fn(usize) -> bool,
    ) -> Option<(usize, T)> {
        self.prefixes(text).find(|&(length, _)| may_end(length))
    }

    /// The length and value of each name that `text` starts with, longest first.
    pub(crate) fn prefixes(&self, text: &str) -> impl Iterator<Item = (usize, T)> {
        let lengths = self.lengths.range(..=text.len()).rev();
        lengths.filter_map(move |&length| Some((length, self.get(text.get(..length)?)?)))
    }

    /// Splits all of `text` into names, longest first.
    pub(crate) fn cover(&self, mut text: &str) -> Option<Vec<T>> {
        let mut values = Vec::new();
        while !text.is_empty() {
            let (length, value) = self.longest(text, |_| true)?;
            values.push(value);
            text = &text[length..];
        }
        Some(values)
    }
}
