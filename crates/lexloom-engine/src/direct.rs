//! The direct scanner: the fused table, walked at one place.

use crate::action;
use crate::scan::Input;
use crate::tables::{Fused, row_info};

/// A token, by its offsets from the start of a burst or a window.
#[derive(Clone, Copy, Default)]
#[repr(C, align(8))]
pub(crate) struct Record {
    pub start: u16,
    pub end: u16,
    pub action: u16,
}

/// The tokens that one burst can hold.
pub(crate) const BURST_TOKENS: usize = 16;

/// The most bytes that one burst reads.
const BURST_BYTES: usize = 1024;

/// Bytes walked between two looks at anything but the table.
const STRETCH: usize = 8;

/// A walk to the end of one token.
#[derive(Clone, Copy)]
pub(crate) struct Walk {
    /// Where the token starts; skips before it move this on.
    pub start: usize,
    /// The row that the last byte led to.
    pub row: u16,
    /// The next byte.
    pub at: usize,
}

impl Walk {
    /// Reads the first byte of the token at `start`.
    #[inline(always)]
    pub fn begin(fused: &Fused<'_>, input: Input<'_>, mode: u8, start: usize) -> Self {
        let row = fused.next(
            fused.start(mode, input.before(start)),
            fused.column(input.bytes, start),
        );
        Self {
            start,
            row,
            at: start + 1,
        }
    }

    /// Walks until the next row would be `stop` or above. Gives `false` at the end of the input.
    #[inline(always)]
    pub fn finish(&mut self, fused: &Fused<'_>, bytes: &[u8], stop: u16) -> bool {
        let Self {
            mut start,
            mut row,
            mut at,
        } = *self;
        let mut pause = at + 2 * STRETCH;
        let stopped = 'walk: loop {
            let end = if pause < bytes.len() {
                pause
            } else {
                bytes.len()
            };
            while at < end {
                let next = fused.next(row, fused.column(bytes, at));
                if next >= stop {
                    break 'walk true;
                }
                start = if next >= fused.first_after_skip {
                    at
                } else {
                    start
                };
                row = next;
                at += 1;
            }
            if at >= bytes.len() {
                break false;
            }
            at = end_of_run(fused, bytes, row, at);
            pause = at + STRETCH / 2;
        };
        *self = Self { start, row, at };
        stopped
    }
}

/// The first offset from `at` whose byte leaves `row`. No step waits for the one before it, so
/// this is several times as fast as walking.
#[inline]
pub(crate) fn end_of_run(fused: &Fused<'_>, bytes: &[u8], row: u16, mut at: usize) -> usize {
    // A row that marks a boundary leads to itself only by ending a token at every byte.
    if row < fused.first_after_skip {
        while at < bytes.len() && fused.next(row, fused.column(bytes, at)) == row {
            at += 1;
        }
    }
    at
}

/// Finds the next few tokens from `from` without a branch at their ends, and gives their count
/// and the bytes read.
pub(crate) fn burst(
    fused: &Fused<'_>,
    input: Input<'_>,
    mode: u8,
    from: usize,
    records: &mut [Record; BURST_TOKENS],
) -> (usize, usize) {
    let bytes = &input.bytes[from..];
    let limit = if bytes.len() < BURST_BYTES {
        bytes.len()
    } else {
        BURST_BYTES
    };
    let (first_after_skip, first_after_token) = (fused.first_after_skip, fused.first_after_token);
    let mut row = fused.start(mode, input.before(from));
    let (mut count, mut start, mut at) = (0, 0, 0);
    // Every byte writes a record, and only the end of a token moves on from it.
    while at < limit && count < BURST_TOKENS {
        let next = fused.next(row, fused.column(bytes, at));
        records[count] = Record {
            start,
            end: at as u16,
            action: fused.info(row, row_info::ACTION),
        };
        count += (next >= first_after_token) as usize;
        start = if next >= first_after_skip {
            at as u16
        } else {
            start
        };
        row = next;
        at += 1;
    }
    if at == bytes.len() && input.complete && count < BURST_TOKENS {
        let holds = fused.info(row, row_info::FLAGS) & row_info::HOLDS_AT_END != 0;
        let action = if holds {
            fused.info(row, row_info::ACTION)
        } else {
            action::BAIL as u16
        };
        records[count] = Record {
            start,
            end: at as u16,
            action,
        };
        count += 1;
    }
    (count, at)
}
