//! The ranges of symbols that no state or assertion of a pattern tells apart.

use lexloom_syntax::Context;

use crate::{Nfa, Symbol};

/// The first symbol of each range, ascending, and then the symbol after the last range.
pub(super) struct SymbolRanges(Vec<Symbol>);

impl SymbolRanges {
    pub fn of(nfa: &Nfa) -> Self {
        let edges = nfa.states.iter().flat_map(|state| &state.edges);
        let mut bounds: Vec<Symbol> = edges.flat_map(|it| [it.first, it.last + 1]).collect();
        bounds.extend([0, nfa.alphabet.symbol_count() as Symbol]);
        if nfa.alphabet.is_bytes() {
            bounds.extend([0x80, 0xC0]);
        }
        if nfa.states.iter().any(|state| state.guard.is_some()) {
            bounds.extend(Context::BOUNDS);
        }
        bounds.sort_unstable();
        bounds.dedup();
        Self(bounds)
    }

    /// The ranges that make up `first..=last`, which must not cut through any of them.
    pub fn within(&self, first: Symbol, last: Symbol) -> Vec<(Symbol, Symbol)> {
        let [from, to] = [first, last + 1].map(|at| self.0.partition_point(|&bound| bound < at));
        let ranges = self.0[from..=to].windows(2);
        ranges.map(|range| (range[0], range[1] - 1)).collect()
    }
}
