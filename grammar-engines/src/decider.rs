//! The way in: picks an engine, runs it within a budget, and checks what it accepts.

use crate::budget::Meter;
use crate::engines::Task;
use crate::tables::Tables;
use crate::{
    Budget, Chart, Doubt, Engine, Grammar, Malformed, MultiMode, Outcome, Proof, Symbol, System,
    Verdict, check,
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

    /// Decides whether `word` is in the language, by the given engine or else the matching one.
    ///
    /// A word of a multigenerative system in tuple mode has the separator between its parts.
    pub fn decide(&self, word: &[Symbol], forced: Option<Engine>, budget: &Budget) -> Outcome {
        let engine = forced.or_else(|| Engine::matching(&self.grammar));
        let mut chart = Chart::default();
        let verdict = match engine {
            None => Verdict::Unknown(Doubt::NoEngine),
            Some(engine) if !engine.applies_to(&self.grammar) => {
                Verdict::Unknown(Doubt::NotApplicable(engine))
            }
            Some(engine) => match word.iter().position(|&symbol| !self.may_stand_in_word(symbol)) {
                Some(position) => Verdict::Rejected(Proof::NoTerminal { position }),
                None => self.run(engine, word, &Meter::new(budget), &mut chart),
            },
        };
        Outcome { verdict, engine, chart }
    }

    fn may_stand_in_word(&self, symbol: Symbol) -> bool {
        self.grammar.is_terminal(symbol)
            || matches!(&self.grammar.system, System::Multigenerative(system)
                if system.mode == MultiMode::Tuple && system.separator == symbol)
    }

    /// The only place where an engine runs, so no acceptance escapes the checker.
    fn run(&self, engine: Engine, word: &[Symbol], meter: &Meter, chart: &mut Chart) -> Verdict {
        let task = Task { grammar: &self.grammar, tables: &self.tables, word, meter };
        match engine.run(task, chart) {
            Ok(Verdict::Accepted(derivation)) => match check(&self.grammar, &derivation, word) {
                Ok(()) => Verdict::Accepted(derivation),
                Err(fault) => Verdict::Unknown(Doubt::Unverified(fault)),
            },
            Ok(verdict) => verdict,
            Err(exhausted) => Verdict::Unknown(Doubt::Exhausted(exhausted)),
        }
    }
}
