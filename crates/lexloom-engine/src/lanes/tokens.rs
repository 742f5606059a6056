//! From a tape of rows to lists of tokens.

use super::BAIL;
use super::window::{BLOCK, CAPACITY, Kernel, Marks};
use crate::direct::Record;
use crate::tables::{Fused, row_info};

/// Offsets are written eight at a time, so a list has room beyond its last token.
const ROOM: usize = CAPACITY + BLOCK;

/// The tokens that end within a window; skips are left out.
pub(super) struct Tokens {
    starts: [u16; ROOM],
    ends: [u16; ROOM],
    actions: [u16; ROOM],
    count: usize,
}

impl Tokens {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            starts: [0; ROOM],
            ends: [0; ROOM],
            actions: [0; ROOM],
            count: 0,
        }
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Record {
        Record {
            start: self.starts[index],
            end: self.ends[index],
            action: self.actions[index],
        }
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn clear(&mut self) {
        self.count = 0;
    }

    /// The end of the last token.
    #[inline]
    pub fn reach(&self) -> usize {
        self.count
            .checked_sub(1)
            .map_or(0, |last| self.ends[last].into())
    }

    /// The token that a lexer standing at `offset`, before [`Self::reach`], finds next; or if the
    /// window cannot tell, the first that ends later. The search starts at `near`.
    #[inline]
    pub fn find(&self, near: usize, offset: usize) -> Result<usize, usize> {
        let (ends, offset) = (&self.ends[..self.count], offset as u16);
        let mut index = near.min(ends.len());
        while index > 0 && ends[index - 1] > offset {
            index -= 1;
        }
        while ends[index] <= offset {
            index += 1;
        }
        // What follows a bail began in a guess.
        let (previous_end, trusted) = match index.checked_sub(1) {
            Some(previous) => (ends[previous], self.actions[previous] != BAIL),
            None => (0, true),
        };
        let stands_before = offset == previous_end || offset == self.starts[index];
        if trusted && stands_before {
            Ok(index)
        } else {
            Err(index)
        }
    }

    /// Lists the tokens that end within the first `length` bytes of a mended tape.
    #[inline(always)]
    pub fn gather(
        &mut self,
        kernel: impl Kernel,
        fused: &Fused<'_>,
        tape: &[u16; CAPACITY],
        length: usize,
    ) {
        let blocks = &tape.as_chunks::<BLOCK>().0[..length.div_ceil(BLOCK)];
        let mut masks = [(0, 0); CAPACITY / BLOCK];
        let mut valid = u64::MAX >> (BLOCK * blocks.len() - length);
        // Whether the first boundary beyond the block ends a token.
        let mut ends_later = false;
        for (rows, mask) in blocks.iter().zip(&mut masks[..blocks.len()]).rev() {
            let marks = kernel.marks(rows, fused.first_after_skip, fused.first_after_token);
            let Marks {
                boundaries,
                token_ends,
            } = marks;
            let (boundaries, token_ends) = (boundaries & valid, token_ends & valid);
            *mask = (token_starts(boundaries, token_ends, ends_later), token_ends);
            let first = boundaries & boundaries.wrapping_neg();
            ends_later = (first & token_ends != 0) | (ends_later & (boundaries == 0));
            valid = u64::MAX;
        }
        let (mut starts, mut ends) = (0, 0);
        let mut offsets = [0; 8];
        for &(start_bits, end_bits) in &masks[..blocks.len()] {
            starts += list_bits(kernel, start_bits, offsets, &mut self.starts[starts..]);
            ends += list_bits(kernel, end_bits, offsets, &mut self.ends[ends..]);
            offsets = add(offsets, [BLOCK as u16; 8]);
        }
        self.count = ends;
        for (action, &end) in self.actions[..ends].iter_mut().zip(&self.ends[..ends]) {
            *action = fused.info(tape[end as usize - 1], row_info::ACTION);
        }
    }
}

/// The boundaries whose next boundary ends a token.
#[inline(always)]
fn token_starts(boundaries: u64, token_ends: u64, ends_later: bool) -> u64 {
    // Each token's last byte is spread downwards, twice as far each time, up to its boundary.
    let mut within = token_ends >> 1 | (ends_later as u64) << 63;
    let mut joined_to_next = !(boundaries >> 1);
    macro_rules! spread {
        ($($distance:literal)*) => {$(
            within |= joined_to_next & (within >> $distance);
            joined_to_next &= joined_to_next >> $distance;
        )*};
    }
    spread!(1 2 4 8 16);
    (within | joined_to_next & (within >> 32)) & boundaries
}

/// The places of the bits set in each byte.
static PLACES: [[u16; 8]; 256] = {
    let mut places = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut bits, mut count) = (byte as u8, 0);
        while bits != 0 {
            places[byte][count] = bits.trailing_zeros() as u16;
            bits &= bits - 1;
            count += 1;
        }
        byte += 1;
    }
    places
};

/// Writes the place of each set bit, plus the block's offset, and gives their count.
#[inline(always)]
fn list_bits(kernel: impl Kernel, bits: u64, mut offsets: [u16; 8], list: &mut [u16]) -> usize {
    let list = &mut list[..BLOCK];
    let mut count = 0;
    for byte in bits.to_le_bytes() {
        list[count..count + 8].copy_from_slice(&add(PLACES[byte as usize], offsets));
        count += kernel.count(byte);
        offsets = add(offsets, [8; 8]);
    }
    count
}

#[inline(always)]
fn add(left: [u16; 8], right: [u16; 8]) -> [u16; 8] {
    core::array::from_fn(|index| left[index].wrapping_add(right[index]))
}
