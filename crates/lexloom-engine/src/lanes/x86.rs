//! The window's steps with SSE2, which every x86-64 CPU has, and with AVX2.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::portable::Portable;
use super::tokens::{Mask, Tokens};
use super::window::{BLOCK, CAPACITY, Filled, Job, Kernel, Window};
use crate::Scanner;
use crate::scanner::has_avx2;
use crate::tables::Fused;

pub(super) fn fill(window: &mut Window, job: Job<'_>, scanner: Scanner) -> Filled {
    if scanner == Scanner::Avx2 && has_avx2() {
        // SAFETY: `has_avx2` has found every feature that the function is compiled with.
        unsafe { fill_with_avx2(window, job) }
    } else {
        window.fill_with(Sse2, job)
    }
}

#[target_feature(enable = "avx2,bmi1,popcnt")]
fn fill_with_avx2(window: &mut Window, job: Job<'_>) -> Filled {
    window.fill_with(Avx2, job)
}

#[derive(Clone, Copy)]
struct Sse2;

impl Kernel for Sse2 {
    #[inline(always)]
    fn columns(self, fused: &Fused<'_>, is_text: bool, bytes: &[u8], columns: &mut [u8]) -> bool {
        Portable.columns(fused, is_text, bytes, columns)
    }

    #[inline(always)]
    fn at_least(self, rows: &[u16; BLOCK], first: u16) -> u64 {
        // SAFETY: this is compiled only where SSE2 is enabled, and any bits are a vector.
        unsafe {
            let vectors = transmute::<[u16; BLOCK], [__m128i; 8]>(*rows);
            let (flip, below) = (
                _mm_set1_epi16(i16::MIN),
                _mm_set1_epi16(flipped_below(first)),
            );
            macro_rules! sixteens {
            ($($index:literal)*) => {0 $(| {
                let low = _mm_cmpgt_epi16(_mm_xor_si128(vectors[2 * $index], flip), below);
                let high = _mm_cmpgt_epi16(_mm_xor_si128(vectors[2 * $index + 1], flip), below);
                (_mm_movemask_epi8(_mm_packs_epi16(low, high)) as u64) << (16 * $index)
            })*};
        }
            sixteens!(0 1 2 3)
        }
    }

    #[inline(always)]
    fn list_tokens(self, masks: &[Mask], tape: &[u16; CAPACITY], tokens: &mut Tokens) -> usize {
        Portable.list_tokens(masks, tape, tokens)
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
        // In text the top two bits of a byte beyond ASCII settle its column; in bytes they do not.
        if beyond_ascii && !is_text {
            Portable.columns(fused, is_text, bytes, columns);
        }
        beyond_ascii
    }

    #[inline(always)]
    fn at_least(self, rows: &[u16; BLOCK], first: u16) -> u64 {
        // SAFETY: `self` shows that the CPU has AVX2, and any bits are a vector.
        unsafe {
            let [a, b, c, d] = transmute::<[u16; BLOCK], [__m256i; 4]>(*rows);
            at_least_with_avx2(a, b, first) | at_least_with_avx2(c, d, first) << 32
        }
    }

    #[inline(always)]
    fn list_tokens(self, masks: &[Mask], tape: &[u16; CAPACITY], tokens: &mut Tokens) -> usize {
        // SAFETY: `self` shows that the CPU has AVX2 and counts bits.
        unsafe {
            let lexemes = list_lexemes(masks, tape, tokens);
            drop_skips(tokens, lexemes)
        }
    }
}

/// For each byte, the places of its set bits: the order that packs those elements.
static PACKERS: [u64; 256] = {
    let mut packers = [0; 256];
    let mut byte = 1;
    while byte < 256 {
        packers[byte] = packers[byte & (byte - 1)] << 8 | byte.trailing_zeros() as u64;
        byte += 1;
    }
    packers
};

#[inline]
#[target_feature(enable = "avx2")]
fn pack(entries: __m256i, bits: u8) -> __m256i {
    let order = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(PACKERS[bits as usize] as i64));
    _mm256_permutevar8x32_epi32(entries, order)
}

/// Lists every lexeme in `before`, from its second place on, and gives their count.
#[target_feature(enable = "avx2,popcnt")]
fn list_lexemes(masks: &[Mask], tape: &[u16; CAPACITY], tokens: &mut Tokens) -> usize {
    let list = tokens.before[1..].as_mut_ptr();
    let mut ends = _mm256_slli_epi32::<16>(_mm256_setr_epi32(1, 2, 3, 4, 5, 6, 7, 8));
    let mut count = 0;
    for (mask, block) in masks.iter().zip(tape.as_chunks::<BLOCK>().0) {
        // SAFETY: any bits are a vector. Each eight rows of the tape add at most 8 to the count,
        // so the 8 entries stored for them end within `CAPACITY`, and the list is longer.
        unsafe {
            let block = transmute::<[u16; BLOCK], [__m128i; 8]>(*block);
            macro_rules! eights {
                ($($index:literal)*) => {$(
                    let entries = _mm256_or_si256(_mm256_cvtepu16_epi32(block[$index]), ends);
                    _mm256_storeu_si256(list.add(count).cast(), pack(entries, mask[$index]));
                    count += (mask[$index] as usize).count_ones() as usize;
                    ends = _mm256_add_epi32(ends, _mm256_set1_epi32(8 << 16));
                )*};
            }
            eights!(0 1 2 3 4 5 6 7);
        }
    }
    count
}

/// Packs the lexemes that are tokens, in place, and gives their count.
#[target_feature(enable = "avx2,popcnt")]
fn drop_skips(tokens: &mut Tokens, lexemes: usize) -> usize {
    // What lies between the last lexeme and the next multiple of eight is dropped too.
    tokens.before[1 + lexemes..][..8].fill([Fused::SKIP_BIT, 0]);
    let (before, own) = (tokens.before.as_mut_ptr(), tokens.own.as_mut_ptr());
    let (mut read, mut count) = (0, 0);
    while read < lexemes {
        // SAFETY: `count <= read < lexemes`, and the fill has shown that lists hold `lexemes + 9`.
        unsafe {
            let previous = _mm256_loadu_si256(before.add(read).cast());
            let entries = _mm256_loadu_si256(before.add(read + 1).cast());
            let bits =
                !_mm256_movemask_ps(_mm256_castsi256_ps(_mm256_slli_epi32::<31>(entries))) as u8;
            _mm256_storeu_si256(before.add(count).cast(), pack(previous, bits));
            _mm256_storeu_si256(own.add(count).cast(), pack(entries, bits));
            count += (bits as usize).count_ones() as usize;
        }
        read += 8;
    }
    count
}

/// Vector comparisons are signed, so both sides have their top bit flipped.
#[inline(always)]
fn flipped_below(first: u16) -> i16 {
    first.wrapping_sub(1) as i16 ^ i16::MIN
}

#[inline]
#[target_feature(enable = "avx2")]
fn at_least_with_avx2(low: __m256i, high: __m256i, first: u16) -> u64 {
    let (flip, below) = (
        _mm256_set1_epi16(i16::MIN),
        _mm256_set1_epi16(flipped_below(first)),
    );
    let low = _mm256_cmpgt_epi16(_mm256_xor_si256(low, flip), below);
    let high = _mm256_cmpgt_epi16(_mm256_xor_si256(high, flip), below);
    // Packing works within each half, which leaves the middle quarters swapped.
    _mm256_movemask_epi8(_mm256_permute4x64_epi64::<0b11_01_10_00>(
        _mm256_packs_epi16(low, high),
    )) as u32 as u64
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
    for (chunk, columns) in chunks.iter().zip(column_chunks) {
        // SAFETY: any 32 bytes are a vector.
        let bytes = unsafe { transmute::<[u8; 32], __m256i>(*chunk) };
        // The next window is then in the cache by the time its turn comes.
        _mm_prefetch::<_MM_HINT_T1>(chunk.as_ptr().wrapping_add(CAPACITY).cast());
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
