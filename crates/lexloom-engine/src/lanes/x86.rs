//! The window's steps with SSE2, which every x86-64 CPU has, and with AVX2.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::portable::Portable;
use super::window::{BLOCK, Kernel, Marks, Window};
use crate::scan::Input;
use crate::scanner::has_avx2;
use crate::tables::Fused;
use crate::{Scanner, Tables};

pub(super) fn fill(
    window: &mut Window,
    tables: &Tables<'_>,
    input: Input<'_>,
    at: usize,
    scanner: Scanner,
) -> usize {
    if scanner == Scanner::Avx2 && has_avx2() {
        // SAFETY: `has_avx2` has found every feature that the function is compiled with.
        unsafe { fill_with_avx2(window, tables, input, at) }
    } else {
        window.fill_with(Sse2, tables, input, at)
    }
}

#[target_feature(enable = "avx2,bmi1,popcnt")]
fn fill_with_avx2(window: &mut Window, tables: &Tables<'_>, input: Input<'_>, at: usize) -> usize {
    window.fill_with(Avx2, tables, input, at)
}

/// Comparisons are signed, so both sides have their top bit flipped.
const FLIP: i16 = i16::MIN;

fn flipped_below(first: u16) -> i16 {
    first.wrapping_sub(1) as i16 ^ FLIP
}

#[derive(Clone, Copy)]
struct Sse2;

impl Kernel for Sse2 {
    #[inline(always)]
    fn columns(self, fused: &Fused<'_>, is_text: bool, bytes: &[u8], columns: &mut [u8]) -> bool {
        Portable.columns(fused, is_text, bytes, columns)
    }

    #[inline(always)]
    fn marks(self, rows: &[u16; BLOCK], first_after_skip: u16, first_after_token: u16) -> Marks {
        // SAFETY: this module is compiled only where SSE2 is enabled, and any bits are a vector.
        unsafe {
            let vectors = transmute::<[u16; BLOCK], [[__m128i; 2]; 4]>(*rows);
            let flip = _mm_set1_epi16(FLIP);
            let vectors = vectors.map(|pair| pair.map(|rows| _mm_xor_si128(rows, flip)));
            let at_least = |first| {
                let below = _mm_set1_epi16(flipped_below(first));
                vectors.iter().rev().fold(0, |bits, &[low, high]| {
                    let flags =
                        _mm_packs_epi16(_mm_cmpgt_epi16(low, below), _mm_cmpgt_epi16(high, below));
                    bits << 16 | _mm_movemask_epi8(flags) as u64
                })
            };
            Marks {
                boundaries: at_least(first_after_skip),
                token_ends: at_least(first_after_token),
            }
        }
    }

    #[inline(always)]
    fn count(self, bits: u8) -> usize {
        Portable.count(bits)
    }
}

/// Made only in [`fill_with_avx2`], so holding one shows that the CPU has AVX2.
#[derive(Clone, Copy)]
struct Avx2;

impl Kernel for Avx2 {
    #[inline(always)]
    fn columns(self, fused: &Fused<'_>, is_text: bool, bytes: &[u8], columns: &mut [u8]) -> bool {
        // SAFETY: `self` shows that the CPU has AVX2.
        let beyond_ascii = unsafe { columns_with_avx2(fused.byte_columns, bytes, columns) };
        // In text the high four bits of a byte beyond ASCII settle its column; in bytes they do not.
        if beyond_ascii && !is_text {
            Portable.columns(fused, is_text, bytes, columns);
        }
        beyond_ascii
    }

    #[inline(always)]
    fn marks(self, rows: &[u16; BLOCK], first_after_skip: u16, first_after_token: u16) -> Marks {
        // SAFETY: `self` shows that the CPU has AVX2, and any bits are a vector.
        unsafe {
            let [a, b, c, d] = transmute::<[u16; BLOCK], [__m256i; 4]>(*rows);
            let flip = _mm256_set1_epi16(FLIP);
            let (a, b) = (_mm256_xor_si256(a, flip), _mm256_xor_si256(b, flip));
            let (c, d) = (_mm256_xor_si256(c, flip), _mm256_xor_si256(d, flip));
            Marks {
                boundaries: at_least(a, b, first_after_skip)
                    | at_least(c, d, first_after_skip) << 32,
                token_ends: at_least(a, b, first_after_token)
                    | at_least(c, d, first_after_token) << 32,
            }
        }
    }

    #[inline(always)]
    fn count(self, bits: u8) -> usize {
        bits.count_ones() as usize
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn at_least(low: __m256i, high: __m256i, first: u16) -> u64 {
    let below = _mm256_set1_epi16(flipped_below(first));
    let flags = _mm256_packs_epi16(
        _mm256_cmpgt_epi16(low, below),
        _mm256_cmpgt_epi16(high, below),
    );
    // Packing works within each half, which leaves the middle quarters swapped.
    _mm256_movemask_epi8(_mm256_permute4x64_epi64::<0b11_01_10_00>(flags)) as u32 as u64
}

/// Looks up 32 bytes at a time, and says whether any was beyond ASCII.
///
/// A shuffle looks up 16 entries, and gives 0 for a negative index. Subtracting 16 between
/// shuffles drops the bytes already served, so a byte gets the XOR of every sixteen up to its
/// own; each sixteen is stored as its difference from the one before.
#[target_feature(enable = "avx2")]
fn columns_with_avx2(map: &[u8; 256], bytes: &[u8], columns: &mut [u8]) -> bool {
    let twice = |sixteen: [u8; 16]| {
        // SAFETY: any 16 bytes are a vector.
        _mm256_broadcastsi128_si256(unsafe { transmute::<[u8; 16], __m128i>(sixteen) })
    };
    let sixteens = map.as_chunks::<16>().0;
    let differences: [__m256i; 8] = core::array::from_fn(|index| match index {
        0 => twice(sixteens[0]),
        _ => _mm256_xor_si256(twice(sixteens[index]), twice(sixteens[index - 1])),
    });
    let (following, first) = (
        _mm256_set1_epi8(map[0x80] as i8),
        _mm256_set1_epi8(map[0xC0] as i8),
    );
    let mut seen = _mm256_setzero_si256();
    let (chunks, tail) = bytes.as_chunks::<32>();
    let (column_chunks, column_tail) = columns.as_chunks_mut::<32>();
    for (&chunk, columns) in chunks.iter().zip(column_chunks) {
        // SAFETY: any 32 bytes are a vector.
        let bytes = unsafe { transmute::<[u8; 32], __m256i>(chunk) };
        seen = _mm256_or_si256(seen, bytes);
        let (mut ascii, mut index) = (_mm256_shuffle_epi8(differences[0], bytes), bytes);
        for &difference in &differences[1..] {
            index = _mm256_sub_epi8(index, _mm256_set1_epi8(16));
            ascii = _mm256_xor_si256(ascii, _mm256_shuffle_epi8(difference, index));
        }
        let wide = _mm256_blendv_epi8(following, first, _mm256_add_epi8(bytes, bytes));
        // SAFETY: any vector is 32 bytes.
        *columns =
            unsafe { transmute::<__m256i, [u8; 32]>(_mm256_blendv_epi8(ascii, wide, bytes)) };
    }
    for (column, &byte) in column_tail.iter_mut().zip(tail) {
        *column = map[byte as usize];
    }
    _mm256_movemask_epi8(seen) != 0 || !tail.is_ascii()
}
