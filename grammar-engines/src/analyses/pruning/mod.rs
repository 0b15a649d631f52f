//! What a search through the forms of a Chomsky grammar can know beforehand. Each part has an
//! allowance of work, and says nothing where that is not enough.

mod crossings;
mod eager;
mod patterns;
mod weights;

pub(crate) use crossings::{Crossings, Scans};
pub(crate) use patterns::Patterns;
pub(crate) use weights::floors;

use super::windows::{WindowSet, live};
use crate::{Grammar, Production, RuleId, Symbol};

pub(crate) struct Pruning {
    pub(crate) windows: WindowSet,
    /// The rules that the windows leave a use for. All below is about those alone.
    pub(crate) usable: Vec<RuleId>,
    pub(crate) lefts: Patterns,
    /// The left sides of the rules that may be applied at once.
    pub(crate) eager: Patterns,
    pub(crate) longest_left: usize,
    /// Whether some left side has no nonterminal.
    pub(crate) rewrites_words: bool,
    pub(crate) rightward: Crossings,
    /// For reversed forms.
    pub(crate) leftward: Crossings,
    /// By rule.
    pub(crate) effects: Vec<Effect>,
    /// For each terminal of a small alphabet, the symbols that each end as at least one of it.
    pub(crate) forerunners: Vec<(Symbol, Vec<Symbol>)>,
    floors: Vec<i64>,
    ceilings: Vec<i64>,
}

/// The least and the greatest length that a form's words can have.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lengths {
    pub(crate) floor: i64,
    pub(crate) ceiling: i64,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Effect {
    pub(crate) gain: Lengths,
    /// It turns one nonterminal into symbols that no rule reads, so it can wait until the end.
    pub(crate) is_final: bool,
    pub(crate) is_eager: bool,
}

impl std::ops::Add for Lengths {
    type Output = Lengths;

    #[inline]
    fn add(self, gain: Lengths) -> Lengths {
        Lengths { floor: self.floor + gain.floor, ceiling: self.ceiling + gain.ceiling }
    }
}

impl Pruning {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let (symbols, windows) = (grammar.roles.len(), live::of(grammar));
        let part = |rule: RuleId| &grammar.rule(rule).parts[0];
        let is_usable = |&rule: &RuleId| {
            let Production { left, right } = part(rule);
            left != right && windows.allow(left) && windows.allow(right)
        };
        let usable: Vec<_> = grammar.numbered_rules().map(|(id, _)| id).filter(is_usable).collect();
        let productions: Vec<&Production> = usable.iter().map(|&rule| part(rule)).collect();
        let sides = || usable.iter().map(|&rule| (rule, &part(rule).left[..]));
        let lefts = Patterns::new(symbols + 1, sides());
        let is_eager = eager::eager_rules(grammar, &usable, &lefts, &windows);

        let floors = floors(grammar, &productions);
        let ceilings = weights::ceilings(grammar, &productions, &floors);
        let mut is_read = vec![false; symbols];
        sides().flat_map(|(_, left)| left).for_each(|symbol| is_read[symbol.index()] = true);
        let effect = |(Production { left, right }, &is_eager): (&Production, &bool)| {
            let gain = |weights| weights::total(weights, right) - weights::total(weights, left);
            Effect {
                gain: Lengths { floor: gain(&floors), ceiling: gain(&ceilings) },
                is_eager,
                is_final: matches!(**left, [only] if grammar.is_nonterminal(only))
                    && !right.is_empty()
                    && !right.iter().any(|symbol| is_read[symbol.index()]),
            }
        };
        let reversed = |side: &[Symbol]| side.iter().rev().copied().collect();
        let mirrored = productions
            .iter()
            .map(|part| Production { left: reversed(&part.left), right: reversed(&part.right) });
        Pruning {
            eager: Patterns::new(symbols + 1, sides().filter(|(rule, _)| is_eager[rule.index()])),
            longest_left: sides().map(|(_, left)| left.len()).max().unwrap_or(1),
            rewrites_words: sides().any(|(_, left)| left.iter().all(|&s| grammar.is_terminal(s))),
            rightward: Crossings::new(symbols, productions.iter().copied().cloned().collect()),
            leftward: Crossings::new(symbols, mirrored.collect()),
            effects: grammar.productions().zip(&is_eager).map(effect).collect(),
            forerunners: weights::forerunners(grammar, &productions),
            windows,
            usable,
            lefts,
            floors,
            ceilings,
        }
    }

    pub(crate) fn lengths(&self, form: &[Symbol]) -> Lengths {
        let of = |symbol: &Symbol| Lengths {
            floor: self.floors[symbol.index()],
            ceiling: self.ceilings[symbol.index()],
        };
        form.iter().map(of).fold(Lengths::default(), std::ops::Add::add)
    }

    /// Whether a form can hold any number of this symbol, and still lead to a short word.
    #[inline]
    pub(crate) fn is_weightless(&self, symbol: Symbol) -> bool {
        self.floors.get(symbol.index()) == Some(&0)
    }
}
