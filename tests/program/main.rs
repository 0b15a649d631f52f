//! Tests of the real `kuroda` binary.
#![allow(clippy::unwrap_used)]

mod blame;
mod cli;
mod explore;
mod findings;
mod import;
mod lsp;
mod manual;
mod navigation;
mod pictures;
mod robustness;
mod saving;
mod scheduling;
mod support;
mod verifying;
mod wildcards;
#[cfg(windows)]
mod windows;
