//! Making a tape, or finding the way back into the last one.

use core::ops::Range;

use super::list::List;
use super::request::{Origin, Request};
use super::walk::Walker;
use super::windows::{FIRST, GROWTH, LONGEST, ON_STACK, may_allocate};
use crate::part::Part;
use crate::slots::{Slot, empty, zeros};
use crate::vectors::{GROUP, Vectors};

/// The cells of a tape besides one for each byte: the first row, that after the end of input, a
/// group, as those are read whole, and one that [`aligned`] may skip.
const SPARE: usize = 3 + GROUP;

/// Less of a kept tape than this is not worth coming back to.
const LEAST_LEFT: usize = 64;

pub(super) const STACK_ROWS: usize = ON_STACK + SPARE;

/// Rows, of which those after each index in `range` are to be read.
pub(super) struct Tape<'a> {
    pub rows: &'a mut [u16],
    pub range: Range<usize>,
}

#[cfg(feature = "alloc")]
type Rows = alloc::boxed::Box<[u16]>;
#[cfg(not(feature = "alloc"))]
type Rows = [u16; 0];

/// On long input the tape is kept, so that a bail or a jump costs a mend and not a window.
pub(super) struct KeptTape {
    /// Empty until there is a use for it.
    rows: Rows,
    /// The bytes of the input for which each row follows from the one before.
    valid: Range<usize>,
    base: usize,
    /// How much is listed at once: little after a jump or a bail, as another may follow.
    horizon: usize,
}

impl KeptTape {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            rows: Rows::default(),
            valid: 0..0,
            base: 0,
            horizon: 0,
        }
    }

    #[inline(always)]
    pub fn is_in_use(&self) -> bool {
        !self.rows.is_empty()
    }

    #[inline(always)]
    pub fn covers(&self, at: usize) -> bool {
        cfg!(feature = "alloc") && self.valid.start <= at && at + LEAST_LEFT < self.valid.end
    }

    /// Notes that work has been lost.
    #[inline(always)]
    pub fn shrink(&mut self) {
        self.horizon = FIRST;
    }

    /// Notes that the last part led to a bail after this many bytes.
    #[inline(always)]
    pub fn fit(&mut self, used: usize) {
        self.horizon = used + FIRST;
    }

    /// Drops the rows, whose offsets no longer hold.
    #[inline(always)]
    pub fn forget(&mut self) {
        self.valid = 0..0;
    }

    /// A new tape of up to `wanted` bytes from `origin` on, and room in `list` to match. Gives the
    /// moves made too.
    #[inline(always)]
    pub fn walk<'a, V: Vectors>(
        &'a mut self,
        origin: &Origin<'_>,
        request: &Request<'_>,
        wanted: usize,
        on_stack: &'a mut [Slot<u16>; STACK_ROWS],
        list: &mut List,
    ) -> (Tape<'a>, usize) {
        let input = request.input;
        #[cfg(feature = "alloc")]
        if wanted > ON_STACK && may_allocate(input.bytes.len()) && !self.is_in_use() {
            let most = if input.complete {
                input.bytes.len()
            } else {
                LONGEST
            };
            self.rows = alloc::vec![0; most.min(LONGEST) + SPARE].into();
            list.allocate();
        }
        let length = wanted.min(self.rows.len().checked_sub(SPARE).unwrap_or(ON_STACK));
        let rows = aligned(match self.is_in_use() {
            true => {
                (self.base, self.horizon) = (origin.at, LONGEST);
                self.valid = origin.at..origin.at + length;
                &mut self.rows[..]
            }
            false => zeros(on_stack.part_mut(..length + SPARE)),
        });
        let (bytes, tape) = (input.bytes.part(origin.at..), rows.part_mut(..length + 1));
        *tape.part_mut(0) = origin.row;
        let steps = match origin.looks_up_chars {
            true => walk_chars::<V>(origin, bytes, tape, request.mode),
            false => Walker::new(origin.table, bytes).fill::<V>(tape, request.mode),
        };
        (
            Tape {
                rows,
                range: 0..length,
            },
            steps,
        )
    }

    /// Makes the tape follow from an origin that it [covers](Self::covers). If the rows do not
    /// soon agree, the rest is dropped, and the result is `false`.
    pub fn mend(&mut self, origin: &Origin<'_>, input: &[u8], steps: &mut u64) -> bool {
        let from = origin.at - self.base;
        self.valid.start = origin.at;
        // A mend is several times slower than the lanes, so beyond this a new window is cheaper.
        let limit = from + self.valid.len() / 8 + 16;
        let rows = aligned(&mut self.rows).part_mut(..limit + 1);
        if core::mem::replace(rows.part_mut(from), origin.row) == origin.row {
            return true;
        }
        let agreed = Walker::new(origin.table, input.part(self.base..)).mend(rows, from);
        *steps += (agreed.unwrap_or(limit) - from) as u64;
        if agreed.is_none() {
            self.valid.end = self.base + limit;
        }
        agreed.is_some()
    }

    /// The part of a mended tape that is to be listed next.
    #[inline(always)]
    pub fn next_part(&mut self) -> Tape<'_> {
        let (from, length) = (
            self.valid.start - self.base,
            self.horizon.min(self.valid.len()),
        );
        self.horizon = (self.horizon * GROWTH).min(LONGEST);
        Tape {
            rows: aligned(&mut self.rows),
            range: from..from + length,
        }
    }
}

/// Lets the pairs that lanes write, which follow the first row, lie at multiples of four bytes. The
/// walk is about a tenth quicker for it.
#[inline(always)]
fn aligned(rows: &mut [u16]) -> &mut [u16] {
    let skipped = (rows.as_ptr().addr() / 2 + 1) % 2;
    rows.part_mut(skipped..)
}

/// Looks up the column of every character first, and walks those.
#[inline(never)]
fn walk_chars<V: Vectors>(origin: &Origin<'_>, bytes: &[u8], tape: &mut [u16], mode: u8) -> usize {
    let fused = origin.table.fused;
    let mut slots = empty![0; LONGEST];
    let (columns, is_ascii) = fused.columns_of::<V>(&bytes[..tape.len() - 1], &mut slots);
    if !is_ascii {
        fused.look_up_chars(bytes, columns);
    }
    Walker::knowing(origin.table, bytes, columns).fill::<V>(tape, mode)
}
