//! Rewrites a file in a normal form. The new text is read back before anyone sees it.

mod mend;
mod naming;
mod text;

use grammar_engines::convert::{Converted, MOST_SYMBOLS, Refusal, convert};
use grammar_engines::{Budget, Family, Grammar, RuleId, Symbol};
use rustc_hash::FxHashSet;

pub use grammar_engines::NormalForm;

use crate::analysis::Analysis;
use crate::diagnostics::{Code, Severity};
use crate::explore::ran_out;
use crate::kind::Kind;
use crate::phrase::grouped;
use crate::source::MOST_BYTES;
use naming::{Naming, Style};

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
        for style in [Style::AsWritten, Style::Plain] {
            let naming = Naming::new(&self.model, &converted, &lines, style);
            let text = text::write(self, form, &converted.grammar, &lines, &naming);
            let written = Analysis::new(text.ok_or_else(|| {
                let limit = MOST_BYTES >> 20;
                NotConverted(format!("the result would pass the limit of {limit} MiB for a file"))
            })?);
            if self.reads_back(&written, &converted, &lines, &naming) {
                return Ok(written.text().to_owned());
            }
        }
        Err(NotConverted("some symbol has no spelling that would be read back as it".to_owned()))
    }

    /// Whether `written` has the converted grammar, and splits the same tests in the same way.
    fn reads_back(
        &self,
        written: &Analysis,
        converted: &Converted,
        lines: &[text::Line],
        naming: &Naming,
    ) -> bool {
        let (meant, read) = (&converted.grammar, &written.model.grammar);
        let same = |ours: &[Symbol], theirs: &[Symbol]| {
            let ours = ours.iter().map(|&s| (meant.is_terminal(s), naming.name(s)));
            ours.eq(theirs.iter().map(|&s| (read.is_terminal(s), written.model.names.name(s))))
        };
        let rules =
            lines.iter().flat_map(|line| line.rights.iter().map(|right| (line.left, right)));
        let is_clean = (written.diagnostics().iter())
            .all(|found| found.severity() != Severity::Error || found.code == Code::InvalidTest);
        is_clean
            && meant.rules.len() == read.rules.len()
            && (rules.zip(&read.rules))
                .all(|((left, right), rule)| same(left, rule.left()) && same(right, rule.right()))
            && same(&meant.start_form(), &read.start_form())
            && self.terminal_names() == written.terminal_names()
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
