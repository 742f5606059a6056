//! The rows of 64 bytes, and the boundaries that they mark.

use crate::part::Part;
use crate::tables::Fused;
use crate::vectors::{BLOCK, Marks};

/// Bit `n` of a mask stands for byte `n`, or for the boundary before it.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Rows {
    /// Where a lexeme ends.
    pub ends: u64,
    /// Where a lexeme that ends may be something other than a skip.
    pub reports: u64,
    /// The bytes that lead to a bail row.
    pub bails: u64,
    /// Whether all those ends are sure: there is no bail, and no bet is open after the last.
    pub are_sure: bool,
    /// Aligns the ids after the first, which are written in pairs and read as vectors.
    padding: [u8; 5],
    /// The row before each byte, and that after the last.
    pub ids: [u16; 1 + BLOCK],
}

impl Rows {
    pub const BLANK: Self = Self {
        ends: 0,
        reports: 0,
        bails: 0,
        are_sure: false,
        padding: [0; 5],
        ids: [0; 1 + BLOCK],
    };

    /// Copies field by field, because the whole struct would be copied with a call to `memcpy`.
    #[inline(always)]
    pub fn copy_from(&mut self, other: &Self) {
        let ([first, after @ ..], [other_first, other_after @ ..]) = (&mut self.ids, &other.ids);
        *after = *other_after;
        (self.ends, self.reports) = (other.ends, other.reports);
        (self.bails, self.are_sure, *first) = (other.bails, other.are_sure, *other_first);
    }

    /// Whether these rows are sure, and go on from the last of a full block.
    #[inline(always)]
    pub fn is_right_after(&self, earlier: &Self) -> bool {
        self.ids[0] == earlier.ids[BLOCK] && self.are_sure
    }

    /// Makes the masks from the ids after the first `count` steps.
    #[inline(always)]
    pub fn mark(
        &mut self,
        fused: &Fused<'_>,
        count: usize,
        marks: impl Fn(&[u16; BLOCK], u16) -> Marks,
    ) {
        let [first, after @ ..] = &self.ids;
        let marks = marks(after, fused.bails_end);
        self.reports = marks.reports << 1 | (*first & Fused::REPORTS != 0) as u64;
        self.ends = marks.after_ending & below(count);
        self.bails = marks.bails & below(count);
        let is_pending = fused.is_pending(*self.ids.part(count));
        self.are_sure = self.bails == 0 && !is_pending;
    }
}

/// The lowest `count` bits.
#[inline(always)]
pub(super) fn below(count: usize) -> u64 {
    if count < BLOCK {
        (1 << count) - 1
    } else {
        u64::MAX
    }
}
