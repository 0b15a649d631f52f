//! The folders of `src` are layers, and imports go one way.
#![allow(clippy::unwrap_used)]

#[path = "../../grammar-engines/tests/layers/sources.rs"]
mod sources;

use sources::{Source, assert_imports_go_one_way, the_crate};

/// Each may import those before it.
const LAYERS: [&str; 11] = [
    "text",
    "model",
    "notation",
    "statement",
    "document",
    "write",
    "questions",
    "views",
    "editor",
    "api",
    "internal",
];

#[test]
fn a_layer_imports_only_those_before_it() {
    assert_imports_go_one_way(&LAYERS);
}

/// A method needs no import, so one that a higher layer gave to a lower one's type could be called
/// from below without a trace.
#[test]
fn a_type_has_its_methods_in_its_own_layer() {
    let (_, sources) = the_crate();
    let declares = |source: &Source, name: &str| {
        let mut words = source.code.split(|c: char| !c.is_alphanumeric()).peekable();
        std::iter::from_fn(|| Some((words.next()?, *words.peek()?)))
            .any(|(keyword, own)| matches!(keyword, "struct" | "enum") && own == name)
    };
    let mut seen = 0;
    for Source { path, code } in &sources {
        let heads = code.lines().filter(|line| line.starts_with("impl") && !line.contains(" for "));
        for head in heads {
            let after_generics = if head.starts_with("impl<") { "> " } else { " " };
            let name = head.split_once(after_generics).unwrap().1.split(['<', ' ']).next().unwrap();
            let is_at_home = match name {
                "Analysis" => path == &["api"],
                _ => sources.iter().any(|it| it.path[0] == path[0] && declares(it, name)),
            };
            assert!(is_at_home, "{path:?} has `{head}`");
            seen += 1;
        }
    }
    assert!(seen > 100, "only {seen} blocks were seen");
}

#[test]
fn the_architecture_page_names_every_folder() {
    let page = include_str!("../../docs/architecture.md");
    for Source { path, .. } in the_crate().1 {
        for folder in &path[..path.len() - 1] {
            assert!(page.contains(&format!("{folder}/`")), "{folder}/ of {path:?}");
        }
    }
}

#[test]
fn the_methods_of_an_analysis_only_delegate() {
    let (_, sources) = the_crate();
    let api = sources.iter().find(|source| source.path == ["api"]).unwrap();
    let methods = &api.code[api.code.find("impl Analysis").unwrap()..];
    for logic in [";", "if ", "match ", "for ", "|"] {
        assert!(!methods.contains(logic), "`api.rs` has `{logic}`");
    }
}
