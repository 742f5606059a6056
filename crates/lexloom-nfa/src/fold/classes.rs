//! The runs of bytes that no state or assertion of a pattern tells apart.

use crate::{Context, Nfa, Symbol};

/// For each byte, the first of its run.
pub(super) struct ByteClasses([u8; 256]);

impl ByteClasses {
    pub fn of(nfa: &Nfa) -> Self {
        let mut is_first = [false; 257];
        for edge in nfa.states.iter().flat_map(|state| &state.edges) {
            (
                is_first[edge.first as usize],
                is_first[edge.last as usize + 1],
            ) = (true, true);
        }
        (is_first[0x80], is_first[0xC0]) = (true, true);
        let has_looks = nfa.states.iter().any(|state| state.guard.is_some());
        let mut first = 0;
        Self(std::array::from_fn(|byte| {
            let changes_context = Context::of(Some(byte as u8)) != Context::of(Some(first));
            if is_first[byte] || has_looks && changes_context {
                first = byte as u8;
            }
            first
        }))
    }

    /// The first and last byte of each class within a range that is made of whole ones.
    pub fn within(&self, first: Symbol, last: Symbol) -> Vec<(Symbol, Symbol)> {
        let runs = self.0[first as usize..=last as usize].chunk_by(|a, b| a == b);
        runs.map(|run| {
            (
                run[0].into(),
                Symbol::from(run[0]) + run.len() as Symbol - 1,
            )
        })
        .collect()
    }
}
