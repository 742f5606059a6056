//! The minimal DFA.

use crate::trimmed::Trimmed;
use crate::{Accept, Dfa, DfaState, DfaStateId, Start, hopcroft};

/// A minimal DFA, and how it came from the original.
#[derive(Clone, Debug)]
pub struct Minimal {
    /// States are in the order of their first members, and keep only
    /// [contenders](DfaState::contenders). A start that accepts nothing is the one dead state.
    pub dfa: Dfa,
    /// For each original state, the state it became; `None` if it was dropped as dead.
    pub merged_into: Vec<Option<DfaStateId>>,
}

/// Merges the states that no text tells apart. States where different parts win stay apart.
pub fn minimize(dfa: &Dfa) -> Minimal {
    minimize_by(dfa, DfaState::contenders)
}

/// Like [`minimize`], but `accepts` chooses the accepts that a state keeps and is told apart by.
pub(crate) fn minimize_by(dfa: &Dfa, accepts: fn(&DfaState) -> Vec<Accept>) -> Minimal {
    let trimmed = Trimmed::new(dfa);
    let blocks = hopcroft::refine(&trimmed, trimmed.grouped_by(accepts));
    let mut state_of_block = vec![None; dfa.states.len()];
    let mut firsts = Vec::new();
    let mut merged_into = vec![None; dfa.states.len()];
    for &id in &trimmed.kept {
        merged_into[id.index()] =
            Some(*state_of_block[blocks[id.index()]].get_or_insert_with(|| {
                firsts.push(id);
                DfaStateId(firsts.len() as u32 - 1)
            }));
    }
    let states = firsts.iter().map(|&first| DfaState {
        edges: trimmed.edges_by(first, |target| {
            merged_into[target.index()].unwrap_or(target)
        }),
        accepts: accepts(dfa.state(first)),
    });
    let starts = dfa.starts.iter().map(|start| {
        Start(
            start
                .0
                .map(|id| merged_into[id.index()].expect("start states are kept")),
        )
    });
    Minimal {
        dfa: Dfa {
            states: states.collect(),
            starts: starts.collect(),
        },
        merged_into,
    }
}
