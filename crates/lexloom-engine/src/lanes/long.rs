//! From the tape of a long window to the lexemes that it settles.

use super::lexemes::{Listed, Origin, Request, ending_before, is_pending};
use crate::action;
use crate::part::Part;
use crate::tables::{Checked, row_info};
use crate::vectors::{Cut, Cuts, Pieces, Tape, Vectors};

/// Lists the lexemes of a tape that begins at `origin`.
#[inline(always)]
pub(super) fn read_tape<V: Vectors>(
    origin: &Origin<'_>,
    request: &Request<'_>,
    mut tape: Tape<'_>,
    mut pieces: Pieces<'_>,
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
    let cuts = Cuts {
        before: fused.after_ending_start,
        dropped: match request.keeps_skips {
            true => 0..0,
            false => fused.skips.clone(),
        },
        stop_below: fused.bails_end,
    };
    let mut cut = V::cut(&tape, first_start, &cuts, &mut pieces);
    let (rows, reached) = (&*tape.rows, cut.at);
    if is_pending(table, table.row(*rows.part(reached))) {
        retract(&mut cut, table, rows, (first, first_start), pieces.spans);
    }
    look_up_actions(table, rows, &mut pieces, cut.count);

    let start = origin.offset_of(cut.start, base);
    if request.lists_end && start == input.bytes.len() {
        *pieces.spans.part_mut(cut.count) = [cut.start; 2];
        *pieces.last_rows.part_mut(cut.count) = action::END as u16;
        cut.count += 1;
    }
    Listed {
        count: cut.count,
        base,
        start,
        at: base + cut.at,
        row: *rows.part(cut.at),
        retracted: reached - cut.at,
        stop: cut.stop,
    }
}

/// Replaces the last row of each piece with its action.
#[inline(always)]
fn look_up_actions(table: Checked<'_>, rows: &[u16], pieces: &mut Pieces<'_>, count: usize) {
    let fused = table.fused;
    if !fused.has_second_endings() {
        return table.look_up_actions(pieces.last_rows, count);
    }
    for (cell, &[_, end]) in pieces.last_rows.iter_mut().zip(&*pieces.spans).take(count) {
        let is_second = fused
            .after_second_ending
            .contains(rows.part(end as usize + 1));
        *cell = table.info(table.row(*cell), row_info::ACTION + is_second as usize);
    }
}

/// Takes a cut of `rows` back to the last row in which no bet was open, but not beyond `first`,
/// where the lexeme at `start` was being read.
#[inline(always)]
fn retract(
    cut: &mut Cut,
    table: Checked<'_>,
    rows: &[u16],
    (first, start): (usize, u16),
    spans: &[[u16; 2]],
) {
    while cut.at > first && is_pending(table, table.row(*rows.part(cut.at))) {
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
    cut.count = ending_before(cut.at, spans.part(..cut.count));
}
