//! A grammar together with where each piece of it was written.

mod dictionary;
pub(crate) mod kind;
pub(crate) mod lower;
mod names;
mod scopes;
mod words;

pub(crate) use dictionary::Dictionary;
pub use kind::Kind;
pub use names::Names;
pub(crate) use words::spellings;

use grammar_engines::{
    Call, Comparison, Count, FormCheck, Grammar, NormalForm, Rule, RuleId, Symbol, System,
};
use grammar_syntax::Span;
use rustc_hash::FxHashSet;

use crate::text::Edit;
use kind::Dialect;

/// Built for any text; its grammar has a meaning only if no diagnostic stops the tests.
#[derive(Clone, Debug)]
pub struct Model {
    /// The rules as numbers, for the engines.
    pub grammar: Grammar,
    /// The name of each symbol.
    pub names: Names,
    /// The declared or inferred kind.
    pub kind: Kind,
    /// The declared normal form, and its line.
    pub form: Option<(NormalForm, Span)>,
    /// How the rules were split into symbols.
    pub notation: Notation,
    /// The tables or components; one without a name in other grammars.
    pub groups: Vec<Group>,
    /// One for each rule of the grammar.
    pub sources: Vec<RuleSource>,
    /// Every place that names a symbol, in the order of the text.
    pub mentions: Vec<Mention>,
    pub(crate) dialect: Dialect,
    /// What `%empty` names.
    pub(crate) empty_names: Vec<String>,
    /// What the lines that could not be read seem to have on their left.
    pub(crate) unread_lefts: FxHashSet<String>,
    pub(crate) kind_line: Option<Span>,
    pub(crate) unmatched_line: Option<Span>,
    pub(crate) start_span: Option<Span>,
    pub(crate) header: Header,
}

/// How undeclared, unquoted text is split into symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Symbols may be written without spaces, as in `aSb`.
    Letters,
    /// Spaces separate the symbols.
    Words,
}

/// A table or a component.
#[derive(Clone, Debug, Default)]
pub struct Group {
    /// Empty if it has none.
    pub name: String,
    /// The directive that opens it.
    pub span: Option<Span>,
}

/// Where one rule of the grammar is written.
#[derive(Clone, Debug)]
pub struct RuleSource {
    /// The alternative or the matrix; for an unwritten empty alternative, its arrow or bar.
    pub span: Span,
    /// The rule's line and the lines that continue it.
    pub lines: Span,
    /// The whole left side, with any context or parentheses.
    pub left: Span,
    /// Without its punctuation.
    pub label: Option<String>,
    /// One for each part of the rule.
    pub parts: Vec<PartSource>,
}

/// Where one part of a rule is written.
#[derive(Clone, Copy, Debug)]
pub struct PartSource {
    /// Its left side.
    pub left: Span,
    /// Its right side.
    pub right: Span,
}

/// A place that names a symbol.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    /// Where the name is.
    pub span: Span,
    /// The symbol that it names.
    pub symbol: Symbol,
    /// What it does there.
    pub usage: Usage,
}

/// What a symbol does where it is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// On the left side of a rule.
    Left,
    /// On the right side of a rule.
    Right,
    /// In the context of a rule.
    Context,
    /// In `%start`, `%sync` or a `%component` that is named after its start symbol.
    Directive,
    /// In `%terminals`, `%nonterminals` or `%boundary`.
    Declaration,
}

/// Where a new directive goes: before the first line that is no comment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Header {
    pub(crate) offset: usize,
    pub(crate) line_end: &'static str,
}

impl Header {
    pub(crate) fn edit(self, directive: &str) -> Edit {
        Edit::insert(self.offset, format!("{directive}{}", self.line_end))
    }
}

/// Rules of more symbols than this are abridged in messages.
const MOST_SYMBOLS: usize = 24;

impl Model {
    /// Where a rule of the grammar is written.
    pub fn source(&self, id: RuleId) -> &RuleSource {
        &self.sources[id.index()]
    }

    pub(crate) fn directive_edit(&self, directive: &str) -> Edit {
        self.header.edit(directive)
    }

    /// An edit that makes the file declare this kind.
    pub(crate) fn kind_edit(&self, kind: Kind) -> Edit {
        let directive = format!("%kind {}", kind.name());
        match self.kind_line {
            Some(line) => Edit::replace(line, directive),
            None => self.directive_edit(&directive),
        }
    }

    /// Kuroda and Penttonen form allow `A -> ε` only where `%kind unrestricted` is written.
    pub(crate) fn form_check(&self) -> FormCheck<'_> {
        let check = FormCheck::new(&self.grammar);
        if self.kind_line.is_some() { check } else { check.without_erasing() }
    }

    /// The mention that the cursor is on, or just after.
    pub fn mention_at(&self, offset: usize) -> Option<&Mention> {
        let before = self.mentions.partition_point(|mention| mention.span.start <= offset);
        self.mentions[..before].last().filter(|mention| mention.span.touches(offset))
    }

    /// The marker between the components of a multigenerative system's forms.
    pub fn separator(&self) -> Option<Symbol> {
        match &self.grammar.system {
            System::Multigenerative(system) => Some(system.separator),
            _ => None,
        }
    }

    /// A form or word for people: `a S b`, or `(a S, b)` if it has components.
    pub fn form_text(&self, form: &[Symbol], most: usize) -> String {
        match self.separator().filter(|separator| form.contains(separator)) {
            Some(separator) => {
                let parts =
                    form.split(|&s| s == separator).map(|part| self.names.spell_some(part, most));
                format!("({})", parts.collect::<Vec<_>>().join(", "))
            }
            None => self.names.spell_some(form, most),
        }
    }

    /// One alternative as a rule of its own, with spaces between its symbols.
    pub fn rule_text(&self, id: RuleId) -> String {
        self.rule_text_with(self.grammar.rule(id), &mut |symbol| {
            self.names.spell(symbol).into_owned()
        })
    }

    pub(crate) fn rule_text_with(
        &self,
        rule: &Rule,
        name: &mut dyn FnMut(Symbol) -> String,
    ) -> String {
        let mut spell = |symbols: &[Symbol], calls: &[Call]| {
            let shown = symbols.iter().take(MOST_SYMBOLS).enumerate().map(|(position, &symbol)| {
                let call = calls.iter().find(|call| call.position == position);
                name(symbol) + &call.map_or(String::new(), call_text)
            });
            let more = (symbols.len() > MOST_SYMBOLS).then(|| "…".to_owned());
            let empty = symbols.is_empty().then(|| "ε".to_owned());
            shown.chain(more).chain(empty).collect::<Vec<_>>().join(" ")
        };
        if rule.parts.len() > 1 && self.kind != Kind::Scattered {
            let parts = rule
                .parts
                .iter()
                .map(|part| format!("{} -> {}", spell(&part.left, &[]), spell(&part.right, &[])));
            return format!("[{}]", parts.collect::<Vec<_>>().join(", "));
        }
        if rule.parts.len() > 1 {
            let lefts: Vec<String> = rule.parts.iter().map(|part| spell(&part.left, &[])).collect();
            let rights: Vec<String> =
                rule.parts.iter().map(|part| spell(&part.right, &[])).collect();
            return format!("({}) -> ({})", lefts.join(", "), rights.join(", "));
        }
        let before =
            if rule.before.is_empty() { String::new() } else { spell(&rule.before, &[]) + " < " };
        let left = spell(rule.left(), &[]);
        let after = if rule.after.is_empty() {
            String::new()
        } else {
            format!(" > {}", spell(&rule.after, &[]))
        };
        format!("{before}{left}{after} -> {}", spell(rule.right(), &rule.calls))
    }
}

fn call_text(call: &Call) -> String {
    match call.bound {
        None => "{t}".to_owned(),
        Some((comparison, Count::Number(number))) => {
            format!("{{{}{number}}}", comparison_sign(comparison))
        }
        Some((comparison, Count::OfCall(call))) => {
            format!("{{{}@{}}}", comparison_sign(comparison), call + 1)
        }
    }
}

pub(crate) fn comparison_sign(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Exactly => "=",
        Comparison::AtMost => "<=",
        Comparison::AtLeast => ">=",
    }
}
