//! The rows of a long stretch of input, the *window*, as many lanes have guessed them.
//!
//! Every lane starts with a block, so within a block each row follows from the one before. Nothing
//! else is promised, and a tape is not changed until the next window replaces it.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use core::ops::Range;

use super::rows::Rows;
use super::walk::{Request, Walker};
use crate::part::Part;
use crate::tables::{Fence, Fused};
use crate::vectors::{self, BLOCK, Cpu, Work};

/// The bytes of a window. Lanes fit the registers only if their length is a constant. The long ones
/// are far from a power of two, where lanes would share cache sets.
pub(super) const SHORT: usize = 8 * BLOCK;
#[cfg(feature = "alloc")]
pub(super) const MEDIUM: usize = 3 * SHORT;
#[cfg(feature = "alloc")]
pub(super) const LONG: usize = 15 * SHORT;

/// Up to this many bytes, it is faster to walk one block at a time than to fill a tape.
pub(super) const MOST_WITHOUT_TAPE: usize = 3 * BLOCK;

/// WebAssembly's engines keep registers for themselves, and four lanes measure quicker there.
#[cfg(feature = "alloc")]
const MOST_LANES: usize = if cfg!(target_family = "wasm") { 4 } else { 8 };

/// The most bytes of a window, for each byte read since the last window.
/// Work is lost when a
/// lexer is dropped or moved far, and this keeps the loss in proportion.
const WINDOW_PER_BYTE_READ: usize = 16;

/// The bytes before a lane that are read to improve its guess: usually, and in a table with
/// columns for guessing.
const RUN_UP: usize = 8;
const LONG_RUN_UP: usize = 32;

pub(super) struct Tape {
    /// Where the window is in the input.
    start: usize,
    length: usize,
    /// From here on the cursor has read without a far jump, and without a new window. It wraps.
    read_from: usize,
    /// Whether the lanes guess the window's first row, in place of the table's guess. That is right
    /// during a long stay in a pushed mode, a string or a comment.
    guesses_first_row: bool,
    /// After this many more wrong blocks in the window, the lanes switch to the other guess.
    wrong_blocks_allowed: u8,
    /// Set at the first character that the table cannot tell by its first byte.
    looks_up_chars: bool,
    /// Neither is written before it is needed. Once there are allocated blocks, those are used.
    #[cfg(feature = "alloc")]
    allocated: Box<[Rows]>,
    inline: Option<[Rows; SHORT / BLOCK]>,
}

impl Tape {
    /// A tape that walks its first window only after the cursor has read some way from `at`.
    #[inline(always)]
    pub fn deferred(at: usize) -> Self {
        Self {
            start: 0,
            length: 0,
            read_from: at,
            guesses_first_row: false,
            wrong_blocks_allowed: 0,
            looks_up_chars: false,
            #[cfg(feature = "alloc")]
            allocated: Box::default(),
            inline: None,
        }
    }

    /// A tape that walks its first window at once.
    #[inline(always)]
    pub fn immediate() -> Self {
        Self::deferred((SHORT / WINDOW_PER_BYTE_READ).wrapping_neg())
    }

    /// The first block that is not full, or is beyond the window, is not [sure](Rows::are_sure).
    #[inline(always)]
    pub fn blocks(&self) -> &[Rows] {
        #[cfg(feature = "alloc")]
        if !self.allocated.is_empty() {
            return &self.allocated;
        }
        match &self.inline {
            Some(blocks) => blocks,
            None => &[],
        }
    }

    /// The index of the block that holds the byte at `at`, and the bytes of that block.
    #[inline(always)]
    pub fn block_at(&self, at: usize) -> Option<(usize, Range<usize>)> {
        let offset = at.wrapping_sub(self.start);
        let first = offset / BLOCK * BLOCK;
        let bytes = || self.start + first..self.start + self.length.min(first + BLOCK);
        (offset < self.length).then(|| (offset / BLOCK, bytes()))
    }

    /// Drops the rows, after the first `count` bytes of the input are dropped.
    pub fn discard(&mut self, count: usize) {
        (self.length, self.read_from) = (0, self.read_from.wrapping_sub(count));
    }

    /// Notes that a block has turned out to start in the wrong row.
    #[inline(always)]
    pub fn note_wrong_block(&mut self) {
        self.guesses_first_row ^= self.wrong_blocks_allowed == 1;
        self.wrong_blocks_allowed = self.wrong_blocks_allowed.saturating_sub(1);
    }

    /// From now on, looks up each character beyond ASCII. Gives whether that has dropped the rows.
    pub fn start_looking_up_chars(&mut self) -> bool {
        let is_new = !core::mem::replace(&mut self.looks_up_chars, true);
        if is_new {
            self.length = 0;
        }
        is_new
    }

    /// Walks a window from `row` at `at`, if that would pay. The cursor comes from a block at `last`.
    /// Returns the number of steps.
    #[inline(always)]
    pub fn walk_if_due(
        &mut self,
        request: &Request<'_>,
        at: usize,
        row: u16,
        last: usize,
    ) -> usize {
        if at.abs_diff(last) > SHORT {
            self.read_from = at;
        }
        let read = (at.wrapping_sub(self.read_from) as isize).max(0) as usize;
        let left = request.input.bytes.len() - at;
        let walk = match left.min(read.saturating_mul(WINDOW_PER_BYTE_READ)) {
            #[cfg(feature = "alloc")]
            LONG.. => Self::walk::<LONG, MOST_LANES, { LONG / BLOCK / MOST_LANES }>,
            #[cfg(feature = "alloc")]
            MEDIUM.. => Self::walk::<MEDIUM, MOST_LANES, { MEDIUM / BLOCK / MOST_LANES }>,
            most if most > MOST_WITHOUT_TAPE => Self::walk::<SHORT, 4, { SHORT / BLOCK / 4 }>,
            _ => return 0,
        };
        (self.start, self.read_from) = (at, at);
        walk(self, request, row)
    }

    /// Walks lanes of `BLOCKS` blocks each, the first from `row`. Returns the number of steps.
    #[inline(never)]
    fn walk<const WINDOW: usize, const LANES: usize, const BLOCKS: usize>(
        &mut self,
        request: &Request<'_>,
        row: u16,
    ) -> usize {
        let (fused, bytes) = (request.table.fused, request.input.bytes.part(self.start..));
        let length = WINDOW.min(bytes.len());
        let look_up =
            (fused.look_up).filter(|_| self.looks_up_chars && !bytes[..length].is_ascii());
        (self.length, self.wrong_blocks_allowed) = (length, (WINDOW / BLOCK * 2 / 3) as u8);
        let guess = match self.guesses_first_row {
            true => row,
            false => fused.guess(request.mode),
        };
        let blocks = self.make_room(WINDOW, request);
        let mut walker = Walker::new(request.table, bytes);
        let (mut copy, mut columns);
        if look_up.is_some() || WINDOW == SHORT && length < SHORT {
            copy = [0; WINDOW];
            copy[..length].copy_from_slice(&bytes[..length]);
            if let Some(look_up) = look_up {
                columns = *walker.columns;
                look_up(fused, bytes, &mut copy, &mut columns);
                walker.columns = &columns;
            }
            walker.symbols = &copy;
        }
        let (guesser, run_up) = match fused.guess_columns {
            Some(columns) => (Walker { columns, ..walker }, LONG_RUN_UP),
            None => (walker, RUN_UP),
        };
        // The end of each lane is the run-up of the next.
        let (mut guesses, skipped) = ([guess; LANES], BLOCKS * BLOCK - run_up);
        if let Some(fence) = fused.fence {
            let probe = |row: u16, byte: u8| request.table.step(row, byte);
            let is_inside = Fence::PROBE.into_iter().fold(row, probe) == fence.inside;
            let outside = if is_inside {
                fused.guess(request.mode)
            } else {
                guess
            };
            (fence.guess)(
                fence,
                walker.symbols.part(..WINDOW),
                is_inside,
                outside,
                &mut guesses,
            );
        }
        let reached = guesser.walk_blocks::<LANES, BLOCKS>(blocks, guesses, skipped);
        let mut starts = [row; LANES];
        starts[1..].copy_from_slice(&reached[..LANES - 1]);
        walker.walk_blocks::<LANES, BLOCKS>(blocks, starts, 0);
        let (full, beyond) = blocks.split_at_mut(blocks.len().min(length / BLOCK));
        vectors::with_best_cpu(Marking(full, fused));
        if let Some(beyond) = beyond.first_mut() {
            beyond.are_sure = false;
        }
        WINDOW + LANES * run_up
    }

    #[inline(never)]
    fn make_room(&mut self, window: usize, request: &Request<'_>) -> &mut [Rows] {
        #[cfg(feature = "alloc")]
        if window > SHORT || !self.allocated.is_empty() {
            if self.allocated.is_empty() {
                let is_short = request.input.complete && request.input.bytes.len() < LONG;
                let most = if is_short { MEDIUM } else { LONG };
                self.allocated = alloc::vec![Rows::BLANK; most / BLOCK].into();
            }
            return &mut self.allocated;
        }
        match &mut self.inline {
            Some(blocks) => blocks,
            none => none.insert([Rows::BLANK; SHORT / BLOCK]),
        }
    }
}

/// Makes the masks of full blocks, now that their ids are at hand.
struct Marking<'a>(&'a mut [Rows], &'a Fused<'a>);

impl Work for Marking<'_> {
    #[inline(always)]
    fn run(self, cpu: impl Cpu) {
        for rows in self.0 {
            rows.mark(self.1, BLOCK, |ids, bails_end| cpu.marks(ids, bails_end));
        }
    }
}
