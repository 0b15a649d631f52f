//! The folders of `src` are layers, and imports go one way.
#![allow(clippy::unwrap_used)]

mod sources;

use sources::{Source, assert_imports_go_one_way, climbs_out, imported_layers, the_crate};

/// Each may import those before it.
const LAYERS: [&str; 14] = [
    "support",
    "model",
    "kinds",
    "check",
    "analyses",
    "chart",
    "search",
    "engines",
    "schedule",
    "normal_form",
    "convert",
    "inclusion",
    "by_hand",
    "explore",
];

/// The files of `engines` that are no engine.
const ENGINE_LISTS: [&str; 3] = ["mod", "table", "parser_tables"];

#[test]
fn a_layer_imports_only_those_before_it() {
    assert_imports_go_one_way(&LAYERS);
}

#[test]
fn no_engine_imports_another() {
    let (root, sources) = the_crate();
    let is_engine = |path: &[String]| path[0] == "engines" && !ENGINE_LISTS.contains(&&*path[1]);
    let engines: Vec<_> = sources.iter().filter(|source| is_engine(&source.path)).collect();
    assert!(engines.len() > 10);
    for source in engines {
        let looks_around =
            climbs_out(source, 2) || imported_layers(source, &root).contains(&"engines");
        assert!(!looks_around, "{:?}", source.path);
    }
}

/// A later kind shares its `System` with an older one, and only `Kind` tells them apart.
#[test]
fn only_the_model_and_the_kinds_look_into_a_system() {
    let (_, sources) = the_crate();
    for Source { path, code } in &sources {
        // Conversions make grammars, and so build systems too.
        let builds = |line: &str| {
            let has_pattern = line.split_once("=>").is_some_and(|arm| arm.0.contains("System::"));
            path[0] == "convert" && !has_pattern && !line.contains("matches!")
        };
        let look = code.lines().find(|line| line.contains("System::") && !builds(line));
        assert!(look.is_none() || ["model", "kinds"].contains(&&*path[0]), "{path:?}: {look:?}");
    }
}
