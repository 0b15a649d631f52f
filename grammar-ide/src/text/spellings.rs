//! The one table of how people spell the empty word, arrows and LaTeX's signs.
//!
//! A spelling counts only in the places that its row names. To add `FILE` to a row changes what
//! stored files mean, and to add a `PASTED_` place changes what an import gives.

/// A set of the places below.
pub(crate) type Places = u8;

/// The rules, tests and statement of a `.kgr` file.
pub(crate) const FILE: Places = 1;
/// A `.kgr` file does not read it so, but a diagnostic says what it may have meant.
pub(crate) const ADVICE: Places = 1 << 1;
/// A `%language` line, where a LaTeX command stands for its sign.
pub(crate) const STATEMENT: Places = 1 << 2;
/// Pasted text, in any letter case, and also in `<>`, `()` or `[]`, or after `%` or `\`.
pub(crate) const PASTED_NAME: Places = 1 << 3;
/// Pasted text, just as it is written, unless the rest of the text shows it to be a symbol.
pub(crate) const PASTED_MARK: Places = 1 << 4;
/// Pasted LaTeX source.
pub(crate) const PASTED_LATEX: Places = 1 << 5;
/// The pasted source of a web page, between `&` and `;`.
pub(crate) const PASTED_HTML: Places = 1 << 6;
/// Text pasted from the fonts Symbol and Wingdings, which have characters of their own.
pub(crate) const PASTED_FONT: Places = 1 << 7;

pub(crate) const EMPTY: &str = "ε";
pub(crate) const ARROW: &str = "→";
pub(crate) const DOUBLE_ARROW: &str = "⇒";

/// These are the empty word even among other letters,
pub(crate) const EMPTY_LETTERS: [&str; 7] = ["ε", "ϵ", "ɛ", "λ", "𝜀", "𝜖", "𝜆"];
/// and these only as a whole word.
pub(crate) const EMPTY_WORDS: [&str; 3] = ["eps", "epsilon", "lambda"];

/// What it means, where it counts, and how it is spelt.
#[rustfmt::skip]
const TABLE: &[(&str, Places, &[&str])] = &[
    (EMPTY, FILE | PASTED_NAME, &EMPTY_LETTERS),
    (EMPTY, FILE | PASTED_NAME, &EMPTY_WORDS),
    (EMPTY, PASTED_NAME, &["varepsilon", "epsilone", "lamda", "lmb", "null", "nil", "none",
        "nothing", "empty", "empty string", "empty word", "empty_string", "emptystring"]),
    (EMPTY, ADVICE | PASTED_MARK, &["e", "$", "_", "^", "∧", "∈", "∊", "Λ", "Ɛ", "є", "Є"]),
    (EMPTY, PASTED_MARK, &["[]", "ℇ", "€", "∅", "Ø", "E", "#", "&", "@", "~", "?"]),
    (EMPTY, ADVICE | STATEMENT | PASTED_LATEX, &[r"\epsilon", r"\varepsilon"]),
    (EMPTY, ADVICE | STATEMENT, &[r"\lambda"]),
    (EMPTY, PASTED_LATEX, &[r"\eps", r"\emptystring", r"\textepsilon"]),
    (EMPTY, PASTED_HTML, &["epsilon"]),
    (EMPTY, PASTED_FONT, &["\u{f065}", "\u{f06c}", "\u{f04c}", "\u{f0ce}"]),
    // The rest of a pasted text shows whether it is the empty word or a terminal.
    ("λ", PASTED_LATEX, &[r"\lambda"]),
    ("λ", PASTED_HTML, &["lambda"]),

    // Pasted text also has arrows of any number of dashes, which `pasted/arrows.rs` measures.
    (ARROW, FILE, &["->", "-->", "::="]),
    (ARROW, FILE | PASTED_MARK, &["→", "⟶"]),
    // A broken line is explained by the first of these that it has, so their order counts.
    (ARROW, ADVICE, &["==>", "=>", "⇒", "⟹", "−→", "–>", "—>", "−>", "- >"]),
    (ARROW, ADVICE | PASTED_LATEX, &[r"\rightarrow", r"\to"]),
    (ARROW, ADVICE, &[":=", ":-", "<-"]),
    (ARROW, ADVICE | PASTED_MARK, &["↦", "➔"]),
    (ARROW, ADVICE | PASTED_FONT, &["\u{f0e0}"]),
    (ARROW, ADVICE, &[":", "="]),
    (ARROW, PASTED_MARK, &["⟼", "➙", "➚", "➛", "➜", "➝", "➞", "⇾", "⭢", "⮕", "➡", "⩴", "￫",
        "🠂", "🡒", "🡢", "🡪"]),
    (ARROW, PASTED_LATEX, &[r"\longrightarrow", r"\mapsto", r"\longmapsto", r"\ra", r"\rar",
        r"\rarr", r"\textrightarrow", r"\arrow", r"\produces"]),
    (ARROW, PASTED_HTML, &["rarr", "rightarrow"]),
    (ARROW, PASTED_FONT, &["\u{f0ae}", "\u{f0e8}"]),
    (DOUBLE_ARROW, PASTED_MARK, &["⇒", "⟹", "⇨"]),
    (DOUBLE_ARROW, PASTED_HTML, &["rArr"]),
    (DOUBLE_ARROW, PASTED_FONT, &["\u{f0de}"]),

    (DOUBLE_ARROW, PASTED_LATEX | STATEMENT, &[r"\Rightarrow", r"\implies"]),
    (DOUBLE_ARROW, PASTED_LATEX, &[r"\Longrightarrow", r"\derives", r"\yields"]),
    ("::=", PASTED_LATEX, &[r"\Coloneqq", r"\coloneqq", r"\bnfis", r"\bnfpo"]),
    ("|", PASTED_LATEX, &[r"\mid", r"\textbar", r"\bnfor", r"\bnfalt", r"\alt"]),
    ("|", PASTED_LATEX | STATEMENT, &[r"\vert", r"\lvert", r"\rvert"]),
    ("Σ", PASTED_LATEX | STATEMENT, &[r"\Sigma"]),
    ("∅", PASTED_LATEX | STATEMENT, &[r"\emptyset", r"\varnothing"]),
    ("<", PASTED_LATEX, &[r"\langle", r"\textlangle", r"\textless"]),
    ("<", PASTED_LATEX | STATEMENT, &[r"\lt"]),
    (">", PASTED_LATEX, &[r"\rangle", r"\textrangle", r"\textgreater"]),
    (">", PASTED_LATEX | STATEMENT, &[r"\gt"]),
    ("{", PASTED_LATEX | STATEMENT, &[r"\lbrace"]),
    ("}", PASTED_LATEX | STATEMENT, &[r"\rbrace"]),
    ("...", PASTED_LATEX, &[r"\dots", r"\ldots", r"\cdots"]),
    ("*", PASTED_LATEX | STATEMENT, &[r"\ast", r"\star"]),
    ("·", PASTED_LATEX | STATEMENT, &[r"\cdot"]),
    ("·", STATEMENT, &[r"\times"]),
    (":", PASTED_LATEX | STATEMENT, &[r"\colon"]),
    ("    ", PASTED_LATEX, &[r"\quad", r"\qquad", r"\hfill"]),
    ("\n", PASTED_LATEX, &[r"\newline", r"\par", r"\item", r"\cr"]),
    ("", PASTED_LATEX, &[r"\left", r"\right", r"\big", r"\Big", r"\bigl", r"\bigr", r"\Bigl",
        r"\Bigr", r"\nonumber", r"\notag", r"\hline", r"\noindent", r"\centering",
        r"\displaystyle", r"\tt", r"\it", r"\bf", r"\rm", r"\sf", r"\em", r"\small", r"\medskip",
        r"\bigskip", r"\smallskip", r"\toprule", r"\midrule", r"\bottomrule"]),
    ("", STATEMENT, &[r"\mathbb"]),
    ("¬", PASTED_LATEX | STATEMENT, &[r"\neg", r"\lnot"]),
    ("¬", STATEMENT, &[r"\not"]),
    ("∧", PASTED_LATEX | STATEMENT, &[r"\land", r"\wedge"]),
    ("∨", PASTED_LATEX | STATEMENT, &[r"\lor", r"\vee"]),
    ("∪", PASTED_LATEX | STATEMENT, &[r"\cup"]),
    ("∩", PASTED_LATEX | STATEMENT, &[r"\cap"]),
    ("∈", PASTED_LATEX | STATEMENT, &[r"\in"]),
    ("≥", PASTED_LATEX | STATEMENT, &[r"\geq", r"\ge"]),
    ("≥", STATEMENT, &[r"\geqslant"]),
    ("≤", PASTED_LATEX | STATEMENT, &[r"\leq", r"\le"]),
    ("≤", STATEMENT, &[r"\leqslant"]),
    ("∃", PASTED_LATEX | STATEMENT, &[r"\exists"]),
    ("□", PASTED_LATEX, &[r"\Box", r"\square"]),
    ("∣", STATEMENT, &[r"\mid"]),
    ("≠", STATEMENT, &[r"\ne", r"\neq"]),
    ("≡", STATEMENT, &[r"\equiv"]),
    ("∉", STATEMENT, &[r"\notin"]),
    ("∖", STATEMENT, &[r"\setminus", r"\backslash", r"\smallsetminus"]),
    ("…", STATEMENT, &[r"\dots", r"\ldots", r"\cdots"]),
    (" ", STATEMENT, &[r"\left", r"\right", r"\middle", r"\big", r"\Big", r"\bigl", r"\bigr",
        r"\bigm", r"\quad", r"\qquad"]),
    (" mod ", STATEMENT, &[r"\mod", r"\bmod", r"\pmod"]),
    ("min", STATEMENT, &[r"\min"]),
    ("max", STATEMENT, &[r"\max"]),
    ("Λ", PASTED_LATEX, &[r"\Lambda"]), ("×", PASTED_LATEX, &[r"\times"]),
    ("'", PASTED_LATEX, &[r"\prime"]), ("α", PASTED_LATEX, &[r"\alpha"]),
    ("β", PASTED_LATEX, &[r"\beta"]), ("γ", PASTED_LATEX, &[r"\gamma"]),
    ("δ", PASTED_LATEX, &[r"\delta"]), ("σ", PASTED_LATEX, &[r"\sigma"]),
    ("ω", PASTED_LATEX, &[r"\omega"]), ("π", PASTED_LATEX, &[r"\pi"]),
    ("μ", PASTED_LATEX, &[r"\mu"]), ("τ", PASTED_LATEX, &[r"\tau"]),
    ("φ", PASTED_LATEX, &[r"\phi"]), ("ψ", PASTED_LATEX, &[r"\psi"]),
    ("Γ", PASTED_LATEX, &[r"\Gamma"]), ("Δ", PASTED_LATEX, &[r"\Delta"]),
    ("Ω", PASTED_LATEX, &[r"\Omega"]), ("∀", PASTED_LATEX, &[r"\forall"]),
    ("∘", PASTED_LATEX, &[r"\circ"]), ("⊥", PASTED_LATEX, &[r"\bot"]),
    ("⊤", PASTED_LATEX, &[r"\top"]), ("⊢", PASTED_LATEX, &[r"\vdash"]),
    ("⊣", PASTED_LATEX, &[r"\dashv"]), ("#", PASTED_LATEX, &[r"\sharp"]),
    ("÷", PASTED_LATEX, &[r"\div"]),
];

fn rows(place: Places) -> impl Iterator<Item = (&'static str, &'static [&'static str])> {
    TABLE.iter().filter(move |row| row.1 & place != 0).map(|&(meant, _, all)| (meant, all))
}

/// In the order of the table.
pub(crate) fn spellings_of(sign: &str, place: Places) -> impl Iterator<Item = &'static str> {
    rows(place).filter(move |&(meant, _)| meant == sign).flat_map(|(_, all)| all).copied()
}

pub(crate) fn meaning(text: &str, place: Places) -> Option<&'static str> {
    rows(place).find(|(_, all)| all.contains(&text)).map(|(meant, _)| meant)
}

/// The meaning of a LaTeX command, which is named without its backslash.
pub(crate) fn command_meaning(name: &str, place: Places) -> Option<&'static str> {
    let is_it = |spelling: &&str| spelling.strip_prefix('\\') == Some(name);
    rows(place).find(|(_, all)| all.iter().any(is_it)).map(|(meant, _)| meant)
}

/// Whether a `.kgr` file reads it as the empty word.
pub(crate) fn spells_empty(text: &str) -> bool {
    EMPTY_LETTERS.contains(&text) || EMPTY_WORDS.contains(&text)
}

/// Whether some arrow of a `.kgr` file stands in a text.
pub(crate) fn has_arrow(text: &str) -> bool {
    spellings_of(ARROW, FILE).any(|arrow| text.contains(arrow))
}

/// The keyword of a test that a word is, or is a slip for.
pub(crate) fn test_keyword(word: &str) -> Option<&'static str> {
    let word = (word.len() < 10).then(|| word.to_lowercase())?;
    let stems = [word.strip_suffix('s'), word.strip_suffix("ed"), Some(&word)];
    let is_slip_for = |keyword: &&str| {
        word != "accent"
            && stems.iter().flatten().any(|stem| strsim::osa_distance(stem, keyword) <= 1)
    };
    ["accept", "reject"].into_iter().find(is_slip_for)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spelling_has_one_meaning_in_each_place() {
        for place in (0..Places::BITS).map(|bit| 1 << bit) {
            let mut all: Vec<&str> = rows(place).flat_map(|(_, all)| all).copied().collect();
            all.sort_unstable();
            assert_eq!(all.windows(2).find(|two| two[0] == two[1]), None);
        }
    }

    /// Each file is searched for its whole list, so it can have neither more nor fewer.
    #[test]
    fn the_parser_and_the_editors_repeat_the_table() {
        let empties = Vec::from_iter(spellings_of(EMPTY, FILE));
        assert_eq!(empties, [&EMPTY_LETTERS[..], &EMPTY_WORDS].concat());
        let (typed, signs): (Vec<_>, Vec<_>) =
            spellings_of(ARROW, FILE).partition(|it| it.is_ascii());
        let (letters, words, marks) = (EMPTY_LETTERS.concat(), EMPTY_WORDS, signs.concat());
        let arrows = [&typed[..2], &signs, &typed[2..]].concat().join("\", \"");
        let pattern = |or: &str, optional: &str| {
            let all = format!("{}{or}[{marks}|∣]", typed.join(or));
            all.replace(&format!("->{or}-->"), &format!("--{optional}>"))
        };
        let (vim, code) =
            ("editors/neovim/syntax/kuroda.vim", "editors/vscode/syntaxes/kuroda.tmLanguage.json");
        for (file, list) in [
            ("grammar-syntax/grammar.js", format!("token(choice(\"{arrows}\"))")),
            (
                "grammar-syntax/queries/highlights.scm",
                format!("builtin \"{}\"))", empties.join("\" \"")),
            ),
            (vim, format!(r"/[{letters}]\|\<\%({}\)\>/", words.join(r"\|"))),
            (vim, format!("/{}/", pattern(r"\|", r"\?"))),
            (code, format!(r#""[{letters}]|\\b(?:{})\\b""#, words.join("|"))),
            (code, format!("\"{}\"", pattern("|", "?"))),
        ] {
            let path = format!("{}/../{file}", env!("CARGO_MANIFEST_DIR"));
            assert!(std::fs::read_to_string(path).unwrap().contains(&list), "{file} lacks {list}");
        }
    }
}
