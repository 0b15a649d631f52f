//! From syntax to a [`Model`], in passes:
//!
//! 1. `statements` joins continued rules and sets aside the lines that cannot be read;
//! 2. `settings` reads the directives, which fixes the kind;
//! 3. `drafts` gives each rule the shape of that kind: tuples, contexts, matrices;
//! 4. `splitter` decides between letters and words, and cuts sides into named pieces;
//! 5. `alphabet` gives each piece its role and number, and `rules` and `system` build the grammar.
//!
//! The lines that fit nothing, and text that could have been meant another way, are explained by
//! the document's checks, from a [`Record`].

mod alphabet;
mod arguments;
pub(crate) mod directives;
mod drafts;
mod limits;
mod rules;
mod runs;
mod settings;
mod splitter;
mod statements;
mod system;

use grammar_engines::{Class, Grammar, System};
use grammar_syntax::{Breakage, Content, Span, Syntax};
use rustc_hash::FxHashSet;

use super::{Header, Kind, Mention, Model};
use crate::text::Diagnostic;
use crate::text::lexicon::Lexicon;
use alphabet::Alphabet;
use drafts::Draft;
pub(crate) use limits::excess_text;
use settings::Settings;
use splitter::Splitter;
pub(crate) use splitter::{is_indexed, letter_length, word_length};
pub(crate) use statements::statement_in;
use statements::{Body, Statement};

/// How the text was read, as far as the model does not show it.
pub(crate) struct Record {
    pub(crate) broken_lines: Vec<(Span, Breakage)>,
    pub(crate) drafts: Vec<Draft>,
    /// The kind by which the rules were read, before any narrowing.
    pub(crate) kind: Kind,
    pub(crate) is_notation_declared: bool,
    /// The mentions that are neither quoted nor bracketed nor declared.
    pub(crate) bare: Vec<Mention>,
    /// The names that directives list.
    pub(crate) declared: Lexicon<()>,
    /// The names that are a whole left side: of each component, if those have their own.
    pub(crate) whole_lefts: Vec<FxHashSet<String>>,
    /// Where each line of a rule ends.
    pub(crate) rule_line_ends: Vec<usize>,
    /// The alternatives that look like a tuple, though their left side is none.
    pub(crate) half_tuples: Vec<Span>,
}

/// What the passes after the third share.
struct Lowering<'a> {
    syntax: &'a Syntax,
    settings: &'a Settings,
    drafts: &'a [Draft],
    splitter: &'a Splitter<'a>,
    alphabet: Alphabet,
    diagnostics: &'a mut Vec<Diagnostic>,
}

pub(crate) fn lower(
    syntax: &Syntax,
    form_implies_kind: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Model, Record) {
    diagnostics.extend(syntax.excess().map(limits::refused));
    let header = header(syntax);
    let statements = statements::collect(syntax, header, diagnostics);
    let settings = Settings::read(syntax, &statements, form_implies_kind, diagnostics);
    let drafts = drafts::shape(syntax, &statements.rules, &settings, header, diagnostics);
    let splitter = Splitter::new(syntax, &settings, &drafts);
    let alphabet = Alphabet::new(&settings, &drafts, &splitter);
    let mut lowering = Lowering {
        syntax,
        settings: &settings,
        drafts: &drafts,
        splitter: &splitter,
        alphabet,
        diagnostics,
    };
    let (rules, sources) = lowering.rules();
    let (system, start_span) = lowering.system(&rules, &sources, statements.first_unread);
    lowering.declare_symbols();

    let (bare, whole_lefts) =
        (std::mem::take(&mut lowering.alphabet.bare), lowering.alphabet.take_whole_lefts());
    let (roles, names, mentions) = lowering.alphabet.finish();
    let mut grammar = Grammar { roles, rules, system };
    let kind = match settings.kind_line {
        None if settings.kind.is_chomsky() => settle_class(&mut grammar, settings.kind),
        _ => settings.kind,
    };
    let model = Model {
        grammar,
        names,
        kind,
        dialect: settings.named.unwrap_or(kind.dialect()),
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
    };
    let record = Record {
        broken_lines: statements.broken,
        kind: settings.kind,
        is_notation_declared: settings.notation.is_some(),
        bare,
        declared: splitter.declared,
        whole_lefts,
        rule_line_ends: statements.rule_line_ends,
        half_tuples: half_tuples(&statements.rules),
        drafts,
    };
    (model, record)
}

fn half_tuples(rules: &[Statement]) -> Vec<Span> {
    let plain = rules.iter().filter_map(|statement| match &statement.body {
        Body::Rule(rule) if rule.left.parts.is_none() => Some(&rule.alternatives),
        _ => None,
    });
    plain.flatten().filter(|right| right.parts.is_some()).map(|right| right.span).collect()
}

/// Gives a grammar the Chomsky class that its form implies if the rules fit that, and else the
/// narrowest that they fit.
fn settle_class(grammar: &mut Grammar, implied: Kind) -> Kind {
    let contracts = || grammar.contracting_rules().next().is_some();
    let (kind, settled) = match grammar.is_context_free() {
        true if implied != Kind::ContextSensitive || contracts() => {
            (Kind::ContextFree, Class::ContextFree)
        }
        false if contracts() => (Kind::Unrestricted, Class::Unrestricted),
        _ => (Kind::ContextSensitive, Class::ContextSensitive),
    };
    if let System::Sequential { class, .. } = &mut grammar.system {
        *class = settled;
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
