//! WebAssembly with `simd128`. A module cannot ask for that, so the build must enable it.

use core::arch::wasm32::*;
use core::mem::transmute;

use super::register::Register;

#[derive(Clone, Copy)]
pub(crate) struct Simd128(v128);

impl Register for Simd128 {
    #[inline(always)]
    fn from_bytes(bytes: [u8; 16]) -> Self {
        // SAFETY: any bits are a vector.
        Self(unsafe { transmute::<[u8; 16], v128>(bytes) })
    }

    #[inline(always)]
    fn bytes(self) -> [u8; 16] {
        // SAFETY: any bits are bytes.
        unsafe { transmute(self.0) }
    }

    #[inline(always)]
    fn widen(bytes: &[u8; 8]) -> Self {
        // SAFETY: the load is of eight bytes.
        Self(unsafe { u16x8_load_extend_u8x8(bytes.as_ptr()) })
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(u16x8_add(self.0, other.0))
    }

    #[inline(always)]
    fn multiply(self, other: Self) -> Self {
        Self(u16x8_mul(self.0, other.0))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn at_least(self, other: Self) -> u8 {
        // On x86, V8's `u16x8_bitmask` waits for an unrelated register.
        let flags = u16x8_ge(self.0, other.0);
        u8x16_bitmask(i8x16_narrow_i16x8(flags, flags)) as u8
    }

    #[inline(always)]
    fn zip(self, other: Self) -> [Self; 2] {
        [
            Self(u16x8_shuffle::<0, 8, 1, 9, 2, 10, 3, 11>(self.0, other.0)),
            Self(u16x8_shuffle::<4, 12, 5, 13, 6, 14, 7, 15>(self.0, other.0)),
        ]
    }

    #[inline(always)]
    fn unzip([Self(low), Self(high)]: [Self; 2]) -> [Self; 2] {
        [
            Self(u16x8_shuffle::<0, 2, 4, 6, 8, 10, 12, 14>(low, high)),
            Self(u16x8_shuffle::<1, 3, 5, 7, 9, 11, 13, 15>(low, high)),
        ]
    }

    #[inline(always)]
    fn shuffle(self, indices: Self) -> Self {
        Self(u8x16_swizzle(self.0, indices.0))
    }

    /// A swizzle looks up 16 entries, and gives 0 for a greater index.
    #[inline(always)]
    fn look_up(self, map: &[u8; 256]) -> Self {
        let (mut ascii, mut indices) = (u8x16_splat(0), self.0);
        for sixteen in map[..0x80].chunks_exact(16) {
            // SAFETY: the load is of one whole chunk.
            let sixteen = unsafe { v128_load(sixteen.as_ptr().cast()) };
            ascii = v128_or(ascii, u8x16_swizzle(sixteen, indices));
            indices = u8x16_sub(indices, u8x16_splat(16));
        }
        let by_top_bits = u8x16(
            0, 0, map[0x80], map[0xC0], 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        );
        Self(v128_or(
            ascii,
            u8x16_swizzle(by_top_bits, u8x16_shr(self.0, 6)),
        ))
    }

    #[inline(always)]
    fn unusual_bytes(self) -> u16 {
        // The comparison is signed, so bytes beyond ASCII are less too.
        u8x16_bitmask(i8x16_le(self.0, i8x16_splat(b'\r' as i8)))
    }
}
