//! A stream's token, with its place.

use core::fmt;
use core::ops::Range;

use lexloom_engine::Feed;

use super::Streamed;
use crate::Position;
use crate::lexer::State;
use crate::source::Input;

/// A token from a [`Stream`](super::Stream). It borrows the stream, so it tells its own place.
pub struct Lexeme<'b, T: Streamed<'b>> {
    /// The token, or the error for unmatched or refused text.
    pub token: Result<T::Token, T::Error>,
    feed: &'b Feed,
    state: &'b mut State,
}

impl<'b, T: Streamed<'b>> Lexeme<'b, T> {
    #[inline(always)]
    pub(super) fn new(
        token: Result<T::Token, T::Error>,
        feed: &'b Feed,
        state: &'b mut State,
    ) -> Self {
        Self { token, feed, state }
    }

    /// The token's bytes, counted from the start of the whole input.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.feed.absolute(self.state.cursor.span())
    }

    /// The token's text.
    #[inline]
    pub fn slice(&self) -> &'b T::Source {
        <T::Source as Input>::__buffered(self.feed).__part(self.state.cursor.span())
    }

    /// The line and column at which the token starts.
    pub fn position(&mut self) -> Position {
        self.feed
            .position(self.state.cursor.span().start, &mut self.state.lines)
    }
}

impl<'b, T: Streamed<'b, Token: fmt::Debug>> fmt::Debug for Lexeme<'b, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexeme")
            .field("token", &self.token)
            .field("span", &self.span())
            .finish()
    }
}
