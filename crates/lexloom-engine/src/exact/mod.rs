//! The exact scanner: the textbook loop on the minimal DFA, with lookahead.

mod facts;
pub(crate) mod nested;
mod waiting;

pub(crate) use facts::Facts;
pub use facts::{Memo, memo_words};
pub(crate) use waiting::Runs;

use crate::scan::Input;
use crate::tables::{Choice, Dfa, NONE, Verdict};

/// What one scan found.
pub(crate) enum Found {
    Match {
        rule: u32,
        end: usize,
    },
    /// No match; the bytes up to `end` could have begun one.
    Nothing {
        end: usize,
    },
    /// More input is needed, at least until these runs stop.
    Waiting(Runs),
    /// Lookaheads have used up the budget. Scan again, with facts.
    TooCostly,
}

/// A state, and the offset of the byte it reads next.
type Run = (u32, usize);

/// A choice needs more input: the lookahead that reached the end, if it got that far.
struct Undecided(Option<Run>);

pub(crate) struct Exact<'a> {
    pub dfa: &'a Dfa<'a>,
    pub input: Input<'a>,
    /// Present once going back has cost too much.
    pub facts: Option<Facts<'a>>,
    /// Moves made, by every run.
    pub steps: usize,
    /// The steps allowed without facts.
    pub budget: usize,
}

impl Exact<'_> {
    /// The longest match of `mode` at `start`, which is before the end of the input.
    pub fn scan(&mut self, mode: u8, start: usize) -> Found {
        let mut state = self.dfa.start(mode.into(), self.input.before(start));
        let mut at = start;
        let mut best = None;
        // The state after the last accept: nothing is ever found from there.
        let mut doomed = None;
        loop {
            let Some(&byte) = self.input.bytes.get(at) else {
                if !self.input.complete && self.dfa.has_moves(state) {
                    return Found::Waiting(Runs {
                        token: Some((state, at)),
                        ahead: None,
                    });
                }
                break;
            };
            let Some(next) = self.dfa.next(state, byte) else {
                break;
            };
            let just_accepted = best.is_some_and(|(_, end)| end == at);
            (state, at) = (next, at + 1);
            self.steps += 1;
            if let Some(facts) = &mut self.facts {
                self.steps += facts.advance(at);
                if just_accepted {
                    doomed = Some(state);
                    facts.keep();
                }
                // With no match yet, the run goes on all the same: its length is the error's.
                if best.is_some() && facts.known(state) == Some(false) {
                    break;
                }
            }
            let accepted = match self.dfa.verdict(state) {
                Verdict::Reject => continue,
                Verdict::Accept(rule) => Some(rule),
                Verdict::Choose(_) if self.facts.is_none() && self.steps > self.budget => {
                    return Found::TooCostly;
                }
                Verdict::Choose(_) => match self.choose(&mut state, at) {
                    Ok(rule) => rule,
                    Err(Undecided(ahead)) => return Found::Waiting(self.wait((state, at), ahead)),
                },
            };
            if let Some(rule) = accepted {
                (best, doomed) = (Some((rule, at)), None);
            }
        }
        if let Some(facts) = &mut self.facts {
            match doomed {
                Some(state) => facts.keep_failure(state),
                None => facts.keep(),
            }
        }
        best.map_or(Found::Nothing { end: at }, |(rule, end)| Found::Match {
            rule,
            end,
        })
    }

    /// The first choice of `state` that holds at `at`. Takes the cuts of those that hold.
    fn choose(&mut self, state: &mut u32, at: usize) -> Result<Option<u32>, Undecided> {
        let next = self.input.next(at).ok_or(Undecided(None))?;
        let mut accepted = None;
        'state: while let Verdict::Choose(choices) = self.dfa.verdict(*state) {
            for choice in choices.iter().map(Choice::read) {
                let matters = accepted.is_none() || choice.cut != NONE;
                if matters && choice.allows(next) && self.holds(&choice, at)? {
                    accepted = accepted.or(Some(choice.value));
                    if choice.cut != NONE {
                        *state = choice.cut;
                        continue 'state;
                    }
                }
            }
            break;
        }
        Ok(accepted)
    }

    fn holds(&mut self, choice: &Choice, at: usize) -> Result<bool, Undecided> {
        if choice.entry == NONE {
            return Ok(true);
        }
        let start = self.dfa.start(choice.entry, self.input.before(at));
        let ahead = self.matches_ahead(start, at)?;
        let behind = choice.looks_behind() && self.matches_behind(start, at);
        if let Some(facts) = &mut self.facts {
            facts.learn(start, ahead);
        }
        Ok(choice.truth >> (2 * u32::from(behind) + u32::from(ahead)) & 1 != 0)
    }

    /// Whether a run from `state` at `from` accepts anywhere.
    fn matches_ahead(&mut self, mut state: u32, from: usize) -> Result<bool, Undecided> {
        for at in from.. {
            if let Some(facts) = &mut self.facts {
                self.steps += facts.look_ahead(at);
                if let Some(known) = facts.known_ahead(state) {
                    return Ok(known);
                }
            }
            if let Verdict::Accept(_) = self.dfa.verdict(state) {
                return Ok(true);
            }
            let next = self.input.next(at).ok_or(Undecided(Some((state, at))))?;
            if accepts_before(self.dfa, state, next) {
                return Ok(true);
            }
            match next.and_then(|byte| self.dfa.next(state, byte)) {
                Some(target) => state = target,
                None => break,
            }
            self.steps += 1;
        }
        Ok(false)
    }

    /// Whether a run from `start` accepts the character that ends at `end`.
    fn matches_behind(&self, start: u32, end: usize) -> bool {
        let last_four = &self.input.bytes[end.saturating_sub(4)..end];
        let first = last_four
            .iter()
            .rposition(|&byte| byte & 0xC0 != 0x80)
            .unwrap_or(0);
        let state = last_four[first..]
            .iter()
            .try_fold(start, |state, &byte| self.dfa.next(state, byte));
        state.is_some_and(|state| accepts_before(self.dfa, state, None))
    }
}

/// Whether a state of a lookahead accepts when `next` follows.
fn accepts_before(dfa: &Dfa<'_>, state: u32, next: Option<u8>) -> bool {
    match dfa.verdict(state) {
        Verdict::Reject => false,
        Verdict::Accept(_) => true,
        Verdict::Choose(choices) => choices
            .iter()
            .any(|choice| Choice::read(choice).allows(next)),
    }
}
