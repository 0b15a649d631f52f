//! Splits a test string into terminals.

use grammar_engines::{MultiMode, Symbol, System};
use grammar_syntax::Span;
use rustc_hash::FxHashMap;

use crate::model::Model;
use crate::text::characters::{first_character, lookalike, normalised};
use crate::text::lexicon::Lexicon;
use crate::text::phrase::{count, grouped};
use crate::text::spellings::{EMPTY_LETTERS, EMPTY_WORDS, spells_empty};
use crate::text::tokens::quoted_prefix;

/// The longest word that a test string may stand for.
pub(crate) const MOST_SYMBOLS: usize = 5_000_000;

/// A lexicon has at least this many terminals that are words, and ten for each single letter.
const FEWEST_LEXICON_WORDS: usize = 100;

pub(crate) struct Terminals {
    names: Lexicon<Symbol>,
    /// In a natural language's lexicon, an unknown word is not spelled out of shorter ones.
    keeps_words_whole: bool,
    empty_names: Vec<String>,
    /// In bytes, of these and of the built-in ones.
    longest_empty_name: usize,
    /// The terminals that look like ASCII text, by that text.
    lookalikes: FxHashMap<String, String>,
    /// The separator and the number of components, if words are tuples.
    tuple: Option<(Symbol, usize)>,
}

pub(crate) enum Split {
    Word(Compressed),
    /// A piece that is no terminal, and the text between spaces that holds it.
    Foreign {
        piece: String,
        within: String,
    },
    Invalid(String),
}

/// A word whose repetitions are not written out yet.
#[derive(PartialEq)]
pub(crate) struct Compressed(Vec<Instruction>);

#[derive(PartialEq)]
enum Instruction {
    Push(Symbol),
    RepeatLast { symbols: usize, times: usize },
}

impl Compressed {
    pub(crate) fn expand(&self) -> Vec<Symbol> {
        let mut word = Vec::new();
        for instruction in &self.0 {
            match *instruction {
                Instruction::Push(symbol) => word.push(symbol),
                Instruction::RepeatLast { symbols, times } => {
                    // In place, since a run cannot be cancelled before its word is written out.
                    let start = word.len() - symbols;
                    let end = start + symbols * times;
                    word.truncate(end);
                    word.reserve(end - word.len());
                    while word.len() < end {
                        word.extend_from_within(start..word.len().min(start + end - word.len()));
                    }
                }
            }
        }
        word
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Terminal(Symbol),
    Empty,
    Repeat(usize),
    /// `(`, `)` or `,`, until it is known whether it is structure or a terminal.
    Mark(char),
    GroupStart,
    GroupEnd,
}

impl Terminals {
    pub(crate) fn new(model: &Model) -> Self {
        let grammar = &model.grammar;
        let terminals = || grammar.symbols().filter(|&symbol| grammar.is_terminal(symbol));
        let mut names = Lexicon::default();
        for symbol in terminals().filter(|&symbol| {
            model.names.name(symbol).get(1..).is_some_and(|rest| rest.contains('\''))
        }) {
            ["’", "′"].iter().for_each(|prime| {
                names.insert(&model.names.name(symbol).replace('\'', prime), symbol)
            });
        }
        terminals().for_each(|symbol| names.insert(model.names.name(symbol), symbol));
        let tuple = match &grammar.system {
            System::Multigenerative(system) if system.mode == MultiMode::Tuple => {
                Some((system.separator, system.starts.len()))
            }
            _ => None,
        };
        let lettered = terminals().map(|symbol| model.names.name(symbol));
        let (letters, words): (Vec<&str>, Vec<&str>) = lettered
            .filter(|name| name.bytes().all(|byte| byte.is_ascii_alphabetic()))
            .partition(|name| name.len() == 1);
        let keeps_words_whole = words.len() >= FEWEST_LEXICON_WORDS.max(10 * letters.len());
        let empty_names = model.empty_names.clone();
        let spellings =
            empty_names.iter().map(String::as_str).chain(EMPTY_WORDS).chain(EMPTY_LETTERS);
        let longest_empty_name = spellings.map(str::len).max().unwrap_or(0);
        let written = terminals().map(|symbol| model.names.name(symbol));
        let lookalikes =
            written.filter_map(|name| Some((lookalike(name)?, name.to_owned()))).collect();
        Terminals { names, keeps_words_whole, empty_names, longest_empty_name, lookalikes, tuple }
    }

    pub(crate) fn lookalike_of(&self, ascii: &str) -> Option<&str> {
        self.lookalikes.get(ascii).map(String::as_str)
    }

    pub(crate) fn split(&self, text: &str) -> Split {
        let read = || {
            let mut tokens = self.tokens(&normalised(text))?;
            if let Some((separator, components)) = self.tuple {
                tokens = untuple(tokens, separator, components)?;
            }
            mark_groups(&mut tokens);
            self.compress(&tokens)
        };
        read().map_or_else(|failure| failure, Split::Word)
    }

    /// Where a normalised test string has which terminal. A foreign piece is passed over.
    pub(crate) fn places(&self, text: &str) -> Vec<(Span, Symbol)> {
        let (mut spans, mut tokens) = (Vec::new(), Vec::new());
        let (mut at, mut chunk_end) = (0, 0);
        while at < text.len() {
            let rest = &text[at..];
            if at >= chunk_end {
                chunk_end = at + rest.find(char::is_whitespace).unwrap_or(rest.len());
            }
            let found = self.next_token(&text[at..chunk_end], rest);
            let length = match found {
                Some((length, token)) => {
                    spans.push(Span::new(at, at + length));
                    tokens.push(token);
                    length
                }
                None => quoted_prefix(rest).map_or(first_character(rest), |(length, _)| length),
            };
            at += length;
        }
        if let Some((separator, components)) = self.tuple
            && let Ok(inside) = untuple(tokens.clone(), separator, components)
        {
            spans.drain(..(tokens.len() - inside.len()) / 2);
            tokens = inside;
        }
        mark_groups(&mut tokens);
        let terminal = |token| match token {
            Token::Terminal(symbol) if self.tuple.is_none_or(|(mark, _)| mark != symbol) => {
                Some(symbol)
            }
            Token::Mark(mark) => self.names.get(&mark.to_string()),
            _ => None,
        };
        spans.into_iter().zip(tokens).filter_map(|(span, t)| Some((span, terminal(t)?))).collect()
    }

    fn tokens(&self, text: &str) -> Result<Vec<Token>, Split> {
        let mut tokens = Vec::new();
        let (mut at, mut chunk_start, mut chunk_end) = (0, 0, 0);
        while at < text.len() {
            if text[at..].starts_with(char::is_whitespace) {
                at += text[at..].chars().next().map_or(1, char::len_utf8);
                continue;
            }
            if at >= chunk_end {
                chunk_start = at;
                chunk_end =
                    text[at..].find(char::is_whitespace).map_or(text.len(), |length| at + length);
            }
            let chunk = &text[at..chunk_end];
            let Some((length, token)) = self.next_token(chunk, &text[at..]) else {
                let resumes = |&end: &usize| {
                    chunk.is_char_boundary(end)
                        && self.may_cut(chunk, end)
                        && self.unquoted_token(&chunk[end..]).is_some()
                };
                let piece = match quoted_prefix(&text[at..]) {
                    Some((_, inside)) => inside,
                    None => {
                        &chunk[..(first_character(chunk)..chunk.len())
                            .find(resumes)
                            .unwrap_or(chunk.len())]
                    }
                };
                return Err(Split::Foreign {
                    piece: piece.to_owned(),
                    within: text[chunk_start..chunk_end].to_owned(),
                });
            };
            if matches!(token, Token::Repeat(_)) {
                self.check_exponent(chunk, length)?;
            }
            tokens.push(token);
            at += length;
        }
        Ok(tokens)
    }

    /// Where digits are terminals, the `1` of `0^31^3` may belong to either power.
    fn check_exponent(&self, chunk: &str, length: usize) -> Result<(), Split> {
        let (power, rest) = chunk.split_at(length);
        let Some(digits) = power.strip_prefix('^').filter(|_| rest.starts_with('^')) else {
            return Ok(());
        };
        let (first, last) = digits.split_at(digits.len() - 1);
        if first.is_empty() || digits.starts_with('{') || !self.names.contains(last) {
            return Ok(());
        }
        Err(Split::Invalid(format!(
            "`{power}^` can be read in two ways: write `^{first} {last}^` to repeat the terminal `{last}`, or else `^{{{digits}}}^`"
        )))
    }

    /// Whether a foreign piece is quoted in the test string, and would be read without its quotes.
    pub(crate) fn is_overquoted(&self, piece: &str, text: &str) -> bool {
        let is_quoted = |(at, _)| quoted_prefix(&text[at..]).is_some_and(|(_, own)| own == piece);
        self.tokens(piece).is_ok() && text.char_indices().any(is_quoted)
    }

    fn may_cut(&self, chunk: &str, at: usize) -> bool {
        let around = chunk.as_bytes().get(at - 1..=at);
        !(self.keeps_words_whole
            && around.is_some_and(|two| two.iter().all(u8::is_ascii_alphabetic)))
    }

    /// `chunk` ends at the next space; a quotation may go on into `rest`.
    fn next_token(&self, chunk: &str, rest: &str) -> Option<(usize, Token)> {
        match quoted_prefix(rest) {
            Some((length, "")) if !self.names.contains(&rest[..first_character(rest)]) => {
                Some((length, Token::Empty))
            }
            Some((length, inside)) if let Some(symbol) = self.names.get(inside) => {
                Some((length, Token::Terminal(symbol)))
            }
            _ => self.unquoted_token(chunk),
        }
    }

    fn unquoted_token(&self, chunk: &str) -> Option<(usize, Token)> {
        let word = &chunk[..chunk
            .bytes()
            .take(self.longest_empty_name + 1)
            .position(|byte| b"(),^".contains(&byte))
            .unwrap_or(chunk.len())];
        let is_empty_word = spells_empty(word) || self.empty_names.iter().any(|name| name == word);
        if is_empty_word && self.names.cover(word).is_none() {
            return Some((word.len(), Token::Empty));
        }
        let terminal = self
            .names
            .longest(chunk, |end| self.may_cut(chunk, end))
            .map(|(length, symbol)| (length, Token::Terminal(symbol)));
        match chunk.chars().next()? {
            mark @ ('(' | ')' | ',') if terminal.is_none_or(|(length, _)| length == 1) => {
                Some((1, Token::Mark(mark)))
            }
            _ => terminal.or_else(|| repetition(chunk)).or_else(|| {
                EMPTY_LETTERS
                    .iter()
                    .find(|letter| chunk.starts_with(**letter))
                    .map(|letter| (letter.len(), Token::Empty))
            }),
        }
    }

    fn compress(&self, tokens: &[Token]) -> Result<Compressed, Split> {
        let foreign =
            |piece: &str| Split::Foreign { piece: piece.to_owned(), within: piece.to_owned() };
        let (mut instructions, mut open_groups) = (Vec::new(), Vec::new());
        // `written` also counts what `^0` takes away again, since writing it takes time.
        let (mut length, mut written) = (0usize, 0usize);
        let mut last_item = None;
        for &token in tokens {
            let symbol = match token {
                Token::Terminal(symbol) => symbol,
                Token::Mark(mark) => {
                    self.names.get(&mark.to_string()).ok_or_else(|| foreign(&mark.to_string()))?
                }
                Token::Empty => {
                    last_item = Some(0);
                    continue;
                }
                Token::GroupStart => {
                    open_groups.push(length);
                    last_item = None;
                    continue;
                }
                Token::GroupEnd => {
                    last_item = open_groups.pop().map(|start| length - start);
                    continue;
                }
                Token::Repeat(times) => {
                    let symbols = last_item.ok_or_else(|| Split::Invalid("a repetition needs a symbol or a group before it, as in `a^3` or `(a b)^3`".to_owned()))?;
                    let total = symbols.saturating_mul(times);
                    written = written.saturating_add(total.saturating_sub(symbols));
                    if written > MOST_SYMBOLS {
                        break;
                    }
                    if symbols > 0 && times != 1 {
                        instructions.push(Instruction::RepeatLast { symbols, times });
                    }
                    (length, last_item) = (length - symbols + total, Some(total));
                    continue;
                }
            };
            instructions.push(Instruction::Push(symbol));
            (length, written) = (length + 1, written + 1);
            last_item = self.tuple.is_none_or(|(separator, _)| separator != symbol).then_some(1);
        }
        if written > MOST_SYMBOLS {
            return Err(Split::Invalid(format!(
                "the word is longer than the limit of {} symbols",
                grouped(MOST_SYMBOLS)
            )));
        }
        Ok(Compressed(instructions))
    }
}

/// `^3`, `^{3}` or `³`.
fn repetition(chunk: &str) -> Option<(usize, Token)> {
    let (opening, closing, digits) = match chunk.as_bytes() {
        [b'^', b'{', ..] => ("^{", "}", "0123456789"),
        [b'^', ..] => ("^", "", "0123456789"),
        _ => ("", "", "⁰¹²³⁴⁵⁶⁷⁸⁹"),
    };
    let (mut length, mut times) = (opening.len(), None);
    for character in chunk[length..].chars() {
        let Some(digit) = digits.chars().position(|digit| digit == character) else { break };
        times = Some(times.unwrap_or(0usize).saturating_mul(10).saturating_add(digit));
        length += character.len_utf8();
    }
    chunk[length..].starts_with(closing).then_some((length + closing.len(), Token::Repeat(times?)))
}

/// Drops a tuple's parentheses, and turns its commas into the separator.
fn untuple(tokens: Vec<Token>, separator: Symbol, components: usize) -> Result<Vec<Token>, Split> {
    let mut inside = match &tokens[..] {
        [Token::Mark('('), inside @ .., Token::Mark(')')] => inside.to_vec(),
        _ if components == 1 => tokens,
        _ => Vec::new(),
    };
    let (mut depth, mut parts) = (0usize, 1);
    for token in &mut inside {
        match token {
            Token::Mark('(') => depth += 1,
            Token::Mark(')') => depth = depth.saturating_sub(1),
            Token::Mark(',') if depth == 0 => {
                (*token, parts) = (Token::Terminal(separator), parts + 1)
            }
            _ => {}
        }
    }
    if parts == components {
        return Ok(inside);
    }
    let example = ["a b"]
        .into_iter()
        .chain(std::iter::repeat_n("c", components - 1))
        .collect::<Vec<_>>()
        .join(", ");
    Err(Split::Invalid(format!(
        "in `%mode tuple` a test has one word for each of the {}, as in `({example})`, but this one has {parts}",
        count(components, "component")
    )))
}

/// A pair of parentheses is a group if a repetition follows it.
fn mark_groups(tokens: &mut [Token]) {
    let mut open = Vec::new();
    for index in 0..tokens.len() {
        let is_repeated = matches!(tokens.get(index + 1), Some(Token::Repeat(_)));
        match tokens[index] {
            Token::Mark('(') if !is_repeated => open.push(index),
            Token::Mark(')') => {
                if let Some(start) = open.pop().filter(|_| is_repeated) {
                    (tokens[start], tokens[index]) = (Token::GroupStart, Token::GroupEnd);
                }
            }
            _ => {}
        }
    }
}
