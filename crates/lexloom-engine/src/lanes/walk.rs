//! From bytes to a tape of rows.
//!
//! `tape[0]` is the row before the first byte, and `tape[n + 1]` the row that byte `n` leads to.
//! Each step waits for the load before it, so several *lanes* of the bytes are walked side by
//! side. All but the first start in a guess, and [`Walker::mend`] then puts each seam right.

use core::ops::Range;

use crate::hint::in_bounds;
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
        let guess = self.table.row(self.table.fused.guess(mode));
        let (mut at, mut steps) = (0, 0);
        while tape.len() - at > FOUR_LANES {
            let (rest, tape) = (self.after(at), &mut tape[at..]);
            let (lanes, stride) = match tape.len() - 1 {
                EIGHT_LONG_LANES.. => (8, LONG_LANE),
                EIGHT_SHORT_LANES.. => (8, SHORT_LANE),
                length => (4, length / 8 * 2),
            };
            let (tape, mut rows) = (&mut tape[..=lanes * stride], [guess; 9]);
            rest.improve_guesses(&mut rows[1..=lanes], stride, tape);
            rows[0] = self.table.row(tape[0]);
            let [a, b, c, d, e, f, g, h, _] = rows;
            if lanes == 4 {
                rest.in_four_lanes([a, b, c, d], stride, 0..stride, tape);
            } else if V::TRANSLATES_QUICKLY && !KNOWN {
                rest.in_eight_lanes_by_column::<V>([a, b, c, d, e, f, g, h], tape);
            } else {
                rest.in_eight_lanes([a, b, c, d, e, f, g, h], tape);
            }
            steps += rest.mend_seams(tape, stride);
            at += lanes * stride;
        }
        self.in_one_lane(self.table.row(tape[at]), at..tape.len() - 1, tape);
        tape.len() - 1 + steps
    }

    /// Walks on from `tape[at]` until the rows agree with those on the tape, and gives that
    /// index; or `None` if they still differ at the tape's end.
    #[inline(never)]
    pub fn mend(&self, tape: &mut [u16], mut at: usize) -> Option<usize> {
        let mut row = self.table.row(tape[at]);
        // Walking past the place where the tape agrees only writes the same rows again.
        while at + STRETCH < tape.len() {
            let guessed = tape[at + STRETCH];
            [row] = self.walk::<1, 1>([row], 0, at..at + STRETCH, tape);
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
        self.in_one_lane(row, at..tape.len() - 1, tape);
        None
    }

    /// The same walker for the bytes from `at` on.
    #[inline(always)]
    fn after(&self, at: usize) -> Self {
        Self {
            table: self.table,
            bytes: &self.bytes[at..],
            columns: &self.columns[if KNOWN { at } else { 0 }..],
        }
    }

    /// Given the row at the end of each lane, walks its last bytes for a better guess.
    #[inline(always)]
    fn improve_guesses(&self, rows: &mut [Row], stride: usize, tape: &mut [u16]) {
        let Some(columns) = self.table.fused.guess_columns else {
            return;
        };
        let run_up = stride - RUN_UP.min(stride / 8 * 2)..stride;
        for (group, rows) in rows.chunks_exact_mut(4).enumerate() {
            let at = 4 * group * stride;
            let guesser = Walker::<false> {
                table: self.table,
                bytes: &self.bytes[at..],
                columns,
            };
            let ends = guesser.in_four_lanes([rows[0]; 4], stride, run_up.clone(), &mut tape[at..]);
            rows.copy_from_slice(&ends);
        }
    }

    #[inline(never)]
    fn in_one_lane(&self, row: Row, steps: Range<usize>, tape: &mut [u16]) {
        self.walk::<1, 1>([row], 0, steps, tape);
    }

    #[inline(never)]
    fn in_four_lanes(
        &self,
        rows: [Row; 4],
        stride: usize,
        steps: Range<usize>,
        tape: &mut [u16],
    ) -> [Row; 4] {
        self.walk::<4, PAIR>(rows, stride, steps, tape)
    }

    #[inline(never)]
    fn in_eight_lanes(&self, rows: [Row; 8], tape: &mut [u16]) {
        match tape.len() > EIGHT_LONG_LANES {
            true => self.walk::<8, PAIR>(rows, LONG_LANE, 0..LONG_LANE, tape),
            false => self.walk::<8, PAIR>(rows, SHORT_LANE, 0..SHORT_LANE, tape),
        };
    }

    /// Eight lanes are held back by their loads, so it pays to spare them that of the column.
    #[inline(never)]
    fn in_eight_lanes_by_column<V: Vectors>(&self, rows: [Row; 8], tape: &mut [u16]) {
        let bytes = &self.bytes[..tape.len() - 1];
        let mut slots = empty![0; EIGHT_LONG_LANES];
        let (columns, _) = self.table.fused.columns_of::<V>(bytes, &mut slots);
        Walker::knowing(self.table, bytes, columns).in_eight_lanes(rows, tape);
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

    /// Lane `n` reads the bytes at `steps`, `n` strides further on,
    /// and takes `TURN` of them at a time.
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
        assert!(
            end <= bytes.len()
                && end < tape.len()
                && columns.len() >= if KNOWN { end } else { 256 }
        );
        let mut step = steps.start;
        while step + TURN <= steps.end {
            let mut lane = 0;
            while lane < LANES {
                let (first, mut taken) = (lane * stride + step, 0);
                while taken < TURN {
                    let at = first + taken;
                    // SAFETY: `at < end`, so the assertion covers all three.
                    let index = if KNOWN {
                        at
                    } else {
                        in_bounds!(bytes, at) as usize
                    };
                    rows[lane] = table.next(rows[lane], in_bounds!(columns, index));
                    in_bounds!(tape, at + 1 => rows[lane].id());
                    taken += 1;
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
        let stretch = &if KNOWN { self.columns } else { self.bytes }[at..][..STRETCH];
        let (mut moved, mut index) = (0, 0);
        while index < STRETCH {
            let column = if KNOWN {
                stretch[index]
            } else {
                self.columns[stretch[index] as usize]
            };
            moved |= self.table.next(row, column).id() ^ row.id();
            index += 1;
        }
        moved == 0
    }
}
