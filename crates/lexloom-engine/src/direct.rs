//! The direct scanner: the fused table, walked at one place.

use core::hint::select_unpredictable;

use crate::scan::Input;
use crate::tables::{Fused, Row};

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
        let columns = fused.columns();
        'token: while at < bytes.len() {
            let mut next = row.next(columns.of(bytes, at));
            // In a run within one row, no step waits for the one before it.
            while next.id() == row.id() && next.id() < first_after_skip {
                at += 1;
                if at >= bytes.len() {
                    break 'token;
                }
                next = row.next(columns.of(bytes, at));
            }
            if next.id() >= stop {
                break;
            }
            start = select_unpredictable(next.id() >= first_after_skip, at, start);
            row = next;
            at += 1;
        }
        Self { start, row, at }
    }
}
