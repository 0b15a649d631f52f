//! What the editor shows for a production, a symbol or a test.

use std::ops::Range;

use grammar_engines::{FormCheck, Grammar, Production, Role, Rule, RuleId, Symbol};
use grammar_syntax::Span;

use super::statement::statement_hover;
use crate::document::Document;
use crate::document::checks::{first_breach, fitting_forms, title_of};
use crate::document::runs::{Split, Test};
use crate::model::{Kind, Model};
use crate::questions::blame::blame_sentence;
use crate::text::markdown::{block, code, prose};
use crate::text::phrase::{count, joined};
use crate::views::Steps;

/// What to show about the place under the cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    /// The text that it is about.
    pub span: Span,
    /// What to show, in Markdown.
    pub markdown: String,
}

const MOST_LISTED: usize = 12;
const MOST_STEPS: usize = 24;

/// The part of a left side that is no context: the right side has the rest around it, unchanged.
fn rewritten(grammar: &Grammar, Production { left, right }: &Production) -> Range<usize> {
    let room = left.len().saturating_sub(1).min(right.len());
    let front = left.iter().zip(right).take(room).take_while(|(old, new)| old == new).count();
    let back = left
        .iter()
        .rev()
        .zip(right.iter().rev())
        .take(room)
        .take_while(|(old, new)| old == new)
        .count();
    // In `B a -> B c a` either end could be the context, and `B` is what a rule rewrites.
    let cores =
        [front..left.len() - back.min(room - front), front.min(room - back)..left.len() - back];
    let has_nonterminal =
        |core: &&Range<usize>| left[(*core).clone()].iter().any(|&s| grammar.is_nonterminal(s));
    cores.iter().find(has_nonterminal).unwrap_or(&cores[0]).clone()
}

/// Whether these rules fit the `%form`, and why not.
fn fit_of_declared_form(model: &Model, check: &FormCheck, rules: &[RuleId]) -> Option<String> {
    let (form, _) = model.form.filter(|_| !rules.is_empty())?;
    let name = title_of(form);
    if !model.kind.has_form(form) {
        return Some(format!(
            "**Breaks {name}**, which is not defined for {}.",
            model.dialect.described
        ));
    }
    let breaches = rules.iter().filter_map(|&id| {
        let problem = prose(&first_breach(model, check, form, model.grammar.rule(id))?);
        Some(format!("{} **breaks {name}**: {problem}.", code(&model.rule_text(id))))
    });
    let breaches: Vec<String> = breaches.take(MOST_LISTED).collect();
    Some(match rules {
        _ if !breaches.is_empty() => breaches.join("\n\n"),
        &[only] => format!("{} **fits {name}**.", code(&model.rule_text(only))),
        _ => format!("Each alternative of this rule **fits {name}**."),
    })
}

pub(crate) fn hover(file: &Document, offset: usize) -> Option<Hover> {
    if let Some(test) = file.tests().iter().find(|test| test.span.touches(offset)) {
        return Some(Hover { span: test.span, markdown: test_hover(file, test) });
    }
    if let Some(hover) = statement_hover(file, offset) {
        return Some(hover);
    }
    let mention = file.model.mention_at(offset);
    let rules = rules_at(file, offset);
    let check = file.model.form_check();
    let mut sections = Vec::from_iter(fit_of_declared_form(&file.model, &check, &rules));
    sections.extend(mention.map(|mention| symbol_hover(file, mention.symbol)));
    sections.extend(rules.iter().take(MOST_LISTED).map(|&id| production_hover(file, id, &check)));
    let span = match (mention, &rules[..]) {
        (Some(mention), _) => mention.span,
        (None, [only]) if file.model.source(*only).span.touches(offset) => {
            file.model.source(*only).span
        }
        (None, _) => file.model.source(*rules.first()?).lines,
    };
    Some(Hover { span, markdown: sections.join("\n\n---\n\n") })
}

/// The alternative under the cursor, or else all those of the rule.
pub(crate) fn rules_at(file: &Document, offset: usize) -> Vec<RuleId> {
    let ids = file.model.grammar.numbered_rules().map(|(id, _)| id);
    let on_line: Vec<RuleId> =
        ids.filter(|&id| file.model.source(id).lines.touches(offset)).collect();
    match on_line.iter().find(|&&id| file.model.source(id).span.touches(offset)) {
        Some(&id) => vec![id],
        None => on_line,
    }
}

fn symbol_hover(file: &Document, symbol: Symbol) -> String {
    let model = &file.model;
    let grammar = &model.grammar;
    let is_start = (0..model.groups.len()).any(|group| grammar.start_of(group) == Some(symbol));
    let role = match grammar.roles[symbol.index()] {
        Role::Marker => "the boundary marker, which contexts see beyond both ends of a form",
        _ if model.kind == Kind::LSystem => "a symbol of the L-system",
        Role::Terminal => "a terminal",
        Role::Nonterminal if is_start && !model.kind.is_l_system() => {
            "a nonterminal, and the start symbol"
        }
        Role::Nonterminal => "a nonterminal",
    };
    let rules_where = |test: &dyn Fn(&Rule) -> bool| -> Vec<RuleId> {
        grammar.numbered_rules().filter(|(_, rule)| test(rule)).map(|(id, _)| id).collect()
    };
    let rewriting = rules_where(&|rule| {
        rule.parts.iter().any(|part| part.left[rewritten(grammar, part)].contains(&symbol))
    });
    let mut reading = rules_where(&|rule| {
        [rule.left(), &rule.before, &rule.after].iter().any(|side| side.contains(&symbol))
    });
    reading.retain(|id| rewriting.binary_search(id).is_err());
    let context = match reading.len() {
        0 => String::new(),
        rules => format!(" It is the context of {}.", count(rules, "rule")),
    };
    let writing = rules_where(&|rule| rule.parts.iter().any(|part| part.right.contains(&symbol)));
    let (lead, listed) = match (rewriting.len(), writing.len()) {
        (0, 0) => ("No rule rewrites or writes it.".to_owned(), rewriting),
        (0, rules) => {
            (format!("No rule rewrites it. It is written by {}:", count(rules, "rule")), writing)
        }
        (rules, _) => (format!("It is rewritten by {}:", count(rules, "rule")), rewriting),
    };
    let mut lines: Vec<String> =
        listed.iter().take(MOST_LISTED).map(|&id| model.rule_text(id)).collect();
    lines.extend(
        (listed.len() > MOST_LISTED).then(|| format!("… and {} more", listed.len() - MOST_LISTED)),
    );
    let listing =
        if lines.is_empty() { String::new() } else { format!("\n\n{}", block(&lines.join("\n"))) };
    format!("{} is {role}.{context} {lead}{listing}", code(&model.names.spell(symbol)))
}

fn production_hover(file: &Document, id: RuleId, check: &FormCheck) -> String {
    let model = &file.model;
    let rule = model.grammar.rule(id);
    let declared = model.form.map(|(form, _)| form);
    let forms = fitting_forms(model, check, rule).filter(|&form| Some(form) != declared);
    let forms: Vec<String> = forms.map(|form| code(form.name())).collect();
    let fit = match (declared, forms.is_empty()) {
        (None, true) => "It fits no normal form.".to_owned(),
        (None, false) => format!("It fits {}.", joined(forms, "and")),
        (Some(_), true) => "It fits no other normal form.".to_owned(),
        (Some(_), false) => format!("Other forms that it fits: {}.", joined(forms, "and")),
    };
    let uses_rule = |test: &&Test| {
        let run = file.remembered(&test.word);
        run.is_some_and(|run| {
            run.derivation.as_ref().is_some_and(|d| d.rewrites().iter().any(|r| r.rule == id))
        })
    };
    let users: Vec<&Test> = file.tests().iter().filter(uses_rule).collect();
    let mut words: Vec<String> =
        users.iter().take(MOST_LISTED).map(|test| code(&test.shown_word(30))).collect();
    words
        .extend((users.len() > MOST_LISTED).then(|| format!("{} more", users.len() - MOST_LISTED)));
    let usage = match words.is_empty() {
        true => "No test's derivation uses it so far.".to_owned(),
        false => format!("Used in the derivation of {}.", joined(words, "and")),
    };
    format!("{} is {}.\n\n{fit}\n\n{usage}", code(&model.rule_text(id)), rule_type(file, id))
}

/// What a rule is, as in "a context-free rule (type 2)".
fn rule_type(file: &Document, id: RuleId) -> String {
    let (grammar, names) = (&file.model.grammar, &file.model.names);
    let rule = grammar.rule(id);
    let (left, right) = (rule.left(), rule.right());
    let spelled = |symbols: &[Symbol]| code(&names.spell_some(symbols, 8));
    let has_nonterminal = |symbols: &[Symbol]| symbols.iter().any(|&s| grammar.is_nonterminal(s));
    if file.model.kind.is_l_system() {
        let context = if rule.has_context() { "with context (IL)" } else { "without context (0L)" };
        return format!(
            "a rule {context}. L-systems rewrite all symbols at once, and so have no Chomsky type"
        );
    }
    match (rule.parts.len(), file.model.kind) {
        (parts @ 2.., Kind::Matrix) => {
            return format!(
                "a matrix of {parts} context-free rules (type 2), which apply one after another"
            );
        }
        (parts @ 2.., _) => {
            return format!(
                "a scattered rule of {parts} context-free parts (type 2), which apply at once, in this order from left to right"
            );
        }
        _ => {}
    }
    let core = rewritten(grammar, &rule.parts[0]);
    match left {
        [only] if grammar.is_nonterminal(*only) => match right {
            [] => "an erasing context-free rule (type 2)".to_owned(),
            [rest @ .., _] if !has_nonterminal(rest) => "a right-linear rule (type 3)".to_owned(),
            [_, rest @ ..] if !has_nonterminal(rest) => "a left-linear rule (type 3)".to_owned(),
            _ => "a context-free rule (type 2)".to_owned(),
        },
        _ if rule.contracts() => {
            "an unrestricted rule (type 0): it makes the form shorter".to_owned()
        }
        _ if core.len() == 1 && grammar.is_nonterminal(left[core.start]) => {
            let sides = [("after", &left[..core.start]), ("before", &left[core.end..])];
            let sides = sides
                .iter()
                .filter(|(_, side)| !side.is_empty())
                .map(|(word, side)| format!("{word} {}", spelled(side)));
            format!(
                "a context-sensitive rule (type 1): it rewrites {} {}",
                spelled(&left[core]),
                joined(sides.collect(), "and")
            )
        }
        _ => "a noncontracting rule (type 1): it never makes the form shorter".to_owned(),
    }
}

fn test_hover(file: &Document, test: &Test) -> String {
    let Some(language) = &file.language else {
        return "Tests do not run while the grammar has errors.".to_owned();
    };
    let split = match language.terminals.split(&test.word) {
        Split::Word(word) => {
            let word = word.expand();
            let symbols =
                word.iter().filter(|&&symbol| file.model.grammar.is_terminal(symbol)).count();
            format!(
                "Read as {}: {}",
                count(symbols, "symbol"),
                code(&file.model.form_text(&word, 60))
            )
        }
        Split::Foreign { .. } => "It does not split into terminals.".to_owned(),
        Split::Invalid(problem) => return prose(&format!("It cannot run: {problem}.")),
    };
    let Some(run) = file.remembered(&test.word) else {
        return format!("{split}\n\nNot run yet.");
    };
    let blame = blame_sentence(file, test, &run)
        .map_or(String::new(), |own| format!("\n\n{}", prose(&own)));
    let closest = run.closest().filter(|_| !blame.is_empty());
    let steps = (run.derivation.as_ref().or(closest.map(|own| &own.derivation)))
        .map(|derivation| Steps::new(&file.model, derivation, MOST_STEPS));
    let steps = steps.map_or(String::new(), |steps| {
        format!("\n\n{}", block(&steps.text(&file.model, str::to_owned)))
    });
    format!(
        "{split}\n\n**{}** ({}). {}{blame}{steps}",
        run.verdict().name(),
        run.effort(),
        prose(&run.reason_sentence())
    )
}
