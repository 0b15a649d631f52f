//! Whether the work on this thread may start others. Even a destructor has to know, so it is kept
//! with the thread.

use std::cell::Cell;

thread_local! {
    static IS_ALONE: Cell<bool> = const { Cell::new(cfg!(target_family = "wasm")) };
}

pub(crate) fn may_start_threads() -> bool {
    !IS_ALONE.get()
}

/// Does work that starts no thread.
pub(crate) fn without_threads<T>(work: impl FnOnce() -> T) -> T {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            IS_ALONE.set(self.0);
        }
    }
    let _restore = Restore(IS_ALONE.replace(true));
    work()
}
