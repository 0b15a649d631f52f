//! Rewrites a file in a normal form. The new text is read back before anyone sees it.

mod mend;
mod naming;
mod text;

use grammar_engines::convert::{MOST_SYMBOLS, Refusal, convert};
use grammar_engines::{Budget, Family, Grammar, RuleId, Symbol};
use rustc_hash::FxHashSet;

pub use grammar_engines::NormalForm;

use crate::analysis::Analysis;
use crate::explore::ran_out;
use crate::kind::Kind;
use crate::phrase::grouped;
use crate::writer::{Script, Style};

/// Why a file was not converted, as a clause that starts in lower case.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct NotConverted(pub String);

impl Analysis {
    /// The whole text of a file with the same language and tests, in `form`.
    pub fn converted(&self, form: NormalForm, budget: &Budget) -> Result<String, NotConverted> {
        let grammar = self.sound_decider().map_err(|broken| NotConverted(broken.0))?.grammar();
        let converted = convert(grammar, form, budget)
            .map_err(|refusal| NotConverted(self.explain(refusal, form, budget)))?;
        let lines = text::lines(grammar, &converted);
        let appearances = text::appearances(&converted.grammar, &lines);
        let script = Script {
            grammar: &converted.grammar,
            kind: Some(text::kind(&converted.grammar)),
            names: &naming::names_in_order(&self.model, &converted, appearances),
            empty_names: &self.model.empty_names,
            entries: &text::entries(self, form, &converted.grammar, &lines),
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

    fn explain(&self, refusal: Refusal, form: NormalForm, budget: &Budget) -> String {
        let rule = |id: RuleId| {
            let line = self.lines().line_of(self.model.source(id).span.start) + 1;
            format!("`{}` on line {line}", self.model.rule_text(id))
        };
        let name = form.name();
        let erasing_form = if form == NormalForm::Epil { "eil" } else { "e0l" };
        match refusal {
            Refusal::Malformed(malformed) => malformed.to_string(),
            Refusal::NotOffered => not_offered(self.model.kind, form),
            Refusal::NotContextFree(id) => format!(
                "`{name}` needs a context-free grammar, but {} is not context-free; `kuroda` takes \
                 any rule",
                rule(id)
            ),
            Refusal::Context(id) => {
                format!("only L-systems without context are converted, but {} has one", rule(id))
            }
            Refusal::Tables => format!(
                "`{name}` allows one table, and tables add power, so they cannot always be merged"
            ),
            Refusal::Erasing(id) => format!(
                "only propagating systems are converted to `{name}`, but {}; `{erasing_form}` \
                 allows that",
                id.map_or("the axiom is empty".to_owned(), |id| rule(id) + " erases")
            ),
            Refusal::TooLarge => format!(
                "the result would be huge: its rules pass the limit of {} symbols",
                grouped(MOST_SYMBOLS)
            ),
            Refusal::Exhausted(part) => ran_out(part, budget),
        }
    }
}

fn not_offered(kind: Kind, form: NormalForm) -> String {
    let sources = match form.family() {
        Family::Scattered => return format!("no conversion to `{}` is offered", form.name()),
        Family::Parallel => "L-systems",
        _ if matches!(form, NormalForm::Kuroda | NormalForm::KurodaUnit) => {
            "context-free, context-sensitive and unrestricted grammars"
        }
        _ => "context-free grammars",
    };
    format!("only {sources} are converted to `{}`, and this is {}", form.name(), kind.described())
}

fn terminals(grammar: &Grammar) -> impl Iterator<Item = Symbol> {
    grammar.symbols().filter(|&symbol| grammar.is_terminal(symbol))
}
