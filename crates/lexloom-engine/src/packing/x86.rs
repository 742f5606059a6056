//! x86-64 with AVX2, and with AVX-512.

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

use super::eights::{self, Eight, Shuffle};
use super::packer::{Lexemes, Packer, Room, Work};
use super::portable;
use crate::tables::Ending;
use crate::vectors::BLOCK;

/// Whether the CPU has all these features. Without `std`, the build must have enabled them.
macro_rules! has {
    ($($feature:tt),+) => {{
        #[cfg(feature = "std")]
        let has_all = $(std::is_x86_feature_detected!($feature))&&+;
        #[cfg(not(feature = "std"))]
        let has_all = cfg!(all($(target_feature = $feature),+));
        has_all
    }};
}

#[derive(Clone, Copy)]
pub(super) struct Avx2(());

#[derive(Clone, Copy)]
struct Avx512(Avx2);

#[inline]
pub(crate) fn with_packer(work: impl Work) {
    match Avx2::detect() {
        Some(avx2) if has!("avx512f", "avx512bw", "avx512vbmi2") => avx2.run(work, Avx512(avx2)),
        Some(avx2) => avx2.run(work, avx2),
        None => portable::with_packer(work),
    }
}

impl Avx2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        has!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt").then_some(Self(()))
    }

    #[inline]
    pub fn run(self, work: impl Work, packer: impl Packer) {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        unsafe fn with_features(work: impl Work, packer: impl Packer) {
            work.run(packer);
        }
        // SAFETY: `self` shows that the CPU has those features.
        unsafe { with_features(work, packer) }
    }
}

impl Packer for Avx2 {
    #[inline(always)]
    fn pack(self, lexemes: Lexemes<'_>, room: Room<'_>) {
        eights::pack(self, lexemes, room);
    }
}

impl Shuffle for Avx2 {
    #[inline(always)]
    fn shuffle(self, numbers: Eight, indices: Eight) -> Eight {
        // SAFETY: a CPU with AVX2 has SSSE3, and any bits are a vector.
        unsafe {
            let [numbers, indices] = transmute::<[Eight; 2], [__m128i; 2]>([numbers, indices]);
            transmute::<__m128i, Eight>(_mm_shuffle_epi8(numbers, indices))
        }
    }

    #[inline(always)]
    fn add(self, numbers: Eight, offset: u16) -> Eight {
        // SAFETY: this is compiled only where SSE2 is enabled, and any bits are a vector.
        unsafe {
            let numbers = transmute::<Eight, __m128i>(numbers);
            transmute::<__m128i, Eight>(_mm_add_epi16(numbers, _mm_set1_epi16(offset as i16)))
        }
    }
}

/// Each byte holds its index.
static INDICES: [u8; BLOCK] = {
    let (mut indices, mut index) = ([0; BLOCK], 0);
    while index < BLOCK {
        indices[index] = index as u8;
        index += 1;
    }
    indices
};

impl Avx512 {
    /// The numbers of 16 bits in a vector. Blocks seldom have more lexemes.
    const MOST_LEXEMES: u32 = 32;
}

impl Packer for Avx512 {
    /// This is assembly because Rust before 1.89 has no intrinsics for AVX-512.
    #[inline(always)]
    fn pack(self, lexemes: Lexemes<'_>, room: Room<'_>) {
        let Lexemes {
            ends, boundaries, ..
        } = lexemes;
        if ends.count_ones() > Self::MOST_LEXEMES {
            return self.0.pack(lexemes, room);
        }
        // SAFETY: `self` shows that the CPU has these instructions. They read the 130 bytes of `ids` and
        // the 64 of `INDICES`, and write the first half of each list.
        unsafe {
            // Every CPU with AVX-512 does this faster than `Lexemes::later_starts`.
            let later_ends = _pext_u64(ends & ends.wrapping_sub(1), boundaries);
            let later_starts = _pdep_u64(later_ends >> 1, boundaries);
            asm!(
                "kmovq k1, {ends}",
                "kmovq k2, {later_starts}",
                "vmovdqu8 zmm16, [{indices}]",
                "vmovdqa64 zmm17, zmm16",
                "vpcompressb zmm16 {{k1}}, zmm16",
                "vpcompressb zmm17 {{k2}}, zmm17",
                "vpmovzxbw zmm16, ymm16",
                "vpmovzxbw zmm17, ymm17",
                // The row before each end, and the row after it.
                "vmovdqu16 zmm18, [{ids}]",
                "vmovdqu16 zmm19, [{ids} + 2]",
                "vpermt2w zmm18, zmm16, [{ids} + 64]",
                "vpermt2w zmm19, zmm16, [{ids} + 66]",
                "vpbroadcastw zmm20, {after_second_ending:e}",
                "vpcmpnltuw k1, zmm19, zmm20",
                "vpbroadcastw zmm20, {ending_cells:e}",
                "vpaddw zmm18 {{k1}}, zmm18, zmm20",
                "vmovdqu16 [{endings_to}], zmm18",
                "vpbroadcastw zmm20, {offset:e}",
                "vpaddw zmm16, zmm16, zmm20",
                "vpaddw zmm17, zmm17, zmm20",
                "vmovdqu16 [{ends_to}], zmm16",
                "vmovdqu16 [{starts_to}], zmm17",
                ends = in(reg) ends,
                later_starts = in(reg) later_starts,
                indices = in(reg) &INDICES,
                ids = in(reg) lexemes.ids,
                after_second_ending = in(reg) lexemes.after_second_ending as u32,
                ending_cells = in(reg) Ending::CELLS as u32,
                offset = in(reg) lexemes.offset as u32,
                endings_to = in(reg) room.endings,
                ends_to = in(reg) room.ends,
                starts_to = in(reg) room.later_starts,
                out("k1") _,
                out("k2") _,
                out("zmm16") _,
                out("zmm17") _,
                out("zmm18") _,
                out("zmm19") _,
                out("zmm20") _,
                options(nostack, preserves_flags),
            );
        }
    }
}
