//! A statement as it was read. Its letters are terminals of the file's grammar.

use grammar_engines::Symbol;

/// An index into the statement's names. Each [`Set`] gives a name a value of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Variable(pub(crate) usize);

/// A set of words, once its variables have values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Pattern {
    Letter(Symbol),
    Word(Variable),
    /// With no item it is `ε`.
    Sequence(Vec<Pattern>),
    /// With no item it is `∅`.
    Choice(Vec<Pattern>),
    Star(Box<Pattern>),
    Plus(Box<Pattern>),
    /// It has no word if the exponent is negative.
    Power(Box<Pattern>, Number),
    Reversed(Box<Pattern>),
    Both(Box<Pattern>, Box<Pattern>),
    Without(Box<Pattern>, Box<Pattern>),
    Set(Box<Set>),
}

/// The words of the pattern, for all values of the variables that meet the condition. Numbers
/// range from 0. A set shares no variable with the sets around it or inside it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Set {
    pub(crate) pattern: Pattern,
    /// All of them must hold.
    pub(crate) conditions: Vec<Condition>,
}

/// An integer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Number {
    Constant(i64),
    Variable(Variable),
    /// Of a pattern that [is one word](Pattern::is_one_word).
    Length(Box<Pattern>),
    /// How often some letters stand side by side in such a word.
    Count(Vec<Symbol>, Box<Pattern>),
    Sum(Vec<Number>),
    Negated(Box<Number>),
    Product(Vec<Number>),
    Absolute(Box<Number>),
    Factorial(Box<Number>),
    Binary(Operation, Box<Number>, Box<Number>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Power,
    /// The remainder, which is never negative.
    Mod,
    Min,
    Max,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Not(Box<Condition>),
    Compare(Number, Relation, Number),
    Is(Number, Property),
    /// The first is one word, and the second has it. `u = v` is this too.
    Member(Pattern, Pattern),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Property {
    Prime,
    Square,
    /// The base is at least 2.
    PowerOf(i64),
}

/// Any part of a statement.
#[derive(Clone, Copy)]
pub(crate) enum Node<'a> {
    Pattern(&'a Pattern),
    Number(&'a Number),
    Condition(&'a Condition),
}

impl<'a> Node<'a> {
    /// Visits the parts one level down. A [`Set`] is closed, and shows none.
    pub(crate) fn each_child(self, visit: &mut dyn FnMut(Node<'a>)) {
        use {Condition as C, Number as N, Pattern as P};
        match self {
            Node::Pattern(P::Letter(_) | P::Word(_) | P::Set(_))
            | Node::Number(N::Constant(_) | N::Variable(_)) => {}
            Node::Pattern(P::Sequence(items) | P::Choice(items)) => {
                items.iter().map(Node::Pattern).for_each(visit);
            }
            Node::Pattern(P::Star(inner) | P::Plus(inner) | P::Reversed(inner))
            | Node::Number(N::Length(inner) | N::Count(_, inner)) => visit(Node::Pattern(inner)),
            Node::Pattern(P::Power(base, exponent)) => {
                [Node::Pattern(base), Node::Number(exponent)].into_iter().for_each(visit);
            }
            Node::Pattern(P::Both(first, second) | P::Without(first, second)) => {
                [first, second].into_iter().for_each(|side| visit(Node::Pattern(side)));
            }
            Node::Number(N::Sum(items) | N::Product(items)) => {
                items.iter().map(Node::Number).for_each(visit);
            }
            Node::Number(N::Negated(inner) | N::Absolute(inner) | N::Factorial(inner)) => {
                visit(Node::Number(inner))
            }
            Node::Number(N::Binary(_, first, second)) => {
                [first, second].into_iter().for_each(|side| visit(Node::Number(side)));
            }
            Node::Condition(C::All(items) | C::Any(items)) => {
                items.iter().map(Node::Condition).for_each(visit);
            }
            Node::Condition(C::Not(inner)) => visit(Node::Condition(inner)),
            Node::Condition(C::Compare(first, _, second)) => {
                [first, second].into_iter().map(Node::Number).for_each(visit);
            }
            Node::Condition(C::Is(number, _)) => visit(Node::Number(number)),
            Node::Condition(C::Member(word, set)) => {
                [word, set].into_iter().map(Node::Pattern).for_each(visit);
            }
        }
    }

    pub(crate) fn each_variable(self, visit: &mut dyn FnMut(Variable)) {
        match self {
            Node::Pattern(&Pattern::Word(variable)) | Node::Number(&Number::Variable(variable)) => {
                visit(variable);
            }
            _ => self.each_child(&mut |child| child.each_variable(visit)),
        }
    }

    /// Each once, in the order of the text.
    pub(crate) fn variables(self) -> Vec<Variable> {
        let mut found = Vec::new();
        self.each_variable(&mut |variable| {
            if !found.contains(&variable) {
                found.push(variable);
            }
        });
        found
    }
}

impl Pattern {
    pub(crate) const EMPTY_WORD: Pattern = Pattern::Sequence(Vec::new());

    pub(crate) fn sequence(items: Vec<Pattern>) -> Pattern {
        only(items).unwrap_or_else(Pattern::Sequence)
    }

    pub(crate) fn choice(items: Vec<Pattern>) -> Pattern {
        only(items).unwrap_or_else(Pattern::Choice)
    }

    /// Whether it is made of letters and word variables alone, as `w a w^R` is.
    pub(crate) fn is_one_word(&self) -> bool {
        match self {
            Pattern::Letter(_) | Pattern::Word(_) => true,
            Pattern::Sequence(items) => items.iter().all(Pattern::is_one_word),
            Pattern::Reversed(inner) => inner.is_one_word(),
            _ => false,
        }
    }

    /// The patterns one level down, apart from those of a [`Set`].
    pub(crate) fn children_mut(&mut self) -> Vec<&mut Pattern> {
        match self {
            Pattern::Letter(_) | Pattern::Word(_) | Pattern::Set(_) => Vec::new(),
            Pattern::Sequence(items) | Pattern::Choice(items) => items.iter_mut().collect(),
            Pattern::Star(inner)
            | Pattern::Plus(inner)
            | Pattern::Reversed(inner)
            | Pattern::Power(inner, _) => vec![inner],
            Pattern::Both(first, second) | Pattern::Without(first, second) => vec![first, second],
        }
    }

    /// The items of a sequence, or else the pattern itself.
    pub(crate) fn items(&self) -> &[Pattern] {
        match self {
            Pattern::Sequence(items) => items,
            other => std::slice::from_ref(other),
        }
    }
}

impl Set {
    /// Each once, those of the pattern first.
    pub(crate) fn variables(&self) -> Vec<Variable> {
        let mut found = Node::Pattern(&self.pattern).variables();
        for variable in self.conditions.iter().flat_map(|it| Node::Condition(it).variables()) {
            if !found.contains(&variable) {
                found.push(variable);
            }
        }
        found
    }

    /// Its own pattern, and those of its conditions.
    pub(crate) fn patterns_mut(&mut self) -> Vec<&mut Pattern> {
        fn within(condition: &mut Condition) -> Vec<&mut Pattern> {
            match condition {
                Condition::All(items) | Condition::Any(items) => {
                    items.iter_mut().flat_map(within).collect()
                }
                Condition::Not(inner) => within(inner),
                Condition::Member(_, set) => vec![set],
                Condition::Compare(..) | Condition::Is(..) => Vec::new(),
            }
        }
        [&mut self.pattern].into_iter().chain(self.conditions.iter_mut().flat_map(within)).collect()
    }
}

impl Number {
    pub(crate) fn binary(operation: Operation, first: Number, second: Number) -> Number {
        Number::Binary(operation, Box::new(first), Box::new(second))
    }

    pub(crate) fn minus(self, other: Number) -> Number {
        Number::Sum(vec![self, Number::Negated(Box::new(other))])
    }
}

impl Condition {
    pub(crate) fn all(items: Vec<Condition>) -> Condition {
        only(items).unwrap_or_else(Condition::All)
    }

    pub(crate) fn any(items: Vec<Condition>) -> Condition {
        only(items).unwrap_or_else(Condition::Any)
    }

    pub(crate) fn negated_if(self, is_negated: bool) -> Condition {
        if is_negated { Condition::Not(Box::new(self)) } else { self }
    }

    /// The conditions that must all hold, none of which is a conjunction.
    pub(crate) fn into_conjuncts(self) -> Vec<Condition> {
        match self {
            Condition::All(items) => items.into_iter().flat_map(Self::into_conjuncts).collect(),
            other => vec![other],
        }
    }
}

/// The one item of a list, or the list back.
pub(crate) fn only<T>(items: Vec<T>) -> Result<T, Vec<T>> {
    <[T; 1]>::try_from(items).map(|[item]| item)
}
