//! Random grammars, dressed in each style alone and in mixtures, come back as they were.

use std::collections::BTreeSet;

use fastrand::Rng;
use grammar_ide::Analysis;
use grammar_ide::import::import;

use crate::support::{after_action, grammar, seeds};

/// Four nonterminals and three terminals, and whether they may stand without spaces.
const ALPHABETS: [([&str; 4], [&str; 3], bool); 6] = [
    (["S", "A", "B", "C"], ["a", "b", "c"], true),
    (["K", "T", "U", "N"], ["x", "y", "0"], true),
    (["S0", "X1", "X2", "Y"], ["a", "b", "c"], true),
    (["S", "S'", "A_1", "B"], ["a", "b", "z"], true),
    (["Sentence", "Phrase", "Noun", "VP"], ["cat", "the", "runs"], false),
    (["<list>", "<item>", "<big part>", "<end>"], ["x", "go", "stop"], false),
];

/// Each aspect of a text has a plain style, which is the first, and others.
const ARROWS: [&str; 10] = ["->", "→", "--->", "=>", "::=", ":=", "=", ":", "⇒", "–>"];
const BARS: [&str; 6] = ["|", "/", "\n", "\n    |", "∣", "│"];
const EMPTIES: [&str; 9] = ["ε", "λ", "", "eps", "null", "EPSILON", "<empty>", "Λ", "\"\""];
const LEADS: [&str; 9] = ["", "- ", "* ", "• ", "N. ", "N) ", "(N) ", "pN: ", "   "];
const WRAPS: [&str; 5] = ["", "`", "**", "latex", "fence"];
const TAILS: [&str; 11] = [
    "",
    " (N)",
    " [0.5]",
    " -- some remark",
    "  # some remark",
    " // some remark",
    " /* some remark */",
    "  (some remark)",
    ";",
    " (* some remark *)",
    " ; some remark",
];
const HEADS: [&str; 6] = ["", "lines", "tuple", "set", "bare", "title"];
const QUOTES: [&str; 3] = ["", "'", "\""];
const ASPECTS: [usize; 8] = [
    ARROWS.len(),
    BARS.len(),
    EMPTIES.len(),
    LEADS.len(),
    WRAPS.len(),
    TAILS.len(),
    HEADS.len(),
    QUOTES.len(),
];

type Side = Vec<&'static str>;

struct Sample {
    nonterminals: Vec<&'static str>,
    terminals: [&'static str; 3],
    /// The first left side is the start symbol.
    rules: Vec<(Side, Vec<Side>)>,
    is_glued: bool,
}

/// Every nonterminal is reached and can finish, as in any exercise.
fn sample(rng: &mut Rng) -> Sample {
    let (nonterminals, terminals, may_be_glued) = ALPHABETS[rng.usize(..ALPHABETS.len())];
    let nonterminals = nonterminals[..rng.usize(2..=4)].to_vec();
    let symbols = [&nonterminals[..], &terminals].concat();
    let string = |rng: &mut Rng, from: &[&'static str], lengths| -> Side {
        (0..rng.usize(lengths)).map(|_| from[rng.usize(..from.len())]).collect()
    };
    let mut rules = Vec::new();
    for (index, &left) in nonterminals.iter().enumerate() {
        let next = nonterminals.get(index + 1).copied().unwrap_or(left);
        let mut rights = vec![vec![terminals[index % 3], next], string(rng, &terminals, 0..3)];
        rights.extend((0..rng.usize(..2)).map(|_| string(rng, &symbols, 2..5)));
        rights.dedup();
        rules.push((vec![left], rights));
    }
    if may_be_glued && rng.bool() {
        let left = vec![terminals[0], nonterminals[1]];
        rules.push((left, vec![string(rng, &symbols, 2..4)]));
    }
    Sample { nonterminals, terminals, rules, is_glued: may_be_glued && rng.bool() }
}

impl Sample {
    fn expected(&self) -> (String, BTreeSet<String>) {
        let side = |symbols: &Side| {
            let spell = |name: &&str| match self.terminals.contains(name) {
                true => format!("'{name}'"),
                false => (*name).to_owned(),
            };
            symbols.iter().map(spell).collect::<Vec<_>>().join(" ")
        };
        let rules = self.rules.iter().flat_map(|(left, rights)| {
            rights.iter().map(move |right| format!("{} -> {}", side(left), side(right)))
        });
        (self.nonterminals[0].to_owned(), rules.collect())
    }

    fn dressed(&self, style: [usize; 8], rng: &mut Rng) -> String {
        let [arrow, bar, empty, lead, wrap, tail, head, quote] = style;
        let (wrap, head, quote) = (WRAPS[wrap], HEADS[head], QUOTES[quote]);
        let (mut arrow, mut bar, mut empty, mut tail) =
            (ARROWS[arrow], BARS[bar], EMPTIES[empty], TAILS[tail]);
        if wrap == "latex" {
            (arrow, empty) = ("\\to", "\\varepsilon");
            bar = if bar == "\n" { bar } else { "\\mid" };
            tail = if tail.contains("remark") { " % some remark" } else { "" };
        } else if wrap.starts_with(['`', '*']) && bar == "\n    |" {
            bar = "|";
        }
        // A set of rules needs an arrow that is not its own `=`.
        if head == "set" && matches!(arrow, "=" | ":") {
            arrow = "→";
        }
        let side = |symbols: &Side| {
            let spell = |name: &&str| match self.terminals.contains(name) {
                true => format!("{quote}{name}{quote}"),
                false => (*name).to_owned(),
            };
            let gap = if self.is_glued && quote.is_empty() { "" } else { " " };
            let text = symbols.iter().map(spell).collect::<Vec<_>>().join(gap);
            if symbols.is_empty() { empty.to_owned() } else { text }
        };
        let mut rules = self.rules.clone();
        if !matches!(head, "" | "title") {
            rng.shuffle(&mut rules);
        }
        let mut lines = Vec::new();
        for (left, rights) in &rules {
            let rights: Vec<String> = rights.iter().map(side).collect();
            let rights = if bar == "\n" { rights } else { vec![rights.join(&format!(" {bar} "))] };
            for right in rights {
                let rule = format!("{} {arrow} {right}", side(left));
                let rule = match wrap {
                    "latex" => format!("${}$", rule.trim()),
                    "`" | "**" => format!("{wrap}{}{wrap}", rule.trim()),
                    _ => rule,
                };
                let number = (lines.len() + 1).to_string();
                lines.push(format!(
                    "{}{rule}{}",
                    LEADS[lead].replace('N', &number),
                    tail.replace('N', &number)
                ));
            }
        }
        let (start, rules) = (self.nonterminals[0], lines.join("\n"));
        let (nonterminals, terminals) = (self.nonterminals.join(", "), self.terminals.join(", "));
        let [open, close] = if wrap == "latex" { ["\\{", "\\}"] } else { ["{", "}"] };
        let tuple =
            format!("G = ({open}{nonterminals}{close}, {open}{terminals}{close}, P, {start})");
        let text = match head {
            "lines" => format!(
                "Nonterminals: {nonterminals}\nTerminals: {terminals}\nStart symbol: {start}\n{rules}"
            ),
            "tuple" => format!("{tuple}\n{rules}"),
            "set" => format!("{tuple}\nP = {open}\n{rules}\n{close}"),
            "bare" => format!("{start}\n{rules}"),
            "title" => format!("Exercise 3: a grammar for this language\n\n{rules}"),
            _ => rules,
        };
        if wrap == "fence" { format!("Here it is:\n```\n{text}\n```\n") } else { text + "\n" }
    }
}

fn check(sample: &Sample, text: &str) -> Result<(), String> {
    let expected = sample.expected();
    let imported = import(text).map_err(|refusal| refusal.text)?;
    if grammar(&Analysis::new(imported.text.clone())) != expected {
        return Err(format!("imported as\n{}", imported.text));
    }
    let as_it_stands = Analysis::new(text.to_owned());
    if as_it_stands.is_runnable() && grammar(&as_it_stands) == expected {
        return Ok(());
    }
    let fixed = after_action(&as_it_stands)?;
    if grammar(&fixed) != expected {
        return Err(format!("the action gives\n{}", fixed.text()));
    }
    match imported.text.matches("some remark").count() == text.matches("some remark").count() {
        true => Ok(()),
        false => Err(format!("a remark is lost in\n{}", imported.text)),
    }
}

fn check_all(styles: impl Iterator<Item = (u64, [usize; 8])>) {
    let failures: Vec<String> = styles
        .filter_map(|(seed, style)| {
            let mut rng = Rng::with_seed(seed);
            let sample = sample(&mut rng);
            let text = sample.dressed(style, &mut rng);
            check(&sample, &text).err().map(|why| format!("== seed {seed}\n{text}-- {why}"))
        })
        .collect();
    assert!(
        failures.is_empty(),
        "{} failed:\n{}",
        failures.len(),
        failures[..failures.len().min(12)].join("\n")
    );
}

#[test]
fn each_style_alone() {
    let styles = ASPECTS.iter().enumerate().flat_map(|(aspect, &choices)| {
        (1..choices)
            .map(move |choice| std::array::from_fn(|own| if own == aspect { choice } else { 0 }))
    });
    check_all((0..).zip(styles.flat_map(|style| seeds(5).map(move |_| style))));
}

#[test]
fn mixed_styles() {
    check_all(seeds(400).map(|seed| {
        let mut rng = Rng::with_seed(!seed);
        (seed, ASPECTS.map(|choices| if rng.bool() { rng.usize(..choices) } else { 0 }))
    }));
}
