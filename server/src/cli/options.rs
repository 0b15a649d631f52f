//! Options that several commands share.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use grammar_ide::{Budget, Engine};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    Text,
    /// One object a line
    Json,
}

#[derive(Args)]
pub(super) struct RunOptions {
    /// The engine that decides
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = engine_names())]
    // Spelled out, so that clap takes `None` for a value and not for a missing option.
    pub(super) engine: std::option::Option<Engine>,
    /// The time that each word may take
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
    /// The memory that each word may take
    #[arg(long, value_name = "MB", default_value_t = 1024, value_parser = clap::value_parser!(u32).range(1..))]
    memory: u32,
}

impl RunOptions {
    pub(super) fn budget(&self) -> Budget {
        Budget {
            time: self.timeout,
            memory: (self.memory as usize).saturating_mul(1 << 20),
            ..Budget::default()
        }
    }
}

fn engine_names() -> impl TypedValueParser<Value = Option<Engine>> {
    let names = ["auto"].into_iter().chain(Engine::ALL.iter().map(|engine| engine.name()));
    PossibleValuesParser::new(names).map(|name| Engine::named(&name))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds >= 0.0);
    let duration =
        seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    duration.ok_or("expected a number of seconds, such as 10 or 0.5")
}
