//! A grammar under conversion: a set of productions, and an alphabet that can grow.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Converted, MOST_SYMBOLS, Purpose, Refusal};
use crate::support::{Horn, Meter};
use crate::{Grammar, Production, Role, Rule, Symbol, System};

pub(super) type Attempt<T = ()> = Result<T, Refusal>;

/// A pass takes all the rules out, and adds what becomes of each.
pub(super) struct Draft<'a> {
    pub(super) meter: &'a Meter,
    roles: Vec<Role>,
    purposes: Vec<Purpose>,
    rules: Vec<Production>,
    known: FxHashSet<Production>,
    size: usize,
    /// The nonterminals of this pass that have one rule, by its right side.
    abbreviations: FxHashMap<Vec<Symbol>, Symbol>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(grammar: &Grammar, meter: &'a Meter) -> Self {
        let (purposes, rules, known, size, abbreviations) = Default::default();
        Draft { meter, roles: grammar.roles.clone(), purposes, rules, known, size, abbreviations }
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
        Symbol(self.roles.len() as u32 - 1)
    }

    /// Adds a rule, unless it is here already.
    pub(super) fn add(&mut self, left: &[Symbol], right: &[Symbol]) -> Attempt {
        self.meter.tick(32 + right.len())?;
        let rule = Production { left: left.to_vec(), right: right.to_vec() };
        if self.known.insert(rule.clone()) {
            self.size += left.len() + right.len();
            self.rules.push(rule);
        }
        if self.size > MOST_SYMBOLS { Err(Refusal::TooLarge) } else { Ok(()) }
    }

    pub(super) fn take(&mut self) -> Vec<Production> {
        self.known.clear();
        self.abbreviations.clear();
        self.size = 0;
        std::mem::take(&mut self.rules)
    }

    /// The right sides of each symbol, for rules with one symbol on the left.
    pub(super) fn take_by_left(&mut self) -> Vec<Vec<Vec<Symbol>>> {
        let mut rights = vec![Vec::new(); self.symbol_count()];
        self.take().into_iter().for_each(|rule| rights[rule.left[0].index()].push(rule.right));
        rights
    }

    /// A new nonterminal whose one rule has this right side.
    fn abbreviation(&mut self, right: &[Symbol], purpose: Purpose) -> Attempt<Symbol> {
        if let Some(&symbol) = self.abbreviations.get(right) {
            return Ok(symbol);
        }
        let symbol = self.fresh(purpose);
        self.abbreviations.insert(right.to_vec(), symbol);
        self.add(&[symbol], right)?;
        Ok(symbol)
    }

    /// Lets an old nonterminal, which is on the left of this rule alone, serve as an abbreviation.
    pub(super) fn adopt(&mut self, rule: &Production) {
        self.abbreviations.entry(rule.right.clone()).or_insert(rule.left[0]);
    }

    /// The symbols, with a nonterminal standing in for each terminal.
    pub(super) fn lifted(&mut self, symbols: &[Symbol]) -> Attempt<Vec<Symbol>> {
        let lift = |&symbol: &Symbol| match self.is_terminal(symbol) {
            true => self.abbreviation(&[symbol], Purpose::StandIn(symbol)),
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
            rest = self.abbreviation(&[symbol, rest], Purpose::Part(owner))?;
        }
        Ok(vec![*first, rest])
    }

    /// A right side filled up to the length of its left side. The padding is on no left side but
    /// that of its own rule, so it may as well vanish at once.
    pub(super) fn padded(&mut self, left: &[Symbol], right: &[Symbol]) -> Attempt<Vec<Symbol>> {
        let mut right = right.to_vec();
        if left.len() > right.len().max(1) {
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
        let stays =
            |rule: &Production| rule.left.iter().chain(&rule.right).all(|s| kept[s.index()]);
        self.take().into_iter().filter(stays).try_for_each(|rule| self.add(&rule.left, &rule.right))
    }

    /// Drops the rules with a symbol that no form derived from `roots` can hold.
    pub(super) fn drop_unreachable(&mut self, roots: &[Symbol]) -> Attempt {
        let roots: FxHashSet<Symbol> = roots.iter().copied().collect();
        self.restrict_to(&self.closure(|s| roots.contains(&s), |rule| (&rule.left, &rule.right)))
    }

    pub(super) fn finish(self, system: System) -> Converted {
        let rules = self.rules.into_iter().map(|rule| Rule::new(rule.left, rule.right)).collect();
        Converted { grammar: Grammar { roles: self.roles, rules, system }, purposes: self.purposes }
    }
}
