//! Runs engines: one alone, or several in a race that the first proof wins.
//!
//! Every answer is a proof, so who wins changes the engine and the reason, never the verdict.

use std::sync::{Arc, OnceLock};
use std::thread;

use crate::budget::Metered;
use crate::checker::check_within;
use crate::engines::Task;
use crate::search::may_start_threads;
use crate::{Cancel, Chart, Doubt, Engine, Exhausted, Outcome, Symbol, System, Verdict};

/// What each engine may do on the caller's thread before others are worth starting: about 0.2 ms.
/// All the engines together then take about as long as a race takes to start and to stop.
const HEAD_START: usize = 60_000;
/// The stack that an engine may take of the caller's.
const BORROWED_STACK: usize = 1 << 18;
/// Up to this length, `cyk` is instant, and gives a better reason than counting.
const SHORT_WORD: usize = 1000;
const USUAL_STACK: usize = 1 << 20;

#[derive(Clone, Copy)]
struct Contestant {
    engine: Engine,
    mirrored: bool,
}

/// Cheap refutations first, then the engines that apply.
pub(crate) fn auto(task: Task, matching: Engine) -> Outcome {
    if Engine::Counting.applies_to(task.grammar)
        && (matching != Engine::Cyk || task.word.len() > SHORT_WORD)
    {
        let counted = forced(task, Engine::Counting);
        if is_proof(&counted.verdict) {
            return counted;
        }
    }
    match (matching, &task.grammar.system) {
        (Engine::VersionedCyk, _) => race(task, &[matching, Engine::Saturation, Engine::Search]),
        (Engine::ScatteredCyk, _) => race(task, &[matching, Engine::Saturation]),
        // Tables can multiply the charts, where a search on real forms stays small.
        (Engine::ParallelCyk, System::Parallel(system)) if system.tables > 1 => {
            race(task, &[matching, Engine::InteractiveCyk])
        }
        _ => forced(task, matching),
    }
}

pub(crate) fn forced(task: Task, engine: Engine) -> Outcome {
    match engine.has_direction(task.grammar) {
        true => race(task, &[engine]),
        false => Contestant { engine, mirrored: false }.run(task),
    }
}

fn is_proof(verdict: &Verdict) -> bool {
    !matches!(verdict, Verdict::Unknown(_))
}

/// Without a winner, the outcome is that of the first engine, with the most telling doubt.
fn race(task: Task, engines: &[Engine]) -> Outcome {
    let Task { grammar, tables, word, meter } = task;
    let contestants =
        engines.iter().filter(|engine| engine.applies_to(grammar)).flat_map(|&engine| {
            let directions =
                [false, true].into_iter().take(1 + usize::from(engine.has_direction(grammar)));
            directions.map(move |mirrored| Contestant { engine, mirrored })
        });
    let early = contestants
        .clone()
        .filter(|contestant| contestant.engine.stack_bytes(word.len()) <= BORROWED_STACK)
        .map(|contestant| contestant.run(Task { meter: &meter.attempt(HEAD_START), ..task }))
        .find(|outcome| is_proof(&outcome.verdict));
    if let Some(outcome) = early {
        return outcome;
    }
    if !may_start_threads() {
        return in_turns(task, contestants.collect());
    }
    let mut first_proof = OnceLock::new();
    let (beaten, winner) = (&Cancel::default(), &first_proof);
    let losers: Vec<Option<Outcome>> = thread::scope(|scope| {
        let right_of_way = Arc::new(());
        let start = |contestant: Contestant| {
            let (mut meter, engine) = (meter.fork(beaten), contestant.engine);
            // Saturation visits the same forms, but many at once, so it wins their long races.
            let held = (engine == Engine::Saturation).then(|| Arc::clone(&right_of_way));
            if engine == Engine::VersionedCyk {
                meter.give_way(&right_of_way);
            }
            let builder =
                thread::Builder::new().stack_size(USUAL_STACK + engine.stack_bytes(word.len()));
            builder.spawn_scoped(scope, move || {
                let outcome = contestant.run(Task { grammar, tables, word, meter: &meter });
                drop(held);
                if !is_proof(&outcome.verdict) {
                    return Some(outcome);
                }
                beaten.cancel();
                winner.set(outcome).err()
            })
        };
        let started: Vec<_> =
            contestants.map(|contestant| (contestant, start(contestant))).collect();
        drop(right_of_way);
        let finish =
            |(contestant, thread): (Contestant, std::io::Result<thread::ScopedJoinHandle<_>>)| {
                match thread {
                    Ok(thread) => {
                        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                    }
                    Err(_) => Some(contestant.outcome(Err(Exhausted::Memory), Chart::default())),
                }
            };
        started.into_iter().map(finish).collect()
    });
    let losers: Vec<Outcome> = losers.into_iter().flatten().collect();
    let weight = |outcome: &&Outcome| match outcome.verdict {
        Verdict::Unknown(Doubt::Exhausted(Exhausted::Memory)) => 0,
        Verdict::Unknown(Doubt::Exhausted(_)) => 1,
        _ => 2,
    };
    let doubt = losers.iter().max_by_key(weight).map(|outcome| outcome.verdict.clone());
    match (first_proof.take(), losers.into_iter().next().zip(doubt)) {
        (Some(winner), _) => winner,
        (None, Some((first, verdict))) => Outcome { verdict, ..first },
        (None, None) => Outcome {
            verdict: Verdict::Unknown(Doubt::NoEngine),
            engine: None,
            chart: Chart::default(),
        },
    }
}

/// Each round starts every contestant afresh, with twice the work of the round before.
fn in_turns(task: Task, mut contestants: Vec<Contestant>) -> Outcome {
    let fits = |engine: Engine| engine.stack_bytes(task.word.len()) <= 2 * USUAL_STACK;
    let first = contestants[0];
    contestants.retain(|contestant| fits(contestant.engine));
    let mut allowance = HEAD_START;
    while !contestants.is_empty() {
        allowance = allowance.saturating_mul(2);
        for contestant in std::mem::take(&mut contestants) {
            let outcome = contestant.run(Task { meter: &task.meter.attempt(allowance), ..task });
            match outcome.verdict {
                Verdict::Accepted(_) | Verdict::Rejected(_) => return outcome,
                Verdict::Unknown(Doubt::Exhausted(Exhausted::Time)) => contestants.push(contestant),
                Verdict::Unknown(_) => {}
            }
            if let Err(part) = task.meter.attempt(usize::MAX).tick(0) {
                return first.outcome(Err(part), Chart::default());
            }
        }
    }
    first.outcome(Err(Exhausted::Memory), Chart::default())
}

impl Contestant {
    /// The only place where an engine runs, so no acceptance escapes the checker.
    fn run(self, task: Task) -> Outcome {
        let mut chart = Chart::default();
        let verdict =
            if self.mirrored { self.run_mirrored(task) } else { self.engine.run(task, &mut chart) };
        let checked = verdict.and_then(|verdict| {
            let Verdict::Accepted(derivation) = &verdict else { return Ok(verdict) };
            Ok(match check_within(task.grammar, derivation, task.word, task.meter)? {
                Ok(()) => verdict,
                Err(fault) => Verdict::Unknown(Doubt::Unverified(fault)),
            })
        });
        self.outcome(checked, chart)
    }

    fn run_mirrored(self, task: Task) -> Metered<Verdict> {
        let mirror = task.tables.mirror(task.grammar);
        let word: Vec<Symbol> = task.word.iter().rev().copied().collect();
        let meter = task.meter;
        let mirrored =
            Task { grammar: &mirror.grammar, tables: &mirror.tables, word: &word, meter };
        // The engines that have a direction give no reason that names a position.
        match self.engine.run(mirrored, &mut Chart::default())? {
            Verdict::Accepted(derivation) => {
                mirror.reflect(task.grammar, &derivation, meter).map(Verdict::Accepted)
            }
            other => Ok(other),
        }
    }

    fn outcome(self, verdict: Metered<Verdict>, chart: Chart) -> Outcome {
        let verdict =
            verdict.unwrap_or_else(|exhausted| Verdict::Unknown(Doubt::Exhausted(exhausted)));
        Outcome { verdict, engine: Some(self.engine), chart }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Meter;
    use crate::tables::Tables;
    use crate::{Budget, Class, Grammar, Role, Rule};

    const A: Symbol = Symbol(0);
    const B: Symbol = Symbol(1);
    const START: Symbol = Symbol(2);
    const X: Symbol = Symbol(3);

    /// Which end wins a race is a matter of luck, so each is also tried alone.
    fn each_end_accepts_only(member: [Symbol; 5], rules: Vec<Rule>, system: System) {
        let roles = vec![Role::Terminal, Role::Terminal, Role::Nonterminal, Role::Nonterminal];
        let grammar = &Grammar { roles, rules, system };
        let (tables, meter) = (&Tables::default(), &Meter::new(&Budget::default()));
        for &engine in Engine::ALL.iter().filter(|engine| engine.has_direction(grammar)) {
            for (mirrored, bits) in (0..32).flat_map(|bits| [(false, bits), (true, bits)]) {
                let word = &[0, 1, 2, 3, 4].map(|place| Symbol(bits >> place & 1));
                let task = Task { grammar, tables, word, meter };
                let verdict = Contestant { engine, mirrored }.run(task).verdict;
                assert!(is_proof(&verdict), "{verdict:?}");
                assert_eq!(matches!(verdict, Verdict::Accepted(_)), *word == member);
            }
        }
    }

    #[test]
    fn both_ends_agree_on_a_context_sensitive_grammar() {
        let rules = vec![
            Rule::new(vec![START], vec![A, START, X]),
            Rule::new(vec![START], vec![A, B]),
            Rule::new(vec![B, X], vec![B, A, B]),
        ];
        let system = System::Sequential { start: START, class: Class::ContextSensitive };
        each_end_accepts_only([A, A, B, A, B], rules, system);
    }

    #[test]
    fn both_ends_agree_on_a_scattered_grammar() {
        let pair = |first: Vec<Symbol>, second: Vec<Symbol>| {
            let mut rule = Rule::new(vec![X], first);
            rule.parts.extend(Rule::new(vec![X], second).parts);
            rule
        };
        let rules = vec![
            Rule::new(vec![START], vec![X, X]),
            pair(vec![A, X], vec![X, B]),
            pair(vec![B, B], vec![A]),
        ];
        each_end_accepts_only([A, B, B, A, B], rules, System::Scattered { start: START });
    }
}
