//! Writes Markdown in which a user's text stays text.

fn fence(text: &str, shortest: usize) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(shortest.max(longest_run + 1))
}

pub(crate) fn code(text: &str) -> String {
    let fence = fence(text, 1);
    let padding = if text.contains('`') || text.starts_with(' ') { " " } else { "" };
    format!("{fence}{padding}{text}{padding}{fence}")
}

pub(crate) fn block(text: &str) -> String {
    let fence = fence(text, 3);
    format!("{fence}text\n{text}\n{fence}")
}

/// A message in which backticks set off symbols. If a symbol holds a backtick itself, the pairs
/// shift, but every stretch is still either code or escaped.
pub(crate) fn prose(message: &str) -> String {
    let escaped = |text: &str| -> String {
        let special = |c: char| "\\*_[]<>&#|~!$@:".contains(c);
        text.chars().flat_map(|c| special(c).then_some('\\').into_iter().chain([c])).collect()
    };
    let stretches = message.split('`').enumerate();
    let written = stretches.map(|(index, text)| match (index % 2, text) {
        (_, "") if index > 0 && message.contains("``") => "\\`".to_owned(),
        (0, _) | (_, "") => escaped(text),
        _ => code(text),
    });
    written.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_a_symbol_is_inert() {
        assert_eq!(code("a`b"), "`` a`b ``");
        assert_eq!(block("```\nx"), "````text\n```\nx\n````");
        assert_eq!(prose("`<b>` is *no* [link](x)"), "`<b>` is \\*no\\* \\[link\\](x)");
        assert_eq!(prose("`a`<img>` b"), "`a`\\<img\\>`  b `");
    }
}
