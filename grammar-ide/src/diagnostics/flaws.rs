//! Warnings about symbols and rules that do nothing, and about an empty language.

use grammar_engines::explore::{Flaws, Obstacle};
use grammar_engines::{RuleId, Symbol};
use grammar_syntax::Span;
use rustc_hash::FxHashSet;

use super::{Code, Diagnostic};
use crate::kind::Kind;
use crate::line_index::LineIndex;
use crate::model::{Model, Usage};

pub(crate) fn check(model: &Model, lines: &LineIndex, diagnostics: &mut Vec<Diagnostic>) {
    let flaws = Flaws::of(&model.grammar);
    dead_rules(model, &flaws, diagnostics);
    unproductive_symbols(model, &flaws, diagnostics);
    diagnostics.extend(flaws.hopeless_start.map(|symbol| empty_language(model, symbol)));
    for &(id, first) in &flaws.duplicates {
        let line = lines.line_of(model.source(first).span.start) + 1;
        let title = format!("`{}` is on line {line} already", model.rule_text(id));
        diagnostics.push(
            Diagnostic::new(Code::DuplicateRule, model.source(id).span, title)
                .help("Writing an alternative twice adds no word."),
        );
    }
}

fn dead_rules(model: &Model, flaws: &Flaws, diagnostics: &mut Vec<Diagnostic>) {
    let (mut named, mut marked) = (FxHashSet::default(), None);
    for &(id, obstacle) in &flaws.dead_rules {
        let (rule, source) = (model.grammar.rule(id), model.source(id));
        match obstacle {
            Obstacle::Absent(symbol) if rule.parts.len() == 1 && rule.left() == [symbol] => {
                let warning = || unreachable_symbol(model, symbol, source.parts[0].left);
                diagnostics.extend(named.insert(symbol).then(warning));
            }
            // The alternatives of a line share their left side, and so their fate.
            _ if marked.replace(source.left) == Some(source.left) => {}
            _ => diagnostics.push(dead_rule(model, id, obstacle)),
        }
    }
}

fn unreachable_symbol(model: &Model, symbol: Symbol, span: Span) -> Diagnostic {
    let name = model.names.spell(symbol);
    let start = if model.kind.is_l_system() { "the axiom" } else { "the start symbol" };
    let title = format!("`{name}` cannot be reached from {start}, so its rules never apply");
    Diagnostic::new(Code::UnreachableSymbol, span, title)
        .help("Use it on the right side of a rule that applies, or remove its rules.")
}

fn dead_rule(model: &Model, id: RuleId, obstacle: Obstacle) -> Diagnostic {
    let name = |symbol| model.names.spell(symbol);
    let (reason, help) = match obstacle {
        Obstacle::Absent(symbol) => (
            format!("no form holds `{}`", name(symbol)),
            "Only a rule that applies can write a symbol.",
        ),
        Obstacle::Apart(first, second) => (
            format!("no form has `{}` directly before `{}`", name(first), name(second)),
            "The symbols must stand side by side, in the order in which they are written here.",
        ),
        Obstacle::Unsynchronised => (
            "no `%sync` that can be used allows it".to_owned(),
            "A rule applies only together with one rule of each other component.",
        ),
    };
    let source = model.source(id);
    let is_matrix = model.kind == Kind::Matrix && source.parts.len() > 1;
    let (span, what) = if is_matrix { (source.span, "matrix") } else { (source.left, "rule") };
    Diagnostic::new(Code::DeadRule, span, format!("this {what} can never apply: {reason}"))
        .help(help)
}

fn unproductive_symbols(model: &Model, flaws: &Flaws, diagnostics: &mut Vec<Diagnostic>) {
    let mut unreported: FxHashSet<Symbol> = flaws.unproductive.iter().copied().collect();
    unreported.retain(|&symbol| Some(symbol) != flaws.hopeless_start);
    for mention in model.mentions.iter().filter(|mention| mention.usage == Usage::Left) {
        if unreported.remove(&mention.symbol) {
            let name = model.names.spell(mention.symbol);
            let title = format!("no form that holds `{name}` leads to a word");
            diagnostics.push(
                Diagnostic::new(Code::UnproductiveSymbol, mention.span, title).help(way_out(&name)),
            );
        }
    }
}

fn empty_language(model: &Model, symbol: Symbol) -> Diagnostic {
    let name = model.names.spell(symbol);
    let mut mentions = model.mentions.iter().filter(|mention| mention.symbol == symbol);
    let mention = mentions.clone().find(|m| m.usage == Usage::Left).or_else(|| mentions.next());
    let span = mention.map(|mention| mention.span).or(model.start_span).unwrap_or_default();
    let title = format!("the language is empty: no derivation from `{name}` ends in a word");
    Diagnostic::new(Code::EmptyLanguage, span, title).help(way_out(&name))
}

fn way_out(name: &str) -> String {
    format!(
        "However `{name}` is rewritten, a nonterminal is left. An alternative with terminals only, \
         such as `{name} -> a`, would let it finish."
    )
}
