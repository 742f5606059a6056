//! Reads of the fused table that need no bounds check.

use core::sync::atomic::Ordering;

use super::format::damaged;
use super::fused::{Fused, row_info};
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

/// An id that has [`Fused::REACH`] cells and all of its [`row_info`].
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

    /// One of a row's [`row_info`] cells.
    #[inline(always)]
    pub fn info(self, row: Row, index: usize) -> u16 {
        // SAFETY: a row has that many.
        cell!(self.fused.info, index % row_info::CELLS, row.0)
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
