//! What is laid out.

use super::geometry::Size;

pub struct Graph {
    pub nodes: Vec<Node>,
    /// At most one from each node to each other.
    pub edges: Vec<Edge>,
}

pub struct Node {
    /// Of its ellipse.
    pub size: Size,
    /// For a start, the text before its arrow.
    pub start_label: Option<Size>,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: Size,
    /// Whether it reads nothing.
    pub silent: bool,
}

impl Graph {
    pub fn is_start(&self, node: usize) -> bool {
        self.nodes[node].start_label.is_some()
    }

    pub fn targets(&self, from: usize) -> impl Iterator<Item = usize> {
        let edges = self.edges.iter().filter(move |edge| edge.from == from);
        edges.map(|edge| edge.to)
    }

    pub fn has_silent_edges(&self) -> bool {
        self.edges.iter().any(|edge| edge.silent)
    }
}
