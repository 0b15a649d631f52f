//! Handing a gigabyte back to the system takes tens of milliseconds, which a cancelled run or
//! the winner of a race should not wait for.

use std::cell::Cell;
use std::thread;
use std::time::Duration;

/// Freeing keeps a core and the memory map busy, so the answer goes out first.
const DELAY: Duration = Duration::from_millis(20);
/// Less than this is freed in under a millisecond.
const BULKY_BYTES: usize = 8 << 20;

/// Empties a value of about this size. A bulky one is freed on a thread of its own.
pub(crate) fn dispose<T: Default + Send + 'static>(value: &mut T, bytes: usize) {
    if bytes >= BULKY_BYTES && may_start_threads() {
        let bulky = std::mem::take(value);
        // If no thread starts, it is freed here.
        let _ = thread::Builder::new().spawn(move || {
            thread::sleep(DELAY);
            drop(bulky);
        });
    }
}

thread_local! {
    static IS_ALONE: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn may_start_threads() -> bool {
    !IS_ALONE.get()
}

/// Does work that starts no thread.
pub(crate) fn without_threads<T>(work: impl FnOnce() -> T) -> T {
    let before = IS_ALONE.replace(true);
    let result = work();
    IS_ALONE.set(before);
    result
}
