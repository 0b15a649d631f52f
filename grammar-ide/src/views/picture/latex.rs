//! A LaTeX document of one TikZ picture, on a page of the picture's size.

use std::fmt::{Display, Formatter, Result};

use super::{FONT_SIZE, Ink, MARGIN, Node, Picture, Point, Shape, latex_text};

/// At this size, a character of the 10 pt typewriter font fits a column of the picture.
const POINTS_PER_PIXEL: f32 = 0.64;
/// TeX cannot count beyond 16,383 pt, and many PDF readers stop at 14,400.
const MOST_POINTS: f32 = 14_000.0;

/// The `standalone` class would do the page, but is no part of a small installation.
const PREAMBLE: &str = r"\documentclass{article}
\usepackage{tikz}
% \fitted{width}{text} shrinks a text that is wider than its place. It goes straight into the
% PDF, since thousands of such texts would exhaust TeX's memory.
\newcommand\fitted[2]{\sbox0{\strut\kern1pt#2\kern1pt}\immediate\pdfxform0
  \sbox0{\pdfrefxform\pdflastxform}\ifdim\wd0>#1\resizebox{#1}{!}{\usebox0}\else\usebox0\fi}
% \codepoint{4E}{2D} stands for a character that the basic fonts lack, here U+4E2D.
\font\codefont=cmtt8 at 5.5pt
\newcommand\codepoint[2]{\kern.3pt\lower1.5pt\hbox{\codefont\vrule
  \vbox{\offinterlineskip\hrule\kern.6pt\hbox{#1}\kern.6pt\hbox{#2}\kern.6pt\hrule}\vrule}\kern.3pt}
\newsavebox\drawing
";

const ENDING: &str = r"\end{tikzpicture}
\end{lrbox}
\pdfpagewidth=\wd\drawing \pdfpageheight=\ht\drawing \hoffset=-1in \voffset=-1in
\shipout\box\drawing
\end{document}
";

pub(super) struct Latex<'a>(pub(super) &'a Picture);

impl Display for Latex<'_> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        out.write_str(PREAMBLE)?;
        for ink in Ink::ALL {
            writeln!(out, r"\definecolor{{{}}}{{HTML}}{{{}}}", ink.name(), ink.colour())?;
        }
        writeln!(out, "\\begin{{document}}\n\\begin{{lrbox}}{{\\drawing}}")?;
        writeln!(
            out,
            r"\begin{{tikzpicture}}[x=1pt, y=-1pt, every node/.style={{inner sep=0, anchor=base, font=\ttfamily, scale={:.3}}}]",
            self.shrinkage()
        )?;
        let (width, height) = self.0.paper();
        let (from, to) =
            (Point { x: -MARGIN, y: -MARGIN }, Point { x: width - MARGIN, y: height - MARGIN });
        writeln!(out, r"\useasboundingbox {} rectangle {};", self.place(from), self.place(to))?;
        for line in &self.0.lines {
            let points: Vec<String> = line.points.iter().map(|&point| self.place(point)).collect();
            let dashes = if line.ink == Ink::Link { ", densely dashed" } else { "" };
            writeln!(out, r"\draw[color={}{dashes}] {};", line.ink.name(), points.join(" -- "))?;
        }
        self.0.nodes.iter().try_for_each(|node| self.write_node(out, node))?;
        out.write_str(ENDING)
    }
}

impl Latex<'_> {
    /// 1, unless the picture is too large for a page.
    fn shrinkage(&self) -> f32 {
        let (width, height) = self.0.paper();
        (MOST_POINTS / (width.max(height) * POINTS_PER_PIXEL)).min(1.0)
    }

    fn points(&self, pixels: f32) -> f32 {
        pixels * POINTS_PER_PIXEL * self.shrinkage()
    }

    fn place(&self, point: Point) -> String {
        format!("({:.1},{:.1})", self.points(point.x), self.points(point.y))
    }

    fn write_node(&self, out: &mut Formatter, node: &Node) -> Result {
        let colour = node.ink.name();
        match &node.shape {
            &Shape::Text { ref text, size, is_flush_left } => {
                let anchor = if is_flush_left { ", anchor=base west" } else { "" };
                let font = if size == FONT_SIZE { "" } else { r"\scriptsize " };
                let body = match latex_text::escape(text) {
                    body if text.is_ascii() => body,
                    // Only the typewriter font is sure to be as wide as the layout took it to be.
                    body => format!(
                        r"\fitted{{{:.1}pt}}{{{body}}}",
                        (node.width + 8.0) * POINTS_PER_PIXEL
                    ),
                };
                let place = self.place(node.anchor(size, is_flush_left));
                writeln!(out, r"\node[text={colour}{anchor}] at {place} {{{font}{body}}};")
            }
            Shape::Disc => {
                let (place, radius) = (self.place(node.centre), self.points(node.width / 2.0));
                writeln!(out, r"\fill[color={colour}] {place} circle[radius={radius:.2}pt];")
            }
            Shape::Frame => {
                let from = node.corner();
                let to = Point { x: from.x + node.width, y: from.y + node.height };
                let paint = if node.ink.is_shade() { "fill" } else { "draw" };
                let (from, to) = (self.place(from), self.place(to));
                writeln!(out, r"\{paint}[color={colour}] {from} rectangle {to};")
            }
        }
    }
}
