//! A saved position of a lexer.

use lexloom_engine::{Cursor, Modes, Note};

use crate::input::Span;

/// A span and a mode stack. The span counts from the start of the whole input, so it stays valid when a
/// stream drops text. In the methods, `origin` is the offset of the cursor's input in the whole input,
/// and may wrap around.
#[derive(Clone)]
pub(crate) struct Place {
    pub span: Span,
    pub modes: Modes,
    pub eof_given: bool,
    pub note: Note,
}

impl Place {
    #[inline]
    pub fn of(cursor: &Cursor, origin: usize) -> Self {
        let Span { start, end } = cursor.span();
        Self {
            span: origin.wrapping_add(start)..origin.wrapping_add(end),
            modes: cursor.modes().clone(),
            eof_given: cursor.eof_given(),
            note: cursor.note(),
        }
    }

    /// The empty place at the start of this match, in the modes that it was matched in.
    #[inline]
    pub fn before_match(mut self) -> Self {
        self.span.end = self.span.start;
        self.modes.undo_change();
        self
    }

    /// The span within the cursor's input.
    #[inline]
    pub fn span_from(&self, origin: usize) -> Span {
        self.span.start.wrapping_sub(origin)..self.span.end.wrapping_sub(origin)
    }

    /// Puts the cursor here.
    #[inline]
    pub fn restore(self, cursor: &mut Cursor, origin: usize) {
        cursor.jump(self.span_from(origin));
        *cursor.modes_mut() = self.modes;
        cursor.set_eof_given(self.eof_given);
        cursor.set_note(self.note);
    }

    /// Whether lexing from either place is sure to give the same tokens.
    pub fn is_same(&self, other: &Self) -> bool {
        (&self.span, self.eof_given) == (&other.span, other.eof_given)
            && self.modes.is_same(&other.modes)
    }
}
