//! `grammar-net`: the closure of the labels on the grammar's net. It can only reject.
//!
//! A label gives a symbol two boundaries. A rule joins labels whose boundaries meet, and splits
//! the result over its left side, with new boundaries between those symbols that name the rule
//! and the stretch of the word. Every derivation's labels are in the closure, but the closure
//! also mixes labels of different derivations.

use crate::model::Finding;
use crate::search::Task;
use crate::support::{Memo, Metered, dispose};
use crate::{Chart, Proof, RuleId, Symbol, Table, Term};

/// An index into [`Closure::boundaries`]; the word's own come first.
type Boundary = u32;

/// A symbol's node, or a rule's node that has joined this many symbols of its right side.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Symbol(Symbol),
    Rule(RuleId, u32),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Label {
    node: Node,
    left: Boundary,
    right: Boundary,
}

/// The labels that meet at a boundary for one symbol, as heads of lists in [`Closure::links`].
#[derive(Clone, Copy, Default)]
struct Meeting {
    waiting: u32,
    arrived: u32,
}

struct Closure<'a> {
    task: Task<'a>,
    by_first: Vec<Vec<RuleId>>,
    /// The stretch of the word that each boundary lies within.
    boundaries: Vec<(u32, u32)>,
    /// The first of the boundaries that a rule puts within a stretch.
    inner: Memo<(RuleId, u32, u32), Boundary>,
    labels: Vec<Label>,
    known: Memo<Label, ()>,
    meetings: Memo<(Symbol, Boundary), Meeting>,
    /// For each label, the one before it in its list, plus one.
    links: Vec<u32>,
}

pub(super) fn run(task: Task, chart: &mut Chart) -> Metered<Finding> {
    let Task { grammar, word, .. } = task;
    let mut by_first = vec![Vec::new(); grammar.roles.len()];
    for (id, rule) in grammar.numbered_rules() {
        rule.right().first().iter().for_each(|first| by_first[first.index()].push(id));
    }
    let boundaries = (0..=word.len() as u32).map(|position| (position, position)).collect();
    let (labels, links) = Default::default();
    let mut closure = Closure {
        task,
        by_first,
        boundaries,
        inner: Memo::new(),
        labels,
        known: Memo::new(),
        meetings: Memo::new(),
        links,
    };
    let closed = closure.close();
    chart.tables = vec![closure.display()];
    closed?;
    let root =
        Label { node: Node::Symbol(grammar.start_form()[0]), left: 0, right: word.len() as u32 };
    let is_possible = match word {
        [] => grammar.rules.iter().any(|rule| rule.right().is_empty()),
        _ => closure.known.get(&root).is_some(),
    };
    Ok(if is_possible {
        Finding::Nothing
    } else {
        Finding::Excluded(Proof::NoNetLabel { labels: closure.labels.len() })
    })
}

impl Drop for Closure<'_> {
    fn drop(&mut self) {
        let bytes = size_of_val(&self.labels[..]);
        dispose(&mut self.labels, bytes);
    }
}

impl Closure<'_> {
    fn add(&mut self, node: Node, left: Boundary, right: Boundary) -> Metered<()> {
        let (label, meter) = (Label { node, left, right }, self.task.meter);
        meter.tick(8)?;
        if self.known.get(&label).is_none() {
            meter.reserve(96)?;
            self.known.add(label, (), meter)?;
            self.labels.push(label);
        }
        Ok(())
    }

    fn close(&mut self) -> Metered<()> {
        let grammar = self.task.grammar;
        for (&symbol, position) in self.task.word.iter().zip(0..) {
            self.add(Node::Symbol(symbol), position, position + 1)?;
        }
        while let Some(&label @ Label { node, left, right }) = self.labels.get(self.links.len()) {
            let own = self.links.len() as u32 + 1;
            let (before, mut partner) = match node {
                Node::Symbol(symbol) => {
                    for index in 0..self.by_first[symbol.index()].len() {
                        self.add(Node::Rule(self.by_first[symbol.index()][index], 1), left, right)?;
                    }
                    let meeting = self.meetings.get_or_default((symbol, left));
                    (std::mem::replace(&mut meeting.arrived, own), meeting.waiting)
                }
                Node::Rule(rule, joined) => match grammar.rule(rule).right().get(joined as usize) {
                    Some(&next) => {
                        let meeting = self.meetings.get_or_default((next, right));
                        (std::mem::replace(&mut meeting.waiting, own), meeting.arrived)
                    }
                    None => self.split(rule, left, right).map(|()| (0, 0))?,
                },
            };
            self.links.push(before);
            while let Some(index) = (partner as usize).checked_sub(1) {
                self.join(label, self.labels[index])?;
                partner = self.links[index];
            }
        }
        Ok(())
    }

    /// Joins a rule's label and a symbol's label, given in either order.
    fn join(&mut self, one: Label, other: Label) -> Metered<()> {
        match (one.node, other.node) {
            (Node::Rule(rule, joined), _) => {
                self.add(Node::Rule(rule, joined + 1), one.left, other.right)
            }
            (_, Node::Rule(rule, joined)) => {
                self.add(Node::Rule(rule, joined + 1), other.left, one.right)
            }
            _ => Ok(()),
        }
    }

    fn split(&mut self, rule: RuleId, left: Boundary, right: Boundary) -> Metered<()> {
        let symbols = self.task.grammar.rule(rule).left();
        let (start, end) = (self.boundaries[left as usize].0, self.boundaries[right as usize].1);
        let mut first_inner = self.boundaries.len() as u32;
        match self.inner.get(&(rule, start, end)) {
            Some(known) => first_inner = known,
            None if symbols.len() > 1 => {
                self.inner.add((rule, start, end), first_inner, self.task.meter)?;
                self.boundaries.extend(std::iter::repeat_n((start, end), symbols.len() - 1));
            }
            None => {}
        }
        let mut from = left;
        for (index, &symbol) in symbols.iter().enumerate() {
            let to = if index + 1 == symbols.len() { right } else { first_inner + index as u32 };
            self.add(Node::Symbol(symbol), from, to)?;
            from = to;
        }
        Ok(())
    }

    /// The net, a rule's node a row, with the stretches of its labels.
    fn display(&self) -> Table {
        const MOST_STRETCHES: usize = 8;
        const MOST_LABELS: usize = 100_000;
        let grammar = self.task.grammar;
        let mut stretches = vec![std::collections::BTreeSet::new(); grammar.rules.len()];
        for label in self.labels.iter().take(MOST_LABELS) {
            if let Node::Rule(rule, joined) = label.node
                && joined as usize == grammar.rule(rule).right().len()
            {
                stretches[rule.index()].insert((
                    self.boundaries[label.left as usize].0,
                    self.boundaries[label.right as usize].1,
                ));
            }
        }
        let rows = grammar.numbered_rules().zip(stretches).map(|((id, rule), stretches)| {
            let phrase = |&(start, end): &(u32, u32)| {
                vec![
                    Term::Number(start as usize + 1),
                    Term::Fixed("to"),
                    Term::Number(end as usize),
                ]
            };
            let more = (stretches.len() > MOST_STRETCHES || self.labels.len() > MOST_LABELS)
                .then(|| vec![Term::Fixed("…")]);
            let labels =
                Term::joined(stretches.iter().take(MOST_STRETCHES).map(phrase).chain(more), ";");
            vec![
                Term::symbols(rule.left()),
                vec![Term::Rule(id)],
                Term::symbols(rule.right()),
                labels,
            ]
        });
        Table::new(
            vec![Term::Fixed("Grammar net")],
            &["arcs from", "rule node", "arcs to", "stretches in its labels"],
            rows,
        )
    }
}
