//! A pattern's NFA with its lookaheads where they are written.

use std::collections::{HashMap, HashSet};

use lexloom_syntax::WordEdge;

use crate::{Condition, Nfa, NfaStateId, PartId};

pub(crate) struct Unfolded {
    /// The rule is its first part.
    pub nfa: Nfa,
    /// The states whose ε-move needs a lookahead or a word edge to hold.
    pub tests: HashMap<NfaStateId, Condition>,
    /// The part for `\w`, if there is a word edge.
    pub word: Option<PartId>,
    /// The states with a word edge that is not folded in, but stays the condition of its exit.
    pub exit_word_edges: HashMap<NfaStateId, WordEdge>,
}

impl Unfolded {
    /// Moves word edges from `tests` to `exit_word_edges`, in a rule whose tests are all at its
    /// end. Folding a word edge splits each class before it by `\w`, which makes many states. Only
    /// a word edge that follows another assertion has to be folded.
    pub fn leave_word_edges_at_exits(&mut self) {
        let states = self.nfa.states.iter().zip((0..).map(NfaStateId));
        let mut pending: Vec<_> = states
            .filter_map(|(state, id)| state.guard.and(Some(id)))
            .collect();
        let mut after_look = HashSet::new();
        while let Some(id) = pending.pop() {
            if after_look.insert(id) {
                pending.extend(&self.nfa.state(id).epsilons);
            }
        }
        self.tests.retain(|&id, &mut test| match test {
            Condition::WordEdge { edge, .. } if !after_look.contains(&id) => {
                self.exit_word_edges.insert(id, edge);
                false
            }
            _ => true,
        });
    }
}
