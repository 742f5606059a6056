//! The window's steps in plain Rust, for any CPU.

use super::window::{BLOCK, Kernel, Marks};
use crate::tables::Fused;

#[derive(Clone, Copy)]
pub(super) struct Portable;

static BIT_COUNTS: [u8; 256] = {
    let mut counts = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        counts[byte] = byte.count_ones() as u8;
        byte += 1;
    }
    counts
};

impl Kernel for Portable {
    #[inline(always)]
    fn columns(self, fused: &Fused<'_>, _: bool, bytes: &[u8], columns: &mut [u8]) -> bool {
        for (column, &byte) in columns.iter_mut().zip(bytes) {
            *column = fused.byte_columns[byte as usize];
        }
        !bytes.is_ascii()
    }

    #[inline(always)]
    fn marks(self, rows: &[u16; BLOCK], first_after_skip: u16, first_after_token: u16) -> Marks {
        Marks {
            boundaries: at_least(rows, first_after_skip),
            token_ends: at_least(rows, first_after_token),
        }
    }

    #[inline(always)]
    fn count(self, bits: u8) -> usize {
        (BIT_COUNTS[bits as usize] as usize).min(8)
    }
}

#[inline(always)]
fn at_least(rows: &[u16; BLOCK], first: u16) -> u64 {
    let flags = rows.map(|row| u8::from(row >= first));
    let mut bits = 0;
    for (index, &eight) in flags.as_chunks::<8>().0.iter().enumerate() {
        // The product gathers the low bit of each byte in the top byte.
        bits |= u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56 << (8 * index);
    }
    bits
}
