//! A stream's token, with its place.

use core::fmt;
use core::ops::Range;

use lexloom_engine::{Buffer, Cause, Position};

use super::streamed::Streamed;
use crate::kind::{HasKind, kind_at};
use crate::state::State;

/// A token from a [`Stream`](super::Stream). It borrows the stream, so ask the lexeme for the
/// position, the groups and the cause.
pub struct Lexeme<'b, T: Streamed<'b>> {
    /// The token, or the error for unmatched or refused text.
    pub token: Result<T::Token, T::Error>,
    /// The token's byte range, counted from the start of the whole input.
    pub span: Range<u64>,
    /// The token's text.
    pub slice: &'b T::Source,
    buffer: &'b Buffer,
    state: &'b mut State,
}

impl<'b, T: Streamed<'b>> Lexeme<'b, T> {
    #[inline(always)]
    pub(super) fn new(
        token: Result<T::Token, T::Error>,
        buffer: &'b Buffer,
        state: &'b mut State,
    ) -> Self {
        Self {
            token,
            span: state.span_in(buffer),
            slice: state.slice_in(buffer),
            buffer,
            state,
        }
    }

    /// See [`Lexer::group`](crate::Lexer::group).
    pub fn group(&self, name: &str) -> Option<&'b T::Source> {
        self.state.group_in(T::__tables(), self.buffer, name)
    }

    /// The span of [`Self::group`], counted from the start of the whole input.
    pub fn group_span(&self, name: &str) -> Option<Range<u64>> {
        self.state.group_span_in(T::__tables(), self.buffer, name)
    }

    /// The name of each group of the token's rule, with its span if it took part in the match.
    #[inline]
    pub fn groups(&self) -> impl Iterator<Item = (&'static str, Option<Range<u64>>)> + use<'b, T> {
        self.state.groups_in(T::__tables(), self.buffer)
    }

    /// Why the token is an error, if it is one.
    #[inline]
    pub fn cause(&self) -> Option<Cause<'static>> {
        self.state.cause(T::__tables())
    }

    /// The kind that the token was meant to be, if it is an error; see [`Lexer::attempted`](crate::Lexer::attempted).
    pub fn attempted(&self) -> Option<T::Kind>
    where
        T: HasKind,
    {
        kind_at::<T>(self.state.attempted(T::__tables())?)
    }

    /// The line and column at which the token starts.
    #[inline]
    pub fn start_position(&mut self) -> Position {
        self.state.start_position_in(self.buffer)
    }

    /// The line and column just after the token.
    pub fn end_position(&mut self) -> Position {
        self.state.end_position_in(self.buffer)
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
