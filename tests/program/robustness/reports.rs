//! What other programs read: JUnit XML and completion scripts.

use crate::support::{ENDLESS, Folder};

#[test]
fn junit_has_a_case_for_each_test_and_each_broken_file() {
    let folder = Folder::with(&[
        ("all/a & b.kgr", "S -> a\n// accept: a\n// reject: a\n// accept: <b>\"\x1b]]>\u{ffff}\n"),
        ("all/broken.kgr", "S => a\n// accept: a\n"),
        ("all/endless.kgr", ENDLESS),
        ("all/zeros.kgr", "\0\0\0"),
    ]);
    let finished = folder.run(&["test", "all", "--format", "junit", "--timeout", "0.2"]);
    assert_eq!(finished.status, 2);
    let document = roxmltree::Document::parse(&finished.stdout).unwrap();
    let totals = ["tests", "failures", "errors"].map(|key| document.root_element().attribute(key));
    assert_eq!(totals, [Some("6"), Some("2"), Some("3")]);
    let cases: Vec<String> = (document.descendants().filter(|node| node.has_tag_name("testcase")))
        .map(|case| {
            let [file, line, name] =
                ["file", "line", "name"].map(|key| case.attribute(key).unwrap_or("-"));
            let problem = case.first_element_child().map_or("passed".to_owned(), |problem| {
                format!("{} {}", problem.tag_name().name(), problem.attribute("type").unwrap())
            });
            format!("{} {line} {name} => {problem}", &file["all/".len()..])
        })
        .collect();
    assert_eq!(
        cases,
        [
            "a & b.kgr 2 accept: a => passed",
            "a & b.kgr 3 reject: a => failure test-failed",
            "a & b.kgr 4 accept: <b>\"\u{fffd}]]>\u{fffd} => failure test-failed",
            "broken.kgr - grammar => error grammar",
            &format!("endless.kgr {} test: x => error unknown", ENDLESS.lines().count()),
            "zeros.kgr - grammar => error unreadable",
        ]
    );
}

#[test]
fn version_help_and_completions() {
    let folder = Folder::with(&[]);
    assert_eq!(
        folder.run(&["--version"]).stdout.trim(),
        concat!("kuroda ", env!("CARGO_PKG_VERSION"))
    );
    let help = folder.run(&["--help"]).stdout;
    let example: String = help
        .lines()
        .skip_while(|line| !line.contains("->"))
        .take(3)
        .map(|line| format!("{line}\n"))
        .collect();
    assert!(folder.pipe(&example, &["test", "-"]).stdout.contains("2 passed"));
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(folder.run(&["completions", shell]).stdout.contains("max-length"), "{shell}");
    }
}
