//! Rewrites a file in a normal form. The new text is read back before anyone sees it.

mod comments;
mod mend;
mod naming;
mod narrator;
mod offers;
mod refusals;
mod text;

use grammar_engines::convert::{Leave, Refusal, convert_with, obstacle};
use grammar_engines::{Budget, Grammar, NormalForm, Symbol};
use rustc_hash::FxHashSet;

use crate::document::Document;
use crate::write::writer::{Script, Style};
pub(crate) use mend::mend_rules;
pub use offers::Offer;
pub(crate) use offers::{conversion_offers, conversion_offers_for, retreat_from_form};

/// Why a file was not converted, as a clause that starts in lower case.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct NotConverted(pub String);

/// What a conversion may give up, and what it adds. By default, nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Penttonen form may have erasing rules, so that any Chomsky grammar has one.
    pub allow_erasing: bool,
    /// A form without erasing rules may lose the empty word.
    pub drop_empty_word: bool,
    /// Comments say which old rule each group of new rules stands for, and what it does.
    pub explain: bool,
}

impl Options {
    fn leave(self) -> Leave {
        let mut leave = Leave::default();
        (leave.to_erase, leave.to_lose_empty_word) = (self.allow_erasing, self.drop_empty_word);
        leave
    }
}

pub(crate) fn converted(
    file: &Document,
    form: NormalForm,
    budget: &Budget,
) -> Result<String, NotConverted> {
    converted_with(file, form, Options::default(), budget)
}

pub(crate) fn converted_with(
    file: &Document,
    form: NormalForm,
    options: Options,
    budget: &Budget,
) -> Result<String, NotConverted> {
    let grammar = file.sound_decider().map_err(|broken| NotConverted(broken.0))?.grammar();
    let conversion = convert_with(grammar, form, options.leave(), budget)
        .map_err(|refusal| NotConverted(refusals::explain(file, refusal, form, budget)))?;
    let remark = obstacle(grammar, form, Leave::default()).map(|refusal| match refusal {
        Refusal::Erasing(_) => "The original also has the empty word, which this form cannot have.",
        _ => "These rules erase, so a test may stay unknown here that the original decides.",
    });
    let converted = &conversion.converted;
    let entries = text::entries(file, form, &conversion, options.explain, remark);
    let appearances = text::appearances(&converted.grammar, &entries);
    let script = Script {
        grammar: &converted.grammar,
        kind: Some(text::kind(&converted.grammar)),
        names: &naming::names_in_order(&file.model, converted, &conversion.jobs, appearances),
        empty_names: &file.model.empty_names,
        entries: &entries,
        line_end: file.model.header.line_end,
    };
    let is_faithful =
        |written: &Document| written.form_errors().next().is_none() && has_tests_of(file, written);
    let written = script.write(Style::QuotedMarks, is_faithful);
    Ok(written.map_err(|why| NotConverted(why.to_string()))?.analysis.text().to_owned())
}

/// Whether `written` has the same tests, and splits them in the same way.
fn has_tests_of(file: &Document, written: &Document) -> bool {
    terminal_names(file) == terminal_names(written)
        && file.model.empty_names == written.model.empty_names
        && (file.tests().iter().map(|test| (&test.word, test.expected)))
            .eq(written.tests().iter().map(|test| (&test.word, test.expected)))
}

fn terminal_names(file: &Document) -> FxHashSet<&str> {
    terminals(&file.model.grammar).map(|symbol| file.model.names.name(symbol)).collect()
}

fn terminals(grammar: &Grammar) -> impl Iterator<Item = Symbol> {
    grammar.symbols().filter(|&symbol| grammar.is_terminal(symbol))
}
