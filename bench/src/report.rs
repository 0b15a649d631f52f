//! Figures, and the tables that show them.

use std::time::{Duration, Instant};

use crate::Result;

pub(crate) fn heading(title: &str, columns: &[&str]) {
    println!("\n## {title}\n\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

pub(crate) fn row(cells: &[&str]) {
    println!("| {} |", cells.join(" | "));
}

pub(crate) fn millis_since(start: Instant) -> f64 {
    start.elapsed().as_secs_f64() * 1000.0
}

pub(crate) fn time(millis: f64) -> String {
    match millis {
        ..1.0 => format!("{millis:.2} ms"),
        ..10.0 => format!("{millis:.1} ms"),
        ..1000.0 => format!("{millis:.0} ms"),
        _ => format!("{:.1} s", millis / 1000.0),
    }
}

/// A peer's time, and how many times ours it is.
pub(crate) fn compared(theirs: Option<f64>, ours: f64, patience: Duration) -> String {
    let ratio = |theirs: f64| match theirs / ours {
        ratio @ ..10.0 => format!("{ratio:.1}×"),
        ratio => format!("{ratio:.0}×"),
    };
    let limit = patience.as_secs_f64() * 1000.0;
    match theirs {
        Some(theirs) => format!("{} ({})", time(theirs), ratio(theirs)),
        None => format!("over {} (>{})", time(limit), ratio(limit)),
    }
}

/// The median and the largest of some figures.
pub(crate) fn median_and_worst(mut figures: Vec<f64>) -> (f64, f64) {
    figures.sort_by(f64::total_cmp);
    (figures[figures.len() / 2], figures[figures.len() - 1])
}

/// The most memory that a process has held, as Linux reports it.
pub(crate) fn peak_megabytes(process: u32) -> Result<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status"))?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no VmHWM")?;
    Ok(line.trim().trim_end_matches(" kB").parse::<f64>()? / 1024.0)
}
