//! `%language`: what statements mean, and verifying, repairing and grading by them.

mod editing;
mod errors;
mod grading;
mod meaning;
mod slips;
mod support;
