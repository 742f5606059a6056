//! The lanes: lexemes read straight from the rows of the fused table, with almost no branches.
//!
//! | file | its job |
//! |---|---|
//! | `listing`, `batch` | lists the lexemes of whole blocks |
//! | `queue` | hands out the lexemes that end in the block |
//! | `block` | holds the correct rows of the 64 bytes at the cursor |
//! | `tape` | holds speculative rows for a longer stretch |
//! | `walk` | writes the row for each byte, in one lane or in several |
//! | `rows` | the rows of 64 bytes, and their masks |

#[cfg(feature = "alloc")]
mod batch;
mod block;
#[cfg(feature = "alloc")]
mod listing;
mod queue;
mod rows;
mod tape;
mod walk;

#[cfg(feature = "alloc")]
pub(crate) use batch::Batch;
pub(crate) use queue::NextStep;
pub(crate) use walk::{Request, guess_boundary};

use crate::part::Part;
use crate::tables::Fused;
use crate::vectors::BLOCK;
use queue::Queue;
use rows::below;
use tape::Tape;

/// The input lengths at which the lanes switch strategy, for tests.
pub const THRESHOLDS: &[usize] = &[
    block::TWO_LANES,
    block::FOUR_LANES,
    BLOCK,
    2 * BLOCK,
    tape::MOST_WITHOUT_TAPE,
    tape::SHORT,
    SHORT_INPUT,
    #[cfg(feature = "alloc")]
    tape::MEDIUM,
    #[cfg(feature = "alloc")]
    tape::LONG,
];

/// The most bytes after a lexeme that the lanes read before they are sure of it.
pub(crate) const MOST_READ_AHEAD: usize = BLOCK + block::MOST_SPECULATED_BYTES;

/// Input up to this long is likely to be lexed to its end.
const SHORT_INPUT: usize = 1024;

#[repr(C)]
pub(crate) struct Lanes {
    pub queue: Queue,
    /// Moves made.
    pub steps: u64,
    tape: Tape,
}

impl Lanes {
    /// Lanes for an input of this length.
    #[inline(always)]
    pub fn new(length: usize) -> Self {
        Self {
            queue: Queue::new(),
            steps: 0,
            tape: if length <= SHORT_INPUT {
                Tape::immediate()
            } else {
                Tape::deferred(0)
            },
        }
    }

    /// The short cut of [`Self::fill_queue`] for blocks that the tape guessed correctly.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter_correct_blocks(&mut self) {
        self.queue.enter_correct_blocks(self.tape.blocks());
    }

    /// Starts with the lexeme at `start`, which is before the end of the input.
    #[inline(always)]
    pub fn restart(&mut self, request: &Request<'_>, start: usize) {
        let row = (request.table.fused).start(request.mode, request.input.before(start));
        self.queue.start = start;
        self.enter(request, start, row);
    }

    /// Enters blocks until a lexeme is in the queue, or the lanes stop or run out of input.
    #[inline(always)]
    pub fn fill_queue(&mut self, request: &Request<'_>) {
        loop {
            self.enter_correct_blocks();
            if !self.queue.needs_next_block() {
                return;
            }
            let (at, row) = self.queue.reached();
            if at == request.input.bytes.len() && !request.input.complete {
                return;
            }
            self.enter(request, at, row);
        }
    }

    /// Shifts the offsets after the first `count` bytes of the input are dropped.
    pub fn discard(&mut self, count: usize) {
        self.queue.start = self.queue.start.wrapping_sub(count);
        self.queue.block.discard(count);
        self.queue.next_block = Queue::NO_BLOCK;
        self.tape.discard(count);
    }

    /// Fills the queue from `at`, where the true row is `row`, and repairs the block if it disagrees. This
    /// serves both for the next block and after a jump or a change of mode.
    #[inline(never)]
    fn enter(&mut self, request: &Request<'_>, at: usize, row: u16) {
        let (table, input) = (request.table, &request.input);
        let index = match self.queue.block.index_of(at) {
            Some(index) => index,
            None => self.fetch(request, at, row),
        };
        self.steps += self.queue.block.enter(table, input, index, row) as u64;
        let last_sure = match self.queue.block.rows.are_sure {
            true => None,
            false => self.last_sure_row(request),
        };
        let block = &self.queue.block;
        // The move out of a start row ends nothing, unless that is an empty match.
        let is_first_move = at == self.queue.start
            && !(table.fused).is_after_second_ending(*block.rows.ids.part(index + 1));
        let here = 1 << (index % BLOCK);
        let from_here = (u64::MAX << (index % BLOCK)) ^ if is_first_move { here } else { 0 };
        let boundaries = block.rows.ends & from_here & last_sure.map_or(u64::MAX, below);
        // The masks may be older than `row`.
        let reported =
            block.rows.reports & !here | if row & Fused::REPORTS != 0 { here } else { 0 };
        self.queue.next_step = match last_sure.is_none() && !block.is_last {
            true => NextStep::NextBlock,
            false => NextStep::Stop,
        };
        self.queue.fill(boundaries, reported);
    }

    /// Puts likely rows around `at` into the block, from the tape or by walking just that block. Gives
    /// the index of `at` in it.
    #[inline(never)]
    fn fetch(&mut self, request: &Request<'_>, at: usize, row: u16) -> usize {
        let (table, input) = (request.table, &request.input);
        let block = &mut self.queue.block;
        if self.tape.block_at(at).is_none() {
            self.steps += self.tape.walk_if_due(request, at, row, block.start) as u64;
        }
        let is_in_long_lexeme = block.length() == BLOCK && block.rows.ends >> (BLOCK / 2) == 0;
        self.queue.next_block = Queue::NO_BLOCK;
        if let Some((index, bytes)) = self.tape.block_at(at) {
            let rows = self.tape.blocks().part(index);
            block.copy(bytes.start, rows);
            if bytes.len() < BLOCK {
                block.shorten(table, input, bytes.len());
                return at - bytes.start;
            }
            self.queue.next_block = index + 1;
            if at != bytes.start || rows.ids[0] == row {
                return at - bytes.start;
            }
            self.tape.note_wrong_block();
            // A lane that starts in a long string takes it for code, and the code after it for a
            // string. New lanes get through such a block sooner than a repair.
            if !is_in_long_lexeme && block.rows.ends != 0 {
                return 0;
            }
        }
        let guess = match is_in_long_lexeme && at != self.queue.start {
            true => Some(row),
            // A guess that needs a long run-up takes as long as more lanes save.
            false => (table.fused.guess_columns.is_none()).then(|| table.fused.guess(request.mode)),
        };
        self.steps += block.walk(table, input, (at, row), guess) as u64;
        0
    }

    /// See [`Block::last_sure_row`](block::Block::last_sure_row). First it looks up each character
    /// that has led to a bail.
    #[inline(never)]
    fn last_sure_row(&mut self, request: &Request<'_>) -> Option<usize> {
        let (table, input) = (request.table, &request.input);
        let block = &mut self.queue.block;
        while let Some(index) = block.bail() {
            let byte = input.bytes.get(block.start + index);
            if !byte.is_some_and(|&byte| table.fused.needs_look_up(byte)) {
                break;
            }
            self.steps += block.repair(table, input, index) as u64;
            if block.bail() == Some(index) {
                break;
            } else if self.tape.start_looking_up_chars() {
                self.queue.next_block = Queue::NO_BLOCK;
            }
        }
        block.last_sure_row(table, input)
    }
}

impl Clone for Lanes {
    /// The copy has no rows, but it takes the next lexeme along: most clones only look at that lexeme.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone(&self) -> Self {
        let queue = self.queue.copy_first(self.tape.blocks());
        Self {
            tape: Tape::deferred(queue.block.start.wrapping_add(BLOCK)),
            queue,
            steps: 0,
        }
    }
}
