//! The threads for all work that nobody asked for by a command. Their number is fixed, however
//! many documents are open.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use grammar_ide::Cancel;
use lsp_types::Url;
use tokio::sync::oneshot;
use tower_lsp::jsonrpc::{Error, Result};

/// Analyses, and answers to requests.
pub(super) static ANSWERS: Pool = Pool::new(4, false);
/// Runs of tests, and searches for the shortest words.
pub(crate) static BACKGROUND: Pool = Pool::new(2, true);

pub(crate) struct Pool {
    most_threads: usize,
    /// Its threads have a low priority, and its work is interrupted for a document in focus.
    gives_way: bool,
    state: Mutex<State>,
    has_work: Condvar,
}

struct State {
    threads: usize,
    tickets_issued: u64,
    waiting: VecDeque<(Ticket, Box<dyn FnOnce() + Send>)>,
    running: Vec<Ticket>,
    /// The document that was edited last, and the one that was opened last.
    focus: [Option<Url>; 2],
}

#[derive(Clone)]
struct Ticket {
    number: u64,
    document: Url,
    cancel: Cancel,
}

/// Why a document goes before others; the first reason before the second.
#[derive(Clone, Copy)]
pub(super) enum Focus {
    Edited,
    Opened,
}

pub(super) fn focus(document: &Url, reason: Focus) {
    for pool in [&ANSWERS, &BACKGROUND] {
        pool.state().focus[reason as usize] = Some(document.clone());
    }
}

/// Sets the flag of all work on a document, whether it runs or waits.
pub(super) fn cancel(document: &Url) {
    for pool in [&ANSWERS, &BACKGROUND] {
        let state = pool.state();
        let tickets = state.waiting.iter().map(|(ticket, _)| ticket).chain(&state.running);
        tickets.filter(|ticket| ticket.document == *document).for_each(|t| t.cancel.cancel());
    }
}

impl State {
    /// The lowest goes first. Equals take turns.
    fn rank(&self, ticket: &Ticket) -> usize {
        self.focus.iter().take_while(|focus| focus.as_ref() != Some(&ticket.document)).count()
    }

    /// Interrupts the youngest work of the worst rank, unless a thread is about to be free.
    fn make_way_for(&self, ticket: &Ticket) {
        let rank = self.rank(ticket);
        let ahead = self.waiting.iter().filter(|(other, _)| self.rank(other) <= rank).count();
        let staying = || self.running.iter().filter(|other| !other.cancel.is_cancelled());
        if staying().count() + ahead >= self.threads
            && let Some(last) = staying().max_by_key(|other| self.rank(other))
            && self.rank(last) > rank
        {
            last.cancel.cancel();
        }
    }
}

impl Pool {
    const fn new(most_threads: usize, gives_way: bool) -> Self {
        let state = State {
            threads: 0,
            tickets_issued: 0,
            waiting: VecDeque::new(),
            running: Vec::new(),
            focus: [None, None],
        };
        Pool { most_threads, gives_way, state: Mutex::new(state), has_work: Condvar::new() }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Does work when its turn comes. A panic in it becomes an error. Its flag is set when the
    /// document changes, when it must give way, or when nobody waits for it any more.
    pub(crate) async fn run<T: Send + 'static>(
        &'static self,
        document: &Url,
        work: impl FnOnce(Cancel) -> T + Send + 'static,
    ) -> Result<T> {
        let (sender, result) = oneshot::channel();
        let waiter = Waiter(Cancel::default());
        let cancel = waiter.0.clone();
        self.submit(document, cancel.clone(), move || {
            if !sender.is_closed() {
                drop(sender.send(work(cancel)));
            }
        });
        result.await.map_err(|_| Error::internal_error())
    }

    pub(super) fn submit(
        &'static self,
        document: &Url,
        cancel: Cancel,
        work: impl FnOnce() + Send + 'static,
    ) {
        let mut state = self.state();
        if state.threads < self.most_threads
            && state.running.len() + state.waiting.len() >= state.threads
            && thread::Builder::new().spawn(|| self.serve()).is_ok()
        {
            state.threads += 1;
        }
        // With no thread at all the work is dropped, so that whoever waits gets an error.
        if state.threads > 0 {
            state.tickets_issued += 1;
            let ticket =
                Ticket { number: state.tickets_issued, document: document.clone(), cancel };
            if self.gives_way {
                state.make_way_for(&ticket);
            }
            state.waiting.push_back((ticket, Box::new(work)));
            self.has_work.notify_one();
        }
    }

    fn serve(&self) {
        if self.gives_way {
            lower_priority();
        }
        let mut state = self.state();
        loop {
            let next = (0..state.waiting.len()).min_by_key(|&at| state.rank(&state.waiting[at].0));
            let Some((ticket, work)) = next.and_then(|at| state.waiting.remove(at)) else {
                state = self.has_work.wait(state).unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            let number = ticket.number;
            state.running.push(ticket);
            drop(state);
            // The panic has been printed, and the dropped sender tells whoever waits.
            drop(catch_unwind(AssertUnwindSafe(work)));
            state = self.state();
            state.running.retain(|ticket| ticket.number != number);
        }
    }
}

/// Cancels the work when the wait for it is given up.
struct Waiter(Cancel);

impl Drop for Waiter {
    fn drop(&mut self) {
        self.0.cancel();
    }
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
