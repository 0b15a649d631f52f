//! Options that several commands share.

use std::num::NonZero;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use grammar_ide::{Budget, Engine, Strategy};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    Text,
    /// One object a line
    Json,
}

#[derive(Args)]
pub(super) struct Limits {
    /// The time allowed: for each word in `test` and `parse`, else for each file
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
    /// The memory allowed, in the same way
    #[arg(long, value_name = "MB", default_value_t = 1024, value_parser = clap::value_parser!(u32).range(1..))]
    memory: u32,
}

impl Limits {
    pub(super) fn budget(&self) -> Budget {
        let memory = (self.memory as usize).saturating_mul(1 << 20);
        Budget { time: self.timeout, memory, ..Budget::default() }
    }
}

#[derive(Args)]
pub(super) struct RunOptions {
    /// The engine that decides
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = engine_names())]
    // Spelled out, so that clap takes `None` for a value and not for a missing option.
    engine: std::option::Option<Engine>,
    #[command(flatten)]
    pub(super) limits: Limits,
    /// How many files to test at once; with 1, the engines also keep to one core [default: one for each core]
    #[arg(long, short, value_name = "N")]
    pub(super) jobs: Option<NonZero<usize>>,
    /// Show on standard error which engines were tried, why, and how each did
    #[arg(long, short)]
    pub(super) verbose: bool,
}

impl RunOptions {
    pub(super) fn strategy(&self) -> Strategy {
        let strategy = Strategy::new(self.engine);
        if self.jobs == Some(NonZero::<usize>::MIN) { strategy.on_one_thread() } else { strategy }
    }
}

fn engine_names() -> impl TypedValueParser<Value = Option<Engine>> {
    let names = ["auto"].into_iter().chain(Engine::ALL.iter().map(|engine| engine.name()));
    PossibleValuesParser::new(names).map(|name| Engine::named(&name))
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds >= 0.0);
    let duration =
        seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    duration.ok_or("expected a number of seconds, such as 10 or 0.5")
}
