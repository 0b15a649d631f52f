//! Warnings about symbols and rules that do nothing, and about an empty language. One flaw often
//! brings others with it, so only the cause gets a warning, which names the rest.

use grammar_engines::{Flaws, Obstacle, Rule, RuleId, Symbol};
use grammar_syntax::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::causes::Causes;
use crate::model::{Kind, Model, Usage};
use crate::text::phrase::{grouped, joined};
use crate::text::{Code, Diagnostic, LineIndex};

const MOST_NAMED: usize = 6;

/// Returns whether the language is known to be empty.
pub(crate) fn check(model: &Model, lines: &LineIndex, diagnostics: &mut Vec<Diagnostic>) -> bool {
    let flaws = Flaws::of(&model.grammar);
    match flaws.hopeless_start {
        // The grammar is unfinished, and it is too early to say what it will not need.
        Some(start) => diagnostics.extend(empty_language(model, lines, &flaws, start)),
        None => {
            dead_rules(model, lines, &flaws, diagnostics);
            unproductive_symbols(model, &flaws, diagnostics);
        }
    }
    for &(id, first) in &flaws.duplicates {
        let line = lines.line_of(model.source(first).span.start) + 1;
        let title = format!("`{}` is on line {line} already", model.rule_text(id));
        diagnostics.push(
            Diagnostic::new(Code::DuplicateRule, model.source(id).span, title)
                .help("Writing an alternative twice adds no word."),
        );
    }
    flaws.hopeless_start.is_some()
}

fn written(rule: &Rule) -> impl Iterator<Item = Symbol> {
    rule.parts.iter().flat_map(|part| &part.right).copied()
}

fn rewritten(rule: &Rule) -> impl Iterator<Item = Symbol> {
    rule.parts.iter().flat_map(|part| &part.left).copied()
}

fn live_rules<'a>(model: &'a Model, flaws: &Flaws) -> impl Iterator<Item = &'a Rule> {
    let dead: FxHashSet<RuleId> = flaws.dead_rules.iter().map(|&(id, _)| id).collect();
    model.grammar.numbered_rules().filter(move |(id, _)| !dead.contains(id)).map(|(_, rule)| rule)
}

/// `A`, `B` and 3 more.
fn named(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().checked_sub(MOST_NAMED).filter(|&more| more > 0);
    let more = more.map(|more| format!("{} more", grouped(more)));
    joined(items.take(MOST_NAMED).chain(more).collect(), "and")
}

fn spelled(model: &Model, symbols: &[Symbol]) -> String {
    named(symbols.iter().map(|&symbol| format!("`{}`", model.names.spell(symbol))))
}

/// What keeps rules from applying: a symbol that no form holds, or something in one left side.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Lack {
    Symbol(Symbol),
    LeftSide(Span),
}

fn dead_rules(model: &Model, lines: &LineIndex, flaws: &Flaws, diagnostics: &mut Vec<Diagnostic>) {
    let lack_of = |id: RuleId, obstacle| match obstacle {
        Obstacle::Absent(symbol) => Lack::Symbol(symbol),
        _ => Lack::LeftSide(model.source(id).left),
    };
    let mut causes = Causes::among(flaws.dead_rules.iter().map(|&(id, why)| lack_of(id, why)));
    let mut rules: FxHashMap<Lack, Vec<(RuleId, Obstacle)>> = FxHashMap::default();
    for &(id, obstacle) in &flaws.dead_rules {
        let lack = lack_of(id, obstacle);
        rules.entry(lack).or_default().push((id, obstacle));
        written(model.grammar.rule(id)).for_each(|symbol| causes.link(lack, Lack::Symbol(symbol)));
    }
    for (cause, effects) in causes.roots() {
        let (id, obstacle) = rules[&cause][0];
        let line_of = |id| lines.line_of(model.source(id).left.start) + 1;
        let all = [cause].into_iter().chain(effects).flat_map(|lack| &rules[&lack]);
        let mut others: Vec<usize> = all.map(|&(other, _)| line_of(other)).collect();
        others.retain(|&line| line != line_of(id));
        others.sort_unstable();
        others.dedup();
        let mut warning = dead_rule(model, id, obstacle);
        let which = if others.len() == 1 { "rule on line" } else { "rules on lines" };
        warning.help.extend((!others.is_empty()).then(|| {
            let numbers = named(others.iter().map(usize::to_string));
            format!("The same cause keeps the {which} {numbers} from applying.")
        }));
        diagnostics.push(warning);
    }
}

fn dead_rule(model: &Model, id: RuleId, obstacle: Obstacle) -> Diagnostic {
    let (rule, source) = (model.grammar.rule(id), model.source(id));
    let help = match obstacle {
        Obstacle::Absent(symbol) if rule.parts.len() == 1 && rule.left() == [symbol] => {
            return unreachable_symbol(model, symbol, source.parts[0].left);
        }
        Obstacle::Absent(_) => "Only a rule that applies can write a symbol.",
        Obstacle::Apart(..) => {
            "The symbols must stand side by side, in the order in which they are written here."
        }
        Obstacle::Unsynchronised => {
            "A rule applies only together with one rule of each other component."
        }
    };
    let is_matrix = model.kind == Kind::Matrix && source.parts.len() > 1;
    let (span, what) = if is_matrix { (source.span, "matrix") } else { (source.left, "rule") };
    let title = format!("this {what} can never apply: {}", obstacle_text(model, obstacle));
    Diagnostic::new(Code::DeadRule, span, title).help(help)
}

fn obstacle_text(model: &Model, obstacle: Obstacle) -> String {
    let name = |symbol| model.names.spell(symbol);
    match obstacle {
        Obstacle::Absent(symbol) => format!("no sentential form holds `{}`", name(symbol)),
        Obstacle::Apart(first, second) => {
            format!("no sentential form has `{}` directly before `{}`", name(first), name(second))
        }
        Obstacle::Unsynchronised => "no `%sync` that can be used allows it".to_owned(),
    }
}

fn unreachable_symbol(model: &Model, symbol: Symbol, span: Span) -> Diagnostic {
    let name = model.names.spell(symbol);
    let start = if model.kind.is_l_system() { "the axiom" } else { "the start symbol" };
    let title = format!("`{name}` cannot be reached from {start}, so its rules never apply");
    Diagnostic::new(Code::UnreachableSymbol, span, title)
        .help("Use it on the right side of a rule that applies, or remove its rules.")
}

/// The unproductive symbols that no other holds up, each with those that it holds up.
fn endless_symbols(model: &Model, flaws: &Flaws) -> Vec<(Symbol, Vec<Symbol>)> {
    let mut causes = Causes::among(flaws.unproductive.iter().copied());
    for rule in live_rules(model, flaws).filter(|_| !flaws.unproductive.is_empty()) {
        // One link for each symbol keeps this linear.
        let Some(first) = rewritten(rule).find(|&left| causes.holds(left)) else { continue };
        written(rule).for_each(|right| causes.link(right, first));
        rewritten(rule).for_each(|left| causes.link(first, left));
    }
    causes.roots()
}

fn unproductive_symbols(model: &Model, flaws: &Flaws, diagnostics: &mut Vec<Diagnostic>) {
    let mut unreported: FxHashMap<_, _> = endless_symbols(model, flaws).into_iter().collect();
    for mention in model.mentions.iter().filter(|mention| mention.usage == Usage::Left) {
        let Some(effects) = unreported.remove(&mention.symbol) else { continue };
        let name = model.names.spell(mention.symbol);
        let title = format!("no sentential form that holds `{name}` leads to a word");
        let mut warning =
            Diagnostic::new(Code::UnproductiveSymbol, mention.span, title).help(way_out(&name));
        warning.help.extend(
            (!effects.is_empty())
                .then(|| format!("That also holds up {}.", spelled(model, &effects))),
        );
        diagnostics.push(warning);
    }
}

/// `None` if the cause is that nonterminals have no rule, for which each has its own warning.
fn empty_language(
    model: &Model,
    lines: &LineIndex,
    flaws: &Flaws,
    start: Symbol,
) -> Option<Diagnostic> {
    let grammar = &model.grammar;
    let with_rule: FxHashSet<Symbol> = grammar.rules.iter().flat_map(rewritten).collect();
    let with_live_rule: FxHashSet<Symbol> = live_rules(model, flaws).flat_map(rewritten).collect();
    let mut stuck: Vec<Symbol> =
        live_rules(model, flaws).flat_map(written).chain([start]).collect();
    stuck.retain(|&symbol| grammar.is_nonterminal(symbol) && !with_live_rule.contains(&symbol));
    let waits_for_rules = stuck.iter().any(|symbol| !with_rule.contains(symbol));
    stuck.retain(|symbol| with_rule.contains(symbol));
    let endless = endless_symbols(model, flaws);
    let cause = endless.iter().find(|(root, effects)| *root == start || effects.contains(&start));
    let cause = match cause.map(|&(root, _)| root).or(stuck.first().copied()) {
        None if waits_for_rules => return None,
        cause => cause.unwrap_or(start),
    };

    let mut mentions = model.mentions.iter().filter(|mention| mention.symbol == start);
    let mention = mentions.clone().find(|m| m.usage == Usage::Left).or_else(|| mentions.next());
    let span = mention.map(|mention| mention.span).or(model.start_span).unwrap_or_default();
    let name = model.names.spell(start);
    let title = format!("the language is empty: no derivation from `{name}` ends in a word");
    let mut warning = Diagnostic::new(Code::EmptyLanguage, span, title);
    warning
        .help
        .extend(with_live_rule.contains(&cause).then(|| way_out(&model.names.spell(cause))));
    let is_for_cause = |id| rewritten(grammar.rule(id)).any(|symbol| symbol == cause);
    let dead = flaws.dead_rules.iter().find(|&&(id, _)| is_for_cause(id));
    warning.help.extend(dead.map(|&(id, obstacle)| {
        format!(
            "`{}` on line {} would rewrite `{}`, but can never apply: {}.",
            model.rule_text(id),
            lines.line_of(model.source(id).left.start) + 1,
            model.names.spell(cause),
            obstacle_text(model, obstacle)
        )
    }));
    Some(warning)
}

fn way_out(name: &str) -> String {
    format!(
        "However `{name}` is rewritten, a nonterminal is left. An alternative with terminals only, \
         such as `{name} -> a`, would let it finish."
    )
}
