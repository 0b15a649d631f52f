//! Hover, completion and renaming in a statement.

use std::time::Duration;

use grammar_engines::Budget;
use grammar_syntax::Span;

use crate::document::Document;
use crate::editor::hover::Hover;
use crate::editor::navigation::{Completion, CompletionKind, NotRenamed};
use crate::questions::kept_verification::kept_verification;
use crate::statement::display::Display;
use crate::statement::parse::{lowered, raised};
use crate::statement::tree::Variable;
use crate::statement::{Clock, Stated, Statement};
use crate::text::Edit;
use crate::text::markdown::{block, code, prose};
use crate::text::phrase::{abridged, joined, sentence};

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

/// How the statement was read, and its first words.
pub(crate) fn statement_hover(file: &Document, offset: usize) -> Option<Hover> {
    let stated = file.stated.as_ref().filter(|stated| stated.line.touches(offset))?;
    let (statement, names) = (stated.statement.as_ref()?, &stated.reading.names);
    let read = Display { model: &file.model, names }.pattern(&statement.tree);
    let mut sections = vec!["The statement is read as".to_owned(), block(&abridged(&read, 600))];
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
    sections.push(first_stated_words(file, statement));
    sections.extend(kept_verification(file).map(|found| prose(&sentence(&found.summary()))));
    Some(Hover { span: stated.line, markdown: sections.join("\n\n") })
}

fn first_stated_words(file: &Document, statement: &Statement) -> String {
    let clock = Clock::new(&Budget { time: HOVER_TIME, memory: 64 << 20, ..Budget::default() });
    let longest = statement.meaning.longest(&clock);
    let (mut words, mut length) = (Vec::new(), 0);
    while words.len() <= FIRST_WORDS
        && length <= longest.unwrap_or(LONGEST_SHOWN).min(LONGEST_SHOWN)
        && let Ok(mut more) = statement.meaning.words(length, &clock)
    {
        more.sort_by_cached_key(|word| {
            Vec::from_iter(word.iter().map(|&it| file.model.spelling(it)))
        });
        words.extend(more.into_iter().take(FIRST_WORDS + 1));
        length += 1;
    }
    let is_whole = words.len() <= FIRST_WORDS && longest.is_some_and(|longest| longest < length);
    let shown = words.iter().take(FIRST_WORDS).map(|word| match word.len() {
        ..=6 => code(&file.model.word_text(word)),
        _ => code(&abridged(&file.test_string(word), 60)),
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

/// `typed` is the statement up to the cursor.
pub(crate) fn statement_completions(file: &Document, typed: &str) -> Vec<Completion> {
    let item = |kind, text: &str, detail: &str| Completion {
        text: text.to_owned(),
        kind,
        detail: detail.to_owned(),
    };
    let (model, mut items) = (&file.model, Vec::new());
    if typed.trim().is_empty() {
        items.extend(TEMPLATES.map(|(text, detail)| item(CompletionKind::Argument, text, detail)));
    }
    let terminals = model.grammar.symbols().filter(|&symbol| model.grammar.is_terminal(symbol));
    items.extend(
        terminals.map(|it| item(CompletionKind::Terminal, &model.names.spell(it), "terminal")),
    );
    items.extend(file.stated.iter().flat_map(|stated| &stated.reading.names).map(|name| {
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
    file: &Document,
    variable: Variable,
    typed: &str,
) -> Result<Vec<Edit>, NotRenamed> {
    let places = file.stated.iter().flat_map(Stated::variables).filter(|&(_, it)| it == variable);
    let edits: Vec<Edit> = places.map(|(span, _)| statement_edit(file, span, typed)).collect();
    if file.statement().is_ok() && has_statement_of(file, &file.draft(&edits)) {
        return Ok(edits);
    }
    Err(NotRenamed(match file.statement() {
        Ok(_) => format!(
            "`{typed}` would not be read as this variable everywhere; try one letter that is no terminal and no other variable"
        ),
        Err(why) => why.0,
    }))
}

/// A name that is raised or lowered stays so, or else gets brackets.
pub(crate) fn statement_edit(file: &Document, span: Span, name: &str) -> Edit {
    let old = span.of(file.text());
    Edit::replace(
        span,
        match old {
            _ if old.starts_with(crate::text::characters::is_subscript) => format!("_{{{name}}}"),
            _ if lowered(old).is_some() => raised(name).unwrap_or_else(|| format!("^{{{name}}}")),
            _ => name.to_owned(),
        },
    )
}

/// Whether a renaming has left the statement as it was, or as unreadable.
pub(crate) fn has_statement_of(file: &Document, written: &Document) -> bool {
    file.statement().ok().is_none_or(|own| written.statement() == Ok(own))
}
