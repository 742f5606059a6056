//! Streams that read from `std::io::Read`.

use core::fmt;
use core::ops::Range;
use std::io::{ErrorKind, Read};

use lexloom_engine::{Action, Cause, Position};

use super::buffered::Stream;
use super::error::StreamError;
use super::streamed::Streamed;
use crate::generated::Rebind;
use crate::input::Input;
use crate::lexer::Lexloom;

const CHUNK_BYTES: usize = 64 << 10;

impl<T: Lexloom<'static>> Stream<T> {
    /// Pushes one chunk from `reader`, or at its end finishes the stream. Gives `false` only if
    /// the stream took no input any more, so this loop sees every token:
    ///
    /// ```
    /// use lexloom::{Lexloom, Stream};
    ///
    /// #[derive(Lexloom)]
    /// #[lexloom(skip " +")]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")]
    ///     Word(&'s str),
    /// }
    ///
    /// let mut file = "a long file".as_bytes();
    /// let mut stream = Stream::<Token>::new();
    /// let mut letters = 0;
    /// while stream.read_from(&mut file)? {
    ///     while let Some(lexeme) = stream.next_token()? {
    ///         if let Ok(Token::Word(word)) = lexeme.token {
    ///             letters += word.len();
    ///         }
    ///     }
    /// }
    /// assert_eq!(letters, 9);
    /// # Ok::<(), lexloom::StreamError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// When reading fails with anything but `Interrupted`, which is tried again.
    pub fn read_from<R: Read + ?Sized>(&mut self, reader: &mut R) -> Result<bool, StreamError> {
        if self.buffer.is_closed() || self.kept.has_refused() {
            return Ok(false);
        }
        // A callback that waits reads its text again for each chunk, so the chunks grow with that.
        let waiting = self
            .kept
            .halt
            .as_ref()
            .map_or(0, |_| self.buffer.bytes().len());
        self.chunk.resize(CHUNK_BYTES.max(waiting), 0);
        loop {
            match reader.read(&mut self.chunk) {
                Ok(0) => self.finish(),
                Ok(count) => self.kept.push(&self.chunk[..count], &mut self.buffer),
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => {
                    return Err(StreamError::Io {
                        offset: self.buffer.received(),
                        error,
                    });
                }
            }
            return Ok(true);
        }
    }
}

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
    input: R,
    failed: bool,
}

impl<T: Lexloom<'static> + for<'b> Rebind<'b, Token = T>, R: Read> Reader<T, R> {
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
            input,
            failed: false,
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

    /// The current token's bytes, counted from the start of the whole input.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.stream
            .buffer
            .absolute(self.stream.kept.state.cursor.span())
    }

    /// The current token's text.
    #[inline]
    pub fn slice(&self) -> &T::Source {
        <T::Source as Input>::__buffered(&self.stream.buffer)
            .__part(self.stream.kept.state.cursor.span())
    }

    /// See [`Lexer::group`](crate::Lexer::group).
    pub fn group(&self, name: &str) -> Option<&T::Source> {
        let Stream { buffer, kept, .. } = &self.stream;
        let span = kept.state.group(T::__tables(), buffer.bytes(), name)?;
        Some(<T::Source as Input>::__buffered(buffer).__part(span))
    }

    /// The bytes that [`Self::group`] gives, counted from the start of the whole input.
    pub fn group_span(&self, name: &str) -> Option<Range<u64>> {
        let Stream { buffer, kept, .. } = &self.stream;
        Some(buffer.absolute(kept.state.group(T::__tables(), buffer.bytes(), name)?))
    }

    /// Why the current token is an error, if it is one.
    pub fn cause(&self) -> Option<Cause<'static>> {
        self.stream.kept.state.cause(T::__tables())
    }

    /// The line and column at which the current token starts.
    pub fn start_position(&mut self) -> Position {
        self.stream
            .kept
            .state
            .start_position(self.stream.buffer.bytes(), T::Source::__IS_TEXT)
    }

    /// The line and column just after the current token.
    pub fn end_position(&mut self) -> Position {
        self.stream
            .kept
            .state
            .end_position(self.stream.buffer.bytes(), T::Source::__IS_TEXT)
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
        self.input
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
        let found = match self.stream.kept.next_plain(&self.stream.buffer) {
            Ok(token) => return Some(Ok(Ok(owned(token)))),
            Err(found) => found,
        };
        // The large error goes by another way, so that tokens can stay in registers.
        let mut error = None;
        let token = self.next_after(found, &mut error);
        self.stream.kept.state.cursor.reload();
        match token {
            Some(token) => Some(Ok(token)),
            None => error.map(Err),
        }
    }
}

impl<T: for<'b> Streamed<'b>, R: Read> Reader<T, R> {
    #[inline(never)]
    fn next_after(
        &mut self,
        mut found: Option<Action>,
        failure: &mut Option<StreamError>,
    ) -> Option<Result<T, T::Error>> {
        while !self.failed {
            let Stream { buffer, kept, .. } = &mut self.stream;
            let found = found.take();
            let item = kept
                .next_after(found, buffer)
                .map(|item| item.map(|token| token.map(owned)));
            let more = match item {
                Ok(Some(token)) => return Some(token),
                Ok(None) => self.stream.read_from(&mut self.input),
                Err(error) => Err(error),
            };
            match more {
                Ok(true) => {}
                Ok(false) => break,
                Err(error) => {
                    self.failed = !matches!(&error, StreamError::Io { error, .. }
                        if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut));
                    *failure = Some(error);
                    break;
                }
            }
        }
        None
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
