//! Classifies a block of rows, a bit for each, with what every CPU of the target has.

/// The rows in a block.
pub(crate) const BLOCK: usize = 64;

/// A bit for each row that is `first` or above. `first` is not 0.
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
#[inline(always)]
pub(crate) fn at_least(rows: &[u16; BLOCK], first: u16) -> u64 {
    use core::arch::x86_64::*;
    // SAFETY: this is compiled only where SSE2 is enabled, and any bits are a vector.
    unsafe {
        let vectors = core::mem::transmute::<[u16; BLOCK], [__m128i; 8]>(*rows);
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

/// Vector comparisons are signed, so both sides have their top bit flipped.
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
#[inline(always)]
pub(crate) fn flipped_below(first: u16) -> i16 {
    first.wrapping_sub(1) as i16 ^ i16::MIN
}

#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
)))]
pub(crate) use portable_at_least as at_least;

/// A bit for each row that is `first` or above, in plain Rust.
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
#[inline(always)]
pub(crate) fn portable_at_least(rows: &[u16; BLOCK], first: u16) -> u64 {
    let mut flags = [0; BLOCK];
    for (flag, &row) in flags.iter_mut().zip(rows) {
        *flag = u8::from(row >= first);
    }
    let mut bits = 0;
    for (index, &eight) in flags.as_chunks::<8>().0.iter().enumerate() {
        // The product gathers the low bit of each byte in the top byte.
        bits |= u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56 << (8 * index);
    }
    bits
}
