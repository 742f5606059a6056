//! Reads of the fused table that need no bounds check.

use core::sync::atomic::Ordering;

use super::format::damaged;
use super::fused::Fused;
use crate::cells::{Cells, cell};
use crate::hint::in_bounds;

/// A fused table whose cells all name rows.
///
/// A [`Row`] is for the table that gave it, and is never kept beyond one call of the lanes. What
/// is kept is a plain number, which [`Self::row`] checks again.
#[derive(Clone, Copy)]
pub(crate) struct Checked<'a> {
    pub fused: &'a Fused<'a>,
}

/// An id that has [`Fused::REACH`] cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Row(usize);

impl Row {
    #[inline(always)]
    pub fn id(self) -> u16 {
        self.0 as u16
    }

    /// The id, as wide as a register.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0
    }
}

impl<'a> Checked<'a> {
    /// Checks the table the first time, which takes some microseconds.
    #[inline(always)]
    pub fn new(fused: &'a Fused<'a>) -> Self {
        if !fused.is_checked.load(Ordering::Relaxed) {
            check(fused);
        }
        Self { fused }
    }

    #[inline(always)]
    pub fn row(self, id: u16) -> Row {
        if id as usize >= self.fused.id_limit {
            damaged()
        }
        Row(id as usize)
    }

    /// The cells, for a loop that cannot afford even an inlined [`Self::next`].
    #[inline(always)]
    pub fn cells(self) -> Cells<'a> {
        self.fused.cells
    }

    /// Where `column` leads from `row`.
    #[inline(always)]
    pub fn next(self, row: Row, column: u8) -> Row {
        let (row, column) = (Fused::CELLS_PER_ID * row.0, column as usize);
        // SAFETY: a row has `REACH` cells, and `check` has found a row in every cell.
        Row(cell!(self.fused.cells, column, row) as usize)
    }

    /// Where a byte leads from the row with this id, without looking up a character.
    #[inline(always)]
    pub fn step(self, id: u16, byte: u8) -> u16 {
        let column = self.fused.byte_columns[byte as usize];
        self.next(self.row(id), column).id()
    }

    /// Where the end of input leads from the row with this id.
    #[inline(always)]
    pub fn at_end(self, id: u16) -> u16 {
        self.fused.next(id, self.fused.end_column)
    }
}

#[cold]
fn check(fused: &Fused<'_>) {
    let (cells, mut index) = (fused.cells, 0);
    while index < cells.count {
        // SAFETY: the index is below the count.
        if cell!(cells, 0, index) as usize >= fused.id_limit {
            damaged()
        }
        index += 1;
    }
    fused.is_checked.store(true, Ordering::Relaxed);
}
