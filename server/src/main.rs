//! The `kuroda` binary: a command line and a language server over `grammar-ide`.

mod cli;
mod log;
mod lsp;
mod record;

fn main() -> std::process::ExitCode {
    cli::main()
}
