//! x86-64: shuffles where the CPU has AVX2, and SSE2, which all have.

mod support;

use core::arch::x86_64::*;
use core::mem::{MaybeUninit, transmute};

use super::job::{Cut, Cuts, PIECES_SLACK, Pieces, Stop, TAPE_SLACK, Tape, Vectors};
use super::portable::Portable;
use crate::hint::untraceable;
use crate::part::{Part, out_of_bounds};
use crate::slots::{Slot, values};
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
    fn cut(tape: &Tape<'_>, start: u16, cuts: &Cuts, pieces: &mut Pieces<'_>) -> Cut {
        if !has_avx2() {
            return Portable::cut(tape, start, cuts, pieces);
        }
        // SAFETY: the CPU has AVX2 and counts bits.
        unsafe { cut(tape, start, cuts, pieces) }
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

/// The rows that are cut before their pieces are sorted out.
const BLOCK: usize = 1024;

/// For each byte, the places of its set bits, four bits each and the lowest first.
static SET_BITS: [u32; 256] = {
    let (mut places, mut bits) = ([0; 256], 1);
    while bits < 256 {
        places[bits] = places[bits & (bits - 1)] << 4 | bits.trailing_zeros();
        bits += 1;
    }
    places
};

/// The order that moves those of eight cells whose bits are set to the front. Adds their number
/// to `count`.
///
/// # Safety
///
/// The CPU has AVX2.
#[inline(always)]
unsafe fn packing(kept: u8, count: &mut usize) -> __m256i {
    *count += (kept as usize).count_ones() as usize;
    // SAFETY: by the function's terms.
    unsafe {
        let places = _mm256_set1_epi32(SET_BITS[kept as usize] as i32);
        _mm256_srlv_epi32(places, _mm256_setr_epi32(0, 4, 8, 12, 16, 20, 24, 28))
    }
}

/// Every piece of a block: its end in the high half of a cell, and its last row in the low half.
/// The cell before the first holds that one's start. Only [`cut`] makes one, so the CPU has AVX2.
struct Block {
    cells: *mut u32,
    count: usize,
    /// 1, and 8 in each high half. Knowing them, the optimizer would trade loads for shuffles.
    one: usize,
    eight: __m256i,
}

impl Block {
    /// Adds the pieces that end at these 32 indices, except where `beyond` has a bit.
    ///
    /// # Safety
    ///
    /// `rows` has 33 cells, and the block has room for 32 more.
    #[inline(always)]
    unsafe fn add(&mut self, rows: *const u16, ends: &mut __m256i, cuts: &Cuts, beyond: u32) {
        // SAFETY: by the function's terms, and the CPU has AVX2.
        unsafe {
            // Only a row that is not cut before leaves nothing when this is taken from it.
            let (last_uncut, zero) = (
                _mm256_set1_epi16(cuts.before.wrapping_sub(1) as i16),
                _mm256_setzero_si256(),
            );
            let low = _mm256_subs_epu16(_mm256_loadu_si256(rows.add(self.one).cast()), last_uncut);
            let high = _mm256_subs_epu16(
                _mm256_loadu_si256(rows.add(self.one + 16).cast()),
                last_uncut,
            );
            let (low, high) = (
                _mm256_cmpeq_epi16(low, zero),
                _mm256_cmpeq_epi16(high, zero),
            );
            // Packing works within each half, which leaves the middle quarters swapped.
            let uncut = _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packs_epi16(low, high));
            let cut = !(_mm256_movemask_epi8(uncut) as u32 | beyond);
            for first in [0, 8, 16, 24] {
                let rows = _mm256_cvtepu16_epi32(_mm_loadu_si128(rows.add(first).cast()));
                let place = self.cells.add(self.count).cast();
                let order = packing((cut >> first) as u8, &mut self.count);
                let cells = _mm256_permutevar8x32_epi32(_mm256_or_si256(rows, *ends), order);
                _mm256_storeu_si256(place, cells);
                *ends = _mm256_add_epi32(*ends, self.eight);
            }
        }
    }

    /// For the eight pieces from `first` on, a bit for each to drop, and one for each to stop at.
    ///
    /// # Safety
    ///
    /// Their cells have been written.
    #[inline(always)]
    unsafe fn sort(&self, first: usize, cuts: &Cuts) -> (u32, u32) {
        // SAFETY: by the function's terms, and the CPU has AVX2.
        unsafe {
            let cells = _mm256_loadu_si256(self.cells.add(first).cast());
            let rows = _mm256_and_si256(cells, _mm256_set1_epi32(0xFFFF));
            let width = cuts.dropped.end.wrapping_sub(cuts.dropped.start);
            let beyond_first = _mm256_sub_epi16(rows, _mm256_set1_epi32(cuts.dropped.start.into()));
            let drops = _mm256_cmpgt_epi32(_mm256_set1_epi32(width.into()), beyond_first);
            let stops = _mm256_cmpgt_epi32(_mm256_set1_epi32(cuts.stop_below.into()), rows);
            (
                _mm256_movemask_ps(_mm256_castsi256_ps(drops)) as u32,
                _mm256_movemask_ps(_mm256_castsi256_ps(stops)) as u32,
            )
        }
    }

    /// Copies those of the eight pieces from `first` on whose bits in `left_out` are clear.
    ///
    /// # Safety
    ///
    /// Their cells have been written, and `pieces` has room for eight after `count`.
    #[inline(always)]
    unsafe fn keep(&self, first: usize, left_out: u32, pieces: &mut Pieces<'_>, count: &mut usize) {
        // SAFETY: by the function's terms, and the CPU has AVX2.
        unsafe {
            let spans = pieces.spans.as_mut_ptr().add(*count).cast();
            let last_rows = pieces.last_rows.as_mut_ptr().add(*count).cast();
            let order = packing(!left_out as u8, count);
            let cells = _mm256_loadu_si256(self.cells.add(first).cast());
            // Half a cell earlier, the low half is the end of the piece before.
            let starts = _mm256_loadu_si256(self.cells.add(first).byte_sub(2).cast());
            let both = _mm256_blend_epi16::<0b0101_0101>(cells, starts);
            _mm256_storeu_si256(spans, _mm256_permutevar8x32_epi32(both, order));
            let rows = _mm256_and_si256(cells, _mm256_set1_epi32(0xFFFF));
            let rows = _mm256_permutevar8x32_epi32(rows, order);
            let (low, high) = (
                _mm256_castsi256_si128(rows),
                _mm256_extracti128_si256::<1>(rows),
            );
            _mm_storeu_si128(last_rows, _mm_packus_epi32(low, high));
        }
    }

    /// Where a piece starts.
    ///
    /// # Safety
    ///
    /// The cell before its own has been written.
    #[inline(always)]
    unsafe fn start(&self, piece: usize) -> u16 {
        // SAFETY: by the function's terms.
        (unsafe { self.cells.add(piece).sub(1).read() } >> 16) as u16
    }
}

/// Lists every piece of a block, then copies those that are kept to `pieces`.
///
/// # Safety
///
/// The CPU has AVX2 and counts bits.
#[target_feature(enable = "avx2,popcnt")]
unsafe fn cut(tape: &Tape<'_>, mut start: u16, cuts: &Cuts, pieces: &mut Pieces<'_>) -> Cut {
    let (mut at, end) = (tape.range.start, tape.range.end);
    let room = pieces.spans.len().min(pieces.last_rows.len());
    if end + TAPE_SLACK >= tape.rows.len() || room < PIECES_SLACK {
        out_of_bounds()
    }
    let mut cells = MaybeUninit::<[u32; 1 + BLOCK + 8]>::uninit();
    let (rows, most, mut count) = (tape.rows.as_ptr(), room - PIECES_SLACK, 0);
    // SAFETY: reads of the tape end within its slack, and `pieces` is added to only with its slack
    // free; the check above covers both. A block has at most a piece for each row. The cell before
    // them and eight after are written too, and no others are read.
    unsafe {
        while at < end {
            let mut block = Block {
                cells: cells.as_mut_ptr().cast::<u32>().add(1),
                count: 0,
                one: untraceable(1) as usize,
                eight: _mm256_set1_epi32(untraceable(8 << 16) as i32),
            };
            let block_end = end.min(at + BLOCK);
            let ends = _mm256_add_epi32(
                _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7),
                _mm256_set1_epi32(at as i32),
            );
            let mut ends = _mm256_slli_epi32::<16>(ends);
            block.cells.sub(1).write(u32::from(start) << 16);
            while at + 32 < block_end {
                block.add(rows.add(at), &mut ends, cuts, 0);
                at += 32;
            }
            block.add(
                rows.add(at),
                &mut ends,
                cuts,
                (u64::MAX << (block_end - at)) as u32,
            );
            _mm256_storeu_si256(block.cells.add(block.count).cast(), ends);
            at = block_end;

            let mut read = 0;
            let surely_fit = block.count.min(most.saturating_sub(count)) / 8 * 8;
            while read < surely_fit {
                let (drops, 0) = block.sort(read, cuts) else {
                    break;
                };
                block.keep(read, drops, pieces, &mut count);
                read += 8;
            }
            while read < block.count {
                let (is_full, (drops, stops), mut taken) =
                    (count > most, block.sort(read, cuts), 0);
                if !is_full {
                    taken = ((stops | 0x100).trailing_zeros() as usize).min(block.count - read);
                    block.keep(read, drops | u32::MAX << taken, pieces, &mut count);
                }
                read += taken;
                if taken < 8 && read < block.count {
                    return Cut {
                        count,
                        start: block.start(read),
                        at: block.start(read + 1).into(),
                        stop: if is_full { Stop::Full } else { Stop::LowRow },
                    };
                }
            }
            start = block.start(block.count);
        }
    }
    Cut {
        count,
        start,
        at: end,
        stop: Stop::EndOfRange,
    }
}
