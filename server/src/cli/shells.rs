//! What shells do to arguments and piped text, above all cmd and Windows PowerShell 5.

use std::path::PathBuf;

use clap::builder::{PathBufValueParser, TypedValueParser};

/// Reads a path. PowerShell completes a folder to `'.\my answers\'`, and version 5 passes that as
/// `".\my answers\"`, whose last quote counts as text. No Windows name has a quote of its own.
pub(super) fn path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| {
        match path.to_str().filter(|_| cfg!(windows)).and_then(|text| text.split_once('"')) {
            None => Ok(path),
            Some((folder, "")) => Ok(PathBuf::from(format!("{folder}\\"))),
            Some((folder, _)) => {
                Err(format!("the `\\` after `{folder}` hid the closing quote; leave that `\\` out"))
            }
        }
    })
}

/// An argument as it must be typed in this system's shells.
pub(super) fn quoted(text: &str) -> String {
    let is_plain =
        |c: char| c.is_alphanumeric() || "._-/:".contains(c) || std::path::is_separator(c);
    if text.chars().all(is_plain) {
        text.to_owned()
    } else if !cfg!(windows) {
        format!("'{}'", text.replace('\'', r"'\''"))
    } else if text.contains(['$', '`']) {
        // PowerShell would expand these in the double quotes that it shares with cmd.
        format!("'{}'", text.replace('\'', "''"))
    } else {
        format!("\"{text}\"")
    }
}

/// Windows PowerShell 5 pipes text to a program as ASCII, with `?` for every other character.
pub(super) fn remark_on_piped(text: &str) -> Option<String> {
    let is_lost = |piece: &str| piece == "?" || piece.contains("??");
    let mut lines = text.lines().filter(|_| cfg!(windows) && text.is_ascii());
    let line = lines.position(|line| line.split([' ', '\t', '|']).any(is_lost))? + 1;
    Some(format!(
        "-:{line}: if this `?` was `ε` or `→`, a pipe of Windows PowerShell 5 has replaced it; \
         name a file in place of `-`"
    ))
}

/// cmd makes `a3` of an unquoted `a^3`, which is then rejected for its digit.
pub(super) fn remark_on_rejected(word: &str, reason: &str) -> Option<&'static str> {
    let cited = reason.split('`').nth(1).filter(|_| reason.contains("is not a terminal"))?;
    (cfg!(windows) && !word.contains('^') && cited.starts_with(|c: char| c.is_ascii_digit()))
        .then_some("cmd drops a `^` unless the word is in double quotes, as in \"a^3 b^3\"")
}
