//! What the vector code is asked for, and what it gives.

use core::ops::Range;

use crate::slots::Slot;

/// Vectors are read and written whole, so a tape and its pieces have this much room to spare.
pub(crate) const TAPE_SLACK: usize = 64;
pub(crate) const PIECES_SLACK: usize = 16;

/// A set of instructions. Where the CPU may lack it, each function falls back on the portable one.
pub(crate) trait Vectors {
    /// Whether [`Self::translate`] is much quicker than a load for each byte.
    const TRANSLATES_QUICKLY: bool;

    /// Looks up each byte, and says whether all are ASCII. In `map`, the top two bits of any other
    /// byte must settle its value, except for [`Portable`](super::Portable).
    fn translate<'v>(
        map: &[u8; 256],
        bytes: &[u8],
        values: &'v mut [Slot<u8>],
    ) -> (&'v mut [u8], bool);

    /// Cuts a tape into pieces, the first of which begins at `start`.
    fn cut(tape: &Tape<'_>, start: u16, cuts: &Cuts, pieces: &mut Pieces<'_>) -> Cut;

    /// A bit for each byte that is `\r` or below, or beyond ASCII.
    fn unusual_bytes(bytes: &[u8; 16]) -> u16;
}

/// Rows, to be cut after any index in `range`.
pub(crate) struct Tape<'a> {
    pub rows: &'a mut [u16],
    pub range: Range<usize>,
}

/// Where a tape is cut, and what becomes of a piece by its last row.
pub(crate) struct Cuts {
    /// A cut comes before each row from this on.
    pub before: u16,
    /// Pieces that end in these are dropped.
    pub dropped: Range<u16>,
    /// Cutting stops at a piece that ends in a row below this.
    pub stop_below: u16,
}

/// Two lists of one length.
pub(crate) struct Pieces<'a> {
    /// A piece has the rows after the first of these indices, up to that at the second.
    pub spans: &'a mut [[u16; 2]],
    pub last_rows: &'a mut [u16],
}

/// How far cutting got.
pub(crate) struct Cut {
    pub count: usize,
    /// The start of the first piece that is neither kept nor dropped.
    pub start: u16,
    /// The index of its last row so far.
    pub at: usize,
    pub stop: Stop,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stop {
    EndOfRange,
    /// There may be no room for more pieces. Half the slack is still free.
    Full,
    /// See [`Cuts::stop_below`].
    LowRow,
}
