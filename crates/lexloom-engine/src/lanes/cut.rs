//! From the rows of a tape to lexemes, without a branch for each.

use core::ops::Range;

use super::request::{Request, Stop};
use super::room::Writer;
use super::tape::Tape;
use crate::action;
use crate::part::Part;
use crate::slots::{STARTS_AS_ZEROS, Slot, empty, slot, values};
use crate::tables::{Fused, row_info};
use crate::vectors::{Filter, GROUP, Placed, Vectors};

/// The most rows that are searched at once. Each takes four bytes of stack.
pub(super) const BLOCK: usize = match (cfg!(feature = "alloc"), STARTS_AS_ZEROS) {
    (false, _) => 128,
    (true, true) => 512,
    (true, false) => 1024,
};

/// A list is full once it has room for fewer lexemes than this.
const LEAST_BATCH: usize = 8;

/// How far a tape has been cut.
pub(super) struct Cut {
    /// The start of the first lexeme that is neither listed nor dropped.
    pub start: u16,
    /// The index of its last row so far.
    pub at: usize,
    pub stop: Stop,
}

/// Lists the lexemes that end on a tape, the first of which begins at `start`.
#[inline(always)]
pub(super) fn cut<V: Vectors, const RICH: bool>(
    tape: &Tape<'_>,
    mut start: u16,
    request: &Request<'_>,
    list: &mut Writer<'_>,
) -> Cut {
    let mut room = empty![0; 1 + BLOCK];
    let mut at = tape.range.start;
    while at < tape.range.end {
        let block = at..tape.range.end.min(at + BLOCK);
        at = block.end;
        let mut rest = bounds::<V, RICH>(start, tape.rows, block, request.fused, &mut room);
        while let &[_, _, ..] = rest {
            let is_full = list.free() < LEAST_BATCH;
            // A batch is sure to fit the list.
            let batch = rest.part(..rest.len().min(1 + list.free()));
            let passed = match is_full {
                true => 0,
                false => list.filter::<V>(batch, &wanted(request)),
            };
            rest = rest.part(passed..);
            start = place(*rest.part(0));
            if is_full || passed + 1 < batch.len() {
                let at = place(*rest.part(1)).into();
                let stop = if is_full { Stop::Full } else { Stop::Bail };
                return Cut { start, at, stop };
            }
        }
    }
    let (at, stop) = (tape.range.end, Stop::EndOfRange);
    Cut { start, at, stop }
}

/// `start`, then the end of each lexeme that ends in a block of rows. An end's number says which
/// cell of [`row_info`] has the lexeme's action.
#[inline(always)]
fn bounds<'r, V: Vectors, const RICH: bool>(
    start: u16,
    rows: &[u16],
    block: Range<usize>,
    fused: &Fused<'_>,
    room: &'r mut [Slot<Placed>; 1 + BLOCK],
) -> &'r [Placed] {
    const { assert!(BLOCK.next_multiple_of(GROUP) == BLOCK) };
    let [first, later @ ..] = room;
    *first = slot!(Placed::from(start) << 16);
    let groups = rows.part(block.start..block.start + block.len().next_multiple_of(GROUP) + 1);
    let count = V::select(groups, block.start as u16, fused.after_ending_start, later);
    // SAFETY: the first has been written, and `count` more.
    let mut bounds = values!(&mut *room.part_mut(..1 + count));
    // The last group may reach beyond the block.
    while matches!(*bounds, [_, .., last] if usize::from(place(last)) >= block.end) {
        let shorter = bounds.len() - 1;
        bounds = bounds.part_mut(..shorter);
    }
    if RICH && fused.has_second_endings() {
        const { assert!(row_info::ACTION == 0 && row_info::SECOND_ACTION == 1) };
        let Range { start, end } = fused.after_second_ending;
        for bound in bounds.part_mut(1..) {
            let after = *rows.part(usize::from(place(*bound)) + 1);
            // No compiled table has an id of `u16::MAX`, so this leaves the place alone.
            *bound += Placed::from(after.wrapping_sub(start) < end - start);
        }
    }
    bounds
}

/// Which of the lexemes between [`bounds`] to list: up to the first that bails, and skips only if
/// they are asked for.
#[inline(always)]
fn wanted<'a>(request: &Request<'a>) -> Filter<'a> {
    Filter {
        values: request.fused.info,
        least_number: request.fused.bails_end,
        // `SKIPPED` is the greatest action.
        most_value: action::SKIPPED as u16 - u16::from(!request.keeps_skips),
    }
}

#[inline(always)]
fn place(bound: Placed) -> u16 {
    (bound >> 16) as u16
}
