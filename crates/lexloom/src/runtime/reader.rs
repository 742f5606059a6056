//! The reader of a loaded grammar.

use core::fmt;
use core::ops::Range;
use std::io::Read;

use lexloom_engine::{Cause, Position};

use super::stream::{Stream, next_kind};
use super::token::Kind;
use crate::generated::Tables;
use crate::input::Source;
use crate::stream::{ReaderInput, StreamError};

/// An iterator over the tokens of a file, a socket or any other [`Read`]. It needs no `BufReader`, and
/// keeps its grammar alive.
///
/// It works like a [`crate::Reader`] whose tokens are [`Kind`]s.
///
/// ```
/// use lexloom::runtime::Grammar;
///
/// let grammar = Grammar::from_spec("skip / +/ \n Word = /[a-z]+/")?;
/// let mut reader = grammar.reader("one ?".as_bytes());
/// assert_eq!(reader.next().transpose()?, grammar.kind("Word").map(Ok));
/// assert_eq!(reader.next().transpose()?, Some(Err(())));
/// assert_eq!((reader.span(), reader.slice()), (4..5, "?"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Reader<R, S: Source + ?Sized = str> {
    stream: Stream<S>,
    input: ReaderInput<R>,
}

impl<R: Read, S: Source + ?Sized> Reader<R, S> {
    pub(super) fn new(stream: Stream<S>, input: R) -> Self {
        let input = ReaderInput::new(input);
        Self { stream, input }
    }

    /// See [`Stream::with_cap`].
    #[must_use]
    pub fn with_cap(self, bytes: usize) -> Self {
        Self {
            stream: self.stream.with_cap(bytes),
            ..self
        }
    }

    /// The current token's span, counted from the start of the whole input.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.stream
            .inner
            .lexer
            .state
            .span_in(&self.stream.inner.buffer)
    }

    /// The current token's text.
    #[inline]
    pub fn slice(&self) -> &S {
        self.stream
            .inner
            .lexer
            .state
            .slice_in(&self.stream.inner.buffer)
    }

    /// See [`Lexer::group`](super::Lexer::group).
    pub fn group(&self, name: &str) -> Option<&S> {
        (self.stream.inner.lexer.state).group_in(self.tables(), &self.stream.inner.buffer, name)
    }

    /// The span of [`Self::group`], counted from the start of the whole input.
    pub fn group_span(&self, name: &str) -> Option<Range<u64>> {
        (self.stream.inner.lexer.state).group_span_in(
            self.tables(),
            &self.stream.inner.buffer,
            name,
        )
    }

    /// The name of each group of the current token's rule, with its span if it took part in the match.
    #[inline]
    pub fn groups(&self) -> impl Iterator<Item = (&str, Option<Range<u64>>)> {
        (self.stream.inner.lexer.state).groups_in(self.tables(), &self.stream.inner.buffer)
    }

    /// Why the current token is an error, if it is one.
    #[inline]
    pub fn cause(&self) -> Option<Cause<'_>> {
        (self.stream.inner.lexer.state).cause(self.tables())
    }

    /// The kind that the token was meant to be, if it is an error; see [`Lexer::attempted`](crate::Lexer::attempted).
    pub fn attempted(&self) -> Option<Kind> {
        (self.stream.inner.lexer.state.attempted(self.tables())).map(Kind)
    }

    /// The line and column at which the current token starts.
    #[inline]
    pub fn start_position(&mut self) -> Position {
        (self.stream.inner.lexer.state).start_position_in(&self.stream.inner.buffer)
    }

    /// The line and column just after the current token.
    pub fn end_position(&mut self) -> Position {
        (self.stream.inner.lexer.state).end_position_in(&self.stream.inner.buffer)
    }

    /// The stream behind the reader, for its mode.
    pub fn stream(&self) -> &Stream<S> {
        &self.stream
    }

    /// The stream behind the reader, for changing its mode.
    pub fn stream_mut(&mut self) -> &mut Stream<S> {
        &mut self.stream
    }

    /// The input. What has been read from it but not yet lexed is lost.
    pub fn into_inner(self) -> R {
        self.input.read
    }

    fn tables(&self) -> &Tables<'_> {
        self.stream.inner.extras().tables()
    }
}

impl<R: Read, S: Source + ?Sized> Iterator for Reader<R, S> {
    type Item = Result<Result<Kind, ()>, StreamError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut error = None;
        let token = (self.input).read_until_item(&mut self.stream.inner, &mut error, next_kind);
        token.map(Ok).or(error.map(Err))
    }
}

impl<R, S: Source + ?Sized> fmt::Debug for Reader<R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("stream", &self.stream)
            .finish_non_exhaustive()
    }
}
