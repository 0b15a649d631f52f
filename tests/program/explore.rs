//! `kuroda convert`, `words`, `compare` and `ambiguity`.
