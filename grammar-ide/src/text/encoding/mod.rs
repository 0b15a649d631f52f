//! From the bytes of a file to text, and back again.

mod charset;
mod decoded;
mod detection;
pub(crate) mod garbling;

use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, UTF_16BE, UTF_16LE, WINDOWS_1252, WINDOWS_1253};

use super::LineIndex;
pub use charset::Charset;
pub use decoded::{Decoded, EncodingError};
pub use grammar_syntax::MOST_BYTES;

/// How a file's bytes stand for its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8, and so ASCII.
    Utf8 {
        /// Whether the file starts with a byte-order mark.
        mark: bool,
    },
    /// UTF-16.
    Utf16 {
        /// Whether the high byte comes first.
        big_endian: bool,
        /// Whether the file starts with a byte-order mark.
        mark: bool,
    },
    /// Also Latin-1, of which it is a superset.
    Windows1252,
}

/// Why bytes were not read as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    /// There are more than [`MOST_BYTES`].
    #[error("the file is larger than the limit of {} MiB", MOST_BYTES >> 20)]
    TooLarge,
    /// They hold NUL bytes, and are no UTF-16.
    #[error("this is not a text file: it holds NUL bytes")]
    Binary,
    /// They start as UTF-16, but are not.
    #[error("the file starts as UTF-16 but is not valid UTF-16; save it again as UTF-8")]
    BrokenUtf16,
    #[error(
        "line {line} is not UTF-8, and the file does not look like Windows-1252 either; it may mix \
         encodings or use another code page, so save it again as UTF-8"
    )]
    /// They are neither UTF-8 nor like Windows-1252.
    MixedEncodings {
        /// The first line that is not UTF-8, counted from 1.
        line: usize,
    },
    #[error(
        "the file is not UTF-8, and an alternative on line {line} is `{letter}` in {code_page} but \
         something else in Windows-1252; save it again as UTF-8"
    )]
    /// Another code page would give the grammar another meaning.
    DoubtfulCodePage {
        /// Counted from 1.
        line: usize,
        /// What the alternative is in that code page.
        letter: char,
        /// Its name.
        code_page: &'static str,
    },
}

impl Encoding {
    /// Detects the encoding and decodes, without any byte-order mark. [`Decoded`] also knows other
    /// code pages.
    pub fn decode(bytes: &[u8]) -> Result<(String, Encoding), DecodeError> {
        if bytes.len() > MOST_BYTES {
            return Err(DecodeError::TooLarge);
        }
        let (text, encoding) = match bytes {
            [0xff, 0xfe, rest @ ..] => utf16(rest, false, true)?,
            [0xfe, 0xff, rest @ ..] => utf16(rest, true, true)?,
            [1..=0x7f, 0, ..] => utf16(bytes, false, false).or(Err(DecodeError::Binary))?,
            [0, 1..=0x7f, ..] => utf16(bytes, true, false).or(Err(DecodeError::Binary))?,
            _ if bytes.contains(&0) => return Err(DecodeError::Binary),
            [0xef, 0xbb, 0xbf, rest @ ..] => eight_bit(rest, true)?,
            _ => eight_bit(bytes, false)?,
        };
        if text.contains('\0') { Err(DecodeError::Binary) } else { Ok((text, encoding)) }
    }

    /// `None` if the text has a character that the encoding lacks.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let marked = |mark: bool| if mark { format!("\u{feff}{text}") } else { text.to_owned() };
        match self {
            Encoding::Utf8 { mark } => Some(marked(mark).into_bytes()),
            Encoding::Utf16 { big_endian, mark } => {
                let bytes = if big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                Some(marked(mark).encode_utf16().flat_map(bytes).collect())
            }
            Encoding::Windows1252 => {
                let (bytes, _, lossy) = WINDOWS_1252.encode(text);
                (!lossy).then(|| bytes.into_owned())
            }
        }
    }
}

fn utf16(bytes: &[u8], big_endian: bool, mark: bool) -> Result<(String, Encoding), DecodeError> {
    let encoding = if big_endian { UTF_16BE } else { UTF_16LE };
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    Ok((text.ok_or(DecodeError::BrokenUtf16)?.into_owned(), Encoding::Utf16 { big_endian, mark }))
}

fn eight_bit(bytes: &[u8], mark: bool) -> Result<(String, Encoding), DecodeError> {
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    if valid.len() == bytes.len() {
        return Ok((valid.to_owned(), Encoding::Utf8 { mark }));
    }
    // Read as Windows-1252, a UTF-8 `ε` would silently become two other symbols.
    if mark || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        return Err(DecodeError::MixedEncodings {
            line: LineIndex::new(valid).line_of(valid.len()) + 1,
        });
    }
    if let Some(doubt) = empty_word_of_another_code_page(bytes) {
        return Err(doubt);
    }
    Ok((WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(), Encoding::Windows1252))
}

/// A wrong code page mostly just renames symbols, but it would turn `ε` into a terminal.
fn empty_word_of_another_code_page(bytes: &[u8]) -> Option<DecodeError> {
    let code_pages = [WINDOWS_1253, GBK, BIG5, SHIFT_JIS, EUC_KR];
    let spellings: Vec<_> = (code_pages.iter())
        .flat_map(|page| ['ε', 'λ'].map(|letter| (page, letter)))
        .map(|(page, letter)| {
            (page.encode(&letter.to_string()).0.into_owned(), letter, page.name())
        })
        .collect();
    let mut start = 0;
    for piece in bytes.split(|byte| b"|<>=/\r\n".contains(byte)) {
        let spelled = spellings.iter().find(|(spelling, ..)| spelling == piece.trim_ascii());
        if let Some(&(_, letter, code_page)) = spelled {
            let before = String::from_utf8_lossy(&bytes[..start]);
            let line = LineIndex::new(&before).line_of(before.len()) + 1;
            return Some(DecodeError::DoubtfulCodePage { line, letter, code_page });
        }
        start += piece.len() + 1;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_encoding_round_trips() {
        let text = "S -> é “x”\r\n";
        let utf8 = [true, false].map(|mark| Encoding::Utf8 { mark });
        let utf16 = [0, 1, 2, 3]
            .map(|bits| Encoding::Utf16 { big_endian: bits & 1 > 0, mark: bits & 2 > 0 });
        for encoding in utf8.into_iter().chain(utf16).chain([Encoding::Windows1252]) {
            assert_eq!(
                Encoding::decode(&encoding.encode(text).unwrap()),
                Ok((text.to_owned(), encoding))
            );
        }
    }

    #[test]
    fn doubtful_bytes_are_refused() {
        assert_eq!(Encoding::decode(b"\x7fELF\x02\x01\0\0"), Err(DecodeError::Binary));
        assert_eq!(
            Encoding::decode(b"S -> \xce\xb5\n// \xe9"),
            Err(DecodeError::MixedEncodings { line: 2 })
        );
        assert_eq!(Encoding::decode(b"\xff\xfeS\0\0"), Err(DecodeError::BrokenUtf16));
        assert_eq!(
            Encoding::decode(b"S -> a S\r\n | \xe5\r\n"),
            Err(DecodeError::DoubtfulCodePage { line: 2, letter: 'ε', code_page: "windows-1253" })
        );
        assert!(Encoding::decode(b"S -> p\xe5 | '\xe5'").is_ok());
        assert_eq!(Encoding::Windows1252.encode("ε"), None);
    }
}
