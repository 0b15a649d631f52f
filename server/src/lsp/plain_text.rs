//! Hover text for a client that shows no Markdown.

use pulldown_cmark::{Event, Parser, TagEnd};

pub(super) fn from_markdown(markdown: &str) -> String {
    let mut text = String::new();
    for event in Parser::new(markdown) {
        match event {
            Event::Text(piece) | Event::Html(piece) | Event::InlineHtml(piece) => text += &piece,
            // Without marks, a symbol such as `a` would read as a word of the sentence.
            Event::Code(code) => text.extend(["“", &code, "”"]),
            Event::End(TagEnd::Paragraph | TagEnd::Heading(_)) => text += "\n\n",
            Event::SoftBreak
            | Event::HardBreak
            | Event::Rule
            | Event::End(TagEnd::CodeBlock | TagEnd::Item) => text += "\n",
            _ => {}
        }
    }
    text.trim_end().to_owned()
}
