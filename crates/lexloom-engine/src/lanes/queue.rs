//! The lexemes of a block that are yet to be handed out.

use core::ops::Range;

use super::block::Block;
use super::rows::Rows;
use crate::hint::opaque;
use crate::tables::{Ending, Fused};
use crate::vectors::BLOCK;

/// What comes once the queue is empty.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NextStep {
    /// The lanes start again at the cursor, because it has moved or changed its mode.
    Restart,
    /// The lanes enter the next block.
    NextBlock,
    /// The lanes stop: the input ends, or the next lexeme needs the exact scanner.
    Stop,
    /// Nothing, until the queue is [released](Queue::release).
    Held,
}

/// Bit `n` of a mask stands for the boundary before the block's byte `n`.
#[repr(C)]
pub(crate) struct Queue {
    /// The end of each lexeme that is yet to be handed out.
    pub(super) ends: u64,
    /// The start of the first of them, or else of the lexeme that goes beyond the block.
    pub(super) start: usize,
    pub next_step: NextStep,
    /// Every sure boundary from where the block was entered on, those of skips too.
    pub(super) boundaries: u64,
    /// All ones if skips are handed out, and else 0.
    pub(super) kept_skips: u64,
    /// The index on the tape of the block after this one. Whatever replaces the block or drops the
    /// tape must set it, to [`Self::NO_BLOCK`] unless the block is a full one of the tape's.
    pub(super) next_block: usize,
    pub(super) block: Block,
    /// `ends` and `next_step` from before the queue was held.
    held: (u64, NextStep),
}

impl Queue {
    pub(super) const NO_BLOCK: usize = usize::MAX;

    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            ends: 0,
            block: Block::empty(0),
            start: 0,
            next_step: NextStep::Restart,
            boundaries: 0,
            kept_skips: 0,
            next_block: Self::NO_BLOCK,
            held: (0, NextStep::Restart),
        }
    }

    /// A queue of just the first lexeme, which may be in the next block of `tape`.
    #[inline(always)]
    pub(super) fn copy_first(&self, tape: &[Rows]) -> Self {
        let (mut rows, mut offset) = (&self.block.rows, self.block.start);
        let (mut ends, mut start) = (self.ends, self.start);
        if let Some(next) = self.next_correct_block(tape) {
            (rows, offset) = (next, offset.wrapping_add(BLOCK));
            ends = next.ends & (next.reports | self.kept_skips);
            start = start_of_first(next.ends, ends, offset, start);
        }
        let index = ends.trailing_zeros() as usize % BLOCK;
        let mut block = Block::empty(offset.wrapping_add(index));
        (block.rows.ids[0], block.rows.ids[1]) = (rows.ids[index], rows.ids[index + 1]);
        Self {
            ends: (ends != 0) as u64,
            block,
            start,
            boundaries: 1,
            kept_skips: self.kept_skips,
            ..Self::new()
        }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.ends == 0
    }

    /// The span of the first lexeme, if there is one.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start
            ..self
                .block
                .start
                .wrapping_add(self.ends.trailing_zeros() as usize)
    }

    /// How the first lexeme ends. Without `has_second_endings`, the table must have none.
    #[inline(always)]
    pub fn ending(&self, fused: &Fused<'_>, has_second_endings: bool) -> Ending {
        let (index, ids) = (self.ends.trailing_zeros() as usize, &self.block.rows.ids);
        let is_second = has_second_endings && fused.is_after_second_ending(ids[index + 1]);
        fused.ending(ids[index], is_second)
    }

    /// Passes the first lexeme.
    #[inline(always)]
    pub fn pass(&mut self) {
        self.ends &= self.ends.wrapping_sub(1);
        self.start = self
            .block
            .start
            .wrapping_add(last(passed(self.boundaries, self.ends)));
    }

    /// Where the next lexeme starts that is not known to be a skip.
    #[inline(always)]
    pub fn start(&self) -> usize {
        self.start
    }

    /// Drops the queued lexemes, because the cursor's place or mode is not what the lanes expect.
    #[inline(always)]
    pub fn clear(&mut self) {
        (self.ends, self.next_step) = (0, NextStep::Restart);
    }

    /// Says that the lexeme at `start` is not for the lanes.
    #[inline(always)]
    pub fn stop_at(&mut self, start: usize) {
        (self.start, self.next_step) = (start, NextStep::Stop);
    }

    /// Makes it seem empty, so that the short cut takes nothing from it. It can still be cleared.
    #[inline(always)]
    pub fn hold(&mut self) {
        self.held = (self.ends, self.next_step);
        (self.ends, self.next_step) = (0, NextStep::Held);
    }

    /// Undoes [`Self::hold`], if the queue is held.
    #[inline(always)]
    pub fn release(&mut self) {
        if self.next_step == NextStep::Held {
            (self.ends, self.next_step) = self.held;
        }
    }

    pub fn set_keeps_skips(&mut self, keeps: bool) {
        self.kept_skips = if keeps { u64::MAX } else { 0 };
        self.clear();
    }

    #[inline(always)]
    pub fn keeps_skips(&self) -> bool {
        self.kept_skips != 0
    }

    /// Whether the queue is empty only because the lexeme at the end of the input may go on.
    #[inline(always)]
    pub fn is_waiting(&self, fused: &Fused<'_>) -> bool {
        self.needs_next_block() && fused.ending(self.reached().1, false).has(Ending::OPEN)
    }

    /// See [`Cursor::reload`](crate::Cursor::reload).
    #[inline(always)]
    pub fn reload(&mut self) {
        (self.ends, self.boundaries) = (opaque(self.ends), opaque(self.boundaries));
        self.start = opaque(self.start as u64) as usize;
        self.block.start = opaque(self.block.start as u64) as usize;
    }

    /// Whether it is empty, and the next block is to be entered.
    #[inline(always)]
    pub(super) fn needs_next_block(&self) -> bool {
        self.ends == 0 && matches!(self.next_step, NextStep::NextBlock)
    }

    /// How far the input has been read, and the row there.
    #[inline(always)]
    pub(super) fn reached(&self) -> (usize, u16) {
        let length = self.block.length();
        (
            self.block.start.wrapping_add(length),
            self.block.rows.ids[length],
        )
    }

    /// The short cut into the next block, for as long as the queue is empty and `tape` guessed that block
    /// correctly.
    #[inline(always)]
    pub(super) fn enter_correct_blocks(&mut self, tape: &[Rows]) {
        while let Some(rows) = self.next_correct_block(tape) {
            self.block.go_on_to(rows);
            self.next_block += 1;
            self.fill(rows.ends, rows.reports);
        }
    }

    /// Queues the lexemes that end at the block's `boundaries`, if they are `reported`.
    #[inline(always)]
    pub(super) fn fill(&mut self, boundaries: u64, reported: u64) {
        (self.boundaries, self.ends) = (boundaries, boundaries & (reported | self.kept_skips));
        self.start = start_of_first(boundaries, self.ends, self.block.start, self.start);
    }

    /// The next block, if the queue needs it and `tape` guessed it correctly.
    #[inline(always)]
    fn next_correct_block<'a>(&self, tape: &'a [Rows]) -> Option<&'a Rows> {
        if !self.needs_next_block() || self.next_block >= tape.len() {
            return None;
        }
        let rows = &tape[self.next_block];
        if rows.is_right_after(&self.block.rows) {
            Some(rows)
        } else {
            None
        }
    }
}

/// Where the first lexeme of `ends` starts, in a block at `offset` that was entered within the lexeme
/// at `earlier`.
#[inline(always)]
pub(super) fn start_of_first(boundaries: u64, ends: u64, offset: usize, earlier: usize) -> usize {
    let skips = passed(boundaries, ends);
    let after_skips = offset.wrapping_add(last(skips));
    if skips == 0 { earlier } else { after_skips }
}

/// The boundaries before the first of `ends`; all, if there is none.
#[inline(always)]
fn passed(boundaries: u64, ends: u64) -> u64 {
    (boundaries ^ ends) & ends.wrapping_sub(1)
}

/// The index of the highest bit.
#[inline(always)]
fn last(boundaries: u64) -> usize {
    63 ^ (boundaries | 1).leading_zeros() as usize
}
