//! The lanes: a window of input turned into a list of lexemes, with almost no branches.
//!
//! | file | its job |
//! |---|---|
//! | `windows` | decides how many bytes to take |
//! | `tape`, `walk` | write the fused table's row for each byte, in as many lanes as fit |
//! | `cut` | finds where lexemes end on that tape, and lists them |
//! | `settle` | adds the end of input, and takes back what an open bet could still undo |
//! | `list`, `room` | hold the lexemes until their turn |
//! | `request` | says what those steps are asked for, and give |

mod cut;
mod list;
mod request;
mod room;
mod settle;
mod tape;
mod walk;
mod windows;

pub(crate) use list::List;
pub(crate) use request::Request;

use crate::tables::{Checked, row_info};
use crate::vectors::{GROUP, Vectors};
use request::{Listed, Origin, Stop};
use tape::KeptTape;
use windows::{LEAST, WindowSize, may_allocate};

/// The lengths at which the lanes change their ways, for tests.
pub const THRESHOLDS: &[usize] = &[
    LEAST,
    walk::TWO_LANES,
    GROUP,
    windows::FIRST,
    windows::SMALL,
    walk::FOUR_LANES,
    cut::BLOCK,
    windows::ON_STACK,
    windows::SHORT_INPUT,
    walk::EIGHT_SHORT_LANES,
    walk::EIGHT_LONG_LANES,
];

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
    kept: KeptTape,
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
            kept: KeptTape::new(),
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
        self.kept.forget();
    }

    /// Replaces the list with the lexemes of the next window, which may be none. If the first
    /// began before the window, its entry cannot say where: that was [`Self::start`].
    ///
    /// `RICH` is for a table with character columns or second endings, so that others get no code
    /// for them.
    pub fn list<V: Vectors, const RICH: bool>(
        &mut self,
        request: &Request<'_>,
        list: &mut List,
    ) -> Outlook {
        let origin = self.origin::<RICH>(request);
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
            let length = self.size.within(request.input.bytes.len() - self.at);
            let (tape, steps) = self
                .kept
                .walk::<V>(&origin, request, length, &mut on_stack, list);
            self.steps += steps as u64;
            tape
        };
        let listed = settle::read_tape::<V, RICH>(&origin, request, tape, list.empty());
        list.begin_at(listed.base);
        self.pass::<RICH>(listed, request)
    }

    #[inline(always)]
    fn origin<'a, const RICH: bool>(&self, request: &Request<'a>) -> Origin<'a> {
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
            looks_up_chars: RICH && self.looks_up_chars,
        }
    }

    /// Moves past what has been listed.
    #[inline(always)]
    fn pass<const RICH: bool>(&mut self, listed: Listed, request: &Request<'_>) -> Outlook {
        let (from, input) = (self.at, request.input);
        (self.start, self.at, self.row) = (listed.start, listed.at, listed.row);
        self.resize(&listed, self.at - from, input.bytes.len());
        let has_met_char = || {
            let unsettled = input.bytes.iter().skip(self.at).take(listed.retracted + 1);
            request.fused.has_char_columns() && unsettled.copied().any(|byte| !byte.is_ascii())
        };
        let is_open = || request.fused.info(self.row, row_info::FLAGS) & row_info::OPEN != 0;
        match listed.stop {
            Stop::Bail if RICH && !self.looks_up_chars && has_met_char() => {
                self.looks_up_chars = true;
                self.kept.forget();
                Outlook::Clear
            }
            Stop::Bail => Outlook::Bail,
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
            Stop::Bail if self.kept.is_in_use() => self.kept.fit(used),
            Stop::Full if self.kept.is_in_use() => {}
            // Only a larger window brings the larger list.
            Stop::Full if may_allocate(input_length) => self.size.grow(),
            Stop::Full | Stop::Bail => self.size.fit(used),
        }
    }

    #[inline(always)]
    fn note_loss(&mut self) {
        self.size.shrink();
        self.kept.shrink();
    }
}
