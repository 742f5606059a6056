//! Plain Rust, on words of 64 bits.

use super::job::{Cut, Cuts, PIECES_SLACK, Pieces, Stop, Tape, Vectors};
use crate::part::{Part, out_of_bounds};
use crate::slots::{Slot, slot, values};

/// Rows that are compared at once, a bit each.
const BLOCK: usize = 64;

pub(crate) struct Portable;

impl Vectors for Portable {
    const TRANSLATES_QUICKLY: bool = false;

    #[inline(never)]
    fn translate<'v>(
        map: &[u8; 256],
        bytes: &[u8],
        values: &'v mut [Slot<u8>],
    ) -> (&'v mut [u8], bool) {
        let (values, mut all) = (values.part_mut(..bytes.len()), 0);
        for (value, &byte) in values.iter_mut().zip(bytes) {
            (*value, all) = (slot(map[byte as usize]), all | byte);
        }
        // SAFETY: each has been written.
        (values!(&mut *values), all.is_ascii())
    }

    #[inline(never)]
    fn cut(tape: &Tape<'_>, mut start: u16, cuts: &Cuts, pieces: &mut Pieces<'_>) -> Cut {
        let (rows, range) = (&*tape.rows, &tape.range);
        let room = pieces.spans.len().min(pieces.last_rows.len());
        let (spans, last_rows) = (&mut pieces.spans[..room], &mut pieces.last_rows[..room]);
        let room = room.saturating_sub(PIECES_SLACK / 2);
        let dropped_count = cuts.dropped.end.wrapping_sub(cuts.dropped.start);
        let (mut block, mut count, mut flags) = (range.start, 0, [0; BLOCK]);
        while block < range.end {
            let Some(rows @ [_, later_rows @ ..]) =
                rows.part(block..).first_chunk::<{ BLOCK + 1 }>()
            else {
                out_of_bounds()
            };
            flag_at_least(later_rows, cuts.before, &mut flags);
            let mut bits = low_bits(&flags) & u64::MAX >> (BLOCK - BLOCK.min(range.end - block));
            while bits != 0 {
                let index = bits.trailing_zeros() as usize;
                let (at, row) = (block + index, rows[index]);
                if count >= room || row < cuts.stop_below {
                    let stop = if count < room {
                        Stop::LowRow
                    } else {
                        Stop::Full
                    };
                    return Cut {
                        count,
                        start,
                        at,
                        stop,
                    };
                }
                // Every piece is written, and the next overwrites a dropped one: a branch on that
                // would often be mispredicted.
                (spans[count], last_rows[count]) = ([start, at as u16], row);
                count += (row.wrapping_sub(cuts.dropped.start) >= dropped_count) as usize;
                start = at as u16;
                bits &= bits - 1;
            }
            block += BLOCK;
        }
        Cut {
            count,
            start,
            at: range.end,
            stop: Stop::EndOfRange,
        }
    }

    #[inline(always)]
    fn unusual_bytes(bytes: &[u8; 16]) -> u16 {
        let flags = bytes.map(|byte| u8::from(byte <= b'\r' || !byte.is_ascii()));
        low_bits(&flags) as u16
    }
}

/// Flags each row that is `first` or above. On its own, this compiles to what vectors there are.
#[inline(never)]
fn flag_at_least(rows: &[u16; BLOCK], first: u16, flags: &mut [u8; BLOCK]) {
    let mut at = 0;
    while at < BLOCK {
        flags[at] = (rows[at] >= first) as u8;
        at += 1;
    }
}

/// The low bit of each byte, of which no other is set.
#[inline(always)]
fn low_bits(mut bytes: &[u8]) -> u64 {
    // The product gathers eight of them in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut bits = 0;
    while let Some((earlier, &eight)) = bytes.split_last_chunk() {
        bits = bits << 8 | u64::from_le_bytes(eight).wrapping_mul(GATHER) >> 56;
        bytes = earlier;
    }
    bits
}
