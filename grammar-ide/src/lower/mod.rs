//! From syntax to a [`Model`], in passes:
//!
//! 1. `statements` joins continued rules and reports the lines that cannot be read;
//! 2. `settings` reads the directives, which fixes the kind;
//! 3. `drafts` gives each rule the shape of that kind: tuples, contexts, matrices;
//! 4. `splitter` decides between letters and words, and cuts sides into named pieces;
//! 5. `alphabet` gives each piece its role and number, and `rules` and `system` build the grammar;
//! 6. `readings` and `habits` report the text that could have been meant another way.

mod alphabet;
mod arguments;
mod broken_lines;
pub(crate) mod directives;
mod drafts;
mod habits;
mod limits;
mod readings;
mod rules;
mod runs;
mod settings;
mod splitter;
mod statements;
mod system;

use grammar_engines::{Class, Grammar, System};
use grammar_syntax::{Content, Span, Syntax};

use crate::diagnostics::Diagnostic;
use crate::kind::Kind;
use crate::model::{Header, Model};
use alphabet::Alphabet;
use drafts::Draft;
pub(crate) use habits::test_keyword;
pub(crate) use readings::is_letter_pattern;
use settings::Settings;
use splitter::Splitter;
pub(crate) use splitter::{is_indexed, letter_length, word_length};

/// What the passes after the third share.
struct Lowering<'a> {
    syntax: &'a Syntax,
    settings: &'a Settings,
    drafts: &'a [Draft],
    splitter: &'a Splitter<'a>,
    alphabet: Alphabet,
    header: Header,
    diagnostics: &'a mut Vec<Diagnostic>,
}

pub(crate) fn lower(syntax: &Syntax, diagnostics: &mut Vec<Diagnostic>) -> Model {
    diagnostics.extend(syntax.excess().map(limits::refused));
    let header = header(syntax);
    let statements = statements::collect(syntax, header, diagnostics);
    let settings = Settings::read(syntax, &statements, diagnostics);
    let drafts = drafts::shape(syntax, &statements.rules, &settings, header, diagnostics);
    let splitter = Splitter::new(syntax, &settings, &drafts);
    let alphabet = Alphabet::new(&settings, &drafts, &splitter);
    let mut lowering = Lowering {
        syntax,
        settings: &settings,
        drafts: &drafts,
        splitter: &splitter,
        alphabet,
        header,
        diagnostics,
    };
    let (rules, sources) = lowering.rules();
    let (system, start_span) = lowering.system(&rules, &sources, statements.first_unread);
    lowering.declare_symbols();
    lowering.report_other_readings(&statements);

    let (roles, names, mentions) = lowering.alphabet.finish();
    let mut grammar = Grammar { roles, rules, system };
    let kind = if settings.kind_is_open { narrow(&mut grammar) } else { settings.kind };
    Model {
        grammar,
        names,
        kind,
        form: settings.form,
        notation: splitter.notation,
        groups: settings.groups.clone(),
        sources,
        mentions,
        empty_names: settings.empty_names.clone(),
        unread_lefts: statements.unread_lefts,
        kind_line: settings.kind_line,
        unmatched_line: settings.unmatched_line,
        start_span,
        header,
    }
}

/// Gives a grammar the narrowest Chomsky class that its rules fit.
fn narrow(grammar: &mut Grammar) -> Kind {
    let (kind, narrowest) = if grammar.is_context_free() {
        (Kind::ContextFree, Class::ContextFree)
    } else if grammar.contracting_rules().next().is_none() {
        (Kind::ContextSensitive, Class::ContextSensitive)
    } else {
        (Kind::Unrestricted, Class::Unrestricted)
    };
    if let System::Sequential { class, .. } = &mut grammar.system {
        *class = narrowest;
    }
    kind
}

fn header(syntax: &Syntax) -> Header {
    let text = syntax.text();
    let is_comment = |content: &Content| matches!(content, Content::Comment | Content::Test(_));
    let first = syntax.lines().iter().find(|line| !is_comment(&line.content));
    let before = Span::new(0, first.map_or(0, |line| line.span.start)).of(text);
    let offset = before.rfind(['\n', '\r']).map_or(0, |line_end| line_end + 1);
    let line_end = ["\r\n", "\n", "\r"].into_iter().find(|line_end| text.contains(line_end));
    Header { offset, line_end: line_end.unwrap_or("\n") }
}
