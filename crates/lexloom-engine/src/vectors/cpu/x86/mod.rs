//! x86-64: shuffles where the CPU has AVX2, and SSE2, which all have.

mod support;

use core::arch::x86_64::*;
use core::mem::{replace, transmute};

use crate::hint::untraceable;
use crate::part::Part;
use crate::slots::{Slot, values};
use crate::vectors::bits::SET_BITS;
use crate::vectors::portable::{Portable, filter_on, select_one_by_one};
use crate::vectors::set::{Filter, GROUP, Placed, Progress, Spans, Vectors};
use support::{MAY_HAVE_AVX2, has_avx2};

pub(crate) struct X86;

impl Vectors for X86 {
    const TRANSLATES_QUICKLY: bool = MAY_HAVE_AVX2;

    #[inline(always)]
    fn translate<'v>(
        map: &[u8; 256],
        bytes: &[u8],
        values: &'v mut [Slot<u8>],
    ) -> (&'v mut [u8], bool) {
        if !has_avx2() {
            return Portable::translate(map, bytes, values);
        }
        let values = values.part_mut(..bytes.len());
        // SAFETY: the CPU has AVX2, and each value is then written.
        let is_ascii = unsafe { translate(map, bytes, values) };
        (values!(&mut *values), is_ascii)
    }

    #[inline(always)]
    fn select(numbers: &[u16], first: u16, least: u16, room: &mut [Slot<Placed>]) -> usize {
        match has_avx2() {
            // SAFETY: the CPU has AVX2.
            true => unsafe { select(numbers, first, least, room) },
            // Few CPUs lack it, so every binary need not carry a quick form for them.
            false if MAY_HAVE_AVX2 => select_one_by_one(numbers, first, least, room),
            false => Portable::select(numbers, first, least, room),
        }
    }

    #[inline(always)]
    fn filter(bounds: &[Placed], rule: &Filter<'_>, room: &mut Spans<'_>) -> Progress {
        let done = match has_avx2() {
            // SAFETY: the CPU has AVX2.
            true => unsafe { filter_eights(bounds, rule, room) },
            false => Progress::default(),
        };
        match done.passed + 1 < bounds.len() {
            true => filter_on(done, bounds, rule, room),
            false => done,
        }
    }

    #[inline(always)]
    fn unusual_bytes(bytes: &[u8; 16]) -> u16 {
        // SAFETY: this is compiled only where SSE2 is enabled, and any bits are a vector.
        unsafe {
            let bytes = transmute::<[u8; 16], __m128i>(*bytes);
            // The comparison is signed, so bytes beyond ASCII are less too.
            _mm_movemask_epi8(_mm_cmplt_epi8(bytes, _mm_set1_epi8(b'\r' as i8 + 1))) as u16
        }
    }
}

/// A shuffle looks up 16 entries, and gives 0 for a negative index. Subtracting 16 between
/// shuffles drops the bytes already served, so a byte gets the XOR of every sixteen up to its
/// own; each sixteen is stored as its difference from the one before.
///
/// # Safety
///
/// The CPU has AVX2.
#[target_feature(enable = "avx2")]
unsafe fn translate(map: &[u8; 256], bytes: &[u8], values: &mut [Slot<u8>]) -> bool {
    let (chunks, mut value_chunks) = (bytes.chunks_exact(32), values.chunks_exact_mut(32));
    let rest = chunks.remainder();
    // SAFETY: every load and store is of one whole chunk.
    let seen = unsafe {
        let (mut differences, mut before) = ([_mm256_setzero_si256(); 8], _mm256_setzero_si256());
        for (difference, sixteen) in differences.iter_mut().zip(map.chunks_exact(16)) {
            let sixteen = _mm256_broadcastsi128_si256(_mm_loadu_si128(sixteen.as_ptr().cast()));
            (*difference, before) = (_mm256_xor_si256(sixteen, before), sixteen);
        }
        let (following, first) = (
            _mm256_set1_epi8(map[0x80] as i8),
            _mm256_set1_epi8(map[0xC0] as i8),
        );
        let mut seen = _mm256_setzero_si256();
        for (chunk, values) in chunks.zip(&mut value_chunks) {
            // What follows is then in the cache by the time its turn comes.
            _mm_prefetch::<_MM_HINT_T1>(chunk.as_ptr().wrapping_add(bytes.len()).cast());
            let bytes = _mm256_loadu_si256(chunk.as_ptr().cast());
            let (mut ascii, mut index) = (_mm256_setzero_si256(), bytes);
            for difference in differences {
                ascii = _mm256_xor_si256(ascii, _mm256_shuffle_epi8(difference, index));
                index = _mm256_sub_epi8(index, _mm256_set1_epi8(16));
            }
            let high = _mm256_blendv_epi8(following, first, _mm256_add_epi8(bytes, bytes));
            _mm256_storeu_si256(
                values.as_mut_ptr().cast(),
                _mm256_blendv_epi8(ascii, high, bytes),
            );
            seen = _mm256_or_si256(seen, bytes);
        }
        _mm256_movemask_epi8(seen)
    };
    Portable::translate(map, rest, value_chunks.into_remainder()).1 && seen == 0
}

/// Compares a group at once, then shuffles those of each eight that are selected to the front.
///
/// # Safety
///
/// The CPU has AVX2 and `popcnt`.
#[target_feature(enable = "avx2,popcnt")]
unsafe fn select(numbers: &[u16], first: u16, least: u16, room: &mut [Slot<Placed>]) -> usize {
    let length = numbers.len().saturating_sub(1).min(room.len());
    let Some(last_group) = length.checked_sub(GROUP) else {
        return 0;
    };
    let (mut at, mut count) = (0, 0);
    // SAFETY: a group and the number after it are within `numbers`. No more have been counted than
    // there are numbers before an eight, so the room has eight slots left.
    unsafe {
        let least = _mm256_set1_epi16(least as i16);
        let places = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
        let places = _mm256_add_epi32(places, _mm256_set1_epi32(first.into()));
        let mut places = _mm256_slli_epi32::<16>(places);
        // Knowing these, the optimizer would trade loads and sums for shuffles and constants.
        let (one, step) = (untraceable(1), untraceable(8 << 16));
        let compare = |at: usize| {
            // What a number lacks is 0 or not, and packing keeps it so.
            let lacks = |from| {
                let following = numbers.as_ptr().add(at + from + one as usize);
                _mm256_subs_epu16(least, _mm256_loadu_si256(following.cast()))
            };
            let lacks = _mm256_packs_epi16(lacks(0), lacks(16));
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(lacks, _mm256_setzero_si256()))
        };
        let mut next = compare(0);
        while at <= last_group {
            let group = numbers.as_ptr().add(at);
            // The shuffles then need not wait for their bits.
            let bits = replace(&mut next, compare(last_group.min(at + GROUP)));
            // Packing works within each half, which leaves the middle bytes swapped.
            for (from, shift) in [(0, 0), (8, 16), (16, 8), (24, 24)] {
                let bits = (bits >> shift) as u8;
                let eight = _mm256_cvtepu16_epi32(_mm_loadu_si128(group.add(from).cast()));
                let selected = to_front(_mm256_or_si256(eight, places), bits);
                _mm256_storeu_si256(room.as_mut_ptr().add(count).cast(), selected);
                count += usize::from(bits).count_ones() as usize;
                places = _mm256_add_epi32(places, _mm256_set1_epi32(step as i32));
            }
            at += GROUP;
        }
    }
    count
}

/// Takes eight spans at a time, as far as it can. The last eight overlap those before, which spares
/// a loop.
///
/// # Safety
///
/// The CPU has AVX2 and `popcnt`.
#[target_feature(enable = "avx2,popcnt")]
unsafe fn filter_eights(bounds: &[Placed], rule: &Filter<'_>, room: &mut Spans<'_>) -> Progress {
    let slots = room.spans.len().min(room.values.len());
    let (spans, values) = (room.spans.as_mut_ptr(), room.values.as_mut_ptr());
    let (mut passed, mut kept) = (0, 0);
    let Some(last_eight) = bounds.len().checked_sub(9) else {
        return Progress::default();
    };
    // SAFETY: nine bounds lie from `last_eight` on, and the room has eight slots left. A value is
    // read only once its number has been compared with their count.
    unsafe {
        let least = _mm256_set1_epi32(rule.least_number.into());
        let value_count = _mm256_set1_epi32(rule.values.count.min(1 << 16) as i32);
        let (most, low_halves) = (
            _mm_set1_epi16(rule.most_value as i16),
            _mm256_set1_epi32(0xFFFF),
        );
        // Knowing this, the optimizer would trade loads for shuffles.
        let one = untraceable(1) as usize;
        while passed < last_eight + 8 && kept + 8 <= slots {
            let from = passed.min(last_eight);
            let starts = bounds.as_ptr().add(from);
            let ends = _mm256_loadu_si256(starts.add(one).cast());
            let numbers = _mm256_and_si256(ends, low_halves);
            let is_low = _mm256_cmpgt_epi32(least, numbers);
            let has_value = _mm256_andnot_si256(is_low, _mm256_cmpgt_epi32(value_count, numbers));
            if _mm256_movemask_epi8(has_value) != -1 {
                break;
            }
            let mut eight = _mm_setzero_si128();
            macro_rules! look_up {
                ($($index:literal)*) => {$(
                    let number = usize::from(starts.add(1 + $index).read() as u16);
                    let value = rule.values.numbers.get_unchecked(number).0;
                    eight = _mm_insert_epi16::<$index>(eight, value.into());
                )*};
            }
            look_up!(0 1 2 3 4 5 6 7);
            let keeps = _mm_cmpeq_epi16(_mm_min_epu16(eight, most), eight);
            let bits = _mm_movemask_epi8(_mm_packs_epi16(keeps, keeps));
            let bits = (bits & -1 << (passed - from)) as u8;
            // Half a bound further on, each low half is a start.
            let starts = _mm256_loadu_si256(starts.byte_add(2).cast());
            let both = _mm256_blend_epi16::<0b0101_0101>(ends, starts);
            _mm256_storeu_si256(spans.add(kept).cast(), to_front(both, bits));
            // The value at place `n` is bytes `2n` and `2n + 1`.
            let places = _mm_loadl_epi64(SET_BITS[usize::from(bits)].as_ptr().cast());
            let places = _mm_add_epi8(places, places);
            let order = _mm_or_si128(_mm_unpacklo_epi8(places, places), _mm_set1_epi16(0x100));
            _mm_storeu_si128(values.add(kept).cast(), _mm_shuffle_epi8(eight, order));
            kept += usize::from(bits).count_ones() as usize;
            passed = from + 8;
        }
    }
    Progress { passed, kept }
}

/// Moves those of eight numbers to the front whose bits are set.
///
/// # Safety
///
/// The CPU has AVX2.
#[inline(always)]
unsafe fn to_front(eight: __m256i, bits: u8) -> __m256i {
    // SAFETY: an entry of the table has eight bytes.
    unsafe {
        let places = _mm_loadl_epi64(SET_BITS[usize::from(bits)].as_ptr().cast());
        _mm256_permutevar8x32_epi32(eight, _mm256_cvtepu8_epi32(places))
    }
}
