//! Fills a window in one plain pass, for builds without optimization.
//!
//! There every intrinsic, iterator and method is a real call, and the lanes are four times
//! slower than this loop, which makes none.

use super::tokens::Tokens;
use super::window::{Filled, Job};
use crate::tables::{Fused, row_info};

pub(super) fn fill(job: Job<'_>, tokens: &mut Tokens) -> Filled {
    let Job {
        fused,
        bytes,
        size,
        starts: [start, _],
        ..
    } = job;
    let (cells, info, columns) = (fused.cells, fused.info, fused.byte_columns);
    let (first_after_skip, first_after_token) = (
        fused.first_after_skip as usize,
        fused.first_after_token as usize,
    );
    let lookup = fused.lookup_column as usize;
    let length = bytes.len().min(size.bytes());
    let (mut row, mut start, mut at, mut count) = (start as usize, 0, 0, 0);
    while at < length {
        let mut column = columns[bytes[at] as usize] as usize;
        if column == lookup {
            column = fused.char_column(bytes, at) as usize;
        }
        let cell = &cells[Fused::CELLS_PER_ID * row + column];
        let next = cell[0] as usize | (cell[1] as usize) << 8;
        if next >= first_after_skip {
            if next >= first_after_token {
                let action = &info[row + row_info::ACTION];
                tokens.own[count] = [action[0] as u16 | (action[1] as u16) << 8, at as u16];
                tokens.before[count][1] = start as u16;
                count += 1;
            }
            start = at;
        }
        row = next;
        at += 1;
    }
    tokens.close(count);
    Filled {
        tokens: count,
        mended: 0,
    }
}
