//! The normal forms, and how a rule can break one.

use rustc_hash::FxHashSet;

use crate::kinds::Kind;
use crate::{Class, Grammar, Production, Rule, Symbol, Unmatched};

/// A restriction on the shape of rules. Those for Chomsky grammars also allow `S -> ε`, if the
/// start symbol is on no right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NormalForm {
    /// `A -> B C` and `A -> a`.
    Chomsky,
    /// As `Chomsky`, with the start symbol on no right side.
    ChomskyStrict,
    /// A right side is nonterminals alone, one terminal, or empty.
    WeakChomsky,
    /// A right side is a terminal, and then any nonterminals.
    Greibach,
    /// `A B -> C D`, `A -> B C` and `A -> a`; in an unrestricted grammar also `A -> ε`.
    Kuroda,
    /// As `Kuroda`, and `A -> B`.
    KurodaUnit,
    /// As `Kuroda`, with `A B -> A C` for `A B -> C D`.
    Penttonen,
    /// As `Penttonen`, and `A -> B`.
    PenttonenUnit,
    /// Scattered rules of two parts, or of one for the start symbol. Each writes one or two
    /// symbols, and never the start symbol.
    TwoLimited,
    /// `A -> B C`, `A -> B`, `A -> a` and `a -> A` in one table, with one nonterminal as axiom.
    Ep0l,
    /// As `Ep0l`, and `A -> ε`.
    E0l,
    /// As `Ep0l`, with any contexts.
    Epil,
    /// As `E0l`, with any contexts.
    Eil,
}

/// How a rule breaks a normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breach {
    /// The left side has too many symbols.
    LongLeft,
    /// The left side holds this terminal.
    TerminalOnLeft(Symbol),
    /// The right side has more symbols than the form allows.
    LongRight,
    /// Two symbols are rewritten to one.
    ShortRight,
    /// The right side is empty.
    Empty,
    /// `S -> ε`, though the start symbol is on a right side.
    EmptyRecurringStart,
    /// The right side is one nonterminal.
    Unit,
    /// This terminal stands where only nonterminals may.
    MisplacedTerminal(Symbol),
    /// The right side starts with a nonterminal.
    NoLeadingTerminal,
    /// The right side holds the start symbol.
    StartOnRight(Symbol),
    /// `A B -> C D` with `C` other than `A`.
    ChangesContext,
    /// A scattered rule has more than two parts.
    TooManyParts,
    /// A one-part scattered rule for a symbol other than the start symbol.
    LonePart,
    /// A terminal of an L-system becomes anything but one nonterminal.
    TerminalRewritten,
    /// An L-system's rule has a context.
    HasContext,
}

/// How an L-system breaks a normal form outside its rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SystemBreach {
    /// The axiom is not one nonterminal.
    Axiom,
    /// There is more than one table.
    Tables,
    /// These terminals have no rule, so each is copied as if by `a -> a`.
    ImpliedRules(Vec<Symbol>),
}

impl NormalForm {
    /// Every normal form.
    pub const ALL: [NormalForm; 13] = {
        use NormalForm::*;
        [
            Chomsky,
            ChomskyStrict,
            WeakChomsky,
            Greibach,
            Kuroda,
            KurodaUnit,
            Penttonen,
            PenttonenUnit,
            TwoLimited,
            Ep0l,
            E0l,
            Epil,
            Eil,
        ]
    };

    /// The name that `%form` takes, such as `2-limited`.
    pub fn name(self) -> &'static str {
        match self {
            NormalForm::Chomsky => "chomsky",
            NormalForm::ChomskyStrict => "chomsky-strict",
            NormalForm::WeakChomsky => "weak-chomsky",
            NormalForm::Greibach => "greibach",
            NormalForm::Kuroda => "kuroda",
            NormalForm::KurodaUnit => "kuroda-unit",
            NormalForm::Penttonen => "penttonen",
            NormalForm::PenttonenUnit => "penttonen-unit",
            NormalForm::TwoLimited => "2-limited",
            NormalForm::Ep0l => "ep0l",
            NormalForm::E0l => "e0l",
            NormalForm::Epil => "epil",
            NormalForm::Eil => "eil",
        }
    }

    /// The normal form of that name, in any letter case.
    pub fn named(name: &str) -> Option<NormalForm> {
        Self::ALL.into_iter().find(|form| form.name().eq_ignore_ascii_case(name))
    }

    /// The kind of grammar that it was defined for.
    pub fn family(self) -> Family {
        use NormalForm::*;
        match self {
            Chomsky | ChomskyStrict | WeakChomsky | Greibach => Family::ContextFree,
            Kuroda | KurodaUnit | Penttonen | PenttonenUnit => Family::ContextSensitive,
            TwoLimited => Family::Scattered,
            Ep0l | E0l | Epil | Eil => Family::Parallel,
        }
    }
}

/// The kind of grammar that a normal form was defined for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Context-free grammars.
    ContextFree,
    /// Context-sensitive and unrestricted grammars.
    ContextSensitive,
    /// Scattered grammars.
    Scattered,
    /// Extended L-systems.
    Parallel,
}

/// Checks the rules of one grammar, which need not be valid, against any normal form.
pub struct FormCheck<'a> {
    grammar: &'a Grammar,
    /// The symbols on the right sides of rules, where a call does not count.
    on_right: FxHashSet<Symbol>,
    /// Whether Kuroda and Penttonen form allow `A -> ε`.
    may_erase: bool,
}

impl<'a> FormCheck<'a> {
    /// Prepares the checks, in one pass over the rules.
    pub fn new(grammar: &'a Grammar) -> Self {
        let uncalled = grammar.rules.iter().flat_map(|rule| {
            let symbols = rule.parts.iter().flat_map(|part| part.right.iter().enumerate());
            symbols.filter(|(at, _)| rule.calls.iter().all(|call| call.position != *at))
        });
        FormCheck {
            grammar,
            on_right: uncalled.map(|(_, &symbol)| symbol).collect(),
            may_erase: matches!(grammar.kind(), Kind::Sequential(Class::Unrestricted)),
        }
    }

    /// Holds an unrestricted grammar to the forms as they are for context-sensitive ones.
    #[doc(hidden)]
    pub fn without_erasing(self) -> Self {
        FormCheck { may_erase: false, ..self }
    }

    /// Each part of `rule` that breaks `form`; `None` stands for the rule as a whole.
    pub fn rule(&self, form: NormalForm, rule: &Rule) -> Vec<(Option<usize>, Breach)> {
        let start = self.grammar.start_of(rule.group);
        let whole = match form {
            NormalForm::TwoLimited if rule.parts.len() > 2 => Some(Breach::TooManyParts),
            NormalForm::TwoLimited if rule.parts.len() == 1 && rule.left() != start.as_slice() => {
                Some(Breach::LonePart)
            }
            NormalForm::Ep0l | NormalForm::E0l if rule.has_context() => Some(Breach::HasContext),
            _ => None,
        };
        if let Some(breach) = whole {
            return vec![(None, breach)];
        }
        let parts = rule.parts.iter().enumerate();
        parts
            .filter_map(|(index, part)| Some((Some(index), self.part(form, part, start)?)))
            .collect()
    }

    fn terminal_in(&self, symbols: &[Symbol]) -> Option<Symbol> {
        symbols.iter().copied().find(|&symbol| self.grammar.is_terminal(symbol))
    }

    fn part(&self, form: NormalForm, part: &Production, start: Option<Symbol>) -> Option<Breach> {
        let start_on_right =
            start.filter(|start| part.right.contains(start)).map(Breach::StartOnRight);
        let family = form.family();
        match family {
            Family::Scattered => match part.right.len() {
                0 => Some(Breach::Empty),
                1 | 2 => start_on_right,
                _ => Some(Breach::LongRight),
            },
            Family::Parallel => self.parallel_part(form, part),
            _ if part.left.len() > 1 + usize::from(family == Family::ContextSensitive) => {
                Some(Breach::LongLeft)
            }
            _ => (self.terminal_in(&part.left).map(Breach::TerminalOnLeft))
                .or_else(|| self.sequential_right(form, part, start))
                .or(start_on_right.filter(|_| form == NormalForm::ChomskyStrict)),
        }
    }

    fn sequential_right(
        &self,
        form: NormalForm,
        part: &Production,
        start: Option<Symbol>,
    ) -> Option<Breach> {
        use NormalForm::*;
        let Production { left, right } = part;
        let misplaced = |symbols| self.terminal_in(symbols).map(Breach::MisplacedTerminal);
        let erasing_allowed = form.family() == Family::ContextSensitive && self.may_erase;
        match (form, left.len(), right.len()) {
            (_, 2, 0 | 1) => Some(Breach::ShortRight),
            (WeakChomsky, _, 0 | 1) => None,
            (WeakChomsky, ..) => misplaced(right),
            (_, _, 0) if erasing_allowed => None,
            (_, _, 0) if left != start.as_slice() => Some(Breach::Empty),
            (_, _, 0) => self.on_right.contains(&left[0]).then_some(Breach::EmptyRecurringStart),
            (Greibach, ..) if !self.grammar.is_terminal(right[0]) => {
                Some(Breach::NoLeadingTerminal)
            }
            (Greibach, ..) => misplaced(&right[1..]),
            (KurodaUnit | PenttonenUnit, _, 1) => None,
            (_, _, 1) => (!self.grammar.is_terminal(right[0])).then_some(Breach::Unit),
            (Penttonen | PenttonenUnit, 2, 2) => {
                misplaced(right).or((left[0] != right[0]).then_some(Breach::ChangesContext))
            }
            (_, _, 2) => misplaced(right),
            _ => Some(Breach::LongRight),
        }
    }

    fn parallel_part(&self, form: NormalForm, part: &Production) -> Option<Breach> {
        if self.terminal_in(&part.left).is_some() {
            let fits = matches!(*part.right, [only] if !self.grammar.is_terminal(only));
            return (!fits).then_some(Breach::TerminalRewritten);
        }
        match part.right.len() {
            0 => matches!(form, NormalForm::Ep0l | NormalForm::Epil).then_some(Breach::Empty),
            1 => None,
            2 => self.terminal_in(&part.right).map(Breach::MisplacedTerminal),
            _ => Some(Breach::LongRight),
        }
    }

    /// What breaks `form` apart from the rules.
    pub fn system(&self, form: NormalForm) -> Vec<SystemBreach> {
        let grammar = self.grammar;
        let (Kind::Parallel(system), Family::Parallel) = (grammar.kind(), form.family()) else {
            return Vec::new();
        };
        let mut breaches = Vec::new();
        if !matches!(*system.axiom, [only] if grammar.is_nonterminal(only)) {
            breaches.push(SystemBreach::Axiom);
        }
        if system.tables > 1 {
            breaches.push(SystemBreach::Tables);
        }
        let rewritten: FxHashSet<Symbol> =
            grammar.productions().flat_map(|part| &part.left).copied().collect();
        let copied: Vec<Symbol> = (grammar.symbols())
            .filter(|s| {
                grammar.is_terminal(*s) && self.on_right.contains(s) && !rewritten.contains(s)
            })
            .collect();
        if system.unmatched == Unmatched::Keep && !copied.is_empty() {
            breaches.push(SystemBreach::ImpliedRules(copied));
        }
        breaches
    }
}
