//! From the tape of a window to the lexemes that it settles.

use super::cut::{Cut, cut};
use super::request::{Listed, Origin, Request};
use super::room::Writer;
use super::tape::Tape;
use crate::action;
use crate::part::Part;
use crate::tables::{Checked, row_info};
use crate::vectors::Vectors;

/// Lists the lexemes of a tape that begins at `origin`.
#[inline(always)]
pub(super) fn read_tape<V: Vectors, const RICH: bool>(
    origin: &Origin<'_>,
    request: &Request<'_>,
    mut tape: Tape<'_>,
    mut list: Writer<'_>,
) -> Listed {
    let (table, fused, input) = (origin.table, request.fused, request.input);
    let (first, last) = (tape.range.start, tape.range.end);
    let base = origin.at - first;
    if let (true, Some([row, after])) = (
        input.complete && base + last == input.bytes.len(),
        tape.rows.get_mut(last..last + 2),
    ) {
        *after = fused.at_end(*row);
        tape.range.end += 1;
    }
    // The first byte of the first lexeme ends none before it.
    tape.range.start += (origin.at == origin.start) as usize;

    let first_start = origin.listed_start(base);
    let mut cut = cut::<V, RICH>(&tape, first_start, request, &mut list);
    let (rows, reached) = (&*tape.rows, cut.at);
    if is_pending(table, *rows.part(reached)) {
        retract(&mut cut, table, rows, (first, first_start));
        list.keep_ending_before(cut.at);
    }

    let start = origin.offset_of(cut.start, base);
    if request.lists_end && start == input.bytes.len() {
        // A full list does without.
        list.push_if(true, cut.start, cut.start, action::END as u16);
    }
    Listed {
        base,
        start,
        at: base + cut.at,
        row: *rows.part(cut.at),
        retracted: reached - cut.at,
        stop: cut.stop,
    }
}

/// Takes a cut of `rows` back to the last row in which no bet was open, but not beyond `first`,
/// where the lexeme at `start` was being read.
#[inline(always)]
fn retract(cut: &mut Cut, table: Checked<'_>, rows: &[u16], (first, start): (usize, u16)) {
    while cut.at > first && is_pending(table, *rows.part(cut.at)) {
        cut.at -= 1;
    }
    let mut after = cut.at;
    while after > first && *rows.part(after) < table.fused.after_ending_start {
        after -= 1;
    }
    cut.start = if after > first {
        after as u16 - 1
    } else {
        start
    };
}

/// Whether the latest boundaries before this row could still be undone.
#[inline(always)]
fn is_pending(table: Checked<'_>, row: u16) -> bool {
    table.info(table.row(row), row_info::FLAGS) & row_info::PENDING != 0
}
