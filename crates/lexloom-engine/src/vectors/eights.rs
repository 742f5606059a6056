//! Lists a block's lexemes on a CPU that can shuffle 16 bytes: eight rows at a time, by a table of shuffles.

use super::cpu::{Lexemes, Room};
use super::marks::BLOCK;

pub(super) type Eight = [u16; 8];

/// For each mask of eight bits, the indices of the bits that are set.
static INDICES: [Eight; 256] = table(1, 0);

/// The same as a shuffle, with the indices of both bytes of each number.
static SHUFFLES: [Eight; 256] = table(0x0202, 0x0100);

const fn table(factor: u16, added: u16) -> [Eight; 256] {
    let (mut table, mut mask) = ([[0; 8]; 256], 0_usize);
    while mask < table.len() {
        let (mut bits, mut count) = (mask, 0);
        while bits != 0 {
            table[mask][count] = bits.trailing_zeros() as u16 * factor + added;
            (bits, count) = (bits & (bits - 1), count + 1);
        }
        mask += 1;
    }
    table
}

/// The vector instructions of a little-endian CPU.
pub(super) trait Shuffle: Copy {
    /// For each byte of `indices`, the byte of `numbers` with that index.
    fn shuffle(self, numbers: Eight, indices: Eight) -> Eight;

    /// Adds `offset` to each number, and wraps around.
    fn add(self, numbers: Eight, offset: u16) -> Eight;
}

#[inline(always)]
pub(super) fn pack(cpu: impl Shuffle, lexemes: Lexemes<'_>, room: Room<'_>) {
    let with_second_endings: [u16; BLOCK];
    let endings = if lexemes.after_second_ending < u16::MAX {
        with_second_endings = core::array::from_fn(|index| lexemes.ending(index));
        &with_second_endings
    } else {
        &lexemes.ids[..BLOCK]
    };
    let starts = lexemes.later_starts();
    for first in [0, 8, 16, 24, 32, 40, 48, 56] {
        let offset = lexemes.offset.wrapping_add(first as u16);
        let split = |mask: u64| {
            let earlier = (mask & ((1 << first) - 1)).count_ones() as usize;
            (earlier..earlier + 8, (mask >> first) as u8 as usize)
        };
        let (to, bits) = split(lexemes.ends);
        let eight = core::array::from_fn(|index| endings[first + index]);
        room.endings[to.clone()].copy_from_slice(&cpu.shuffle(eight, SHUFFLES[bits]));
        room.ends[to].copy_from_slice(&cpu.add(INDICES[bits], offset));
        let (to, bits) = split(starts);
        room.later_starts[to].copy_from_slice(&cpu.add(INDICES[bits], offset));
    }
}
