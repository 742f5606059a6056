//! Plain Rust, on words of 64 bits.

use super::cpu::{Cpu, Lexemes, Room, Work};
use super::marks::{BLOCK, Marks};

const LOW_BITS: u64 = 0x0101_0101_0101_0101;

/// The marks of a block's rows.
#[inline(always)]
pub(crate) fn marks(rows: &[u16; BLOCK], bails_end: u16) -> Marks {
    let mut flags = [0; BLOCK];
    flag(rows, bails_end, &mut flags);
    let (mut marks, mut rest, mut all) = (Marks::default(), &flags[..], 0);
    while let Some((earlier, &eight)) = rest.split_last_chunk() {
        let eight = u64::from_le_bytes(eight);
        marks.after_ending = marks.after_ending << 8 | low_bits(eight);
        marks.reports = marks.reports << 8 | low_bits(eight >> 1);
        (rest, all) = (earlier, all | eight);
    }
    // Few blocks have a bail.
    if all >> 2 & LOW_BITS != 0 {
        marks.bails = (flags.iter().rev()).fold(0, |bails, flag| bails << 1 | u64::from(flag >> 2));
    }
    marks
}

/// A bit for each byte that is `\r` or below, or beyond ASCII.
#[inline(always)]
pub(crate) fn unusual_bytes(bytes: &[u8; 16]) -> u16 {
    let flags = u128::from_le_bytes(bytes.map(|byte| u8::from(byte <= b'\r' || !byte.is_ascii())));
    (low_bits((flags >> 64) as u64) << 8 | low_bits(flags as u64)) as u16
}

/// Each row's three marks as a byte. On its own, this compiles to what vectors there are.
#[inline(never)]
fn flag(rows: &[u16; BLOCK], bails_end: u16, flags: &mut [u8; BLOCK]) {
    let mut index = 0;
    while index < BLOCK {
        flags[index] = rows[index] as u8 & 3 | ((rows[index] < bails_end) as u8) << 2;
        index += 1;
    }
}

/// The low bit of each of eight bytes. The product gathers them in its top byte.
#[inline(always)]
fn low_bits(bytes: u64) -> u64 {
    (bytes & LOW_BITS).wrapping_mul(0x0102_0408_1020_4080) >> 56
}

/// The lexemes that are listed between two tests for the last one. Those tests are hard to predict.
const AT_ONCE: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Portable;

#[inline(never)]
pub(crate) fn with_best_cpu(work: impl Work) {
    work.run(Portable);
}

impl Cpu for Portable {
    #[inline(always)]
    fn marks(self, rows: &[u16; BLOCK], bails_end: u16) -> Marks {
        marks(rows, bails_end)
    }

    #[inline(always)]
    fn pack(self, lexemes: Lexemes<'_>, room: Room<'_>) {
        let (mut ends, mut starts) = (lexemes.ends, lexemes.later_starts());
        let take_lowest = |mask: &mut u64| {
            let index = mask.trailing_zeros() as usize % BLOCK;
            *mask &= mask.wrapping_sub(1);
            index
        };
        let mut at = 0;
        while ends != 0 && at < BLOCK {
            for _ in 0..AT_ONCE {
                let (end, start) = (take_lowest(&mut ends), take_lowest(&mut starts));
                room.endings[at] = lexemes.ending(end);
                room.ends[at] = lexemes.offset.wrapping_add(end as u16);
                room.later_starts[at] = lexemes.offset.wrapping_add(start as u16);
                at += 1;
            }
        }
    }
}
