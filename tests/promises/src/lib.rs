//! Compiles only while the libraries keep their released interface.

#[rustfmt::skip]
#[allow(dead_code, deprecated, non_snake_case, clippy::all, reason = "generated, and never called")]
#[path = "../released/mod.rs"]
mod released;
