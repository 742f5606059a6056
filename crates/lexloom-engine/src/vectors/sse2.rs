//! x86-64, where every CPU has SSE2.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::marks::{BLOCK, Marks};

/// The marks of a block's rows.
#[inline(always)]
pub(crate) fn marks(rows: &[u16; BLOCK], bails_end: u16) -> Marks {
    // SAFETY: this is compiled only where SSE2 is enabled, and any bits are vectors.
    unsafe {
        let rows = transmute::<[u16; BLOCK], [[__m128i; 2]; 4]>(*rows);
        let (low_byte, zero) = (_mm_set1_epi16(0xFF), _mm_setzero_si128());
        let bails_end = _mm_set1_epi16(bails_end as i16);
        let (mut marks, mut not_bails, mut index) = (Marks::NONE, 0, 0);
        while index < 4 {
            let ([a, b], shift) = (rows[index], 16 * index);
            let bytes = _mm_packus_epi16(_mm_and_si128(a, low_byte), _mm_and_si128(b, low_byte));
            marks.after_ending |= (_mm_movemask_epi8(_mm_slli_epi16::<7>(bytes)) as u64) << shift;
            marks.reports |= (_mm_movemask_epi8(_mm_slli_epi16::<6>(bytes)) as u64) << shift;
            // What an id lacks to the end is 0 or not, and packing keeps it so.
            let lacks = _mm_packs_epi16(_mm_subs_epu16(bails_end, a), _mm_subs_epu16(bails_end, b));
            not_bails |= (_mm_movemask_epi8(_mm_cmpeq_epi8(lacks, zero)) as u64) << shift;
            index += 1;
        }
        marks.bails = !not_bails;
        marks
    }
}

/// A bit for each byte that is `\r` or below, or beyond ASCII.
#[inline(always)]
pub(crate) fn unusual_bytes(bytes: &[u8; 16]) -> u16 {
    // SAFETY: this is compiled only where SSE2 is enabled, and any bits are a vector.
    unsafe {
        let bytes = transmute::<[u8; 16], __m128i>(*bytes);
        // The comparison is signed, so bytes beyond ASCII are less too.
        _mm_movemask_epi8(_mm_cmplt_epi8(bytes, _mm_set1_epi8(b'\r' as i8 + 1))) as u16
    }
}
