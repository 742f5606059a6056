//! From a mask to the places of its bits, without a loop.

/// For each byte, the places of its set bits, lowest first.
pub(super) static SET_BITS: [[u8; 8]; 256] = {
    let (mut places, mut bits) = ([[0; 8]; 256], 1_usize);
    while bits < 256 {
        let [a, b, c, d, e, f, g, _] = places[bits & (bits - 1)];
        places[bits] = [bits.trailing_zeros() as u8, a, b, c, d, e, f, g];
        bits += 1;
    }
    places
};

/// For each byte, how many bits it has set. Not every CPU can count them.
pub(super) static BIT_COUNTS: [u8; 256] = {
    let (mut counts, mut bits) = ([0; 256], 1_usize);
    while bits < 256 {
        counts[bits] = bits.count_ones() as u8;
        bits += 1;
    }
    counts
};
