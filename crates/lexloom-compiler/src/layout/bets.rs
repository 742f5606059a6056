//! Chooses the outcome that the fused table speculates on, or *bets* on, where a token could end
//! but a longer match is still possible. The longer match is then an *attempt*. A lost bet falls
//! back to the exact scanner, so the choice affects only speed.

use std::collections::HashMap;

use lexloom_dfa::{Dfa, DfaState, DfaStateId};

/// How many states an attempt is followed through to see what kind it is.
const MOST_EXPLORED: usize = 16;

pub(super) struct Bets<'a> {
    dfa: &'a Dfa,
    known: HashMap<DfaStateId, bool>,
}

impl<'a> Bets<'a> {
    pub fn new(dfa: &'a Dfa) -> Self {
        Self {
            dfa,
            known: HashMap::new(),
        }
    }

    /// Whether an attempt that has reached this state, which accepts nothing, usually fails.
    ///
    /// An attempt usually fails if it loops over a narrow class, as `<[a-z]+>` does beside `<`. It
    /// usually succeeds if it needs only a few more characters, as `1.5` does after `1`, or if it
    /// takes nearly anything, as a comment does after `/`.
    pub fn usually_fails(&mut self, attempt: DfaStateId) -> bool {
        let dfa = self.dfa;
        *self.known.entry(attempt).or_insert_with(|| {
            let (mut states, mut done, mut loops) = (vec![attempt], 0, false);
            while done < states.len().min(MOST_EXPLORED) {
                let state = dfa.state(states[done]);
                if takes_nearly_anything(state) {
                    return false;
                }
                for edge in state.input_edges().iter().filter(|edge| edge.first < 0x80) {
                    loops |= edge.target == states[done];
                    if dfa.state(edge.target).accepts.is_empty() && !states.contains(&edge.target) {
                        states.push(edge.target);
                    }
                }
                done += 1;
            }
            loops
        })
    }
}

pub(super) fn takes_nearly_anything(state: &DfaState) -> bool {
    let printable = u32::from(b' ')..=u32::from(b'~');
    let refused = printable.filter(|&byte| state.next(byte).is_none());
    refused.count() < 16
}
