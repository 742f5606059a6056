//! Bursts: the direct scanner taking a few tokens at once, without a branch at their ends.

use core::hint::select_unpredictable;

use crate::action::{self, Token};
use crate::scan::Input;
use crate::tables::{Fused, NONE, Row, row_info};

/// The most bytes that one burst reads.
const BURST_BYTES: usize = 80;

/// The most tokens that one burst holds.
const BURST_TOKENS: usize = 32;

/// Room is left for a token that the end of the input ends, and for `END`.
const MOST_WALKED: usize = BURST_TOKENS - 2;

/// A token, by its offsets from the start of its burst.
#[derive(Clone, Copy)]
#[repr(C, align(4))]
struct Record {
    start: u8,
    end: u8,
    action: u16,
}

/// A few tokens, found without a branch at their ends.
pub(crate) struct Burst {
    records: [Record; BURST_TOKENS],
    /// What offsets count from.
    base: usize,
    next: u8,
    /// The same as `count`, but 0 while the burst is held.
    limit: u8,
    count: u8,
}

/// Where a walk stopped.
struct Walked<'a> {
    row: Row<'a>,
    /// The tokens that ended.
    count: usize,
    /// The start of the lexeme that did not.
    start: usize,
    at: usize,
    /// Every bit of every byte.
    seen: u8,
}

impl Burst {
    pub const EMPTY: Self = Self {
        records: [Record {
            start: 0,
            end: 0,
            action: 0,
        }; BURST_TOKENS],
        base: 0,
        next: 0,
        limit: 0,
        count: 0,
    };

    /// A burst of just this token, if it is short enough for one.
    #[inline(always)]
    pub fn of(token: Option<Token>) -> Self {
        let mut burst = Self::EMPTY;
        if let Some((start, end, action)) = token
            && let Ok(end) = u8::try_from(end.wrapping_sub(start))
        {
            burst.records[0] = Record {
                start: 0,
                end,
                action,
            };
            (burst.base, burst.limit, burst.count) = (start, 1, 1);
        }
        burst
    }

    /// Finds tokens from `from` on, which the cursor calls `base`. Gives the moves made, and
    /// whether these are the last tokens of the input.
    #[inline(always)]
    pub fn fill(
        &mut self,
        fused: &Fused<'_>,
        input: Input<'_>,
        mode: u8,
        from: usize,
        base: usize,
    ) -> (usize, bool) {
        let bytes = &input.bytes[from..];
        let length = if bytes.len() < BURST_BYTES {
            bytes.len()
        } else {
            BURST_BYTES
        };
        let start = fused.start_row(mode, input, from);
        let mut walked = self.walk::<false>(fused, start, bytes, length);
        let mut steps = length;
        if walked.count > MOST_WALKED || (walked.seen > 0x7F && fused.lookup_column != NONE) {
            crate::unlikely();
            walked = self.walk_again(fused, start, bytes, length);
            steps += walked.at;
        }
        let Walked {
            row,
            mut count,
            start,
            at,
            ..
        } = walked;
        let mut are_last = false;
        if at == bytes.len() && input.complete {
            let holds = fused.info(row.id() as u16, row_info::FLAGS) & row_info::HOLDS_AT_END != 0;
            self.records[count] = Record {
                start: start as u8,
                end: at as u8,
                action: row.action(),
            };
            count += (holds & (row.action() != action::SKIPPED as u16)) as usize;
            self.records[count] = Record {
                start: at as u8,
                end: at as u8,
                action: action::END as u16,
            };
            are_last = holds;
        }
        (self.base, self.next, self.limit, self.count) = (base, 0, count as u8, count as u8);
        (steps, are_last)
    }

    /// Lets `END` follow the tokens, if they are the last.
    #[inline(always)]
    pub fn close(&mut self, are_last: bool) {
        self.count += are_last as u8;
        self.limit = self.count;
    }

    /// For a walk that met a character it had to look up, or more tokens than there is room for.
    #[inline(never)]
    fn walk_again<'a>(
        &mut self,
        fused: &Fused<'_>,
        row: Row<'a>,
        bytes: &[u8],
        length: usize,
    ) -> Walked<'a> {
        self.walk::<true>(fused, row, bytes, length)
    }

    /// Every byte writes a record, and only the end of a token moves on from it; all that is done
    /// while waiting for the next row. Without `CAREFUL`, the two rare cases are left for later.
    #[inline(always)]
    fn walk<'a, const CAREFUL: bool>(
        &mut self,
        fused: &Fused<'_>,
        mut row: Row<'a>,
        bytes: &[u8],
        length: usize,
    ) -> Walked<'a> {
        let (first_after_skip, first_after_token) = (
            fused.first_after_skip as usize,
            fused.first_after_token as usize,
        );
        let (columns, of_bytes) = (fused.columns(), fused.byte_columns);
        let (mut count, mut start, mut at, mut seen) = (0, 0, 0, 0);
        while at < length && !(CAREFUL && count == MOST_WALKED) {
            let next = row.next(if CAREFUL {
                columns.of(bytes, at)
            } else {
                of_bytes[bytes[at] as usize]
            });
            seen |= bytes[at];
            self.records[count % BURST_TOKENS] = Record {
                start: start as u8,
                end: at as u8,
                action: row.action(),
            };
            count += (next.id() >= first_after_token) as usize;
            start = select_unpredictable(next.id() >= first_after_skip, at, start);
            row = next;
            at += 1;
        }
        Walked {
            row,
            count,
            start,
            at,
            seen,
        }
    }

    #[inline(always)]
    pub fn upcoming(&self) -> Option<Token> {
        if self.next >= self.limit {
            return None;
        }
        let Record { start, end, action } = self.records[self.next as usize % BURST_TOKENS];
        Some((
            self.base.wrapping_add(start as usize),
            self.base.wrapping_add(end as usize),
            action,
        ))
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Token> {
        let token = self.upcoming()?;
        self.next += 1;
        Some(token)
    }

    #[inline(always)]
    pub fn hold(&mut self) {
        self.limit = 0;
    }

    /// Ends a hold, and says whether there are tokens.
    #[inline(always)]
    pub fn release(&mut self) -> bool {
        self.limit = self.count;
        self.next < self.count
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        (self.limit, self.count) = (0, 0);
    }
}
