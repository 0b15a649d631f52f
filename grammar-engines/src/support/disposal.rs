//! Handing a gigabyte back to the system takes tens of milliseconds, which a cancelled run or
//! the winner of a race should not wait for.

use super::may_start_threads;

/// Less than this is freed in under a millisecond.
const BULKY_BYTES: usize = 8 << 20;

/// Lets go of a value of about this size. A bulky one is freed on a thread of its own, if the run
/// may start one.
pub(crate) fn dispose<T: Default + Send + 'static>(value: &mut T, bytes: usize) {
    if bytes >= BULKY_BYTES && may_start_threads() {
        free_later(std::mem::take(value));
    }
}

#[cfg(not(target_family = "wasm"))]
fn free_later(bulky: impl Send + 'static) {
    /// Freeing keeps a core and the memory map busy, so the answer goes out first.
    const DELAY: std::time::Duration = std::time::Duration::from_millis(20);
    // If no thread starts, it is freed here.
    let _ = std::thread::Builder::new().spawn(move || {
        std::thread::sleep(DELAY);
        drop(bulky);
    });
}

#[cfg(target_family = "wasm")]
use drop as free_later;
