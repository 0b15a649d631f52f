//! A progress bar that appears only on a terminal, and only once a run has proved long.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const DELAY: Duration = Duration::from_millis(400);
const REDRAW: Duration = Duration::from_millis(100);

pub(super) struct Progress {
    pub(super) bar: ProgressBar,
    /// Dropping the sender ends the thread.
    drawer: Option<(mpsc::Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    /// A bar that its owner advances.
    pub(super) fn counting(length: usize, unit: &str) -> Self {
        Self::start(
            length as u64,
            &format!("{{pos}}/{{len}} {unit} {{elapsed}} {{wide_msg}}"),
            |_| {},
        )
    }

    /// A bar that shows how much of a time budget is used.
    pub(super) fn timed(budget: Duration) -> Self {
        let millis = |time: Duration| u64::try_from(time.as_millis()).unwrap_or(u64::MAX);
        let text = format!("{{elapsed}} of at most {} s {{wide_msg}}", budget.as_secs_f64());
        Self::start(millis(budget), &text, move |bar| bar.set_position(millis(bar.elapsed())))
    }

    fn start(length: u64, text: &str, update: impl Fn(&ProgressBar) + Send + 'static) -> Self {
        let style = ProgressStyle::with_template(&format!("{{spinner}} [{{bar:24}}] {text}"));
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
        // The fonts of the old Windows console lack the default's Braille dots.
        let style = if cfg!(windows) { style.tick_chars("-\\|/ ") } else { style };
        let bar = ProgressBar::with_draw_target(Some(length), ProgressDrawTarget::hidden())
            .with_style(style);
        let (stop, stopped) = mpsc::channel();
        let drawn = bar.clone();
        let drawer = thread::spawn(move || {
            let goes_on = |pause| stopped.recv_timeout(pause) == Err(RecvTimeoutError::Timeout);
            if goes_on(DELAY) && !crate::log::is_verbose() {
                drawn.set_draw_target(ProgressDrawTarget::stderr());
                while goes_on(REDRAW) {
                    update(&drawn);
                    drawn.tick();
                }
            }
        });
        Progress { bar, drawer: Some((stop, drawer)) }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, drawer)) = self.drawer.take() {
            drop(stop);
            let _ = drawer.join();
        }
        self.bar.finish_and_clear();
    }
}
