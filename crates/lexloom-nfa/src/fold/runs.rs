//! The runs of symbols that no state or assertion of a pattern tells apart.

use lexloom_syntax::Context;

use crate::{Nfa, Symbol};

/// Ascending: the first symbol of each run, and the one after the last.
pub(super) struct Runs(Vec<Symbol>);

impl Runs {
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

    /// The first and last symbol of each run within a range that is made of whole ones.
    pub fn within(&self, first: Symbol, last: Symbol) -> Vec<(Symbol, Symbol)> {
        let [from, to] = [first, last + 1].map(|at| self.0.partition_point(|&bound| bound < at));
        let runs = self.0[from..=to].windows(2);
        runs.map(|run| (run[0], run[1] - 1)).collect()
    }
}
