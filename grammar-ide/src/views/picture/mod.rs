//! A picture that is laid out: nodes and lines at fixed places. The formats only write it down.
//!
//! Lengths are in pixels, and y grows downwards. All text is monospaced, so that its width is
//! known without a font.

mod dot;
mod latex;
mod latex_text;
mod prose;
mod svg;

use grammar_engines::Symbol;
use serde::Deserialize;
use unicode_width::UnicodeWidthStr;

use crate::model::Model;
use crate::text::phrase::abridged;
use prose::with_quotation_marks;
pub(super) use prose::wrapped;

const FONT_SIZE: f32 = 14.0;
const SMALL_FONT_SIZE: f32 = 10.0;
/// The width of a character, as a share of the font's size.
const ADVANCE: f32 = 0.61;
pub(super) const LINE_HEIGHT: f32 = 20.0;
const MARGIN: f32 = 12.0;
/// Longer names lose their middle.
const MOST_NAME_CHARACTERS: usize = 32;

/// The language that a picture is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum PictureFormat {
    /// For browsers.
    Svg,
    /// For Graphviz.
    Dot,
    /// TikZ, as a document for pdflatex.
    Latex,
}

/// A drawing of a derivation or a chart.
#[derive(Debug, Default)]
pub struct Picture {
    /// Later ones are drawn over earlier ones, and all of them over the lines.
    nodes: Vec<Node>,
    lines: Vec<Line>,
    width: f32,
    height: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Point {
    pub(super) x: f32,
    pub(super) y: f32,
}

/// What a node or line is, which decides how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ink {
    Terminal,
    Nonterminal,
    Label,
    Rule,
    Cell,
    Used,
    Edge,
    Link,
    Index,
    Reduced,
    /// Behind items that one step rewrites together. Steps take turns at the colours.
    Pair(usize),
}

const PAIR_INKS: [(&str, &str); 4] =
    [("pair1", "BFE3FF"), ("pair2", "C6EFC0"), ("pair3", "FFD1DC"), ("pair4", "E0D0FF")];

#[derive(Clone, Debug)]
pub(super) struct Node {
    centre: Point,
    width: f32,
    height: f32,
    ink: Ink,
    shape: Shape,
    /// The step of the derivation that wrote it, or its row in a chart.
    step: Option<usize>,
    /// The item or cell of a chart that it shows.
    key: Option<String>,
}

#[derive(Clone, Debug)]
enum Shape {
    Text { text: String, size: f32, is_flush_left: bool },
    Disc,
    Frame,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct NodeId(usize);

#[derive(Debug)]
pub(super) struct Line {
    pub(super) from: NodeId,
    pub(super) to: NodeId,
    pub(super) points: Vec<Point>,
    pub(super) ink: Ink,
    pub(super) step: Option<usize>,
}

impl Ink {
    const ALL: [Ink; 14] = {
        use Ink::*;
        [
            Terminal,
            Nonterminal,
            Label,
            Rule,
            Cell,
            Used,
            Edge,
            Link,
            Index,
            Reduced,
            Pair(0),
            Pair(1),
            Pair(2),
            Pair(3),
        ]
    };

    pub(super) fn of_pair(step: usize) -> Ink {
        Ink::Pair(step % PAIR_INKS.len())
    }

    /// Whether a frame is filled, and not outlined.
    fn is_shade(self) -> bool {
        matches!(self, Ink::Used | Ink::Pair(_))
    }

    pub(super) fn of(model: &Model, symbol: Symbol) -> Ink {
        if model.grammar.is_nonterminal(symbol) { Ink::Nonterminal } else { Ink::Terminal }
    }

    /// The class in SVG and DOT, and the style in TikZ.
    fn name(self) -> &'static str {
        match self {
            Ink::Terminal => "terminal",
            Ink::Nonterminal => "nonterminal",
            Ink::Label => "label",
            Ink::Rule => "rule",
            Ink::Cell => "cell",
            Ink::Used => "used",
            Ink::Edge => "edge",
            Ink::Link => "link",
            Ink::Index => "index",
            Ink::Reduced => "reduced",
            Ink::Pair(turn) => PAIR_INKS[turn].0,
        }
    }

    /// As six hexadecimal digits.
    fn colour(self) -> &'static str {
        match self {
            Ink::Terminal => "A31515",
            Ink::Nonterminal => "0B4F9E",
            Ink::Label => "444444",
            Ink::Rule | Ink::Link | Ink::Reduced => "B45F06",
            Ink::Cell => "AAAAAA",
            Ink::Used => "FFE28A",
            Ink::Edge => "666666",
            Ink::Index => "767676",
            Ink::Pair(turn) => PAIR_INKS[turn].1,
        }
    }
}

pub(super) fn text_width(text: &str) -> f32 {
    text.width() as f32 * ADVANCE * FONT_SIZE
}

pub(super) fn small_width(text: &str) -> f32 {
    text.width() as f32 * ADVANCE * SMALL_FONT_SIZE
}

/// A symbol's name, short enough for a picture.
pub(super) fn short_name(model: &Model, symbol: Symbol) -> String {
    abridged(&model.names.spell(symbol), MOST_NAME_CHARACTERS)
}

/// Text without the characters that a terminal would obey or an XML reader refuse.
pub(super) fn printable(text: &str) -> String {
    text.replace('\t', " ")
        .replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}

impl Node {
    pub(super) fn text(centre: Point, text: &str, ink: Ink) -> Node {
        let text = printable(text);
        let width = text_width(&text);
        let shape = Shape::Text { text, size: FONT_SIZE, is_flush_left: false };
        Node { centre, width, height: LINE_HEIGHT, ink, shape, step: None, key: None }
    }

    /// Text that starts at a point.
    pub(super) fn text_from(start: Point, text: &str, ink: Ink) -> Node {
        let mut node = Node::text(start, text, ink);
        node.centre.x += node.width / 2.0;
        if let Shape::Text { is_flush_left, .. } = &mut node.shape {
            *is_flush_left = true;
        }
        node
    }

    /// A small number, whose middle `place` finds from its width.
    pub(super) fn number(number: usize, place: impl FnOnce(f32) -> Point) -> Node {
        let text = number.to_string();
        Node::small(place(small_width(&text)), &text, Ink::Label)
    }

    pub(super) fn small(centre: Point, text: &str, ink: Ink) -> Node {
        let shape =
            Shape::Text { text: text.to_owned(), size: SMALL_FONT_SIZE, is_flush_left: false };
        Node { shape, ..Node::frame(centre, small_width(text), SMALL_FONT_SIZE, ink) }
    }

    pub(super) fn rule(centre: Point) -> Node {
        Node {
            centre,
            width: 7.0,
            height: 7.0,
            ink: Ink::Rule,
            shape: Shape::Disc,
            step: None,
            key: None,
        }
    }

    pub(super) fn frame(centre: Point, width: f32, height: f32, ink: Ink) -> Node {
        Node { centre, width, height, ink, shape: Shape::Frame, step: None, key: None }
    }

    pub(super) fn of_step(self, step: usize) -> Node {
        Node { step: Some(step), ..self }
    }

    pub(super) fn with_key(self, key: Option<String>) -> Node {
        Node { key, ..self }
    }

    fn corner(&self) -> Point {
        Point { x: self.centre.x - self.width / 2.0, y: self.centre.y - self.height / 2.0 }
    }

    /// Where its text is anchored: on the baseline, at the start or in the middle.
    fn anchor(&self, size: f32, is_flush_left: bool) -> Point {
        let x = if is_flush_left { self.corner().x } else { self.centre.x };
        Point { x, y: self.centre.y + 0.33 * size }
    }
}

impl Picture {
    /// The picture as the text of a file.
    pub fn write(&self, format: PictureFormat) -> String {
        match format {
            PictureFormat::Svg => svg::Svg(self).to_string(),
            PictureFormat::Dot => dot::Dot(self).to_string(),
            PictureFormat::Latex => latex::Latex(self).to_string(),
        }
    }

    pub(super) fn add(&mut self, node: Node) -> NodeId {
        self.width = self.width.max(node.centre.x + node.width / 2.0);
        self.height = self.height.max(node.centre.y + node.height / 2.0);
        self.nodes.push(node);
        NodeId(self.nodes.len() - 1)
    }

    /// The line must stay between its nodes, since only they give the picture its size.
    pub(super) fn add_line(&mut self, line: Line) {
        self.lines.push(line);
    }

    /// For a picture of steps that were counted from the end of step `skipped`.
    pub(super) fn count_steps_from(&mut self, skipped: usize) {
        let of_nodes = self.nodes.iter_mut().map(|node| &mut node.step);
        let steps = of_nodes.chain(self.lines.iter_mut().map(|line| &mut line.step));
        steps.flatten().for_each(|step| *step += skipped);
    }

    pub(super) fn add_space(&mut self) {
        self.height += 0.75 * LINE_HEIGHT;
    }

    /// As [`Picture::add_paragraph`], for sentences that have symbols between backticks.
    pub(super) fn add_message(&mut self, message: &str) {
        self.add_paragraph(&with_quotation_marks(message));
    }

    /// Adds text under all else, broken into lines.
    pub(super) fn add_paragraph(&mut self, text: &str) {
        for line in wrapped(text) {
            let start = Point { x: 0.0, y: self.height + LINE_HEIGHT / 2.0 };
            self.add(Node::text_from(start, &line, Ink::Label));
        }
    }

    pub(super) fn add_below(&mut self, other: Picture) {
        let (drop, known) = (self.height + LINE_HEIGHT / 4.0, self.nodes.len());
        for mut node in other.nodes {
            node.centre.y += drop;
            self.add(node);
        }
        for mut line in other.lines {
            line.points.iter_mut().for_each(|point| point.y += drop);
            (line.from, line.to) = (NodeId(known + line.from.0), NodeId(known + line.to.0));
            self.add_line(line);
        }
    }

    /// The width and height with the margin, whose corner is at `-MARGIN` in both directions.
    fn paper(&self) -> (f32, f32) {
        ((self.width + 2.0 * MARGIN).ceil(), (self.height + 2.0 * MARGIN).ceil())
    }
}
