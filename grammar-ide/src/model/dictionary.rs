//! Takes words from one file's symbols to another's. Terminals of the same name are the same.

use grammar_engines::Symbol;
use grammar_engines::explore::Word;
use rustc_hash::FxHashMap;

use super::Model;

pub(crate) struct Dictionary(Vec<Option<Symbol>>);

impl Dictionary {
    pub(crate) fn new(from: &Model, to: &Model) -> Self {
        let in_words = |model: &Model, symbol| {
            model.grammar.is_terminal(symbol) || Some(symbol) == model.separator()
        };
        let known = to.grammar.symbols().filter(|&symbol| in_words(to, symbol));
        let known: FxHashMap<_, _> = known.map(|symbol| (to.spelling(symbol), symbol)).collect();
        let entry =
            |symbol| known.get(&from.spelling(symbol)).copied().filter(|_| in_words(from, symbol));
        Dictionary(from.grammar.symbols().map(entry).collect())
    }

    /// The word, or its first symbol that the other file lacks.
    pub(crate) fn translate(&self, word: &[Symbol]) -> Result<Word, Symbol> {
        let mut translated = word.to_vec();
        for symbol in &mut translated {
            *symbol = self.0[symbol.index()].ok_or(*symbol)?;
        }
        Ok(translated)
    }
}
