//! Lists the lexemes of whole blocks at once, for a grammar that never changes its mode.

use super::Lanes;
use super::queue::{NextStep, start_of_first};
use crate::packing::{self, Lexemes, Packer, Room, Work};
use crate::part::out_of_bounds;
use crate::tables::Fused;
use crate::vectors::BLOCK;

const CAPACITY: usize = 8 * BLOCK;

/// Lexemes on their way to the columns. Each offset keeps only its low 16 bits.
pub(crate) struct Batch {
    pub count: usize,
    /// For each lexeme, the first cell of its ending.
    pub endings: [u16; CAPACITY],
    pub ends: [u16; CAPACITY],
    pub starts: [u16; CAPACITY + 1],
}

impl Batch {
    pub const EMPTY: Self = Self {
        count: 0,
        endings: [0; CAPACITY],
        ends: [0; CAPACITY],
        starts: [0; CAPACITY + 1],
    };

    /// Whether the lexemes of one more block might not fit.
    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.count > CAPACITY - BLOCK
    }
}

impl Lanes {
    /// Moves the queue's lexemes to `batch`, and those of each later block that the tape guessed
    /// correctly. It takes no block that reaches beyond `until`, and says whether it took any.
    #[inline]
    pub fn fill_batch(&mut self, fused: &Fused<'_>, batch: &mut Batch, until: usize) -> bool {
        if self.queue.is_empty() || self.queue.block.start + BLOCK > until {
            return false;
        }
        packing::with_packer(Filling {
            lanes: self,
            batch,
            until,
            after_second_ending: fused.after_second_ending,
        });
        true
    }
}

struct Filling<'a> {
    lanes: &'a mut Lanes,
    batch: &'a mut Batch,
    until: usize,
    after_second_ending: u16,
}

impl Work for Filling<'_> {
    /// It reads the tape in place, and copies only its last block into the queue.
    #[inline(always)]
    fn run(self, packer: impl Packer) {
        let (batch, Lanes { queue, tape, .. }) = (self.batch, self.lanes);
        let later = match queue.next_step {
            NextStep::NextBlock => tape.blocks().get(queue.next_block..).unwrap_or_default(),
            NextStep::Restart | NextStep::Stop => &[],
        };
        let later = &later[..later
            .len()
            .min((self.until - queue.block.start) / BLOCK - 1)];
        let (mut rows, mut offset, mut start) = (&queue.block.rows, queue.block.start, queue.start);
        let (mut ends, mut boundaries) = (queue.ends, queue.boundaries);
        let (mut count, mut taken, kept_skips) = (batch.count, 0, queue.kept_skips);
        loop {
            let lexemes = Lexemes {
                ids: &rows.ids,
                ends,
                boundaries,
                offset: offset as u16,
                after_second_ending: self.after_second_ending,
            };
            batch.starts[count] = start as u16;
            let room = Room {
                endings: block_of(&mut batch.endings, count),
                ends: block_of(&mut batch.ends, count),
                later_starts: block_of(&mut batch.starts, count + 1),
            };
            packer.pack(lexemes, room);
            count += ends.count_ones() as usize;
            start = start_of_first(boundaries, 0, offset, start);
            match later.get(taken) {
                Some(next) if next.is_right_after(rows) && count <= CAPACITY - BLOCK => rows = next,
                _ => break,
            }
            (offset, taken) = (offset + BLOCK, taken + 1);
            (boundaries, ends) = (rows.ends, rows.ends & (rows.reports | kept_skips));
            start = start_of_first(boundaries, ends, offset, start);
        }
        if let Some(last) = later[..taken].last() {
            queue.block.copy(offset, last);
            queue.next_block += taken;
        }
        (batch.count, queue.ends, queue.start) = (count, 0, start);
    }
}

#[inline(always)]
fn block_of(list: &mut [u16], from: usize) -> &mut [u16; BLOCK] {
    let block = list.get_mut(from..).and_then(<[u16]>::first_chunk_mut);
    block.unwrap_or_else(|| out_of_bounds())
}
