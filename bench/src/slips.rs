//! Seeded slips of a right grammar: a rule lost, or a symbol lost, added, changed or moved.

use std::collections::{BTreeSet, HashSet, VecDeque};

use fastrand::Rng;
use grammar_engines::{Grammar, Symbol};
use grammar_ide::{Analysis, Kind};

/// The plain search gives up on a grammar after this many forms.
const MOST_FORMS: usize = 30_000;

pub(crate) fn slipped(right: &Grammar, random: &mut Rng) -> Grammar {
    loop {
        let mut grammar = right.clone();
        let (index, symbol) =
            (random.usize(..right.rules.len()), Symbol(random.u32(..right.roles.len() as u32)));
        let parts = &mut grammar.rules[index].parts;
        let part = random.usize(..parts.len());
        let part = &mut parts[part];
        let side = match random.usize(..=part.left.len() + part.right.len()) < part.left.len() {
            true => &mut part.left,
            false => &mut part.right,
        };
        match (random.u8(..5), random.usize(..side.len().max(1))) {
            (0, _) => drop(grammar.rules.remove(index)),
            (1, _) => side.insert(random.usize(..=side.len()), symbol),
            _ if side.is_empty() => {}
            (2, at) => drop(side.drain(at..=at)),
            (3, at) => side[at] = symbol,
            (_, at) => {
                let moved = side.remove(at);
                side.insert(random.usize(..=side.len()), moved);
            }
        }
        let has_nonterminal = |left: &[Symbol]| left.iter().any(|&it| right.is_nonterminal(it));
        if grammar != *right
            && !grammar.rules.is_empty()
            && grammar.productions().all(|it| has_nonterminal(&it.left))
        {
            return grammar;
        }
    }
}

/// The exercise's statement with other rules. The symbols are declared, since a slip may lose one.
pub(crate) fn text(exercise: &Analysis, grammar: &Grammar) -> String {
    let (model, names) = (exercise.model(), &exercise.model().names);
    let statement = exercise.verifiable().map_or("", |line| line.of(exercise.text()));
    let (terminals, others): (Vec<_>, Vec<_>) =
        grammar.symbols().partition(|&it| grammar.is_terminal(it));
    let [terminals, others, start] =
        [terminals, others, grammar.start_form()].map(|it| names.spell_all(&it));
    let mut text =
        format!("{statement}\n%terminals {terminals}\n%nonterminals {others}\n%start {start}\n");
    for rule in &grammar.rules {
        let side = |is_left: bool| {
            let parts = rule
                .parts
                .iter()
                .map(|it| names.spell_all(if is_left { &it.left } else { &it.right }));
            let parts = parts.collect::<Vec<_>>().join(", ");
            if model.kind == Kind::Scattered { format!("({parts})") } else { parts }
        };
        text += &format!("{} -> {}\n", side(true), side(false));
    }
    text
}

/// The short words that a plain search finds in a Chomsky or scattered grammar, and whether it
/// looked at every form that is at most twice as long.
pub(crate) fn plain_words(grammar: &Grammar, longest: usize) -> (BTreeSet<Vec<Symbol>>, bool) {
    let room = if grammar.contracting_rules().next().is_some() { 2 * longest } else { longest };
    let (mut seen, mut queue) = (HashSet::new(), VecDeque::from([grammar.start_form()]));
    while seen.len() < MOST_FORMS
        && let Some(form) = queue.pop_front()
    {
        for rule in &grammar.rules {
            // What is written so far, and how much of the form it stands for.
            let mut partial = vec![(Vec::new(), 0)];
            for part in &rule.parts {
                let places = |read: usize| {
                    (read..form.len()).filter(|&at| form[at..].starts_with(&part.left))
                };
                let rewrite = |(written, read): (Vec<Symbol>, usize)| {
                    let form = &form;
                    places(read).map(move |at| {
                        (
                            [&written[..], &form[read..at], &part.right].concat(),
                            at + part.left.len(),
                        )
                    })
                };
                partial = partial.into_iter().flat_map(rewrite).collect();
            }
            let next =
                partial.into_iter().map(|(written, read)| [&written[..], &form[read..]].concat());
            queue.extend(next.filter(|it| it.len() <= room && seen.insert(it.clone())));
        }
    }
    let is_word = |form: &Vec<Symbol>| {
        form.len() <= longest && form.iter().all(|&it| grammar.is_terminal(it))
    };
    (seen.into_iter().filter(is_word).collect(), queue.is_empty())
}
