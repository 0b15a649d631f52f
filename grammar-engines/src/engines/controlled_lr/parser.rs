//! The two table-driven parsers. While each choice is forced, the word has at most one parse, so
//! a dead end or a wrong count is a proof.

use super::ParseTables;
use super::slr::{Move, SlrState};
use crate::model::{Finding, Writer};
use crate::search::Task;
use crate::support::Metered;
use crate::{Count, Occurrence, Proof, RuleId};

/// A control rule under way.
struct Frame {
    rule: RuleId,
    first: Occurrence,
    dot: usize,
    /// The rewrites of each call so far.
    counts: Vec<usize>,
}

/// Why a parser stops early.
enum EarlyEnd {
    Rejected(Proof),
    /// The tables leave a choice, or go round in a circle.
    Unsure,
}

struct Parser<'a> {
    task: Task<'a>,
    tables: &'a ParseTables,
    writer: Writer<'a>,
    position: usize,
    /// Moves since a symbol was last read.
    idle: usize,
}

/// `None` where the tables do not force the next choice.
pub(super) fn parse(task: Task, tables: &ParseTables) -> Metered<Option<Finding>> {
    let mut parser = Parser {
        task,
        tables,
        writer: Writer::new(task.grammar, task.meter),
        position: 0,
        idle: 0,
    };
    Ok(match parser.control()? {
        Ok(()) => Some(Finding::Derived(parser.writer.finish())),
        Err(EarlyEnd::Rejected(proof)) => Some(Finding::Excluded(proof)),
        Err(EarlyEnd::Unsure) => None,
    })
}

/// Passes a [`EarlyEnd`] on to the caller.
macro_rules! unless_ended {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(end) => return Ok(Err(end)),
        }
    };
}

impl Parser<'_> {
    fn stuck(&self) -> EarlyEnd {
        EarlyEnd::Rejected(Proof::Stuck { position: self.position })
    }

    fn forced<T: Copy>(&mut self, choices: Option<&Vec<T>>) -> Result<T, EarlyEnd> {
        self.idle += 1;
        match choices.map_or(&[][..], Vec::as_slice) {
            [] => Err(self.stuck()),
            [only]
                if self.idle
                    <= 1000 + 8 * (self.task.word.len() + self.task.grammar.rules.len()) =>
            {
                Ok(*only)
            }
            _ => Err(EarlyEnd::Unsure),
        }
    }

    fn read(&mut self) {
        (self.position, self.idle) = (self.position + 1, 0);
    }

    fn control(&mut self) -> Metered<Result<(), EarlyEnd>> {
        let Task { grammar, word, meter, .. } = self.task;
        let mut frames: Vec<Frame> = Vec::new();
        let mut due = Some((grammar.start_form()[0], Occurrence(0)));
        loop {
            meter.tick(16)?;
            if let Some((symbol, occurrence)) = due.take() {
                let rule =
                    unless_ended!(self.forced(
                        self.tables.control.get(&(symbol, word.get(self.position).copied()))
                    ));
                meter.reserve(4 * size_of::<Frame>())?;
                frames.push(Frame {
                    rule,
                    first: self.writer.rewrite(rule, 0, occurrence)?,
                    dot: 0,
                    counts: Vec::new(),
                });
                self.writer.end_step();
            }
            let Some(frame) = frames.last_mut() else {
                return Ok(if self.position == word.len() { Ok(()) } else { Err(self.stuck()) });
            };
            let Some(&symbol) = grammar.rule(frame.rule).right().get(frame.dot) else {
                frames.pop();
                continue;
            };
            let occurrence = frame.first.plus(frame.dot);
            frame.dot += 1;
            if let Some((_, states)) = self.tables.components.get(&symbol) {
                let reductions = unless_ended!(self.call(states)?);
                unless_ended!(frame.count(
                    grammar.rule(frame.rule).calls[frame.counts.len()].bound,
                    reductions.len()
                ));
                self.write_call(occurrence, &reductions)?;
            } else if grammar.is_nonterminal(symbol) {
                due = Some((symbol, occurrence));
            } else if word.get(self.position) == Some(&symbol) {
                self.read();
            } else {
                return Ok(Err(self.stuck()));
            }
        }
    }

    /// Runs a component's parser, and returns its reductions.
    fn call(&mut self, states: &[SlrState]) -> Metered<Result<Vec<RuleId>, EarlyEnd>> {
        let Task { grammar, word, meter, .. } = self.task;
        let (mut stack, mut reductions) = (vec![0], Vec::new());
        loop {
            meter.tick(16)?;
            meter.reserve(24)?;
            let next = word.get(self.position).copied();
            match unless_ended!(self.forced(states[stack[stack.len() - 1]].moves.get(&next))) {
                Move::Shift(state, _) => {
                    stack.push(state);
                    self.read();
                }
                Move::Reduce(id) => {
                    let rule = grammar.rule(id);
                    stack.truncate(stack.len() - rule.right().len());
                    stack.push(states[stack[stack.len() - 1]].gotos[&rule.left()[0]]);
                    reductions.push(id);
                }
                Move::Finish => return Ok(Ok(reductions)),
            }
        }
    }

    /// The reductions, read backwards, are a rightmost derivation.
    fn write_call(&mut self, call: Occurrence, reductions: &[RuleId]) -> Metered<()> {
        let grammar = self.task.grammar;
        let mut open = vec![call];
        for &rule in reductions.iter().rev() {
            let Some(rightmost) = open.pop() else { break };
            let first = self.writer.rewrite(rule, 0, rightmost)?;
            let nonterminals = grammar
                .rule(rule)
                .right()
                .iter()
                .enumerate()
                .filter(|&(_, &s)| grammar.is_nonterminal(s));
            open.extend(nonterminals.map(|(offset, _)| first.plus(offset)));
        }
        self.writer.end_step();
        Ok(())
    }
}

impl Frame {
    /// Notes the rewrites of the next call, if they meet its condition.
    fn count(
        &mut self,
        condition: Option<(crate::Comparison, Count)>,
        count: usize,
    ) -> Result<(), EarlyEnd> {
        if let Some((comparison, bound)) = condition {
            let bound = match bound {
                Count::Number(number) => number,
                Count::OfCall(earlier) => self.counts[earlier],
            };
            if !comparison.holds(count, bound) {
                return Err(EarlyEnd::Rejected(Proof::CallCount {
                    rule: self.rule,
                    index: self.counts.len(),
                    count,
                    bound,
                }));
            }
        }
        self.counts.push(count);
        Ok(())
    }
}
