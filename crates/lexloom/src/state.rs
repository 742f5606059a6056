//! A lexer's state apart from its tokens.

use lexloom_engine::{Cause, Cursor, Groups, Lines, Position};

use crate::generated::Tables;
use crate::guard::{Access, Guard};
use crate::input::Span;

/// The part of a lexer that borrows nothing, so a stream can keep it while its buffer changes.
pub(crate) struct State {
    pub cursor: Cursor,
    #[cfg(feature = "alloc")]
    pub memo: alloc::vec::Vec<u32>,
    pub lines: Lines,
    /// The serial number for the next token that is queued or peeked.
    pub next_serial: u64,
    /// How many callbacks are running. A clone starts with its lexer's count.
    pub callback_depth: u16,
    /// Whether the running callback has reached the end of input that is not complete.
    pub needs_input: bool,
    pub guard: Guard,
}

impl State {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(cursor: Cursor) -> Self {
        Self {
            cursor,
            #[cfg(feature = "alloc")]
            memo: alloc::vec::Vec::new(),
            lines: Lines::START,
            next_serial: 0,
            callback_depth: 0,
            needs_input: false,
            guard: Guard::new(Access::Anywhere),
        }
    }

    #[inline]
    pub fn groups<'t, 'a>(&self, tables: &Tables<'t>, input: &'a [u8]) -> Option<Groups<'t, 'a>> {
        self.cursor.groups(tables.0.tables(), input)
    }

    /// The name of each group of the current token, with its span in `input` as `convert` changes it.
    #[cfg(feature = "alloc")]
    pub fn named_groups<'t, R, F: Fn(Span) -> R>(
        &self,
        tables: &Tables<'t>,
        input: &[u8],
        convert: F,
    ) -> impl Iterator<Item = (&'t str, Option<R>)> + use<'t, R, F> {
        let all = self.groups(tables, input).map(|groups| groups.all());
        (all.into_iter().flatten()).map(move |(name, span)| (name, span.map(&convert)))
    }

    pub fn group(&self, tables: &Tables<'_>, input: &[u8], name: &str) -> Option<Span> {
        self.groups(tables, input)?.named(name)
    }

    pub fn cause<'t>(&self, tables: &Tables<'t>) -> Option<Cause<'t>> {
        self.cursor.note().cause(tables.0.tables())
    }

    /// The index of the kind that the current error was meant to be.
    pub fn attempted(&self, tables: &Tables<'_>) -> Option<u32> {
        self.cursor.note().attempted(tables.0.tables())
    }

    #[inline]
    pub fn start_position(&mut self, input: &[u8], is_text: bool) -> Position {
        self.lines.start_of(input, self.cursor.span(), is_text)
    }

    #[inline]
    pub fn end_position(&mut self, input: &[u8], is_text: bool) -> Position {
        self.lines.end_of(input, self.cursor.span(), is_text)
    }

    #[inline]
    pub fn take_serial(&mut self) -> u64 {
        self.next_serial += 1;
        self.next_serial - 1
    }

    /// The moves of the scanners, and the bytes counted for positions.
    pub fn steps(&self) -> u64 {
        self.cursor.steps() + self.lines.steps() as u64
    }
}
