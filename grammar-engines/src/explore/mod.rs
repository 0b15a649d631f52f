//! Questions about a whole language: its words, and how it differs from another.
