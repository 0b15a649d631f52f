//! The part that each symbol and rule plays in passing signals. It is read from the rules alone.

use smallvec::SmallVec;

use crate::kinds::Kind;
use crate::{Grammar, RuleId, Symbol};

pub(super) struct Cast {
    /// The even one, which the start symbol opens, and the odd one.
    pub(super) layers: [Layer; 2],
    /// The rules that rewrite a cell or a receiver.
    pub(super) acts: Vec<Act>,
    parts: Vec<Part>,
}

/// The rules that put one more sender and receiver around the cells, or else write the first cell.
pub(super) struct Layer {
    /// `Setup -> Sender Rest` and `Rest -> Inner Receiver`.
    pub(super) wrapping: [RuleId; 2],
    pub(super) beginning: RuleId,
    pub(super) first_cell: Symbol,
    pub(super) sender: Symbol,
    pub(super) erasing_sender: RuleId,
    pub(super) receiver: Symbol,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Terminal,
    /// It is on no left side but that of this rule, which erases it. It may as well vanish at once.
    Blank(RuleId),
    Frame,
    /// Each with whether it is odd.
    Sender(bool),
    Cell(bool),
    Receiver(bool),
    /// No form has it.
    Unused,
}

pub(super) struct Act {
    pub(super) rule: RuleId,
    pub(super) sort: Sort,
    /// The left neighbour that it reads.
    pub(super) context: Option<Symbol>,
    pub(super) old: Symbol,
    /// Without the context, and without blanks.
    pub(super) new: Side,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    /// A cell becomes a terminal, or cells of its own parity.
    Local,
    /// A cell vanishes, or becomes one of its neighbour's parity.
    HandOver,
    /// A receiver vanishes.
    Receipt,
}

type Side = SmallVec<[Symbol; 2]>;

impl Act {
    /// The symbol that it writes, if that is just one.
    pub(super) fn only(&self) -> Option<Symbol> {
        self.new.first().copied().filter(|_| self.new.len() == 1)
    }
}

impl Cast {
    pub(super) fn of(grammar: &Grammar) -> Option<Cast> {
        let Kind::Sequential(_) = grammar.kind() else { return None };
        let start = grammar.start_form()[0];
        let reads_only_its_left = |left: &[Symbol], right: &[Symbol]| {
            left.iter().all(|&symbol| grammar.is_nonterminal(symbol))
                && (left.len() == 1 || left.len() == 2 && right.first() == left.first())
        };
        if !grammar.productions().all(|part| reads_only_its_left(&part.left, &part.right)) {
            return None;
        }
        let mut casting = Casting::new(grammar);
        let (even, inner) = casting.layer(start, false)?;
        let (odd, innermost) = casting.layer(inner, true)?;
        let layers = (innermost == start).then_some([even, odd])?;
        let acts = casting.acts(&layers)?;
        Some(Cast { layers, acts, parts: casting.parts })
    }

    pub(super) fn acts_of(&self, sort: Sort) -> impl Iterator<Item = &Act> {
        self.acts.iter().filter(move |act| act.sort == sort)
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = Symbol> {
        let parts = (0..).map(Symbol).zip(&self.parts);
        parts.filter_map(|(symbol, part)| matches!(part, Part::Cell(_)).then_some(symbol))
    }

    /// The rule that erases a blank.
    pub(super) fn erasing_blank(&self, symbol: Symbol) -> Option<RuleId> {
        if let Part::Blank(rule) = self.parts[symbol.index()] { Some(rule) } else { None }
    }
}

struct Casting<'a> {
    grammar: &'a Grammar,
    /// For each symbol, the rules that have it on their left side.
    readers: Vec<Vec<RuleId>>,
    parts: Vec<Part>,
    /// The senders and cells whose rules are yet to be looked at.
    open: Vec<Symbol>,
}

impl<'a> Casting<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let mut readers = vec![Vec::new(); grammar.roles.len()];
        for (id, rule) in grammar.numbered_rules() {
            rule.left().iter().for_each(|symbol| readers[symbol.index()].push(id));
        }
        let part = |symbol: Symbol| match readers[symbol.index()][..] {
            _ if grammar.is_terminal(symbol) => Part::Terminal,
            [only] if grammar.rule(only).right().is_empty() => Part::Blank(only),
            _ => Part::Unused,
        };
        let parts = grammar.symbols().map(part).collect();
        Casting { grammar, readers, parts, open: Vec::new() }
    }

    /// `None` if the symbol has another part.
    fn assign(&mut self, symbol: Symbol, part: Part) -> Option<()> {
        let old = std::mem::replace(&mut self.parts[symbol.index()], part);
        if old == Part::Unused && matches!(part, Part::Sender(_) | Part::Cell(_)) {
            self.open.push(symbol);
        }
        (old == Part::Unused || old == part).then_some(())
    }

    fn without_blanks(&self, side: &[Symbol]) -> Side {
        let counts = |symbol: &Symbol| !matches!(self.parts[symbol.index()], Part::Blank(_));
        side.iter().copied().filter(counts).collect()
    }

    /// With the symbol that opens the next layer.
    fn layer(&mut self, setup: Symbol, is_odd: bool) -> Option<(Layer, Symbol)> {
        let grammar = self.grammar;
        let free = |id: RuleId| Some(grammar.rule(id)).filter(|rule| rule.left().len() == 1);
        let [mut opening, mut beginning] = self.readers[setup.index()][..] else { return None };
        if self.without_blanks(free(opening)?.right()).len() == 1 {
            (opening, beginning) = (beginning, opening);
        }
        let [first_cell] = self.without_blanks(free(beginning)?.right())[..] else { return None };
        let &[sender, rest] = free(opening)?.right() else { return None };
        let [closing] = self.readers[rest.index()][..] else { return None };
        let &[inner, receiver] = free(closing)?.right() else { return None };
        let erases = |&id: &RuleId| grammar.rule(id).right().is_empty();
        let erasing_sender = self.readers[sender.index()].iter().copied().find(erases)?;
        self.assign(setup, Part::Frame)?;
        self.assign(rest, Part::Frame)?;
        self.assign(sender, Part::Sender(is_odd))?;
        self.assign(receiver, Part::Receiver(is_odd))?;
        self.assign(first_cell, Part::Cell(is_odd))?;
        let wrapping = [opening, closing];
        Some((Layer { wrapping, beginning, first_cell, sender, erasing_sender, receiver }, inner))
    }

    fn acts(&mut self, layers: &[Layer; 2]) -> Option<Vec<Act>> {
        let grammar = self.grammar;
        // What a rule writes has the parity of the first symbol that it reads.
        while let Some(first) = self.open.pop() {
            let (Part::Sender(is_odd) | Part::Cell(is_odd)) = self.parts[first.index()] else {
                return None;
            };
            for id in std::mem::take(&mut self.readers[first.index()]) {
                let (left, right) = (grammar.rule(id).left(), grammar.rule(id).right());
                for symbol in self.without_blanks(&right[left.len() - 1..]) {
                    if left[0] == first && !grammar.is_terminal(symbol) {
                        self.assign(symbol, Part::Cell(is_odd))?;
                    }
                }
            }
        }
        let mut acts = Vec::new();
        for (id, rule) in grammar.numbered_rules() {
            let parts = Vec::from_iter(rule.left().iter().map(|it| self.parts[it.index()]));
            if parts.contains(&Part::Unused)
                || matches!(parts[..], [Part::Frame | Part::Blank(_)])
                || layers.iter().any(|layer| layer.erasing_sender == id)
            {
                continue;
            }
            let (&old, context) = rule.left().split_last()?;
            let new = self.without_blanks(&rule.right()[context.len()..]);
            let has_terminal = new.iter().any(|&symbol| grammar.is_terminal(symbol));
            let sort = match (&parts[..], new.len()) {
                ([Part::Cell(_)], 1) => Sort::Local,
                _ if has_terminal => return None,
                ([Part::Cell(_)], 2..) => Sort::Local,
                ([Part::Cell(own), Part::Cell(next)], 1..) if own == next => Sort::Local,
                ([Part::Sender(own) | Part::Cell(own), Part::Cell(next)], 0 | 1) if own != next => {
                    Sort::HandOver
                }
                ([Part::Sender(own) | Part::Cell(own), Part::Receiver(next)], 0) if own == next => {
                    Sort::Receipt
                }
                _ => return None,
            };
            acts.push(Act { rule: id, sort, context: context.first().copied(), old, new });
        }
        Some(acts)
    }
}
