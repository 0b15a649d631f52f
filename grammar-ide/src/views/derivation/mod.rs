//! A derivation as a picture: the start form at the top, and the word along the bottom.

mod graph;
mod lanes;

use grammar_engines::{Derivation, Symbol};

use super::picture::{
    Ink, LINE_HEIGHT, Line, Node, NodeId, Picture, Point, short_name, text_width,
};
use super::steps::{distinct_rules, rules_text};
use crate::model::Model;
use crate::text::phrase::{abridged, count, grouped};
use graph::{Content, Graph, Junction, Style, Vertex};
use lanes::Lanes;

const LANE_PADDING: f32 = 20.0;
/// Generations have no rule nodes between their symbols, so long ones can stand closer.
const CLOSE_LANE_PADDING: f32 = 6.0;
const MOST_LOOSE_SYMBOLS: usize = 16;
/// By this an editor, whose list of steps names the rules too, can leave the margin out.
const MARGIN_KEY: &str = "margin";
/// Between two rows of symbols. A row with rule nodes or with flat edges gets more.
const ROW_GAP: f32 = 24.0;
const RULE_ROW_GAP: f32 = 36.0;
/// A picture of more rows than this has lower gaps, so that it fits on a screen.
const MOST_LOOSE_ROWS: usize = 6;
const CLOSE_ROW_GAP: f32 = 16.0;
const CLOSE_RULE_ROW_GAP: f32 = 24.0;
const MOST_ROW_GAP: f32 = 90.0;
const FLATTEST_SLOPE: f32 = 0.22;
const MOST_LABEL_CHARACTERS: usize = 80;
const MOST_WORD_SYMBOLS: usize = 32;

struct Drawing<'a> {
    model: &'a Model,
    graph: &'a Graph,
    lanes: Lanes,
    /// The y of each row's middle.
    rows: Vec<f32>,
    rule_row_gap: f32,
    /// The node and the place of each vertex; a separator has none.
    placed: Vec<Option<(NodeId, Point)>>,
    picture: Picture,
}

/// The steps after the first `skipped`, as far as they fit, and the number of the last one drawn.
pub(super) fn draw_steps(
    model: &Model,
    derivation: &Derivation,
    skipped: usize,
    most_steps: usize,
) -> (Picture, usize) {
    let graph = Graph::new(model, derivation, skipped, most_steps);
    let mut drawing = Drawing::new(model, &graph);
    drawing.add_vertices();
    drawing.add_junctions();
    drawing.add_margin(derivation);
    let mut picture = drawing.picture;
    picture.count_steps_from(skipped);
    (picture, skipped + graph.whole_steps)
}

/// As [`draw_steps`], with words on the steps that are left out.
pub(super) fn draw(
    model: &Model,
    derivation: &Derivation,
    word: &[Symbol],
    skipped: usize,
    most_steps: usize,
) -> Picture {
    let total = derivation.steps().len();
    let skipped = skipped.min(total);
    let (mut picture, drawn) = draw_steps(model, derivation, skipped, most_steps);
    if skipped > 0 {
        picture.add_space();
        picture.add_paragraph(&format!("The top row is the form after step {}.", grouped(skipped)));
    }
    if drawn < total {
        let (first, last) = (grouped(drawn + 1), grouped(total));
        let folded = match total - drawn {
            1 => format!("Step {last} is folded away. It leads"),
            _ => format!("Steps {first} to {last} are folded away. They lead"),
        };
        picture.add_space();
        picture
            .add_paragraph(&format!("{folded} to the word, of {}:", count(word.len(), "symbol")));
        picture.add_paragraph(&model.form_text(word, MOST_WORD_SYMBOLS));
    }
    picture
}

/// `None` for the separator of a tuple, which only keeps the trees of a forest apart.
fn inscription(model: &Model, vertex: &Vertex) -> Option<(String, Ink)> {
    Some(match vertex.content {
        Content::Symbol(symbol) if model.separator() == Some(symbol) => return None,
        Content::Symbol(symbol) => (short_name(model, symbol), Ink::of(model, symbol)),
        Content::Empty => ("ε".to_owned(), Ink::Label),
        Content::Gap(symbols) => (format!("⋯{symbols}⋯"), Ink::Label),
    })
}

/// The name of the component whose tree has its root in this vertex.
fn heading(model: &Model, graph: &Graph, index: usize) -> Option<String> {
    // In the start form every other symbol is a separator.
    let is_in_start_form = graph.skipped + graph.vertices[index].step == 0;
    let is_root = model.separator().is_some() && is_in_start_form && index.is_multiple_of(2);
    Some(abridged(&model.groups.get(index / 2).filter(|_| is_root)?.name, MOST_WORD_SYMBOLS))
}

fn has_rule_node(graph: &Graph, junction: &Junction) -> bool {
    graph.style == Style::Linked || junction.parents.len() > 1
}

fn above(point: Point) -> Point {
    Point { y: point.y - LINE_HEIGHT / 2.0, ..point }
}

fn below(point: Point) -> Point {
    Point { y: point.y + LINE_HEIGHT / 2.0, ..point }
}

impl<'a> Drawing<'a> {
    fn new(model: &'a Model, graph: &'a Graph) -> Self {
        let is_close =
            graph.style == Style::Generations && graph.frontier.len() > MOST_LOOSE_SYMBOLS;
        let padding = if is_close { CLOSE_LANE_PADDING } else { LANE_PADDING };
        let width = |(index, vertex)| {
            let texts = inscription(model, vertex).map(|(text, _)| text);
            let texts = texts.into_iter().chain(heading(model, graph, index));
            texts.map(|text| text_width(&text)).fold(0.0, f32::max) + padding
        };
        let widths: Vec<f32> = graph.vertices.iter().enumerate().map(width).collect();
        let lanes = Lanes::new(graph, &widths);

        let (row_gap, rule_row_gap) = match graph.last_row() < MOST_LOOSE_ROWS {
            true => (ROW_GAP, RULE_ROW_GAP),
            false => (CLOSE_ROW_GAP, CLOSE_RULE_ROW_GAP),
        };
        let mut gaps = vec![row_gap; graph.last_row() + 1];
        gaps[0] = if model.separator().is_some() { LINE_HEIGHT } else { 0.0 };
        for junction in &graph.junctions {
            let children = &junction.children;
            let reach = (lanes.centres[children.end - 1] - lanes.centres[children.start]) / 2.0;
            let least = if has_rule_node(graph, junction) { rule_row_gap } else { row_gap };
            let gap = &mut gaps[graph.row_of(junction)];
            *gap = gap.max((reach * FLATTEST_SLOPE).clamp(least, MOST_ROW_GAP));
        }
        let rows = gaps.iter().scan(-LINE_HEIGHT / 2.0, |y, gap| {
            *y += gap + LINE_HEIGHT;
            Some(*y)
        });
        let (placed, picture) = Default::default();
        Drawing { model, graph, lanes, rows: rows.collect(), rule_row_gap, placed, picture }
    }

    fn add_vertices(&mut self) {
        let Graph { vertices, frontier, .. } = self.graph;
        let mut rows: Vec<usize> = vertices.iter().map(|vertex| vertex.row).collect();
        // The last form is lined up along the bottom, where it can be read.
        for &index in frontier {
            if vertices[index].content != Content::Empty && vertices[index].step > 0 {
                rows[index] = self.rows.len() - 1;
            }
        }
        for (index, (vertex, row)) in vertices.iter().zip(rows).enumerate() {
            let centre = Point { x: self.lanes.centres[index], y: self.rows[row] };
            if let Some(name) = heading(self.model, self.graph, index) {
                self.picture.add(Node::text(above(above(centre)), &name, Ink::Label));
            }
            let node = inscription(self.model, vertex)
                .map(|(text, ink)| Node::text(centre, &text, ink).of_step(vertex.step));
            self.placed.push(node.map(|node| (self.picture.add(node), centre)));
        }
    }

    /// The y of the rule nodes that lead to a row.
    fn rule_height(&self, row: usize) -> f32 {
        self.rows[row - 1] + LINE_HEIGHT / 2.0 + self.rule_row_gap * 0.45
    }

    fn add_junctions(&mut self) {
        let graph = self.graph;
        for junctions in graph.junctions.chunk_by(|a, b| a.step == b.step) {
            let step = junctions[0].step;
            let mut linked = Vec::new();
            for junction in junctions {
                let Some((node, centre)) = self.add_junction(junction) else { continue };
                // A rewrite further down hangs from one of those that are linked.
                if graph.step_rows.get(step - 1) == Some(&graph.row_of(junction)) {
                    linked.push((node, centre));
                } else {
                    self.add_number(centre, step, self.is_between_far_parents(junction));
                }
            }
            linked.sort_by(|(_, a), (_, b)| a.x.total_cmp(&b.x));
            linked.first().iter().for_each(|(_, centre)| self.add_number(*centre, step, false));
            for pair in linked.windows(2) {
                let ((from, start), (to, end)) = (pair[0], pair[1]);
                let (points, step) = (vec![start, end], Some(step));
                self.picture.add_line(Line { from, to, points, ink: Ink::Link, step });
            }
        }
    }

    /// Where the edges from two parents come in flat, there is room only above the rule node.
    fn is_between_far_parents(&self, junction: &Junction) -> bool {
        let centres = &self.lanes.centres;
        matches!(junction.parents[..], [left, right] if centres[right] - centres[left] > 2.0 * LANE_PADDING)
    }

    fn add_number(&mut self, rule: Point, step: usize, goes_above: bool) {
        let place = |width: f32| match goes_above {
            true => Point { y: rule.y - 12.0, ..rule },
            false => Point { x: rule.x - 7.0 - width / 2.0, y: rule.y - 1.0 },
        };
        self.picture.add(Node::number(self.graph.skipped + step, place).of_step(step));
    }

    /// Draws the edges of a junction, and returns its rule node if it has one.
    fn add_junction(&mut self, junction: &Junction) -> Option<(NodeId, Point)> {
        let (row, step) = (self.graph.row_of(junction), Some(junction.step));
        let ink = if junction.is_copy { Ink::Link } else { Ink::Edge };
        let parents: Vec<(NodeId, Point)> =
            junction.parents.iter().filter_map(|&parent| self.placed[parent]).collect();
        let (&(first, leftmost), &(_, rightmost)) = (parents.first()?, parents.last()?);
        let rule = has_rule_node(self.graph, junction).then(|| {
            let centre = Point { x: (leftmost.x + rightmost.x) / 2.0, y: self.rule_height(row) };
            let to = self.picture.add(Node::rule(centre).of_step(junction.step));
            for &(from, parent) in &parents {
                // An edge keeps to its lane until it reaches the row above the rule.
                let bend = below(Point { y: self.rows[row - 1], ..parent });
                let mut points = vec![below(parent), bend, centre];
                points.dedup();
                self.picture.add_line(Line { from, to, points, ink, step });
            }
            (to, centre)
        });
        let (from, start) = rule.unwrap_or((first, below(leftmost)));
        for (to, child) in junction.children.clone().filter_map(|child| self.placed[child]) {
            let mut points = vec![start, above(Point { y: self.rows[row], ..child }), above(child)];
            points.dedup();
            self.picture.add_line(Line { from, to, points, ink, step });
        }
        rule
    }

    /// Names each step that has rows of its own, to the right of them.
    fn add_margin(&mut self, derivation: &Derivation) {
        let x = self.lanes.width + LANE_PADDING / 2.0;
        let is_generations = self.graph.style == Style::Generations;
        let skipped = self.graph.skipped;
        let label = |y: f32, text: &str| {
            Node::text_from(Point { x, y }, text, Ink::Label).with_key(Some(MARGIN_KEY.to_owned()))
        };
        if is_generations {
            let text = if skipped == 0 { "0: axiom".to_owned() } else { skipped.to_string() };
            self.picture.add(label(self.rows[0], &text).of_step(0));
        }
        let steps = derivation.steps().skip(skipped);
        for ((step, rewrites), &row) in (1..).zip(steps).zip(&self.graph.step_rows) {
            let rules = rules_text(self.model, &distinct_rules(rewrites));
            let text = format!("{}: {}", skipped + step, abridged(&rules, MOST_LABEL_CHARACTERS));
            let y = if is_generations { self.rows[row] } else { self.rule_height(row) };
            self.picture.add(label(y, &text).of_step(step));
        }
    }
}
