//! x86-64 with AVX2, and with AVX-512.
//!
//! Much of this is assembly. In a debug build each intrinsic is a call, and Rust before 1.89 has none
//! for AVX-512.

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

use super::eights::{self, Eight, Shuffle};
use super::cpu::{Lexemes, Cpu, Room, Work};
use super::marks::{BLOCK, Marks};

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

impl Avx2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        has!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt").then_some(Self(()))
    }

    /// Runs `work` with AVX-512 if the CPU has that too.
    #[inline]
    pub fn run_best(self, work: impl Work) {
        match has!("avx512f", "avx512bw", "avx512vbmi2") {
            true => self.run(work, Avx512(self)),
            false => self.run(work, self),
        }
    }

    #[inline]
    pub fn run(self, work: impl Work, cpu: impl Cpu) {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        #[allow(unused_unsafe, reason = "Rust before 1.87 needs it")]
        unsafe fn with_features(work: impl Work, cpu: impl Cpu) {
            work.run(cpu);
            // The compiler does not see that the assembly has used the upper halves, and SSE code is slow
            // until they are cleared.
            // SAFETY: this function needs AVX2.
            unsafe { _mm256_zeroupper() };
        }
        // SAFETY: `self` shows that the CPU has those features.
        unsafe { with_features(work, cpu) }
    }
}

impl Cpu for Avx2 {
    #[inline(always)]
    fn marks(self, rows: &[u16; BLOCK], bails_end: u16) -> Marks {
        let (after_ending, reports, not_bails): (u64, u64, u64);
        // SAFETY: `self` shows that the CPU has these instructions, which read the 128 bytes of `rows`.
        unsafe {
            asm!(
                "vmovd xmm0, {bails_end:e}",
                "vpbroadcastw ymm0, xmm0",
                // Thirty-two rows at a time, the last first. Packing takes eight from each register in
                // turn, and `vpermq` puts them back in order.
                ".irp offset, 64, 0",
                "vmovdqu ymm1, [{rows} + \\offset]",
                "vmovdqu ymm2, [{rows} + \\offset + 32]",
                "vpmaxuw ymm3, ymm1, ymm0",
                "vpmaxuw ymm4, ymm2, ymm0",
                "vpcmpeqw ymm3, ymm3, ymm1",
                "vpcmpeqw ymm4, ymm4, ymm2",
                "vpacksswb ymm3, ymm3, ymm4",
                "vpermq ymm3, ymm3, 0xD8",
                "vpmovmskb {bits:e}, ymm3",
                "shl {not_bails}, 32",
                "or {not_bails}, {bits}",
                // The two low bits of each id become the two high bits of a byte.
                "vpsllw ymm1, ymm1, 14",
                "vpsllw ymm2, ymm2, 14",
                "vpsrlw ymm1, ymm1, 8",
                "vpsrlw ymm2, ymm2, 8",
                "vpackuswb ymm1, ymm1, ymm2",
                "vpermq ymm1, ymm1, 0xD8",
                "vpmovmskb {bits:e}, ymm1",
                "shl {reports}, 32",
                "or {reports}, {bits}",
                "vpaddb ymm1, ymm1, ymm1",
                "vpmovmskb {bits:e}, ymm1",
                "shl {after_ending}, 32",
                "or {after_ending}, {bits}",
                ".endr",
                rows = in(reg) rows,
                bails_end = in(reg) bails_end as u32,
                after_ending = inout(reg) 0_u64 => after_ending,
                reports = inout(reg) 0_u64 => reports,
                not_bails = inout(reg) 0_u64 => not_bails,
                bits = out(reg) _,
                out("ymm0") _,
                out("ymm1") _,
                out("ymm2") _,
                out("ymm3") _,
                out("ymm4") _,
                options(pure, readonly, nostack),
            );
        }
        Marks {
            after_ending,
            reports,
            bails: !not_bails,
        }
    }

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

impl Cpu for Avx512 {
    #[inline(always)]
    fn marks(self, rows: &[u16; BLOCK], bails_end: u16) -> Marks {
        let (after_ending, reports, bails): (u64, u64, u64);
        // SAFETY: `self` shows that the CPU has these instructions, which read the 128 bytes of `rows`.
        unsafe {
            asm!(
                "vmovdqu16 zmm16, [{rows}]",
                "vmovdqu16 zmm17, [{rows} + 64]",
                "vpbroadcastw zmm18, {bails_end:e}",
                "vpcmpltuw k1, zmm16, zmm18",
                "vpcmpltuw k2, zmm17, zmm18",
                "kunpckdq k1, k2, k1",
                "kmovq {bails}, k1",
                // Each of the two low bits of an id is shifted to the top of its byte in turn.
                "vpmovwb ymm16, zmm16",
                "vpmovwb ymm17, zmm17",
                "vinserti64x4 zmm16, zmm16, ymm17, 1",
                "vpsllw zmm16, zmm16, 6",
                "vpmovb2m k1, zmm16",
                "kmovq {reports}, k1",
                "vpaddb zmm16, zmm16, zmm16",
                "vpmovb2m k2, zmm16",
                "kmovq {after_ending}, k2",
                rows = in(reg) rows,
                bails_end = in(reg) bails_end as u32,
                after_ending = lateout(reg) after_ending,
                reports = lateout(reg) reports,
                bails = lateout(reg) bails,
                out("k1") _,
                out("k2") _,
                out("zmm16") _,
                out("zmm17") _,
                out("zmm18") _,
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        Marks {
            after_ending,
            reports,
            bails,
        }
    }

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
                // The row before each end, and if there are second endings, the row after it.
                "vmovdqu16 zmm18, [{ids}]",
                "vpermt2w zmm18, zmm16, [{ids} + 64]",
                "cmp {after_second_ending:e}, 0xFFFF",
                "je 2f",
                "vmovdqu16 zmm19, [{ids} + 2]",
                "vpermt2w zmm19, zmm16, [{ids} + 66]",
                "vpbroadcastw zmm20, {after_second_ending:e}",
                "vpcmpnltuw k1, zmm19, zmm20",
                "vpbroadcastw zmm20, {second_ending_offset:e}",
                "vpaddw zmm18 {{k1}}, zmm18, zmm20",
                "2:",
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
                second_ending_offset = in(reg) lexemes.second_ending_offset as u32,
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
                options(nostack),
            );
        }
    }
}
