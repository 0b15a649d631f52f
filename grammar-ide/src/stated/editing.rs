//! Hover, layout, completion and renaming in a statement.

use std::time::Duration;

use grammar_engines::Budget;
use grammar_syntax::Span;

use super::clock::Clock;
use super::display::Display;
use super::parse::{Spacing, raised};
use super::tree::Variable;
use super::{Piece, Stated, Statement};
use crate::analysis::Analysis;
use crate::diagnostics::Edit;
use crate::hover::Hover;
use crate::markdown::{block, code, prose};
use crate::navigation::{Completion, CompletionKind, NotRenamed};
use crate::phrase::{abridged, cited, joined, sentence};
use crate::sorting::Arrange;

const FIRST_WORDS: usize = 8;
/// Hover is instant, and shows the words that are found by then.
const HOVER_TIME: Duration = Duration::from_millis(50);
const LONGEST_SHOWN: usize = 10_000;

const TEMPLATES: [(&str, &str); 4] = [
    ("{ a^n b^n | n >= 1 }", "powers, with conditions on the exponents"),
    ("{ w w^R | w ∈ {a,b}* }", "a word variable, with its domain"),
    ("{ w ∈ {a,b}* | #a(w) = #b(w) }", "the words that meet a condition"),
    ("(a|b)* a b b", "a regular expression"),
];
const KEYWORDS: [(&str, &str); 14] = [
    ("and", "both conditions hold"),
    ("or", "at least one condition holds"),
    ("not", "the condition does not hold"),
    ("in", "w in {a,b}*"),
    ("is even", "n is even"),
    ("is odd", "n is odd"),
    ("is prime", "n is prime"),
    ("mod", "n mod 3 = 1"),
    ("ε", "the empty word"),
    ("∈", "w ∈ {a,b}*"),
    ("∪", "the words of either set"),
    ("∩", "the words of both sets"),
    ("^R", "the word backwards"),
    ("Σ", "any terminal of the grammar"),
];

impl Analysis {
    /// How the statement was read, and its first words.
    pub(crate) fn statement_hover(&self, offset: usize) -> Option<Hover> {
        let stated = self.stated.as_ref().filter(|stated| stated.line.touches(offset))?;
        let (statement, names) = (stated.statement.as_ref()?, &stated.reading.names);
        let read = Display { model: &self.model, names }.pattern(&statement.tree);
        let mut sections =
            vec!["The statement is read as".to_owned(), block(&abridged(&read, 600))];
        let roles = [
            (false, "a number", "numbers", ", from 0 unless a condition says otherwise"),
            (true, "a word", "words", ""),
        ];
        let roles = roles.into_iter().filter_map(|(is_word, one, several, more)| {
            let own: Vec<String> =
                names.iter().filter(|it| it.is_word == is_word).map(|it| code(&it.text)).collect();
            let role = if own.len() == 1 { format!("is {one}") } else { format!("are {several}") };
            (!own.is_empty()).then(|| format!("{} {role}{more}.", joined(own, "and")))
        });
        sections.extend(Some(roles.collect::<Vec<_>>().join(" ")).filter(|text| !text.is_empty()));
        sections.push(self.first_stated_words(statement));
        sections.extend(self.verification().map(|found| prose(&sentence(&found.summary()))));
        Some(Hover { span: stated.line, markdown: sections.join("\n\n") })
    }

    /// A sentence on how the statement was read, unless that is just as it is written.
    pub fn statement_reading(&self) -> Option<String> {
        let stated = self.stated.as_ref()?;
        let display = Display { model: &self.model, names: &stated.reading.names };
        let read = display.pattern(&stated.statement.as_ref()?.tree);
        let essence = |text: &str| {
            let signs = [(">=", "≥"), ("<=", "≤"), ("!=", "≠"), (" in ", "∈")];
            let text =
                signs.iter().fold(text.to_owned(), |text, (old, new)| text.replace(old, new));
            text.replace([' ', '{', '}', '·'], "")
        };
        (essence(&read) != essence(stated.span.of(self.text())))
            .then(|| format!("The statement is read as {}.", cited(&read, 200)))
    }

    fn first_stated_words(&self, statement: &Statement) -> String {
        let clock = Clock::new(&Budget { time: HOVER_TIME, memory: 64 << 20, ..Budget::default() });
        let longest = statement.meaning.longest(&clock);
        let (mut words, mut length) = (Vec::new(), 0);
        while words.len() <= FIRST_WORDS
            && length <= longest.unwrap_or(LONGEST_SHOWN).min(LONGEST_SHOWN)
            && let Ok(mut more) = statement.meaning.words(length, &clock)
        {
            more.arrange_by_key(|word| {
                Vec::from_iter(word.iter().map(|&it| self.model.spelling(it)))
            });
            words.extend(more.into_iter().take(FIRST_WORDS + 1));
            length += 1;
        }
        let is_whole =
            words.len() <= FIRST_WORDS && longest.is_some_and(|longest| longest < length);
        let shown = words.iter().take(FIRST_WORDS).map(|word| match word.len() {
            ..=6 => code(&self.model.word_text(word)),
            _ => code(&abridged(&self.test_string(word), 60)),
        });
        match (shown.collect::<Vec<_>>().join(", "), is_whole) {
            (none, true) if none.is_empty() => "It has no word.".to_owned(),
            (none, false) if none.is_empty() => {
                format!("It has no word shorter than {length} symbols.")
            }
            (all, true) => format!("All its words: {all}."),
            (some, false) => format!("Its first words: {some}, …"),
        }
    }

    /// The statement with spaces around its comparisons and separators, if it still means the same.
    pub(crate) fn spaced_statement(&self) -> Option<String> {
        let stated = self.stated.as_ref()?;
        let (statement, text) = (stated.statement.as_ref()?, self.text());
        let (mut spaced, mut read, mut wants_space) = (String::new(), stated.span.start, false);
        for &(span, piece) in &stated.reading.pieces {
            let spacing =
                if let Piece::Operator(spacing) = piece { spacing } else { Spacing::AsWritten };
            let gap = Span::new(read, span.start).of(text);
            wants_space |= matches!(spacing, Spacing::Before | Spacing::Around);
            spaced += match gap.trim().is_empty() {
                true if spacing == Spacing::After && !spaced.is_empty() && span.of(text) == "," => {
                    ""
                }
                true if wants_space || !gap.is_empty() => " ",
                _ => gap,
            };
            spaced += span.of(text);
            (read, wants_space) = (span.end, matches!(spacing, Spacing::After | Spacing::Around));
        }
        spaced += Span::new(read, stated.span.end).of(text);
        let (tree, reading) = super::parse::parse(&spaced, Span::new(0, spaced.len()), &self.model);
        let again = tree.and_then(|tree| Statement::new(tree, stated.span, &reading, &self.model));
        (again.as_ref() == Ok(statement)).then_some(spaced)
    }

    /// `typed` is the statement up to the cursor.
    pub(crate) fn statement_completions(&self, typed: &str) -> Vec<Completion> {
        let item = |kind, text: &str, detail: &str| Completion {
            text: text.to_owned(),
            kind,
            detail: detail.to_owned(),
        };
        let (model, mut items) = (&self.model, Vec::new());
        if typed.trim().is_empty() {
            items.extend(
                TEMPLATES.map(|(text, detail)| item(CompletionKind::Argument, text, detail)),
            );
        }
        let terminals = model.grammar.symbols().filter(|&symbol| model.grammar.is_terminal(symbol));
        items.extend(
            terminals.map(|it| item(CompletionKind::Terminal, &model.names.spell(it), "terminal")),
        );
        items.extend(self.stated.iter().flat_map(|stated| &stated.reading.names).map(|name| {
            item(
                CompletionKind::Label,
                &name.text,
                if name.is_word { "word variable" } else { "number" },
            )
        }));
        items.extend(KEYWORDS.map(|(text, detail)| item(CompletionKind::Keyword, text, detail)));
        items
    }

    pub(crate) fn rename_variable(
        &self,
        variable: Variable,
        typed: &str,
    ) -> Result<Vec<Edit>, NotRenamed> {
        let places =
            self.stated.iter().flat_map(Stated::variables).filter(|&(_, it)| it == variable);
        let edits: Vec<Edit> = places.map(|(span, _)| self.statement_edit(span, typed)).collect();
        if self.statement().is_ok() && self.has_statement_of(&self.draft(&edits)) {
            return Ok(edits);
        }
        Err(NotRenamed(match self.statement() {
            Ok(_) => format!(
                "`{typed}` would not be read as this variable everywhere; try one letter that is no terminal and no other variable"
            ),
            Err(why) => why.0,
        }))
    }

    /// A name that is raised or lowered stays so, or else gets brackets.
    pub(crate) fn statement_edit(&self, span: Span, name: &str) -> Edit {
        let old = span.of(self.text());
        Edit::replace(
            span,
            match old {
                _ if old.starts_with(crate::characters::is_subscript) => format!("_{{{name}}}"),
                _ if super::parse::lowered(old).is_some() => {
                    raised(name).unwrap_or_else(|| format!("^{{{name}}}"))
                }
                _ => name.to_owned(),
            },
        )
    }

    /// Whether a renaming has left the statement as it was, or as unreadable.
    pub(crate) fn has_statement_of(&self, written: &Analysis) -> bool {
        self.statement().ok().is_none_or(|own| written.statement() == Ok(own))
    }
}

impl Stated {
    pub(crate) fn variables(&self) -> impl Iterator<Item = (Span, Variable)> {
        self.reading.pieces.iter().filter_map(|&(span, piece)| match piece {
            Piece::Variable(variable) => Some((span, variable)),
            _ => None,
        })
    }
}
