//! A single lane, which notes each boundary as it passes it and needs no tape.
//!
//! It takes the windows that are too short for more lanes, and all windows where there is no
//! allocator or no optimizer. For the sake of the latter, its loops call nothing.

use super::lexemes::{Listed, Origin, Request, ending_before, is_pending};
use super::room::{INLINE, Room};
use crate::action;
use crate::hint::in_bounds;
use crate::part::Part;
use crate::slots::{Slot, empty, slot, values};
use crate::tables::{Fused, cell, damaged, row_info};
use crate::vectors::{Cut, Stop};

/// The boundaries that a window may have. The end of input may add one, and then comes `END`.
const MOST_BOUNDARIES: usize = INLINE - 2;

/// A window ends early once there is room for only so many more.
const LEAST_BATCH: usize = 24;

/// From a row's id to its first cell. A product would be checked for overflow in debug builds.
const ID_SHIFT: u32 = Fused::CELLS_PER_ID.ilog2();

/// A store in vain saves a mispredicted branch, but without optimization it costs more.
const STORES_ARE_DEAR: bool = cfg!(debug_assertions);

/// The index of a byte that ends a lexeme in the high half, and the row before it in the low half.
type Boundary = u32;

/// Lists the lexemes of up to `length` bytes from `origin` on.
#[inline(always)]
pub(super) fn list_in_one_lane<const CHARS: bool>(
    origin: &Origin<'_>,
    request: &Request<'_>,
    length: usize,
    room: &mut Room,
) -> Listed {
    let (table, fused, base) = (origin.table, request.fused, origin.at);
    let mut slots = empty![0; INLINE];
    let (boundaries, mut cut, mut row) = walk(origin, request, length, &mut slots);

    // `SKIPPED` is the greatest action, so one comparison drops it or keeps all.
    let kept_below = action::SKIPPED as u16 as u32 + request.keeps_skips as u32;
    // Rows from this on neither bail nor have a second ending.
    let usual_from = if fused.has_second_endings() {
        1 << 16
    } else {
        fused.bails_end as u32
    };
    let (mut writer, count) = (room.writer(), boundaries.len());
    let (info, id_limit) = table.info_and_limit();
    // The first byte of the first lexeme ends none before it.
    let mut index = (count > 0 && boundaries[0] >> 16 == cut.start as u32) as usize;
    while index < count {
        let boundary = boundaries[index];
        let (end, last) = ((boundary >> 16) as u16, boundary as u16);
        let mut ending = row_info::ACTION;
        if (last as u32) < usual_from {
            if last < fused.bails_end {
                (cut.at, row, cut.stop) = (end as usize, last, Stop::LowRow);
                break;
            }
            let after = row_after::<CHARS>(boundary, origin, request);
            ending += fused.after_second_ending.contains(&after) as usize;
        }
        if last as usize >= id_limit {
            damaged()
        }
        // SAFETY: an id below the limit has both endings.
        let action = cell!(info, ending, last as usize);
        let is_kept = (action as u32) < kept_below;
        if !STORES_ARE_DEAR || is_kept {
            writer.push_if(is_kept, cut.start, end, action);
        }
        cut.start = end;
        index += 1;
    }

    let (is_pending, reached) = (is_pending(table, table.row(row)), cut.at);
    let is_last = !is_pending && origin.offset_of(cut.start, base) == request.input.bytes.len();
    writer.push_if(
        request.lists_end && is_last,
        cut.start,
        cut.start,
        action::END as u16,
    );
    cut.count = writer.finish();
    if is_pending {
        (cut, row) = retract::<CHARS>(cut, boundaries.part(..index), origin, request, room);
    }
    Listed {
        count: cut.count,
        base,
        start: origin.offset_of(cut.start, base),
        at: base + cut.at,
        row,
        retracted: reached - cut.at,
        stop: cut.stop,
    }
}

/// Gives the boundaries, how far it got, and the row there.
#[inline(always)]
fn walk<'a>(
    origin: &Origin<'_>,
    request: &Request<'_>,
    length: usize,
    slots: &'a mut [Slot<Boundary>; INLINE],
) -> (&'a [Boundary], Cut, u16) {
    let (fused, cells) = (request.fused, origin.table.cells());
    let (bytes, columns) = (request.input.bytes.part(origin.at..), fused.byte_columns);
    let (window, looks_up_chars) = (bytes.part(..length), origin.looks_up_chars);
    let after_ending_start = fused.after_ending_start as usize;
    let (mut at, mut row, mut count) = (0, origin.table.row(origin.row).index(), 0);
    while at < length && count < MOST_BOUNDARIES - LEAST_BATCH {
        let batch = &window[..length.min(at + MOST_BOUNDARIES - count)];
        let batch_end = batch.len();
        while at < batch_end {
            let mut column = columns[batch[at] as usize];
            if looks_up_chars && batch[at] >= 0xC0 {
                column = fused.column(bytes, at);
            }
            // SAFETY: `row` is the checked origin, or came from a cell.
            let next = cell!(cells, column as usize, row << ID_SHIFT) as usize;
            if !STORES_ARE_DEAR || next >= after_ending_start {
                // SAFETY: the batch has no more bytes than there are slots left.
                in_bounds!(slots, count => slot((at << 16 | row) as u32));
                count += (next >= after_ending_start) as usize;
            }
            row = next;
            at += 1;
        }
    }
    let stop = if at < length {
        Stop::Full
    } else {
        Stop::EndOfRange
    };
    if request.input.complete && at == bytes.len() {
        *slots.part_mut(count) = slot((at << 16 | row) as u32);
        (at, row) = (at + 1, fused.at_end(row as u16) as usize);
        count += (row >= after_ending_start) as usize;
    }
    let cut = Cut {
        count: 0,
        start: origin.listed_start(origin.at),
        at,
        stop,
    };
    // SAFETY: the count passes a slot only once that is written.
    (values!(slots.part(..count)), cut, row as u16)
}

#[inline(never)]
fn row_after<const CHARS: bool>(
    boundary: Boundary,
    origin: &Origin<'_>,
    request: &Request<'_>,
) -> u16 {
    let (fused, bytes) = (request.fused, request.input.bytes);
    let (at, row) = (origin.at + (boundary >> 16) as usize, boundary as u16);
    match bytes.get(at) {
        None => fused.at_end(row),
        Some(_) if CHARS && origin.looks_up_chars => {
            fused.next(row, fused.column(bytes, at) as usize)
        }
        Some(&byte) => fused.next(row, fused.byte_columns[byte as usize] as usize),
    }
}

/// Goes back to just after the last boundary at which no bet was open, and gives the row there.
/// A tape could tell a later place, but there is none.
#[cold]
#[inline(never)]
fn retract<const CHARS: bool>(
    cut: Cut,
    boundaries: &[Boundary],
    origin: &Origin<'_>,
    request: &Request<'_>,
    room: &Room,
) -> (Cut, u16) {
    let (mut start, mut at, mut row) = (origin.listed_start(origin.at), 0, origin.row);
    for &boundary in boundaries.iter().rev() {
        let after = row_after::<CHARS>(boundary, origin, request);
        if !is_pending(origin.table, origin.table.row(after)) {
            (start, at, row) = (
                (boundary >> 16) as u16,
                (boundary >> 16) as usize + 1,
                after,
            );
            break;
        }
    }
    let count = ending_before(at, room.entries().0.part(..cut.count));
    (
        Cut {
            count,
            start,
            at,
            ..cut
        },
        row,
    )
}
