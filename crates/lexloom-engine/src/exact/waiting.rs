//! Waiting for input without scanning a long token again for each chunk.

use super::{Exact, Run, Undecided};
use crate::tables::{Choice, NONE, Verdict};

/// The runs that reached the end of the input. While one goes on, the token is undecided.
#[derive(Clone, Copy)]
pub(crate) struct Runs {
    pub(super) token: Option<Run>,
    pub(super) ahead: Option<Run>,
}

impl Runs {
    pub fn discard(&mut self, count: usize) {
        for (_, at) in self.token.iter_mut().chain(&mut self.ahead) {
            *at -= count;
        }
    }
}

impl Exact<'_> {
    /// What to wait on when a lookahead of the run `token` is undecided.
    ///
    /// The token's own run comes first, or it would be retried at each of its lookaheads.
    pub(super) fn wait(&mut self, token: Run, ahead: Option<Run>) -> Runs {
        self.facts = None;
        let mut runs = Runs {
            token: Some(token),
            ahead: None,
        };
        if self.still_waits(&mut runs) {
            runs
        } else {
            Runs { token: None, ahead }
        }
    }

    /// Takes the runs over any new input, and says whether one has again reached its end.
    pub fn still_waits(&mut self, runs: &mut Runs) -> bool {
        runs.ahead = match runs.ahead.map(|(state, at)| self.matches_ahead(state, at)) {
            Some(Err(Undecided(ahead))) => ahead,
            _ => None,
        };
        let (None, Some((state, at))) = (runs.ahead, &mut runs.token) else {
            return runs.ahead.is_some();
        };
        loop {
            // Only a cut changes where the run goes, so other choices can wait for the real scan.
            if self.has_cut(*state) {
                if self.steps > self.budget {
                    return false;
                }
                if let Err(Undecided(ahead)) = self.choose(state, *at) {
                    runs.ahead = ahead;
                    return true;
                }
            }
            let Some(&byte) = self.input.bytes.get(*at) else {
                return self.dfa.has_moves(*state);
            };
            let Some(next) = self.dfa.next(*state, byte) else {
                return false;
            };
            (*state, *at) = (next, *at + 1);
            self.steps += 1;
        }
    }

    fn has_cut(&self, state: u32) -> bool {
        let Verdict::Choose(choices) = self.dfa.verdict(state) else {
            return false;
        };
        choices
            .iter()
            .any(|choice| Choice::read(choice).cut != NONE)
    }
}
