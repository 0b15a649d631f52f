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

/// musl's own allocator is slow, above all when engines race on several threads.
#[cfg(target_env = "musl")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[cfg(not(target_family = "wasm"))]
fn main() -> std::process::ExitCode {
    /// What the main thread has on Linux and macOS. Windows gives it 1 MB.
    const STACK: usize = 8 << 20;
    if cfg!(windows)
        && let Ok(main) =
            std::thread::Builder::new().name("main".into()).stack_size(STACK).spawn(cli::main)
    {
        return main.join().unwrap_or_else(|payload| std::panic::resume_unwind(payload));
    }
    cli::main()
}

#[cfg(target_family = "wasm")]
fn main() {
    web::start();
}
