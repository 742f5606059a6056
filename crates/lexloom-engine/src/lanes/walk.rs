//! From bytes to a tape of rows.
//!
//! `tape[0]` is the row before the first byte, and `tape[n + 1]` the row that byte `n` leads to.
//! Each step waits for the load before it, so several *lanes* of the bytes are walked side by
//! side. All but the first start in a guess, and [`Walker::mend`] then puts each seam right.

use core::ops::Range;

use crate::hint::in_bounds;
use crate::part::{Part, out_of_bounds};
use crate::slots::empty;
use crate::tables::{Checked, Row};
use crate::vectors::Vectors;

/// The least bytes for four lanes. Fewer would not pay for their seams.
pub(super) const FOUR_LANES: usize = 64;

/// Eight lanes fit the registers only if their length is a constant. None is near a power of two,
/// where lanes would share cache sets.
const SHORT_LANE: usize = 136;
const LONG_LANE: usize = 1000;
pub(super) const EIGHT_SHORT_LANES: usize = 8 * SHORT_LANE;
pub(super) const EIGHT_LONG_LANES: usize = 8 * LONG_LANE;

/// The most bytes before a seam that are read to improve its guess.
const RUN_UP: usize = 32;

/// The steps that a lane takes in its turn: a CPU commits two stores at once only if they are to
/// one cache line.
const PAIR: usize = 2;

/// How often a mend looks whether it is done.
const STRETCH: usize = 8;

/// `KNOWN` is for bytes whose columns have been looked up already.
#[derive(Clone, Copy)]
pub(super) struct Walker<'a, const KNOWN: bool> {
    table: Checked<'a>,
    /// The input from the tape's first byte on.
    bytes: &'a [u8],
    /// The column of each of those if `KNOWN`, and else that of each value of a byte.
    columns: &'a [u8],
}

impl<'a> Walker<'a, false> {
    #[inline(always)]
    pub fn new(table: Checked<'a>, bytes: &'a [u8]) -> Self {
        Self {
            table,
            bytes,
            columns: table.fused.byte_columns,
        }
    }
}

impl<'a> Walker<'a, true> {
    #[inline(always)]
    pub fn knowing(table: Checked<'a>, bytes: &'a [u8], columns: &'a [u8]) -> Self {
        Self {
            table,
            bytes,
            columns,
        }
    }
}

impl<const KNOWN: bool> Walker<'_, KNOWN> {
    /// Fills the tape after its first row, in as many lanes as fit. Gives the moves made.
    #[inline(never)]
    pub fn fill<V: Vectors>(&self, tape: &mut [u16], mode: u8) -> usize {
        let (mut at, mut steps) = (0, 0);
        while tape.len() - at > FOUR_LANES {
            let (lanes, stride) = match tape.len() - at - 1 {
                EIGHT_LONG_LANES.. => (8, LONG_LANE),
                EIGHT_SHORT_LANES.. => (8, SHORT_LANE),
                length => (4, length / (4 * PAIR) * PAIR),
            };
            let (rest, tape) = (self.after(at), tape.part_mut(at..at + lanes * stride + 1));
            rest.guess_seams(tape, stride, mode);
            if lanes == 4 {
                rest.in_four_lanes(tape, stride, 0);
            } else if V::TRANSLATES_QUICKLY && !KNOWN {
                rest.in_eight_lanes_by_column::<V>(tape);
            } else {
                rest.in_eight_lanes(tape);
            }
            steps += rest.mend_seams(tape, stride);
            at += lanes * stride;
        }
        self.in_one_lane(tape, at);
        tape.len() - 1 + steps
    }

    /// Walks on from `tape[at]` until the rows agree with those on the tape, and gives that
    /// index; or `None` if they still differ at the tape's end.
    #[inline(never)]
    pub fn mend(&self, tape: &mut [u16], mut at: usize) -> Option<usize> {
        let mut row = self.table.row(*tape.part(at));
        // Walking past the place where the tape agrees only writes the same rows again.
        while at + STRETCH < tape.len() {
            let guessed = tape[at + STRETCH];
            [row] = self.walk::<1, PAIR>([row], 0, at..at + STRETCH, tape);
            at += STRETCH;
            if row.id() == guessed {
                return Some(at);
            }
            // Within a string or a comment the row stays, and no step need wait for another.
            while at + STRETCH < tape.len() && tape[at + STRETCH] != row.id() && self.stays(row, at)
            {
                tape[at + 1..][..STRETCH].fill(row.id());
                at += STRETCH;
            }
        }
        self.in_one_lane(tape, at);
        None
    }

    /// The same walker for the bytes from `at` on.
    #[inline(always)]
    fn after(&self, at: usize) -> Self {
        Self {
            table: self.table,
            bytes: self.bytes.part(at..),
            columns: self.columns.part(if KNOWN { at } else { 0 }..),
        }
    }

    /// Writes a likely row at the end of each lane. If the table has columns for guessing, that
    /// comes from walking the lane's last bytes.
    #[inline(always)]
    fn guess_seams(&self, tape: &mut [u16], stride: usize, mode: u8) {
        let fused = self.table.fused;
        let run_up = fused
            .guess_columns
            .map_or(0, |_| RUN_UP.min(stride / (4 * PAIR) * PAIR));
        let (guess, mut at) = (fused.guess(mode), stride - run_up);
        while at < tape.len() {
            tape[at] = guess;
            at += stride;
        }
        let Some(columns) = fused.guess_columns else {
            return;
        };
        let mut first = 0;
        while first + 1 < tape.len() {
            let guesser = Walker::<false> {
                table: self.table,
                bytes: self.bytes.part(first..),
                columns,
            };
            guesser.in_four_lanes(tape.part_mut(first..), stride, stride - run_up);
            first += 4 * stride;
        }
    }

    #[inline(never)]
    fn in_one_lane(&self, tape: &mut [u16], first_step: usize) {
        let rows = self.first_rows(tape, 0, first_step);
        self.walk::<1, 1>(rows, 0, first_step..tape.len() - 1, tape);
    }

    #[inline(never)]
    fn in_four_lanes(&self, tape: &mut [u16], stride: usize, first_step: usize) {
        let rows = self.first_rows(tape, stride, first_step);
        self.walk::<4, PAIR>(rows, stride, first_step..stride, tape);
    }

    #[inline(never)]
    fn in_eight_lanes(&self, tape: &mut [u16]) {
        let stride = (tape.len() - 1) / 8;
        let rows = self.first_rows(tape, stride, 0);
        match stride {
            LONG_LANE => self.walk::<8, PAIR>(rows, LONG_LANE, 0..LONG_LANE, tape),
            _ => self.walk::<8, PAIR>(rows, SHORT_LANE, 0..SHORT_LANE, tape),
        };
    }

    /// Eight lanes are held back by their loads, so it pays to spare them that of the column.
    #[inline(never)]
    fn in_eight_lanes_by_column<V: Vectors>(&self, tape: &mut [u16]) {
        let bytes = self.bytes.part(..tape.len() - 1);
        let mut slots = empty![0; EIGHT_LONG_LANES];
        let (columns, _) = self.table.fused.columns_of::<V>(bytes, &mut slots);
        Walker::knowing(self.table, bytes, columns).in_eight_lanes(tape);
    }

    #[inline(always)]
    fn mend_seams(&self, tape: &mut [u16], stride: usize) -> usize {
        let (mut seam, mut steps) = (stride, 0);
        while seam < tape.len() - 1 {
            let reached = self.mend(tape, seam).unwrap_or(tape.len());
            steps += reached - seam;
            // A mend that stops within a lane has found the rest of that lane right.
            while seam < reached {
                seam += stride;
            }
        }
        steps
    }

    /// The row that the tape has for each lane's first step.
    #[inline(always)]
    fn first_rows<const LANES: usize>(
        &self,
        tape: &[u16],
        stride: usize,
        step: usize,
    ) -> [Row; LANES] {
        core::array::from_fn(|lane| self.table.row(*tape.part(lane * stride + step)))
    }

    /// Lane `n` reads the bytes at `steps`, `n` strides further on, and takes `TURN` at a time.
    #[inline(always)]
    fn walk<const LANES: usize, const TURN: usize>(
        &self,
        mut rows: [Row; LANES],
        stride: usize,
        steps: Range<usize>,
        tape: &mut [u16],
    ) -> [Row; LANES] {
        let &Self {
            table,
            bytes,
            columns,
        } = self;
        let end = (LANES - 1) * stride + steps.end;
        let column_count = if KNOWN { end } else { 256 };
        if end > bytes.len() || end >= tape.len() || column_count > columns.len() {
            out_of_bounds()
        }
        let mut step = steps.start;
        while step + TURN <= steps.end {
            let mut lane = 0;
            while lane < LANES {
                let (first, mut taken, mut path) = (lane * stride + step, 0, [0; TURN]);
                while taken < TURN {
                    let at = first + taken;
                    // SAFETY: `at < end`, so the check above covers all three.
                    let index = if KNOWN {
                        at
                    } else {
                        in_bounds!(bytes, at) as usize
                    };
                    rows[lane] = table.next(rows[lane], in_bounds!(columns, index));
                    path[taken] = rows[lane].id();
                    taken += 1;
                }
                // The stores are quickest side by side.
                #[allow(clippy::needless_range_loop, reason = "it counts both")]
                for taken in 0..TURN {
                    in_bounds!(tape, first + taken + 1 => path[taken]);
                }
                lane += 1;
            }
            step += TURN;
        }
        rows
    }

    /// Whether the stretch at `at` leads from `row` only to itself.
    #[inline(always)]
    fn stays(&self, row: Row, at: usize) -> bool {
        let stretch = if KNOWN { self.columns } else { self.bytes }.part(at..at + STRETCH);
        let (mut moved, mut index) = (0, 0);
        while index < STRETCH {
            let column = if KNOWN {
                stretch[index]
            } else {
                *self.columns.part(stretch[index] as usize)
            };
            // A sum, as an `|` would be compiled to a branch for each byte.
            moved += self.table.next(row, column).index() ^ row.index();
            index += 1;
        }
        moved == 0
    }
}
