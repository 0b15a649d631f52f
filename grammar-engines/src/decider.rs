//! The way in: a grammar that answers questions about words.

use crate::budget::Meter;
use crate::engines::{Task, cd_ll};
use crate::search::without_threads;
use crate::tables::Tables;
use crate::{
    Budget, Chart, Conflict, Doubt, Engine, Grammar, Malformed, MultiMode, Outcome, Proof,
    Strategy, Symbol, System, TableTooLarge, Verdict, portfolio,
};

/// A grammar, ready to answer for any number of words from any number of threads.
pub struct Decider {
    grammar: Grammar,
    tables: Tables,
}

impl Decider {
    pub fn new(grammar: Grammar) -> Result<Self, Malformed> {
        grammar.validate()?;
        Ok(Decider { grammar, tables: Tables::default() })
    }

    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// Decides whether `word` is in the language, by the given engine or else by all that apply.
    ///
    /// A word of a multigenerative system in tuple mode has the separator between its parts.
    pub fn decide(&self, word: &[Symbol], forced: Option<Engine>, budget: &Budget) -> Outcome {
        self.decide_with(word, Strategy::new(forced), budget)
    }

    /// As [`Decider::decide`], with a say in where the engines run.
    pub fn decide_with(&self, word: &[Symbol], strategy: Strategy, budget: &Budget) -> Outcome {
        match strategy.one_thread {
            true => without_threads(|| self.run(word, strategy.engine, budget)),
            false => self.run(word, strategy.engine, budget),
        }
    }

    fn run(&self, word: &[Symbol], forced: Option<Engine>, budget: &Budget) -> Outcome {
        let engine = forced.or_else(|| Engine::matching(&self.grammar));
        let task =
            Task { grammar: &self.grammar, tables: &self.tables, word, meter: &Meter::new(budget) };
        let verdict =
            match (engine, word.iter().position(|&symbol| !self.may_stand_in_word(symbol))) {
                (None, _) => Verdict::Unknown(Doubt::NoEngine),
                (Some(engine), _) if !engine.applies_to(&self.grammar) => {
                    Verdict::Unknown(Doubt::NotApplicable(engine))
                }
                (_, Some(position)) => Verdict::Rejected(Proof::NoTerminal { position }),
                (Some(engine), None) if forced.is_some() => return portfolio::forced(task, engine),
                (Some(engine), None) => return portfolio::auto(task, engine),
            };
        Outcome { verdict, engine, chart: Chart::default() }
    }

    /// The places where the tables of `cd-ll` or `controlled-lr` leave more than one choice.
    pub fn conflicts(&self) -> Result<&[Conflict], TableTooLarge> {
        let conflicts = match &self.grammar.system {
            System::Cooperating(system) if cd_ll::shape(system).is_some() => {
                self.tables.lookup(&self.grammar, system).map(|table| &table.conflicts[..])
            }
            System::Controlled { .. } => {
                self.tables.parse(&self.grammar).map(|tables| &tables.conflicts[..])
            }
            _ => Some(&[][..]),
        };
        conflicts.ok_or(TableTooLarge)
    }

    fn may_stand_in_word(&self, symbol: Symbol) -> bool {
        self.grammar.is_terminal(symbol)
            || matches!(&self.grammar.system, System::Multigenerative(system)
                if system.mode == MultiMode::Tuple && system.separator == symbol)
    }
}
