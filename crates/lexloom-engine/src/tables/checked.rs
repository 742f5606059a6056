//! Reads of the fused table that need no bounds check.

use core::sync::atomic::Ordering;

use super::format::damaged;
use super::fused::{Fused, row_info};
use crate::hint::in_bounds;

/// Numbers of 16 bits.
#[derive(Clone, Copy)]
pub(crate) struct Cells<'a> {
    pub bytes: &'a [u8],
    pub count: usize,
}

impl<'a> Cells<'a> {
    #[inline(always)]
    fn new(bytes: &'a [u8]) -> Self {
        let count = bytes.len() / 2;
        Self { bytes, count }
    }
}

/// The one of some [`Cells`] at the sum of two indices, which has been shown to be in bounds.
///
/// This is the innermost step of the lanes, so each kind of build has its quickest form.
#[cfg(debug_assertions)]
macro_rules! cell {
    ($cells:expr, $early:expr, $late:expr) => {{
        let at = ($early + $late) << 1;
        (in_bounds!($cells.bytes, at | 1) as u16) << 8 | in_bounds!($cells.bytes, at) as u16
    }};
}

#[cfg(not(debug_assertions))]
macro_rules! cell {
    ($cells:expr, $early:expr, $late:expr) => {{
        // The optimizer sees from this that one comparison is enough.
        #[cfg(feature = "forbid_unsafe")]
        let (bytes, at) = match ($late + $early, $cells.count as u32 as usize) {
            (index, count) if index < count => (&$cells.bytes[..2 * count], 2 * index),
            _ => $crate::tables::damaged(),
        };
        // This address is worked out first, as it does not wait for the step before.
        #[cfg(not(feature = "forbid_unsafe"))]
        let (bytes, at) = (in_bounds!(&$cells.bytes, 2 * $early..), 2 * $late);
        (in_bounds!(bytes, at + 1) as u16) << 8 | in_bounds!(bytes, at) as u16
    }};
}

pub(crate) use cell;

/// A fused table whose cells all name rows.
///
/// A [`Row`] is for the table that gave it, and is never kept beyond one call of the lanes. What
/// is kept is a plain number, which [`Self::row`] checks again.
#[derive(Clone, Copy)]
pub(crate) struct Checked<'a> {
    pub fused: &'a Fused<'a>,
    cells: Cells<'a>,
    info: Cells<'a>,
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
        Self {
            fused,
            cells: Cells::new(fused.cells),
            info: Cells::new(fused.info),
        }
    }

    #[inline(always)]
    pub fn row(&self, id: u16) -> Row {
        if id as usize >= self.fused.id_limit {
            damaged()
        }
        Row(id as usize)
    }

    /// The cells, for a loop that cannot afford even an inlined [`Self::next`].
    #[inline(always)]
    pub fn cells(&self) -> Cells<'a> {
        self.cells
    }

    /// Where `column` leads from `row`.
    #[inline(always)]
    pub fn next(&self, row: Row, column: u8) -> Row {
        let (row, column) = (Fused::CELLS_PER_ID * row.0, column as usize);
        // SAFETY: a row has `REACH` cells, and `check` has found a row in every cell.
        Row(cell!(self.cells, column, row) as usize)
    }

    /// One of a row's [`row_info`] cells.
    #[inline(always)]
    pub fn info(&self, row: Row, index: usize) -> u16 {
        // SAFETY: a row has that many.
        cell!(self.info, index % row_info::CELLS, row.0)
    }

    /// Replaces the first `count` rows with their actions, and spoils up to eight more.
    #[inline(always)]
    pub fn look_up_actions(self, rows: &mut [u16], count: usize) {
        // Groups of eight need no loop for a remainder.
        rows[count..][..8].fill(0);
        let id_limit = self.fused.id_limit;
        for eight in rows[..count + 7].chunks_exact_mut(8) {
            for row in eight {
                if *row as usize >= id_limit {
                    damaged()
                }
                *row = self.info(Row(*row as usize), row_info::ACTION);
            }
        }
    }
}

#[cold]
fn check(fused: &Fused<'_>) {
    let (cells, mut index) = (Cells::new(fused.cells), 0);
    while index < cells.count {
        // SAFETY: the index is below the count.
        if cell!(cells, 0, index) as usize >= fused.id_limit {
            damaged()
        }
        index += 1;
    }
    fused.is_checked.store(true, Ordering::Relaxed);
}
