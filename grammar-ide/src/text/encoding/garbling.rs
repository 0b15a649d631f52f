//! Finds text that was UTF-8, but was read in a code page and saved again.
//!
//! Windows PowerShell 5 does that to whatever `>` writes: `ε` becomes `╬╡`.

use grammar_syntax::Span;
use yore::CodePage;
use yore::code_pages::{CP437, CP850, CP852, CP866, CP1250, CP1251, CP1252, CP1253};

pub(crate) struct Garbled {
    pub(crate) span: Span,
    pub(crate) meant: String,
    pub(crate) charset: &'static str,
}

/// Longer runs of characters beyond ASCII are text in another script.
const LONGEST_RUN: usize = 96;

// These are no `Charset`s, whose East Asian tables would be a sixth of the playground.
const SINGLE_BYTE: [(&dyn CodePage, &str); 8] = [
    (&CP437, "CP437"),
    (&CP850, "CP850"),
    (&CP852, "CP852"),
    (&CP866, "IBM866"),
    (&CP1252, "windows-1252"),
    (&CP1250, "windows-1250"),
    (&CP1251, "windows-1251"),
    (&CP1253, "windows-1253"),
];
/// What each East Asian code page makes of `ε`.
const EPSILONS: [(&str, &str); 5] =
    [("ﾎｵ", "Shift_JIS"), ("蔚", "GBK"), ("庰", "Big5"), ("琯", "EUC-KR"), ("竜", "EUC-JP")];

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
    let mut known = rustc_hash::FxHashMap::default();
    let garbled = |span: &Span| {
        let run = span.of(text);
        let (meant, charset) =
            known.entry(run).or_insert_with(|| restored(run, is_alone)).clone()?;
        Some(Garbled { span: *span, meant, charset })
    };
    runs.iter().filter_map(garbled).collect()
}

fn restored(run: &str, is_alone: bool) -> Option<(String, &'static str)> {
    let undone = |(page, name): (&dyn CodePage, _)| {
        Some((String::from_utf8(page.encode(run).ok()?.into_owned()).ok()?, name))
    };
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
    let single_byte = SINGLE_BYTE.into_iter().filter_map(undone);
    let epsilon = EPSILONS.into_iter().find(|(garbled, _)| is_alone && *garbled == run);
    let double_byte = epsilon.map(|(_, name)| ("ε".to_owned(), name));
    single_byte.chain(double_byte).find(|(meant, _)| meant.chars().all(is_likely))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::encoding::Charset;

    #[test]
    fn the_tables_are_those_of_the_charsets_that_they_name() {
        for (garbled, name) in EPSILONS {
            assert_eq!(Charset::named(name).unwrap().decode("ε".as_bytes()).unwrap(), garbled);
        }
        for (page, name) in SINGLE_BYTE {
            let charset = Charset::named(name).unwrap();
            assert_eq!(charset.name(), name);
            for byte in 0x80..=0xff {
                if let Some(text) = charset.decode(&[byte]) {
                    assert_eq!(page.encode(&text).ok().as_deref(), Some(&[byte][..]), "{name}");
                }
            }
        }
    }
}
