//! Places the vertices of a graph from left to right.

use super::graph::Graph;

pub(super) struct Lanes {
    /// The x of each vertex.
    pub(super) centres: Vec<f32>,
    pub(super) width: f32,
}

impl Lanes {
    /// Makes each vertex's lane at least as wide as `widths` says.
    pub(super) fn new(graph: &Graph, widths: &[f32]) -> Lanes {
        let lanes = || graph.vertices.iter().zip(widths);
        let from_left = distances(graph.borders, 0, lanes().map(|(v, &w)| (v.left, v.right, w)));
        let from_right = distances(graph.borders, 1, lanes().map(|(v, &w)| (v.right, v.left, w)));
        let width = from_left[1];
        // Pushed to the left or to the right, every lane is wide enough; so it is halfway between.
        let border = |index: usize| (from_left[index] + width - from_right[index]) / 2.0;
        let mut centres: Vec<f32> =
            lanes().map(|(vertex, _)| (border(vertex.left) + border(vertex.right)) / 2.0).collect();
        // An only parent looks best over the middle of its children.
        for junction in graph.junctions.iter().rev() {
            if let [parent] = junction.parents[..] {
                let (vertex, half) = (&graph.vertices[parent], widths[parent] / 2.0);
                let children = &junction.children;
                let middle = (centres[children.start] + centres[children.end - 1]) / 2.0;
                centres[parent] =
                    middle.max(border(vertex.left) + half).min(border(vertex.right) - half);
            }
        }
        Lanes { centres, width }
    }
}

/// The longest way from border `source` to each other one, over lanes given as from, to and width.
fn distances(
    borders: usize,
    source: usize,
    lanes: impl Iterator<Item = (usize, usize, f32)>,
) -> Vec<f32> {
    let (mut onward, mut awaited) = (vec![Vec::new(); borders], vec![0_usize; borders]);
    for (from, to, width) in lanes {
        onward[from].push((to, width));
        awaited[to] += 1;
    }
    let (mut distances, mut ready) = (vec![0.0_f32; borders], vec![source]);
    while let Some(from) = ready.pop() {
        for &(to, width) in &onward[from] {
            distances[to] = distances[to].max(distances[from] + width);
            awaited[to] -= 1;
            ready.extend((awaited[to] == 0).then_some(to));
        }
    }
    distances
}
