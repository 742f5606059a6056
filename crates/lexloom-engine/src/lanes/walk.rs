//! From bytes to a tape of rows.
//!
//! `tape[0]` is the row before the first byte, and `tape[n + 1]` the row that byte `n` leads to.
//! Each step waits for the load before it, so several *lanes* of the bytes are walked side by
//! side. All but the first start in a guess. Each lane runs a little way into the next, by when
//! that one has mostly fallen into step, and [`Walker::mend`] puts the other seams right.

use core::ops::Range;

use crate::cells::cell;
use crate::hint::in_bounds;
use crate::part::{Part, out_of_bounds};
use crate::slots::empty;
use crate::tables::{Checked, Fused, Row};
use crate::vectors::Vectors;

/// The least bytes for two lanes, and for four. Fewer would not pay for their seams.
pub(super) const TWO_LANES: usize = 20;
pub(super) const FOUR_LANES: usize = 192;

/// Eight lanes fit the registers only if their length is a constant. None is near a power of two,
/// where lanes would share cache sets.
const SHORT_LANE: usize = 136;
const LONG_LANE: usize = 1000;
pub(super) const EIGHT_SHORT_LANES: usize = 8 * SHORT_LANE;
pub(super) const EIGHT_LONG_LANES: usize = 8 * LONG_LANE;

/// How far each of two or four lanes runs into the next, at least.
const OVERLAP: usize = 4;

/// The most bytes before a lane that are read to improve its guess.
const RUN_UP: usize = 32;

/// The steps that a lane takes in its turn: a CPU commits two stores at once only if they are to
/// one cache line.
const PAIR: usize = 2;

/// From a row's id to its first cell. A product would be checked for overflow in debug builds.
const ID_SHIFT: u32 = Fused::CELLS_PER_ID.ilog2();

/// How often a mend looks whether it is done.
const STRETCH: usize = 8;

/// Without an allocator, short cuts are left out for the sake of the binary's size.
const IS_SMALL: bool = !cfg!(feature = "alloc");

/// WebAssembly's engines keep registers for themselves, and four lanes measure quicker there.
const TAKES_EIGHT_LANES: bool = !IS_SMALL && !cfg!(target_family = "wasm");

/// The column of a symbol that is a column already.
const SAME: &[u8; 256] = &{
    let (mut columns, mut column) = ([0; 256], 0);
    while column < 256 {
        columns[column] = column as u8;
        column += 1;
    }
    columns
};

#[derive(Clone, Copy)]
pub(super) struct Walker<'a> {
    table: Checked<'a>,
    /// The input from the tape's first byte on.
    bytes: &'a [u8],
    /// What is read for each of those: the byte itself, or its column.
    symbols: &'a [u8],
    /// The column of each symbol.
    columns: &'a [u8; 256],
}

impl<'a> Walker<'a> {
    #[inline(always)]
    pub fn new(table: Checked<'a>, bytes: &'a [u8]) -> Self {
        Self {
            table,
            bytes,
            symbols: bytes,
            columns: table.fused.byte_columns,
        }
    }

    /// For bytes whose columns have been looked up.
    #[inline(always)]
    pub fn knowing(table: Checked<'a>, bytes: &'a [u8], columns: &'a [u8]) -> Self {
        Self {
            table,
            bytes,
            symbols: columns,
            columns: SAME,
        }
    }

    /// Fills the tape after its first row, in as many lanes as fit. Gives the moves made.
    #[inline(always)]
    pub fn fill<V: Vectors>(&self, tape: &mut [u16], mode: u8) -> usize {
        let mut at = 0;
        let mut steps = 0;
        if TAKES_EIGHT_LANES && tape.len() > EIGHT_SHORT_LANES {
            (at, steps) = self.in_eights::<V>(tape, mode);
        }
        let (rest, tape) = (self.after(at), tape.part_mut(at..));
        // A guess that needs a run-up takes as long as a second lane saves.
        let two_pay = !IS_SMALL && self.table.fused.guess_columns.is_none();
        match tape.len() - 1 {
            FOUR_LANES.. => steps + rest.in_lanes::<4>(tape, mode),
            TWO_LANES.. if two_pay => steps + rest.in_lanes::<2>(tape, mode),
            bytes => {
                rest.in_one_lane(tape, 0);
                steps + bytes
            }
        }
    }

    /// Walks on from `tape[at]` until the rows agree with those on the tape, and gives that
    /// index; or `None` if they still differ at the tape's end.
    #[inline(never)]
    pub fn mend(&self, tape: &mut [u16], mut at: usize) -> Option<usize> {
        // Walking past the place where the tape agrees only writes the same rows again.
        while at + STRETCH < tape.len() {
            let guessed = *tape.part(at + STRETCH);
            self.in_one_lane(tape.part_mut(..at + STRETCH + 1), at);
            at += STRETCH;
            let row = self.table.row(*tape.part(at));
            if row.id() == guessed {
                return Some(at);
            }
            // Within a string or a comment the row stays, and no step need wait for another.
            while let Some(stretch) = tape.get_mut(at + 1..at + 1 + STRETCH) {
                if IS_SMALL || stretch[STRETCH - 1] == row.id() || !self.stays(row, at) {
                    break;
                }
                stretch.fill(row.id());
                at += STRETCH;
            }
        }
        self.in_one_lane(tape, at);
        None
    }

    /// Fills as much as it can in eight lanes. Gives how many bytes that was, and the moves made.
    #[inline(never)]
    fn in_eights<V: Vectors>(&self, tape: &mut [u16], mode: u8) -> (usize, usize) {
        let (mut at, mut mended) = (0, 0);
        loop {
            let stride = match tape.len() - at - 1 {
                EIGHT_LONG_LANES.. => LONG_LANE,
                EIGHT_SHORT_LANES.. => SHORT_LANE,
                _ => return (at, at + mended),
            };
            let (rest, tape) = (self.after(at), tape.part_mut(at..at + 8 * stride + 1));
            rest.guess::<8>(tape, stride, mode);
            match V::TRANSLATES_QUICKLY {
                true => rest.in_eight_lanes_by_column::<V>(tape),
                false => rest.in_eight_lanes::<false>(tape),
            }
            mended += rest.mend_seams(tape, stride, stride);
            at += 8 * stride;
        }
    }

    /// Fills the whole tape in lanes that overlap, and gives the moves made.
    #[inline(never)]
    fn in_lanes<const LANES: usize>(&self, tape: &mut [u16], mode: u8) -> usize {
        let last = tape.len() - 2;
        let paired = (last + 1) / PAIR * PAIR;
        let stride = (paired - OVERLAP) / (LANES * PAIR) * PAIR;
        let length = paired - (LANES - 1) * stride;
        self.guess::<LANES>(tape, stride, mode);
        self.side_by_side::<LANES>(tape, stride, 0..length);
        // There may be an odd step. Taking it in any case saves a branch.
        self.step(tape, last);
        LANES * length + 1 + self.mend_seams(tape, stride, length)
    }

    /// The same walker for the bytes from `at` on.
    #[inline(always)]
    fn after(&self, at: usize) -> Self {
        Self {
            table: self.table,
            bytes: self.bytes.part(at..),
            symbols: self.symbols.part(at..),
            columns: self.columns,
        }
    }

    /// Writes a likely row at the start of each lane but the first. If the table has columns for
    /// guessing, that comes from walking the bytes before.
    #[inline(always)]
    fn guess<const LANES: usize>(&self, tape: &mut [u16], stride: usize, mode: u8) {
        let fused = self.table.fused;
        let guess = fused.guess(mode);
        match fused.guess_columns {
            Some(columns) if LANES >= 4 => {
                let guesser = Self {
                    symbols: self.bytes,
                    columns,
                    ..*self
                };
                for first in (0..LANES / 4).map(|four| 4 * four * stride) {
                    guesser
                        .after(first)
                        .run_up(tape.part_mut(first..), stride, guess);
                }
            }
            _ => (1..LANES).for_each(|lane| *tape.part_mut(lane * stride) = guess),
        }
    }

    /// Walks the last bytes of four strides, each from the row `guess`.
    #[inline(never)]
    fn run_up(&self, tape: &mut [u16], stride: usize, guess: u16) {
        let first = stride - RUN_UP.min(stride / (4 * PAIR) * PAIR);
        (0..4).for_each(|lane| *tape.part_mut(lane * stride + first) = guess);
        self.side_by_side::<4>(tape, stride, first..stride);
    }

    #[inline(never)]
    fn side_by_side<const LANES: usize>(
        &self,
        tape: &mut [u16],
        stride: usize,
        steps: Range<usize>,
    ) {
        self.walk::<LANES, false>(tape, stride, steps);
    }

    #[inline(never)]
    fn in_one_lane(&self, tape: &mut [u16], at: usize) {
        let end = tape.len() - 1;
        if at < end {
            // An odd step comes first. Taking it in any case saves a branch.
            self.step(tape, at);
            self.walk::<1, false>(tape, 0, at + (end - at) % PAIR..end);
        }
    }

    #[inline(never)]
    fn in_eight_lanes<const KNOWN: bool>(&self, tape: &mut [u16]) {
        match (tape.len() - 1) / 8 {
            LONG_LANE => self.walk::<8, KNOWN>(tape, LONG_LANE, 0..LONG_LANE),
            _ => self.walk::<8, KNOWN>(tape, SHORT_LANE, 0..SHORT_LANE),
        }
    }

    /// Eight lanes are held back by their loads, so it pays to spare them that of the column.
    fn in_eight_lanes_by_column<V: Vectors>(&self, tape: &mut [u16]) {
        let mut slots = empty![0; EIGHT_LONG_LANES];
        let (fused, mut known) = (self.table.fused, *self);
        // Else the symbols are columns already.
        if core::ptr::eq(self.columns, fused.byte_columns) {
            let bytes = self.bytes.part(..tape.len() - 1);
            known.symbols = fused.columns_of::<V>(bytes, &mut slots).0;
        }
        known.in_eight_lanes::<true>(tape);
    }

    /// Mends from the end of each lane but the last, and gives the moves made.
    #[inline(never)]
    fn mend_seams(&self, tape: &mut [u16], stride: usize, mut seam: usize) -> usize {
        let (mut reached, mut steps) = (0, 0);
        while let Some(&[row, guessed]) = tape.get(seam..seam + 2) {
            // A mend that stops within a lane has found the rest of that lane right.
            if seam >= reached && self.next(self.table.row(row), seam).id() != guessed {
                reached = self.mend(tape, seam).unwrap_or(tape.len());
                steps += reached - seam;
            }
            seam += stride;
        }
        steps
    }

    /// Lane `n` reads the bytes at `steps`, `n` strides further on, from the row that the tape has
    /// there. Where lanes overlap, the earlier one writes last.
    ///
    /// `KNOWN` says that the symbols are columns. This calls nothing, as debug builds inline little
    /// and copy much.
    #[inline(always)]
    fn walk<const LANES: usize, const KNOWN: bool>(
        &self,
        tape: &mut [u16],
        stride: usize,
        steps: Range<usize>,
    ) {
        let (cells, symbols, columns) = (self.table.cells(), self.symbols, self.columns);
        let end = (LANES - 1) * stride + steps.end;
        if end > symbols.len() || end >= tape.len() {
            out_of_bounds()
        }
        let (mut rows, mut lane) = ([0; LANES], 0);
        while lane < LANES {
            let first = *tape.part(lane * stride + steps.start);
            rows[lane] = self.table.row(first).index();
            lane += 1;
        }
        // SAFETY: the check above covers each index below `end`, and the one after it in the tape.
        // A row has been checked, or comes from a cell.
        macro_rules! next {
            ($row:expr, $at:expr) => {{
                let column = match KNOWN {
                    true => in_bounds!(symbols, $at),
                    false => columns[in_bounds!(symbols, $at) as usize],
                };
                cell!(cells, column as usize, $row << ID_SHIFT) as usize
            }};
        }
        let (mut step, after) = (steps.start, tape.part_mut(1..));
        while step + PAIR <= steps.end {
            let (mut lanes, mut at): (&mut [usize], usize) = (&mut rows, step);
            while let [row, later @ ..] = lanes {
                let second = at + 1;
                let between = next!(*row, at);
                *row = next!(between, second);
                in_bounds!(after, at => between as u16);
                in_bounds!(after, second => *row as u16);
                lanes = later;
                at += stride;
            }
            step += PAIR;
        }
    }

    /// Writes the row that follows `tape[at]`.
    #[inline(always)]
    fn step(&self, tape: &mut [u16], at: usize) {
        *tape.part_mut(at + 1) = self.next(self.table.row(*tape.part(at)), at).id();
    }

    /// Where the byte at `at` leads from `row`.
    #[inline(always)]
    fn next(&self, row: Row, at: usize) -> Row {
        self.table
            .next(row, self.columns[*self.symbols.part(at) as usize])
    }

    /// Whether the stretch at `at` leads from `row` only to itself.
    #[inline(always)]
    fn stays(&self, row: Row, at: usize) -> bool {
        let stretch = self.symbols.part(at..at + STRETCH);
        let (mut moved, mut index) = (0, 0);
        while index < STRETCH {
            let column = self.columns[stretch[index] as usize];
            // A sum, as an `|` would be compiled to a branch for each byte.
            moved += self.table.next(row, column).index() ^ row.index();
            index += 1;
        }
        moved == 0
    }
}
