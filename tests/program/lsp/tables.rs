//! The editors and the manual name the engines, settings and commands that the server has.

use std::collections::BTreeSet;
use std::fs;

use grammar_ide::Engine;
use serde_json::{Map, Value, json};

use crate::support::{Client, project_root};

fn read(path: &str) -> String {
    fs::read_to_string(project_root().join(path)).unwrap()
}

fn read_folder(path: &str) -> String {
    let entries = walkdir::WalkDir::new(project_root().join(path)).into_iter();
    entries.flatten().filter_map(|entry| fs::read_to_string(entry.path()).ok()).collect()
}

fn manifest() -> Value {
    serde_json::from_str::<Value>(&read("editors/vscode/package.json")).unwrap()["contributes"]
        .take()
}

fn capabilities() -> Value {
    Client::with(json!({}), Value::Null).capabilities.take()
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start).unwrap().1.split_once(end).unwrap().0
}

/// The names that follow each occurrence of a prefix.
fn names_after<'a>(text: &'a str, prefix: &str) -> BTreeSet<&'a str> {
    let name = |rest: &'a str| rest.split(|c: char| !c.is_alphanumeric()).next().unwrap();
    text.split(prefix).skip(1).map(name).collect()
}

/// With each number as a float, so that `10` equals `10.0`.
fn table<'a>(entries: impl Iterator<Item = (&'a str, Value)>) -> Value {
    let entry =
        |(key, value): (&str, Value)| (key.to_owned(), value.as_f64().map_or(value, Value::from));
    entries.map(entry).collect::<Map<_, _>>().into()
}

#[test]
fn both_editors_offer_every_engine() {
    let engines: Vec<&str> =
        ["auto"].into_iter().chain(Engine::ALL.iter().map(|e| e.name())).collect();
    let setting = &manifest()["configuration"]["properties"]["kuroda.engine"];
    assert_eq!(setting["enum"], json!(engines));
    assert_eq!(setting["enumDescriptions"].as_array().unwrap().len(), engines.len());
    let lua = read("editors/neovim/lua/kuroda/engine.lua");
    let names = between(&lua, "M.NAMES = {", "}").split('"').skip(1).step_by(2);
    assert_eq!(BTreeSet::from_iter(names), BTreeSet::from_iter(engines));
}

#[test]
fn the_settings_and_their_defaults_are_the_same_everywhere() {
    let defaults = capabilities()["experimental"]["kuroda"]["defaultSettings"].take();
    let value = |text: &str| serde_json::from_str::<Value>(text).unwrap();

    let manifest = manifest();
    let properties = manifest["configuration"]["properties"].as_object().unwrap().iter();
    let passed_on = properties.filter(|(key, _)| *key != "kuroda.server.path");
    let offered = passed_on.map(|(key, own)| (&key["kuroda.".len()..], own["default"].clone()));
    assert_eq!(table(offered), defaults);

    let help = read("editors/neovim/doc/kuroda.txt");
    let lines = between(&help, "kuroda = {", "}").lines().filter_map(|line| line.split_once(" = "));
    let listed = lines.map(|(key, rest)| (key.trim(), value(rest.split(',').next().unwrap())));
    assert_eq!(table(listed), defaults);

    let manual = read("docs/reference/protocol.md");
    let rows = between(&manual, "| setting | default |", "\n\n").lines().skip(2);
    let rows = rows.map(|row| row.split('`').collect::<Vec<_>>());
    assert_eq!(table(rows.map(|cells| (cells[1], value(cells[3])))), defaults);
}

#[test]
fn the_commands_that_are_sent_or_documented_are_the_servers() {
    let listed = capabilities()["executeCommandProvider"]["commands"].to_string();
    let known = names_after(&listed, "\"kuroda.");
    assert_eq!(names_after(&read("docs/reference/protocol.md"), "\n| `kuroda."), known);

    let (lua, typescript) = (read_folder("editors/neovim/lua"), read_folder("editors/vscode/src"));
    let no_commands =
        ["require(\"kuroda.", "namespace(\"kuroda.", "augroup(\"kuroda.", "\"kuroda.so"];
    let lua = no_commands.iter().fold(lua, |lua, other| lua.replace(other, ""));
    for sent in [
        names_after(&lua, "\"kuroda."),
        names_after(&typescript, ".execute(\""),
        names_after(&read_folder("editors/views/control"), ".execute(\""),
        names_after(&read_folder("editors/web/src"), ".execute(\""),
        names_after(&read_folder("editors/web/src"), "=== \"kuroda."),
        names_after(&typescript, "lensHandlers.set(\"kuroda."),
    ] {
        assert!(!sent.is_empty() && sent.is_subset(&known), "{sent:?}");
    }

    // The client library registers the server's commands too, and fails on a name that is taken.
    let (declared, menus) = (manifest()["commands"].to_string(), manifest()["menus"].to_string());
    let own = names_after(&declared, "\"command\":\"kuroda.");
    assert_eq!(names_after(&typescript, " command(\"kuroda."), own);
    assert!(names_after(&menus, "\"command\":\"kuroda.").is_subset(&own));
    assert!(own.is_disjoint(&known));
}
