//! The modes that the fused table guesses. A wrong guess costs time, and changes no token.

use lexloom_grammar::{Grammar, ModeChange, ModeId};
use lexloom_syntax::effort::{Meter, Spent};

/// For each mode, the one that a pop most likely returns to.
pub(super) struct Guesses(Vec<Option<ModeId>>);

impl Guesses {
    /// A mode is entered by a push and then any number of switches. The pushes that need the fewest
    /// switches to reach the mode each vote for the mode that they put on the stack.
    pub fn new(grammar: &Grammar, meter: Meter<'_>) -> Result<Self, Spent> {
        let count = grammar.modes.len();
        let mut votes = vec![vec![0_usize; count]; count];
        let mut switches_from = vec![vec![false; count]; count];
        for rule in &grammar.rules {
            for &ModeId(mut current) in &rule.modes {
                // After a pop the current mode is unknown, so a later push counts only as a switch.
                let mut is_known = true;
                for &change in &rule.then {
                    match change {
                        ModeChange::Push(to) if is_known => votes[to.0][current] += 1,
                        ModeChange::Push(to) | ModeChange::Switch(to) => {
                            switches_from[to.0][current] = true;
                        }
                        ModeChange::Pop => {}
                    }
                    (current, is_known) = match change {
                        ModeChange::Push(to) | ModeChange::Switch(to) => (to.0, true),
                        ModeChange::Pop => (current, false),
                    };
                }
            }
        }
        let below = |mode: usize| {
            let (mut nearest, mut seen) = (vec![mode], vec![false; count]);
            seen[mode] = true;
            while !nearest.is_empty() {
                meter.spend(count * nearest.len() / 8)?;
                let tally =
                    |below: usize| nearest.iter().map(|&it| votes[it][below]).sum::<usize>();
                // Of equals the earliest wins: most brackets are not within others.
                let best = (0..count).rev().max_by_key(|&below| tally(below));
                if let Some(best) = best.filter(|&best| tally(best) > 0) {
                    return Ok(Some(ModeId(best)));
                }
                let leads_there = |&from: &usize| nearest.iter().any(|&to| switches_from[to][from]);
                nearest = (0..count)
                    .filter(|&it| !seen[it])
                    .filter(leads_there)
                    .collect();
                nearest.iter().for_each(|&it| seen[it] = true);
            }
            Ok(None)
        };
        let pops = grammar
            .rules
            .iter()
            .any(|it| it.then.contains(&ModeChange::Pop));
        let guesses = (0..count).map(|mode| if pops { below(mode) } else { Ok(None) });
        guesses.collect::<Result<_, _>>().map(Self)
    }

    /// Where some changes most likely lead from `mode`. With nothing below, a pop changes nothing.
    pub fn mode_after(&self, changes: &[ModeChange], mode: u8) -> u8 {
        let (mut current, mut pushed) = (ModeId(mode.into()), Vec::new());
        for &change in changes {
            current = match change {
                ModeChange::Push(to) => {
                    pushed.push(current);
                    to
                }
                ModeChange::Switch(to) => to,
                ModeChange::Pop => pushed.pop().or(self.0[current.0]).unwrap_or(current),
            };
        }
        current.0 as u8
    }

    /// The mode that the input is most likely in, long after a place in `mode`.
    pub fn mode_later(&self, mode: u8) -> u8 {
        let outer = |&ModeId(mode): &ModeId| self.0[mode].filter(|_| mode != ModeId::MAIN.0);
        let chain = std::iter::successors(Some(ModeId(mode.into())), outer);
        chain
            .take(self.0.len())
            .last()
            .map_or(mode, |it| it.0 as u8)
    }
}
