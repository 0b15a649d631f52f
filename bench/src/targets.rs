//! The grammars that people write, beside the released build and the plain search.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use grammar_engines::{Budget, Decider, Verdict};
use grammar_ide::{Analysis, Expectation};
use serde_json::Value;

use crate::contest::{Contestant, Job, Timing};
use crate::report::{compared, heading, median_and_worst, millis_since, row, time};
use crate::{Result, growth, outside, plain, random, workloads};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/coursework");
const PATIENCE: Duration = Duration::from_millis(1500);
const PLAIN_PATIENCE: Duration = Duration::from_millis(200);
const REPEATS: usize = 3;
const LONGEST_PRIME_TEST: usize = 101;
const CHAIN_RULES: usize = 10_000;
const NOTEWORTHY_MILLIS: f64 = 100.0;

/// A grammar of `coursework/`, what `kuroda convert` is told, and a member and a near miss.
const CONVERSIONS: [(&str, &str, [&str; 2]); 8] = [
    ("abc-sorting", "kuroda", ["a^3 b^3 c^3", "a^3 b^2 c b c^2"]),
    ("squares-erasing", "kuroda", ["a^9", "a^8"]),
    ("abc-sorting", "penttonen --allow-erasing", ["a^3 b^3 c^3", "a^3 b^2 c b c^2"]),
    ("crossed", "penttonen --allow-erasing", ["a^2 b^2 c^2 d^2", "a^2 b^2 c d c d"]),
    ("copy-marked", "penttonen --allow-erasing", ["a b b a c a b b a", "a b b a c a b a b"]),
    ("squares-erasing", "penttonen --allow-erasing", ["a^9", "a^8"]),
    ("balanced", "2-limited --drop-empty-word", ["a b b a b a a b", "a b b a b a a b a"]),
    ("abc-in-parallel", "ep0l", ["a^3 b^3 c^3", "a^3 b^2 c b c^2"]),
];

struct Rivals<'a> {
    /// Today's program, which was built beside the benchmark.
    program: PathBuf,
    released: Option<&'a Path>,
}

pub(crate) fn run(released: Option<&Path>, primes: &[PathBuf]) -> Result<()> {
    let rivals = Rivals { program: std::env::current_exe()?.with_file_name("kuroda"), released };
    let files = std::fs::read_dir(FOLDER)?.map(|entry| Ok(entry?.path()));
    let mut files = files.collect::<Result<Vec<PathBuf>>>()?;
    files.sort();
    let names: Vec<&str> = files.iter().filter_map(|file| file.file_stem()?.to_str()).collect();

    let columns = ["grammar", "test", "engine", "time", "memory", "released", "plain search"];
    heading("Coursework", &columns);
    for name in &names {
        let analysis = Analysis::new(text(name)?);
        for test in analysis.tests() {
            let is_member = test.expected == Some(Expectation::Accept);
            rivals.word_row(name, &Job::new(analysis.text(), &test.word), is_member)?;
        }
    }
    rivals.long_words()?;
    primes.iter().try_for_each(|file| rivals.primes(file))?;
    heading("Converted grammars", &columns);
    CONVERSIONS.iter().try_for_each(|(name, form, words)| rivals.converted(name, form, words))?;
    heading("Listing words", &["grammar", "up to", "time of the process", "released"]);
    names.iter().try_for_each(|name| rivals.listing(name))?;
    check_alone()?;
    rivals.two_limited()
}

fn text(name: &str) -> Result<String> {
    Ok(std::fs::read_to_string(Path::new(FOLDER).join(name).with_extension("kgr"))?)
}

/// What a command prints for a grammar, whose own tests are left out.
fn output(program: &Path, arguments: &str, grammar: &str, test: &str) -> Result<String> {
    let rules = grammar.lines().filter(|line| !line.starts_with("//")).chain([test]);
    let mut command = Command::new(program);
    command.args(arguments.split(' ')).args([
        "-",
        "--timeout",
        &PATIENCE.as_secs_f64().to_string(),
    ]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().map_err(|error| format!("{}: {error}", program.display()))?;
    child.stdin.take().ok_or("no pipe")?.write_all(Vec::from_iter(rules).join("\n").as_bytes())?;
    Ok(String::from_utf8(child.wait_with_output()?.stdout)?)
}

fn once(job: &Job) -> Result<Timing> {
    let job = Job { patience: Some(PATIENCE), ..job.clone() };
    Ok(job.once(Contestant::Kuroda, Duration::MAX)?.ok_or("no answer")?)
}

fn time_or_unknown(millis: Option<f64>) -> String {
    millis.map_or_else(|| format!("unknown at {}", time(PATIENCE.as_secs_f64() * 1000.0)), time)
}

/// A peer's time, with its ratio to ours if we have one.
fn beside(theirs: Option<f64>, ours: Option<f64>, patience: Duration) -> String {
    match (theirs, ours) {
        (_, Some(ours)) => compared(theirs, ours, patience),
        (Some(theirs), None) => time(theirs),
        (None, None) => format!("over {}", time(patience.as_secs_f64() * 1000.0)),
    }
}

impl Rivals<'_> {
    /// The released build's time for a word, as it reports it, and its verdict.
    fn released_run(program: &Path, job: &Job) -> Result<Option<(f64, bool)>> {
        let test = format!("// test: {}", job.words[0]);
        let run: Value =
            serde_json::from_str(&output(program, "test --format json", &job.grammar, &test)?)?;
        let millis = run["millis"].as_f64().ok_or("the released build gave no time")?;
        Ok((run["verdict"] != "unknown").then_some((millis, run["verdict"] == "accepted")))
    }

    fn word_row(&self, name: &str, job: &Job, is_member: bool) -> Result<()> {
        let mut runs = vec![once(job)?];
        while runs.len() < REPEATS && runs[0].members[0].is_some() {
            runs.push(once(job)?);
        }
        runs.sort_by(|a, b| a.millis.total_cmp(&b.millis));
        let ours = &runs[runs.len() / 2];
        let released = self.released.map(|program| Self::released_run(program, job)).transpose()?;
        let plain = job.once(Contestant::PlainSearch, PLAIN_PATIENCE)?;
        let mut verdicts = runs.iter().chain(&plain).filter_map(|run| run.members[0]);
        if verdicts.any(|verdict| verdict != is_member)
            || released.flatten().is_some_and(|(_, verdict)| verdict != is_member)
        {
            return Err(format!("a wrong verdict on {} in {name}", job.words[0]).into());
        }
        let millis = ours.members[0].map(|_| ours.millis);
        let word = &job.words[0];
        let word =
            if word.len() > 32 { format!("{} symbols", word.len()) } else { format!("`{word}`") };
        row(&[
            name,
            &format!("{} {word}", if is_member { "accept" } else { "reject" }),
            &ours.engine,
            &time_or_unknown(millis),
            &format!("{:.0} MB", ours.megabytes),
            &released.map_or("give --released".to_owned(), |run| {
                beside(run.map(|(theirs, _)| theirs), millis, PATIENCE)
            }),
            &beside(plain.map(|run| run.millis), millis, PLAIN_PATIENCE),
        ]);
        Ok(())
    }

    fn long_words(&self) -> Result<()> {
        let copy = workloads::text("copy-20")?;
        for length in [200, 400] {
            let member = growth::copy(length);
            // The letter counts stay, so that counting cannot reject it.
            let (first, second) = member.split_at(length * 3 / 4);
            let near_miss = first.to_owned() + &second.replacen("ab", "ba", 1);
            self.word_row("copy", &Job::new(&copy, &member), true)?;
            self.word_row("copy", &Job::new(&copy, &near_miss), false)?;
        }
        let links: String = (0..CHAIN_RULES).map(|n| format!("A{n} -> A{}\n", n + 1)).collect();
        for (kind, end) in
            [("context-free", "b a"), ("with a swap", "B C\nB C -> C B\nB -> a\nC -> b")]
        {
            let job = Job::new(&format!("{links}A{CHAIN_RULES} -> {end}"), "b a");
            self.word_row(&format!("a chain of {CHAIN_RULES} unit rules, {kind}"), &job, true)?;
        }
        Ok(())
    }

    fn primes(&self, file: &Path) -> Result<()> {
        let mut runs = Vec::new();
        for (job, is_prime) in outside::prime_tests(file, LONGEST_PRIME_TEST)? {
            let run = once(&job)?;
            if run.members[0] == Some(!is_prime) {
                return Err(format!("a wrong verdict on {}", job.words[0]).into());
            }
            runs.push((run.millis, job, is_prime));
        }
        let (_, job, is_prime) = runs.iter().max_by(|a, b| a.0.total_cmp(&b.0)).ok_or("no run")?;
        let name = file.file_stem().unwrap_or_default().display();
        self.word_row(&format!("{name}, the slowest up to {LONGEST_PRIME_TEST}"), job, *is_prime)
    }

    fn converted(&self, name: &str, form: &str, words: &[&str; 2]) -> Result<()> {
        let grammar = output(&self.program, &format!("convert --to {form}"), &text(name)?, "")?;
        let name = format!("{name}, `--to {form}`");
        if grammar.is_empty() {
            return Err(format!("{name} was refused").into());
        }
        (words.iter().zip([true, false])).try_for_each(|(word, is_member)| {
            self.word_row(&name, &Job::new(&grammar, word), is_member)
        })
    }

    fn listing(&self, name: &str) -> Result<()> {
        let analysis = Analysis::new(text(name)?);
        let grammar = &analysis.model().grammar;
        let is_unary = grammar.symbols().filter(|&symbol| grammar.is_terminal(symbol)).count() == 1;
        let longest = if is_unary { 30 } else { 12 };
        let list = |program: &Path| -> Result<Option<f64>> {
            let (arguments, started) =
                (format!("words --format json --max-length {longest}"), Instant::now());
            let printed = output(program, &arguments, analysis.text(), "")?;
            let millis = millis_since(started);
            let last: Value = serde_json::from_str(printed.lines().last().ok_or("no output")?)?;
            Ok((last["complete"] == true).then_some(millis))
        };
        let ours = list(&self.program)?;
        let released = self.released.map(list).transpose()?;
        let released =
            released.map_or("give --released".to_owned(), |theirs| beside(theirs, ours, PATIENCE));
        row(&[name, &longest.to_string(), &time_or_unknown(ours), &released]);
        Ok(())
    }

    fn two_limited(&self) -> Result<()> {
        heading(
            "Random 2-limited grammars",
            &["build", "over 0.1 s", "unknown", "median", "worst"],
        );
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        for job in random::two_limited_jobs() {
            let run = once(&job)?;
            ours.push(run.members[0].map(|_| run.millis));
            if let Some(program) = self.released {
                theirs.push(Self::released_run(program, &job)?.map(|(millis, _)| millis));
            }
        }
        for (build, runs) in [("today", ours), ("released", theirs)] {
            let times = Vec::from_iter(runs.iter().map(|run| run.unwrap_or(f64::INFINITY)));
            let over = |limit: f64| times.iter().filter(|&&own| own > limit).count().to_string();
            let (slow, unknown) = (over(NOTEWORTHY_MILLIS), over(f64::MAX));
            if !times.is_empty() {
                let (median, worst) = median_and_worst(times);
                let worst = time_or_unknown(worst.is_finite().then_some(worst));
                row(&[build, &slow, &unknown, &time(median), &worst]);
            }
        }
        Ok(())
    }
}

/// Nothing can accept in less time than the check of the derivation takes.
fn check_alone() -> Result<()> {
    heading("Against the check alone", &["grammar", "symbols", "decision", "check", "ratio"]);
    let analysis = Analysis::new(text("abc-sorting")?);
    let grammar = &analysis.model().grammar;
    let word = plain::split(&analysis, "a^1000 b^1000 c^1000").ok_or("no word")?;
    let (mut decisions, mut checks) = (Vec::new(), Vec::new());
    for _ in 0..2 * REPEATS + 1 {
        let started = Instant::now();
        let outcome = Decider::new(grammar.clone())?.decide(&word, None, &Budget::default());
        decisions.push(millis_since(started));
        let Verdict::Accepted(derivation) = outcome.verdict else {
            return Err("no verdict".into());
        };
        let started = Instant::now();
        grammar_engines::check(grammar, &derivation, &word)?;
        checks.push(millis_since(started));
    }
    let [decision, check] = [decisions, checks].map(|times| median_and_worst(times).0);
    let ratio = format!("{:.1}×", decision / check);
    row(&["abc-sorting", &word.len().to_string(), &time(decision), &time(check), &ratio]);
    Ok(())
}
