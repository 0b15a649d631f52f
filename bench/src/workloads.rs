//! Each test comment of the files in `workloads/`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use grammar_ide::{Analysis, Expectation};

use crate::contest::{Contestant, Job};
use crate::report::{compared, heading, row, time};
use crate::{Result, plain};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/workloads");
const PATIENCE: Duration = Duration::from_secs(2);

pub(crate) fn text(name: &str) -> Result<String> {
    Ok(std::fs::read_to_string(Path::new(FOLDER).join(name).with_extension("kgr"))?)
}

pub(crate) fn run() -> Result<()> {
    heading("Workloads", &["file", "test", "engine", "time", "memory", "plain search"]);
    let files = std::fs::read_dir(FOLDER)?.map(|entry| Ok(entry?.path()));
    let mut files = files.collect::<Result<Vec<PathBuf>>>()?;
    files.sort();
    for name in files.iter().filter_map(|file| file.file_stem()?.to_str()) {
        let analysis = Analysis::new(text(name)?);
        for test in analysis.tests() {
            let is_member = test.expected == Some(Expectation::Accept);
            let job = Job::new(analysis.text(), &test.word);
            let ours = job.ours(&[is_member])?;
            let plain = match plain::applies_to(&analysis.model().grammar) {
                true => {
                    let theirs = job.peer(Contestant::PlainSearch, &ours, PATIENCE)?;
                    compared(theirs, ours.millis, PATIENCE)
                }
                false => "none".to_owned(),
            };
            row(&[
                name,
                &format!(
                    "{} `{}`",
                    if is_member { "accept" } else { "reject" },
                    test.shown_word(32)
                ),
                &ours.engine,
                &time(ours.millis),
                &format!("{:.0} MB", ours.megabytes),
                &plain,
            ]);
        }
    }
    Ok(())
}
