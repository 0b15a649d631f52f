//! Compiles only while the libraries keep their released interface.

#[rustfmt::skip]
#[allow(dead_code, deprecated, clippy::all, reason = "generated, and never called")]
#[path = "../released/interface.rs"]
mod interface;
