//! How long each engine takes to stop, once it has been at work for a while.

use std::thread;
use std::time::{Duration, Instant};

use grammar_ide::{Analysis, Budget, Engine, Exhausted};

use crate::report::{heading, millis_since, row, time};
use crate::{Result, growth, workloads};

const DELAYS_MILLIS: [u64; 6] = [10, 30, 100, 300, 1000, 3000];
/// A run's memory is freed after it has answered, which would slow the next one.
const BETWEEN_RUNS: Duration = Duration::from_millis(250);

/// A grammar and a word that keep the engine busy.
fn hard_work(engine: Option<Engine>) -> Result<(String, String)> {
    let given = |grammar: &str, word: &str| Ok((grammar.to_owned(), word.to_owned()));
    let workload = |name, word: &str| Ok((workloads::text(name)?, word.to_owned()));
    let pairs = "S -> A A\n(A, A) -> (A B, A) | (B A, b A) | (a, a)\n(B, A) -> (A A, a B) | (b, A B)\n(B, B) -> (b, b)";
    match engine {
        Some(Engine::Cyk) => workload("ambiguous-context-free", "a^20000"),
        Some(Engine::ScatteredCyk) => given(pairs, &growth::copy(80)),
        Some(Engine::ParallelCyk) => given("%kind extended-l-system\nS -> S S | a", "a^9000"),
        Some(Engine::InteractiveCyk) => {
            given("%kind l-system\na -> a a | b | ε\nb -> a | b b\nc < a -> c", "a^9 c")
        }
        Some(Engine::MultiCyk) => given(
            "%kind multigenerative\n%component G\nS -> S S | a\n%component H\nS -> S S | b\n%sync (S, S)",
            "(a^9000, b^9000)",
        ),
        Some(Engine::CdLl) => workload("cd-ll2-anbncn", "a^1500000 b^1500000 c^1500000"),
        Some(Engine::ControlledLr) => given(
            "%kind controlled\n%control\nS -> A{t} A{=@1}\n%component A\nA -> A A | a",
            "a^900",
        ),
        _ => workload("copy-20", &growth::copy(4000)),
    }
}

pub(crate) fn run() -> Result<()> {
    heading("Cancelling", &["engine", "runs cancelled", "slowest stop"]);
    // Counting has a fixed allowance of work, which is over before the shortest delay.
    let engines = Engine::ALL.iter().copied().filter(|&engine| engine != Engine::Counting);
    for engine in engines.map(Some).chain([None]) {
        let (grammar, word) = hard_work(engine)?;
        let analysis = Analysis::new(grammar);
        let stop_after = |delay: u64| {
            thread::sleep(BETWEEN_RUNS);
            let budget = Budget::default();
            thread::scope(|scope| {
                let running = scope.spawn(|| analysis.run(&word, engine, &budget).exhausted);
                thread::sleep(Duration::from_millis(delay));
                let asked = Instant::now();
                budget.cancel.cancel();
                let stopped = running.join().ok()? == Some(Exhausted::Cancelled);
                stopped.then(|| millis_since(asked))
            })
        };
        let stops: Vec<f64> = DELAYS_MILLIS.into_iter().map_while(stop_after).collect();
        let name = engine.map_or("auto", Engine::name);
        let slowest = stops.iter().copied().max_by(f64::total_cmp);
        let slowest = slowest.ok_or_else(|| format!("{name} finished before it was cancelled"))?;
        row(&[name, &stops.len().to_string(), &time(slowest)]);
    }
    Ok(())
}
