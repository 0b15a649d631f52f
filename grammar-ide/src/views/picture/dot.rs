//! Graphviz's DOT. The graph brings its own places, since `dot` would reorder a rule's symbols.

use std::fmt::{Display, Formatter, Result};

use super::{FONT_SIZE, Ink, Line, MARGIN, Node, Picture, Point, Shape};

/// Graphviz takes places in points, and sizes in inches.
const POINTS_PER_INCH: f32 = 72.0;

pub(super) struct Dot<'a>(pub(super) &'a Picture);

impl Display for Dot<'_> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        writeln!(out, "digraph kuroda {{")?;
        let pad = MARGIN / POINTS_PER_INCH;
        writeln!(out, "  graph [layout=nop2, outputorder=edgesfirst, pad={pad:.2}];")?;
        writeln!(
            out,
            r#"  node [shape=plaintext, margin=0, label="", fontname="monospace", fontsize={FONT_SIZE}];"#
        )?;
        writeln!(out, "  edge [dir=none];")?;
        for (index, node) in self.0.nodes.iter().enumerate() {
            self.write_node(out, index, node)?;
        }
        self.0.lines.iter().try_for_each(|line| self.write_line(out, line))?;
        writeln!(out, "}}")
    }
}

impl Dot<'_> {
    /// In Graphviz y grows upwards.
    fn place(&self, point: Point) -> String {
        format!("{:.1},{:.1}", point.x, self.0.height - point.y)
    }

    fn write_node(&self, out: &mut Formatter, index: usize, node: &Node) -> Result {
        let colour = node.ink.colour();
        let look = match &node.shape {
            &Shape::Text { ref text, size, is_flush_left } => {
                // Graphviz reads `&lt;` and `\N` even in a quoted label.
                let text = text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
                let end = if is_flush_left { r"\l" } else { "" };
                let size =
                    if size == FONT_SIZE { String::new() } else { format!(", fontsize={size}") };
                format!(r##"label="{text}{end}", fontcolor="#{colour}"{size}"##)
            }
            Shape::Disc => format!(r##"shape=point, color="#{colour}""##),
            Shape::Frame => {
                let filled = if node.ink.is_shade() { ", style=filled" } else { "" };
                format!(r##"shape=box, fixedsize=true, color="#{colour}"{filled}"##)
            }
        };
        writeln!(
            out,
            r#"  n{index} [{look}, class="{}", pos="{}", width={:.3}, height={:.3}];"#,
            node.ink.name(),
            self.place(node.centre),
            node.width / POINTS_PER_INCH,
            node.height / POINTS_PER_INCH
        )
    }

    fn write_line(&self, out: &mut Formatter, line: &Line) -> Result {
        // An edge is a spline, so each straight piece has its control points on its ends.
        let pieces = line.points.windows(2).flat_map(|ends| [ends[0], ends[1], ends[1]]);
        let spline: Vec<String> =
            line.points.iter().copied().take(1).chain(pieces).map(|at| self.place(at)).collect();
        let dashes = if line.ink == Ink::Link { ", style=dashed, constraint=false" } else { "" };
        writeln!(
            out,
            r##"  n{} -> n{} [color="#{}"{dashes}, class="{}", pos="{}"];"##,
            line.from.0,
            line.to.0,
            line.ink.colour(),
            line.ink.name(),
            spline.join(" ")
        )
    }
}
