//! Other people's grammars, which are given by path.

use std::path::{Path, PathBuf};
use std::time::Duration;

use grammar_ide::Encoding;

use crate::Result;
use crate::contest::{Contestant, Job};
use crate::report::{compared, heading, row, time};

const LONGEST_PRIME_TEST: usize = 31;

pub(crate) fn run(atis: Option<&Path>, primes: &[PathBuf]) -> Result<()> {
    heading("Outside grammars", &["work", "time", "peers"]);
    match atis {
        Some(folder) => run_atis(folder)?,
        None => row(&["ATIS", "not run: give --atis", ""]),
    }
    if primes.is_empty() {
        row(&["primes", "not run: give --primes", ""]);
    }
    primes.iter().try_for_each(|file| run_primes(file))
}

fn read(path: &Path) -> Result<String> {
    let bytes = std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(Encoding::decode(&bytes)?.0)
}

fn run_atis(folder: &Path) -> Result<()> {
    const PATIENCE: Duration = Duration::from_secs(60);
    // A line is a sentence's number of parses, and the sentence.
    let sentences = read(&folder.join("atis_sentences.txt"))?;
    let parse = |line: &str| {
        let (parses, sentence) = line.split_once(" : ")?;
        Some((parses.parse::<usize>().ok()? > 0, sentence.to_owned()))
    };
    let (expected, words): (Vec<bool>, Vec<String>) = sentences.lines().filter_map(parse).unzip();
    let job = Job {
        grammar: read(&folder.join("atis.cfg"))?,
        words,
        times_loading: true,
        patience: None,
    };
    let ours = job.ours(&expected)?;
    let mut peers = Vec::new();
    for peer in [Contestant::Nltk, Contestant::Pyformlang] {
        let theirs = job.peer(peer, &ours, PATIENCE)?;
        peers.push(format!("{} {}", peer.name(), compared(theirs, ours.millis, PATIENCE)));
    }
    let work = format!("ATIS: load, and decide {} sentences", expected.len());
    row(&[&work, &time(ours.millis), &peers.join("; ")]);
    Ok(())
}

/// A job for each length from 1 up, and whether that is prime.
pub(crate) fn prime_tests(file: &Path, longest: usize) -> Result<Vec<(Job, bool)>> {
    // Lines without an arrow are headers in other programs' formats.
    let text = read(file)?;
    let rules = text.lines().filter(|line| line.contains("->"));
    let grammar = std::iter::once("%start S").chain(rules).collect::<Vec<_>>().join("\n");
    let analysis = grammar_ide::Analysis::new(grammar.clone());
    let model = analysis.model();
    let letter = model.grammar.symbols().find(|&symbol| model.grammar.is_terminal(symbol));
    let letter = model.names.name(letter.ok_or("the grammar has no terminal")?);
    let test = |length: usize| {
        let is_prime = length > 1 && (2..length).all(|divisor| !length.is_multiple_of(divisor));
        (Job::new(&grammar, &format!("{letter}^{length}")), is_prime)
    };
    Ok((1..=longest).map(test).collect())
}

fn run_primes(file: &Path) -> Result<()> {
    const PATIENCE: Duration = Duration::from_secs(10);
    let mut runs = Vec::new();
    for (length, (job, is_prime)) in (1..).zip(prime_tests(file, LONGEST_PRIME_TEST)?) {
        runs.push((job.ours(&[is_prime])?, job, length));
    }
    let slowest = runs.iter().max_by(|a, b| a.0.millis.total_cmp(&b.0.millis));
    let (ours, job, length) = slowest.ok_or("no run")?;
    let plain = job.peer(Contestant::PlainSearch, ours, PATIENCE)?;
    let name = file.file_stem().unwrap_or_default().display();
    row(&[
        &format!("{name}: the slowest length up to {LONGEST_PRIME_TEST}, which is {length}"),
        &time(ours.millis),
        &format!("plain search {}", compared(plain, ours.millis, PATIENCE)),
    ]);
    Ok(())
}
