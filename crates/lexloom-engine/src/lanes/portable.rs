//! The window's steps in plain Rust, for any CPU.

use super::tokens::{Mask, Tokens};
use super::window::{BLOCK, CAPACITY, Kernel};
use crate::tables::Fused;

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Kernel for Portable {
    #[inline(always)]
    fn columns(self, fused: &Fused<'_>, _: bool, bytes: &[u8], columns: &mut [u8]) -> bool {
        let of_bytes = fused.byte_columns;
        for (column, &byte) in columns.iter_mut().zip(bytes) {
            *column = of_bytes[byte as usize];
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
        let (mut count, mut previous) = (0, [0; 2]);
        for (index, (&mask, rows)) in masks.iter().zip(tape.as_chunks::<BLOCK>().0).enumerate() {
            let mut bits = u64::from_le_bytes(mask);
            // Every lexeme is written, and the next overwrites a skip.
            while bits != 0 {
                let place = bits.trailing_zeros() as usize;
                let entry = [rows[place], (BLOCK * index + place + 1) as u16];
                (tokens.before[count], tokens.own[count]) = (previous, entry);
                count += (!entry[0] & Fused::SKIP_BIT) as usize;
                previous = entry;
                bits &= bits - 1;
            }
        }
        count
    }
}
