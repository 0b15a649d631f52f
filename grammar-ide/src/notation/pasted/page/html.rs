//! Removes the tags and entities of a web page's source.

use super::Line;
use crate::notation::pasted::notes::Notes;
use crate::text::spellings::{PASTED_HTML, meaning};

const BREAKS: [&str; 9] = ["br", "p", "li", "tr", "div", "ul", "ol", "pre", "table"];
const INLINE: [&str; 12] =
    ["b", "i", "u", "em", "strong", "code", "tt", "var", "span", "td", "sub", "sup"];
const ENTITIES: [(&str, char); 9] = [
    ("gt", '>'),
    ("lt", '<'),
    ("lang", '<'),
    ("rang", '>'),
    ("amp", '&'),
    ("quot", '"'),
    ("nbsp", ' '),
    ("vert", '|'),
    ("Sigma", 'Σ'),
];
const LONGEST_TAG: usize = 120;

pub(super) fn remove(mut lines: Vec<Line>, notes: &mut Notes) -> Vec<Line> {
    // `<b>` and `<p>` are BNF too, so a tag counts only if the text also closes it.
    let is_closed = |name: &&&str| {
        let closing = if **name == "br" { "<br".to_owned() } else { format!("</{name}>") };
        lines.iter().any(|line| line.text.contains(&closing) && !line.text.starts_with("<br> ::="))
    };
    let has_tags = lines.iter().any(|line| line.text.contains("</") || line.text.contains("<br"));
    let tags: Vec<&str> = match has_tags {
        true => BREAKS.iter().chain(&INLINE).filter(is_closed).copied().collect(),
        false => Vec::new(),
    };
    if tags.is_empty() {
        lines.iter_mut().for_each(|line| line.text = plain(line, &[], notes));
        return lines;
    }
    lines.iter().flat_map(|line| line.broken_into(plain(line, &tags, notes).split('\n'))).collect()
}

fn plain(line: &Line, tags: &[&str], notes: &mut Notes) -> String {
    let (mut rest, mut text) = (line.text.as_str(), String::new());
    while let Some(at) = rest.find(['<', '&']) {
        text += &rest[..at];
        rest = &rest[at..];
        let near = &rest[..rest.floor_char_boundary(LONGEST_TAG)];
        let (length, meant) = match tag(near, tags).or_else(|| entity(near)) {
            Some((length, meant)) => {
                notes.guess(line.number, &rest[..length], "HTML");
                (length, meant)
            }
            None => (1, rest[..1].to_owned()),
        };
        text += &meant;
        rest = &rest[length..];
    }
    text + rest
}

fn tag(text: &str, tags: &[&str]) -> Option<(usize, String)> {
    let (inside, _) = text.strip_prefix('<')?.split_once('>')?;
    let name = inside.trim_matches('/').split(' ').next().filter(|name| tags.contains(name))?;
    let meant = match (name, inside.starts_with('/')) {
        _ if BREAKS.contains(&name) => "\n",
        ("td", _) => " ",
        ("sub", false) => "_",
        ("sup", false) => "^",
        _ => "",
    };
    Some((inside.len() + 2, meant.to_owned()))
}

fn entity(text: &str) -> Option<(usize, String)> {
    let (name, _) = text.strip_prefix('&')?.split_once(';')?;
    let meant = match name.strip_prefix('#') {
        Some(number) => {
            let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |n| (n, 16));
            let character = char::from_u32(u32::from_str_radix(digits, radix).ok()?)?;
            if character.is_whitespace() { ' ' } else { character }
        }
        None if let Some(sign) = meaning(name, PASTED_HTML) => sign.chars().next()?,
        None => ENTITIES.iter().find(|(own, _)| *own == name)?.1,
    };
    Some((name.len() + 2, meant.to_string()))
}
