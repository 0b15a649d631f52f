//! Learns the names that a text uses, and splits its bare text into symbols.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Class, Shape, Token};
use crate::characters::is_word_character;
use crate::import::pasted::facts::Facts;
use crate::import::pasted::notes::Notes;
use crate::import::pasted::prose::{is_plain_word, words};
use crate::import::pasted::quotes::masked;
use crate::lexicon::Lexicon;
use crate::lower::{is_indexed, is_letter_pattern, letter_length, word_length};
use crate::model::Notation;

/// A longer name is one symbol only where spaces set it apart.
const LONGEST_GLUED: usize = 48;
const OPERATORS: [&str; 10] = [":=", "==", "<=", ">=", "!=", "&&", "++", "--", "**", "<>"];

type Tokens = Shape<Vec<Token>>;

pub(super) struct Vocabulary {
    by_letters: bool,
    /// Nonterminals are single letters, so that a word such as `aSb` is hardly a name.
    is_textbook: bool,
    /// Whether `%symbols` has settled how to split.
    is_settled: bool,
    /// The names of several characters.
    names: Lexicon<()>,
    /// The symbols of one character, and whether a left side has each.
    letters: FxHashMap<String, bool>,
    /// Whether no digit is a terminal, so that each belongs to the letter before it.
    has_indices: bool,
    /// Names in small letters that some rule uses up, as a machine's states are.
    pub(super) states: Vec<String>,
}

fn is_letter(name: &str) -> bool {
    letter_length(name) == name.len()
}

fn is_short(name: &str) -> bool {
    is_letter(name) || is_indexed(name)
}

/// Such as `go` or `id`, but not `ab`.
fn is_small_word(name: &str) -> bool {
    name.len() > 1
        && name.bytes().all(|b| b.is_ascii_lowercase())
        && name.contains(|c| matches!(c, 'f'..='t'))
        && !is_letter_pattern(name)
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
        let has_free_digit = runs(shapes.iter().flat_map(Shape::sides)).any(has_free_digit);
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
        if by_letters && !vocabulary.is_settled && !facts.is_l_system() {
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

    fn is_nonterminal(&self, piece: &str) -> bool {
        piece.starts_with(char::is_uppercase)
            && (self.letters.get(piece) == Some(&true) || self.names.contains(piece))
    }

    /// Such as `aSb` or `AB`, but not `Else` or `THEN`.
    fn holds_nonterminal(&self, word: &str) -> bool {
        let pieces = pieces(word, &self.names, self.has_indices);
        let is_capital = |piece: &&str| piece.starts_with(char::is_uppercase);
        let has_small = pieces.iter().any(|piece| !is_capital(piece));
        let known = pieces.iter().filter(|piece| self.is_nonterminal(piece)).count();
        let is_index = is_indexed(word)
            && word.starts_with(char::is_uppercase)
            && !pieces[1..].iter().all(|digit| self.letters.contains_key(*digit));
        !is_plain_word(word)
            && !is_index
            && known > 0
            && (has_small || known == pieces.len() || pieces.len() == 2 && self.is_textbook)
    }

    fn is_glued(&self, word: &str) -> bool {
        if self.is_settled && self.names.is_empty() || self.names.contains(word) || is_letter(word)
        {
            return false;
        }
        let pieces = pieces(word, &self.names, self.has_indices);
        let is_known =
            |piece: &&str| self.letters.contains_key(*piece) || self.names.contains(piece);
        match (self.is_settled, self.is_textbook) {
            (true, _) => false,
            (_, true) => {
                self.holds_nonterminal(word)
                    || is_letter_pattern(word)
                    || !is_plain_word(word) && !is_indexed(word) && pieces.iter().all(is_known)
            }
            (_, false) => {
                let is_short_between =
                    pieces.windows(2).all(|two| two.iter().any(|piece| self.is_nonterminal(piece)));
                !is_plain_word(word)
                    && !is_indexed(word)
                    && pieces.iter().any(|piece| self.is_nonterminal(piece))
                    && pieces.iter().all(|piece| {
                        is_known(piece) || is_short_between && piece.starts_with(char::is_lowercase)
                    })
            }
        }
    }

    pub(super) fn split(&self, side: &[Token], line: usize, notes: &mut Notes) -> Vec<Token> {
        let mut tokens = Vec::with_capacity(side.len());
        for run in side {
            if run.class != Class::Bare {
                tokens.push(run.clone());
                continue;
            }
            let pieces = match self.by_letters {
                true => pieces(&run.text, &self.names, self.has_indices),
                false => self.words(&run.text, line, notes),
            };
            if self.by_letters
                && !self.is_settled
                && let Some(word) = words(&run.text).find(|word| {
                    is_small_word(word) && !self.names.contains(word) && self.states.is_empty()
                })
            {
                notes.remark(line, "letters", || format!("the text has no spaces, so `{word}` is read as one symbol a letter; for one terminal, declare `%terminals {word}`"));
            }
            tokens.extend(pieces.into_iter().enumerate().map(|(index, text)| Token {
                text: text.to_owned(),
                class: Class::Bare,
                follows_space: index == 0 && run.follows_space,
            }));
        }
        tokens
    }

    fn words<'a>(&self, run: &'a str, line: usize, notes: &mut Notes) -> Vec<&'a str> {
        if self.names.contains(run) || OPERATORS.contains(&run) && !self.is_settled {
            return vec![run];
        }
        let (mut symbols, mut rest) = (Vec::new(), run);
        while !rest.is_empty() {
            let near = &rest[..rest.floor_char_boundary(LONGEST_GLUED)];
            let ends_word = |end: usize| {
                !(rest[..end].ends_with(is_word_character)
                    && rest[end..].starts_with(is_word_character))
            };
            let known = self.names.longest(near, ends_word).map_or(0, |(length, ())| length);
            let word;
            (word, rest) = rest.split_at(word_length(rest).max(known));
            if self.is_glued(word) {
                notes.add(
                    line,
                    word,
                    "several symbols",
                    Some("for one symbol, put it in quotes or in `<>`".to_owned()),
                );
                symbols.extend(pieces(word, &self.names, self.has_indices));
            } else {
                symbols.push(word);
            }
        }
        symbols
    }
}

/// Whether a digit stands where it can be no index.
fn has_free_digit(run: &str) -> bool {
    let mut is_index_place = false;
    run.chars().any(|character| {
        let is_digit = character.is_ascii_digit();
        let is_free = is_digit && !is_index_place;
        is_index_place = is_digit || character.is_uppercase() || matches!(character, '_' | '{');
        is_free
    })
}

/// Splits into names, longest first, and else into letters.
fn pieces<'a>(mut text: &'a str, names: &Lexicon<()>, has_indices: bool) -> Vec<&'a str> {
    let mut pieces = Vec::new();
    while !text.is_empty() {
        let near = &text[..text.floor_char_boundary(LONGEST_GLUED)];
        let known = names.longest(near, |_| true).map_or(0, |(length, ())| length);
        let natural = letter_length(text);
        // `A_10` is `A_1` and `0` if only `A_1` has a rule.
        let is_shorter = known > 2 && text[known..].starts_with(|c: char| c.is_ascii_digit());
        let mut length = if is_shorter { known } else { natural.max(known) };
        if has_indices && text.starts_with(char::is_uppercase) {
            length =
                text.len() - text[length..].trim_start_matches(|c: char| c.is_ascii_digit()).len();
        }
        length = text.len() - text[length..].trim_start_matches('\'').len();
        pieces.push(&text[..length]);
        text = &text[length..];
    }
    pieces
}

/// Makes one name of `noun phrase`, where that is a left side and no context rule.
pub(super) fn join_phrases(texts: &mut [Shape<String>], facts: &mut Facts, notes: &mut Notes) {
    let lefts: FxHashSet<&str> = texts.iter().map(|shape| &*shape.lefts[0]).collect();
    let mut phrases = Lexicon::default();
    for (shape, (left, right)) in texts.iter().filter_map(|shape| Some((shape, shape.plain()?))) {
        let Some((_, last)) = left.rsplit_once(' ').filter(|_| left.len() <= LONGEST_GLUED) else {
            continue;
        };
        let is_phrase = left.split(' ').all(|word| is_plain_word(word) || is_small_word(word))
            && is_plain_word(last);
        let is_kept = words(&masked(&right.replace(left.as_str(), ""))).any(|word| word == last);
        // As in `One Noun -> One Single`.
        let keeps_context = last.starts_with(char::is_uppercase)
            && right
                .split('|')
                .all(|side| words(side).next() == words(left).next() && words(side).count() > 1);
        if is_phrase
            && !keeps_context
            && (shape.line == texts[0].line || !lefts.contains(last) && !is_kept)
            && !facts.declares(last)
            && facts.notation.is_none()
        {
            notes.add(
                shape.line,
                left,
                "one name",
                Some(format!("for several symbols, declare `%nonterminals {last}`")),
            );
            phrases.insert(left, ());
        }
    }
    if phrases.is_empty() {
        return;
    }
    for side in texts
        .iter_mut()
        .flat_map(Shape::sides_mut)
        .chain(facts.start.as_mut().map(|(_, start)| start))
    {
        let (mask, mut joined, mut at) = (masked(side), String::new(), 0);
        for (start, _) in
            mask.char_indices().filter(|&(start, _)| !mask[..start].ends_with(is_word_character))
        {
            let near = &mask[start..mask.floor_char_boundary(start + LONGEST_GLUED)];
            let found =
                phrases.longest(near, |end| !mask[start + end..].starts_with(is_word_character));
            if let Some((length, ())) = found.filter(|_| start >= at) {
                joined += &side[at..start];
                joined += &near[..length].replace(' ', "_");
                at = start + length;
            }
        }
        *side = joined + &side[at..];
    }
}
