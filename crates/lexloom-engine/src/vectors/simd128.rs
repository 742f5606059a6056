//! WebAssembly with `simd128`. A module cannot ask for that, so the build must enable it.

use core::arch::wasm32::*;
use core::mem::transmute;

use super::cpu::{Cpu, Lexemes, Room, Work};
use super::eights::{self, Eight, Shuffle};
use super::marks::{BLOCK, Marks};

/// The marks of a block's rows.
#[inline(always)]
pub(crate) fn marks(rows: &[u16; BLOCK], bails_end: u16) -> Marks {
    // SAFETY: any bits are vectors.
    let rows = unsafe { transmute::<[u16; BLOCK], [[v128; 2]; 4]>(*rows) };
    let low_byte = |eight| v128_and(eight, u16x8_splat(0xFF));
    let is_bail = |eight| u16x8_lt(eight, u16x8_splat(bails_end));
    let mut marks = Marks::default();
    for (index, [a, b]) in rows.into_iter().enumerate() {
        let top_bits = |sixteen| u64::from(u8x16_bitmask(sixteen)) << (16 * index);
        let ids = u8x16_narrow_i16x8(low_byte(a), low_byte(b));
        marks.after_ending |= top_bits(u16x8_shl(ids, 7));
        marks.reports |= top_bits(u16x8_shl(ids, 6));
        marks.bails |= top_bits(i8x16_narrow_i16x8(is_bail(a), is_bail(b)));
    }
    marks
}

/// A bit for each byte that is `\r` or below, or beyond ASCII.
#[inline(always)]
pub(crate) fn unusual_bytes(bytes: &[u8; 16]) -> u16 {
    // SAFETY: any bits are a vector.
    let bytes = unsafe { transmute::<[u8; 16], v128>(*bytes) };
    // The comparison is signed, so bytes beyond ASCII are less too.
    u8x16_bitmask(i8x16_le(bytes, i8x16_splat(b'\r' as i8)))
}

#[derive(Clone, Copy)]
struct Simd128;

#[inline(never)]
pub(crate) fn with_best_cpu(work: impl Work) {
    work.run(Simd128);
}

impl Cpu for Simd128 {
    #[inline(always)]
    fn marks(self, rows: &[u16; BLOCK], bails_end: u16) -> Marks {
        marks(rows, bails_end)
    }

    #[inline(always)]
    fn pack(self, lexemes: Lexemes<'_>, room: Room<'_>) {
        eights::pack(self, lexemes, room);
    }
}

impl Shuffle for Simd128 {
    #[inline(always)]
    fn shuffle(self, numbers: Eight, indices: Eight) -> Eight {
        // SAFETY: any bits are a vector.
        unsafe {
            let [numbers, indices] = transmute::<[Eight; 2], [v128; 2]>([numbers, indices]);
            transmute::<v128, Eight>(u8x16_swizzle(numbers, indices))
        }
    }

    #[inline(always)]
    fn add(self, numbers: Eight, offset: u16) -> Eight {
        // SAFETY: any bits are a vector.
        unsafe {
            let numbers = transmute::<Eight, v128>(numbers);
            transmute::<v128, Eight>(u16x8_add(numbers, u16x8_splat(offset)))
        }
    }
}
