//! From bytes to rows.
//!
//! Each step waits for the load before it, so several *lanes* of the bytes are walked side by
//! side. All but the first start in a guess, and [`repair`] puts right what that got wrong.

use core::ops::Range;

use super::rows::Rows;
use crate::cells::cell;
use crate::hint::in_bounds;
use crate::input::Input;
use crate::part::{Part, out_of_bounds};
use crate::tables::{Checked, Fused};
use crate::vectors::BLOCK;

/// The steps that a lane takes in its turn: a CPU commits two stores at once only if they are to
/// one cache line.
pub(super) const PAIR: usize = 2;

/// From a row's id to its first cell, and from a block to its first byte. A product
/// would be checked for overflow in debug builds.
const ID_SHIFT: u32 = Fused::CELLS_PER_ID.ilog2();
const BLOCK_SHIFT: u32 = BLOCK.ilog2();

/// What the lanes are given each time.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub table: Checked<'a>,
    pub input: Input<'a>,
    /// The cursor's mode.
    pub mode: u8,
}

/// What lanes read.
#[derive(Clone, Copy)]
pub(super) struct Walker<'a> {
    pub table: Checked<'a>,
    /// One for each byte: the byte itself, or one that stands in for it.
    pub symbols: &'a [u8],
    /// The column of each symbol.
    pub columns: &'a [u8; 256],
}

/// Takes a lane from `$row` over the symbol at `$at` and the next, and writes the rows that they lead
/// to from `$ids[$after]` on. This calls nothing, as debug builds inline little and copy much.
macro_rules! step_twice {
    ($row:expr, ($cells:ident, $columns:ident, $symbols:ident), $at:ident, $ids:expr, $after:expr) => {{
        // SAFETY: each use says why the indices are in bounds. A row has been checked, or comes
        // from a cell.
        let first = $columns[in_bounds!($symbols, $at) as usize];
        let second = $columns[in_bounds!($symbols, $at + 1) as usize];
        let between = cell!($cells, first as usize, $row << ID_SHIFT) as usize;
        $row = cell!($cells, second as usize, between << ID_SHIFT) as usize;
        in_bounds!($ids, $after => between, $row);
    }};
}

impl<'a> Walker<'a> {
    #[inline(always)]
    pub fn new(table: Checked<'a>, bytes: &'a [u8]) -> Self {
        Self {
            table,
            symbols: bytes,
            columns: table.fused.byte_columns,
        }
    }

    /// Walks lanes of `BLOCKS` blocks each, from the rows `starts`, and gives the rows reached. They
    /// begin with the byte `skipped`, which must be even.
    #[inline(never)]
    pub fn walk_blocks<const LANES: usize, const BLOCKS: usize>(
        &self,
        blocks: &mut [Rows],
        starts: [u16; LANES],
        skipped: usize,
    ) -> [u16; LANES] {
        let (cells, columns) = (self.table.cells(), self.columns);
        if self.symbols.len() < LANES * BLOCKS * BLOCK || blocks.len() < LANES * BLOCKS {
            out_of_bounds()
        }
        let mut rows = starts.map(|id| self.table.row(id).index());
        let (mut block, mut step) = (skipped / BLOCK, skipped % BLOCK / PAIR * PAIR);
        while block < BLOCKS {
            let (symbols, blocks) = (self.symbols.part(block * BLOCK..), blocks.part_mut(block..));
            let mut lane = 0;
            while lane < LANES {
                blocks[lane * BLOCKS].ids[0] = rows[lane] as u16;
                lane += 1;
            }
            while step < BLOCK {
                let (mut lanes, mut first): (&mut [usize], usize) = (&mut rows, 0);
                let after = step + 1;
                while let [row, later @ ..] = lanes {
                    let (at, ids) = ((first << BLOCK_SHIFT) + step, &mut blocks[first].ids);
                    // SAFETY: the check above covers every lane, and the step is even.
                    step_twice!(*row, (cells, columns, symbols), at, ids, after);
                    lanes = later;
                    first += BLOCKS;
                }
                step += PAIR;
            }
            (block, step) = (block + 1, 0);
        }
        rows.map(|row| row as u16)
    }

    /// Lane `n` reads `length` symbols from the `n`th stride on, from the row that `ids` has there.
    /// Where lanes overlap, the earlier one writes last. An odd last step is not taken.
    #[inline(always)]
    pub fn walk_within<const LANES: usize>(&self, ids: &mut [u16], stride: usize, length: usize) {
        let (cells, symbols, columns) = (self.table.cells(), self.symbols, self.columns);
        let end = (LANES - 1) * stride + length;
        if end > symbols.len() || end >= ids.len() {
            out_of_bounds()
        }
        let (mut rows, mut lane) = ([0; LANES], 0);
        while lane < LANES {
            rows[lane] = self.table.row(*ids.part(lane * stride)).index();
            lane += 1;
        }
        let mut step = 0;
        while step + PAIR <= length {
            let (mut lanes, mut at): (&mut [usize], usize) = (&mut rows, step);
            while let [row, later @ ..] = lanes {
                // SAFETY: the check above covers each index below `end`, and the id after it.
                step_twice!(*row, (cells, columns, symbols), at, ids, at + 1);
                (lanes, at) = (later, at + stride);
            }
            step += PAIR;
        }
    }
}

/// Walks one lane from `rows[from]` until it meets the row that is there already, or the end of
/// `rows`. Unlike the others, this lane looks up characters. Returns the number of steps.
#[inline(never)]
pub(super) fn repair(table: Checked<'_>, bytes: &[u8], rows: &mut [u16], from: usize) -> usize {
    let (mut at, end) = (from, rows.len() - 1);
    let mut row = table.row(*rows.part(from));
    while at < end {
        row = table.next(row, table.fused.column(bytes, at));
        at += 1;
        if rows[at] == row.id() {
            break;
        }
        rows[at] = row.id();
    }
    at - from
}

/// Where the last lexeme starts that a lane would find in a `stretch` of the input, if it started in the
/// main mode's guess. Without one, that is the start of the stretch.
pub(crate) fn guess_boundary(fused: &Fused<'_>, bytes: &[u8], stretch: Range<usize>) -> usize {
    if !fused.has_rows() {
        return stretch.start;
    }
    let columns = fused.guess_columns.unwrap_or(fused.byte_columns);
    let (mut row, mut boundary) = (fused.guess(0), stretch.start);
    for (&byte, at) in bytes[stretch.start..].iter().zip(stretch) {
        row = fused.next(row, columns[byte as usize].into());
        if row & Fused::AFTER_ENDING != 0 {
            boundary = at;
        }
    }
    boundary
}
