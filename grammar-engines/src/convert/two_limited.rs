//! 2-limited form, for propagating scattered grammars.
//!
//! The first and the last symbol of a form are marked, and stay nonterminals until the very end, so
//! a rule of one part always has a partner. A rule of more than two parts locks the first symbol,
//! finds its parts from left to right, and only then writes them, from right to left. Writing a part
//! early would be unsound: another rule could use it to make a later part.

use super::draft::{Attempt, Draft};
use super::{Conversion, Job, Purpose, Step, Trace};
use crate::{Grammar, Production, Rule, Symbol, System};

/// The parts of a rule, and where it comes from.
pub(super) type Traced = (Vec<Production>, Trace);

struct Builder<'a> {
    /// A rule of two parts is kept as one production, with `between` between its right sides.
    draft: Draft<'a>,
    between: Symbol,
    /// The symbols that a form can start with, and end with.
    firsts: Ends,
    lasts: Ends,
}

#[derive(Default)]
struct Ends {
    members: Vec<Symbol>,
    has: Vec<bool>,
}

pub(super) fn convert(mut draft: Draft, rules: Vec<Traced>, start: Symbol) -> Attempt<Conversion> {
    let rules = shortened(&mut draft, rules)?;
    let (new_start, between) = (draft.fresh(Purpose::Start), draft.fresh(Purpose::Link));
    let (firsts, lasts) = Default::default();
    let mut builder = Builder { draft, between, firsts, lasts };
    builder.add_start(&rules, start, new_start)?;
    for (parts, trace) in &rules {
        builder.draft.trace = *trace;
        match &parts[..] {
            [only] => builder.add_lone(only)?,
            [first, second] => builder.add_pair(first, second)?,
            _ => builder.add_long(parts)?,
        }
    }
    builder.add_finish()?;
    let mut draft = builder.draft;
    draft.trim(&[new_start], &[between])?;
    let mut conversion = draft.finish(System::Scattered { start: new_start });
    for rule in &mut conversion.converted.grammar.rules {
        let rights = rule.right().split(|&symbol| symbol == between);
        let part = |(&left, right): (&Symbol, &[Symbol])| Production {
            left: vec![left],
            right: right.to_vec(),
        };
        *rule =
            Rule { parts: rule.left().iter().zip(rights).map(part).collect(), ..Rule::default() };
    }
    Ok(conversion)
}

pub(super) fn traced(grammar: &Grammar) -> Vec<Traced> {
    grammar.numbered_rules().map(|(id, rule)| (rule.parts.clone(), Trace::of(id))).collect()
}

/// With no right side longer than two symbols; new rules of one part derive the rest.
fn shortened(draft: &mut Draft, mut rules: Vec<Traced>) -> Attempt<Vec<Traced>> {
    for (parts, trace) in &mut rules {
        draft.trace = *trace;
        for part in parts {
            part.right = draft.shortened(part.left[0], &part.right)?;
        }
        *trace = draft.trace;
    }
    rules.extend(draft.take_traced().into_iter().map(|(part, trace)| (vec![part], trace)));
    Ok(rules)
}

impl Ends {
    /// The least set that has the seeds, and what each of its members leads to.
    fn closure(
        count: usize,
        seeds: impl Iterator<Item = Symbol>,
        steps: impl Iterator<Item = (Symbol, Symbol)>,
    ) -> Self {
        let mut next = vec![Vec::new(); count];
        steps.for_each(|(from, to)| next[from.index()].push(to));
        let mut ends = Ends { members: Vec::new(), has: vec![false; count] };
        let mut open: Vec<Symbol> = seeds.collect();
        while let Some(symbol) = open.pop() {
            if !std::mem::replace(&mut ends.has[symbol.index()], true) {
                ends.members.push(symbol);
                open.append(&mut next[symbol.index()]);
            }
        }
        ends.members.sort();
        ends
    }

    fn has(&self, symbol: Symbol) -> bool {
        self.has[symbol.index()]
    }
}

impl Builder<'_> {
    fn add(&mut self, lefts: [Symbol; 2], first: &[Symbol], second: &[Symbol]) -> Attempt {
        self.draft.add(&lefts, &[first, &[self.between], second].concat())
    }

    fn first(&mut self, symbol: Symbol) -> Symbol {
        self.draft.holder(Job::First(symbol))
    }

    fn last(&mut self, symbol: Symbol) -> Symbol {
        self.draft.holder(Job::Last(symbol))
    }

    /// The ways in which a part can stand: as it is, and with its first symbol marked.
    fn at_front(&mut self, Production { left, right }: &Production) -> Vec<(Symbol, Vec<Symbol>)> {
        let mut ways = vec![(left[0], right.clone())];
        if self.firsts.has(left[0]) {
            ways.push((self.first(left[0]), [&[self.first(right[0])], &right[1..]].concat()));
        }
        ways
    }

    /// As it is, and with its last symbol marked.
    fn at_back(&mut self, Production { left, right }: &Production) -> Vec<(Symbol, Vec<Symbol>)> {
        let mut ways = vec![(left[0], right.clone())];
        if let Some((&last, rest)) = right.split_last().filter(|_| self.lasts.has(left[0])) {
            ways.push((self.last(left[0]), [rest, &[self.last(last)]].concat()));
        }
        ways
    }

    /// While a form is one symbol it has no two ends, so those steps are merged into the start.
    fn add_start(&mut self, rules: &[Traced], old: Symbol, new: Symbol) -> Attempt {
        let count = self.draft.symbol_count();
        let lone = || {
            rules
                .iter()
                .filter(|(parts, _)| parts.len() == 1)
                .map(|(parts, trace)| (&parts[0], *trace))
        };
        let units = lone()
            .filter(|(part, _)| part.right.len() == 1)
            .map(|(part, _)| (part.left[0], part.right[0]));
        let alone = Ends::closure(count, [old].into_iter(), units);
        let openings = || lone().filter(|(part, _)| alone.has(part.left[0]));
        let pairs =
            || openings().filter(|(part, _)| part.right.len() == 2).map(|(part, _)| &part.right);
        let fronts = rules.iter().map(|(parts, _)| (parts[0].left[0], parts[0].right[0]));
        let backs = rules
            .iter()
            .filter_map(|(parts, _)| Some((parts.last()?.left[0], *parts.last()?.right.last()?)));
        self.firsts = Ends::closure(count, pairs().map(|pair| pair[0]), fronts);
        self.lasts = Ends::closure(count, pairs().map(|pair| pair[1]), backs);
        for (part, trace) in openings() {
            self.draft.trace = trace.with(Step::Start);
            match *part.right {
                [first, last] => {
                    let right = [self.first(first), self.last(last)];
                    self.draft.add(&[new], &right)?;
                }
                [only] if self.draft.is_terminal(only) => self.draft.add(&[new], &[only])?,
                _ => {}
            }
        }
        Ok(())
    }

    fn add_finish(&mut self) -> Attempt {
        self.draft.trace = Trace::default().with(Step::Finish);
        let terminals = |ends: &Ends| -> Vec<Symbol> {
            ends.members.iter().copied().filter(|&symbol| self.draft.is_terminal(symbol)).collect()
        };
        let (firsts, lasts) = (terminals(&self.firsts), terminals(&self.lasts));
        for (&first, &last) in
            firsts.iter().flat_map(|first| lasts.iter().map(move |last| (first, last)))
        {
            let lefts = [self.first(first), self.last(last)];
            self.add(lefts, &[first], &[last])?;
        }
        Ok(())
    }

    fn add_lone(&mut self, part: &Production) -> Attempt {
        self.draft.note(Step::Partner);
        for (left, right) in self.at_back(part) {
            for first in self.firsts.members.clone() {
                let first = self.first(first);
                self.add([first, left], &[first], &right)?;
            }
        }
        for (left, right) in self.at_front(part).into_iter().skip(1) {
            for last in self.lasts.members.clone() {
                let last = self.last(last);
                self.add([left, last], &right, &[last])?;
            }
        }
        Ok(())
    }

    fn add_pair(&mut self, first: &Production, second: &Production) -> Attempt {
        self.draft.note(Step::Ends);
        let backs = self.at_back(second);
        for (left, right) in self.at_front(first) {
            backs
                .iter()
                .try_for_each(|(other, its_right)| self.add([left, *other], &right, its_right))?;
        }
        Ok(())
    }

    fn add_long(&mut self, parts: &[Production]) -> Attempt {
        self.draft.note(Step::Lock);
        let [inner @ .., last] = parts else { return Ok(()) };
        let mut states = |job: fn(Symbol) -> Job| -> Vec<Symbol> {
            inner.iter().map(|part| self.draft.fresh_for(job(part.left[0]))).collect()
        };
        let (seeking, waiting, ready) =
            (states(Job::Seeking), states(Job::Waiting), states(Job::Ready));
        for symbol in self.firsts.members.clone() {
            let (first, busy) = (self.first(symbol), self.draft.holder(Job::Busy(symbol)));
            self.add([first, parts[0].left[0]], &[busy], &[seeking[0]])?;
            self.add([busy, ready[0]], &[first], &parts[0].right)?;
        }
        // The first symbol may be the first part itself, and is then its own lock.
        for (left, right) in self.at_front(&parts[0]).into_iter().skip(1) {
            let busy = self.draft.fresh_for(Job::Busy(parts[0].left[0]));
            self.add([left, parts[1].left[0]], &[busy], &[seeking[1]])?;
            self.add([busy, ready[1]], &right, &parts[1].right)?;
        }
        for (index, next) in inner[1..].iter().enumerate() {
            self.add([seeking[index], next.left[0]], &[waiting[index]], &[seeking[index + 1]])?;
            self.add([waiting[index], ready[index + 1]], &[ready[index]], &next.right)?;
        }
        let index = inner.len() - 1;
        for (left, right) in self.at_back(last) {
            self.add([seeking[index], left], &[ready[index]], &right)?;
        }
        Ok(())
    }
}
