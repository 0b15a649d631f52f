//! Learns the names that a text uses.

use rustc_hash::{FxHashMap, FxHashSet};

use super::vocabulary::{LONGEST_GLUED, Vocabulary, is_letter, is_small_word, pieces};
use super::{Class, Shape, Token};
use crate::model::Notation;
use crate::model::lower::is_indexed;
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::prose::{is_plain_word, words};
use crate::text::lexicon::Lexicon;

type Tokens = Shape<Vec<Token>>;

fn is_short(name: &str) -> bool {
    is_letter(name) || is_indexed(name)
}

fn lone(side: &[Token]) -> Option<&str> {
    matches!(side, [only] if only.class == Class::Bare).then(|| &*side[0].text)
}

fn runs<'a>(sides: impl Iterator<Item = &'a Vec<Token>>) -> impl Iterator<Item = &'a str> {
    sides.flatten().filter(|token| token.class == Class::Bare).map(|token| &*token.text)
}

fn alternatives(shape: &Tokens) -> impl Iterator<Item = &[Token]> {
    shape.rights().flat_map(|right| right.split(|token| token.class == Class::Bar))
}

/// What the rules show about a left side without spaces.
#[derive(Default)]
struct Evidence {
    line: usize,
    /// Some alternative is shorter than it, or holds it, as no context rule's would.
    is_unlike_context: bool,
    /// Each alternative keeps its last character, as that of `A0 -> 0A` does.
    drops_last: bool,
    /// Some alternative is in quotes, as a lexicon's are.
    is_quoting: bool,
}

impl Vocabulary {
    pub(super) fn learn(
        shapes: &[Tokens],
        start: Option<&[Token]>,
        facts: &Facts,
        notes: &mut Notes,
    ) -> Self {
        let mut lefts: FxHashMap<&str, Evidence> = FxHashMap::default();
        for shape in shapes {
            for left in shape.lefts.iter().filter_map(|left| lone(left)) {
                let evidence = lefts
                    .entry(left)
                    .or_insert(Evidence { line: shape.line, ..Evidence::default() });
                for alternative in
                    alternatives(shape).filter(|_| !is_letter(left) && left.len() <= LONGEST_GLUED)
                {
                    let text: String = alternative.iter().map(|token| &*token.text).collect();
                    let is_quoted = alternative.iter().any(|token| token.class == Class::Quoted);
                    evidence.is_unlike_context |= is_quoted
                        || text.chars().count() < 2
                        || is_indexed(left) && text.contains(left);
                    evidence.is_quoting |= is_quoted && alternative.len() == 1;
                    evidence.drops_last |= !text.contains(|c| left.ends_with(c));
                }
            }
        }
        let hinted = facts
            .start_hints
            .iter()
            .rev()
            .map(|(_, name)| &**name)
            .find(|name| lefts.contains_key(name));
        let first = match start.filter(|_| !facts.is_l_system()) {
            Some(start) => lone(start),
            None => hinted.or_else(|| lone(&shapes.first()?.lefts[0])),
        };
        let is_spaced = shapes.iter().flat_map(Shape::sides).any(|side| {
            side.windows(2).any(|two| {
                two[1].follows_space && two.iter().all(|token| token.class != Class::Bar)
            })
        });
        let rights = || shapes.iter().flat_map(Shape::rights);
        // The characters of the words that are no left sides.
        let loose: FxHashSet<char> = runs(rights())
            .flat_map(words)
            .filter(|word| is_letter(word) || !lefts.contains_key(word))
            .flat_map(str::chars)
            .collect();
        let may_be_glued = |name: &str| {
            !is_plain_word(name)
                && name.contains(char::is_uppercase)
                && name.chars().filter(|c| c.is_uppercase()).all(|c| loose.contains(&c))
        };
        let has_short_start = first.is_some_and(|first| {
            first.starts_with(char::is_alphabetic) && is_short(first)
                || start.is_none()
                    && may_be_glued(first)
                    && lefts.keys().any(|left| is_short(left))
                    && !lefts.get(first).is_some_and(|own| own.is_unlike_context)
        });
        let by_letters = match facts.notation {
            Some(notation) => notation == Notation::Letters,
            None => {
                !is_spaced && (has_short_start || facts.is_l_system())
                    || facts.is_l_system()
                        && lefts.keys().all(|left| is_letter(left))
                        && !runs(rights()).any(is_plain_word)
            }
        };
        let stems: FxHashSet<char> = lefts
            .keys()
            .filter(|left| is_indexed(left))
            .filter_map(|left| left.chars().next())
            .collect();
        let has_free_digit =
            runs(shapes.iter().flat_map(Shape::sides)).any(|run| has_free_digit(run, &stems));
        let mut vocabulary = Vocabulary {
            by_letters,
            is_textbook: false,
            is_settled: facts.notation.is_some(),
            names: Lexicon::default(),
            letters: FxHashMap::default(),
            has_indices: false,
            states: Vec::new(),
        };
        facts
            .declared
            .iter()
            .chain(&facts.boundary)
            .for_each(|name| vocabulary.add(name, facts.nonterminals.contains(name)));
        let accompanied: FxHashSet<&str> = (shapes.iter().flat_map(alternatives))
            .filter(|alternative| alternative.len() > 1)
            .flat_map(|alternative| {
                alternative.iter().flat_map(|token| words(&token.text).chain([&*token.text]))
            })
            .collect();
        let is_word_name =
            |name: &str| !is_short(name) && (is_plain_word(name) || accompanied.contains(name));
        vocabulary.is_textbook = !by_letters
            && (has_short_start || first.is_none())
            && !lefts.keys().any(|left| is_word_name(left));
        let mut lefts: Vec<(&str, Evidence)> = lefts.into_iter().collect();
        lefts.sort_by_key(|(name, evidence)| (evidence.line, *name));
        for (name, evidence) in &lefts {
            let is_name = match () {
                _ if is_letter(name) || facts.is_l_system() && !name.contains(['<', '>']) => true,
                _ if is_indexed(name) && (by_letters || vocabulary.is_textbook) => {
                    !has_free_digit
                        || first == Some(name)
                        || evidence.is_unlike_context
                        || evidence.drops_last
                        || accompanied.contains(name)
                }
                _ if by_letters => {
                    evidence.is_quoting
                        && !vocabulary.is_settled
                        && name.chars().all(char::is_uppercase)
                }
                _ => {
                    vocabulary.is_settled
                        || !vocabulary.is_textbook
                        || evidence.is_unlike_context
                        || !may_be_glued(name)
                }
            };
            if is_name {
                vocabulary.add(name, true);
                vocabulary.has_indices |= is_indexed(name) && !has_free_digit;
            }
            if is_name && by_letters && !is_letter(name) {
                notes.add(
                    evidence.line,
                    name,
                    "one name",
                    Some("for several symbols, put spaces between them".to_owned()),
                );
            }
        }
        if !by_letters {
            // Among spaced symbols `S3` is a name, even if only context rules rewrite it.
            let spaced_lefts =
                shapes.iter().flat_map(|shape| &shape.lefts).filter(|left| left.len() > 1);
            let spaced = accompanied.iter().copied().chain(runs(spaced_lefts));
            for name in
                spaced.filter(|name| name.starts_with(char::is_uppercase) && is_indexed(name))
            {
                vocabulary.add(name, true);
            }
        } else if !vocabulary.is_settled && !facts.is_l_system() {
            vocabulary.learn_glued_words(shapes, notes);
        }
        vocabulary.learn_letters(shapes);
        vocabulary
    }

    fn add(&mut self, name: &str, is_left: bool) {
        match is_letter(name) {
            true => *self.letters.entry(name.to_owned()).or_default() |= is_left,
            false => self.names.insert(name, ()),
        }
        // `S_1` and `S'` are letters, but must win over `S` and `S_11`.
        if name.contains('_') {
            self.names.insert(name, ());
        }
    }

    /// In text without spaces, a word on a left side is a name if one of its letters is in no
    /// other place: `end` in `S -> xend` and `end -> y`.
    fn learn_glued_words(&mut self, shapes: &[Tokens], notes: &mut Notes) {
        let mut candidates = Vec::new();
        for shape in shapes {
            let left = &shape.lefts[0];
            let has_brackets = left.iter().any(|token| token.class == Class::Named);
            let own = runs([left].into_iter()).filter(|_| left.len() == 1 || has_brackets);
            let own = own.filter(|run| {
                run.len() <= LONGEST_GLUED && (is_plain_word(run) || is_small_word(run))
            });
            candidates.extend(own.map(|name| (name, shape)));
        }
        if candidates.is_empty() {
            return;
        }
        let mut known = self.names.clone();
        candidates.iter().for_each(|(name, _)| known.insert(name, ()));
        let (mut loose, mut is_mixed) = (FxHashSet::default(), false);
        for word in runs(shapes.iter().flat_map(Shape::sides)).flat_map(words) {
            let pieces = pieces(word, &known, false);
            is_mixed |= pieces.len() > 1
                && pieces
                    .iter()
                    .any(|piece| known.contains(piece) || piece.starts_with(char::is_uppercase));
            loose.extend(pieces.into_iter().filter(|piece| is_letter(piece)).flat_map(str::chars));
        }
        candidates.retain(|(name, _)| {
            name.starts_with(char::is_uppercase) || name.chars().any(|c| !loose.contains(&c))
        });
        for &(name, shape) in &candidates {
            notes.add(
                shape.line,
                name,
                "one name",
                Some("for one symbol a letter, declare `%symbols letters`".to_owned()),
            );
            self.add(name, true);
            if !alternatives(shape)
                .any(|alternative| alternative.iter().any(|token| token.text.contains(name)))
            {
                self.states.push(name.to_owned());
            }
        }
        self.by_letters = is_mixed || candidates.is_empty();
    }

    fn learn_letters(&mut self, shapes: &[Tokens]) {
        for word in runs(shapes.iter().flat_map(|shape| &shape.lefts)).flat_map(words) {
            if is_letter(word)
                || self.is_textbook && !self.names.contains(word) && !is_plain_word(word)
            {
                pieces(word, &self.names, self.has_indices)
                    .iter()
                    .filter(|p| is_letter(p))
                    .for_each(|letter| self.add(letter, letter.starts_with(char::is_uppercase)));
            }
        }
        let all: FxHashSet<&str> =
            runs(shapes.iter().flat_map(Shape::rights)).flat_map(words).collect();
        let glued = all
            .into_iter()
            .filter(|word| is_letter(word) || self.is_textbook && self.holds_nonterminal(word));
        let letters: Vec<&str> = glued
            .flat_map(|word| pieces(word, &self.names, self.has_indices))
            .filter(|piece| is_letter(piece))
            .collect();
        letters.into_iter().for_each(|letter| self.add(letter, false));
    }
}

/// Whether a digit stands where it can be no index.
fn has_free_digit(run: &str, stems: &FxHashSet<char>) -> bool {
    let mut is_index_place = false;
    run.chars().any(|character| {
        let is_digit = character.is_ascii_digit();
        let is_free = is_digit && !is_index_place;
        is_index_place = is_digit
            || character.is_uppercase()
            || stems.contains(&character)
            || matches!(character, '_' | '{');
        is_free
    })
}
