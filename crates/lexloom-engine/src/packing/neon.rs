//! 64-bit ARM with NEON.

use core::arch::aarch64::*;
use core::mem::transmute;

use super::eights::{self, Eight, Shuffle};
use super::packer::{Lexemes, Packer, Room, Work};

#[derive(Clone, Copy)]
struct Neon;

#[inline]
pub(crate) fn with_packer(work: impl Work) {
    work.run(Neon);
}

impl Packer for Neon {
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
