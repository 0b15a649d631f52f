//! A brute force written from the definitions. It shares only the data model with the product.

use std::collections::BTreeSet;

use grammar_engines::{
    CdMode, CdSystem, Comparison, Count, Grammar, LSystem, MultiMode, MultiSystem, Production,
    Rule, Symbol, Sync, System, Unmatched,
};

pub(crate) type Word = Vec<Symbol>;
type Forms = BTreeSet<Word>;

/// The words that have a derivation whose forms stay within `limit` symbols.
pub(crate) fn language(grammar: &Grammar, limit: usize) -> Forms {
    if matches!(grammar.system, System::Controlled { .. }) {
        return controlled_language(grammar, limit);
    }
    let forms = closure(Forms::from([grammar.start_form()]), |form| steps(grammar, form, limit));
    let finished =
        forms.into_iter().filter(|form| !form.iter().any(|&s| grammar.is_nonterminal(s)));
    finished.flat_map(|form| words_of(grammar, form)).collect()
}

pub(crate) fn words_of(grammar: &Grammar, form: Word) -> Vec<Word> {
    let System::Multigenerative(system) = &grammar.system else { return vec![form] };
    let parts: Vec<Word> = form.split(|&s| s == system.separator).map(<[_]>::to_vec).collect();
    match system.mode {
        MultiMode::Tuple => vec![form],
        MultiMode::Concatenation => vec![parts.concat()],
        MultiMode::Union => parts,
        MultiMode::First => vec![parts[0].clone()],
    }
}

fn closure(mut all: Forms, next: impl Fn(&Word) -> Forms) -> Forms {
    let mut open: Vec<Word> = all.iter().cloned().collect();
    while let Some(form) = open.pop() {
        open.extend(next(&form).into_iter().filter(|successor| all.insert(successor.clone())));
    }
    all
}

/// The forms of at most `limit` symbols that are one step away. Not for controlled systems,
/// whose steps depend on more than the form.
pub(crate) fn steps(grammar: &Grammar, form: &Word, limit: usize) -> Forms {
    let rules = grammar.rules.iter();
    let mut forms: Forms = match &grammar.system {
        System::Sequential { .. } => {
            rules.flat_map(|rule| anywhere(form, &rule.parts[0])).collect()
        }
        System::Scattered { .. } => rules.flat_map(|rule| scattered(form, &rule.parts)).collect(),
        System::Matrix { .. } => rules.flat_map(|rule| matrix(form, rule)).collect(),
        System::Parallel(system) => {
            (0..system.tables).flat_map(|t| parallel(grammar, system, t, form, limit)).collect()
        }
        System::Multigenerative(system) => synchronised(grammar, system, form),
        System::Cooperating(system) => {
            (0..system.components).flat_map(|c| turn(grammar, system, c, form, limit)).collect()
        }
        System::Controlled { .. } => panic!("a controlled system has no steps on bare forms"),
    };
    forms.retain(|form| form.len() <= limit);
    forms
}

fn at(form: &[Symbol], position: usize, part: &Production) -> Option<Word> {
    let rest = form[position..].strip_prefix(&part.left[..])?;
    Some([&form[..position], &part.right, rest].concat())
}

fn anywhere(form: &[Symbol], part: &Production) -> Forms {
    (0..form.len()).filter_map(|position| at(form, position, part)).collect()
}

fn scattered(form: &[Symbol], parts: &[Production]) -> Forms {
    let Some((first, rest)) = parts.split_first() else { return Forms::from([form.to_vec()]) };
    let mut forms = Forms::new();
    for position in (0..form.len()).filter(|&position| form[position] == first.left[0]) {
        for tail in scattered(&form[position + 1..], rest) {
            forms.insert([&form[..position], &first.right, &tail].concat());
        }
    }
    forms
}

fn matrix(form: &Word, rule: &Rule) -> Forms {
    let apply = |forms: Forms, part| forms.iter().flat_map(|form| anywhere(form, part)).collect();
    rule.parts.iter().fold(Forms::from([form.clone()]), apply)
}

fn product(prefixes: &Forms, suffixes: &[Word], limit: usize) -> Forms {
    let joined = prefixes.iter().flat_map(|p| suffixes.iter().map(move |s| [&p[..], s].concat()));
    joined.filter(|form| form.len() <= limit).collect()
}

/// What each symbol of a form may become under a table.
pub(crate) fn images(
    grammar: &Grammar,
    system: &LSystem,
    table: usize,
    form: &Word,
) -> Vec<Vec<Word>> {
    let padding: Word = system.boundary.iter().flat_map(|&marker| [marker; 8]).collect();
    let padded = [&padding[..], form, &padding].concat();
    let images_at = |position: usize| {
        let matches = |rule: &&Rule| {
            rule.group == table
                && rule.left() == [padded[position]]
                && padded[..position].ends_with(&rule.before)
                && padded[position + 1..].starts_with(&rule.after)
        };
        let mut rights: Vec<Word> =
            grammar.rules.iter().filter(matches).map(|rule| rule.right().to_vec()).collect();
        if rights.is_empty() && system.unmatched == Unmatched::Keep {
            rights.push(vec![padded[position]]);
        }
        rights
    };
    (padding.len()..padding.len() + form.len()).map(images_at).collect()
}

fn parallel(grammar: &Grammar, system: &LSystem, table: usize, form: &Word, limit: usize) -> Forms {
    let images = images(grammar, system, table, form);
    images.iter().fold(Forms::from([Vec::new()]), |forms, rights| product(&forms, rights, limit))
}

fn synchronised(grammar: &Grammar, system: &MultiSystem, form: &Word) -> Forms {
    let mut all = Forms::new();
    for sync in &system.syncs {
        let mut forms = Forms::from([Vec::new()]);
        for (component, part) in form.split(|&s| s == system.separator).enumerate() {
            let leftmost = part.iter().position(|&s| grammar.is_nonterminal(s));
            let allowed = grammar.numbered_rules().filter(|(id, rule)| {
                rule.group == component
                    && match sync {
                        Sync::Nonterminals(symbols) => rule.left()[0] == symbols[component],
                        Sync::Rules(labels) => labels[component].contains(id),
                    }
            });
            let rewritten = allowed.filter_map(|(_, rule)| at(part, leftmost?, &rule.parts[0]));
            let parts: Vec<Word> =
                rewritten.map(|p| [vec![system.separator], p].concat()).collect();
            forms = product(&forms, &parts, usize::MAX);
        }
        all.extend(forms.into_iter().map(|form| form[1..].to_vec()));
    }
    all
}

fn turn(
    grammar: &Grammar,
    system: &CdSystem,
    component: usize,
    form: &Word,
    limit: usize,
) -> Forms {
    let rules: Vec<&Rule> = grammar.rules.iter().filter(|rule| rule.group == component).collect();
    let has_rule = |symbol: &Symbol| rules.iter().any(|rule| rule.left() == [*symbol]);
    let rewrite = |form: &Word, first: bool| -> Forms {
        let due =
            form.iter().position(|s| if first { grammar.is_nonterminal(*s) } else { has_rule(s) });
        let positions =
            (0..form.len()).filter(|&position| !system.leftmost || due == Some(position));
        let results =
            positions.flat_map(|p| rules.iter().filter_map(move |r| at(form, p, &r.parts[0])));
        results.filter(|form| form.len() <= limit).collect()
    };
    let exactly = |count: usize| {
        let again = |forms: Forms, _| forms.iter().flat_map(|form| rewrite(form, false)).collect();
        (1..count).fold(rewrite(form, true), again)
    };
    let at_least = |count| closure(exactly(count), |form| rewrite(form, false));
    match system.mode {
        CdMode::Counted(Comparison::Exactly, count) => exactly(count),
        CdMode::Counted(Comparison::AtMost, count) => (1..=count).flat_map(exactly).collect(),
        CdMode::Counted(Comparison::AtLeast, count) => at_least(count),
        CdMode::Any => at_least(1),
        CdMode::Terminating => {
            at_least(1).into_iter().filter(|f| !f.iter().any(has_rule)).collect()
        }
    }
}

/// Calls are followed for this many rewrites.
pub(crate) const MOST_REWRITES: usize = 14;

fn controlled_language(grammar: &Grammar, limit: usize) -> Forms {
    let leftmost = |form: &Word| form.iter().position(|&s| grammar.is_nonterminal(s));
    let results_of = |start: Symbol| {
        let mut forms = Forms::from([vec![start]]);
        let mut results: Vec<(Word, usize)> = Vec::new();
        for count in 1..=MOST_REWRITES {
            let rules = || grammar.rules.iter().map(|rule| &rule.parts[0]);
            let next =
                forms.iter().flat_map(|f| rules().filter_map(|part| at(f, leftmost(f)?, part)));
            forms = next.filter(|form| form.len() <= limit).collect();
            results
                .extend(forms.iter().filter(|f| leftmost(f).is_none()).map(|f| (f.clone(), count)));
        }
        results
    };
    // Each control rule, with its calls carried out in every way, is a plain context-free rule.
    let mut plain: BTreeSet<(Word, Word)> = BTreeSet::new();
    for rule in grammar.rules.iter().filter(|rule| rule.group == 0) {
        let mut partial: BTreeSet<(Word, Vec<usize>)> = BTreeSet::from([(vec![], vec![])]);
        for (position, &symbol) in rule.right().iter().enumerate() {
            let call = rule.calls.iter().find(|call| call.position == position);
            let results = if call.is_some() { results_of(symbol) } else { vec![(vec![symbol], 0)] };
            let mut longer = BTreeSet::new();
            for (right, counts) in &partial {
                for (result, count) in
                    results.iter().filter(|(r, _)| right.len() + r.len() <= limit)
                {
                    let fits =
                        call.and_then(|call| call.bound).is_none_or(|(comparison, bound)| {
                            let bound = match bound {
                                Count::Number(number) => number,
                                Count::OfCall(earlier) => counts[earlier],
                            };
                            match comparison {
                                Comparison::Exactly => *count == bound,
                                Comparison::AtMost => *count <= bound,
                                Comparison::AtLeast => *count >= bound,
                            }
                        });
                    let counts = counts.iter().copied().chain(call.map(|_| *count)).collect();
                    longer.extend(fits.then(|| ([&right[..], result].concat(), counts)));
                }
            }
            partial = longer;
        }
        plain.extend(partial.into_iter().map(|(right, _)| (rule.left().to_vec(), right)));
    }
    let plain: Vec<_> = plain.into_iter().map(|(left, right)| Production { left, right }).collect();
    let forms = closure(Forms::from([grammar.start_form()]), |form| {
        let next = plain.iter().filter_map(|part| at(form, leftmost(form)?, part));
        next.filter(|form| form.len() <= limit).collect()
    });
    forms.into_iter().filter(|form| leftmost(form).is_none()).collect()
}
