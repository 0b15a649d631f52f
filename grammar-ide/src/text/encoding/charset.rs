//! The encodings that a file can be said to have.

use encoding_rs as web;
use yore::code_pages::{CP437, CP850, CP852};

use super::Encoding;

/// An encoding or code page, such as `utf-8`, `windows-1251`, `shift_jis` or `cp850`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Charset(Table);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Table {
    Web(&'static web::Encoding),
    /// The code pages of the Windows console, which the web's standard lacks.
    Cp437,
    Cp850,
    Cp852,
}

/// What people call some encodings, and the web's label for them.
const ALIASES: [(&str, &str); 7] = [
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("cp950", "big5"),
    ("latin-1", "latin1"),
    ("latin-2", "latin2"),
    ("mac-roman", "macintosh"),
];

impl Charset {
    pub(super) const WESTERN: Charset = Charset::web(web::WINDOWS_1252);
    pub(super) const CONSOLES: [Charset; 4] = [
        Charset(Table::Cp437),
        Charset(Table::Cp850),
        Charset(Table::Cp852),
        Charset::web(web::IBM866),
    ];
    pub(super) const EAST_ASIAN: [Charset; 5] = [
        Charset::web(web::SHIFT_JIS),
        Charset::web(web::GBK),
        Charset::web(web::BIG5),
        Charset::web(web::EUC_KR),
        Charset::web(web::EUC_JP),
    ];

    pub(super) const fn web(encoding: &'static web::Encoding) -> Self {
        Charset(Table::Web(encoding))
    }

    /// The charset of a label, in any letter case.
    pub fn named(label: &str) -> Option<Self> {
        let label = label.trim().to_lowercase();
        let table = match label.trim_start_matches("cp").trim_start_matches("ibm") {
            "437" => Table::Cp437,
            "850" => Table::Cp850,
            "852" => Table::Cp852,
            _ => {
                let dashed = label.replace('_', "-");
                let alias = ALIASES.iter().find(|(alias, _)| *alias == dashed);
                let label = alias.map_or(&*dashed, |(_, label)| label);
                let found = web::Encoding::for_label_no_replacement(label.as_bytes());
                Table::Web(found.filter(|&found| found != web::X_USER_DEFINED)?)
            }
        };
        Some(Charset(table))
    }

    /// A label that [`Charset::named`] takes.
    pub fn name(self) -> &'static str {
        match self.0 {
            Table::Web(encoding) => encoding.name(),
            Table::Cp437 => "CP437",
            Table::Cp850 => "CP850",
            Table::Cp852 => "CP852",
        }
    }

    pub(super) fn of(encoding: Encoding) -> Self {
        Charset::web(match encoding {
            Encoding::Utf8 { .. } => web::UTF_8,
            Encoding::Utf16 { big_endian: true, .. } => web::UTF_16BE,
            Encoding::Utf16 { big_endian: false, .. } => web::UTF_16LE,
            Encoding::Windows1252 => web::WINDOWS_1252,
        })
    }

    /// `None` if the bytes are no text in it. A byte-order mark stays in the text.
    pub(super) fn decode(self, bytes: &[u8]) -> Option<String> {
        let text = match self.0 {
            Table::Web(table) => {
                table.decode_without_bom_handling_and_without_replacement(bytes)?
            }
            Table::Cp437 => CP437.decode(bytes),
            Table::Cp850 => CP850.decode(bytes),
            Table::Cp852 => CP852.decode(bytes),
        };
        Some(text.into_owned())
    }

    /// `None` if it lacks a character.
    pub(super) fn encode(self, text: &str) -> Option<Vec<u8>> {
        let bytes = match self.0 {
            // The web only ever reads UTF-16.
            Table::Web(table) if table == web::UTF_16BE || table == web::UTF_16LE => {
                let big_endian = table == web::UTF_16BE;
                return Encoding::Utf16 { big_endian, mark: false }.encode(text);
            }
            Table::Web(table) => Some(table.encode(text)).filter(|(.., lossy)| !lossy)?.0,
            Table::Cp437 => CP437.encode(text).ok()?,
            Table::Cp850 => CP850.encode(text).ok()?,
            Table::Cp852 => CP852.encode(text).ok()?,
        };
        Some(bytes.into_owned())
    }
}
