//! `verify`, its repairs and `grade`, on right grammars and on their slips.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use fastrand::Rng;
use grammar_ide::stated::{Counterexample, Problem, REPAIR_TIME, Reach};
use grammar_ide::{Analysis, Budget, Edit, Symbol, VerdictKind};

use crate::Result;
use crate::report::{heading, median_and_worst, millis_since, peak_megabytes, row, time};
use crate::slips::{plain_words, slipped, text};

const SLIPS: usize = 20;
/// A slip counts if it changes the language within this length.
const SHORT: usize = 9;

#[derive(Default)]
struct Tally {
    changed: usize,
    /// In milliseconds, for each that was caught.
    caught: Vec<f64>,
    repaired: Vec<f64>,
}

fn exercises(folder: Option<&Path>) -> Result<Vec<(PathBuf, Analysis)>> {
    let own = Path::new(env!("CARGO_MANIFEST_DIR")).join("stated");
    let paths = fs::read_dir(folder.unwrap_or(&own))?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<Result<Vec<_>>>()?;
    paths.sort();
    paths
        .into_iter()
        .map(|path| Ok((path.clone(), Analysis::new(fs::read_to_string(path)?))))
        .collect()
}

pub(crate) fn run(folder: Option<&Path>) -> Result<()> {
    let columns = [
        "exercise",
        "holds to 12",
        "no extra word",
        "slips caught",
        "median",
        "repaired",
        "median",
    ];
    heading("Verifying", &columns);
    let (mut random, mut all) = (Rng::with_seed(1), Tally::default());
    for (path, exercise) in exercises(folder)? {
        let started = Instant::now();
        let found = exercise.verify(
            &Reach::up_to(12),
            &Budget { time: Duration::from_secs(3), ..Budget::default() },
        )?;
        let holds = if found.holds() { time(millis_since(started)) } else { found.summary() };
        let meant = exercise.words(SHORT, &Budget::default())?.flatten().collect();
        let mut tally = Tally::default();
        for _ in 0..SLIPS {
            try_slip(&exercise, &meant, &mut random, &mut tally)?;
        }
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        tally.print([&name, &holds, if found.no_extra_words { "proved" } else { "" }]);
        all.changed += tally.changed;
        all.caught.extend(tally.caught);
        all.repaired.extend(tally.repaired);
    }
    all.print(["all", "", ""]);
    Ok(())
}

impl Tally {
    fn print(&self, first: [&str; 3]) {
        let cells = |times: &[f64]| {
            let median = (!times.is_empty()).then(|| time(median_and_worst(times.to_vec()).0));
            [format!("{} of {}", times.len(), self.changed), median.unwrap_or_default()]
        };
        let rest = [cells(&self.caught), cells(&self.repaired)].concat();
        row(&first.into_iter().chain(rest.iter().map(String::as_str)).collect::<Vec<_>>());
    }
}

fn try_slip(
    exercise: &Analysis,
    meant: &BTreeSet<Vec<Symbol>>,
    random: &mut Rng,
    tally: &mut Tally,
) -> Result<()> {
    let (model, budget) = (exercise.model(), Budget::default());
    let grammar = slipped(&model.grammar, random);
    let started = Instant::now();
    let file = Analysis::new(text(exercise, &grammar));
    let Ok(found) = file
        .verify(&Reach::prompt(), &Budget { time: Duration::from_secs(2), ..Budget::default() })
    else {
        return Ok(());
    };
    let millis = millis_since(started);
    let (own, is_whole) = plain_words(&grammar, SHORT);
    let is_meant = |word: &str| exercise.run(word, None, &budget).verdict();
    let is_extra = |word: &Vec<_>| {
        !meant.contains(word) && is_meant(&model.word_text(word)) == VerdictKind::Rejected
    };
    let has_extra = own.iter().any(is_extra);
    let is_derived = |word: &str| own.iter().any(|it| model.word_text(it) == word);
    let is_false = |it: &Counterexample| match it.problem {
        Problem::Extra => is_meant(&it.test_string) == VerdictKind::Accepted,
        _ => is_meant(&it.test_string) == VerdictKind::Rejected || is_derived(&it.word),
    };
    if found.counterexample.as_ref().is_some_and(is_false) || found.no_extra_words && has_extra {
        return Err(format!("a false answer, {}, for\n{}", found.summary(), file.text()).into());
    }
    let is_changed = has_extra || is_whole && meant.iter().any(|word| !own.contains(word));
    let Some(word) = found.counterexample.filter(|it| is_changed || it.length <= SHORT) else {
        tally.changed += usize::from(is_changed);
        is_changed.then(|| eprintln!("not caught:\n{}", file.text()));
        return Ok(());
    };
    tally.changed += 1;
    tally.caught.push(millis);
    let repairs = file.repairs(&word, &Budget { time: REPAIR_TIME, ..Budget::default() });
    let millis = millis_since(started);
    for repair in &repairs {
        let mended = Analysis::new(Edit::apply_all(file.text(), &repair.edits));
        if let Some(word) = mended
            .verify(
                &Reach::up_to(12),
                &Budget { time: Duration::from_millis(300), ..Budget::default() },
            )?
            .counterexample
        {
            return Err(format!("{} after a repair:\n{}", word.title(), mended.text()).into());
        }
    }
    match repairs.is_empty() || millis > 2000.0 {
        true => eprintln!("not repaired:\n{}", file.text()),
        false => tally.repaired.push(millis),
    }
    Ok(())
}

/// Half of a class is right, and the others have a slip each.
pub(crate) fn grade(folder: Option<&Path>) -> Result<()> {
    heading("Grading", &["reference", "submissions", "time", "memory"]);
    let (binary, mut random) =
        (std::env::current_exe()?.with_file_name("kuroda"), Rng::with_seed(1));
    for (index, (path, exercise)) in exercises(folder)?.into_iter().enumerate() {
        for size in [300, 3000].into_iter().take(if index == 0 { 2 } else { 1 }) {
            let (class, right) = (tempfile::tempdir()?, &exercise.model().grammar);
            for number in 0..size {
                let mut grammar =
                    if number % 2 == 0 { right.clone() } else { slipped(right, &mut random) };
                random.shuffle(&mut grammar.rules);
                fs::write(class.path().join(format!("{number}.kgr")), text(&exercise, &grammar))?;
            }
            let (started, mut peak) = (Instant::now(), 0.0);
            let mut child = Command::new(&binary)
                .arg("grade")
                .args([&path, class.path()])
                .stdout(Stdio::null())
                .spawn()?;
            while child.try_wait()?.is_none() {
                peak = peak_megabytes(child.id()).unwrap_or(peak);
                std::thread::sleep(Duration::from_millis(10));
            }
            if child.wait()?.code() != Some(1) {
                return Err(format!("{} was not graded", path.display()).into());
            }
            let name = path.file_stem().unwrap_or_default().to_string_lossy();
            row(&[
                &name,
                &size.to_string(),
                &time(millis_since(started)),
                &format!("{peak:.0} MB"),
            ]);
        }
    }
    Ok(())
}
