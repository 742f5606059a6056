//! What scans remember from one token to the next.

use crate::exact::Runs;
use crate::exact::nested::Progress;
use crate::scan::Input;

/// A scan that reached the end of incomplete input, kept so that it can go on from there.
#[derive(Clone, Copy)]
pub(crate) enum Waiting {
    Direct { row: u16, at: usize },
    Exact(Runs),
    Nested { rule: u32, progress: Progress },
}

pub(crate) struct History {
    /// Moves made, by every scanner.
    pub steps: u64,
    /// Moves made beyond the ends of tokens, where they were many.
    pub waste: usize,
    /// The offset of the facts in the memo; `usize::MAX` if they are of no use.
    pub facts_at: usize,
    pub waiting: Option<Waiting>,
}

impl History {
    pub const NEW: Self = Self {
        steps: 0,
        waste: 0,
        facts_at: usize::MAX,
        waiting: None,
    };

    /// Facts are kept once waste is above this many times the input, and a few thousand more.
    const PASSES: usize = 2;

    /// Going back no further than this is a constant cost for each token.
    pub const SMALL_WASTE: usize = 16;

    /// For a copy of the cursor, which starts a waiting scan over.
    #[inline(always)]
    pub fn copy(&self) -> Self {
        Self {
            waiting: None,
            ..*self
        }
    }

    #[inline]
    pub fn stop_waiting(&mut self) {
        self.waiting = None;
    }

    /// Whether a scan is waiting for input, or going back has cost too much for the fused table.
    #[inline(always)]
    pub fn needs_care(&self, input: Input<'_>) -> bool {
        self.waiting.is_some() || (self.waste != 0 && self.allowance(input) == 0)
    }

    /// How much more may be wasted before facts are kept.
    #[inline]
    pub fn allowance(&self, input: Input<'_>) -> usize {
        input
            .bytes
            .len()
            .saturating_mul(Self::PASSES)
            .saturating_add(4096)
            .saturating_sub(self.waste)
    }

    /// Follows the input as its first `count` bytes are dropped.
    pub fn discard(&mut self, count: usize) {
        self.waste = self
            .waste
            .saturating_sub(count.saturating_mul(Self::PASSES));
        if self.facts_at != usize::MAX {
            self.facts_at = self.facts_at.checked_sub(count).unwrap_or(usize::MAX);
        }
        match &mut self.waiting {
            Some(Waiting::Direct { at, .. }) => *at -= count,
            Some(Waiting::Nested { progress, .. }) => progress.at -= count,
            Some(Waiting::Exact(runs)) => runs.discard(count),
            None => {}
        }
    }
}
