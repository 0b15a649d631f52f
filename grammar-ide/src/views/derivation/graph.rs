//! Some steps of a derivation as a planar graph, with a row for each of its symbols.
//!
//! Each symbol has a lane between two borders, which it shares with its neighbours. A right side
//! takes over the outer borders of its left side. Lanes never overlap, so no two edges cross.

use std::ops::Range;

use grammar_engines::{Derivation, Form, Occurrence, Rewrite, Symbol, System};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::Model;

/// What may be drawn for each step that is asked for.
const VERTICES_PER_STEP: usize = 5;
const FEWEST_VERTICES: usize = 200;
/// More than this would exhaust TeX's memory, and any reader.
const MOST_VERTICES: usize = 2000;
/// A longer axiom or right side loses its middle.
const MOST_SIBLINGS: usize = 64;
/// Of a longer form that a picture starts with, this many symbols at each end remain.
const MOST_ROOTS: usize = 24;
const END_ROOTS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// Each rewrite is as high up as its left side allows.
    Compact,
    /// Each step has rows of its own, in which its rewrites are linked.
    Linked,
    /// Each row is a whole form.
    Generations,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Symbol(Symbol),
    /// An empty right side.
    Empty,
    /// This many symbols are left out.
    Gap(usize),
}

pub(super) struct Vertex {
    pub(super) content: Content,
    pub(super) step: usize,
    pub(super) row: usize,
    /// The borders of its lane.
    pub(super) left: usize,
    pub(super) right: usize,
}

/// One rewrite, or the copying of a symbol into the next generation.
pub(super) struct Junction {
    pub(super) step: usize,
    pub(super) parents: Vec<usize>,
    pub(super) children: Range<usize>,
    pub(super) is_copy: bool,
}

pub(super) struct Graph {
    pub(super) style: Style,
    pub(super) vertices: Vec<Vertex>,
    pub(super) junctions: Vec<Junction>,
    /// The vertices of the last form that is drawn, with the empty right sides among them.
    pub(super) frontier: Vec<usize>,
    /// Borders 0 and 1 are the left and the right edge of the graph.
    pub(super) borders: usize,
    /// The row that the first right sides of each step are in, if the style has one.
    pub(super) step_rows: Vec<usize>,
    /// How many steps come before the top row. The graph counts its own steps from there.
    pub(super) skipped: usize,
    /// How many steps are drawn in full.
    pub(super) whole_steps: usize,
}

struct Builder<'a> {
    model: &'a Model,
    graph: Graph,
    form: Form<'a>,
    vertex_of: FxHashMap<Occurrence, usize>,
    most_vertices: usize,
}

impl Graph {
    /// Takes steps until there are `most_steps`, or the graph would be too large.
    pub(super) fn new(
        model: &Model,
        derivation: &Derivation,
        skipped: usize,
        most_steps: usize,
    ) -> Graph {
        let style = match model.grammar.system {
            System::Sequential { .. } => Style::Compact,
            System::Parallel(_) => Style::Generations,
            _ => Style::Linked,
        };
        let (vertices, junctions, frontier, step_rows) = Default::default();
        let graph = Graph {
            style,
            vertices,
            junctions,
            frontier,
            borders: 2,
            step_rows,
            skipped,
            whole_steps: 0,
        };
        let most_vertices =
            most_steps.saturating_mul(VERTICES_PER_STEP).clamp(FEWEST_VERTICES, MOST_VERTICES);
        let mut form = Form::start(&model.grammar);
        let earlier = derivation.steps().take(skipped);
        let skipped = earlier.take_while(|step| form.apply_all(step).is_ok()).count();
        let steps = || derivation.steps().skip(skipped).take(most_steps);
        let mut builder =
            Builder { model, graph, form, vertex_of: FxHashMap::default(), most_vertices };
        let roots = match skipped {
            0 => builder.contents(&model.grammar.start_form(), Occurrence(0)),
            _ => builder.later_roots(steps().flatten()),
        };
        builder.graph.frontier = builder.add_siblings(&roots, (0, 1), 0, 0).collect();
        for step in steps() {
            if builder.add_step(step).is_none() {
                break;
            }
            builder.graph.whole_steps += 1;
        }
        builder.graph
    }

    pub(super) fn last_row(&self) -> usize {
        self.vertices.iter().map(|vertex| vertex.row).max().unwrap_or(0)
    }

    pub(super) fn row_of(&self, junction: &Junction) -> usize {
        self.vertices[junction.children.start].row
    }
}

impl Builder<'_> {
    /// `None` if the step is not drawn to its end.
    fn add_step(&mut self, rewrites: &[Rewrite]) -> Option<()> {
        let (step, style) = (self.graph.whole_steps + 1, self.graph.style);
        if style == Style::Generations && !self.has_room_for_generation(rewrites) {
            return None;
        }
        let row = if style == Style::Compact { 0 } else { self.graph.last_row() + 1 };
        for (index, &rewrite) in rewrites.iter().enumerate() {
            self.add_rewrite(rewrite, step, row)?;
            if index == 0 && style != Style::Compact {
                self.graph.step_rows.push(row);
            }
        }
        if style == Style::Generations {
            self.copy_the_rest(step, row);
        }
        Some(())
    }

    /// A generation is drawn whole or not at all.
    fn has_room_for_generation(&self, rewrites: &[Rewrite]) -> bool {
        let lengths = rewrites.iter().map(|rewrite| self.right_side(*rewrite).len().max(1));
        let born: usize = lengths.map(|length| length.min(MOST_SIBLINGS + 1)).sum();
        let lanes = (self.graph.frontier.len() + born).saturating_sub(rewrites.len());
        self.has_room(lanes, lanes)
            && rewrites.iter().all(|rewrite| self.vertex_of.contains_key(&rewrite.at))
    }

    fn has_room(&self, further_vertices: usize, lanes: usize) -> bool {
        self.graph.vertices.len() + further_vertices <= self.most_vertices
            && lanes <= self.most_vertices / 3
    }

    fn right_side(&self, rewrite: Rewrite) -> &[Symbol] {
        &self.model.grammar.rule(rewrite.rule).parts[rewrite.part as usize].right
    }

    fn add_rewrite(&mut self, rewrite: Rewrite, step: usize, highest_row: usize) -> Option<()> {
        let matched = self.form.matched(rewrite).ok()?;
        let parents: Vec<usize> =
            matched.map(|parent| self.vertex_of.get(&parent).copied()).collect::<Option<_>>()?;
        let contents = self.contents(self.right_side(rewrite), self.form.next_occurrence());
        let place = |parent| self.graph.frontier.iter().position(|vertex| vertex == parent);
        let replaced = place(parents.first()?)?..place(parents.last()?)? + 1;
        let lanes = self.graph.frontier.len() - replaced.len() + contents.len();
        self.has_room(contents.len(), lanes).then_some(())?;
        self.form.apply(rewrite).ok()?;

        let Graph { vertices, frontier, .. } = &self.graph;
        let above = frontier[replaced.clone()].iter().map(|&vertex| vertices[vertex].row).max()?;
        let borders = (vertices[*parents.first()?].left, vertices[*parents.last()?].right);
        let children = self.add_siblings(&contents, borders, step, highest_row.max(above + 1));
        self.graph.frontier.splice(replaced, children.clone());
        self.graph.junctions.push(Junction { step, parents, children, is_copy: false });
        Some(())
    }

    /// Repeats in a generation's row the symbols that no rule rewrote.
    fn copy_the_rest(&mut self, step: usize, row: usize) {
        let Graph { vertices, frontier, junctions, .. } = &mut self.graph;
        let mut copies = FxHashMap::default();
        for place in frontier {
            let (original, copy) = (*place, vertices.len());
            if vertices[original].row < row && vertices[original].content != Content::Empty {
                vertices.push(Vertex { step, row, ..vertices[original] });
                let (parents, children) = (vec![original], copy..copy + 1);
                junctions.push(Junction { step, parents, children, is_copy: true });
                copies.insert(original, copy);
                *place = copy;
            }
        }
        for vertex in self.vertex_of.values_mut() {
            *vertex = copies.get(vertex).copied().unwrap_or(*vertex);
        }
    }

    /// What is drawn for a string whose occurrences are numbered from `first`.
    fn contents(&self, symbols: &[Symbol], first: Occurrence) -> Vec<Sibling> {
        let shown =
            |at: usize| (Content::Symbol(symbols[at]), Some(Occurrence(first.0 + at as u32)));
        match symbols.len() {
            0 => vec![(Content::Empty, None)],
            length if length <= MOST_SIBLINGS + 1 => (0..length).map(shown).collect(),
            length => {
                let (end, gap) = (MOST_SIBLINGS / 2, Content::Gap(length - MOST_SIBLINGS));
                let tail = (length - end..length).map(shown);
                (0..end).map(shown).chain([(gap, None)]).chain(tail).collect()
            }
        }
    }

    /// What is drawn for a form in mid-derivation. A long one keeps its ends, and the symbols
    /// that are rewritten soonest.
    fn later_roots<'r>(&self, coming: impl Iterator<Item = &'r Rewrite>) -> Vec<Sibling> {
        let all: Vec<Occurrence> = self.form.occurrences().collect();
        let mut wanted = FxHashSet::default();
        let mut ahead = self.form.clone();
        for &rewrite in coming {
            let matched = ahead.matched(rewrite).into_iter().flatten();
            wanted.extend(matched.filter(|&occurrence| self.form.contains(occurrence)));
            if wanted.len() >= MOST_SIBLINGS || ahead.apply(rewrite).is_err() {
                break;
            }
        }
        let mut roots = Vec::new();
        for (position, &occurrence) in all.iter().enumerate() {
            let is_at_end = position < END_ROOTS || position + END_ROOTS >= all.len();
            let is_needed = wanted.contains(&occurrence) || self.form.is_marker(occurrence);
            if all.len() <= MOST_ROOTS || is_at_end || is_needed {
                roots.push((Content::Symbol(self.form.symbol(occurrence)), Some(occurrence)));
            } else if let Some((Content::Gap(symbols), _)) = roots.last_mut() {
                *symbols += 1;
            } else {
                roots.push((Content::Gap(1), None));
            }
        }
        roots
    }

    fn add_siblings(
        &mut self,
        siblings: &[Sibling],
        (mut left, last_border): (usize, usize),
        step: usize,
        row: usize,
    ) -> Range<usize> {
        let Graph { vertices, borders, .. } = &mut self.graph;
        let first = vertices.len();
        for (index, &(content, occurrence)) in siblings.iter().enumerate() {
            let is_last = index + 1 == siblings.len();
            let right = if is_last { last_border } else { *borders };
            *borders += usize::from(!is_last);
            self.vertex_of.extend(occurrence.map(|occurrence| (occurrence, vertices.len())));
            vertices.push(Vertex { content, step, row, left, right });
            left = right;
        }
        first..vertices.len()
    }
}

type Sibling = (Content, Option<Occurrence>);
