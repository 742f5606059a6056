//! What is laid out, and the grid that its nodes are put on.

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

/// Rows count upwards, and a node takes two, so that one can stand midway between two others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    pub column: i32,
    pub row: i32,
}

impl Cell {
    pub fn overlaps(self, other: Self) -> bool {
        self.column == other.column && (self.row - other.row).abs() < 2
    }
}

impl Graph {
    pub fn is_start(&self, node: usize) -> bool {
        self.nodes[node].start_label.is_some()
    }

    pub fn has_edge(&self, from: usize, to: usize) -> bool {
        self.targets(from).any(|target| target == to)
    }

    pub fn targets(&self, from: usize) -> impl Iterator<Item = usize> {
        let edges = self.edges.iter().filter(move |edge| edge.from == from);
        edges.map(|edge| edge.to)
    }

    pub fn has_silent_edges(&self) -> bool {
        self.edges.iter().any(|edge| edge.silent)
    }
}
