//! Odd files, inputs past the limits, and clients that misbehave.

mod abuse;
mod files;
mod limits;
mod reports;
