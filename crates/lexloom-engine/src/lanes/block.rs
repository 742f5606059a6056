//! The rows of up to 64 bytes, which are repaired to be correct from the cursor on.

use super::rows::{Rows, below};
use super::walk::{PAIR, Walker, repair};
use crate::input::Input;
use crate::part::Part;
use crate::tables::Checked;
use crate::vectors::{self, BLOCK};

/// The least bytes for two lanes, and for four. On fewer bytes, checking where the lanes meet
/// costs more than it saves.
pub(super) const TWO_LANES: usize = 20;
pub(super) const FOUR_LANES: usize = 36;

/// How far each lane runs into the next, at least.
const OVERLAP: usize = 4;

/// How far beyond a block a bet on a lookahead is followed. A bet that is open for longer counts as lost.
pub(super) const MOST_SPECULATED_BYTES: usize = 32;

pub(super) struct Block {
    /// Its offset in the input.
    pub start: usize,
    /// From this index on, each row follows from the one before.
    first: u8,
    length: u8,
    /// Whether the input ends after its bytes. It then has a row for that too.
    pub is_last: bool,
    pub rows: Rows,
}

impl Block {
    /// A block without bytes. It is not a constant, which would be copied with a call to `memcpy`.
    #[inline(always)]
    pub fn empty(start: usize) -> Self {
        Self {
            start,
            first: 0,
            length: 0,
            is_last: false,
            rows: Rows::BLANK,
        }
    }

    #[inline(always)]
    pub fn length(&self) -> usize {
        BLOCK.min(self.length as usize)
    }

    /// The index of the byte at `at`, if the block can be entered there.
    #[inline(always)]
    pub fn index_of(&self, at: usize) -> Option<usize> {
        let index = at.wrapping_sub(self.start);
        (self.first as usize <= index && index < self.length()).then_some(index)
    }

    /// Shifts the offsets after the first `count` bytes of the input are dropped. Some may be the
    /// block's own, so the block is not entered again.
    pub fn discard(&mut self, count: usize) {
        (self.start, self.first) = (self.start.wrapping_sub(count), self.length);
    }

    /// Takes the rows that a tape has for the bytes from `start` on.
    #[inline(always)]
    pub fn copy(&mut self, start: usize, rows: &Rows) {
        (self.start, self.first) = (start, 0);
        (self.length, self.is_last) = (BLOCK as u8, false);
        self.rows.copy_from(rows);
    }

    /// Like [`Self::copy`], for the bytes that follow a full block. `rows` must be sure.
    #[inline(always)]
    pub fn go_on_to(&mut self, rows: &Rows) {
        (self.start, self.first) = (self.start.wrapping_add(BLOCK), 0);
        self.rows.copy_from(rows);
    }

    /// Keeps only the rows of the first `length` bytes.
    #[inline(always)]
    pub fn shorten(&mut self, table: Checked<'_>, input: &Input<'_>, length: usize) {
        self.length = length as u8;
        self.mark(table, input);
    }

    /// Walks the bytes from `start` on, from `row`. Given a `guess`, further lanes start in that.
    /// Returns the number of steps.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn walk(
        &mut self,
        table: Checked<'_>,
        input: &Input<'_>,
        (start, row): (usize, u16),
        guess: Option<u16>,
    ) -> usize {
        let bytes = input.bytes.part(start..);
        let length = bytes.len().min(BLOCK);
        (self.start, self.length, self.rows.ids[0]) = (start, length as u8, row);
        let ids = self.rows.ids.part_mut(..length + 1);
        let steps = match (length, guess) {
            (FOUR_LANES.., Some(guess)) => walk::<4>(table, bytes, ids, guess),
            (TWO_LANES.., Some(guess)) => walk::<2>(table, bytes, ids, guess),
            _ => walk::<1>(table, bytes, ids, row),
        };
        self.mark(table, input);
        steps
    }

    /// Makes the rows follow from `row` before the byte with this index. Returns the number of steps.
    #[inline(always)]
    pub fn enter(
        &mut self,
        table: Checked<'_>,
        input: &Input<'_>,
        index: usize,
        row: u16,
    ) -> usize {
        self.first = index as u8;
        *self.rows.ids.part_mut(index) = row;
        // One step shows whether all are right.
        match input.bytes.get(self.start + index) {
            Some(&byte) if table.step(row, byte) != *self.rows.ids.part(index + 1) => {
                self.repair(table, input, index)
            }
            _ => 1,
        }
    }

    /// The index of the first byte that leads to a bail row, from where the block was entered on.
    #[inline(always)]
    pub fn bail(&self) -> Option<usize> {
        let bails = self.rows.bails & !below(self.first as usize);
        (bails != 0).then(|| bails.trailing_zeros() as usize)
    }

    /// Walks on from the row with this index, and marks the rows again. Returns the number of steps.
    #[inline(never)]
    pub fn repair(&mut self, table: Checked<'_>, input: &Input<'_>, index: usize) -> usize {
        let ids = self
            .rows
            .ids
            .part_mut(..BLOCK.min(self.length as usize) + 1);
        let steps = repair(table, input.bytes.part(self.start..), ids, index);
        self.mark(table, input);
        steps
    }

    /// Unless the lanes can go on beyond the block, gives the index of the last row that is sure: no
    /// bet is open there, and no bail has come before it.
    pub fn last_sure_row(&self, table: Checked<'_>, input: &Input<'_>) -> Option<usize> {
        let is_pending = |row: u16| table.fused.is_pending(row);
        let count = self.length() + self.is_last as usize;
        let mut index = self.bail().unwrap_or(count);
        if index == count {
            let (mut row, mut at) = (*self.rows.ids.part(count), self.start + count);
            let end = at + MOST_SPECULATED_BYTES;
            while is_pending(row) && !table.fused.is_bail(row) && at < end.min(input.bytes.len()) {
                row = table
                    .next(table.row(row), table.fused.column(input.bytes, at))
                    .id();
                at += 1;
            }
            if !is_pending(row) {
                return None;
            }
        }
        while index > self.first as usize && is_pending(*self.rows.ids.part(index)) {
            index -= 1;
        }
        Some(index)
    }

    #[inline(never)]
    fn mark(&mut self, table: Checked<'_>, input: &Input<'_>) {
        let length = self.length();
        self.is_last = length < BLOCK && input.complete && self.start + length == input.bytes.len();
        if self.is_last {
            self.rows.ids[length + 1] = table.at_end(self.rows.ids[length]);
        }
        self.rows
            .mark(table.fused, length + self.is_last as usize, vectors::marks);
    }
}

/// Fills `ids` after the first in lanes that overlap, and repairs their seams.
/// Returns the number of steps.
#[cfg_attr(not(debug_assertions), inline(always))]
fn walk<const LANES: usize>(
    table: Checked<'_>,
    bytes: &[u8],
    ids: &mut [u16],
    guess: u16,
) -> usize {
    let length = ids.len() - 1;
    let paired = length / PAIR * PAIR;
    let stride = paired.saturating_sub(OVERLAP) / (LANES * PAIR) * PAIR;
    let each = paired - (LANES - 1) * stride;
    for lane in 1..LANES {
        *ids.part_mut(lane * stride) = guess;
    }
    Walker::new(table, bytes).walk_within::<LANES>(ids, stride, each);
    // There may be an odd step. Taking it in any case saves a branch.
    if let [.., before, last] = ids {
        *last = table.step(*before, *bytes.part(length - 1));
    }
    let mut steps = LANES * each;
    for seam in (1..LANES).map(|lane| each + (lane - 1) * stride) {
        if table.step(*ids.part(seam), *bytes.part(seam)) != *ids.part(seam + 1) {
            steps += repair(table, bytes, ids, seam);
        }
    }
    steps
}
