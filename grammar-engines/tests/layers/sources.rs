//! Reads the imports of the crate that is being tested.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

pub(crate) struct Source {
    /// As in `["engines", "cyk"]`.
    pub(crate) path: Vec<String>,
    /// Without comments, and without the unit tests at its end.
    pub(crate) code: String,
}

fn sources(folder: &Path, path: &[String]) -> Vec<Source> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let path = [path, &[entry.file_stem().unwrap().display().to_string()]].concat();
        if entry.is_dir() {
            found.extend(sources(&entry, &path));
        } else if path[path.len() - 1] != "tests" {
            let text = fs::read_to_string(&entry).unwrap();
            let lines = text.lines().take_while(|&line| line != "mod tests {");
            let code = lines.filter(|line| !line.trim().starts_with("//")).collect::<Vec<_>>();
            found.push(Source { path, code: code.join("\n") });
        }
    }
    found
}

/// `lib.rs`, and the other files.
pub(crate) fn the_crate() -> (Source, Vec<Source>) {
    let mut all = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[]);
    let root = all.remove(all.iter().position(|source| source.path == ["lib"]).unwrap());
    (root, all)
}

fn first_name(text: &str) -> &str {
    text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
}

/// The name that a path goes on with, or each name in its braces.
fn names(path: &str) -> Vec<&str> {
    match path.strip_prefix('{') {
        Some(list) => list[..list.find(';').unwrap()]
            .split(',')
            .map(first_name)
            .filter(|name| !name.is_empty())
            .collect(),
        None => vec![first_name(path)],
    }
}

/// The layers that a file names, directly or by way of what `lib.rs` exports.
pub(crate) fn imported_layers<'a>(source: &'a Source, root: &'a Source) -> Vec<&'a str> {
    let exports = root.code.split("pub use ").skip(1).filter_map(|rest| rest.split_once("::"));
    let homes: HashMap<&str, &str> = exports
        .flat_map(|(layer, rest)| names(rest).into_iter().map(move |name| (name, layer)))
        .collect();
    let named = source.code.split("crate::").skip(1).flat_map(names);
    named.map(|name| homes.get(name).copied().unwrap_or(name)).collect()
}

/// Whether the file uses `super` to leave the module made of the first `depth` names of its path.
pub(crate) fn climbs_out(source: &Source, depth: usize) -> bool {
    let own_depth = source.path.iter().filter(|name| *name != "mod").count();
    source.code.contains(&"super::".repeat(own_depth - depth + 1))
}

/// Each layer may import those before it.
pub(crate) fn assert_imports_go_one_way(layers: &[&str]) {
    let rank = |layer: &str| {
        layers
            .iter()
            .position(|known| *known == layer)
            .unwrap_or_else(|| panic!("`{layer}` is no layer"))
    };
    let (root, sources) = the_crate();
    let mut downward = 0;
    for source @ Source { path, .. } in &sources {
        assert!(!climbs_out(source, 1), "{path:?} leaves its layer by `super`");
        for layer in imported_layers(source, &root) {
            assert!(rank(layer) <= rank(&path[0]), "{path:?} imports `{layer}`");
            downward += usize::from(layer != path[0]);
        }
    }
    assert!(downward > sources.len(), "only {downward} imports were seen");
}
