//! The way in: a grammar that answers questions about words.

use std::sync::OnceLock;

use super::race::Race;
use super::{log, plan};
use crate::analyses::{Analyses, Signals};
use crate::check::CertificateChecker;
use crate::engines::ParserTables;
use crate::model::{LateLetters, Mirror};
use crate::support::{SharedBudget, without_threads};
use crate::{
    Budget, Chart, Conflict, Decision, Doubt, Engine, Grammar, Malformed, Outcome, Proof, Strategy,
    Symbol, TableTooLarge, Verdict,
};

/// A grammar, ready to answer for any number of words from any number of threads.
pub struct Decider {
    grammar: Grammar,
    pub(crate) analyses: Analyses,
    pub(super) tables: ParserTables,
    pub(super) checker: CertificateChecker,
    mirror: OnceLock<Box<(Mirror, Analyses)>>,
    with_late_letters: OnceLock<Option<Box<(LateLetters, Decider)>>>,
    carried: OnceLock<Option<Box<(Signals, Decider)>>>,
}

impl Decider {
    /// Refuses a grammar that [`Grammar::validate`] does.
    pub fn new(grammar: Grammar) -> Result<Self, Malformed> {
        grammar.validate()?;
        let (analyses, tables, checker, mirror, with_late_letters, carried) = Default::default();
        Ok(Decider { grammar, analyses, tables, checker, mirror, with_late_letters, carried })
    }

    /// The grammar that it was made from.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// Decides whether `word` is in the language, by the given engine or else by all that apply.
    ///
    /// A word of a multigenerative system in tuple mode has the separator between its parts.
    pub fn decide(&self, word: &[Symbol], forced: Option<Engine>, budget: &Budget) -> Outcome {
        self.decide_with(word, Strategy::new(forced), budget).outcome
    }

    /// As [`Decider::decide`], with a say in where the engines run, and a report of how they did.
    ///
    /// ```
    /// # use grammar_engines::*;
    /// // S -> a S | a
    /// let [start, a] = [0, 1].map(Symbol);
    /// let decider = Decider::new(Grammar {
    ///     roles: vec![Role::Nonterminal, Role::Terminal],
    ///     rules: vec![Rule::new(vec![start], vec![a, start]), Rule::new(vec![start], vec![a])],
    ///     system: System::Sequential { start, class: Class::ContextFree },
    /// })?;
    /// let strategy = Strategy::default().on_one_thread();
    /// let decision = decider.decide_with(&[a, a], strategy, &Budget::default());
    /// let attempt = &decision.attempts[0];
    /// assert_eq!((attempt.engine, attempt.ending), (Engine::Cyk, Ending::Accepted));
    /// assert!(decision.is_checked);
    /// # Ok::<(), Malformed>(())
    /// ```
    pub fn decide_with(&self, word: &[Symbol], strategy: Strategy, budget: &Budget) -> Decision {
        match strategy.one_thread {
            true => without_threads(|| self.follow_plan(word, strategy.engine, budget)),
            false => self.follow_plan(word, strategy.engine, budget),
        }
    }

    fn follow_plan(&self, word: &[Symbol], forced: Option<Engine>, budget: &Budget) -> Decision {
        let grammar = &self.grammar;
        let engine = forced.or_else(|| Engine::matching(grammar));
        let without_a_run = |verdict| Decision {
            is_checked: matches!(verdict, Verdict::Rejected(_)),
            outcome: Outcome { verdict, engine, chart: Chart::default() },
            detail: None,
            attempts: Vec::new(),
        };
        let plan = match (engine, word.iter().position(|&symbol| !self.may_stand_in_word(symbol))) {
            (None, _) => return without_a_run(Verdict::Unknown(Doubt::NoEngine)),
            (Some(engine), _) if !engine.applies_to(grammar) => {
                return without_a_run(Verdict::Unknown(Doubt::NotApplicable(engine)));
            }
            (_, Some(position)) => {
                return without_a_run(Verdict::Rejected(Proof::NoTerminal { position }));
            }
            (Some(engine), None) if forced.is_some() => plan::forced(grammar, engine),
            (Some(engine), None) => {
                let carried = self.carried().map(|(_, carried)| carried.grammar());
                plan::automatic(grammar, carried, engine, word.len())
            }
        };
        log::plan(&plan, grammar, forced.is_some());
        let shared = SharedBudget::new(budget);
        let mut decision = without_a_run(Verdict::Unknown(Doubt::NoEngine));
        for entrants in &plan {
            decision = Race::new(self, word, &shared, entrants).decide(decision.attempts);
            if !matches!(decision.outcome.verdict, Verdict::Unknown(_)) {
                break;
            }
        }
        decision
    }

    /// The places where the tables of `cd-ll` or `controlled-lr` leave more than one choice.
    pub fn conflicts(&self) -> Result<&[Conflict], TableTooLarge> {
        self.tables.conflicts(&self.grammar)
    }

    /// A grammar whose words are quicker to list, if there is one.
    pub(crate) fn with_late_letters(&self) -> Option<&(LateLetters, Decider)> {
        let code = || {
            let (late_letters, grammar) = LateLetters::of(&self.grammar)?;
            Some(Box::new((late_letters, Decider::new(grammar).ok()?)))
        };
        self.with_late_letters.get_or_init(code).as_deref()
    }

    /// The grammar that this one's signals carry out, if it has any.
    pub(crate) fn carried(&self) -> Option<&(Signals, Decider)> {
        let find = || {
            let (signals, grammar) = Signals::of(&self.grammar)?;
            Some(Box::new((signals, Decider::new(grammar).ok()?)))
        };
        self.carried.get_or_init(find).as_deref()
    }

    pub(super) fn mirror(&self) -> &(Mirror, Analyses) {
        self.mirror.get_or_init(|| Box::new((Mirror::of(&self.grammar), Analyses::default())))
    }

    fn may_stand_in_word(&self, symbol: Symbol) -> bool {
        self.grammar.is_terminal(symbol)
            || self.grammar.tuples().is_some_and(|system| system.separator == symbol)
    }
}
