//! Reports text that could have been meant another way. Nothing is guessed silently.

use grammar_engines::{Role, Symbol};
use grammar_syntax::{Content, Span, TokenKind};
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::Lowering;
use super::drafts::Draft;
use super::splitter::{is_indexed, letter_length};
use super::statements::{Body, Statements};
use crate::characters::{
    EMPTY_LETTERS, EMPTY_WORDS, is_control, is_math_letter, is_word_character,
};
use crate::diagnostics::{Code, Diagnostic, Edit};
use crate::kind::Kind;
use crate::model::{Mention, Notation, Usage};
use crate::stated::statement_in;

pub(super) const ARROWS: [&str; 4] = ["->", "→", "⟶", "::="];
const EMPTY_LOOKALIKES: [&str; 11] = ["e", "$", "_", "^", "∧", "∈", "∊", "Λ", "Ɛ", "є", "Є"];

impl Lowering<'_> {
    pub(super) fn report_other_readings(&mut self, statements: &Statements) {
        let bare: Vec<Mention> =
            self.alphabet.bare.iter().map(|&index| self.alphabet.mentions[index]).collect();
        let rewritten = |mention: &&Mention| mention.usage == Usage::Left;
        let rewritten: FxHashSet<Symbol> =
            self.alphabet.mentions.iter().filter(rewritten).map(|m| m.symbol).collect();
        if self.settings.notation.is_none() && self.splitter.notation == Notation::Words {
            self.glued_words(&bare, &rewritten);
        }
        self.empty_words_with_rules();
        self.hash_lines();
        self.control_characters();
        self.trailing_punctuation(&bare, &statements.rule_line_ends);
        self.math_italics(&bare);
        self.empty_lookalikes(&bare, &rewritten);
        self.half_tuples(statements);
        self.tests_after_rules();
        self.report_habits(&bare);
    }

    fn glued_words(&mut self, bare: &[Mention], rewritten: &FxHashSet<Symbol>) {
        let alphabet = &self.alphabet;
        // Whether each one-letter name belongs to a nonterminal, or in an L-system has a rule.
        let mut letters: FxHashMap<&str, bool> = FxHashMap::default();
        for symbol in alphabet
            .symbols()
            .filter(|&s| letter_length(alphabet.name(s)) == alphabet.name(s).len())
        {
            let name = alphabet.name(symbol);
            let capital = name.starts_with(char::is_uppercase);
            *letters.entry(name).or_default() |= capital
                && (alphabet.role(symbol) == Role::Nonterminal || rewritten.contains(&symbol));
        }
        let whole_lefts: FxHashSet<&str> = alphabet.whole_lefts().collect();
        let on_right: FxHashSet<Symbol> =
            bare.iter().filter(|m| m.usage != Usage::Left).map(|m| m.symbol).collect();
        let has_textbook_names = rewritten.iter().all(|&s| letters.contains_key(alphabet.name(s)));
        let mut verdicts: FxHashMap<Symbol, bool> = FxHashMap::default();
        for mention in bare {
            let name = alphabet.name(mention.symbol);
            let is_glued =
                *verdicts.entry(mention.symbol).or_insert_with(|| looks_glued(name, &letters));
            if !(is_glued || has_textbook_names && is_letter_pattern(name)) {
                continue;
            }
            let is_left = whole_lefts.contains(name);
            let is_first = self.drafts.first().is_some_and(|draft| draft.lefts[0] == mention.span);
            let (code, title) = if !is_glued {
                (Code::DoubtfulReading, format!("`{name}` is read as one terminal"))
            } else if !is_left {
                (Code::AmbiguousSymbols, format!("`{name}` could be one symbol or several"))
            } else if !on_right.contains(&mention.symbol)
                && !is_first
                && self.settings.kind.is_chomsky()
                && self.settings.kind != Kind::ContextFree
            {
                (
                    Code::DoubtfulReading,
                    format!("`{name}` is read as one nonterminal, which no right side has"),
                )
            } else {
                continue;
            };
            let spaced = split_letters(name).collect::<Vec<_>>().join(" ");
            let list = if alphabet.role(mention.symbol) == Role::Terminal {
                "%terminals"
            } else {
                "%nonterminals"
            };
            self.diagnostics.push(
                Diagnostic::new(code, mention.span, title)
                    .help("This file is read in words, because a side has spaces or the start symbol is a word.")
                    .help(format!("For several symbols write `{spaced}`, or `%symbols letters`. For one, declare `{list} {name}`."))
                    .fix(format!("Write `{spaced}`"), [Edit::replace(mention.span, &spaced)])
                    .fix(format!("Declare `{name}` as one symbol"), [self.header.edit(&format!("{list} {name}"))]),
            );
        }
    }

    /// `term -> lambda` in a file that also has `lambda -> ...`.
    fn empty_words_with_rules(&mut self) {
        for draft in self.drafts {
            let scope = self.settings.scope_of(draft.group);
            for right in draft.rights() {
                let name = right.of(self.syntax.text());
                if EMPTY_WORDS.contains(&name)
                    && self.alphabet.is_whole_left(name, scope)
                    && !self.splitter.is_declared(name)
                {
                    let title =
                        format!("`{name}` could be the empty word or the symbol of that name");
                    let declaration = format!("%nonterminals {name}");
                    self.diagnostics.push(
                        Diagnostic::new(Code::AmbiguousSymbols, right, title)
                            .help(format!("Write `ε`, or declare `{declaration}`."))
                            .fix("Write `ε`", [Edit::replace(right, "ε")])
                            .fix(
                                format!("Declare `{name}` as a nonterminal"),
                                [self.header.edit(&declaration)],
                            ),
                    );
                }
            }
        }
    }

    fn hash_lines(&mut self) {
        if !self.alphabet.symbols().any(|symbol| self.alphabet.name(symbol) == "#") {
            return;
        }
        for line in self.syntax.lines().iter().filter(|line| line.content == Content::Comment) {
            let text = line.span.of(self.syntax.text());
            if text.starts_with('#') && ARROWS.iter().any(|arrow| text.contains(arrow)) {
                let hash = Span::new(line.span.start, line.span.start + 1);
                self.diagnostics.push(
                    Diagnostic::new(
                        Code::AmbiguousHash,
                        line.span,
                        "this line could be a comment or a rule that starts with the symbol `#`",
                    )
                    .help("For a comment write `//`. For a rule write `'#'`.")
                    .fix("Make it a comment", [Edit::replace(hash, "//")])
                    .fix("Make it a rule", [Edit::replace(hash, "'#'")]),
                );
            }
        }
    }

    /// Such as a terminal's colour codes, which would be symbols that nobody can see.
    fn control_characters(&mut self) {
        let text = self.syntax.text();
        let lines = self.syntax.lines().iter().filter(|line| {
            !matches!(line.content, Content::Broken(_))
                && line.span.of(text).contains(is_control)
                && statement_in(self.syntax, line).is_none()
        });
        let tokens = lines.flat_map(|line| self.syntax.tokens_in(line.span));
        for token in tokens.filter(|t| matches!(t.kind, TokenKind::Word | TokenKind::Other)) {
            let written = token.span.of(text);
            if let Some(control) = written.chars().find(|&character| is_control(character)) {
                let title = format!("here is the control character U+{:04X}", u32::from(control));
                let removal = Edit::replace(token.span, written.replace(is_control, ""));
                self.diagnostics.push(
                    Diagnostic::new(Code::Syntax, token.span, title)
                        .help("Remove it, or put it in quotes if it is a terminal.")
                        .fix("Remove it", [removal]),
                );
            }
        }
    }

    fn trailing_punctuation(&mut self, bare: &[Mention], line_ends: &[usize]) {
        for mark in [",", ";", "."] {
            let marks = self.alphabet.named(mark, bare).map(|mention| mention.span);
            let spans: Vec<Span> =
                marks.filter(|span| line_ends.binary_search(&span.end).is_ok()).collect();
            if 2 * spans.len() > line_ends.len() {
                let title = format!("`{mark}` ends most rules, and is read as a terminal");
                self.diagnostics.push(
                    Diagnostic::new(Code::TrailingPunctuation, spans[0], title)
                        .help(format!("A rule ends with its line. If the terminal is meant, declare `%terminals {mark}`."))
                        .fix(format!("Remove each final `{mark}`"), spans.iter().map(|&span| Edit::replace(span, "")))
                        .fix(format!("Declare `{mark}` as a terminal"), [self.header.edit(&format!("%terminals {mark}"))]),
                );
            }
        }
    }

    fn math_italics(&mut self, bare: &[Mention]) {
        let text = self.syntax.text();
        let is_italic = |span: &Span| {
            span.of(text).contains(is_math_letter) && !EMPTY_LETTERS.contains(&span.of(text))
        };
        let mut spans: Vec<Span> =
            bare.iter().map(|mention| mention.span).filter(is_italic).collect();
        let Some(&first) = spans.iter().min() else { return };
        let tests = self.syntax.lines().iter().filter_map(|line| match &line.content {
            Content::Test(test) => Some(test.word),
            _ => None,
        });
        spans.extend(tests.filter(is_italic));
        spans.sort();
        spans.dedup();
        let plain = |span: Span| -> String {
            span.of(text)
                .chars()
                .flat_map(|c| if is_math_letter(c) { c.nfkc().collect() } else { vec![c] })
                .collect()
        };
        let title = format!(
            "`{}` is in mathematical italics, and differs from `{}`",
            first.of(text),
            plain(first)
        );
        self.diagnostics.push(
            Diagnostic::new(Code::MathItalics, first, title)
                .help("Text pasted from a PDF often has such letters. A test typed on a keyboard will not match them.")
                .fix("Use plain letters throughout", spans.iter().map(|&span| Edit::replace(span, plain(span)))),
        );
    }

    fn empty_lookalikes(&mut self, bare: &[Mention], rewritten: &FxHashSet<Symbol>) {
        let mut whole_rights: Option<FxHashSet<Span>> = None;
        for name in EMPTY_LOOKALIKES {
            let mentions: Vec<&Mention> = self.alphabet.named(name, bare).collect();
            let Some(first) = mentions.first().filter(|first| !rewritten.contains(&first.symbol))
            else {
                continue;
            };
            let whole = whole_rights
                .get_or_insert_with(|| self.drafts.iter().flat_map(Draft::rights).collect());
            if mentions.iter().all(|mention| whole.contains(&mention.span)) {
                let directive = format!("%empty {name}");
                self.diagnostics.push(
                    Diagnostic::new(
                        Code::EmptyLookalike,
                        first.span,
                        format!("`{name}` is read as a symbol, not as the empty word"),
                    )
                    .help(format!(
                        "If it stands for the empty word, write `ε` or declare `{directive}`."
                    ))
                    .fix(format!("Declare `{directive}`"), [self.header.edit(&directive)]),
                );
            }
        }
    }

    /// `S -> (A B)` in a scattered grammar.
    fn half_tuples(&mut self, statements: &Statements) {
        if self.settings.kind != Kind::Scattered || self.splitter.is_declared("(") {
            return;
        }
        for statement in &statements.rules {
            let Body::Rule(rule) = &statement.body else { continue };
            for right in rule
                .alternatives
                .iter()
                .filter(|right| right.parts.is_some() && rule.left.parts.is_none())
            {
                self.diagnostics.push(
                    Diagnostic::new(Code::DoubtfulReading, right.span, "the left side is no tuple, so these parentheses are terminals")
                        .help("Write `(A) -> (x)` or `A -> x` for a rule of one part. If the terminals are meant, declare `%terminals ( )`.")
                        .fix("Declare the parentheses as terminals", [self.header.edit("%terminals ( )")]),
                );
            }
        }
    }

    fn tests_after_rules(&mut self) {
        for comment in self.syntax.lines().iter().filter_map(|line| line.comment) {
            let text = comment.of(self.syntax.text()).trim_start_matches(['/', ' ', '\t']);
            if text.split_once(':').is_some_and(|(word, _)| {
                ["accept", "reject"].iter().any(|keyword| word.eq_ignore_ascii_case(keyword))
            }) {
                self.diagnostics.push(
                    Diagnostic::new(
                        Code::DoubtfulReading,
                        comment,
                        "this is a plain comment, and does not run",
                    )
                    .help("A test needs a line of its own.")
                    .fix(
                        "Move it to the next line",
                        [Edit::insert(comment.start, self.header.line_end)],
                    ),
                );
            }
        }
    }
}

fn split_letters(mut word: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (letter, rest) = word.split_at(letter_length(word));
        word = rest;
        Some(letter).filter(|letter| !letter.is_empty())
    })
}

/// Such as `bb`, `00` or `cd`, which are hardly the names of tokens, as `id` is.
pub(crate) fn is_letter_pattern(word: &str) -> bool {
    let steps_by = |step| word.as_bytes().windows(2).all(|pair| pair[1] == pair[0] + step);
    word.len() > 1
        && word.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit())
        && (steps_by(0) || steps_by(1))
}

/// `letters` holds the one-letter symbols, and whether each is a nonterminal.
fn looks_glued(word: &str, letters: &FxHashMap<&str, bool>) -> bool {
    let is_name = word.starts_with(char::is_uppercase) && is_indexed(word);
    if is_name || letter_length(word) == word.len() || !word.starts_with(is_word_character) {
        return false;
    }
    let ends_small =
        |letter: &str| letter.starts_with(|c: char| c.is_lowercase() || c.is_ascii_digit());
    let mut pairs = split_letters(word).zip(split_letters(word).skip(1));
    split_letters(word).all(|letter| letters.contains_key(letter))
        || pairs.any(|(before, letter)| ends_small(before) && letters.get(letter) == Some(&true))
}
