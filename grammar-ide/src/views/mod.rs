//! Ways to show a run.

mod steps;

pub use steps::{Cell, Step, Steps};
