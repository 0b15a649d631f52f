//! Hover text for a client that shows no Markdown.

use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind};
use pulldown_cmark::{Event, Parser, TagEnd};

pub(super) fn hover(mut hover: Hover) -> Hover {
    if let HoverContents::Markup(markup) = &mut hover.contents {
        *markup =
            MarkupContent { kind: MarkupKind::PlainText, value: from_markdown(&markup.value) };
    }
    hover
}

fn from_markdown(markdown: &str) -> String {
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
