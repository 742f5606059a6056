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

/// Appends an edge that lies above all the others, or widens the last edge if the two can be one.
pub fn push_edge<T: PartialEq>(edges: &mut Vec<Edge<T>>, first: Symbol, last: Symbol, target: T) {
    match edges.last_mut() {
        Some(before) if before.target == target && before.last + 1 == first => before.last = last,
        _ => edges.push(Edge {
            first,
            last,
            target,
        }),
    }
}
