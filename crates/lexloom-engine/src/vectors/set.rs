//! What each CPU's file provides.

use crate::cells::Cells;
use crate::slots::Slot;

/// How many numbers are compared at once.
pub(crate) const GROUP: usize = 32;

/// A number in the low half, and its place in the high half.
pub(crate) type Placed = u32;

/// Room for spans, and for a value of each.
pub(crate) struct Spans<'a> {
    pub spans: &'a mut [[Slot<u16>; 2]],
    pub values: &'a mut [Slot<u16>],
}

/// Which spans to keep, by the numbers at their ends.
pub(crate) struct Filter<'a> {
    /// The value of each number.
    pub values: Cells<'a>,
    /// A number below this has no value.
    pub least_number: u16,
    /// A span with a greater value is dropped.
    pub most_value: u16,
}

/// How many spans a filter has gone through, and how many of those it has written.
#[derive(Clone, Copy, Default)]
pub(crate) struct Progress {
    pub passed: usize,
    pub kept: usize,
}

/// A set of instructions. Where the CPU may lack one, its function falls back on the portable one.
///
/// Slots are read unchecked on the strength of the counts that these functions give.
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

    /// Writes each number that is followed by `least` or above to `room`, and gives how many those
    /// are. `numbers` are whole [groups](GROUP) and one more, and their places count from `first`.
    fn select(numbers: &[u16], first: u16, least: u16, room: &mut [Slot<Placed>]) -> usize;

    /// Goes through the spans from each of `bounds` to the next, up to an end without a value, and
    /// writes those that `rule` keeps. `room` must be large enough for all.
    fn filter(bounds: &[Placed], rule: &Filter<'_>, room: &mut Spans<'_>) -> Progress;

    /// A bit for each byte that is `\r` or below, or beyond ASCII.
    fn unusual_bytes(bytes: &[u8; 16]) -> u16;
}
