//! Guesses the code page of a file that is not Unicode.
//!
//! A grammar has too few letters for statistics alone, and Windows-1252 is the documented default.
//! So the detector decides only where that default makes no sense.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use super::Charset;

/// What the detector takes the bytes for.
pub(super) fn likeliest(bytes: &[u8]) -> Charset {
    // The detector takes a few kana for Russian, though no Russian word starts like them.
    let japanese = Charset::web(encoding_rs::SHIFT_JIS);
    let is_kana = |character: char| character.is_ascii() || matches!(character, 'ぁ'..='ー');
    if japanese.decode(bytes).is_some_and(|text| text.chars().all(is_kana)) && is_paired(bytes) {
        return japanese;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // Plain lines say nothing of the encoding, and cost as much as the others.
    for line in bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii()) {
        detector.feed(line, false);
    }
    detector.feed(&[], true);
    Charset::web(detector.guess(None, Utf8Detection::Deny))
}

/// Marks that Western text has beside letters and beside each other.
fn is_typographic(character: char) -> bool {
    "\u{a0}\u{ad}‘’‚“”„«»–—…•·°¬¿¡§©®×±¹²³".contains(character)
}

/// Whether a text that was read as Windows-1252 is hardly what anyone wrote.
pub(super) fn is_nonsense(western: &str) -> bool {
    let is_odd_run = |run: &str| {
        let mut own: Vec<char> = run.chars().filter(|&c| !is_typographic(c)).collect();
        own.dedup();
        let has_mark = own.iter().any(|c| !c.is_alphabetic());
        // A quote mark may open a letter, but a low one never stands alone before it.
        let is_lead_byte = run.starts_with('‚') && run.chars().count() > 1;
        own.len() > 2 || has_mark && own.len() > 1 || is_lead_byte
    };
    western.contains(|c| matches!(c, '\u{80}'..='\u{9f}'))
        || western.split(|c: char| c.is_ascii()).any(is_odd_run)
}

/// Whether the bytes beyond ASCII come in pairs only, as in the East Asian code pages.
pub(super) fn is_paired(bytes: &[u8]) -> bool {
    let mut bytes = bytes.iter();
    let mut high_pairs = 0;
    while bytes.any(|byte| !byte.is_ascii()) {
        match bytes.next() {
            Some(0x80..) => high_pairs += 1,
            Some(0x40..) => {}
            _ => return false,
        }
    }
    high_pairs > 0
}

/// The offset of a no-break space with a plain space on each side. Nobody types that, but the
/// same byte is a letter in the console's code pages.
pub(super) fn lone_no_break_space(bytes: &[u8]) -> Option<usize> {
    let is_lone = |three: &[u8]| matches!(three, [b' ', 0xa0, b' ' | b'\r' | b'\n']);
    bytes.windows(3).position(is_lone).map(|at| at + 1)
}

/// Whether most of what is beyond ASCII is valid UTF-8, so that the file mixes encodings.
pub(super) fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|byte| !byte.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    valid > invalid
}
