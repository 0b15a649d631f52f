//! The `kuroda` binary: a command line and a language server over `grammar-ide`.

mod cli;
mod log;
mod lsp;
mod record;

use std::process::ExitCode;
use std::{panic, thread};

/// musl's own allocator is slow, above all when engines race on several threads.
#[cfg(target_env = "musl")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// What the main thread has on Linux and macOS. Windows gives it 1 MB.
const STACK: usize = 8 << 20;

fn main() -> ExitCode {
    if cfg!(windows)
        && let Ok(main) =
            thread::Builder::new().name("main".into()).stack_size(STACK).spawn(cli::main)
    {
        return main.join().unwrap_or_else(|payload| panic::resume_unwind(payload));
    }
    cli::main()
}
