//! The window's steps in plain Rust, for any CPU.

use super::tokens::{Entry, Mask, Tokens};
use super::window::{BLOCK, CAPACITY, Kernel};
use crate::tables::Fused;

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Kernel for Portable {
    #[inline(always)]
    fn columns(self, fused: &Fused<'_>, _: bool, bytes: &[u8], columns: &mut [u8]) -> bool {
        for (column, &byte) in columns.iter_mut().zip(bytes) {
            *column = fused.byte_columns[byte as usize];
        }
        !bytes.is_ascii()
    }

    #[inline(always)]
    fn at_least(self, rows: &[u16; BLOCK], first: u16) -> u64 {
        let mut flags = [0; BLOCK];
        for (flag, &row) in flags.iter_mut().zip(rows) {
            *flag = u8::from(row >= first);
        }
        let mut bits = 0;
        for (index, &eight) in flags.as_chunks::<8>().0.iter().enumerate() {
            // The product gathers the low bit of each byte in the top byte.
            bits |=
                u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56 << (8 * index);
        }
        bits
    }

    #[inline(always)]
    fn list_tokens(self, masks: &[Mask], tape: &[u16; CAPACITY], tokens: &mut Tokens) -> usize {
        let lexemes = list_bits(masks, &mut tokens.before[1..]);
        let (mut count, mut previous) = (0, tokens.before[0]);
        // Every lexeme is written, and the next overwrites a skip.
        for index in 1..=lexemes {
            let end = tokens.before[index][1];
            let entry = [tape[end as usize - 1], end];
            (tokens.before[count], tokens.own[count]) = (previous, entry);
            count += (!entry[0] & Fused::SKIP_BIT) as usize;
            previous = entry;
        }
        count
    }
}

/// Lists the offset after each bit that is set, and gives their count.
#[inline(always)]
fn list_bits(masks: &[Mask], list: &mut [Entry]) -> usize {
    let mut count = 0;
    let mut offsets = [1_u16; 16];
    for mask in masks {
        let room = &mut list[count..count + BLOCK + 8];
        let mut used = 0;
        for &byte in mask {
            let places = PLACES[byte as usize].as_flattened();
            let moved: [u16; 16] =
                core::array::from_fn(|index| places[index].wrapping_add(offsets[index]));
            room[used % BLOCK..][..8]
                .as_flattened_mut()
                .copy_from_slice(&moved);
            used += BIT_COUNTS[byte as usize] as usize;
            offsets = offsets.map(|offset| offset.wrapping_add(8));
        }
        count += used;
    }
    count
}

/// The places of the bits set in each byte.
static PLACES: [[Entry; 8]; 256] = {
    let mut places = [[[0; 2]; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut bits, mut count) = (byte as u8, 0);
        while bits != 0 {
            places[byte][count][1] = bits.trailing_zeros() as u16;
            bits &= bits - 1;
            count += 1;
        }
        byte += 1;
    }
    places
};

/// Not every CPU counts bits in one instruction.
static BIT_COUNTS: [u8; 256] = {
    let mut counts = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        counts[byte] = byte.count_ones() as u8;
        byte += 1;
    }
    counts
};
