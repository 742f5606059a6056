//! 64-bit ARM with NEON. This is compiled only where the build enables that.

use core::arch::aarch64::*;
use core::mem::transmute;

use super::register::Register;

#[derive(Clone, Copy)]
pub(crate) struct Neon(uint16x8_t);

impl Neon {
    #[inline(always)]
    fn of(bytes: uint8x16_t) -> Self {
        // SAFETY: there is NEON.
        Self(unsafe { vreinterpretq_u16_u8(bytes) })
    }

    #[inline(always)]
    fn as_bytes(self) -> uint8x16_t {
        // SAFETY: there is NEON.
        unsafe { vreinterpretq_u8_u16(self.0) }
    }
}

/// NEON cannot gather a bit from each element, but it can add these up.
const WEIGHTS: [u8; 8] = [1, 2, 4, 8, 16, 32, 64, 128];

impl Register for Neon {
    #[inline(always)]
    fn from_bytes(bytes: [u8; 16]) -> Self {
        // SAFETY: any bits are a vector.
        Self(unsafe { transmute::<[u8; 16], uint16x8_t>(bytes) })
    }

    #[inline(always)]
    fn bytes(self) -> [u8; 16] {
        // SAFETY: any bits are bytes.
        unsafe { transmute(self.0) }
    }

    #[inline(always)]
    fn widen(bytes: &[u8; 8]) -> Self {
        // SAFETY: there is NEON, and the load is of eight bytes.
        Self(unsafe { vmovl_u8(vld1_u8(bytes.as_ptr())) })
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: there is NEON.
        Self(unsafe { vaddq_u16(self.0, other.0) })
    }

    #[inline(always)]
    fn multiply(self, other: Self) -> Self {
        // SAFETY: there is NEON.
        Self(unsafe { vmulq_u16(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: there is NEON.
        Self(unsafe { vorrq_u16(self.0, other.0) })
    }

    #[inline(always)]
    fn at_least(self, other: Self) -> u8 {
        // SAFETY: there is NEON.
        unsafe {
            vaddvq_u16(vandq_u16(
                vcgeq_u16(self.0, other.0),
                Self::widen(&WEIGHTS).0,
            )) as u8
        }
    }

    #[inline(always)]
    fn zip(self, other: Self) -> [Self; 2] {
        // SAFETY: there is NEON.
        unsafe {
            [
                Self(vzip1q_u16(self.0, other.0)),
                Self(vzip2q_u16(self.0, other.0)),
            ]
        }
    }

    #[inline(always)]
    fn unzip([Self(low), Self(high)]: [Self; 2]) -> [Self; 2] {
        // SAFETY: there is NEON.
        unsafe { [Self(vuzp1q_u16(low, high)), Self(vuzp2q_u16(low, high))] }
    }

    #[inline(always)]
    fn shuffle(self, indices: Self) -> Self {
        // SAFETY: there is NEON.
        Self::of(unsafe { vqtbl1q_u8(self.as_bytes(), indices.as_bytes()) })
    }

    /// One instruction looks up 64 entries, and keeps what it was given for a greater index.
    #[inline(always)]
    fn look_up(self, map: &[u8; 256]) -> Self {
        // SAFETY: there is NEON, and each load is of a quarter of the map.
        Self::of(unsafe {
            let (bytes, quarter) = (self.as_bytes(), |at: usize| vld1q_u8_x4(map[at..].as_ptr()));
            let is_first = vcgeq_u8(bytes, vdupq_n_u8(0xC0));
            let beyond = vbslq_u8(is_first, vdupq_n_u8(map[0xC0]), vdupq_n_u8(map[0x80]));
            let low = vqtbx4q_u8(beyond, quarter(0), bytes);
            vqtbx4q_u8(low, quarter(64), vsubq_u8(bytes, vdupq_n_u8(64)))
        })
    }

    #[inline(always)]
    fn unusual_bytes(self) -> u16 {
        // SAFETY: there is NEON, and the load is of eight bytes.
        unsafe {
            // The comparison is signed, so bytes beyond ASCII are less too.
            let flags = vcleq_s8(vreinterpretq_s8_u16(self.0), vdupq_n_s8(b'\r' as i8));
            let bits = |half| vaddv_u8(vand_u8(half, vld1_u8(WEIGHTS.as_ptr())));
            u16::from_le_bytes([bits(vget_low_u8(flags)), bits(vget_high_u8(flags))])
        }
    }
}
