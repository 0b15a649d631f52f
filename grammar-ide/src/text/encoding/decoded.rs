//! A file's text, with what is known of its encoding, and the way back to bytes.

use super::detection::{is_mostly_utf8, is_nonsense, is_paired, likeliest, lone_no_break_space};
use super::{Charset, DecodeError, Encoding};
use crate::text::LineIndex;
use crate::text::tokens::reads_alike;

/// Why bytes cannot be read as text, or a text cannot be written back.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{text}")]
#[non_exhaustive]
pub struct EncodingError {
    text: String,
    /// Whether naming the encoding would settle it.
    pub needs_name: bool,
}

impl EncodingError {
    fn doubt(text: String) -> Self {
        EncodingError { text, needs_name: true }
    }

    fn certain(text: impl ToString) -> Self {
        EncodingError { text: text.to_string(), needs_name: false }
    }
}

/// The text of a file.
#[derive(Clone, Debug)]
pub struct Decoded {
    text: String,
    bytes: Vec<u8>,
    charset: Charset,
    has_mark: bool,
    is_guess: bool,
}

const MARK: char = '\u{feff}';

impl Decoded {
    /// Reads Unicode as what it is, whatever is named, since one name may be given for a whole
    /// folder. Other bytes are read in the named charset, or else in the likeliest.
    pub fn new(bytes: Vec<u8>, named: Option<Charset>) -> Result<Self, EncodingError> {
        let detected = Encoding::decode(&bytes);
        let (charset, is_guess) = match (&detected, named) {
            (Err(DecodeError::TooLarge), _) => {
                return Err(EncodingError::certain(DecodeError::TooLarge));
            }
            (Ok((_, unicode @ (Encoding::Utf8 { .. } | Encoding::Utf16 { .. }))), _) => {
                (Charset::of(*unicode), false)
            }
            (_, Some(named)) => (named, false),
            (_, None) => (guess(&bytes, detected)?, true),
        };
        let text = charset.decode(&bytes).ok_or_else(|| {
            EncodingError::certain(format!("the file is not valid {}", charset.name()))
        })?;
        if text.contains('\0') {
            return Err(EncodingError::certain(DecodeError::Binary));
        }
        let has_mark = text.starts_with(MARK);
        let text = if has_mark { text[MARK.len_utf8()..].to_owned() } else { text };
        Ok(Decoded { text, bytes, charset, has_mark, is_guess })
    }

    /// Without any byte-order mark.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The encoding that was taken.
    pub fn charset(&self) -> Charset {
        self.charset
    }

    /// What was guessed, if anything, as a clause that starts in lower case.
    pub fn guess(&self) -> Option<String> {
        let taken = format!("the file is not UTF-8, and is read as {}", self.charset.name());
        let doubt = match lone_no_break_space(&self.bytes) {
            _ if self.charset != Charset::WESTERN => String::new(),
            Some(at) => format!("; {}", doubtful_space(&self.bytes, at)),
            None => Some(likeliest(&self.bytes))
                .filter(|&other| other != self.charset)
                .map_or(String::new(), |other| format!("; it may be {}", other.name())),
        };
        self.is_guess.then(|| taken + &doubt)
    }

    /// The bytes for the same text with other blank space. Where the encoding is a guess, they
    /// must be right under every other guess too.
    #[doc(hidden)]
    pub fn respaced(&self, text: &str) -> Result<Vec<u8>, EncodingError> {
        let name = self.charset.name();
        let encode = |text: &str| match self.has_mark {
            true => self.charset.encode(&format!("{MARK}{text}")),
            false => self.charset.encode(text),
        };
        // Some code pages have two codes for a character, and others characters that are only read.
        let bytes = encode(text).filter(|_| encode(&self.text).as_ref() == Some(&self.bytes));
        let bytes = bytes.ok_or_else(|| {
            EncodingError::certain(format!("its text cannot be written in {name} again as it was"))
        })?;
        let changed =
            || lines(&self.bytes).zip(lines(&bytes)).find(|&(old, new)| may_differ(old, new));
        match self.is_guess.then(changed).flatten() {
            None => Ok(bytes),
            Some((old, _)) => {
                let offset = old.as_ptr().addr() - self.bytes.as_ptr().addr();
                Err(EncodingError::doubt(format!(
                    "{name} is only a guess, and in another encoding formatting would change the \
                     symbols on line {}",
                    line_at(&self.bytes, offset)
                )))
            }
        }
    }
}

fn guess(
    bytes: &[u8],
    detected: Result<(String, Encoding), DecodeError>,
) -> Result<Charset, EncodingError> {
    let likeliest = likeliest(bytes);
    let other = Some(likeliest)
        .filter(|&charset| charset != Charset::WESTERN)
        .and_then(|charset| charset.decode(bytes));
    let is_east_asian = other.is_some() && Charset::EAST_ASIAN.contains(&likeliest);
    match detected {
        Ok((western, _)) => {
            let is_nonsense = is_nonsense(&western);
            if other.is_some() && is_nonsense || is_east_asian && is_paired(bytes) {
                return Ok(likeliest);
            }
            // Beside other odd marks, that space would be a letter that is dropped.
            let has_marks = western.contains(|c: char| matches!(c, '¡'..='©'));
            match lone_no_break_space(bytes).filter(|_| is_nonsense || has_marks) {
                Some(at) => Err(EncodingError::doubt(format!(
                    "the file is not UTF-8, and its encoding is in doubt: {}",
                    doubtful_space(bytes, at)
                ))),
                None => Ok(Charset::WESTERN),
            }
        }
        Err(DecodeError::MixedEncodings { .. })
            if other.is_some() && !is_mostly_utf8(bytes) && !bytes.starts_with(b"\xef\xbb\xbf") =>
        {
            Ok(likeliest)
        }
        Err(DecodeError::DoubtfulCodePage { letter, .. })
            if is_east_asian && other.is_some_and(|text| text.contains(letter)) =>
        {
            Ok(likeliest)
        }
        Err(
            doubt @ (DecodeError::MixedEncodings { .. } | DecodeError::DoubtfulCodePage { .. }),
        ) => Err(EncodingError::doubt(doubt.to_string())),
        Err(error) => Err(EncodingError::certain(error)),
    }
}

fn doubtful_space(bytes: &[u8], at: usize) -> String {
    let line = line_at(bytes, at);
    format!(
        "line {line} has a byte that is a space in windows-1252, but `á` in CP850 and `а` in CP866"
    )
}

fn line_at(bytes: &[u8], offset: usize) -> usize {
    let before = String::from_utf8_lossy(&bytes[..offset]);
    LineIndex::new(&before).line_of(before.len()) + 1
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split(|byte| matches!(byte, b'\n' | b'\r'))
}

/// Whether some code page reads two versions of a line as different symbols.
fn may_differ(old: &[u8], new: &[u8]) -> bool {
    if old == new || old.is_ascii() {
        return false;
    }
    let marks = |line: &[u8]| -> Vec<u8> {
        line.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).collect()
    };
    let differs = |charset: Charset| {
        charset
            .decode(old)
            .is_some_and(|old| charset.decode(new).is_none_or(|new| !reads_alike(&old, &new)))
    };
    let mut charsets =
        [Charset::WESTERN].into_iter().chain(Charset::CONSOLES).chain(Charset::EAST_ASIAN);
    marks(old) != marks(new) || charsets.any(differs)
}
