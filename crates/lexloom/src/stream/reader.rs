//! An iterator over the tokens of a `std::io::Read`.

use core::fmt;
use core::ops::Range;
use std::io::Read;

use lexloom_engine::{Cause, Position};

use super::buffered::Stream;
use super::detached::BufferToken;
use super::error::StreamError;
use super::read::ReaderInput;
use super::streamed::Streamed;
use crate::generated::Rebind;
use crate::kind::{HasKind, kind_at};
use crate::lexer::Lexloom;

/// An iterator over the tokens of a file, a socket or any other [`Read`]. It needs no `BufReader`.
///
/// The token type must not borrow from the input; for one that does, see [`Stream::read_from`].
/// After an error of the stream, the iterator ends, unless that was `WouldBlock` or `TimedOut`.
///
/// ```
/// use lexloom::{Lexloom, Reader};
///
/// #[derive(Lexloom, Debug, PartialEq)]
/// #[lexloom(skip r"\s+")]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
///     Int(u64),
/// }
///
/// let mut reader = Reader::<Token, _>::new("1\n22".as_bytes());
/// assert_eq!(reader.next().transpose()?, Some(Ok(Token::Int(1))));
/// assert_eq!(reader.next().transpose()?, Some(Ok(Token::Int(22))));
/// assert_eq!((reader.span(), reader.slice()), (2..4, "22"));
/// assert_eq!(reader.start_position().line, 2);
/// # Ok::<(), lexloom::StreamError>(())
/// ```
pub struct Reader<T: Lexloom<'static>, R> {
    stream: Stream<T>,
    input: ReaderInput<R>,
}

impl<T: for<'b> Streamed<'b, Token = T>, R: Read> Reader<T, R> {
    /// Lexes `input`, with default extras.
    pub fn new(input: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(input, T::Extras::default())
    }

    /// Lexes `input`, with these extras.
    pub fn with_extras(input: R, extras: T::Extras) -> Self {
        Self {
            stream: Stream::with_extras(extras),
            input: ReaderInput::new(input),
        }
    }
}

impl<T: Lexloom<'static>, R: Read> Reader<T, R> {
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
        self.stream.lexer.state.span_in(&self.stream.buffer)
    }

    /// The current token's text.
    #[inline]
    pub fn slice(&self) -> &T::Source {
        self.stream.lexer.state.slice_in(&self.stream.buffer)
    }

    /// See [`Lexer::group`](crate::Lexer::group).
    pub fn group(&self, name: &str) -> Option<&T::Source> {
        (self.stream.lexer.state).group_in(T::__tables(), &self.stream.buffer, name)
    }

    /// The span of [`Self::group`], counted from the start of the whole input.
    pub fn group_span(&self, name: &str) -> Option<Range<u64>> {
        (self.stream.lexer.state).group_span_in(T::__tables(), &self.stream.buffer, name)
    }

    /// The name of each group of the current token's rule, with its span if it took part in the match.
    #[inline]
    pub fn groups(&self) -> impl Iterator<Item = (&'static str, Option<Range<u64>>)> {
        (self.stream.lexer.state).groups_in(T::__tables(), &self.stream.buffer)
    }

    /// Why the current token is an error, if it is one.
    #[inline]
    pub fn cause(&self) -> Option<Cause<'static>> {
        (self.stream.lexer.state).cause(T::__tables())
    }

    /// The kind that the token was meant to be, if it is an error; see [`Lexer::attempted`](crate::Lexer::attempted).
    pub fn attempted(&self) -> Option<T::Kind>
    where
        T: HasKind,
    {
        kind_at::<T>(self.stream.lexer.state.attempted(T::__tables())?)
    }

    /// The line and column at which the current token starts.
    #[inline]
    pub fn start_position(&mut self) -> Position {
        (self.stream.lexer.state).start_position_in(&self.stream.buffer)
    }

    /// The line and column just after the current token.
    pub fn end_position(&mut self) -> Position {
        (self.stream.lexer.state).end_position_in(&self.stream.buffer)
    }

    /// The stream behind the reader, for its extras and its mode.
    pub fn stream(&self) -> &Stream<T> {
        &self.stream
    }

    /// The stream behind the reader, for changing its extras and its mode.
    pub fn stream_mut(&mut self) -> &mut Stream<T> {
        &mut self.stream
    }

    /// The input. What has been read from it but not yet lexed is lost.
    pub fn into_inner(self) -> R {
        self.input.read
    }

    /// See [`Stream::extras`].
    pub fn extras(&self) -> &T::Extras {
        self.stream.extras()
    }

    /// See [`Stream::extras_mut`].
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.stream.extras_mut()
    }
}

impl<T: for<'b> Streamed<'b>, R: Read> Iterator for Reader<T, R> {
    type Item = Result<Result<T, T::Error>, StreamError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let mut found =
            match (self.stream.lexer).next_plain::<BufferToken<'_, T>>(&self.stream.buffer) {
                Ok(token) => return Some(Ok(Ok(owned(token)))),
                Err(found) => found,
            };
        let mut error = None;
        let token = (self.input).read_until_item(&mut self.stream, &mut error, move |stream| {
            let item = stream.lexer.next_after(found.take(), &stream.buffer)?;
            Ok(item.map(|token| token.map(owned)))
        });
        self.stream.lexer.state.cursor.reload();
        match token {
            Some(token) => Some(Ok(token)),
            None => error.map(Err),
        }
    }
}

#[inline(always)]
fn owned<T>(token: impl Rebind<'static, Token = T>) -> T {
    token
        .rebind()
        .expect("a reader is made only for tokens that borrow nothing")
}

impl<T: Lexloom<'static>, R> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("stream", &self.stream)
            .finish_non_exhaustive()
    }
}
