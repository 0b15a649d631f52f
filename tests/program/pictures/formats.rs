//! Gives the pictures to the programs that they are for: an XML reader, Graphviz and pdfLaTeX.

use std::process::Command;

use super::svg::Svg;
use super::{BRACKETS, CONTEXT_SENSITIVE, DOUBLING, SCATTERED, drawn, parse};
use crate::support::Folder;

/// Each means something to XML, DOT or TeX, or is missing from TeX's basic fonts.
const AWKWARD: &str = r#"< > & _ \ " % # $ { } ^ ~ ` ?` -- ]]> &lt; \N \end{document} ^^M α Ω A₁ x² y′ é ж 𝑎 中文 🙂"#;

/// A grammar of one word, made of the symbols, and that word.
fn spelling<'a>(symbols: impl Iterator<Item = &'a str>) -> (String, String) {
    let quoted =
        symbols.map(|s| if s.contains('"') { format!("'{s}'") } else { format!("\"{s}\"") });
    let word = quoted.collect::<Vec<_>>().join(" ");
    (format!("S -> <a_b> S'\n<a_b> -> ε\nS' -> {word}\n"), word)
}

/// What a program prints, which must succeed without a complaint.
fn tool(folder: &Folder, program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).current_dir(folder.path("")).output();
    let output = output.unwrap_or_else(|error| {
        panic!("{program} did not start ({error}); run scripts/install-picture-tools")
    });
    let [stdout, stderr] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success() && stderr.is_empty(), "{program}: {stdout}{stderr}");
    stdout.into_owned()
}

/// The texts that Graphviz draws.
fn render(dot: &str) -> Vec<String> {
    let svg = tool(&Folder::with(&[("p.dot", dot)]), "dot", &["-Tsvg", "p.dot"]);
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(&svg, options).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().to_owned()).collect()
}

fn compile(latex: &str) {
    let folder = Folder::with(&[("p.tex", latex)]);
    let options = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "p.tex"];
    let printed = tool(&folder, "pdflatex", &options);
    assert!(printed.contains("(1 page,"), "{printed}");
    let log = folder.read("p.log");
    assert!(!log.contains("Missing character") && !log.contains("Warning"), "{log}");
}

fn assert_all_formats_work(grammar: &str, word: &str, options: &[&str]) {
    let written = |format| parse(grammar, word, &[&["--format", format], options].concat()).stdout;
    let svg = Svg::read(&written("svg"));
    let texts = ["terminal", "nonterminal", "label", "index"].map(|class| svg.all(class).len());
    assert_eq!(render(&written("dot")).len(), texts.iter().sum::<usize>());
    compile(&written("latex"));
}

#[test]
fn awkward_symbols_come_out_as_they_are() {
    let symbols: Vec<&str> = AWKWARD.split(' ').collect();
    let (grammar, word) = spelling(symbols.iter().copied());
    assert_eq!(drawn(&grammar, &word, &[]).rows(), ["S", "<a_b> S'", AWKWARD]);
    let texts = render(&parse(&grammar, &word, &["--format", "dot"]).stdout);
    assert!(symbols.iter().all(|symbol| texts.iter().any(|text| text == symbol)), "{texts:?}");
    assert_all_formats_work(&grammar, &word, &[]);
}

#[test]
fn awkward_symbols_work_in_charts_and_reasons() {
    let (grammar, word) = spelling(AWKWARD.split(' ').take(20));
    assert_all_formats_work(&grammar, &word, &["--chart"]);
    assert_all_formats_work(&grammar, &format!("{word} '\\'"), &[]);
    assert_all_formats_work(&grammar, "\u{1}\u{ffff}%\\par", &[]);
}

#[test]
fn latex_compiles_whole_blocks_of_unicode() {
    let blocks = [
        '\u{a1}'..='\u{17f}',
        '\u{300}'..='\u{3ff}',
        '\u{1d62}'..='\u{1d6a}',
        '\u{2010}'..='\u{2027}',
        '\u{2030}'..='\u{22ff}',
        '\u{25a0}'..='\u{266f}',
        '\u{1d434}'..='\u{1d467}',
    ];
    let characters: Vec<char> =
        blocks.into_iter().flatten().filter(|c| !c.is_whitespace()).collect();
    let symbols: Vec<String> = characters.chunks(28).map(|chunk| chunk.iter().collect()).collect();
    let symbols: Vec<String> =
        symbols.iter().map(|symbol| symbol.replace(['“', '”', '„'], "")).collect();
    let (grammar, word) = spelling(symbols.iter().map(String::as_str));
    let finished = parse(&grammar, &word, &["--format", "latex"]);
    assert!(finished.status == 0 && finished.stdout.is_ascii(), "{finished:?}");
    compile(&finished.stdout);
}

#[test]
fn every_kind_of_picture_works_in_every_format() {
    for (grammar, word) in [(CONTEXT_SENSITIVE, "aabbcc"), (SCATTERED, "aabbcc"), (DOUBLING, "aax")]
    {
        assert_all_formats_work(grammar, word, &[]);
        assert_all_formats_work(grammar, word, &["--chart"]);
    }
}

#[test]
fn the_largest_pictures_fit_into_tex() {
    assert_all_formats_work(BRACKETS, "a^900 b^900", &["--max-steps", "1000000"]);
    assert_all_formats_work("S -> a S | a\n", "a^900", &["--max-steps", "1000000"]);
    assert_all_formats_work(
        CONTEXT_SENSITIVE,
        "a^8 b^8 c^8",
        &["--chart", "--engine", "versioned-cyk"],
    );
}
