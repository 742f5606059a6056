//! Reads of the fused table that need no bounds check.

use core::sync::atomic::Ordering;

use super::{DAMAGED, Fused, row_info};

/// A fused table in which every cell names a row, and every row has [`Fused::REACH`] cells.
#[derive(Clone, Copy)]
pub(crate) struct Checked<'a> {
    cells: &'a [[u8; 2]],
    info: &'a [[u8; 2]],
}

impl Fused<'_> {
    /// Checks the table the first time, which takes a few microseconds.
    ///
    /// # Panics
    ///
    /// If a cell names a row outside the table.
    #[inline(always)]
    pub(crate) fn checked(&self) -> Checked<'_> {
        if !self.checked.load(Ordering::Relaxed) {
            self.check();
        }
        Checked {
            cells: self.cells,
            info: self.info,
        }
    }

    #[cold]
    fn check(&self) {
        let last = self
            .cells
            .iter()
            .fold(0, |top, &id| u16::from_le_bytes(id).max(top)) as usize;
        assert!(
            Self::CELLS_PER_ID * last + Self::REACH <= self.cells.len() && last < self.info.len(),
            "{DAMAGED}"
        );
        self.checked.store(true, Ordering::Relaxed);
    }
}

/// A row that a table has led to. It carries its table, so it cannot be used with another.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    table: Checked<'a>,
    id: usize,
}

impl<'a> Checked<'a> {
    /// The row with this id.
    ///
    /// # Panics
    ///
    /// If there is none.
    #[inline(always)]
    pub fn row(self, id: u16) -> Row<'a> {
        let id = id as usize;
        assert!(
            Fused::CELLS_PER_ID * id + Fused::REACH <= self.cells.len() && id < self.info.len()
        );
        Row { table: self, id }
    }
}

impl Row<'_> {
    #[inline(always)]
    pub fn id(self) -> usize {
        self.id
    }

    /// Where `column` leads.
    #[inline(always)]
    pub fn next(self, column: u8) -> Self {
        #[cfg(feature = "forbid_unsafe")]
        let cell = self.table.cells[Fused::CELLS_PER_ID * self.id + column as usize];
        // SAFETY: the id is one that `Checked::row` asserted or a cell's value, which `check` has
        // seen. Either way `REACH` cells lie at and after the row, and a column is less than that.
        #[cfg(not(feature = "forbid_unsafe"))]
        let cell = unsafe {
            *self
                .table
                .cells
                .as_ptr()
                .add(column as usize)
                .add(Fused::CELLS_PER_ID * self.id)
        };
        Self {
            table: self.table,
            id: u16::from_le_bytes(cell) as usize,
        }
    }

    /// The action of a token that ends in this row.
    #[inline(always)]
    pub fn action(self) -> u16 {
        const { assert!(row_info::ACTION == 0) };
        #[cfg(feature = "forbid_unsafe")]
        let cell = self.table.info[self.id];
        // SAFETY: as in `next`, the id has been found to lie within `info`.
        #[cfg(not(feature = "forbid_unsafe"))]
        let cell = unsafe { *self.table.info.as_ptr().add(self.id) };
        u16::from_le_bytes(cell)
    }
}
