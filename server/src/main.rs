//! The `kuroda` binary: a command line and a language server over `grammar-ide`. Built for
//! WebAssembly, it is the playground's worker.

#[cfg(not(target_family = "wasm"))]
mod cli;
#[cfg(not(target_family = "wasm"))]
mod log;
#[cfg(not(target_family = "wasm"))]
mod lsp;
mod record;
#[cfg_attr(
    target_family = "wasm",
    expect(dead_code, reason = "editors ask for more than the page")
)]
mod service;
#[cfg(target_family = "wasm")]
mod web;

#[cfg(not(target_family = "wasm"))]
use lsp::host;
#[cfg(target_family = "wasm")]
use web::host;

#[cfg(not(target_family = "wasm"))]
fn main() -> std::process::ExitCode {
    cli::main()
}

#[cfg(target_family = "wasm")]
fn main() {
    web::start();
}
