//! A grammar under conversion: a set of productions, and an alphabet that can grow.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Conversion, Converted, Job, MOST_SYMBOLS, Purpose, Refusal, Step, Trace};
use crate::analyses::Analyses;
use crate::model::Neighbours;
use crate::support::{Horn, Meter};
use crate::{Grammar, Production, Role, Rule, Symbol, System};

pub(super) type Attempt<T = ()> = Result<T, Refusal>;

/// A pass takes all the rules out, and adds what becomes of each.
pub(super) struct Draft<'a> {
    pub(super) meter: &'a Meter,
    roles: Vec<Role>,
    purposes: Vec<Purpose>,
    jobs: Vec<Option<Job>>,
    holders: FxHashMap<Job, Symbol>,
    rules: Vec<Production>,
    traces: Vec<Trace>,
    /// What the rules that are added now come from.
    pub(super) trace: Trace,
    known: FxHashSet<Production>,
    size: usize,
    /// The nonterminals of this pass that have one rule, by its right side.
    abbreviations: FxHashMap<Vec<Symbol>, Symbol>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(grammar: &Grammar, meter: &'a Meter) -> Self {
        let (purposes, jobs, holders, rules, traces, trace, known, size, abbreviations) =
            Default::default();
        let roles = grammar.roles.clone();
        Draft {
            meter,
            roles,
            purposes,
            jobs,
            holders,
            rules,
            traces,
            trace,
            known,
            size,
            abbreviations,
        }
    }

    /// Adds the rules of a grammar whose rules have one part.
    pub(super) fn add_all(&mut self, grammar: &Grammar) -> Attempt {
        for (id, rule) in grammar.numbered_rules() {
            self.trace = Trace::of(id);
            self.add(rule.left(), rule.right())?;
        }
        Ok(())
    }

    /// Notes what is being done to the rule at hand.
    pub(super) fn note(&mut self, step: Step) {
        self.trace = self.trace.with(step);
    }

    /// Takes all the rules out, and hands each to `convert` with its trace at hand.
    pub(super) fn pass(
        &mut self,
        mut convert: impl FnMut(&mut Self, Production) -> Attempt,
    ) -> Attempt {
        self.take_traced().into_iter().try_for_each(|(rule, trace)| {
            self.trace = trace;
            convert(self, rule)
        })
    }

    pub(super) fn traced(&self) -> impl Iterator<Item = (&Production, Trace)> {
        self.rules.iter().zip(self.traces.iter().copied())
    }

    pub(super) fn rules(&self) -> &[Production] {
        &self.rules
    }

    pub(super) fn symbol_count(&self) -> usize {
        self.roles.len()
    }

    pub(super) fn is_terminal(&self, symbol: Symbol) -> bool {
        self.roles[symbol.index()] == Role::Terminal
    }

    pub(super) fn is_unit(&self, rule: &Production) -> bool {
        matches!((&*rule.left, &*rule.right), ([_], &[only]) if !self.is_terminal(only))
    }

    pub(super) fn fresh(&mut self, purpose: Purpose) -> Symbol {
        self.roles.push(Role::Nonterminal);
        self.purposes.push(purpose);
        self.jobs.push(None);
        Symbol(self.roles.len() as u32 - 1)
    }

    pub(super) fn fresh_for(&mut self, job: Job) -> Symbol {
        let symbol = self.fresh(Purpose::Link);
        self.jobs.pop();
        self.jobs.push(Some(job));
        symbol
    }

    /// The one nonterminal that has a job.
    pub(super) fn holder(&mut self, job: Job) -> Symbol {
        let symbol = self.holders.get(&job).copied().unwrap_or_else(|| self.fresh_for(job));
        self.holders.insert(job, symbol);
        symbol
    }

    /// Adds a rule, unless it is here already.
    pub(super) fn add(&mut self, left: &[Symbol], right: &[Symbol]) -> Attempt {
        self.meter.tick(32 + right.len())?;
        let rule = Production { left: left.to_vec(), right: right.to_vec() };
        if self.known.insert(rule.clone()) {
            self.size += left.len() + right.len();
            self.rules.push(rule);
            self.traces.push(self.trace);
        }
        if self.size > MOST_SYMBOLS { Err(Refusal::TooLarge) } else { Ok(()) }
    }

    pub(super) fn take_traced(&mut self) -> Vec<(Production, Trace)> {
        self.known.clear();
        self.abbreviations.clear();
        self.size = 0;
        self.rules.drain(..).zip(self.traces.drain(..)).collect()
    }

    /// The right sides of each symbol, for rules with one symbol on the left.
    pub(super) fn take_by_left(&mut self) -> Vec<Vec<(Vec<Symbol>, Trace)>> {
        let mut rights = vec![Vec::new(); self.symbol_count()];
        for (rule, trace) in self.take_traced() {
            rights[rule.left[0].index()].push((rule.right, trace));
        }
        rights
    }

    /// A new nonterminal whose one rule has this right side.
    pub(super) fn abbreviation(&mut self, right: &[Symbol], purpose: Purpose) -> Attempt<Symbol> {
        if let Some(&symbol) = self.abbreviations.get(right) {
            return Ok(symbol);
        }
        let symbol = self.fresh(purpose);
        self.abbreviations.insert(right.to_vec(), symbol);
        // A stand-in and the padding serve all rules alike.
        let own = match purpose {
            Purpose::StandIn(_) => Trace::default().with(Step::StandIn),
            Purpose::Padding => Trace::default().with(Step::Pad),
            _ => self.trace,
        };
        let outer = std::mem::replace(&mut self.trace, own);
        self.add(&[symbol], right)?;
        self.trace = outer;
        Ok(symbol)
    }

    /// Lets an old nonterminal, which is on the left of this rule alone, serve as an abbreviation.
    pub(super) fn adopt(&mut self, rule: &Production) {
        self.abbreviations.entry(rule.right.clone()).or_insert(rule.left[0]);
    }

    /// The symbols, with a nonterminal standing in for each terminal.
    pub(super) fn lifted(&mut self, symbols: &[Symbol]) -> Attempt<Vec<Symbol>> {
        let lift = |&symbol: &Symbol| match self.is_terminal(symbol) {
            true => {
                self.note(Step::StandIn);
                self.abbreviation(&[symbol], Purpose::StandIn(symbol))
            }
            false => Ok(symbol),
        };
        symbols.iter().map(lift).collect()
    }

    /// Adds a rule with its right side cut down to two symbols, the second deriving the rest.
    ///
    /// This is safe among context rules too: a new symbol is on no left side but that of its own
    /// rule, so a derivation may as well apply that rule at once.
    pub(super) fn add_split(&mut self, left: &[Symbol], right: &[Symbol]) -> Attempt {
        let right = self.shortened(left[0], right)?;
        self.add(left, &right)
    }

    /// At most two symbols that derive a right side of `owner`.
    pub(super) fn shortened(&mut self, owner: Symbol, right: &[Symbol]) -> Attempt<Vec<Symbol>> {
        let [first, middle @ .., last] = right else { return Ok(right.to_vec()) };
        let mut rest = *last;
        for &symbol in middle.iter().rev() {
            self.note(Step::Split);
            rest = self.abbreviation(&[symbol, rest], Purpose::Part(owner))?;
        }
        Ok(vec![*first, rest])
    }

    /// A right side filled up to the length of its left side. The padding is on no left side but
    /// that of its own rule, so it may as well vanish at once.
    pub(super) fn padded(&mut self, left: &[Symbol], right: &[Symbol]) -> Attempt<Vec<Symbol>> {
        let mut right = right.to_vec();
        if left.len() > right.len().max(1) {
            self.note(Step::Pad);
            right.resize(left.len(), self.abbreviation(&[], Purpose::Padding)?);
        }
        Ok(right)
    }

    /// The least set that holds the `given` symbols, and the second side of each rule whose first
    /// side it holds entirely.
    pub(super) fn closure(
        &self,
        given: impl Fn(Symbol) -> bool,
        sides: impl Fn(&Production) -> (&[Symbol], &[Symbol]),
    ) -> Vec<bool> {
        let symbols = (0..).map(Symbol).take(self.symbol_count());
        let mut facts = Horn::new(self.symbol_count());
        symbols.clone().filter(|&s| given(s)).for_each(|symbol| facts.assume(symbol.index()));
        for (needed, gained) in self.rules.iter().map(sides) {
            let applies = facts.new_fact();
            facts.add(needed.iter().map(|symbol| symbol.index()), applies);
            gained.iter().for_each(|symbol| facts.add([applies], symbol.index()));
        }
        symbols.map(|symbol| facts.holds(symbol.index())).collect()
    }

    /// Keeps the rules that have only these symbols.
    pub(super) fn restrict_to(&mut self, kept: &[bool]) -> Attempt {
        self.meter.tick(self.size)?;
        self.retain(|rule| rule.left.iter().chain(&rule.right).all(|s| kept[s.index()]));
        Ok(())
    }

    fn retain(&mut self, stays: impl Fn(&Production) -> bool) {
        let all = self.rules.drain(..).zip(self.traces.drain(..));
        let (kept, dropped): (Vec<_>, Vec<_>) = all.partition(|(rule, _)| stays(rule));
        for (rule, _) in dropped {
            self.size -= rule.left.len() + rule.right.len();
            self.known.remove(&rule);
        }
        self.abbreviations.clear();
        (self.rules, self.traces) = kept.into_iter().unzip();
    }

    /// Drops the rules with a symbol that no form derived from `roots` can hold.
    pub(super) fn drop_unreachable(&mut self, roots: &[Symbol]) -> Attempt {
        let roots: FxHashSet<Symbol> = roots.iter().copied().collect();
        self.restrict_to(&self.closure(|s| roots.contains(&s), |rule| (&rule.left, &rule.right)))
    }

    /// Drops the rules that no derivation of a word can use, as far as single symbols show it.
    /// `inert` are symbols that count as terminals.
    pub(super) fn trim(&mut self, roots: &[Symbol], inert: &[Symbol]) -> Attempt {
        loop {
            let before = self.rules.len();
            let is_final = |symbol| self.is_terminal(symbol) || inert.contains(&symbol);
            let productive = self.closure(is_final, |rule| (&rule.right, &rule.left));
            self.restrict_to(&productive)?;
            self.drop_unreachable(roots)?;
            if self.rules.len() == before {
                return Ok(());
            }
        }
    }

    /// The symbols that can stand side by side, if the rules are those of a Chomsky grammar.
    pub(super) fn neighbours(&self, start: Symbol) -> Attempt<Arc<Neighbours>> {
        let rules = self.rules.iter().map(|rule| Rule::new(rule.left.clone(), rule.right.clone()));
        let grammar = Grammar::unrestricted(self.roles.clone(), rules.collect(), start);
        Ok(Arc::clone(Analyses::default().neighbours(&grammar, self.meter)?))
    }

    /// As [`Draft::trim`], and also drops the rules whose left side no form has.
    pub(super) fn trim_by_neighbours(&mut self, start: Symbol) -> Attempt {
        self.trim(&[start], &[])?;
        let neighbours = self.neighbours(start)?;
        self.retain(|rule| neighbours.allow_within(&rule.left) && rule.left != rule.right);
        self.trim(&[start], &[])
    }

    pub(super) fn finish(self, system: System) -> Conversion {
        let rules = self.rules.into_iter().map(|rule| Rule::new(rule.left, rule.right)).collect();
        let grammar = Grammar { roles: self.roles, rules, system };
        let converted = Converted { grammar, purposes: self.purposes };
        Conversion { converted, traces: self.traces, jobs: self.jobs }
    }
}
