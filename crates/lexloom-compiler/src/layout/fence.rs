//! Finds a grammar's [`Fence`]: a quote that opens and closes a string of many lines when it is tripled.

use lexloom_engine::tables::Fence;
use lexloom_nfa::Context;

use super::columns::Columns;
use super::nodes::{Entry, Nodes, Place};

/// The quote, and the node within its strings.
pub(super) fn find(nodes: &Nodes<'_>, columns: &Columns) -> Option<(u8, usize)> {
    let step = |(_, node): (Entry, usize), byte: u8| nodes.list[node].moves[columns.of_byte(byte)];
    let after = |node: usize, quote: u8, count: usize| {
        let text = std::iter::repeat_n(quote, count).chain(Fence::PROBE);
        text.fold((Entry::Within, node), step).1
    };
    let start = nodes.start(0, Context::Other);
    b"\"'`".iter().find_map(|&quote| {
        let inside = after(start, quote, Fence::LENGTH);
        let stays = |byte: u8| step((Entry::Within, inside), byte) == (Entry::Within, inside);
        let is_fence = matches!(
            nodes.list[inside].key.place,
            Place::In(_) | Place::Closing(..)
        ) && Fence::PROBE.into_iter().all(stays)
            && after(inside, quote, 1) == inside
            && after(inside, quote, Fence::LENGTH) != inside;
        is_fence.then_some((quote, inside))
    })
}
