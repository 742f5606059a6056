//! The memo, which keeps backtracking and lookahead linear.
//!
//! An *outcome* says that a run in some state at some offset will, or will never, accept. A run
//! that meets one need not go on. Reps ("Maximal-munch" tokenization in linear time, TOPLAS
//! 1998) keeps a table of such pairs. Here only the outcomes at one offset are kept, and they are
//! stepped along beside the live run: a state's outcome is also that of the state it moves to. So
//! memory is bounded by the DFA, and no pair is explored twice.
//!
//! Outcomes cannot be stepped backwards. So when the cursor goes back, they are left where they
//! were, as the *furthest* ones, and a run that gets there again picks them up.

use crate::input::Input;
use crate::tables::{Dfa, NONE, Tables, Verdict};

/// Room for a cursor's outcomes, which stay in it from one token to the next.
pub trait Memo {
    /// The same `count` words each time, zero at first.
    fn words(&mut self, count: usize) -> &mut [u32];
}

impl Memo for () {
    fn words(&mut self, _: usize) -> &mut [u32] {
        &mut []
    }
}

impl<const WORDS: usize> Memo for [u32; WORDS] {
    fn words(&mut self, count: usize) -> &mut [u32] {
        &mut self[..count]
    }
}

#[cfg(feature = "alloc")]
impl Memo for alloc::vec::Vec<u32> {
    fn words(&mut self, count: usize) -> &mut [u32] {
        if self.len() != count {
            *self = alloc::vec![0; count];
        }
        self
    }
}

/// The words of a [`Memo`] for these tables.
pub fn memo_words(tables: &Tables<'_>) -> usize {
    SETS * tables.dfa().tracked_count().div_ceil(SLOTS_PER_WORD)
}

/// The sets of tracked states in [`Outcomes`].
const SETS: usize = 5;

/// Each tracked state has two bits: "never accepts", then "accepts".
const SLOTS_PER_WORD: usize = 16;

/// The offset of outcomes that can no longer be used.
const NOWHERE: usize = usize::MAX;

/// Where in the input the outcomes that stay in the memo are.
#[derive(Clone, Copy)]
pub(super) struct Offsets {
    kept: usize,
    furthest: usize,
    /// The bytes passed on the way to the furthest outcomes, since those last moved.
    detours: usize,
}

impl Offsets {
    pub const EMPTY: Self = Self {
        kept: NOWHERE,
        furthest: 0,
        detours: 0,
    };

    /// Shifts the offsets after the first `count` bytes of the input are dropped.
    pub fn discard(&mut self, count: usize) {
        if self.kept != NOWHERE {
            self.kept = self.kept.checked_sub(count).unwrap_or(NOWHERE);
        }
        // No run ever arrives at offset 0.
        self.furthest = self.furthest.saturating_sub(count);
    }
}

/// The outcomes at one offset.
struct Set<'a> {
    bits: &'a mut [u32],
    at: usize,
}

pub(crate) struct Outcomes<'a> {
    dfa: &'a Dfa<'a>,
    input: Input<'a>,
    offsets: &'a mut Offsets,
    /// The outcomes that the next token starts with.
    kept: &'a mut [u32],
    furthest: &'a mut [u32],
    /// The outcomes at the offset of the token's run.
    beside: Set<'a>,
    /// The outcomes at the offset of a lookahead's run.
    ahead: Set<'a>,
    spare: &'a mut [u32],
}

impl<'a> Outcomes<'a> {
    /// Takes up the outcomes where a scan that waited for input left them, with its run at `at`.
    pub(super) fn resume(
        dfa: &'a Dfa<'a>,
        input: Input<'a>,
        memo: &'a mut dyn Memo,
        offsets: &'a mut Offsets,
        at: usize,
    ) -> Self {
        let size = dfa.tracked_count().div_ceil(SLOTS_PER_WORD);
        let (kept, words) = memo.words(SETS * size).split_at_mut(size);
        let (furthest, words) = words.split_at_mut(size);
        let (beside, words) = words.split_at_mut(size);
        let (ahead, spare) = words.split_at_mut(size);
        Self {
            dfa,
            input,
            offsets,
            kept,
            furthest,
            beside: Set { bits: beside, at },
            ahead: Set { bits: ahead, at: 0 },
            spare,
        }
    }

    /// Puts the kept outcomes beside the run of a token that starts at `start`, and gives the
    /// steps that took. They may be one symbol further on.
    pub fn begin(&mut self, start: usize) -> usize {
        self.beside.bits.copy_from_slice(self.kept);
        self.beside.at = self.offsets.kept;
        let read = self.dfa.alphabet.read(self.input.bytes, start);
        if self.beside.at <= read.map_or(start + 1, |(_, after)| after) {
            return self.advance(start.max(self.beside.at));
        }
        let steps = match self.beside.at {
            NOWHERE => 0,
            _ => self.merge_into_furthest(),
        };
        self.restart(start);
        self.keep();
        steps
    }

    /// Goes on at `at` with no outcomes beside the token's run.
    pub fn restart(&mut self, at: usize) {
        self.beside.bits.fill(0);
        self.beside.at = at;
    }

    /// Adds the outcomes beside the token's run to the furthest ones. If going there has by now
    /// cost more than to learn those again, they are replaced.
    fn merge_into_furthest(&mut self) -> usize {
        let Offsets {
            furthest, detours, ..
        } = *self.offsets;
        let detours = detours.saturating_add(furthest.saturating_sub(self.beside.at));
        let goes_there = furthest > self.beside.at && detours <= self.input.bytes.len();
        let steps = if goes_there {
            self.advance(furthest)
        } else {
            0
        };
        self.furthest.copy_from_slice(self.beside.bits);
        self.offsets.furthest = self.beside.at;
        self.offsets.detours = if goes_there { detours } else { 0 };
        steps
    }

    /// Follows the token's run to `at`, and gives the steps that took.
    pub fn advance(&mut self, at: usize) -> usize {
        let furthest = (&*self.furthest, self.offsets.furthest);
        self.beside
            .advance_past(furthest, self.dfa, self.input, self.spare, at)
    }

    /// Follows a lookahead's run, which starts where the token's run is.
    pub fn look_ahead(&mut self, at: usize) -> usize {
        if at < self.beside.at {
            self.ahead.bits.fill(0);
            return 0;
        } else if at == self.beside.at {
            self.ahead.bits.copy_from_slice(self.beside.bits);
            self.ahead.at = at;
        }
        let furthest = (&*self.furthest, self.offsets.furthest);
        self.ahead
            .advance_past(furthest, self.dfa, self.input, self.spare, at)
    }

    pub fn known(&self, state: u32) -> Option<bool> {
        self.beside.get(self.dfa, state)
    }

    pub fn known_ahead(&self, state: u32) -> Option<bool> {
        self.ahead.get(self.dfa, state)
    }

    /// Notes the outcome of a run from where the token's run is.
    pub fn learn(&mut self, (state, at): (u32, usize), accepts: bool) {
        let (dfa, input) = (self.dfa, self.input);
        match dfa
            .alphabet
            .read(input.bytes, at)
            .filter(|_| at < self.beside.at)
        {
            Some((symbol, _)) => self.beside.add_moved(dfa, input, (state, symbol), accepts),
            None => self.beside.add(dfa, input, state, accepts),
        }
    }

    /// Keeps the outcomes beside the token's run for the next token.
    pub fn keep(&mut self) {
        self.kept.copy_from_slice(self.beside.bits);
        self.offsets.kept = self.beside.at;
    }

    /// Adds to those last kept that `state` never accepts.
    pub fn keep_failure(&mut self, state: u32) {
        Set {
            bits: self.kept,
            at: self.offsets.kept,
        }
        .add(self.dfa, self.input, state, false);
    }
}

impl Set<'_> {
    fn get(&self, dfa: &Dfa<'_>, state: u32) -> Option<bool> {
        let slot = dfa.tracked_slot(state)?;
        let pair = self.bits[slot / SLOTS_PER_WORD] >> (2 * (slot % SLOTS_PER_WORD)) & 3;
        (pair != 0).then_some(pair != 1)
    }

    fn set(&mut self, dfa: &Dfa<'_>, state: u32, accepts: bool) {
        if let Some(slot) = dfa.tracked_slot(state) {
            self.bits[slot / SLOTS_PER_WORD] |=
                1 << (2 * (slot % SLOTS_PER_WORD) + usize::from(accepts));
        }
    }

    fn add(&mut self, dfa: &Dfa<'_>, input: Input<'_>, state: u32, accepts: bool) {
        self.set(dfa, state, accepts);
        // A run that never accepts has failed each of its choices, which tells how their
        // lookaheads came out.
        if let (false, Verdict::Choose(choices), Some(next)) =
            (accepts, dfa.verdict(state), input.next(self.at))
        {
            for choice in choices {
                if choice.entry != NONE && choice.allows(next) && !choice.looks_behind() {
                    self.set(
                        dfa,
                        dfa.start(choice.entry, input.before(self.at)),
                        choice.truth & 1 != 0,
                    );
                }
            }
        }
    }

    /// Adds what follows from the outcome of a state before the last symbol.
    #[inline]
    fn add_moved(
        &mut self,
        dfa: &Dfa<'_>,
        input: Input<'_>,
        (state, symbol): (u32, usize),
        accepts: bool,
    ) {
        let came_true = accepts && dfa.accepts_before(state, input.before(self.at));
        if let Some(next) = dfa.next(state, symbol).filter(|_| !came_true) {
            self.add(dfa, input, next, accepts);
        }
    }

    /// Advances, and picks up other outcomes if their offset is on the way.
    fn advance_past(
        &mut self,
        (others, at): (&[u32], usize),
        dfa: &Dfa<'_>,
        input: Input<'_>,
        spare: &mut [u32],
        to: usize,
    ) -> usize {
        let mut steps = 0;
        if self.at < at && at <= to {
            steps = self.advance(dfa, input, spare, at);
            for (word, other) in self.bits.iter_mut().zip(others) {
                *word |= other;
            }
        }
        steps + self.advance(dfa, input, spare, to)
    }

    fn advance(&mut self, dfa: &Dfa<'_>, input: Input<'_>, spare: &mut [u32], to: usize) -> usize {
        let mut steps = 0;
        while self.at < to && self.bits.iter().any(|&word| word != 0) {
            let Some((symbol, after)) = dfa.alphabet.read(input.bytes, self.at) else {
                break;
            };
            spare.copy_from_slice(self.bits);
            self.bits.fill(0);
            self.at = after;
            for (index, mut word) in spare.iter().copied().enumerate() {
                while word != 0 {
                    let bit = word.trailing_zeros() as usize;
                    word &= word - 1;
                    steps += 1;
                    let state = dfa.tracked_state(index * SLOTS_PER_WORD + bit / 2);
                    self.add_moved(dfa, input, (state, symbol), bit % 2 == 1);
                }
            }
        }
        self.at = to;
        steps
    }
}
