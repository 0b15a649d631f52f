//! Grammars from other programs, as `.kgr` text.
