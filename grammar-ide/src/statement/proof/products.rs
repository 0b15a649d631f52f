//! Writes a pattern with variables as a union of products of powers, each of which an automaton
//! can match in essentially one way.

use std::collections::BTreeSet;

use grammar_engines::inclusion::Condition::{self as Linear, All, NotNegative, Zero};
use grammar_engines::inclusion::Pattern::{self as Regular, Choice, Letter, Sequence, Star, Tally};
use grammar_engines::inclusion::{Claim, Sum};

use super::arithmetic::{Arithmetic, Quantity, Scope, Variables};
use super::{regular, small_constant};
use crate::model::Dictionary;
use crate::statement::tree::{Condition, Node, Number, Pattern, Set, Variable};

/// A constant exponent up to this needs no counter.
pub(super) const MOST_WRITTEN_OUT: usize = 12;
const MOST_PRODUCTS: usize = 32;
/// How many parts of a statement may be looked at, copies included.
const MOST_VISITS: usize = 400;

#[derive(Clone)]
struct Power {
    base: Regular,
    exponent: Sum,
    /// The exponent is 1 or more.
    is_present: bool,
}

#[derive(Clone, Default)]
struct Product {
    powers: Vec<Power>,
    conditions: Vec<Linear>,
    /// The word variables of the set at hand that it spells, each as often as it does.
    words: Vec<Variable>,
}

/// The set whose pattern is being expanded.
#[derive(Clone, Copy)]
struct Context<'a> {
    scope: Scope,
    domains: &'a [(Variable, &'a Pattern)],
    /// The words whose domains are being expanded.
    depth: usize,
}

pub(super) struct Expansion<'a> {
    letters: &'a Dictionary,
    variables: Variables,
    visits: usize,
}

impl<'a> Expansion<'a> {
    pub(super) fn new(letters: &'a Dictionary) -> Self {
        Expansion { letters, variables: Variables::default(), visits: 0 }
    }

    pub(super) fn claims(mut self, pattern: &Pattern) -> Option<Vec<Claim>> {
        let mut open = self.expand(pattern, Context { scope: 0, domains: &[], depth: 0 })?;
        let mut claims = Vec::new();
        while let Some(product) = open.pop() {
            let product = product.merged()?;
            match product.doubtful_power() {
                Some(place) => open.extend(product.split_at(place)),
                None => claims.push(self.claim(product)?),
            }
            (claims.len() + open.len() <= MOST_PRODUCTS).then_some(())?;
        }
        Some(claims)
    }

    fn arithmetic(&mut self, scope: Scope) -> Arithmetic<'_> {
        Arithmetic { variables: &mut self.variables, letters: self.letters, scope }
    }

    fn expand(&mut self, pattern: &Pattern, context: Context) -> Option<Vec<Product>> {
        self.visits += 1;
        (self.visits <= MOST_VISITS).then_some(())?;
        let as_regular = |pattern| regular(pattern, self.letters);
        let any_number = |least: i64, variables: &mut Variables| {
            Sum::number(least).plus(1, &Sum::variable(variables.fresh()))
        };
        let (base, exponent) = match pattern {
            Pattern::Sequence(items) => return self.one_after_another(items.iter(), context),
            Pattern::Set(set) => return self.set(set),
            &Pattern::Word(name) => return self.word(name, context),
            Pattern::Star(base) => (as_regular(base)?, any_number(0, &mut self.variables)?),
            Pattern::Plus(base) => (as_regular(base)?, any_number(1, &mut self.variables)?),
            Pattern::Power(base, exponent) => match as_regular(base) {
                Some(base) => (base, self.arithmetic(context.scope).sum(exponent)?),
                None => {
                    let copies = std::iter::repeat_n(
                        &**base,
                        small_constant(exponent).filter(|&it| it > 0)?,
                    );
                    return self.one_after_another(copies, context);
                }
            },
            Pattern::Choice(items) if as_regular(pattern).is_none() => {
                // It is a matter of reading whether a negative exponent also voids the other items.
                (!subtracts(Node::Pattern(pattern))).then_some(())?;
                let each = items.iter().map(|item| self.expand(item, context));
                return Some(each.collect::<Option<Vec<_>>>()?.concat());
            }
            _ => (as_regular(pattern)?, Sum::number(1)),
        };
        let conditions = vec![NotNegative(exponent.clone())];
        Some(vec![Product {
            powers: vec![Power::new(base, &exponent)?],
            conditions,
            words: Vec::new(),
        }])
    }

    fn one_after_another<'p>(
        &mut self,
        mut items: impl Iterator<Item = &'p Pattern>,
        context: Context,
    ) -> Option<Vec<Product>> {
        items.try_fold(vec![Product::default()], |starts, item| {
            let ends = self.expand(item, context)?;
            (starts.len() * ends.len() <= MOST_PRODUCTS).then_some(())?;
            Some(starts.iter().flat_map(|start| ends.iter().map(|end| start.then(end))).collect())
        })
    }

    /// Each word variable must have one domain and one place, so that it can be read off the word.
    fn set(&mut self, set: &Set) -> Option<Vec<Product>> {
        let scope = self.visits;
        let (mut domains, mut conditions) = (Vec::new(), Vec::new());
        for condition in &set.conditions {
            match condition {
                Condition::Member(Pattern::Word(name), domain) => domains.push((*name, domain)),
                other => conditions.push(self.arithmetic(scope).condition(other)?),
            }
        }
        domains.sort_by_key(|(name, _)| *name);
        let names = Vec::from_iter(domains.iter().map(|(name, _)| *name));
        let mut all_words = BTreeSet::new();
        let conditions_nodes = set.conditions.iter().map(Node::Condition);
        conditions_nodes
            .chain([Node::Pattern(&set.pattern)])
            .for_each(|it| words_in(it, &mut all_words));
        all_words.iter().eq(&names).then_some(())?;
        let products = self.expand(&set.pattern, Context { scope, domains: &domains, depth: 0 })?;
        let finish = |mut product: Product| {
            product.words.sort_unstable();
            product.conditions.extend(conditions.iter().cloned());
            (std::mem::take(&mut product.words) == names).then_some(product)
        };
        products.into_iter().map(finish).collect()
    }

    /// Its domain, in which each letter is counted.
    fn word(&mut self, name: Variable, context: Context) -> Option<Vec<Product>> {
        let (_, domain) = context.domains.iter().find(|(own, _)| *own == name)?;
        (context.depth < context.domains.len()).then_some(())?;
        let mut products = self.expand(domain, Context { depth: context.depth + 1, ..context })?;
        for product in &mut products {
            product.words.push(name);
            for power in &mut product.powers {
                each_leaf(&mut power.base, &mut |leaf| {
                    if let Letter(letter) = *leaf {
                        let tallies = [Quantity::Length, Quantity::Count(letter)].map(|quantity| {
                            Tally(self.variables.of(context.scope, name, quantity))
                        });
                        *leaf = Sequence([Letter(letter)].into_iter().chain(tallies).collect());
                    }
                });
            }
        }
        Some(products)
    }

    fn claim(&mut self, Product { powers, mut conditions, .. }: Product) -> Option<Claim> {
        let mut parts = Vec::new();
        for Power { base, exponent, is_present } in powers {
            let times = exponent.as_number().and_then(|times| usize::try_from(times).ok());
            if let Some(times @ ..=MOST_WRITTEN_OUT) = times {
                parts.extend(std::iter::repeat_n(base, times));
                continue;
            }
            let tally = self.variables.fresh();
            conditions.push(Zero(exponent.plus(-1, &Sum::variable(tally))?));
            let once = Sequence(vec![base, Tally(tally)]);
            parts.extend(is_present.then(|| once.clone()));
            parts.push(Star(once.into()));
        }
        let (mut pattern, mut tallied) = (Sequence(parts), BTreeSet::new());
        each_leaf(&mut pattern, &mut |leaf| {
            if let Tally(variable) = *leaf {
                tallied.insert(variable);
            }
        });
        // In a claim, what the pattern does not tally could have any value.
        let uncounted = self.variables.counts().filter(|variable| !tallied.contains(variable));
        conditions.extend(uncounted.map(|variable| Zero(Sum::variable(variable))));
        conditions.extend(self.variables.definitions.iter().cloned());
        Some(Claim::Matching(pattern, All(conditions)))
    }
}

impl Power {
    /// `(a a)^n` becomes `a^(2n)`, so that it can be merged with other powers of `a`.
    fn new(base: Regular, exponent: &Sum) -> Option<Self> {
        let mut letters = Vec::new();
        let (base, times) = match spell(&base, &mut letters) && !letters.is_empty() {
            true => {
                let repeats =
                    |size: &usize| letters.chunks(*size).all(|it| *it == letters[..*size]);
                let size = (1..=letters.len()).find(repeats)?;
                (Sequence(letters[..size].to_vec()), letters.len() / size)
            }
            false => (base, 1),
        };
        Some(Power {
            base,
            exponent: Sum::default().plus(times as i64, exponent)?,
            is_present: false,
        })
    }

    fn may_be_absent(&self) -> bool {
        !self.is_present && self.exponent.as_number().is_none()
    }
}

impl Product {
    fn then(&self, other: &Product) -> Product {
        Product {
            powers: [&self.powers[..], &other.powers].concat(),
            conditions: [&self.conditions[..], &other.conditions].concat(),
            words: [&self.words[..], &other.words].concat(),
        }
    }

    /// With one power for each run of equal bases.
    fn merged(mut self) -> Option<Product> {
        for power in std::mem::take(&mut self.powers) {
            match self.powers.last_mut() {
                _ if power.exponent == Sum::default() => {}
                Some(last) if last.base == power.base => {
                    last.exponent = last.exponent.plus(1, &power.exponent)?;
                    last.is_present |= power.is_present;
                }
                _ => self.powers.push(power),
            }
        }
        Some(self)
    }

    /// One without which two powers of one base could meet, as `b^m` in `a^n b^m a^n`.
    fn doubtful_power(&self) -> Option<usize> {
        (1..self.powers.len()).find(|&place| {
            let after = self.powers[place..].windows(2).take_while(|pair| pair[0].may_be_absent());
            after.into_iter().any(|pair| pair[1].base == self.powers[place - 1].base)
        })
    }

    /// The case without a power, and that with it.
    fn split_at(mut self, place: usize) -> [Product; 2] {
        let mut without = self.clone();
        let Power { exponent, .. } = without.powers.remove(place);
        without.conditions.push(Zero(exponent));
        self.powers[place].is_present = true;
        [without, self]
    }
}

/// Appends a pattern's letters, and says whether they are all that it has.
fn spell(pattern: &Regular, letters: &mut Vec<Regular>) -> bool {
    match pattern {
        Letter(_) => letters.push(pattern.clone()),
        Sequence(parts) => return parts.iter().all(|part| spell(part, letters)),
        _ => return false,
    }
    true
}

fn each_leaf(pattern: &mut Regular, visit: &mut dyn FnMut(&mut Regular)) {
    match pattern {
        Sequence(parts) | Choice(parts) => parts.iter_mut().for_each(|part| each_leaf(part, visit)),
        Star(body) => each_leaf(body, visit),
        leaf => visit(leaf),
    }
}

fn words_in(node: Node, words: &mut BTreeSet<Variable>) {
    match node {
        Node::Pattern(&Pattern::Word(name)) => drop(words.insert(name)),
        _ => node.each_child(&mut |child| words_in(child, words)),
    }
}

fn subtracts(node: Node) -> bool {
    let mut found = matches!(node, Node::Number(Number::Negated(_) | Number::Constant(..0)));
    node.each_child(&mut |child| found |= subtracts(child));
    found
}
