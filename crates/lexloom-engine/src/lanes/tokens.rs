//! From a tape of rows to a list of tokens.

use super::window::{BLOCK, CAPACITY, Kernel};
use crate::action;
use crate::tables::{Fused, row_info};

/// Entries are written eight at a time, so a list has room beyond its last.
pub(super) const ROOM: usize = CAPACITY + 32;

/// A bit for each byte of a block that is the last of its lexeme.
pub(super) type Mask = [u8; BLOCK / 8];

/// The last row of a lexeme, or its action once that is looked up; then its end.
pub(super) type Entry = [u16; 2];

/// The tokens that end within a window, by their offsets in it. Skips are left out, and an
/// empty token with the action `EMPTY` follows the last.
#[repr(C, align(64))]
pub(super) struct Tokens {
    pub own: [Entry; ROOM],
    /// The entry of the lexeme before each token, which ends where the token starts.
    pub before: [Entry; ROOM],
}

impl Tokens {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            own: [[0; 2]; ROOM],
            before: [[0; 2]; ROOM],
        }
    }

    /// A token's start, end and action.
    #[inline(always)]
    pub fn get(&self, index: usize) -> (u16, u16, u16) {
        (
            self.before[index][1],
            self.own[index][1],
            self.own[index][0],
        )
    }

    /// Lists the tokens that end within a mended tape of `length` rows, and gives their count.
    #[inline(always)]
    pub fn gather(
        &mut self,
        kernel: impl Kernel,
        fused: &Fused<'_>,
        tape: &[u16; CAPACITY],
        length: usize,
    ) -> usize {
        let mut masks = [Mask::default(); CAPACITY / BLOCK];
        let masks = &mut masks[..length.div_ceil(BLOCK)];
        let mut within_length = u64::MAX >> (BLOCK * masks.len() - length);
        let mut later = 0;
        for (mask, rows) in masks.iter_mut().zip(tape.as_chunks().0).rev() {
            let firsts = kernel.at_least(rows, fused.first_after_skip) & within_length;
            *mask = (firsts >> 1 | later << (BLOCK - 1)).to_le_bytes();
            (later, within_length) = (firsts, u64::MAX);
        }
        self.before[0] = [0; 2];
        let count = kernel.list_tokens(masks, tape, self);
        look_up_actions(fused, &mut self.own[..count]);
        self.close(count);
        count
    }

    /// Ends the list after `count` tokens.
    #[inline]
    pub fn close(&mut self, count: usize) {
        let reach = count.checked_sub(1).map_or(0, |last| self.own[last][1]);
        self.own[count] = [action::EMPTY as u16, reach];
        self.before[count] = self.own[count];
    }

    /// The token that a lexer standing at `offset`, before the last token's end, finds next; or
    /// if the list cannot tell, the first that ends later. The search starts at `near`.
    #[inline(always)]
    pub fn find(&self, near: usize, offset: u16) -> Result<usize, usize> {
        let mut index = near;
        while index > 0 && self.own[index - 1][1] > offset {
            index -= 1;
        }
        while self.own[index][1] <= offset {
            index += 1;
        }
        let [found, end] = if index == 0 {
            [0; 2]
        } else {
            self.own[index - 1]
        };
        // What follows a bail began in a guess.
        let trusted = found != action::BAIL as u16;
        let stands_before = (offset == end) | (offset == self.before[index][1]);
        if trusted & stands_before {
            Ok(index)
        } else {
            Err(index)
        }
    }
}

#[inline(never)]
fn look_up_actions(fused: &Fused<'_>, entries: &mut [Entry]) {
    let info = fused.info;
    let (eights, rest) = entries.as_chunks_mut::<8>();
    for entries in eights {
        macro_rules! each {
            ($($index:literal)*) => {$(
                entries[$index][0] = u16::from_le_bytes(info[entries[$index][0] as usize + row_info::ACTION]);
            )*};
        }
        each!(0 1 2 3 4 5 6 7);
    }
    for [row, _] in rest {
        *row = fused.info(*row, row_info::ACTION);
    }
}
