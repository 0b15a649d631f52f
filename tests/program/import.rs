//! `kuroda import`.
