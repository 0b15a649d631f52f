//! The binding to the generated parser.
#![allow(unsafe_code)]

use tree_sitter_language::LanguageFn;

unsafe extern "C" {
    fn tree_sitter_kuroda() -> *const ();
}

/// The tree-sitter language of `.kgr` files.
pub fn language() -> tree_sitter::Language {
    // SAFETY: the function is the entry point that the tree-sitter CLI generated.
    unsafe { LanguageFn::from_raw(tree_sitter_kuroda) }.into()
}

/// The highlight query, for editors that embed the parser.
pub const HIGHLIGHTS_QUERY: &str = include_str!("../queries/highlights.scm");
