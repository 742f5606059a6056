//! How far a scan has got. A stream keeps this while it waits for input, so that nothing is
//! scanned again for each chunk.

use crate::input::Input;
use crate::tables::{Dfa, Verdict};

/// A state, and the offset of the byte it reads next.
pub(super) type Run = (u32, usize);

#[derive(Clone, Copy)]
pub(super) struct Runs {
    pub token: Run,
    /// Whether the choices of the token's state are yet to be made.
    pub choosing: bool,
    /// Whether they are made only for their cuts: the match would be empty, with nothing to pop.
    pub only_cuts: bool,
    /// The lookahead that they wait for.
    pub ahead: Option<Run>,
    /// The rule and the end of the longest match so far.
    pub best: Option<(u32, usize)>,
    /// The state after the last accept: nothing is ever found from there.
    pub failing: Option<u32>,
    /// Whether outcomes are stepped along beside the token's run.
    pub is_memoized: bool,
    /// Whether those in the memo are this scan's.
    pub owns_outcomes: bool,
    /// Moves made for this token.
    pub steps: u64,
}

impl Runs {
    /// Before the first byte of the token at `start`.
    #[inline]
    pub fn new(dfa: &Dfa<'_>, input: Input<'_>, mode: u8, start: usize) -> Self {
        Self {
            token: (dfa.start(mode.into(), input.before(start)), start),
            choosing: false,
            only_cuts: false,
            ahead: None,
            best: None,
            failing: None,
            is_memoized: false,
            owns_outcomes: false,
            steps: 0,
        }
    }

    /// The same, with what the start state accepts. Only a rule that pops can match there.
    pub fn with_empty_match(mut self, dfa: &Dfa<'_>, can_pop: bool) -> Self {
        let (state, start) = self.token;
        match dfa.verdict(state) {
            Verdict::Reject => {}
            Verdict::Accept(rule) => self.best = can_pop.then_some((rule, start)),
            Verdict::Choose(_) => (self.choosing, self.only_cuts) = (true, !can_pop),
        }
        self
    }

    /// Where the token's run is.
    pub fn at(&self) -> usize {
        self.token.1
    }

    /// Notes that another scan has used the memo.
    pub fn lose_outcomes(&mut self) {
        (self.owns_outcomes, self.failing) = (false, None);
    }

    /// Shifts the offsets after the first `count` bytes of the input are dropped.
    pub fn discard(&mut self, count: usize) {
        self.token.1 -= count;
        for (_, at) in self.ahead.iter_mut().chain(&mut self.best) {
            *at -= count;
        }
    }
}
