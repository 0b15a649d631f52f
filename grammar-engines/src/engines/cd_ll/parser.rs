//! The parser. It reads the word once, and carries out each turn's later rewrites only when
//! their nonterminals come to the top of its stack.

use std::collections::BTreeSet;

use super::table::LookupTable;
use super::turns::Queue;
use crate::model::{Finding, Writer};
use crate::search::Task;
use crate::support::Metered;
use crate::{Derivation, Occurrence, Proof, RuleId, Symbol};

/// A symbol of the stack, with its number in the order of creation and the turn that wrote it.
#[derive(Clone, Copy)]
struct Node {
    symbol: Symbol,
    number: u32,
    born: u32,
}

struct Turn<'a> {
    queue: &'a Queue,
    done: usize,
}

/// A rewrite: its rule, its node, and the number of the first node that it writes.
#[derive(Clone, Copy)]
struct Made(RuleId, u32, u32);

/// `None` where the table does not force the next choice.
pub(super) fn parse(task: Task, table: &LookupTable) -> Metered<Option<Finding>> {
    let Task { grammar, word, meter, .. } = task;
    let mut stack = vec![Node { symbol: grammar.start_form()[0], number: 0, born: 0 }];
    let (mut position, mut nodes) = (0, 1);
    let mut turns: Vec<Turn> = Vec::new();
    // For each component, its turns that still have rewrites to make.
    let mut unfinished = vec![
        BTreeSet::<u32>::new();
        grammar.rules.iter().map(|rule| rule.group + 1).max().unwrap_or(0)
    ];
    let mut made: Vec<Made> = Vec::new();
    // Forced choices can still go round in a circle without reading anything.
    let patience = 1000 + 4 * (word.len() + grammar.rules.len());
    let mut idle_turns = 0;
    let stuck = |position, due| Ok(Some(Finding::Stuck { position, due }));

    while let Some(Node { symbol, number, born }) = stack.pop() {
        meter.tick(16)?;
        if grammar.is_terminal(symbol) {
            if word.get(position) != Some(&symbol) {
                return stuck(position, symbol);
            }
            (position, idle_turns) = (position + 1, 0);
            continue;
        }
        let lookahead = &word[position..word.len().min(position + table.lookahead)];
        // The oldest turn that had this symbol in its form and a rule for it must have taken it.
        let takers =
            table.rules.of(symbol).iter().map(|&rule| &unfinished[grammar.rule(rule).group]);
        let index = match takers.filter_map(|turns| turns.range(born..).next()).min() {
            Some(&index) => index,
            None => {
                idle_turns += 1;
                let queue = match table.entry(symbol, lookahead) {
                    [] => return stuck(position, symbol),
                    [queue] if idle_turns <= patience => queue,
                    _ => return Ok(None),
                };
                meter.reserve(64 + 2 * size_of::<Made>() * table.rewrites)?;
                made.resize(made.len() + table.rewrites, Made(RuleId(0), 0, 0));
                unfinished[queue.component].insert(turns.len() as u32);
                turns.push(Turn { queue, done: 0 });
                turns.len() as u32 - 1
            }
        };
        let Turn { queue, done } = &mut turns[index as usize];
        let mut choices = table.rules.in_group(grammar, symbol, queue.component).filter(|rule| {
            match queue.rules.get(*done) {
                Some(queued) => queued == rule,
                None => table.rule_lookaheads[rule.index()].contains(lookahead),
            }
        });
        let rule = match (choices.next(), choices.next()) {
            (None, _) => return stuck(position, symbol),
            (Some(rule), None) => rule,
            _ => return Ok(None),
        };
        made[index as usize * table.rewrites + *done] = Made(rule, number, nodes);
        *done += 1;
        if *done == table.rewrites {
            unfinished[queue.component].remove(&index);
        }
        let right = grammar.rule(rule).right();
        meter.reserve(2 * size_of::<Node>() * right.len())?;
        let children = right.iter().zip(nodes..nodes + right.len() as u32);
        stack.extend(children.rev().map(|(&symbol, number)| Node { symbol, number, born: index }));
        nodes += right.len() as u32;
    }
    if position < word.len() || unfinished.iter().any(|turns| !turns.is_empty()) {
        return Ok(Some(Finding::Excluded(Proof::Stuck { position })));
    }
    in_order_of_turns(task, &made, table.rewrites, nodes)
        .map(|derivation| Some(Finding::Derived(derivation)))
}

fn in_order_of_turns(
    task: Task,
    made: &[Made],
    rewrites: usize,
    nodes: u32,
) -> Metered<Derivation> {
    let mut writer = Writer::new(task.grammar, task.meter);
    let mut occurrences = vec![Occurrence(0); nodes as usize];
    for turn in made.chunks(rewrites) {
        for &Made(rule, node, first_child) in turn {
            let first = writer.rewrite(rule, 0, occurrences[node as usize])?;
            for offset in 0..task.grammar.rule(rule).right().len() {
                occurrences[first_child as usize + offset] = first.plus(offset);
            }
        }
        writer.end_step();
    }
    Ok(writer.finish())
}
