//! How long each engine takes to stop, once it has been at work for a while.

use std::thread;
use std::time::{Duration, Instant};

use grammar_ide::{Analysis, Budget, Engine, Exhausted};

use crate::report::{heading, millis_since, row, time};
use crate::{Result, growth, workloads};

const DELAYS_MILLIS: [u64; 6] = [10, 30, 100, 300, 1000, 3000];
/// A run's memory is freed after it has answered, which would slow the next one.
const BETWEEN_RUNS: Duration = Duration::from_millis(250);

/// Grammars and words that keep the engine busy.
fn hard_work(engine: Option<Engine>) -> Result<Vec<(String, String)>> {
    let job = |grammar: &str, word: &str| (grammar.to_owned(), word.to_owned());
    let given = |grammar, word: &str| Ok(vec![job(grammar, word)]);
    let workload = |name, word: &str| Ok(vec![job(&workloads::text(name)?, word)]);
    let pairs = "S -> A A\n(A, A) -> (A B, A) | (B A, b A) | (a, a)\n(B, A) -> (A A, a B) | (b, A B)\n(B, B) -> (b, b)";
    match engine {
        Some(Engine::Cyk) => workload("ambiguous-context-free", "a^20000"),
        Some(Engine::ScatteredCyk) => given(pairs, &growth::copy(80)),
        Some(Engine::ParallelCyk) => given("%kind extended-l-system\nS -> S S | a", "a^9000"),
        Some(Engine::InteractiveCyk) => {
            given("%kind l-system\na -> a a | b | ε\nb -> a | b b\nc < a -> c", "a^9 c")
        }
        Some(Engine::MultiCyk) => Ok(vec![
            job(
                "%kind multigenerative\n%component G\nS -> S S | a\n%component H\nS -> S S | b\n%sync (S, S)",
                "(a^9000, b^9000)",
            ),
            job(
                "%kind multigenerative\n%mode first\n%component G\nS -> a S | a\n%component H\nS -> S S | S S S S | b\n%sync (S, S)",
                "a^4000",
            ),
        ]),
        Some(Engine::CdLl) => workload("cd-ll2-anbncn", "a^1500000 b^1500000 c^1500000"),
        Some(Engine::ControlledLr) => given(
            "%kind controlled\n%control\nS -> A{t} A{=@1}\n%component A\nA -> A A | a",
            "a^900",
        ),
        Some(Engine::Dive) => workload("textbook-anbncn", "a^9000 b^9000 c^9000"),
        Some(Engine::Search) | None => workload("copy-20", &growth::copy(20_000)),
        _ => workload("copy-20", &growth::copy(4000)),
    }
}

/// The milliseconds that stopping takes after each delay that the run outlasts.
fn stops(engine: Option<Engine>, grammar: &str, word: &str) -> Vec<f64> {
    let analysis = Analysis::new(grammar.to_owned());
    let stop_after = |delay: u64| {
        thread::sleep(BETWEEN_RUNS);
        let budget = Budget::default();
        thread::scope(|scope| {
            let running = scope.spawn(|| analysis.run(word, engine, &budget).exhausted);
            thread::sleep(Duration::from_millis(delay));
            let asked = Instant::now();
            budget.cancel.cancel();
            let stopped = running.join().ok()? == Some(Exhausted::Cancelled);
            stopped.then(|| millis_since(asked))
        })
    };
    DELAYS_MILLIS.into_iter().map_while(stop_after).collect()
}

pub(crate) fn run() -> Result<()> {
    heading("Cancelling", &["engine", "runs cancelled", "slowest stop"]);
    // The counting engines have a fixed allowance of work, which is soon over.
    let engines = Engine::ALL
        .iter()
        .copied()
        .filter(|&engine| !matches!(engine, Engine::Counting | Engine::WindowCounts));
    for engine in engines.map(Some).chain([None]) {
        let jobs = hard_work(engine)?;
        let stops: Vec<f64> =
            jobs.iter().flat_map(|(grammar, word)| stops(engine, grammar, word)).collect();
        let name = engine.map_or("auto", Engine::name);
        let slowest = stops.iter().copied().max_by(f64::total_cmp);
        let slowest = slowest.ok_or_else(|| format!("{name} finished before it was cancelled"))?;
        row(&[name, &stops.len().to_string(), &time(slowest)]);
    }
    Ok(())
}
