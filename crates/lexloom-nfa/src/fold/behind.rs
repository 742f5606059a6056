//! What a thread must remember of the text behind it, for the assertions that it may yet meet.

use lexloom_syntax::{Context, Look};

use super::unfolded::Unfolded;
use crate::{Condition, Edge, NfaStateId, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Behind {
    /// The context of the last symbol.
    pub context: Context,
    /// Where the last character, or as much as has been read of it, leads in the part for `\w`.
    word: Option<NfaStateId>,
}

impl Behind {
    /// At the start of a token.
    pub fn of(context: Context) -> Self {
        Self {
            context,
            word: None,
        }
    }
}

/// Computes each thread's [`Behind`], keeping only the fields that its state can still need.
/// Forgetting the other fields lets threads merge.
pub(super) struct BehindTracker<'u> {
    unfolded: &'u Unfolded,
    needs_context: Vec<bool>,
    needs_word: Vec<bool>,
}

impl<'u> BehindTracker<'u> {
    pub fn new(unfolded: &'u Unfolded) -> Self {
        let Unfolded { nfa, tests, .. } = unfolded;
        let ids = || (0..nfa.states.len() as u32).map(NfaStateId);
        let looks_behind = |&id: &NfaStateId| nfa.state(id).guard.is_some_and(Look::looks_behind);
        let is_word_edge = |id: &_| matches!(tests.get(id), Some(Condition::WordEdge { .. }));
        let continues_character =
            |edge: &Edge<_>| nfa.alphabet.is_bytes() && edge.first <= 0xBF && edge.last >= 0x80;
        Self {
            unfolded,
            needs_context: leading_to(unfolded, ids().filter(looks_behind).collect(), |_| false),
            needs_word: leading_to(
                unfolded,
                ids().filter(is_word_edge).collect(),
                continues_character,
            ),
        }
    }

    pub fn needs_context(&self, state: NfaStateId) -> bool {
        self.needs_context[state.0 as usize]
    }

    pub fn needs_nothing(&self, state: NfaStateId) -> bool {
        !self.needs_context(state) && !self.needs_word[state.0 as usize]
    }

    /// As much of `behind` as a thread in `state` needs.
    pub fn kept(&self, behind: Behind, state: NfaStateId) -> Behind {
        Behind {
            context: if self.needs_context(state) {
                behind.context
            } else {
                Context::Other
            },
            word: behind.word.filter(|_| self.needs_word[state.0 as usize]),
        }
    }

    /// What is behind after one more symbol.
    pub fn after(&self, behind: Behind, symbol: Symbol) -> Behind {
        let Unfolded { nfa, word, .. } = self.unfolded;
        let from = match symbol {
            0x80..=0xBF if nfa.alphabet.is_bytes() => behind.word,
            _ => word.map(|word| nfa.part(word).start),
        };
        Behind {
            context: Context::of_symbol(Some(symbol)),
            word: from.and_then(|from| nfa.state(from).targets(symbol).next()),
        }
    }

    /// Whether the last character is a word character.
    pub fn is_word(&self, behind: Behind) -> bool {
        (behind.word).is_some_and(|state| self.unfolded.nfa.state(state).exit.is_some())
    }
}

/// The states that lead to one of `ends` by ε-moves, into lookaheads, and by the edges that count.
fn leading_to(
    Unfolded { nfa, tests, .. }: &Unfolded,
    mut ends: Vec<NfaStateId>,
    counts: impl Fn(&Edge<NfaStateId>) -> bool,
) -> Vec<bool> {
    let mut found = vec![false; nfa.states.len()];
    if ends.is_empty() {
        return found;
    }
    let mut sources = vec![Vec::new(); nfa.states.len()];
    for (state, id) in nfa.states.iter().zip((0..).map(NfaStateId)) {
        let read = state
            .edges
            .iter()
            .filter(|edge| counts(edge))
            .map(|edge| edge.target);
        let body = tests.get(&id).map(|test| nfa.part(test.part()).start);
        for target in read.chain(state.epsilons.iter().copied()).chain(body) {
            sources[target.0 as usize].push(id);
        }
    }
    while let Some(id) = ends.pop() {
        if !std::mem::replace(&mut found[id.0 as usize], true) {
            ends.extend(&sources[id.0 as usize]);
        }
    }
    found
}
