//! Shortest texts: to each state, and to a difference between two DFAs.

use std::collections::{HashSet, VecDeque};

use lexloom_nfa::{Context, Symbol};

use crate::{CUT_SYMBOLS, Dfa, DfaState, DfaStateId, Start};

/// The symbol of a range that reads best in a message, taking symbols as bytes or characters.
pub fn readable_symbol(first: Symbol, last: Symbol) -> Symbol {
    let preferred = [
        (b'a', b'z'),
        (b'0', b'9'),
        (b'A', b'Z'),
        (b'!', b'~'),
        (b' ', b' '),
        (b'\n', b'\n'),
    ];
    let mut overlaps = preferred.into_iter().filter_map(|(low, high)| {
        Some(first.max(low.into())).filter(|&symbol| symbol <= last.min(high.into()))
    });
    overlaps.next().unwrap_or(first)
}

fn readability(symbol: Symbol) -> (u8, Symbol) {
    let tier = match u8::try_from(symbol) {
        Ok(b'a'..=b'z') => 0,
        Ok(b'0'..=b'9' | b'A'..=b'Z') => 1,
        Ok(b' '..=b'~') => 2,
        _ => 3,
    };
    (tier, symbol)
}

/// A shortest text to every state that an entry point reaches.
pub struct ShortestTexts {
    /// Each state's predecessor and the symbol between them.
    steps: Vec<Option<(DfaStateId, Symbol)>>,
    order: Vec<DfaStateId>,
}

impl ShortestTexts {
    /// Searches from `start`, in all its contexts.
    pub fn new(dfa: &Dfa, start: Start) -> Self {
        let mut steps = vec![None; dfa.states.len()];
        let mut seen = vec![false; dfa.states.len()];
        let mut order: Vec<DfaStateId> = Context::ALL.map(|before| start.after(before)).into();
        order.retain(|id| !std::mem::replace(&mut seen[id.index()], true));
        let mut done = 0;
        while let Some(&id) = order.get(done) {
            done += 1;
            let unseen = dfa
                .state(id)
                .edges
                .iter()
                .filter(|edge| !seen[edge.target.index()]);
            let mut moves: Vec<_> = unseen
                .map(|edge| (readable_symbol(edge.first, edge.last), edge.target))
                .collect();
            moves.sort_by_key(|&(symbol, _)| readability(symbol));
            for (symbol, target) in moves {
                if !std::mem::replace(&mut seen[target.index()], true) {
                    steps[target.index()] = Some((id, symbol));
                    order.push(target);
                }
            }
        }
        Self { steps, order }
    }

    /// The [units of work](lexloom_nfa::effort) for one search of a DFA.
    pub fn cost(dfa: &Dfa) -> usize {
        dfa.states.iter().map(|state| 4 + state.edges.len()).sum()
    }

    /// The states reached, nearest first.
    pub fn reached(&self) -> &[DfaStateId] {
        &self.order
    }

    /// The text that leads to a reached state.
    pub fn to(&self, state: DfaStateId) -> Vec<Symbol> {
        let first = self.steps[state.index()];
        let back = std::iter::successors(first, |(previous, _)| self.steps[previous.index()]);
        let mut text: Vec<_> = back
            .map(|(_, symbol)| symbol)
            .filter(|&s| s < CUT_SYMBOLS)
            .collect();
        text.reverse();
        text
    }
}

/// What [`compare`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// No text tells the two apart.
    Same,
    /// This is a shortest text that does.
    Differ(Vec<Symbol>),
    /// More pairs of states than the limit would have to be visited.
    TooLarge,
}

/// Runs two DFAs side by side on every text, until `agree` rejects the states they are in.
///
/// A side that has no move is in state `None`. At most `limit` pairs are visited.
pub fn compare(
    left: (&Dfa, DfaStateId),
    right: (&Dfa, DfaStateId),
    limit: usize,
    mut agree: impl FnMut(Option<&DfaState>, Option<&DfaState>) -> bool,
) -> Comparison {
    let start = (Some(left.1), Some(right.1));
    let mut seen = HashSet::from([start]);
    let mut steps: Vec<(Option<usize>, Symbol)> = Vec::new();
    let mut pending = VecDeque::from([(start, None)]);
    while let Some((pair, step)) = pending.pop_front() {
        let states = [
            pair.0.map(|id| left.0.state(id)),
            pair.1.map(|id| right.0.state(id)),
        ];
        if !agree(states[0], states[1]) {
            let back = std::iter::successors(step, |&step: &usize| steps[step].0);
            let mut text: Vec<_> = back.map(|step| steps[step].1).collect();
            text.reverse();
            return Comparison::Differ(text);
        }
        if seen.len() > limit {
            return Comparison::TooLarge;
        }
        let edges = states
            .iter()
            .flatten()
            .flat_map(|state| state.input_edges());
        let mut bounds: Vec<Symbol> = edges.flat_map(|edge| [edge.first, edge.last + 1]).collect();
        bounds.sort_unstable();
        bounds.dedup();
        let mut symbols: Vec<_> = bounds
            .windows(2)
            .map(|b| readable_symbol(b[0], b[1] - 1))
            .collect();
        symbols.sort_by_key(|&symbol| readability(symbol));
        for symbol in symbols {
            let next = states.map(|state| state?.next(symbol)).into();
            if next != (None, None) && seen.insert(next) {
                pending.push_back((next, Some(steps.len())));
                steps.push((step, symbol));
            }
        }
    }
    Comparison::Same
}
