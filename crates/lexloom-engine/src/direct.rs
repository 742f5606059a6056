//! The direct scanner: the fused table, walked at one place.

use crate::action;
use crate::marks::{self, BLOCK};
use crate::scan::Input;
use crate::tables::{Fused, Row, row_info};

/// A walk to the end of one token.
#[derive(Clone, Copy)]
pub(crate) struct Walk<'a> {
    /// Where the token starts; skips before it move this on.
    pub start: usize,
    /// The row that the last byte led to.
    pub row: Row<'a>,
    /// The next byte.
    pub at: usize,
}

impl<'a> Walk<'a> {
    /// Reads the first byte of the token at `start`.
    #[inline(always)]
    pub fn begin(fused: &'a Fused<'_>, input: Input<'_>, mode: u8, start: usize) -> Self {
        let row = fused
            .start_row(mode, input, start)
            .next(fused.column(input.bytes, start));
        Self {
            start,
            row,
            at: start + 1,
        }
    }

    /// Walks until the next row would be `stop` or above, or to the end of the input.
    #[inline(always)]
    pub fn finish(self, fused: &Fused<'_>, bytes: &[u8], stop: u16) -> Self {
        let Self {
            mut start,
            mut row,
            mut at,
        } = self;
        let (stop, first_after_skip) = (stop as usize, fused.first_after_skip as usize);
        'token: while at < bytes.len() {
            let mut next = row.next(fused.column(bytes, at));
            // In a run within one row, no step waits for the one before it.
            while next.id() == row.id() && next.id() < first_after_skip {
                at += 1;
                if at >= bytes.len() {
                    break 'token;
                }
                next = row.next(fused.column(bytes, at));
            }
            if next.id() >= stop {
                break;
            }
            start = if next.id() >= first_after_skip {
                at
            } else {
                start
            };
            row = next;
            at += 1;
        }
        Self { start, row, at }
    }
}

/// The tokens of one block of input, found without a branch at their ends.
#[derive(Clone)]
pub(crate) struct Burst {
    /// The offset of the first byte.
    base: usize,
    /// A bit for each byte that begins a lexeme.
    boundaries: u64,
    /// The row that each byte led to.
    tape: [u16; BLOCK],
}

impl Burst {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            base: 0,
            boundaries: 0,
            tape: [0; BLOCK],
        }
    }

    /// Walks from `from`. Gives a bit for the end of each token, and the bytes read.
    #[inline(always)]
    pub fn fill(
        &mut self,
        fused: &Fused<'_>,
        input: Input<'_>,
        mode: u8,
        from: usize,
    ) -> (u64, usize) {
        let bytes = &input.bytes[from..];
        let length = if bytes.len() < BLOCK {
            bytes.len()
        } else {
            BLOCK
        };
        let mut row = fused.start_row(mode, input, from);
        let mut at = 0;
        while at < length {
            row = row.next(fused.column(bytes, at));
            self.tape[at] = row.id() as u16;
            at += 1;
        }
        self.base = from;
        self.boundaries = marks::at_least(&self.tape, fused.first_after_skip);
        let mut ends = marks::at_least(&self.tape, fused.first_after_token);
        if length < BLOCK {
            let holds = fused.info(row.id() as u16, row_info::FLAGS) & row_info::HOLDS_AT_END != 0;
            let last_ends = input.complete & holds & (row.action() != action::SKIPPED as u16);
            ends = ends & ((1 << length) - 1) | (last_ends as u64) << length;
        }
        (ends, length)
    }

    /// The start, end and action of the token whose end is the lowest bit of `ends`.
    #[inline(always)]
    pub fn token(&self, fused: &Fused<'_>, ends: u64) -> (usize, usize, u16) {
        let end = ends.trailing_zeros() as usize;
        let start = (self.boundaries & !ends & (ends - 1) | 1).ilog2() as usize;
        let action = fused.info(self.tape[end.wrapping_sub(1) % BLOCK], row_info::ACTION);
        (self.base + start, self.base + end, action)
    }
}
