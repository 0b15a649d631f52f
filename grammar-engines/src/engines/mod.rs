//! The membership engines, and the one table that says what each applies to.

mod cyk;
mod guided;
mod parallel_cyk;
mod versioned_cyk;

use crate::budget::{Meter, Metered};
use crate::tables::Tables;
use crate::{Chart, Class, Grammar, Rule, Symbol, System, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    Cyk,
    VersionedCyk,
    ScatteredCyk,
    ParallelCyk,
}

/// One question to an engine.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) tables: &'a Tables,
    pub(crate) word: &'a [Symbol],
    pub(crate) meter: &'a Meter,
}

struct Entry {
    name: &'static str,
    scope: &'static str,
    applies: fn(&Grammar) -> bool,
    /// Leaves in the chart what it has filled, even if the budget runs out.
    run: fn(Task, &mut Chart) -> Metered<Verdict>,
}

impl Engine {
    /// In the order in which [`Engine::matching`] prefers them.
    pub const ALL: &[Engine] =
        &[Engine::Cyk, Engine::VersionedCyk, Engine::ScatteredCyk, Engine::ParallelCyk];

    fn entry(self) -> Entry {
        match self {
            Engine::Cyk => Entry {
                name: "cyk",
                scope: "context-free grammars",
                applies: Grammar::is_context_free,
                run: cyk::run,
            },
            Engine::VersionedCyk => Entry {
                name: "versioned-cyk",
                scope: "context-free, context-sensitive and unrestricted grammars",
                applies: |grammar| matches!(grammar.system, System::Sequential { .. }),
                run: versioned_cyk::run,
            },
            Engine::ScatteredCyk => Entry {
                name: "scattered-cyk",
                scope: "scattered and context-free grammars",
                applies: |grammar| {
                    matches!(grammar.system, System::Scattered { .. }) || grammar.is_context_free()
                },
                run: guided::run,
            },
            Engine::ParallelCyk => Entry {
                name: "parallel-cyk",
                scope: "L-systems without context",
                applies: |grammar| {
                    matches!(grammar.system, System::Parallel(_))
                        && !grammar.rules.iter().any(Rule::has_context)
                },
                run: parallel_cyk::run,
            },
        }
    }

    pub fn name(self) -> &'static str {
        self.entry().name
    }

    pub fn named(name: &str) -> Option<Engine> {
        Self::ALL.iter().copied().find(|engine| engine.name() == name)
    }

    /// The grammars that the engine takes, in words.
    pub fn scope(self) -> &'static str {
        self.entry().scope
    }

    pub fn applies_to(self, grammar: &Grammar) -> bool {
        (self.entry().applies)(grammar)
    }

    /// The engine that was made for this kind of grammar.
    pub fn matching(grammar: &Grammar) -> Option<Engine> {
        let claims_context_free =
            matches!(grammar.system, System::Sequential { class: Class::ContextFree, .. });
        let candidates = Self::ALL.iter().copied();
        candidates
            .filter(|&e| e != Engine::Cyk || claims_context_free)
            .find(|e| e.applies_to(grammar))
    }

    pub(crate) fn run(self, task: Task, chart: &mut Chart) -> Metered<Verdict> {
        (self.entry().run)(task, chart)
    }
}
