//! Symbols, and transitions on ranges of them.

/// A symbol of an [`Alphabet`](crate::Alphabet), or a column of a table from a textbook.
pub type Symbol = u32;

/// A move on any symbol of an inclusive range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Edge<Target> {
    /// The lowest symbol.
    pub first: Symbol,
    /// The highest symbol.
    pub last: Symbol,
    /// Where it leads.
    pub target: Target,
}

/// Appends an edge that lies above all the others, joining it to the last where it can.
pub fn push_edge<T: PartialEq>(edges: &mut Vec<Edge<T>>, edge: Edge<T>) {
    match edges.last_mut() {
        Some(last) if last.target == edge.target && last.last + 1 == edge.first => {
            last.last = edge.last;
        }
        _ => edges.push(edge),
    }
}
