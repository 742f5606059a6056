//! Walks the lanes, then mends the seams between them.

use super::window::{CAPACITY, LANES, Size};
use crate::tables::Fused;

/// Writes to the tape the row that each column leads to. The first lane starts in the row
/// `start`, and the others in the mode's guess.
pub(super) fn lanes(
    fused: &Fused<'_>,
    size: Size,
    start: u16,
    mode: u8,
    columns: &[u8; CAPACITY],
    tape: &mut [u16; CAPACITY],
) {
    fused.check();
    let mut rows = [usize::from(fused.guess(mode)); LANES];
    rows[0] = usize::from(start);
    assert!(
        rows.iter()
            .all(|&row| Fused::CELLS_PER_ID * row + Fused::REACH <= fused.cells.len())
    );
    match size {
        Size::Small => side_by_side::<{ Size::Small as usize }>(fused.cells, rows, columns, tape),
        Size::Medium => side_by_side::<{ Size::Medium as usize }>(fused.cells, rows, columns, tape),
        Size::Large => side_by_side::<{ Size::Large as usize }>(fused.cells, rows, columns, tape),
    }
}

/// `cells` have passed [`Fused::check`], and `rows` lie within them.
#[inline(never)]
fn side_by_side<const LENGTH: usize>(
    cells: &[[u8; 2]],
    mut rows: [usize; LANES],
    columns: &[u8; CAPACITY],
    tape: &mut [u16; CAPACITY],
) {
    let mut at = 0;
    // Written out, so that the rows stay in registers and a debug build has no inner loop.
    macro_rules! step {
        ($($lane:literal)*) => {$(
            let column = columns[$lane * LENGTH + at] as usize;
            #[cfg(feature = "forbid_unsafe")]
            let row = u16::from_le_bytes(cells[Fused::CELLS_PER_ID * rows[$lane] + column]);
            // SAFETY: each row is one that `lanes` asserted or a cell's value, which `check` has
            // seen. Either way `REACH` cells lie at and after it, and a column is less than that.
            #[cfg(not(feature = "forbid_unsafe"))]
            let row = u16::from_le_bytes(unsafe {
                *cells.as_ptr().add(column).add(Fused::CELLS_PER_ID * rows[$lane])
            });
            tape[$lane * LENGTH + at] = row;
            rows[$lane] = row as usize;
        )*};
    }
    while at < LENGTH {
        step!(0 1 2 3 4 5 6 7);
        at += 1;
    }
}

/// From each seam, walks on in the true row until the tape agrees. Gives the moves made.
///
/// The tape is then what one walk from the start would have written.
pub(super) fn mend(fused: &Fused<'_>, size: Size, columns: &[u8], tape: &mut [u16]) -> usize {
    let length = tape.len().min(columns.len());
    let (mut at, mut steps) = (0, 0);
    for seam in (1..LANES)
        .map(|lane| lane * size as usize)
        .take_while(|&seam| seam < length)
    {
        // An earlier mend may have run over this seam.
        if at >= seam {
            continue;
        }
        at = seam;
        let mut row = tape[at - 1];
        let mut standing = 0;
        while at < length {
            let next = fused.next(row, columns[at]);
            if next == tape[at] {
                break;
            }
            tape[at] = next;
            at += 1;
            standing = if next == row { standing + 1 } else { 0 };
            row = next;
            if standing == LONG_RUN {
                while at < length && fused.next(row, columns[at]) == row && tape[at] != row {
                    tape[at] = row;
                    at += 1;
                }
            }
        }
        steps += at - seam;
    }
    steps
}

/// After this many bytes in one row, the rest of the run is taken without waiting on each load.
const LONG_RUN: usize = 8;
