//! The one table of the engines. Each names the kinds that it takes, and those that it does not,
//! so a new kind is given to no engine until someone says so here.
#![deny(clippy::wildcard_enum_match_arm)]

use super::{
    ParserTables, cd_ll, chomsky_search, controlled_lr, counting, cyk, dive, grammar_net,
    interactive_cyk, multi_cyk, parallel_cyk, saturation, two_ended, versioned_cyk, window_counts,
};
use crate::check::has_windows;
use crate::kinds::Kind::{
    Controlled, Cooperating, Matrix, Multigenerative, Parallel, Scattered, Sequential,
};
use crate::model::Finding;
use crate::search::{Task, guided};
use crate::support::Metered;
use crate::{CdSystem, Chart, Class, Grammar, Rule};

/// An algorithm that decides membership, or that can at least reject.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// One chart, for a context-free grammar.
    Cyk,
    /// A chart for each version of the word, for a grammar of the Chomsky hierarchy.
    VersionedCyk,
    /// A search that the chart of a scattered grammar's parts guides.
    ScatteredCyk,
    /// A chart for each generation of an L-system without context.
    ParallelCyk,
    /// A search that the generations' charts guide, for any L-system.
    InteractiveCyk,
    /// A search that the charts of a multigenerative system's components guide.
    MultiCyk,
    /// The table-driven parser for CD systems.
    CdLl,
    /// The LL and SLR parsers of a controlled system.
    ControlledLr,
    /// A search forward from the start form.
    Search,
    /// All the sentential forms that derive the word, as one automaton.
    Saturation,
    /// The closure of the labels on the grammar's net. It can only reject.
    GrammarNet,
    /// Equations between letter counts. It can only reject.
    Counting,
    /// Equations between the counts of pairs and triples of neighbours. It can only reject.
    WindowCounts,
    /// A depth-first reduction of the word, in place. It can only accept.
    Dive,
}

struct Entry {
    name: &'static str,
    scope: &'static str,
    takes: fn(&Grammar) -> bool,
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
            WindowCounts,
            Dive,
        ]
    };

    fn entry(self) -> Entry {
        match self {
            Engine::Cyk => Entry {
                name: "cyk",
                scope: "context-free grammars",
                takes: |grammar| match grammar.kind() {
                    Sequential(_) | Scattered => grammar.is_context_free(),
                    Matrix | Parallel(_) | Multigenerative(_) | Cooperating(_) | Controlled(_) => {
                        false
                    }
                },
            },
            Engine::VersionedCyk => Entry {
                name: "versioned-cyk",
                scope: "context-free, context-sensitive and unrestricted grammars",
                takes: |grammar| match grammar.kind() {
                    Sequential(_) => true,
                    Scattered | Matrix | Parallel(_) | Multigenerative(_) | Cooperating(_)
                    | Controlled(_) => false,
                },
            },
            Engine::ScatteredCyk => Entry {
                name: "scattered-cyk",
                scope: "scattered and context-free grammars",
                takes: |grammar| match grammar.kind() {
                    Scattered => true,
                    Sequential(_) => grammar.is_context_free(),
                    Matrix | Parallel(_) | Multigenerative(_) | Cooperating(_) | Controlled(_) => {
                        false
                    }
                },
            },
            Engine::ParallelCyk => Entry {
                name: "parallel-cyk",
                scope: "L-systems without context",
                takes: |grammar| match grammar.kind() {
                    Parallel(_) => !grammar.rules.iter().any(Rule::has_context),
                    Sequential(_) | Scattered | Matrix | Multigenerative(_) | Cooperating(_)
                    | Controlled(_) => false,
                },
            },
            Engine::InteractiveCyk => Entry {
                name: "interactive-cyk",
                scope: "L-systems",
                takes: |grammar| match grammar.kind() {
                    Parallel(_) => true,
                    Sequential(_) | Scattered | Matrix | Multigenerative(_) | Cooperating(_)
                    | Controlled(_) => false,
                },
            },
            Engine::MultiCyk => Entry {
                name: "multi-cyk",
                scope: "multigenerative systems",
                takes: |grammar| match grammar.kind() {
                    Multigenerative(_) => true,
                    Sequential(_) | Scattered | Matrix | Parallel(_) | Cooperating(_)
                    | Controlled(_) => false,
                },
            },
            Engine::CdLl => Entry {
                name: "cd-ll",
                scope: "CD grammar systems",
                takes: |grammar| match grammar.kind() {
                    Cooperating(_) => true,
                    Sequential(_) | Scattered | Matrix | Parallel(_) | Multigenerative(_)
                    | Controlled(_) => false,
                },
            },
            Engine::ControlledLr => Entry {
                name: "controlled-lr",
                scope: "controlled systems",
                takes: |grammar| match grammar.kind() {
                    Controlled(_) => true,
                    Sequential(_) | Scattered | Matrix | Parallel(_) | Multigenerative(_)
                    | Cooperating(_) => false,
                },
            },
            Engine::Search => Entry {
                name: "search",
                scope: "every kind but L-systems and controlled systems",
                takes: |grammar| match grammar.kind() {
                    Sequential(_) | Scattered | Matrix | Multigenerative(_) | Cooperating(_) => {
                        true
                    }
                    Parallel(_) | Controlled(_) => false,
                },
            },
            Engine::Saturation => Entry {
                name: "saturation",
                scope: "context-free, context-sensitive and unrestricted grammars, and scattered \
                        ones without erasing",
                takes: |grammar| match grammar.kind() {
                    Sequential(_) => true,
                    Scattered => grammar.contracting_rules().next().is_none(),
                    Matrix | Parallel(_) | Multigenerative(_) | Cooperating(_) | Controlled(_) => {
                        false
                    }
                },
            },
            Engine::GrammarNet => Entry {
                name: "grammar-net",
                scope: "noncontracting grammars, such as those in Kuroda form",
                takes: |grammar| match grammar.kind() {
                    Sequential(_) => grammar.contracting_rules().next().is_none(),
                    Scattered | Matrix | Parallel(_) | Multigenerative(_) | Cooperating(_)
                    | Controlled(_) => false,
                },
            },
            Engine::Counting => Entry {
                name: "counting",
                scope: "every kind but multigenerative systems in the modes first and union",
                takes: |grammar| match grammar.kind() {
                    Multigenerative(_) => grammar.facts().counts_add_up,
                    Sequential(_) | Scattered | Matrix | Parallel(_) | Cooperating(_)
                    | Controlled(_) => true,
                },
            },
            Engine::WindowCounts => Entry {
                name: "window-counts",
                scope: "context-free, context-sensitive and unrestricted grammars",
                takes: has_windows,
            },
            Engine::Dive => Entry {
                name: "dive",
                scope: "context-free, context-sensitive and unrestricted grammars",
                takes: |grammar| match grammar.kind() {
                    Sequential(_) => true,
                    Scattered | Matrix | Parallel(_) | Multigenerative(_) | Cooperating(_)
                    | Controlled(_) => false,
                },
            },
        }
    }

    /// Leaves in the chart what it has filled, even if the budget runs out.
    pub(crate) async fn run(
        self,
        task: Task<'_>,
        tables: &ParserTables,
        chart: &mut Chart,
    ) -> Metered<Finding> {
        let grammar = task.grammar;
        match self {
            Engine::Cyk => cyk::run(task, chart).await,
            Engine::VersionedCyk => versioned_cyk::run(task, chart).await,
            Engine::ScatteredCyk => guided::run(task, chart).await,
            Engine::ParallelCyk => parallel_cyk::run(task, chart).await,
            Engine::InteractiveCyk => interactive_cyk::run(task, chart).await,
            Engine::MultiCyk => multi_cyk::run(task, chart).await,
            Engine::CdLl => cd_ll::run(task, tables.lookup(grammar), chart).await,
            Engine::ControlledLr => controlled_lr::run(task, tables.parse(grammar), chart).await,
            Engine::Search => match grammar.kind() {
                Sequential(_) => chomsky_search::run(task).await,
                Multigenerative(_) => multi_cyk::run(task, chart).await,
                Scattered if two_ended::takes(grammar, task.word.len()) => {
                    two_ended::run(task, chart).await
                }
                Scattered | Matrix | Cooperating(_) => guided::run(task, chart).await,
                Parallel(_) | Controlled(_) => Ok(Finding::Nothing),
            },
            Engine::Saturation => saturation::run(task).await,
            Engine::GrammarNet => grammar_net::run(task, chart),
            Engine::Counting => counting::run(task),
            Engine::Dive => dive::run(task).await,
            Engine::WindowCounts => window_counts::run(task).await,
        }
    }

    /// The name that the command line and the editors use, such as `versioned-cyk`.
    pub fn name(self) -> &'static str {
        self.entry().name
    }

    /// The engine of that [name](Engine::name).
    pub fn named(name: &str) -> Option<Engine> {
        Self::ALL.iter().copied().find(|engine| engine.name() == name)
    }

    /// The grammars that the engine takes, in words.
    pub fn scope(self) -> &'static str {
        self.entry().scope
    }

    /// Whether the engine takes this grammar.
    pub fn applies_to(self, grammar: &Grammar) -> bool {
        (self.entry().takes)(grammar)
    }

    /// The engine that was made for this kind of grammar, and whose chart is shown for it.
    pub fn matching(grammar: &Grammar) -> Option<Engine> {
        let is_asked_for = |engine: &Engine| match (engine, grammar.kind()) {
            (Engine::Cyk, kind) => matches!(kind, Sequential(Class::ContextFree)),
            (Engine::CdLl, kind) => {
                matches!(kind, Cooperating(CdSystem { lookahead: Some(_), .. }))
            }
            _ => true,
        };
        Self::ALL.iter().copied().filter(is_asked_for).find(|engine| engine.applies_to(grammar))
    }

    /// Whether `search` on a scattered grammar does more than `scattered-cyk`.
    pub(crate) fn searches_both_ways(grammar: &Grammar, word_length: usize) -> bool {
        matches!(grammar.kind(), Scattered) && two_ended::takes(grammar, word_length)
    }

    /// Whether the engine works from one end of the word, and may be far quicker from the other.
    pub(crate) fn has_direction(self, grammar: &Grammar) -> bool {
        matches!(self, Engine::Saturation | Engine::Dive)
            || self == Engine::Search && matches!(grammar.kind(), Sequential(_))
    }
}
