//! Gives each variable its set, and refuses the names that are more likely slips than variables.

use grammar_syntax::Span;

use super::parse::{Fault, Parsed, Piece, Reading};
use super::tree::{Condition, Node, Number, Pattern, Relation, Set, Variable};
use crate::model::Model;

pub(super) struct Scopes<'a> {
    pub(super) reading: &'a Reading,
    pub(super) model: &'a Model,
}

impl Scopes<'_> {
    /// `outer` are the variables of the sets around the pattern.
    pub(super) fn resolve(&self, pattern: &mut Pattern, outer: &[Variable]) -> Parsed<()> {
        let Pattern::Set(set) = pattern else {
            let mut children = pattern.children_mut().into_iter();
            return children.try_for_each(|child| self.resolve(child, outer));
        };
        let own = set.variables();
        // In `{ w c^n | w ∈ {a^n, b^n} }` the inner braces only list.
        if set.conditions.is_empty() && own.iter().any(|variable| outer.contains(variable)) {
            *pattern = std::mem::replace(&mut set.pattern, Pattern::EMPTY_WORD);
            return self.resolve(pattern, outer);
        }
        let written = Node::Pattern(&set.pattern).variables();
        if let Some(&shared) = own.iter().find(|it| outer.contains(it) && !written.contains(it)) {
            let title = "belongs to the set around this one, whose conditions cannot use it";
            return Err(self.fault(shared, title).help("Move the condition to the outer set."));
        }
        let visible = [outer, &own].concat();
        set.patterns_mut().into_iter().try_for_each(|inner| self.resolve(inner, &visible))?;
        self.check_differences(Node::Pattern(&set.pattern))?;
        self.check_words(set)?;
        self.check_numbers(set)
    }

    fn name(&self, variable: Variable) -> &str {
        &self.reading.names[variable.0].text
    }

    fn fault(&self, variable: Variable, predicate: &str) -> Fault {
        let mut places = self.reading.pieces.iter();
        let first = places.find(|(_, piece)| *piece == Piece::Variable(variable));
        let span = first.map_or(Span::default(), |&(span, _)| span);
        Fault::new(span, format!("`{}` {predicate}", self.name(variable)))
    }

    fn check_differences(&self, node: Node) -> Parsed<()> {
        if let Node::Pattern(Pattern::Without(_, taken)) = node
            && let Some(&variable) = Node::Pattern(taken).variables().first()
        {
            return Err(self
                .fault(variable, "stands both in the set that is taken away, and outside it")
                .help("Give that set braces and conditions of its own, as in `a* \\ { a^n | n is prime }`."));
        }
        let mut result = Ok(());
        node.each_child(&mut |child| {
            result = result.clone().and_then(|()| self.check_differences(child))
        });
        result
    }

    fn check_words(&self, set: &Set) -> Parsed<()> {
        let mut open = set.variables();
        open.retain(|variable| self.reading.names[variable.0].is_word);
        while let Some(index) = open.iter().position(|&variable| {
            set.conditions.iter().any(|condition| gives_domain(condition, variable, &open))
        }) {
            open.remove(index);
        }
        // `w = x y` waits for `x`, so the last is the cause.
        let waits = |variable: &&Variable| {
            set.conditions.iter().any(|it| gives_domain(it, **variable, &[**variable]))
        };
        match open.iter().find(|variable| !waits(variable)).or(open.first()) {
            Some(&variable) => Err(self.without_domain(variable)),
            None => Ok(()),
        }
    }

    fn without_domain(&self, variable: Variable) -> Fault {
        let (name, grammar) = (self.name(variable), &self.model.grammar);
        let is_namesake = |&symbol: &_| self.model.names.name(symbol) == name;
        if let Some(symbol) = grammar.symbols().find(is_namesake) {
            let why = match name.starts_with(char::is_uppercase)
                || !grammar.productions().any(|part| part.left == [symbol])
            {
                true => "A statement speaks of the finished words, which have terminals only."
                    .to_owned(),
                false => format!(
                    "It is one because it is the whole left side of a rule. `%terminals {name}` makes it a terminal."
                ),
            };
            return self
                .fault(variable, "is a nonterminal of the grammar, not a terminal")
                .help(why);
        }
        let terminals = grammar.symbols().filter(|&symbol| grammar.is_terminal(symbol));
        let letters: Vec<_> =
            terminals.take(3).map(|symbol| self.model.names.spell(symbol)).collect();
        let letters = if letters.is_empty() { "a,b".to_owned() } else { letters.join(",") };
        let fault = self
            .fault(variable, "is no terminal of the grammar, and no word variable with a domain")
            .help(format!(
                "If it is a letter, the grammar is wrong or unfinished, since no rule has it; declare it to get a missing word. If it stands for a word, say which, as in `{name} ∈ {{{letters}}}*`."
            ));
        Fault { undeclared: Some(name.to_owned()), ..fault }
    }

    /// A number that the pattern lacks must be tied to another, as `k` is by `n = 2k`.
    fn check_numbers(&self, set: &Set) -> Parsed<()> {
        let written = Node::Pattern(&set.pattern).variables();
        let is_twin = |own: &&Variable| {
            let uses =
                self.reading.pieces.iter().filter(|it| it.1 == Piece::Variable(**own)).count();
            let name = self.name(**own);
            uses == 1
                && name.starts_with(char::is_uppercase)
                && written.iter().any(|&it| self.name(it) == name.to_lowercase())
        };
        if let Some(&variable) = written.iter().find(is_twin) {
            let help = format!(
                "Is it a slip for `{}`? If not, give it another letter.",
                self.name(variable).to_lowercase()
            );
            return Err(self
                .fault(variable, "stands only once, and so would be any number")
                .help(help));
        }
        let mut atoms = Vec::new();
        set.conditions.iter().for_each(|condition| collect_atoms(condition, true, &mut atoms));
        let is_loose = |variable: &Variable| {
            let with =
                |atom: &&(&Condition, bool)| Node::Condition(atom.0).variables().contains(variable);
            let own: Vec<_> = atoms.iter().filter(with).collect();
            let ties = own.iter().filter(|(atom, _)| Node::Condition(atom).variables().len() > 1);
            match ties.collect::<Vec<_>>()[..] {
                [] => true,
                [(Condition::Compare(Number::Variable(_), _, Number::Variable(_)), _)]
                    if own.len() == 1 =>
                {
                    true
                }
                [(Condition::Compare(_, Relation::Equal, _) | Condition::Member(..), true)] => {
                    false
                }
                [_] => true,
                _ => false,
            }
        };
        let mut numbers =
            set.variables().into_iter().filter(|it| !self.reading.names[it.0].is_word);
        match numbers.find(|variable| !written.contains(variable) && is_loose(variable)) {
            Some(variable) => Err(self
                .fault(variable, "is not in the pattern, and no equation ties it to the words")
                .help("Is it a slip for another name? A new number needs an equation, as `k` has in `n = 2k`.")),
            None => Ok(()),
        }
    }
}

/// Whether a condition confines a word to a set that needs none of the `open` words.
fn gives_domain(condition: &Condition, variable: Variable, open: &[Variable]) -> bool {
    let is_settled = |side| Node::Pattern(side).variables().iter().all(|it| !open.contains(it));
    match condition {
        Condition::All(items) => items.iter().any(|item| gives_domain(item, variable, open)),
        Condition::Any(items) => items.iter().all(|item| gives_domain(item, variable, open)),
        Condition::Member(word, set) if *word == Pattern::Word(variable) => is_settled(set),
        Condition::Member(word, set) if *set == Pattern::Word(variable) => is_settled(word),
        _ => false,
    }
}

/// Each with whether it is asserted, and not denied.
fn collect_atoms<'a>(
    condition: &'a Condition,
    is_asserted: bool,
    atoms: &mut Vec<(&'a Condition, bool)>,
) {
    match condition {
        Condition::All(items) | Condition::Any(items) => {
            items.iter().for_each(|item| collect_atoms(item, is_asserted, atoms));
        }
        Condition::Not(inner) => collect_atoms(inner, !is_asserted, atoms),
        atom => atoms.push((atom, is_asserted)),
    }
}
