//! Work that nobody waits for, and that must not slow down the answer to the next key.

use tokio::sync::oneshot;
use tower_lsp::jsonrpc::{Error, Result};

/// Runs work at a low priority, which the engines' threads inherit. A thread cannot raise its
/// priority again, so this one is not from the runtime's pool.
pub(super) async fn run<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
    let (sender, result) = oneshot::channel();
    let started = std::thread::Builder::new().spawn(move || {
        lower_priority();
        sender.send(work()).is_ok()
    });
    started.map_err(|_| Error::internal_error())?;
    result.await.map_err(|_| Error::internal_error())
}

/// Only on Linux does this concern the calling thread and not its whole process.
fn lower_priority() {
    #[cfg(target_os = "linux")]
    {
        const NICENESS: i32 = 10;
        // A failure costs only speed.
        let _ = rustix::process::nice(NICENESS);
    }
}
