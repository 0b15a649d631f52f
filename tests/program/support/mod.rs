//! Runs the binary as a user or an editor would.

mod client;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub(crate) use client::{Client, URI, position, range};
use serde_json::Value;
use tempfile::TempDir;

pub(crate) fn kuroda() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kuroda"));
    command.env_remove("CLICOLOR_FORCE");
    command
}

pub(crate) fn project_root() -> PathBuf {
    // Under Wine, it needs its drive.
    std::path::absolute(Path::new(env!("CARGO_MANIFEST_DIR")).join("..")).unwrap()
}

/// Text with this system's separator in its paths.
pub(crate) fn native(text: &str) -> String {
    text.replace('/', std::path::MAIN_SEPARATOR_STR)
}

/// A scratch folder that commands run in.
pub(crate) struct Folder(TempDir);

#[derive(Debug)]
pub(crate) struct Finished {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Folder {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let folder = Folder(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn run(&self, arguments: &[&str]) -> Finished {
        self.pipe("", arguments)
    }

    pub(crate) fn pipe(&self, input: &str, arguments: &[&str]) -> Finished {
        let mut command = kuroda();
        command.args(arguments).current_dir(&self.0);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Finished {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

impl Finished {
    /// The output of `--format json`.
    pub(crate) fn objects(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// A test that no engine finishes: the word is a member, but only once a counter of 64 bits has run
/// over.
pub(crate) const ENDLESS: &str = "\
S -> L Q Q Q Q Q Q Q Q I R
Q -> Z Z Z Z Z Z Z Z
Z I -> O G
O I -> I Z
G Z -> Z G
G R -> I R
L I -> E
E Z -> E
E R -> x
// test: x
";
