//! Writes a cursor's tokens to columns.

use super::Cursor;
use super::writing::Writing;
use crate::action::Action;
use crate::lanes::{self, Batch};
use crate::note::Note;
use crate::tables::Ending;
use crate::vectors::{self, BLOCK, Cpu, Work};

/// A character has at most this many bytes.
const CHARACTER: usize = 4;

impl Cursor {
    /// The most bytes before a lexeme that it can depend on.
    pub(crate) const MOST_READ_BEHIND: usize = CHARACTER;

    /// Says that the first `count` bytes are left to another cursor.
    pub(crate) fn start_after(&mut self, count: usize) {
        self.exact.start_after(count);
    }

    /// No lexeme so far depends on the input from this offset on, nor on whether there is any.
    pub(crate) fn reach(&self) -> usize {
        let furthest = self.end.saturating_add(lanes::MOST_READ_AHEAD);
        furthest.max(self.exact.reach).saturating_add(CHARACTER)
    }

    /// Writes tokens, at least one, until one ends less than a block before `until`, or later. The cursor
    /// then stands at that token. Gives `false` if the input ends first.
    ///
    /// `until` must be less than 64 kB ahead.
    pub(crate) fn write_until_near(&mut self, until: usize, to: &mut Writing<'_>) -> bool {
        let takes_batches = !to.engine.needs().mode_changes && !to.engine.needs().layout;
        loop {
            if takes_batches {
                vectors::with_best_cpu(Blocks(self, until, to));
            }
            if !self.write_token(to) {
                return false;
            } else if self.end + BLOCK > until {
                return true;
            }
        }
    }

    /// Writes the next token, unless the input has ended.
    #[inline(always)]
    pub(crate) fn write_token(&mut self, to: &mut Writing<'_>) -> bool {
        match self.advance(to.engine, to.input, to.memo) {
            Action::End | Action::NeedMore => return false,
            action => to.columns.push(action, self.span(), || self.note()),
        }
        true
    }

    /// Writes what the lanes find in the blocks before `until`, up to the first lexeme that they cannot
    /// decide. The cursor's own span is left behind, so a token must be taken next.
    #[inline(always)]
    fn write_blocks(&mut self, cpu: impl Cpu, until: usize, to: &mut Writing<'_>) {
        let fused = to.engine.tables().fused();
        loop {
            self.fill_queue(to.engine, to.input);
            let has_taken = self.lanes.fill_batch(cpu, fused, to.batch, until);
            if to.batch.is_full() || !has_taken && to.batch.count > 0 {
                self.write_batch(to);
            }
            if !has_taken {
                return;
            }
        }
    }

    /// Empties the batch, whose lexemes lie within 64 kB after the cursor.
    #[inline(always)]
    fn write_batch(&self, to: &mut Writing<'_>) {
        let (fused, count) = (
            to.engine.tables().fused(),
            core::mem::take(&mut to.batch.count),
        );
        let (batch, keeps_skips) = (&mut *to.batch, self.lanes.queue.keeps_skips());
        let (starts, ends) = (&batch.starts[..count], &batch.ends[..count]);
        let codes = &mut batch.codes[..count];
        fused.look_up_codes(&batch.endings[..count], codes);
        // Without an early exit, this compiles to vector instructions.
        if !(codes.iter()).fold(true, |all, &code| all & Ending::is_final(code, keeps_skips)) {
            return self.write_one_by_one(count, to);
        }
        let (base, lengths) = (self.end, ends.iter().zip(starts));
        let lengths = lengths.map(|(end, &start)| end.wrapping_sub(start));
        (to.columns).extend(codes, ends.iter().map(|&end| widen(end, base)), lengths);
    }

    /// The slow form of [`Self::write_batch`], for keywords, errors with a cause, and skips to be dropped.
    #[inline(never)]
    fn write_one_by_one(&self, count: usize, to: &mut Writing<'_>) {
        let (tables, keeps_skips) = (to.engine.tables(), self.lanes.queue.keeps_skips());
        let (
            Batch {
                endings,
                starts,
                ends,
                ..
            },
            fused,
        ) = (&*to.batch, tables.fused());
        for ((&cell, &start), &end) in endings[..count].iter().zip(starts).zip(ends) {
            let span = widen(start, self.end) as usize..widen(end, self.end) as usize;
            let mut ending = fused.ending_at(cell);
            if ending.is_host() {
                ending = fused.keyword(ending, to.input, span.clone(), self.modes.current());
            }
            let rule = || tables.rule_of(ending);
            let action = ending
                .action()
                .unwrap_or_else(|| rule().reported(keeps_skips));
            if action != Action::Skip || keeps_skips {
                to.columns.push(action, span, || Note::of(rule().index, 0));
            }
        }
    }
}

/// The arguments of [`Cursor::write_blocks`].
struct Blocks<'a, 'b>(&'a mut Cursor, usize, &'a mut Writing<'b>);

impl Work for Blocks<'_, '_> {
    #[inline(always)]
    fn run(self, cpu: impl Cpu) {
        self.0.write_blocks(cpu, self.1, self.2);
    }
}

/// The first offset from `base` on that has these low bits.
#[inline(always)]
fn widen(low_bits: u16, base: usize) -> u32 {
    base as u32 + low_bits.wrapping_sub(base as u16) as u32
}
