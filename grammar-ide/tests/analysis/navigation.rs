//! References, renaming, the outline and completion. `‸` marks the cursor.

use expect_test::expect;
use grammar_ide::Edit;
use grammar_ide::navigation::Entry;

use crate::support::{analyse, cursor};

/// `expected` has each definition in `«»` and each other reference in `‹›`.
#[track_caller]
fn finds(expected: &str) {
    let (analysis, offset) = cursor(&expected.replace(['«', '»', '‹', '›'], ""));
    let marks = analysis.references(offset).into_iter().map(|found| {
        let (open, close) = if found.is_definition { ('«', '»') } else { ('‹', '›') };
        Edit::replace(found.span, format!("{open}{}{close}", found.span.of(analysis.text())))
    });
    let marked = Edit::apply_all(analysis.text(), &marks.collect::<Vec<_>>());
    assert_eq!(marked, expected.replace('‸', ""));
}

fn renamed(text: &str, name: &str) -> Result<String, String> {
    let (analysis, offset) = cursor(text);
    let edits = analysis.rename(offset, name).map_err(|refusal| refusal.0)?;
    Ok(Edit::apply_all(analysis.text(), &edits))
}

#[track_caller]
fn renames(text: &str, name: &str, expected: &str) {
    assert_eq!(renamed(text, name).as_deref(), Ok(expected));
}

/// The items that start with what has been typed.
#[track_caller]
fn completes(text: &str, expected: &str) {
    let (analysis, offset) = cursor(text);
    let found = analysis.completions(offset);
    let texts = found.items.iter().map(|item| item.text.as_str());
    let typed = found.span.of(analysis.text());
    assert_eq!(
        texts.filter(|text| text.starts_with(typed)).collect::<Vec<_>>().join(" "),
        expected
    );
}

const TWO_COMPONENTS: &str = "%kind multigenerative\n%component G\np: S -> a A\nq: A -> a\n%component H\np: S -> b B\nq: B -> a\n";

#[test]
fn references_follow_the_reading_of_the_file() {
    finds("%start ‹S›\n«S» -> a‹‸S›b | S' | 'S'\nS' -> c // S");
    finds("S -> ‹A› B\n«A» B -> B ‹‸A› | b b\n«A» -> a");
    finds("%terminals «id»\nS -> ‹id› + ‹'id'›\n// accept: ‹i‸d›+‹id›^1 x ‹'id'›");
    finds("S -> ‹‸(› S ) | a\n// accept: ‹(›(a)^1)");
    finds("%kind l-system\n%axiom ‹a›b\n‹‸a› < b -> ‹a›\n«a» -> b");
    finds("S -> a // ‸S");
}

#[test]
fn each_component_has_its_own_nonterminals_and_labels() {
    let system = "%kind multigenerative\n%component G\n";
    finds(&format!("{system}«‸S» -> a\n%component H\nS -> a\n%sync (‹S›, S)"));
    finds(&format!("{system}1. S -> a\n%component H\n(«1») S -> a\n%sync (1, ‹‸1›)"));
    finds(&format!(
        "{system}S -> ‹‸a›\n%component H\nS -> ‹a›\n%sync (S, S)\n// accept: (‹a›, ‹a›)"
    ));
    finds(
        "%kind controlled\n%control\nS -> ‹‸A›{t} B\n%component ‹A›\n«A» -> a\n%component B\nB -> A\nA -> b",
    );
    finds("%kind cd\n%mode t\n%component P\nS -> ‹‸A›\n%component Q\n«A» -> a");
}

#[test]
fn half_typed_lines_count() {
    finds("S -> a ‹‸A›\n«A» => b ‹A› Ab\n | ‹A› 'A'\nB -> ‹A› \"");
    finds("S -> a‹A›\n«A»: a‹‸A›S");
    finds("S -> ‹A› B\n(«A», B) -> (a ‹‸A›");
}

#[test]
fn renaming_keeps_the_grammar_and_the_tests() {
    renames("%start S\n‸S -> a S b | 'S' // S", "Pair", "%start Pair\nPair -> a Pair b | 'S' // S");
    renames("S -> a‸Sb | ε", "T'", "T' -> aT'b | ε");
    renames(
        "S -> ‸aSb | \"a\"\n// accept: aab\n// reject: (ab)^2 z a // a",
        "x",
        "S -> xSb | \"x\"\n// accept: xxb\n// reject: (xb)^2 z x // a",
    );
    renames("S -> ‸aSa | b\n// accept: aba", "'if'", "S -> 'if'S\"if\" | b\n// accept: ifbif");
    renames("S -> ‸a b\n// accept: ab", "'a b'", "S -> 'a b' b\n// accept: 'a b'b");
    renames("S -> ‸e\u{301} b\n// accept: e\u{301}b", "e", "S -> e b\n// accept: eb");
    renames(
        "%start s\n<s> -> a ‸<s> | b",
        "<a list>",
        "%start <a list>\n<a list> -> a <a list> | b",
    );
    renames("S -> a ‸A\nA => b A", "B", "S -> a B\nB => b B");
    renames("(‸1) S -> a\n2. S -> b", "base", "base: S -> a\n2. S -> b");
    renames("(‸1) S -> a\n2. S -> b", "3", "(3) S -> a\n2. S -> b");
    let system = format!("{TWO_COMPONENTS}%sync (p, p)\n%sync (A, B)");
    renames(&system.replace("b B", "b ‸B"), "A", &system.replace('B', "A"));
    renames(
        &system.replace("(p, p)", "(p, ‸p)"),
        "go",
        &system.replace("(p, p)", "(p, go)").replace("p: S -> b", "go: S -> b"),
    );
}

#[test]
fn renaming_refuses_what_would_change_the_meaning() {
    let labelled = TWO_COMPONENTS.replacen("p:", "‸p:", 1) + "%sync (p, p)";
    let reasons = [
        ("S -> ‸A B\nA -> a\nB -> b", "B"),
        ("S -> ‸A b\nA -> a", "b"),
        ("S -> ‸A b\nA -> a\nB => b", "B"),
        ("S -> a‸A\nA -> a", "Tail"),
        ("S -> a ‸A\nA -> a", "two words"),
        ("S -> a ‸A\nA -> a", "'A'"),
        ("S -> ‸a b", "Big"),
        ("S -> b | ‸a", "eps"),
        ("S -> ‸a b", "x | y"),
        ("S -> ‸a b\n// reject: c b", "c"),
        ("S -> ‸a | b b\n// accept: bb", "'bb'"),
        ("S -> ‸a b", " "),
        ("S -> ‸a b", "x\ny"),
        ("S -‸> a b", "x"),
        (&labelled, "q"),
        (&labelled, "p q"),
    ]
    .map(|(text, name)| renamed(text, name).unwrap_err());
    expect![[r#"
        there is a symbol `B` already
        there is a symbol `b` already
        there is a symbol `B` already
        `Tail` would not be read as this one nonterminal everywhere, or would change how other symbols are split; this file is read letter by letter, so try a capital, with a prime or an index if need be, as in `A'` or `A_1`
        `two words` would not be read as this one nonterminal everywhere, or would change how other symbols are split; try one capitalised word
        `'A'` would be a terminal, because of its quotes
        `Big` would not be read as this one terminal everywhere, or would change how other symbols are split; try it in quotes, as 'Big'
        `eps` would not be read as this one terminal everywhere, or would change how other symbols are split; try it in quotes, as 'eps'
        `x | y` would not be read as this one terminal everywhere, or would change how other symbols are split; try it in quotes, as 'x | y'
        with `c` the test on line 2 would be split differently
        with `bb` the test on line 2 would be split differently
        a name cannot be empty or hold a control character
        a name cannot be empty or hold a control character
        only a symbol, a rule label or a variable can be renamed
        another rule has the label `q` already
        `p q` would not be read as this label everywhere"#]].assert_eq(&reasons.join("\n"));
}

#[test]
fn the_outline_and_the_folds() {
    fn show(entries: &[Entry], indent: &str) -> String {
        let line =
            |e: &Entry| format!("{indent}{} [{}]\n{}", e.name, e.detail, show(&e.children, "  "));
        entries.iter().map(line).collect()
    }
    let analysis = analyse(
        "// One\n// two\n%kind cd\n%component P\np: S -> A\n  // why\n  | b\nA =>\n\n%component\nA -> a\n\n// accept: a\n// test:",
    );
    expect![[r#"
        P [component]
          p: S [-> A]
        component [component]
          A [-> a]
        accept: a []
        test: ε []
    "#]]
    .assert_eq(&show(&analysis.outline(), ""));
    let folds: Vec<_> = analysis.folds().iter().map(|f| (f.first, f.last, f.is_comment)).collect();
    assert_eq!(folds, [(0, 1, true), (3, 7, false), (4, 6, false), (9, 10, false), (12, 13, true)]);
}

#[test]
fn completion_of_directives_and_their_arguments() {
    completes("%kind cd\n%l‸", "%language %leftmost %lookahead");
    completes("%kind matrix\n%s‸", "%start %symbols");
    completes("%kind con‸", "context-free context-sensitive controlled");
    completes("%kind scattered\n%FORM ‸", "2-limited");
    completes("%kind cd\n%mode ‸", "t * =2 <=2 >=2");
    completes("%start ‸\nS -> a A", "S A");
    completes(&format!("{TWO_COMPONENTS}%sync (p, ‸"), "S B p q");
    completes("S -> a\n// acc‸", "accept:");
    completes("S -> a\n// about ‸", "");
    completes("S -> a // ‸", "");
}

#[test]
fn completion_of_symbols() {
    completes("S -> Noun '+'\nNoun -> No‸", "Noun");
    completes("S -> Noun '+'\nNo‸", "Noun");
    completes("S -> Noun '+'\nNoun -> '‸", "'+'");
    completes("<a list> -> x <a l‸", "<a list>");
    completes("noun-phrase -> x\nS -> noun-p‸", "noun-phrase");
    completes("S -> aS'\nS' -> bS‸", "S S'");
    completes("S -> if A\n// accept: ‸", "if ε");
    completes(&format!("{TWO_COMPONENTS}B -> ‸"), "a S b B ε");
    let controlled =
        |right| format!("%kind controlled\n%control\nS -> {right}\n%component A\nA -> B\nB -> b");
    completes(&controlled("‸"), "S A b ε");
    completes(&controlled("A{t} A{<‸"), "<=@1");
}
