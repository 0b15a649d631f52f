//! The manual against the product.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Folder, project_root};

fn pages_below(folder: &Path) -> Vec<PathBuf> {
    let mut pages = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            pages.extend(pages_below(&path));
        } else if path.extension().is_some_and(|extension| extension == "md") {
            pages.push(path);
        }
    }
    pages
}

fn pages() -> Vec<PathBuf> {
    let mut pages = pages_below(&project_root().join("docs"));
    pages.push(project_root().join("README.md"));
    pages
}

fn grammars(page: &str) -> Vec<String> {
    let text = fs::read_to_string(project_root().join(page)).unwrap();
    let blocks = text.split("```kgr\n").skip(1);
    blocks.map(|block| block.split("```").next().unwrap().to_owned()).collect()
}

#[test]
fn the_tutorial_converts_as_it_says() {
    let [textbook, converted, ..] = &grammars("docs/guide/tutorial.md")[..] else { panic!() };
    let folder = Folder::with(&[("abc.kgr", &format!("%form kuroda\n{textbook}"))]);
    assert_eq!(folder.run(&["check", "abc.kgr", "--format", "json"]).objects().len(), 6);
    assert_eq!(folder.run(&["convert", "abc.kgr", "--to", "kuroda"]).stdout, *converted);
}

#[test]
fn the_tutorial_reaches_the_other_three_forms() {
    let [textbook, _, scattered, parallel] = &grammars("docs/guide/tutorial.md")[..] else {
        panic!()
    };
    for (grammar, form) in [(textbook, "penttonen"), (scattered, "2-limited"), (parallel, "ep0l")] {
        let folder = Folder::with(&[("old.kgr", grammar)]);
        let converted = folder.run(&["convert", "old.kgr", "--to", form, "--allow-erasing"]);
        folder.write("new.kgr", converted.stdout);
        assert_eq!(folder.run(&["check", "new.kgr"]).status, 0, "{form}");
        assert_eq!(folder.run(&["parse", "new.kgr", "aabbcc"]).status, 0, "{form}");
    }
}

#[test]
fn the_introductory_grammars_pass_their_tests() {
    let introductions = [
        "README.md",
        "docs/guide/tutorial.md",
        "docs/guide/writing.md",
        "docs/reference/language.md",
    ];
    for page in introductions {
        let grammars = grammars(page);
        assert!(!grammars.is_empty(), "{page}");
        for grammar in grammars {
            let finished = Folder::with(&[("g.kgr", &grammar)]).run(&["test", "g.kgr"]);
            assert_eq!(finished.status, 0, "{page}: {finished:?}");
        }
    }
}

#[test]
fn the_readme_verifies_as_it_says() {
    let page = fs::read_to_string(project_root().join("README.md")).unwrap();
    let shown = page.split("--suggest\n").nth(1).unwrap().split("```").next().unwrap();
    let slip = &grammars("README.md")[0];
    let folder = Folder::with(&[("abc.kgr", slip), ("mended.kgr", &format!("{slip}cC -> cc"))]);
    let verify = |arguments: &[&str]| {
        folder
            .run(&[&["verify", "--timeout", "120", "--max-length", "9"], arguments].concat())
            .stdout
    };
    let (found, _) = shown.split_once("  repair:").unwrap();
    assert_eq!(verify(&["abc.kgr"]), found);
    assert!(verify(&["abc.kgr", "--suggest"]).contains("  repair: Add the rule `"));
    assert!(verify(&["mended.kgr"]).ends_with("no extra word at any length\n"));
}

/// Whether a page has a heading with this anchor.
fn has_anchor(text: &str, anchor: &str) -> bool {
    let headings = text.lines().filter(|line| line.starts_with('#'));
    headings.map(|line| line.trim_start_matches('#').trim().to_lowercase()).any(|heading| {
        let kept = heading.chars().filter(|&c| c.is_alphanumeric() || c == ' ' || c == '-');
        kept.collect::<String>().replace(' ', "-") == anchor
    })
}

#[test]
fn links_lead_somewhere() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let exists = target.exists()
                && (anchor.is_empty() || has_anchor(&fs::read_to_string(&target).unwrap(), anchor));
            assert!(exists, "{}: {link}", page.display());
        }
    }
}

#[test]
fn the_readme_lists_every_page() {
    let readme = fs::read_to_string(project_root().join("README.md")).unwrap();
    let (_, table) = readme.split_once("## Manual").unwrap();
    for page in pages_below(&project_root().join("docs")) {
        let name = page.file_name().unwrap().to_str().unwrap();
        assert!(table.contains(&format!("/{name})")), "{name}");
    }
}

#[test]
fn the_page_on_importing_imports_as_it_says() {
    let page = fs::read_to_string(project_root().join("docs/guide/importing.md")).unwrap();
    let pasted = page.split("```text\n").nth(1).unwrap().split("```").next().unwrap();
    let imported = Folder::with(&[]).pipe(pasted, &["import", "-"]);
    assert_eq!(imported.stdout, grammars("docs/guide/importing.md")[0]);
}
