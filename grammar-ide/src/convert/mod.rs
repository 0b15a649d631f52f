//! Rewrites a file in a normal form. The new text is read back before anyone sees it.

mod comments;
mod mend;
mod naming;
mod narrator;
mod offers;
mod refusals;
mod text;

use grammar_engines::convert::{Leave, Refusal, convert_with, obstacle};
use grammar_engines::{Budget, Grammar, Symbol};
use rustc_hash::FxHashSet;

pub use grammar_engines::NormalForm;
pub use offers::Offer;

use crate::analysis::Analysis;
use crate::writer::{Script, Style};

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

impl Analysis {
    /// The whole text of a file with the same language and tests, in `form`.
    pub fn converted(&self, form: NormalForm, budget: &Budget) -> Result<String, NotConverted> {
        self.converted_with(form, Options::default(), budget)
    }

    /// As [`Analysis::converted`], with options.
    pub fn converted_with(
        &self,
        form: NormalForm,
        options: Options,
        budget: &Budget,
    ) -> Result<String, NotConverted> {
        let grammar = self.sound_decider().map_err(|broken| NotConverted(broken.0))?.grammar();
        let conversion = convert_with(grammar, form, options.leave(), budget)
            .map_err(|refusal| NotConverted(refusals::explain(self, refusal, form, budget)))?;
        let remark = obstacle(grammar, form, Leave::default()).map(|refusal| match refusal {
            Refusal::Erasing(_) => {
                "The original also has the empty word, which this form cannot have."
            }
            _ => "These rules erase, so a test may stay unknown here that the original decides.",
        });
        let converted = &conversion.converted;
        let entries = text::entries(self, form, &conversion, options.explain, remark);
        let appearances = text::appearances(&converted.grammar, &entries);
        let script = Script {
            grammar: &converted.grammar,
            kind: Some(text::kind(&converted.grammar)),
            names: &naming::names_in_order(&self.model, converted, &conversion.jobs, appearances),
            empty_names: &self.model.empty_names,
            entries: &entries,
            line_end: self.model.header.line_end,
        };
        let is_faithful = |written: &Analysis| {
            written.form_errors().next().is_none() && self.has_tests_of(written)
        };
        let written = script.write(Style::QuotedMarks, is_faithful);
        Ok(written.map_err(|why| NotConverted(why.to_string()))?.analysis.text().to_owned())
    }

    /// Whether `written` has the same tests, and splits them in the same way.
    fn has_tests_of(&self, written: &Analysis) -> bool {
        self.terminal_names() == written.terminal_names()
            && self.model.empty_names == written.model.empty_names
            && (self.tests().iter().map(|test| (&test.word, test.expected)))
                .eq(written.tests().iter().map(|test| (&test.word, test.expected)))
    }

    fn terminal_names(&self) -> FxHashSet<&str> {
        terminals(&self.model.grammar).map(|symbol| self.model.names.name(symbol)).collect()
    }
}

fn terminals(grammar: &Grammar) -> impl Iterator<Item = Symbol> {
    grammar.symbols().filter(|&symbol| grammar.is_terminal(symbol))
}
