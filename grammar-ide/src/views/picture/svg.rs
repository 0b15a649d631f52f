//! SVG with presentation attributes only: it passes a strict content security policy, and any
//! style sheet overrides it.

use std::fmt::{Display, Formatter, Result};

use super::{FONT_SIZE, Ink, Line, MARGIN, Node, Picture, Point, Shape};

pub(super) struct Svg<'a>(pub(super) &'a Picture);

impl Display for Svg<'_> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let (width, height) = self.0.paper();
        let size = format!(r#"width="{width}" height="{height}""#);
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="-{MARGIN} -{MARGIN} {width} {height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{FONT_SIZE}" text-anchor="middle">"#
        )?;
        writeln!(
            out,
            r##"<rect class="paper" x="-{MARGIN}" y="-{MARGIN}" {size} fill="#FFFFFF"/>"##
        )?;
        self.0.lines.iter().try_for_each(|line| write_line(out, line))?;
        self.0.nodes.iter().try_for_each(|node| write_node(out, node))?;
        writeln!(out, "</svg>")
    }
}

/// The attributes by which an editor finds an element.
fn identity(ink: Ink, step: Option<usize>) -> String {
    let step = step.map_or(String::new(), |step| format!(r#" data-step="{step}""#));
    format!(r#"class="{}"{step}"#, ink.name())
}

fn write_line(out: &mut Formatter, line: &Line) -> Result {
    let points: Vec<String> =
        line.points.iter().map(|Point { x, y }| format!("{x:.1},{y:.1}")).collect();
    let dashes = if line.ink == Ink::Link { r#" stroke-dasharray="4 3""# } else { "" };
    writeln!(
        out,
        r##"<polyline {} points="{}" fill="none" stroke="#{}"{dashes}/>"##,
        identity(line.ink, line.step),
        points.join(" "),
        line.ink.colour()
    )
}

fn write_node(out: &mut Formatter, node: &Node) -> Result {
    let key = node.key.as_ref().map_or(String::new(), |key| format!(r#" data-key="{key}""#));
    let (identity, colour) = (identity(node.ink, node.step) + &key, node.ink.colour());
    match &node.shape {
        &Shape::Text { ref text, size, is_flush_left } => {
            let Point { x, y } = node.anchor(size, is_flush_left);
            write!(out, r##"<text {identity} x="{x:.1}" y="{y:.1}" fill="#{colour}""##)?;
            if is_flush_left {
                write!(out, r#" text-anchor="start""#)?;
            }
            if size != FONT_SIZE {
                write!(out, r#" font-size="{size}""#)?;
            }
            let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            writeln!(out, ">{text}</text>")
        }
        Shape::Disc => {
            let (Point { x, y }, radius) = (node.centre, node.width / 2.0);
            writeln!(
                out,
                r##"<circle {identity} cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="#{colour}"/>"##
            )
        }
        Shape::Frame => {
            let (Point { x, y }, Node { width, height, .. }) = (node.corner(), node);
            let paint = match node.ink {
                ink if ink.is_shade() => format!(r##"rx="3" fill="#{colour}""##),
                Ink::Reduced => {
                    format!(r##"rx="5" fill="none" stroke="#{colour}" stroke-width="2""##)
                }
                _ => format!(r##"fill="none" stroke="#{colour}""##),
            };
            writeln!(
                out,
                r#"<rect {identity} x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" {paint}/>"#
            )
        }
    }
}
