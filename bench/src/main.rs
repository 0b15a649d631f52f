//! The benchmark. `scripts/bench` builds and runs it; it prints its tables as Markdown.

mod cancelling;
mod contest;
mod editing;
mod growth;
mod outside;
mod plain;
mod plot;
mod random;
mod report;
mod slips;
mod verifying;
mod workloads;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Parser)]
#[command(name = "scripts/bench", about = "Measures Kuroda beside its peers")]
struct Options {
    /// The parts to run; by default all
    parts: Vec<Part>,
    /// A folder with NLTK's atis.cfg and atis_sentences.txt
    #[arg(long, value_name = "FOLDER")]
    atis: Option<PathBuf>,
    /// A grammar of the words of prime length, with start symbol S; may be repeated
    #[arg(long, value_name = "FILE")]
    primes: Vec<PathBuf>,
    /// A folder of right grammars with a %language each, in place of the benchmark's own
    #[arg(long, value_name = "FOLDER")]
    stated: Option<PathBuf>,
    /// Where to draw time against word length
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Runs one job from standard input
    #[arg(long, hide = true)]
    job: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Workloads,
    Growth,
    Outside,
    Random,
    Editing,
    Cancelling,
    Verifying,
    Grading,
}

fn main() -> Result<()> {
    let options = Options::parse();
    if options.job {
        return contest::serve_job();
    }
    let parts = if options.parts.is_empty() { Part::value_variants() } else { &options.parts };
    parts.iter().try_for_each(|part| match part {
        Part::Workloads => workloads::run(),
        Part::Growth => growth::run(options.plot.as_deref()),
        Part::Outside => outside::run(options.atis.as_deref(), &options.primes),
        Part::Random => random::run(),
        Part::Editing => editing::run(),
        Part::Cancelling => cancelling::run(),
        Part::Verifying => verifying::run(options.stated.as_deref()),
        Part::Grading => verifying::grade(options.stated.as_deref()),
    })
}
