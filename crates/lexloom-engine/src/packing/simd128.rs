//! WebAssembly with `simd128`.

use core::arch::wasm32::*;
use core::mem::transmute;

use super::eights::{self, Eight, Shuffle};
use super::packer::{Lexemes, Packer, Room, Work};

#[derive(Clone, Copy)]
struct Simd128;

#[inline]
pub(crate) fn with_packer(work: impl Work) {
    work.run(Simd128);
}

impl Packer for Simd128 {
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
