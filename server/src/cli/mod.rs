//! The command line. Each command is a module with its arguments and a `run`.

mod ambiguity;
mod check;
mod compare;
mod completions;
mod convert;
mod files;
mod findings;
mod fmt;
mod grade;
mod import;
mod input;
mod junit;
mod man_pages;
mod options;
mod output;
mod parallel;
mod parse;
mod progress;
mod saving;
mod shells;
mod test;
mod verify;
mod wildcards;
mod words;

use std::io::{self, ErrorKind};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

const AFTER_HELP: &str = "\
A grammar and its tests are one file, such as anbn.kgr:
  %language { a^n b^n | n >= 0 }
  S -> a S b | ε
  // accept: a a b b
  // reject: a^3 b^2

Examples:
  kuroda test anbn.kgr
  kuroda verify anbn.kgr --suggest
  kuroda grade anbn.kgr answers/ --format csv
  kuroda parse anbn.kgr aabb
  kuroda convert anbn.kgr --to chomsky
  kuroda import slide.txt --output slide.kgr

Exit status:
  0  all is well
  1  an error in a grammar, a failed or unknown test, a rejected word,
     a difference, an ambiguity or an incomplete answer
  2  the command could not run";

#[derive(Parser)]
#[command(
    name = "kuroda",
    version,
    about = "Checks and tests formal grammars (.kgr files), above all those beyond context-free",
    after_help = AFTER_HELP
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Report errors and broken normal forms, without running tests
    Check(check::Arguments),
    /// Run the `// accept:`, `// reject:` and `// test:` comments
    Test(test::Arguments),
    /// Compare the grammar with the language that its `%language` line states
    Verify(verify::Arguments),
    /// Hold a class's grammars against a reference's language, tests, kind and form
    Grade(grade::Arguments),
    /// Decide one word, and show its derivation or the reason against it
    Parse(parse::Arguments),
    /// Format files in place
    Fmt(fmt::Arguments),
    /// Print an equivalent grammar in a normal form
    Convert(convert::Arguments),
    /// List the words up to a length, shortest first
    Words(words::Arguments),
    /// Find a shortest word that tells grammars apart
    Compare(compare::Arguments),
    /// Find a shortest word with two trees in a context-free grammar
    Ambiguity(ambiguity::Arguments),
    /// Turn pasted text, or a JFLAP or YAML grammar, into a .kgr file
    Import(import::Arguments),
    /// Print a completion script for a shell
    Completions(completions::Arguments),
    /// Write the manual pages into a folder
    ManPages(man_pages::Arguments),
    /// Run the language server on standard input and output
    Lsp {
        /// Accepted because many editors pass it; there is no other transport
        #[arg(long)]
        stdio: bool,
        /// Accepted because some editors pass it; the server ends when its input does
        #[arg(long = "clientProcessId", value_name = "ID", hide = true)]
        client_process_id: Option<String>,
        /// Log on standard error which engines each run tried, why, and how each did
        #[arg(long, short)]
        verbose: bool,
    },
}

/// The exit status. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Fine = 0,
    Failed = 1,
    CouldNotRun = 2,
}

impl Status {
    fn failed_if(failed: bool) -> Status {
        if failed { Status::Failed } else { Status::Fine }
    }
}

pub(crate) fn main() -> ExitCode {
    let result: io::Result<Status> = match Cli::parse().command {
        Command::Check(arguments) => check::run(&arguments),
        Command::Test(arguments) => test::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Grade(arguments) => grade::run(&arguments),
        Command::Parse(arguments) => parse::run(&arguments),
        Command::Fmt(arguments) => fmt::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Words(arguments) => words::run(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
        Command::Ambiguity(arguments) => ambiguity::run(&arguments),
        Command::Import(arguments) => import::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments),
        Command::ManPages(arguments) => man_pages::run(&arguments),
        Command::Lsp { verbose, .. } => return crate::lsp::main(verbose),
    };
    let status = result.unwrap_or_else(|error| match error.kind() {
        // The reader of a pipe has seen enough.
        ErrorKind::BrokenPipe => Status::CouldNotRun,
        _ => output::complain(&error),
    });
    ExitCode::from(status as u8)
}
