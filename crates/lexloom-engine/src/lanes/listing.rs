//! Lists the lexemes of whole blocks at once, for a grammar that never changes its mode.

use super::Lanes;
use super::batch::{Batch, CAPACITY};
use super::queue::{NextStep, start_of_first};
use crate::part::out_of_bounds;
use crate::tables::{Ending, Fused};
use crate::vectors::{BLOCK, Cpu, Lexemes, Room};

impl Lanes {
    /// Moves the queue's lexemes to `batch`, and those of each later block that the tape guessed
    /// correctly. It takes no block that reaches beyond `until`, and says whether it took any.
    ///
    /// It reads the tape in place, and copies only the last block into the queue.
    #[inline(always)]
    pub fn fill_batch(
        &mut self,
        cpu: impl Cpu,
        fused: &Fused<'_>,
        batch: &mut Batch,
        until: usize,
    ) -> bool {
        let (Self { queue, tape, .. }, after_second_ending) = (self, fused.after_second_ending);
        if queue.is_empty() || queue.block.start + BLOCK > until {
            return false;
        }
        let later = match queue.next_step {
            NextStep::NextBlock => tape.blocks().get(queue.next_block..).unwrap_or_default(),
            NextStep::Restart | NextStep::Stop | NextStep::Held => &[],
        };
        let later = &later[..later.len().min((until - queue.block.start) / BLOCK - 1)];
        let (mut rows, mut offset, mut start) = (&queue.block.rows, queue.block.start, queue.start);
        let (mut ends, mut boundaries) = (queue.ends, queue.boundaries);
        let (mut count, mut taken, kept_skips) = (batch.count, 0, queue.kept_skips);
        loop {
            let lexemes = Lexemes {
                ids: &rows.ids,
                ends,
                boundaries,
                offset: offset as u16,
                after_second_ending,
                second_ending_offset: Ending::CELLS as u16,
            };
            batch.starts[count] = start as u16;
            let room = Room {
                endings: block_of(&mut batch.endings, count),
                ends: block_of(&mut batch.ends, count),
                later_starts: block_of(&mut batch.starts, count + 1),
            };
            cpu.pack(lexemes, room);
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
        true
    }
}

#[inline(always)]
fn block_of(list: &mut [u16], from: usize) -> &mut [u16; BLOCK] {
    let block = list.get_mut(from..).and_then(<[u16]>::first_chunk_mut);
    block.unwrap_or_else(|| out_of_bounds())
}
