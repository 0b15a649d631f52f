//! `kuroda import`.

use std::collections::HashMap;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use grammar_ide::Analysis;
use grammar_ide::import::import_with;

use super::files::{self, FileError};
use super::input::{self, Input};
use super::output::{DOUBTFUL, inert, paint};
use super::saving::Destination;
use super::{Status, output, shells, wildcards};

#[derive(clap::Args)]
#[command(
    mut_arg("output", |output| output.help(
        "The file to write, or for several grammars the folder [default: standard output for one, \
         and beside its source for each of several]"
    )),
    after_help = "Examples:
  kuroda import slide.txt --output slide.kgr
  kuroda import slide.txt --declare \"%terminals * +\"
  kuroda import answers/*.jff"
)]
pub(super) struct Arguments {
    /// Grammars as text, JFLAP or YAML files, folders of them, or `-` for standard input
    #[arg(required = true, value_name = "PATH", value_parser = shells::path())]
    paths: Vec<PathBuf>,
    /// Read text as if it had this directive, to settle a guess; may be repeated
    #[arg(long, value_name = "DIRECTIVE")]
    declare: Vec<String>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: Input,
}

pub(super) fn run(arguments: &Arguments) -> io::Result<Status> {
    let output = arguments.destination.output.as_deref();
    let paths = wildcards::expand(&arguments.paths);
    if let [Ok(path)] = &paths[..]
        && !files::is_folder(path)
        && !output.is_some_and(names_folder)
    {
        arguments.destination.write(&imported(path, arguments).map_err(io::Error::other)?)?;
        return Ok(Status::Fine);
    }
    let mut out = output::raw_stdout();
    let (mut status, mut sources) = (Status::Fine, HashMap::new());
    let jobs_of = |path: Result<PathBuf, _>| {
        path.map_or_else(|error| vec![Err(error)], |path| jobs(&path, output))
    };
    for job in paths.into_iter().flat_map(jobs_of) {
        match job.and_then(|job| job.run(arguments, &mut sources)) {
            Ok(done) => writeln!(out, "{}", inert(&done))?,
            Err(error) => status = output::complain(&error),
        }
        out.flush()?;
    }
    Ok(status)
}

fn names_folder(path: &Path) -> bool {
    files::is_folder(path) || path.to_string_lossy().ends_with(std::path::is_separator)
}

fn imported(path: &Path, arguments: &Arguments) -> Result<String, FileError> {
    let decoded = arguments.input.decoded(path)?;
    let guess = input::encoding_remark(path, &decoded);
    guess.iter().for_each(|guess| output::remark(guess));
    let as_nltk = || input::as_nltk(path, &Analysis::new(decoded.text().to_owned()));
    let imported = (arguments.declare.is_empty().then(as_nltk).flatten())
        .unwrap_or_else(|| import_with(decoded.text(), &arguments.declare))
        .map_err(|refusal| input::refused(path, &refusal))?;
    let warnings: Vec<String> = imported.warnings.iter().map(|w| input::placed(path, w)).collect();
    output::some_of(&warnings, |warning| {
        output::note(format_args!("{}: {}", paint(DOUBTFUL, "warning"), inert(warning)));
    });
    if warnings.iter().any(|warning| warning.contains("declare `%")) {
        output::remark(
            "to declare something, add that line to the text, or pass it to `--declare`",
        );
    }
    Ok(imported.text)
}

struct Job {
    source: PathBuf,
    target: PathBuf,
}

/// Each file keeps its name, and its place below a folder that is named.
fn jobs(path: &Path, output: Option<&Path>) -> Vec<Result<Job, FileError>> {
    if files::is_standard_input(path) {
        let cause = "standard input has no name to keep, so import it alone, to a file";
        return vec![Err(FileError::new(path, cause))];
    }
    let (sources, base) = match files::is_folder(path) {
        true => (files::importable_below(path), path),
        false => (vec![Ok(path.to_owned())], path.parent().unwrap_or(path)),
    };
    if sources.is_empty() {
        return vec![Err(FileError::new(path, "there is nothing to import in this folder"))];
    }
    let job = |source: PathBuf| {
        let place = source.strip_prefix(base).unwrap_or(&source);
        let target = output.map_or(source.clone(), |folder| folder.join(place));
        Job { target: target.with_extension("kgr"), source }
    };
    sources.into_iter().map(|source| source.map(job)).collect()
}

impl Job {
    /// `sources` has the source of each target so far: not even `--force` overwrites those.
    fn run(
        self,
        arguments: &Arguments,
        sources: &mut HashMap<PathBuf, PathBuf>,
    ) -> Result<String, FileError> {
        let Job { source, target } = self;
        // On Windows and macOS, `Ada.kgr` and `ada.kgr` are one file.
        let identity = || target.canonicalize().unwrap_or(target.clone());
        if let Some(first) = sources.get(&identity()) {
            let cause =
                format!("not imported, since {} came from {}", target.display(), first.display());
            return Err(FileError::new(&source, cause));
        }
        let text = imported(&source, arguments)?;
        if let Some(folder) = target.parent() {
            fs::create_dir_all(folder).map_err(|error| FileError::new(folder, error))?;
        }
        arguments.destination.save(&target, text.as_bytes())?;
        let done = format!("imported {} as {}", source.display(), target.display());
        sources.insert(identity(), source);
        Ok(done)
    }
}
