//! Takes directives, code fences, and the comments that are known by their marks alone.

use super::{Line, Standing};
use crate::notation::Result;
use crate::notation::pasted::arrows::first_strong;
use crate::notation::pasted::facts::Facts;
use crate::notation::pasted::notes::Notes;
use crate::notation::pasted::quotes::masked;

const BLOCKS: [(&str, &str); 4] = [("/*", "*/"), ("(*", "*)"), ("<!--", "-->"), ("%{", "%}")];
const LINE_MARKS: [&str; 5] = ["//", "#", "--", ";", "%"];

struct Cutter<'a> {
    /// The last line that has each block's closing mark.
    last_closings: [usize; BLOCKS.len()],
    /// A parser generator's file, whose braces hold code.
    has_actions: bool,
    /// Whether `#` is a symbol, and so may start a rule.
    has_hash_symbol: bool,
    open_block: Option<&'static str>,
    open_braces: usize,
    notes: &'a mut Notes,
}

pub(super) fn take(lines: &mut [Line], facts: &mut Facts, notes: &mut Notes) -> Result<()> {
    let last_closings = BLOCKS.map(|(_, closing)| {
        lines.iter().rev().find(|line| line.text.contains(closing)).map_or(0, |line| line.number)
    });
    let has_actions = lines.iter().any(|line| line.text == "%%" || line.text.contains("{ $$"));
    let has_hash_symbol = facts.declares("#") || lines.iter().any(|line| writes_hash(&line.text));
    let mut cutter = Cutter {
        last_closings,
        has_actions,
        has_hash_symbol,
        open_block: None,
        open_braces: 0,
        notes,
    };
    let (mut is_fenced, mut sections) = (false, 0);
    for line in lines {
        if cutter.open_block.is_none() && cutter.open_braces == 0 {
            sections += usize::from(line.text == "%%");
            if is_ruler(&line.text) {
                line.text.clear();
            } else if let Some(rest) = beside_fence(&line.text, is_fenced) {
                cutter.notes.remark(line.number, "fence", || "code fences are left out".to_owned());
                is_fenced = !is_fenced;
                line.text = rest.to_owned();
                line.standing = Standing::InCodeBlock;
            } else if sections > 1 {
                line.set_aside();
            }
        }
        if is_fenced {
            line.standing = Standing::InCodeBlock;
        }
        cutter.cut(line);
        if facts.read_directive(&line.text, Some(line.number))? {
            line.text.clear();
        }
        cutter.cut_whole(line);
    }
    Ok(())
}

/// Whether a rule has `#` next to another symbol on its right side.
fn writes_hash(text: &str) -> bool {
    let is_rule = text.contains('#') && !text.starts_with(['#', '/']);
    let mask = if is_rule { masked(text) } else { return false };
    let Some(arrow) = first_strong(&mask) else { return false };
    let mut chunks = mask[arrow.end..].split_whitespace();
    chunks.any(|chunk| chunk.contains('#') && chunk.contains(char::is_uppercase))
}

fn is_ruler(text: &str) -> bool {
    let is_all = |mark: char| text.chars().all(|c| c == mark);
    text == "%%" || text.len() >= 3 && ['-', '=', '*', '_', '─'].into_iter().any(is_all)
}

/// The grammar's text on a line that opens or closes a block of Markdown or a Python string.
fn beside_fence(text: &str, is_fenced: bool) -> Option<&str> {
    let fences = ["```", "~~~", "\"\"\"", "'''"];
    let (fence, (before, after)) =
        fences.into_iter().find_map(|fence| Some((fence, text.split_once(fence)?)))?;
    let is_prime = fence == "'''" && before.ends_with(char::is_alphanumeric);
    let inside = if is_fenced { before } else { after };
    let is_language_name = !is_fenced && inside.chars().all(|c| c.is_alphanumeric() || c == '\\');
    (!after.contains(fence) && !is_prime).then_some(if is_language_name {
        ""
    } else {
        inside.trim()
    })
}

impl Cutter<'_> {
    fn cut_whole(&mut self, line: &mut Line) {
        let text = &line.text;
        let Some(mark) = LINE_MARKS.into_iter().find(|mark| text.starts_with(mark)) else { return };
        let rest = text.trim_start_matches(|c| mark.contains(c));
        let is_rule = match mark {
            "#" => self.has_hash_symbol && !rest.starts_with(' ') && first_strong(rest).is_some(),
            "--" => rest.starts_with('>'),
            ";" => rest.is_empty(),
            _ => false,
        };
        if !is_rule {
            if !matches!(mark, "//" | "#") {
                self.notes.guess(line.number, mark, "the start of a comment line");
            }
            // A parser generator's `%token` reads better with its mark.
            let is_kept_whole = mark == "%" && rest.starts_with(char::is_alphabetic);
            let comment = if is_kept_whole { text } else { rest };
            let comment = comment.strip_prefix(' ').unwrap_or(comment).to_owned();
            line.text.clear();
            line.comments.insert(0, comment);
        }
    }

    /// Moves block comments, actions and a `//` after a space to the line's comments.
    fn cut(&mut self, line: &mut Line) {
        let is_open = self.open_block.is_some() || self.open_braces > 0;
        if !is_open && (line.text.starts_with("//") || line.text.starts_with('#')) {
            return;
        }
        let text = std::mem::take(&mut line.text);
        let (mask, mut kept, mut at) = (masked(&text), String::new(), 0);
        let last_pascal_end = text.rfind("*)");
        while at < text.len() {
            let rest = &text[at..];
            if let Some(closing) = self.open_block {
                let length = rest.find(closing);
                line.comment(rest[..length.unwrap_or(rest.len())].trim_start_matches([' ', '*']));
                at += length.map_or(rest.len(), |length| length + closing.len());
                self.open_block = self.open_block.filter(|_| length.is_none());
            } else if self.open_braces > 0 || self.has_actions && mask[at..].starts_with('{') {
                self.notes.guess(line.number, "{", "the start of an action, and kept as a comment");
                let length = self.action_length(&mask[at..]);
                line.comment(&rest[..length]);
                at += length;
            } else if let Some((opening, closing)) =
                self.block_at(&mask, at, line.number, last_pascal_end)
            {
                self.notes.guess(line.number, opening, "the start of a comment");
                self.open_block = Some(closing);
                kept.push(' ');
                at += opening.len();
            } else if mask[at..].starts_with("//") && text[..at].ends_with([' ', '\t']) {
                line.comment(rest.trim_start_matches('/'));
                break;
            } else {
                let character = rest.chars().next().unwrap_or(' ');
                kept.push(character);
                at += character.len_utf8();
            }
        }
        line.set(&kept);
    }

    fn action_length(&mut self, mask: &str) -> usize {
        for (at, byte) in mask.bytes().enumerate() {
            self.open_braces += usize::from(byte == b'{');
            self.open_braces -= usize::from(byte == b'}');
            if self.open_braces == 0 {
                return at + 1;
            }
        }
        mask.len()
    }

    fn block_at(
        &self,
        mask: &str,
        at: usize,
        line: usize,
        last_pascal_end: Option<usize>,
    ) -> Option<(&'static str, &'static str)> {
        let index = BLOCKS.iter().position(|(opening, _)| mask[at..].starts_with(opening))?;
        let (opening, closing) = BLOCKS[index];
        let is_set_off = at == 0 || mask[..at].ends_with([' ', '\t', ';']);
        // `T -> F (* F)*` multiplies.
        let ends_here =
            opening != "(*" || at == 0 || last_pascal_end.is_some_and(|end| end > at + 1);
        (is_set_off && ends_here && self.last_closings[index] >= line).then_some((opening, closing))
    }
}
