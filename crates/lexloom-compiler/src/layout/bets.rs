//! Where a token could end but a longer rule is still possible, the fused table bets on one
//! outcome. The other is as right, but it bails, so the choice is about speed alone.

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
    /// It does if it may read on and on through particular characters, as `<[a-z]+>` beside `<`.
    /// One that needs only a few more, as `1.5` after `1`, or that takes nearly anything, as a
    /// comment after `/`, usually succeeds.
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
