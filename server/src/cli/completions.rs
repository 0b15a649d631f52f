//! `kuroda completions`.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Cli, Status, output};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  kuroda completions bash > ~/.local/share/bash-completion/completions/kuroda
  kuroda completions fish > ~/.config/fish/completions/kuroda.fish
  kuroda completions zsh > \"${fpath[1]}/_kuroda\"

In PowerShell, add this line to the file $PROFILE:
  kuroda completions powershell | Out-String | Invoke-Expression")]
pub(super) struct Arguments {
    /// The shell that the script is for
    shell: Shell,
}

pub(super) fn run(arguments: &Arguments) -> io::Result<Status> {
    // Through a buffer, because the generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Cli::command(), "kuroda", &mut script);
    let mut out = output::raw_stdout();
    out.write_all(&script)?;
    out.flush()?;
    Ok(Status::Fine)
}
