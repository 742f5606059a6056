//! A lexer's state apart from its tokens.

use lexloom_engine::{Cause, Cursor, Groups, Lines, Position};

use crate::generated::Tables;
use crate::input::Span;
use crate::link::{Link, Need};
use crate::nesting::Nesting;

/// What does not depend on the token type, and so can outlive a stream's buffer.
pub(crate) struct State {
    pub cursor: Cursor,
    #[cfg(feature = "alloc")]
    pub memo: alloc::vec::Vec<u32>,
    pub lines: Lines,
    pub nesting: Nesting,
    /// Only a stream has one.
    pub link: Option<Link>,
    /// For a partial lexer without a link.
    pub own_need: Need,
}

impl State {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(cursor: Cursor) -> Self {
        Self {
            cursor,
            #[cfg(feature = "alloc")]
            memo: alloc::vec::Vec::new(),
            lines: Lines::START,
            nesting: Nesting::NONE,
            link: None,
            own_need: Need::None,
        }
    }

    #[inline]
    pub fn groups<'t, 'a>(&self, tables: &Tables<'t>, input: &'a [u8]) -> Option<Groups<'t, 'a>> {
        (self.cursor.note()).groups(tables.0.tables(), input, self.cursor.span().start)
    }

    pub fn group(&self, tables: &Tables<'_>, input: &[u8], name: &str) -> Option<Span> {
        self.groups(tables, input)?.named(name)
    }

    pub fn cause<'t>(&self, tables: &Tables<'t>) -> Option<Cause<'t>> {
        self.cursor.note().cause(tables.0.tables())
    }

    #[inline]
    pub fn start_position(&mut self, input: &[u8], is_text: bool) -> Position {
        self.lines.seek(input, self.cursor.span().start, is_text)
    }

    /// Leaves the count at the token's start, since going back from its end could cost a line.
    #[inline]
    pub fn end_position(&mut self, input: &[u8], is_text: bool) -> Position {
        self.start_position(input, is_text);
        self.lines.peek(input, self.cursor.span().end, is_text)
    }

    /// What the running callback needs.
    #[inline]
    pub fn need(&self) -> Need {
        (self.link.as_ref()).map_or(self.own_need, |link| link.need())
    }

    #[inline]
    pub fn set_need(&mut self, need: Need) {
        match &self.link {
            Some(link) => link.set_need(need),
            None => self.own_need = need,
        }
    }

    /// The moves of the scanners, and the bytes counted for positions.
    pub fn steps(&self) -> u64 {
        self.cursor.steps() + self.lines.steps() as u64
    }
}
