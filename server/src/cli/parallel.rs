//! Works on many files at once, and reports on them in order.

use std::io;
use std::num::NonZero;
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;

use grammar_ide::Cancel;

/// `work` may send any number of events for an item. `cancel` is set once no more are wanted.
pub(super) fn in_order<T: Send, E: Send>(
    items: Vec<T>,
    jobs: Option<NonZero<usize>>,
    cancel: &Cancel,
    work: impl Fn(T, &mpsc::Sender<E>) + Sync,
    report: impl FnMut(E) -> io::Result<()>,
) -> io::Result<()> {
    let workers =
        jobs.or(thread::available_parallelism().ok()).map_or(1, NonZero::get).min(items.len());
    // A channel for each item keeps the order, whichever finishes first.
    let (senders, receivers): (Vec<_>, Vec<_>) = items.iter().map(|_| mpsc::channel()).unzip();
    let queue = Mutex::new(items.into_iter().zip(senders));
    thread::scope(|scope| {
        for _ in 0..workers {
            scope.spawn(|| {
                let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
                while let Some((item, events)) = next().filter(|_| !cancel.is_cancelled()) {
                    work(item, &events);
                }
            });
        }
        let reported = receivers.into_iter().flatten().try_for_each(report);
        cancel.cancel();
        reported
    })
}
