//! A stream's token, with its place.

use core::fmt;
use core::ops::Range;

use lexloom_engine::{Buffer, Cause, Position};

use super::streamed::Streamed;
use crate::input::Input;
use crate::state::State;

/// A token from a [`Stream`](super::Stream). It borrows the stream, so it tells its own place.
pub struct Lexeme<'b, T: Streamed<'b>> {
    /// The token, or the error for unmatched or refused text.
    pub token: Result<T::Token, T::Error>,
    /// The token's bytes, counted from the start of the whole input.
    pub span: Range<u64>,
    /// The token's text.
    pub slice: &'b T::Source,
    pub(crate) buffer: &'b Buffer,
    pub(crate) state: &'b mut State,
}

impl<'b, T: Streamed<'b>> Lexeme<'b, T> {
    #[inline(always)]
    pub(super) fn new(
        token: Result<T::Token, T::Error>,
        buffer: &'b Buffer,
        state: &'b mut State,
    ) -> Self {
        let span = buffer.absolute(state.cursor.span());
        let slice = <T::Source as Input>::__buffered(buffer).__part_or_empty(state.cursor.span());
        Self {
            token,
            span,
            slice,
            buffer,
            state,
        }
    }

    /// See [`Lexer::group`](crate::Lexer::group).
    pub fn group(&self, name: &str) -> Option<&'b T::Source> {
        let span = self.state.group(T::__tables(), self.buffer.bytes(), name)?;
        Some(<T::Source as Input>::__buffered(self.buffer).__part(span))
    }

    /// The bytes that [`Self::group`] gives, counted from the start of the whole input.
    pub fn group_span(&self, name: &str) -> Option<Range<u64>> {
        let span = self.state.group(T::__tables(), self.buffer.bytes(), name)?;
        Some(self.buffer.absolute(span))
    }

    /// Why the token is an error, if it is one.
    pub fn cause(&self) -> Option<Cause<'static>> {
        self.state.cause(T::__tables())
    }

    /// The line and column at which the token starts.
    pub fn start_position(&mut self) -> Position {
        self.state
            .start_position(self.buffer.bytes(), T::Source::__IS_TEXT)
    }

    /// The line and column just after the token.
    pub fn end_position(&mut self) -> Position {
        self.state
            .end_position(self.buffer.bytes(), T::Source::__IS_TEXT)
    }
}

impl<'b, T: Streamed<'b, Token: fmt::Debug>> fmt::Debug for Lexeme<'b, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexeme")
            .field("token", &self.token)
            .field("span", &self.span)
            .finish()
    }
}
