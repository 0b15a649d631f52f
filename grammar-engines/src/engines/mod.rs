//! The membership engines, and the one table that says what each applies to.

pub(crate) mod cd_ll;
pub(crate) mod controlled_lr;
pub(crate) mod counting;
mod cyk;
mod grammar_net;
mod guided;
mod interactive_cyk;
mod left_to_right;
mod multi_cyk;
mod parallel_cyk;
mod saturation;
mod versioned_cyk;

pub use counting::{Invariant, Relation};

use crate::budget::{Meter, Metered};
use crate::tables::Tables;
use crate::{CdSystem, Chart, Class, Grammar, Rule, Symbol, System, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    Cyk,
    VersionedCyk,
    ScatteredCyk,
    ParallelCyk,
    InteractiveCyk,
    MultiCyk,
    CdLl,
    ControlledLr,
    Search,
    Saturation,
    GrammarNet,
    Counting,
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

fn is_sequential(grammar: &Grammar) -> bool {
    matches!(grammar.system, System::Sequential { .. })
}

fn is_noncontracting(grammar: &Grammar) -> bool {
    is_sequential(grammar) && grammar.contracting_rules().next().is_none()
}

fn search(task: Task, chart: &mut Chart) -> Metered<Verdict> {
    match task.grammar.system {
        System::Sequential { .. } => left_to_right::run(task),
        System::Multigenerative(_) => multi_cyk::run(task, chart),
        _ => guided::run(task, chart),
    }
}

impl Engine {
    /// In the order in which [`Engine::matching`] prefers them.
    pub const ALL: &[Engine] = {
        use Engine::*;
        &[
            Cyk,
            VersionedCyk,
            ScatteredCyk,
            ParallelCyk,
            InteractiveCyk,
            MultiCyk,
            CdLl,
            ControlledLr,
            Search,
            Saturation,
            GrammarNet,
            Counting,
        ]
    };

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
                applies: is_sequential,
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
            Engine::InteractiveCyk => Entry {
                name: "interactive-cyk",
                scope: "L-systems",
                applies: |grammar| matches!(grammar.system, System::Parallel(_)),
                run: interactive_cyk::run,
            },
            Engine::MultiCyk => Entry {
                name: "multi-cyk",
                scope: "multigenerative systems",
                applies: |grammar| matches!(grammar.system, System::Multigenerative(_)),
                run: multi_cyk::run,
            },
            Engine::CdLl => Entry {
                name: "cd-ll",
                scope: "CD grammar systems",
                applies: |grammar| matches!(grammar.system, System::Cooperating(_)),
                run: cd_ll::run,
            },
            Engine::ControlledLr => Entry {
                name: "controlled-lr",
                scope: "controlled systems",
                applies: |grammar| matches!(grammar.system, System::Controlled { .. }),
                run: controlled_lr::run,
            },
            Engine::Search => Entry {
                name: "search",
                scope: "every kind but L-systems and controlled systems",
                applies: |grammar| {
                    !matches!(grammar.system, System::Parallel(_) | System::Controlled { .. })
                },
                run: search,
            },
            Engine::Saturation => Entry {
                name: "saturation",
                scope: "noncontracting grammars, and scattered ones without erasing",
                applies: |grammar| {
                    matches!(grammar.system, System::Sequential { .. } | System::Scattered { .. })
                        && grammar.contracting_rules().next().is_none()
                },
                run: saturation::run,
            },
            Engine::GrammarNet => Entry {
                name: "grammar-net",
                scope: "noncontracting grammars, such as those in Kuroda form",
                applies: is_noncontracting,
                run: grammar_net::run,
            },
            Engine::Counting => Entry {
                name: "counting",
                scope: "every kind but multigenerative systems in the modes first and union",
                applies: counting::applies,
                run: counting::run,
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

    /// The engine that was made for this kind of grammar, and whose chart is shown for it.
    pub fn matching(grammar: &Grammar) -> Option<Engine> {
        let is_asked_for = |engine: &Engine| match engine {
            Engine::Cyk => {
                matches!(grammar.system, System::Sequential { class: Class::ContextFree, .. })
            }
            Engine::CdLl => {
                matches!(grammar.system, System::Cooperating(CdSystem { lookahead: Some(_), .. }))
            }
            _ => true,
        };
        Self::ALL.iter().copied().filter(is_asked_for).find(|engine| engine.applies_to(grammar))
    }

    /// Whether the engine works from one end of the word, and may be far quicker from the other.
    pub(crate) fn has_direction(self, grammar: &Grammar) -> bool {
        self == Engine::Saturation || self == Engine::Search && is_sequential(grammar)
    }

    /// The stack that the engine needs for a word of this length, if that is more than usual.
    pub(crate) fn stack_bytes(self, length: usize) -> usize {
        if self == Engine::Saturation { saturation::stack_bytes(length) } else { 0 }
    }

    pub(crate) fn run(self, task: Task, chart: &mut Chart) -> Metered<Verdict> {
        (self.entry().run)(task, chart)
    }
}
