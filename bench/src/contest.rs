//! Times a contestant on some words. Each run is a fresh process, so that nothing is warm, its
//! memory can be read, and it can be stopped.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use grammar_ide::{Analysis, Budget, VerdictKind};
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::{Result, plain, report};

const REPEATS: usize = 5;
/// A run that takes longer than this is not repeated.
const QUICK_MILLIS: f64 = 3000.0;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Contestant {
    Kuroda,
    PlainSearch,
    Pyformlang,
    Nltk,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Job {
    pub(crate) grammar: String,
    pub(crate) words: Vec<String>,
    /// Whether the time includes reading the grammar. Preparing its tables always counts.
    pub(crate) times_loading: bool,
    /// Our time for each word, if not the default.
    pub(crate) patience: Option<Duration>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Timing {
    pub(crate) millis: f64,
    pub(crate) megabytes: f64,
    /// `None` for unknown.
    pub(crate) members: Vec<Option<bool>>,
    pub(crate) engine: String,
}

impl Contestant {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Contestant::Kuroda => "Kuroda",
            Contestant::PlainSearch => "plain search",
            Contestant::Pyformlang => "pyformlang",
            Contestant::Nltk => "NLTK",
        }
    }
}

impl Job {
    pub(crate) fn new(grammar: &str, word: &str) -> Self {
        Job {
            grammar: grammar.to_owned(),
            words: vec![word.to_owned()],
            times_loading: false,
            patience: None,
        }
    }

    /// Kuroda's median run. It is an error if a verdict is not the expected one.
    pub(crate) fn ours(&self, expected: &[bool]) -> Result<Timing> {
        let mut timings: Vec<Timing> = Vec::new();
        while timings.len() < REPEATS && timings.iter().all(|run| run.millis < QUICK_MILLIS) {
            let timing = self.once(Contestant::Kuroda, Duration::MAX)?.ok_or("no answer")?;
            if !timing.members.iter().copied().eq(expected.iter().copied().map(Some)) {
                return Err(format!("{:?} on {:?}", timing.members, self.words).into());
            }
            timings.push(timing);
        }
        timings.sort_by(|a, b| a.millis.total_cmp(&b.millis));
        Ok(timings.swap_remove(timings.len() / 2))
    }

    /// A peer's time, unless it needs more than `patience`. It must agree with us.
    pub(crate) fn peer(
        &self,
        peer: Contestant,
        ours: &Timing,
        patience: Duration,
    ) -> Result<Option<f64>> {
        let Some(timing) = self.once(peer, patience)? else { return Ok(None) };
        if timing.members != ours.members {
            return Err(format!("{} disagrees on {:?}", peer.name(), self.words).into());
        }
        Ok(Some(timing.millis))
    }

    pub(crate) fn once(
        &self,
        contestant: Contestant,
        patience: Duration,
    ) -> Result<Option<Timing>> {
        let (mut command, input) = match contestant {
            Contestant::Kuroda | Contestant::PlainSearch => {
                let mut command = Command::new(std::env::current_exe()?);
                command.arg("--job");
                (command, json!([contestant, self]))
            }
            Contestant::Pyformlang | Contestant::Nltk => {
                let mut command = Command::new("python3");
                command.args([concat!(env!("CARGO_MANIFEST_DIR"), "/peers.py"), contestant.name()]);
                (command, self.in_numbers())
            }
        };
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        child.stdin.take().ok_or("no pipe")?.write_all(input.to_string().as_bytes())?;
        let started = Instant::now();
        while contestant != Contestant::Kuroda && child.try_wait()?.is_none() {
            if started.elapsed() > patience {
                child.kill()?;
                child.wait()?;
                return Ok(None);
            }
            std::thread::sleep(Duration::from_millis(5));
        }
        Ok(Some(serde_json::from_slice(&child.wait_with_output()?.stdout)?))
    }

    /// A context-free job for the peers in Python, with a number for each symbol.
    fn in_numbers(&self) -> serde_json::Value {
        let analysis = Analysis::new(self.grammar.clone());
        let grammar = &analysis.model().grammar;
        let numbers = |symbols: &[_]| symbols.iter().map(|s: &grammar_ide::Symbol| s.0).collect();
        let rules = grammar.rules.iter().map(|rule| (rule.left()[0].0, numbers(rule.right())));
        let words = self.words.iter().map(|word| plain::split(&analysis, word));
        json!({
            "start": grammar.start_form()[0].0,
            "rules": rules.collect::<Vec<(u32, Vec<u32>)>>(),
            "words": words.map(|word| word.map(|word| numbers(&word))).collect::<Vec<_>>(),
        })
    }
}

pub(crate) fn serve_job() -> Result<()> {
    let (contestant, job): (Contestant, Job) = serde_json::from_reader(std::io::stdin().lock())?;
    let loading = Instant::now();
    let analysis = Analysis::new(job.grammar);
    let started = if job.times_loading { loading } else { Instant::now() };
    let mut timing = Timing::default();
    let mut budget = Budget::default();
    budget.time = job.patience.unwrap_or(budget.time);
    for word in &job.words {
        timing.members.push(if contestant == Contestant::Kuroda {
            let run = analysis.run(word, None, &budget);
            run.engine_name().clone_into(&mut timing.engine);
            (run.verdict() != VerdictKind::Unknown).then(|| run.verdict() == VerdictKind::Accepted)
        } else {
            let word = plain::split(&analysis, word);
            Some(word.is_some_and(|word| plain::is_member(&analysis.model().grammar, word)))
        });
    }
    timing.millis = report::millis_since(started);
    timing.megabytes = report::peak_megabytes(std::process::id())?;
    Ok(serde_json::to_writer(std::io::stdout(), &timing)?)
}
