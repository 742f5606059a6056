//! 64-bit ARM with NEON.

use core::arch::aarch64::*;
use core::mem::transmute;

use super::cpu::{Cpu, Lexemes, Room, Work};
use super::eights::{self, Eight, Shuffle};
use super::marks::{BLOCK, Marks};

/// The marks of a block's rows.
#[inline(always)]
pub(crate) fn marks(rows: &[u16; BLOCK], bails_end: u16) -> Marks {
    // SAFETY: this is compiled only where NEON is enabled, and any bits are vectors.
    unsafe {
        let rows = transmute::<[u16; BLOCK], [[uint16x8_t; 2]; 4]>(*rows);
        let low_bytes = |a, b| vuzp1q_u8(vreinterpretq_u8_u16(a), vreinterpretq_u8_u16(b));
        let ids = rows.map(|[a, b]| low_bytes(a, b));
        let with_bit = |bit| mask(ids.map(|sixteen| vtstq_u8(sixteen, vdupq_n_u8(bit))));
        let is_bail = |eight| vcltq_u16(eight, vdupq_n_u16(bails_end));
        Marks {
            after_ending: with_bit(1),
            reports: with_bit(2),
            bails: mask(rows.map(|[a, b]| low_bytes(is_bail(a), is_bail(b)))),
        }
    }
}

/// A bit for each byte that is `\r` or below, or beyond ASCII.
#[inline(always)]
pub(crate) fn unusual_bytes(bytes: &[u8; 16]) -> u16 {
    // SAFETY: this is compiled only where NEON is enabled, and any bits are a vector.
    let flags = unsafe {
        // The comparison is signed, so bytes beyond ASCII are less too.
        vcleq_s8(
            transmute::<[u8; 16], int8x16_t>(*bytes),
            vdupq_n_s8(b'\r' as i8),
        )
    };
    mask([flags; 4]) as u16
}

/// A bit for each byte, all of whose bits are alike. NEON cannot gather those, but it can give each
/// byte a weight and add neighbours.
#[inline(always)]
fn mask(flags: [uint8x16_t; 4]) -> u64 {
    // SAFETY: this is compiled only where NEON is enabled.
    unsafe {
        let weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
        let [a, b, c, d] = flags.map(|sixteen| vandq_u8(sixteen, weights));
        let fours = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
        vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)))
    }
}

#[derive(Clone, Copy)]
struct Neon;

#[inline(never)]
pub(crate) fn with_best_cpu(work: impl Work) {
    work.run(Neon);
}

impl Cpu for Neon {
    #[inline(always)]
    fn marks(self, rows: &[u16; BLOCK], bails_end: u16) -> Marks {
        marks(rows, bails_end)
    }

    #[inline(always)]
    fn pack(self, lexemes: Lexemes<'_>, room: Room<'_>) {
        eights::pack(self, lexemes, room);
    }
}

impl Shuffle for Neon {
    #[inline(always)]
    fn shuffle(self, numbers: Eight, indices: Eight) -> Eight {
        // SAFETY: this is compiled only where NEON is enabled, and any bits are a vector.
        unsafe {
            let [numbers, indices] = transmute::<[Eight; 2], [uint8x16_t; 2]>([numbers, indices]);
            transmute::<uint8x16_t, Eight>(vqtbl1q_u8(numbers, indices))
        }
    }

    #[inline(always)]
    fn add(self, numbers: Eight, offset: u16) -> Eight {
        // SAFETY: this is compiled only where NEON is enabled, and any bits are a vector.
        unsafe {
            let numbers = transmute::<Eight, uint16x8_t>(numbers);
            transmute::<uint16x8_t, Eight>(vaddq_u16(numbers, vdupq_n_u16(offset)))
        }
    }
}
