//! The moves of a set of NFA states, by classes of symbols that they treat alike.

use lexloom_nfa::effort::{Meter, Spent};
use lexloom_nfa::{Nfa, NfaStateId, Symbol};

/// Reused from state to state: without optimization, as in a macro, allocation is what costs.
pub(crate) struct Moves<T> {
    /// Class `i` holds the symbols `bounds[i]..bounds[i + 1]`.
    bounds: Vec<Symbol>,
    targets: Vec<Vec<T>>,
}

impl<T> Moves<T> {
    pub fn new() -> Self {
        Self {
            bounds: Vec::new(),
            targets: Vec::new(),
        }
    }

    /// Finds the moves of `live` on `first..=last`. Targets keep the order of their sources, and
    /// each is listed as `label` makes it of its source's place in `live`, and itself.
    pub fn find(
        &mut self,
        nfa: &Nfa,
        live: &[NfaStateId],
        (first, last): (Symbol, Symbol),
        label: impl Fn(usize, NfaStateId) -> T,
        meter: Meter<'_>,
    ) -> Result<(), Spent> {
        self.bounds.clear();
        for &id in live {
            for edge in &nfa.state(id).edges {
                if edge.first <= last && edge.last >= first {
                    self.bounds.push(edge.first.max(first));
                    self.bounds.push(edge.last.min(last) + 1);
                }
            }
        }
        meter.spend(live.len() + 2 * self.bounds.len())?;
        self.bounds.sort();
        self.bounds.dedup();
        if self.targets.len() < self.bounds.len() {
            self.targets.resize_with(self.bounds.len(), Vec::new);
        }
        for targets in &mut self.targets[..self.bounds.len()] {
            targets.clear();
        }
        let (bounds, targets) = (self.bounds.as_slice(), self.targets.as_mut_slice());
        for (source, &id) in live.iter().enumerate() {
            let mut class = 0;
            for edge in &nfa.state(id).edges {
                if edge.first > last || edge.last < first {
                    continue;
                }
                // A state's edges mostly ascend, so the last one's end is the place to try first.
                if bounds[class] != edge.first {
                    class = bounds.partition_point(|&bound| bound < edge.first);
                }
                while class + 1 < bounds.len() && bounds[class] <= edge.last {
                    targets[class].push(label(source, edge.target));
                    class += 1;
                }
            }
        }
        let costs = targets[..bounds.len()].iter().map(|it| 16 + 2 * it.len());
        meter.spend(costs.sum())
    }

    /// Each class that has a move, ascending: its first and last symbol and its targets.
    pub fn iter(&self) -> impl Iterator<Item = (Symbol, Symbol, &[T])> {
        let classes = self.bounds.windows(2).zip(&self.targets);
        classes
            .filter(|(_, targets)| !targets.is_empty())
            .map(|(bounds, targets)| (bounds[0], bounds[1] - 1, targets.as_slice()))
    }
}
