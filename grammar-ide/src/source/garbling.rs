//! Finds text that was UTF-8, but was read in a code page and saved again.
//!
//! Windows PowerShell 5 does that to whatever `>` writes: `ε` becomes `╬╡`.

use grammar_syntax::Span;

use super::Charset;

pub(crate) struct Garbled {
    pub(crate) span: Span,
    pub(crate) meant: String,
    pub(crate) charset: &'static str,
}

/// Longer runs of characters beyond ASCII are text in another script.
const LONGEST_RUN: usize = 96;

pub(crate) fn find(text: &str) -> Vec<Garbled> {
    if text.is_ascii() {
        return Vec::new();
    }
    let mut runs = Vec::new();
    let mut start = 0;
    for piece in text.split(|c: char| c.is_ascii()) {
        if (1..=LONGEST_RUN).contains(&piece.len()) {
            runs.push(Span::new(start, start + piece.len()));
        }
        start += piece.len() + 1;
    }
    // What stands for `ε` there is a common character, so it counts only if no other is near.
    let is_alone = runs.iter().all(|run| run.of(text) == runs[0].of(text));
    let east_asian = if is_alone { &Charset::EAST_ASIAN[..] } else { &[] };
    let mut known = rustc_hash::FxHashMap::default();
    let garbled = |span: &Span| {
        let run = span.of(text);
        let (meant, charset) =
            known.entry(run).or_insert_with(|| restored(run, east_asian)).clone()?;
        Some(Garbled { span: *span, meant, charset })
    };
    runs.iter().filter_map(garbled).collect()
}

fn restored(run: &str, east_asian: &[Charset]) -> Option<(String, &'static str)> {
    let undone =
        |charset: &Charset| Some((String::from_utf8(charset.encode(run)?).ok()?, charset.name()));
    // These start the garbled forms of accented letters, and next to no real text.
    let may_be_latin = run.starts_with(['Ã', 'Ä', 'Å', '├', '─', '┼']);
    let is_likely = |character| match character {
        'Α'..='ϵ' | 'ɛ' | '‐'..='‴' | '⁰'..='ₜ' | '←'..='⇿' | '∀'..='⋿' | '⟨'..='⟿' => {
            true
        }
        '𝐀'..='𝟿' => true,
        'À'..='ž' => may_be_latin,
        _ => false,
    };
    let single_byte = Charset::CONSOLES.iter().chain(&Charset::WINDOWS).filter_map(undone);
    let double_byte = east_asian.iter().filter_map(undone).filter(|(meant, _)| meant == "ε");
    single_byte.chain(double_byte).find(|(meant, _)| meant.chars().all(is_likely))
}
