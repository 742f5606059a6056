//! The longest match: the textbook loop on the minimal DFA, with lookahead.

use super::memo::Outcomes;
use super::runs::{Run, Runs};
use super::watch::{Event, Watcher};
use crate::input::Input;
use crate::tables::{Choice, Dfa, NONE, Verdict};

/// Reading no further than this beyond a token is a constant cost for each.
pub(super) const SMALL_WASTE: usize = 16;

/// What one scan found.
pub(super) enum Found {
    Match {
        rule: u32,
        end: usize,
    },
    /// No match; the bytes up to `end`, which may be within a character, could have begun one.
    Nothing {
        end: usize,
    },
    /// More input is needed; the scan goes on from these.
    Waiting(Runs),
    /// Lookaheads have used up the budget. Scan again, with outcomes.
    TooCostly,
}

/// A choice needs more input: the lookahead that reached the end, if it got that far.
struct Undecided(Option<Run>);

/// `PLAIN` is for a DFA without choices or tracked states, and leaves out the code for them.
pub(super) struct Search<'a, W, const PLAIN: bool> {
    pub dfa: &'a Dfa<'a>,
    pub input: Input<'a>,
    /// Present once backtracking has cost too much.
    pub outcomes: Option<Outcomes<'a>>,
    /// The bytes that all runs have read, without the `short_steps`.
    pub steps: u64,
    /// The first few bytes of each lookahead, which are a constant cost for each choice.
    pub short_steps: u64,
    /// The furthest offset that a run has got to.
    pub reach: usize,
    /// The steps allowed without outcomes.
    pub budget: u64,
    pub watcher: W,
}

impl<W: Watcher, const PLAIN: bool> Search<'_, W, PLAIN> {
    /// The longest match: takes the runs on from where they are.
    pub fn scan(&mut self, mut runs: Runs) -> Found {
        if let Err(Undecided(ahead)) = self.run_on(&mut runs) {
            return Found::Waiting(Runs {
                ahead,
                owns_outcomes: true,
                steps: self.steps,
                ..runs
            });
        }
        self.reach = self.reach.max(runs.at());
        if !PLAIN && runs.choosing {
            return Found::TooCostly;
        }
        if let (false, Some(outcomes)) = (PLAIN, &mut self.outcomes) {
            match runs.failing {
                Some(state) => outcomes.keep_failure(state),
                None => outcomes.keep(),
            }
        }
        match runs.best {
            Some((rule, end)) => Found::Match { rule, end },
            None => {
                let (state, at) = runs.token;
                let fits = |&byte: &u8| self.dfa.may_go_on_with(state, byte);
                let end = at + usize::from(self.input.bytes.get(at).is_some_and(fits));
                Found::Nothing { end }
            }
        }
    }

    /// Runs until the token can be no longer, or leaves off at a choice that is over the budget.
    #[inline]
    fn run_on(&mut self, runs: &mut Runs) -> Result<(), Undecided> {
        if let (false, Some((state, at))) = (PLAIN, runs.ahead) {
            // Once it is settled, the choices are made anew, which runs it once more.
            let outcomes = self.outcomes.take();
            let settled = self.matches_ahead(state, at);
            self.outcomes = outcomes;
            settled?;
        }
        loop {
            if !PLAIN && runs.choosing && self.outcomes.is_none() && !W::IS_WATCHING {
                self.pass_shorter_matches(runs);
            }
            if !PLAIN && runs.choosing {
                if self.outcomes.is_none() && self.steps > self.budget {
                    return Ok(());
                }
                let (mut state, at) = runs.token;
                if let (Some(rule), false) = (self.choose(&mut state, at)?, runs.only_cuts) {
                    (runs.best, runs.failing) = (Some((rule, at)), None);
                }
                (runs.token.0, runs.choosing, runs.only_cuts) = (state, false, false);
            }
            let (state, at) = runs.token;
            let Some((symbol, after)) = self.dfa.alphabet.read(self.input.bytes, at) else {
                let waits = !self.input.complete && self.dfa.has_moves(state);
                return if waits { Err(Undecided(None)) } else { Ok(()) };
            };
            let Some(state) = self.dfa.next(state, symbol) else {
                return Ok(());
            };
            runs.token = (state, after);
            self.steps += (after - at) as u64;
            self.watcher.see(Event::Reached { state, at: after });
            if let (false, Some(outcomes)) = (PLAIN, &mut self.outcomes) {
                self.steps += outcomes.advance(after) as u64;
                if runs.best.is_some_and(|(_, end)| end == at) {
                    runs.failing = Some(state);
                    outcomes.keep();
                }
                // With no match yet, the run goes on all the same: its length is the error's.
                if runs.best.is_some() && outcomes.known(state) == Some(false) {
                    return Ok(());
                }
            }
            match self.dfa.verdict(state) {
                Verdict::Reject => {}
                Verdict::Accept(rule) => (runs.best, runs.failing) = (Some((rule, after)), None),
                Verdict::Choose(_) => runs.choosing = true,
            }
        }
    }

    /// Goes on while a longer match is sure, so that no choices are made for a shorter one.
    #[inline]
    fn pass_shorter_matches(&mut self, runs: &mut Runs) {
        let (dfa, (mut state, mut at)) = (self.dfa, runs.token);
        if runs.only_cuts || !dfa.is_sure(state) {
            return;
        }
        let chooses = |&state: &u32| matches!(dfa.verdict(state), Verdict::Choose(_));
        while let Some((next, after)) = dfa.step(state, self.input.bytes, at) {
            if next != state && !(dfa.is_sure(next) && chooses(&next)) {
                break;
            }
            (state, at) = (next, after);
        }
        self.steps += (at - runs.at()) as u64;
        runs.token = (state, at);
    }

    /// The first choice of `state` that holds at `at`. Takes the cuts of those that hold.
    fn choose(&mut self, state: &mut u32, at: usize) -> Result<Option<u32>, Undecided> {
        let next = self.input.next(at).ok_or(Undecided(None))?;
        if let (true, Verdict::Choose(choices)) = (W::IS_WATCHING, self.dfa.verdict(*state)) {
            for choice in choices {
                let holds = choice.allows(next) && self.holds(&choice, at)?;
                self.watcher.see(Event::Choice(holds));
            }
        }
        let mut accepted = None;
        'state: while let Verdict::Choose(choices) = self.dfa.verdict(*state) {
            for choice in choices {
                let matters = accepted.is_none() || choice.cut != NONE;
                if matters && choice.allows(next) && self.holds(&choice, at)? {
                    accepted = accepted.or(Some(choice.value));
                    if choice.cut != NONE {
                        *state = choice.cut;
                        self.watcher.see(Event::Cut(choice.cut));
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
        if let Some(outcomes) = &mut self.outcomes {
            outcomes.learn((start, at), ahead);
        }
        Ok(choice.truth >> (2 * u32::from(behind) + u32::from(ahead)) & 1 != 0)
    }

    /// Whether a run from `state` at `from` accepts anywhere.
    fn matches_ahead(&mut self, mut state: u32, from: usize) -> Result<bool, Undecided> {
        let mut at = from;
        loop {
            if let Some(outcomes) = &mut self.outcomes {
                self.steps += outcomes.look_ahead(at) as u64;
                if let Some(known) = outcomes.known_ahead(state) {
                    return Ok(known);
                }
            }
            if let Verdict::Accept(_) = self.dfa.verdict(state) {
                return Ok(true);
            }
            let next = self.input.next(at).ok_or(Undecided(Some((state, at))))?;
            if self.dfa.accepts_before(state, next) {
                return Ok(true);
            }
            let Some((target, after)) = self.dfa.step(state, self.input.bytes, at) else {
                return Ok(false);
            };
            match after - from {
                ..=SMALL_WASTE => self.short_steps += (after - at) as u64,
                _ => self.steps += (after - at) as u64,
            }
            (state, at) = (target, after);
            self.reach = self.reach.max(at);
        }
    }

    /// Whether a run from `start` accepts the character that ends at `end`.
    fn matches_behind(&self, start: u32, end: usize) -> bool {
        let last_four = &self.input.bytes[end.saturating_sub(4)..end];
        let first = last_four
            .iter()
            .rposition(|&byte| byte & 0xC0 != 0x80)
            .unwrap_or(0);
        let mut run = Some((start, first));
        while let Some((state, at)) = run.filter(|&(_, at)| at < last_four.len()) {
            run = self.dfa.step(state, last_four, at);
        }
        run.is_some_and(|(state, _)| self.dfa.accepts_before(state, None))
    }
}
