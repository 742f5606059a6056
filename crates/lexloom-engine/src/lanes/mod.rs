//! The lanes: a window of input turned into a list of lexemes, with almost no branches.
//!
//! | file | its job |
//! |---|---|
//! | `windows` | decides how many bytes to take |
//! | `single` | lists the lexemes of a few bytes, one after the other |
//! | `tape`, `walk` | for more, write the fused table's row for each byte, in several lanes |
//! | `long` | cuts that tape into lexemes, and drops those that more input could still undo |
//! | `lexemes` | says what either way is asked for, and gives |
//! | `list`, `room` | hold the lexemes until their turn |

mod lexemes;
mod list;
#[cfg(feature = "alloc")]
mod long;
mod room;
mod single;
#[cfg(feature = "alloc")]
mod tape;
mod walk;
mod windows;

pub(crate) use lexemes::Request;
pub(crate) use list::List;
pub use windows::THRESHOLDS;

use crate::tables::{Checked, row_info};
use crate::vectors::{Stop, Vectors};
use lexemes::{Listed, Origin};
use single::list_in_one_lane;
use windows::{LEAST, SHORT_INPUT, WindowSize};

/// What the lanes can do about the first lexeme beyond the list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outlook {
    /// Go on with it.
    Clear,
    /// Nothing until more input comes.
    NeedsInput,
    /// Nothing: it is for the exact scanner.
    Bail,
}

pub(crate) struct Lanes {
    /// Moves made.
    pub steps: u64,
    /// The start of the first lexeme beyond the list.
    start: usize,
    /// How far that has been read, and unless that is its start, the row reached.
    at: usize,
    row: u16,
    /// Set at the first character that the table cannot tell by its first byte.
    looks_up_chars: bool,
    size: WindowSize,
    #[cfg(feature = "alloc")]
    kept: tape::KeptTape,
}

impl Lanes {
    /// Lanes at the start of an input of this length.
    #[inline(always)]
    pub fn new(length: usize) -> Self {
        Self::at(0, WindowSize::fitted_to(length))
    }

    /// Lanes that may be used for only a token or two.
    #[inline(always)]
    pub fn briefly_at(start: usize) -> Self {
        Self::at(start, WindowSize::least())
    }

    #[inline(always)]
    fn at(start: usize, size: WindowSize) -> Self {
        Self {
            steps: 0,
            start,
            at: start,
            row: 0,
            looks_up_chars: false,
            size,
            #[cfg(feature = "alloc")]
            kept: tape::KeptTape::new(),
        }
    }

    /// Where the first lexeme beyond the list starts.
    #[inline(always)]
    pub fn start(&self) -> usize {
        self.start
    }

    /// Goes on after a lexeme that the exact scanner has found.
    #[inline(always)]
    pub fn pass_to(&mut self, start: usize) {
        (self.start, self.at) = (start, start);
    }

    /// Goes on at `start`, which is not where the list led.
    #[inline]
    pub fn jump(&mut self, start: usize) {
        self.pass_to(start);
        self.note_loss();
    }

    /// Follows the input as its first `count` bytes are dropped.
    pub fn discard(&mut self, count: usize) {
        self.start = self.start.wrapping_sub(count);
        self.at = self.at.wrapping_sub(count);
        #[cfg(feature = "alloc")]
        self.kept.forget();
    }

    /// Replaces the list with the lexemes of the next window, which may be none. If the first
    /// began before the window, its entry cannot say where: that was [`Self::start`].
    ///
    /// `CHARS` is for a table with character columns, so that others get no code for them.
    #[cfg(feature = "alloc")]
    pub fn list<V: Vectors, const CHARS: bool>(
        &mut self,
        request: &Request<'_>,
        list: &mut List,
    ) -> Outlook {
        let length = self.size.within(request.input.bytes.len() - self.at);
        let listed = match length > windows::SHORT || self.keeps_tape() {
            true => self.long_window::<V, CHARS>(length, request, list),
            false => self.single_lane::<CHARS>(length, request, list),
        };
        self.pass::<CHARS>(listed, request, list)
    }

    /// The same in a single lane, whatever the length.
    pub fn list_singly<const CHARS: bool>(
        &mut self,
        request: &Request<'_>,
        list: &mut List,
    ) -> Outlook {
        let length = self.size.within(request.input.bytes.len() - self.at);
        let listed = self.single_lane::<CHARS>(length, request, list);
        self.pass::<CHARS>(listed, request, list)
    }

    #[inline(always)]
    fn single_lane<const CHARS: bool>(
        &mut self,
        length: usize,
        request: &Request<'_>,
        list: &mut List,
    ) -> Listed {
        let origin = self.origin::<CHARS>(request);
        let listed = list_in_one_lane::<CHARS>(&origin, request, length, list.inline_room());
        self.steps += (listed.at + listed.retracted - self.at) as u64;
        listed
    }

    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn long_window<V: Vectors, const CHARS: bool>(
        &mut self,
        length: usize,
        request: &Request<'_>,
        list: &mut List,
    ) -> Listed {
        let origin = self.origin::<CHARS>(request);
        let mut on_stack = crate::slots::empty![0; tape::STACK_ROWS];
        let tape = if self.kept.covers(origin.at) {
            if !self
                .kept
                .mend(&origin, request.input.bytes, &mut self.steps)
            {
                self.size = WindowSize::least();
            }
            self.kept.next_part()
        } else {
            let (tape, steps) = self
                .kept
                .walk::<V>(&origin, request, length, &mut on_stack, list);
            self.steps += steps as u64;
            tape
        };
        long::read_tape::<V>(&origin, request, tape, list.pieces())
    }

    #[inline(always)]
    fn origin<'a, const CHARS: bool>(&self, request: &Request<'a>) -> Origin<'a> {
        Origin {
            table: Checked::new(request.fused),
            start: self.start,
            at: self.at,
            row: match self.at == self.start {
                true => request
                    .fused
                    .start(request.mode, request.input.before(self.at)),
                false => self.row,
            },
            looks_up_chars: CHARS && self.looks_up_chars,
        }
    }

    /// Moves past what has been listed.
    #[inline(always)]
    fn pass<const CHARS: bool>(
        &mut self,
        listed: Listed,
        request: &Request<'_>,
        list: &mut List,
    ) -> Outlook {
        let (from, input) = (self.at, request.input);
        (self.start, self.at, self.row) = (listed.start, listed.at, listed.row);
        list.reset(listed.base, listed.count);
        self.resize(&listed, self.at - from, input.bytes.len());
        let has_met_char = || {
            let unsettled = input.bytes.iter().skip(self.at).take(listed.retracted + 1);
            unsettled.copied().any(|byte| !byte.is_ascii())
        };
        let is_open = || request.fused.info(self.row, row_info::FLAGS) & row_info::OPEN != 0;
        match listed.stop {
            Stop::LowRow if CHARS && !self.looks_up_chars && has_met_char() => {
                self.looks_up_chars = true;
                #[cfg(feature = "alloc")]
                self.kept.forget();
                Outlook::Clear
            }
            Stop::LowRow => Outlook::Bail,
            _ if self.at > from => Outlook::Clear,
            _ if from == input.bytes.len() && !input.complete && is_open() => Outlook::NeedsInput,
            _ => Outlook::Bail,
        }
    }

    /// Sizes the next window by how many bytes of this one were of use.
    #[inline(always)]
    fn resize(&mut self, listed: &Listed, used: usize, input_length: usize) {
        match listed.stop {
            _ if listed.retracted > used + LEAST => self.note_loss(),
            Stop::EndOfRange => self.size.grow(),
            _ if self.keeps_tape() => {}
            // Only a larger window brings the larger list.
            Stop::Full if input_length > SHORT_INPUT => self.size.grow(),
            Stop::Full | Stop::LowRow => self.size.fit(used),
        }
    }

    #[inline(always)]
    fn note_loss(&mut self) {
        self.size.shrink();
        #[cfg(feature = "alloc")]
        self.kept.shrink();
    }

    #[inline(always)]
    fn keeps_tape(&self) -> bool {
        #[cfg(feature = "alloc")]
        return self.kept.is_in_use();
        #[cfg(not(feature = "alloc"))]
        false
    }
}
