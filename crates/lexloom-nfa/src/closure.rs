//! ε-closure.

use lexloom_syntax::Context;

use crate::{Nfa, NfaStateId};

/// Computes ε-closures in one NFA, reusing its memory.
pub struct Closure<'n> {
    nfa: &'n Nfa,
    /// The round in which each state was last reached.
    reached_in: Vec<u64>,
    round: u64,
    pending: Vec<NfaStateId>,
}

impl<'n> Closure<'n> {
    /// Prepares for closures in `nfa`.
    pub fn new(nfa: &'n Nfa) -> Self {
        Self {
            nfa,
            reached_in: vec![0; nfa.states.len()],
            round: 0,
            pending: Vec::new(),
        }
    }

    /// Every state that ε-moves reach from `seeds`, the most preferred first.
    ///
    /// `around` is what stands before and after the position. Without it, no guard is passed.
    pub fn of(
        &mut self,
        seeds: &[NfaStateId],
        around: Option<(Context, Context)>,
    ) -> Vec<NfaStateId> {
        self.round += 1;
        let mut reached = Vec::with_capacity(4 * seeds.len());
        self.pending.extend(seeds.iter().rev());
        while let Some(id) = self.pending.pop() {
            let mark = &mut self.reached_in[id.0 as usize];
            if *mark == self.round {
                continue;
            }
            *mark = self.round;
            reached.push(id);
            let state = self.nfa.state(id);
            let passes = match (state.guard, around) {
                (None, _) => !state.epsilons.is_empty(),
                (Some(look), Some((before, after))) => look.holds(before, after),
                (Some(_), None) => false,
            };
            if passes {
                self.pending.extend(state.epsilons.iter().rev());
            }
        }
        reached
    }
}
