//! A statement in the editor.

use expect_test::expect;
use grammar_ide::convert::NormalForm;
use grammar_ide::stated::Reach;
use grammar_ide::views::{Highlight, highlights};
use grammar_ide::{Edit, Span};

use crate::support::{ABC, ample, analyse};

fn renamed(text: &str, at: &str, name: &str) -> Result<String, String> {
    let edits =
        analyse(text).rename(text.find(at).expect("the place"), name).map_err(|why| why.0)?;
    Ok(Edit::apply_all(text, &edits))
}

#[test]
fn hover_shows_the_reading_and_the_first_words() {
    let hover = |statement: &str| {
        let file = analyse(&format!("%language {statement}\nS -> a S b | c"));
        file.hover(12).expect("a hover").markdown + "\n\n"
    };
    let all = [
        "{aⁱbʲ | 1 <= i, j <= 2}",
        "(a+b)*c",
        "{wcw^R : w in {a,b}*, |w|_a is even or |w| = 1}",
        "a^2^n",
    ];
    expect![[r#"
        The statement is read as

        ```text
        { a^i b^j | 1 ≤ i, 1 ≤ j, i ≤ 2, j ≤ 2 }
        ```

        `i` and `j` are numbers, from 0 unless a condition says otherwise.

        All its words: `a b`, `a a b`, `a b b`, `a a b b`.

        The statement is read as

        ```text
        {a, b}* c
        ```

        Its first words: `c`, `a c`, `b c`, `a a c`, `a b c`, `b a c`, `b b c`, `a a a c`, …

        The statement is read as

        ```text
        { w c w^R | w ∈ {a, b}*, (#a(w) mod 2 = 0 or |w| = 1) }
        ```

        `w` is a word.

        Its first words: `c`, `a c a`, `b c b`, `a a c a a`, `b b c b b`, `a a b c b a a`, `a b a c a b a`, `b a a c a a b`, …

        The statement is read as

        ```text
        { a^(2^n) }
        ```

        `n` is a number, from 0 unless a condition says otherwise.

        Its first words: `a`, `a a`, `a a a a`, `a a a a a a a a`, `a^16`, `a^32`, `a^64`, `a^128`, …

    "#]].assert_eq(&all.map(hover).concat());
}

#[test]
fn formatting_spaces_the_separators_and_keeps_the_spelling() {
    let formatted = |statement: &str| {
        let once = analyse(&format!("%language   {statement}\nS -> a S b | c\n")).formatted();
        assert_eq!(analyse(&once).formatted(), once);
        once.lines().next().expect("a line")["%language ".len()..].to_owned()
    };
    assert_eq!(formatted("{a^n b^m|n>=1 ,m≠n}"), "{ a^n b^m | n >= 1, m ≠ n }");
    assert_eq!(formatted("L={w∈{a,b}*:|w|_a=2}∪{c}"), "L = { w ∈ {a,b}* : |w|_a = 2 } ∪ {c}");
    assert_eq!(formatted(r"\{aⁿbⁿ\mid n\geq1\}"), r"\{ aⁿbⁿ \mid n \geq 1 \}");
    assert_eq!(formatted("{a^n   d|n>="), "{a^n d|n>=");
}

#[test]
fn renaming_reaches_the_statement() {
    let text = "%language { aⁿ w | n > 0, w ∈ {a,b}*, |w|_a = n }\nS -> a S | b\n";
    assert_eq!(
        renamed(text, "a S", "x"),
        Ok("%language { xⁿ w | n > 0, w ∈ {x,b}*, |w|_x = n }\nS -> x S | b\n".into())
    );
    assert_eq!(
        renamed(text, "n >", "k"),
        Ok("%language { aᵏ w | k > 0, w ∈ {a,b}*, |w|_a = k }\nS -> a S | b\n".into())
    );
    assert_eq!(renamed(text, "w |", "u"), Ok(text.replace('w', "u")));
    assert!(renamed(text, "w |", "b").is_err());
    assert!(renamed(text, "a S", "w").is_err());
}

#[test]
fn each_piece_has_its_colour_while_it_is_typed_too() {
    let coloured = |text: &str, wanted| {
        let all = highlights(&analyse(text)).into_iter();
        let own =
            all.filter(|&(span, kind)| kind == wanted && span.end <= text.find('\n').unwrap_or(0));
        own.map(|(span, _)| span.of(text)).collect::<Vec<_>>().join(" ")
    };
    let text = "%language {a^nb^2|n is even}\nS -> a b";
    assert_eq!(coloured(text, Highlight::Terminal), "a b");
    assert_eq!(coloured(text, Highlight::Label), "n n");
    assert_eq!(coloured(text, Highlight::Keyword), "%language is even");
    assert_eq!(coloured("%language {a^nb^2|n >\nS -> a b", Highlight::Label), "n n");
}

#[test]
fn completion_offers_patterns_terminals_and_variables() {
    let offered = |line: &str| {
        let items = analyse(&format!("{line}\nS -> a S b | c")).completions(line.len()).items;
        items.into_iter().map(|item| item.text).collect::<Vec<_>>()
    };
    assert!(offered("%lang").contains(&"%language".to_owned()));
    assert_eq!(offered("%language ")[0], "{ a^n b^n | n >= 1 }");
    assert_eq!(offered("%language { a^k | ")[..5], ["a", "b", "c", "k", "and"]);
}

#[test]
fn conversion_and_import_keep_the_statement() {
    let converted = analyse(ABC).converted(NormalForm::Kuroda, &ample()).expect("a conversion");
    let pasted = "%language { a^n b^n | n >= 0 }\n- S => aSb / null\n";
    let imported = grammar_ide::import::import(pasted).expect("an import").text;
    for text in [converted, imported] {
        assert!(analyse(&text).verify(&Reach::up_to(6), &ample()).expect("a statement").holds());
    }
}

#[test]
fn a_counterexample_becomes_a_test_and_outlives_other_edits() {
    let file = analyse(&ABC.replace("cC -> cc\n", ""));
    file.prepare_verification(&ample());
    let fixes = file.quick_fixes(Span::empty_at(0), &ample());
    assert_eq!(fixes[0].fix.title, "Add the test `accept: a a b b c c`");
    let tested = file.update(Edit::apply_all(file.text(), &fixes[0].fix.edits));
    assert!(tested.text().ends_with("bC -> bc\n\n// accept: a a b b c c\n"));
    assert!(tested.remembered_difference().is_some_and(|found| found.fixes.is_empty()));
    for changed in [tested.text().replace(">= 1", ">= 2"), ABC.to_owned()] {
        assert!(tested.update(changed).verification().is_none());
    }
}

#[test]
fn a_failed_test_is_reversed_only_if_the_statement_does_not_bear_it_out() {
    for (word, titles) in [("aabb", &[][..]), ("aab", &["Expect `reject`"])] {
        let file = analyse(&format!("%language a^n b^n\nS -> a b\n// accept: {word}"));
        file.remember(word, file.run(word, None, &ample()));
        let fixes = file.quick_fixes(file.tests()[0].span, &ample());
        assert_eq!(Vec::from_iter(fixes.iter().map(|it| it.fix.title.as_str())), titles);
    }
}

#[test]
fn reading_a_file_as_pasted_keeps_the_alphabet_of_its_statement() {
    let file = analyse("%terminals a b\n%language Σ*\n- S => aS / null");
    let read = analyse(&Edit::apply_all(file.text(), &file.pasted_fix().unwrap().edits));
    let found = read.verify(&Reach::up_to(2), &ample()).unwrap().counterexample;
    assert_eq!(found.map(|it| it.word), Some("b".to_owned()));
}
