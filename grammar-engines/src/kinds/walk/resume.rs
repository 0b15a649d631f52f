//! A grammar that starts where a walk stands, so that any engine can tell what is within reach.

use super::choices::{group, only};
use super::{Move, Walk};
use crate::kinds::Kind;
use crate::support::{Meter, Metered};
use crate::{
    CdMode, CdSystem, Comparison, Derivation, Grammar, LSystem, MultiSystem, Occurrence, Rewrite,
    Role, Rule, RuleId, Symbol, Sync, System,
};

/// Its language is what the walk can still derive.
pub(crate) struct Resumed {
    pub(crate) grammar: Grammar,
    /// The walk's rule for each of its own; none for those that only set the form up.
    origins: Vec<Option<RuleId>>,
}

impl Resumed {
    fn fresh(&mut self) -> Symbol {
        self.grammar.roles.push(Role::Nonterminal);
        Symbol(self.grammar.roles.len() as u32 - 1)
    }

    fn add(&mut self, group: usize, left: Symbol, right: &[Symbol], origin: Option<RuleId>) {
        self.grammar.rules.push(Rule { group, ..Rule::new(vec![left], right.to_vec()) });
        self.origins.push(origin);
    }

    /// A new symbol that becomes the form in exactly so many rewrites.
    fn lead_in(&mut self, group: usize, form: &[Symbol], rewrites: usize) -> Symbol {
        let mut right = form.to_vec();
        for _ in 0..rewrites {
            let left = self.fresh();
            self.add(group, left, &right, None);
            right = vec![left];
        }
        right[0]
    }

    /// Only a start symbol may be erased in a noncontracting grammar, so the old one's rules must
    /// go if it is gone for good.
    fn replace_start(&mut self, old: Symbol, form: &[Symbol]) -> Symbol {
        let recurs = self.grammar.productions().any(|part| part.right.contains(&old));
        if !recurs && !form.contains(&old) {
            let is_alive = |rule: &Rule| !rule.parts.iter().any(|part| part.left.contains(&old));
            let mut rules = self.grammar.rules.iter();
            self.origins.retain(|_| rules.next().is_some_and(is_alive));
            self.grammar.rules.retain(is_alive);
        }
        self.lead_in(0, form, 1)
    }
}

impl Walk<'_> {
    /// Not in the middle of a step that has few ends; each of those can be resumed instead.
    pub(crate) fn can_resume(&self) -> bool {
        self.under_way().is_empty()
            || matches!(self.grammar.kind(), Kind::Parallel(_) | Kind::Cooperating(_))
    }

    /// `None` unless it [can](Walk::can_resume).
    pub(crate) fn resumed(&self) -> Option<Resumed> {
        let origins = self.grammar.numbered_rules().map(|(id, _)| Some(id)).collect();
        let mut new = Resumed { grammar: self.grammar.clone(), origins };
        if self.rewrites.is_empty() {
            return Some(new);
        }
        let (form, old) = (self.form(), self.grammar.start_of(0));
        new.grammar.system = match self.grammar.kind() {
            _ if !self.can_resume() => return None,
            Kind::Parallel(system) => self.resume_generation(system, &mut new),
            Kind::Cooperating(system) => self.resume_turn(system, &mut new),
            Kind::Sequential(class) => {
                System::Sequential { start: new.replace_start(old?, &form), class }
            }
            Kind::Scattered => System::Scattered { start: new.replace_start(old?, &form) },
            Kind::Matrix => System::Matrix { start: new.replace_start(old?, &form) },
            Kind::Multigenerative(system) => {
                let parts = form.split(|&symbol| symbol == system.separator).enumerate();
                let starts: Vec<_> = parts.map(|(own, part)| new.lead_in(own, part, 1)).collect();
                let syncs = [&system.syncs[..], &[Sync::Nonterminals(starts.clone())]].concat();
                System::Multigenerative(MultiSystem { starts, syncs, ..*system })
            }
            Kind::Controlled(_) => return None,
        };
        Some(new)
    }

    /// In the middle of a step, each symbol gets a stand-in that can do just what is left to it.
    fn resume_generation(&self, system: &LSystem, new: &mut Resumed) -> System {
        let mut axiom = self.form();
        if !self.under_way().is_empty() {
            for (position, symbol) in axiom.iter_mut().enumerate() {
                let rules: Vec<RuleId> = self.choices.rules_at(self, position).collect();
                let stand_in = new.fresh();
                for table in 0..system.tables {
                    if rules.is_empty() {
                        new.add(table, stand_in, &[*symbol], None);
                    }
                    for &id in &rules {
                        new.add(table, stand_in, self.grammar.rule(id).right(), Some(id));
                    }
                }
                *symbol = stand_in;
            }
        }
        System::Parallel(LSystem { axiom, ..*system })
    }

    /// The component whose turn it is writes the form in as many rewrites as it has made. Between
    /// turns, a new component takes a whole turn for it.
    fn resume_turn(&self, system: &CdSystem, new: &mut Resumed) -> System {
        let whole = match system.mode {
            CdMode::Counted(Comparison::Exactly | Comparison::AtLeast, count) => count.max(1),
            _ => 1,
        };
        let (component, rewrites) = match group(self) {
            Some(own) => (own, self.under_way().len().min(whole)),
            None => (system.components, whole),
        };
        let start = new.lead_in(component, &self.form(), rewrites);
        let components = system.components.max(component + 1);
        System::Cooperating(CdSystem { start, components, lookahead: None, ..*system })
    }

    /// Whether the turn under way may as well end here, since any single rewrite is a turn too.
    pub(crate) fn loses_nothing_by_ending_turn(&self) -> bool {
        self.choices.may_end_turn(self) && self.grammar.is_unregulated()
    }

    /// Goes on as a derivation of the resumed grammar does, and gives the moves. `None` if one of
    /// them is not allowed, which would be a bug.
    pub(crate) fn follow(
        &mut self,
        resumed: &Resumed,
        derivation: &Derivation,
        meter: &Meter,
    ) -> Metered<Option<Vec<Move>>> {
        let mut tape = Tape::new(&resumed.grammar);
        let mut moves = Vec::new();
        for step in derivation.steps() {
            meter.tick(step.len() * (tape.cells.len() + 16))?;
            meter.reserve(step.len() * (size_of::<Move>() + 4 * size_of::<Rewrite>()))?;
            let followed = match self.grammar.kind() {
                Kind::Parallel(_) => self.follow_at_once(resumed, step, &mut tape, &mut moves),
                _ => self.follow_in_order(resumed, step, &mut tape, &mut moves),
            };
            if followed.is_none() {
                return Ok(None);
            }
        }
        Ok(Some(moves))
    }

    fn take(&mut self, chosen: Move, moves: &mut Vec<Move>) -> Option<()> {
        self.make(chosen).then(|| moves.push(chosen))
    }

    fn follow_in_order(
        &mut self,
        resumed: &Resumed,
        step: &[Rewrite],
        tape: &mut Tape,
        moves: &mut Vec<Move>,
    ) -> Option<()> {
        let mut wanted = self.rewrites.len();
        for &rewrite in step {
            let position = tape.apply(rewrite)?;
            let Some(rule) = resumed.origins[rewrite.rule.index()] else { continue };
            wanted += 1;
            // Otherwise it has followed by itself.
            if self.rewrites.len() < wanted {
                self.take(Move::Rewrite { rule, position }, moves)?;
            }
        }
        if self.under_way().is_empty() { Some(()) } else { self.take(Move::EndTurn, moves) }
    }

    fn follow_at_once(
        &mut self,
        resumed: &Resumed,
        step: &[Rewrite],
        tape: &mut Tape,
        moves: &mut Vec<Move>,
    ) -> Option<()> {
        let mut rewrites = Vec::new();
        for &rewrite in step {
            let position = tape.position(rewrite)?;
            if let Some(rule) = resumed.origins[rewrite.rule.index()] {
                let group = self.grammar.rule(rule).group;
                let rules = self.choices.rules_at(self, position);
                let is_forced =
                    only(rules.filter(|&id| self.grammar.rule(id).group == group)).is_some();
                rewrites.push((is_forced, rule, self.cells.get(position)?.at));
            }
        }
        step.iter().try_for_each(|&rewrite| tape.apply(rewrite).map(drop))?;
        // The real choices come first, and bring the others with them.
        rewrites.sort_by_key(|&(is_forced, ..)| is_forced);
        for (_, rule, at) in rewrites {
            if let Some(position) = self.cells.iter().position(|cell| cell.at == at) {
                self.take(Move::Rewrite { rule, position }, moves)?;
            }
        }
        Some(())
    }
}

/// The occurrences of a derivation's current form.
struct Tape<'a> {
    grammar: &'a Grammar,
    cells: Vec<Occurrence>,
    next: Occurrence,
}

impl<'a> Tape<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let length = grammar.start_form().len();
        let cells = (0..length).map(|offset| Occurrence(0).plus(offset)).collect();
        Tape { grammar, cells, next: Occurrence(0).plus(length) }
    }

    fn position(&self, rewrite: Rewrite) -> Option<usize> {
        self.cells.iter().position(|&at| at == rewrite.at)
    }

    /// Gives the position at which it was applied.
    fn apply(&mut self, rewrite: Rewrite) -> Option<usize> {
        let (position, first) = (self.position(rewrite)?, self.next);
        let part = &self.grammar.rule(rewrite.rule).parts[rewrite.part as usize];
        let written = (0..part.right.len()).map(|offset| first.plus(offset));
        self.cells.splice(position..position + part.left.len(), written);
        self.next = first.plus(part.right.len());
        Some(position)
    }
}
