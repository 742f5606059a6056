//! Walks the lanes, then mends the seams between them.

use super::window::{CAPACITY, LANES, Size};
use crate::tables::{Checked, Row};

/// Writes to the tape the row that each column leads to. The first lane starts in the row
/// `start`, and the others in `guess`.
pub(super) fn lanes(
    table: Checked<'_>,
    size: Size,
    [start, guess]: [u16; 2],
    columns: &[u8; CAPACITY],
    tape: &mut [u16; CAPACITY],
) {
    match size {
        Size::Small => side_by_side::<{ Size::Small as usize }>(table, start, guess, columns, tape),
        Size::Medium => {
            side_by_side::<{ Size::Medium as usize }>(table, start, guess, columns, tape)
        }
        Size::Large => side_by_side::<{ Size::Large as usize }>(table, start, guess, columns, tape),
    }
}

#[inline(never)]
fn side_by_side<const LENGTH: usize>(
    table: Checked<'_>,
    start: u16,
    guess: u16,
    columns: &[u8; CAPACITY],
    tape: &mut [u16; CAPACITY],
) {
    let mut rows = [table.row(guess); LANES];
    rows[0] = table.row(start);
    let mut at = 0;
    // Written out, so that the rows stay in registers. A lane takes two steps in a turn because
    // CPUs can commit two stores at once only if they are neighbours, to one cache line.
    macro_rules! steps {
        ($($lane:literal)*) => {$(
            let first = rows[$lane].next(columns[$lane * LENGTH + at]);
            rows[$lane] = first.next(columns[$lane * LENGTH + at + 1]);
            tape[$lane * LENGTH + at] = first.id() as u16;
            tape[$lane * LENGTH + at + 1] = rows[$lane].id() as u16;
        )*};
    }
    while at < LENGTH {
        steps!(0 1 2 3 4 5 6 7);
        at += 2;
    }
}

/// From each seam, walks on in the true row until the tape agrees. Gives the moves made.
///
/// The tape is then what one walk from the start would have written.
#[inline(never)]
pub(super) fn mend(table: Checked<'_>, size: Size, columns: &[u8], tape: &mut [u16]) -> usize {
    let tape = &mut tape[..columns.len()];
    let (mut at, mut steps) = (0, 0);
    for seam in (1..LANES).map(|lane| lane * size as usize) {
        // An earlier mend may have run over this seam.
        if at <= seam && seam < columns.len() {
            at = mend_from(seam, table.row(tape[seam - 1]), columns, tape);
            steps += at - seam;
        }
    }
    steps
}

#[inline(always)]
fn mend_from(mut at: usize, mut row: Row<'_>, columns: &[u8], tape: &mut [u16]) -> usize {
    const STRETCH: usize = 8;
    // Walking past the place where the tape agrees only writes the same rows again, so it is
    // enough to look once in a stretch.
    while let (Some(columns), Some(rows)) = (
        columns[at..].first_chunk::<STRETCH>(),
        tape[at..].first_chunk_mut::<STRETCH>(),
    ) {
        let guessed = rows[STRETCH - 1];
        if columns.iter().fold(0, |moved, &column| {
            moved | (row.next(column).id() ^ row.id())
        }) == 0
        {
            // A run within one row is checked without waiting for each load in turn.
            *rows = [row.id() as u16; STRETCH];
        } else {
            for (&column, cell) in columns.iter().zip(rows) {
                row = row.next(column);
                *cell = row.id() as u16;
            }
        }
        at += STRETCH;
        if row.id() == guessed as usize {
            return at;
        }
    }
    for (&column, cell) in columns[at..].iter().zip(&mut tape[at..]) {
        row = row.next(column);
        *cell = row.id() as u16;
    }
    columns.len()
}
