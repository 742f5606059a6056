//! A lexer's state apart from its tokens.

use lexloom_engine::{Cursor, Lines, Modes, Position};

use crate::generated::Tables;
use crate::source::Span;

/// What does not depend on the token type, and so can outlive a stream's buffer.
pub(crate) struct State {
    pub cursor: Cursor,
    #[cfg(feature = "alloc")]
    pub memo: alloc::vec::Vec<u32>,
    pub lines: Lines,
    pub callback: Callback,
}

/// Whether a callback has asked for more input.
#[derive(Clone, Copy)]
pub(crate) enum Callback {
    Done,
    Asking,
    /// It is to run again, on this many bytes from the end of the span.
    Waiting {
        action: u32,
        length: usize,
    },
}

impl State {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(cursor: Cursor) -> Self {
        Self {
            cursor,
            #[cfg(feature = "alloc")]
            memo: alloc::vec::Vec::new(),
            lines: Lines::START,
            callback: Callback::Done,
        }
    }

    /// Moves to the next listed token. With modes `M`, a change of mode is made on the spot.
    #[inline(always)]
    pub fn take_listed<M>(&mut self, tables: impl FnOnce() -> &'static Tables<'static>) -> u32 {
        let found = self.cursor.take_listed();
        match size_of::<M>() {
            0 => found,
            _ => self.cursor.change_mode(found, tables().0.tables()),
        }
    }

    #[inline]
    pub fn start_position(&mut self, input: &[u8], is_text: bool) -> Position {
        self.lines.seek(input, self.cursor.span().start, is_text)
    }

    /// Leaves the count at the token's start, since going back from its end could cost a line.
    #[inline]
    pub fn end_position(&mut self, input: &[u8], is_text: bool) -> Position {
        self.start_position(input, is_text);
        let mut lines = self.lines;
        lines.seek(input, self.cursor.span().end, is_text)
    }

    #[inline]
    pub fn jump(&mut self, span: Span) {
        if let Callback::Waiting { .. } = self.callback {
            self.callback = Callback::Done;
        }
        self.cursor.jump(span);
    }

    pub fn modes_mut(&mut self) -> &mut Modes {
        self.jump(self.cursor.span());
        self.cursor.modes_mut()
    }
}
