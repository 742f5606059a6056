//! A lexer on a buffer that grows at one end and is dropped at the other.

use core::fmt;

use lexloom_engine::Buffer;

use super::detached::{DetachedLexer, PANICKED};
use super::error::StreamError;
use super::lexeme::Lexeme;
use super::streamed::Streamed;
use crate::input::Source;
use crate::lexer::{Lexable, Lexloom};
use crate::mode::Mode;

/// A lexer that is given its input in chunks, and does no I/O of its own.
///
/// The tokens are the same wherever the chunks end, even within a character. Memory use depends on the
/// longest token and its lookahead, not on the length of the input.
///
/// ```
/// use lexloom::{Lexloom, Stream};
///
/// #[derive(Lexloom, Debug, PartialEq)]
/// #[lexloom(skip " +")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut stream = Stream::<Token>::new();
/// stream.push("one tw");
/// assert_eq!(stream.next_token()?.unwrap().token, Ok(Token::Word("one")));
/// assert!(stream.next_token()?.is_none()); // "tw" may go on.
/// stream.push("o");
/// stream.finish();
/// let last = stream.next_token()?.unwrap();
/// assert_eq!((last.token, last.span), (Ok(Token::Word("two")), 4..7));
/// # Ok::<(), lexloom::StreamError>(())
/// ```
pub struct Stream<T: Lexable<'static>> {
    pub(crate) buffer: Buffer,
    pub(crate) lexer: DetachedLexer<T>,
    #[cfg(feature = "std")]
    pub(super) chunk: alloc::vec::Vec<u8>,
}

impl<T: Lexable<'static>> Stream<T> {
    /// An empty stream, with default extras.
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(T::Extras::default())
    }

    /// An empty stream, with these extras.
    pub fn with_extras(extras: T::Extras) -> Self {
        Self {
            buffer: Buffer::new(T::Source::__IS_TEXT),
            lexer: DetachedLexer::new(extras),
            #[cfg(feature = "std")]
            chunk: alloc::vec::Vec::new(),
        }
    }

    /// Limits how many bytes the stream buffers for one unfinished token and its lookahead. The default
    /// is 256 MB.
    #[must_use]
    pub fn with_cap(mut self, bytes: usize) -> Self {
        self.buffer.set_cap(bytes);
        self
    }

    /// Adds input. The chunk is ignored after [`Self::finish`], after invalid UTF-8, and after a
    /// [`StreamError::Callback`].
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) {
        self.lexer.push(chunk.as_ref(), &mut self.buffer);
    }

    /// Marks the end of the input, so that the last tokens can be returned.
    pub fn finish(&mut self) {
        self.buffer.finish(&mut self.lexer.state.cursor);
    }

    /// See [`Lexer::mode`](crate::Lexer::mode).
    pub fn mode(&self) -> T::Mode {
        T::Mode::from_index(self.lexer.state.cursor.modes().current())
    }

    /// See [`Lexer::mode_depth`](crate::Lexer::mode_depth).
    pub fn mode_depth(&self) -> usize {
        self.lexer.state.cursor.modes().depth()
    }

    /// See [`Lexer::push_mode`](crate::Lexer::push_mode).
    pub fn push_mode(&mut self, mode: T::Mode) -> bool {
        let limit = T::__tables_of(|| self.extras()).mode_depth();
        self.lexer.modes_mut().push(mode.index(), limit)
    }

    /// See [`Lexer::switch_mode`](crate::Lexer::switch_mode).
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.lexer.modes_mut().switch(mode.index());
    }

    /// See [`Lexer::pop_mode`](crate::Lexer::pop_mode).
    pub fn pop_mode(&mut self) -> bool {
        self.lexer.modes_mut().pop()
    }

    /// The state for callbacks.
    ///
    /// # Panics
    ///
    /// If a callback has panicked. [`Self::extras_mut`] and [`Self::next_token`] then panic too.
    pub fn extras(&self) -> &T::Extras {
        self.lexer.extras.as_ref().expect(PANICKED)
    }

    /// The state for callbacks, for changing it.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.lexer.extras.as_mut().expect(PANICKED)
    }
}

impl<T: Lexloom<'static>> Stream<T> {
    /// The next token. `None` means that the stream needs more input or, after [`Self::finish`], that
    /// there are no more tokens.
    ///
    /// # Errors
    ///
    /// - If the input of a text grammar is not UTF-8. The tokens before the invalid bytes come first.
    /// - If a token grows beyond the [cap](Self::with_cap).
    /// - If a callback [uses a method](StreamError::Callback) that a stream does not allow.
    ///
    /// Unmatched text is not an error of the stream. It is an `Err` in [`Lexeme::token`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token<'b>(&'b mut self) -> Result<Option<Lexeme<'b, T>>, StreamError>
    where
        T: Streamed<'b>,
    {
        let Self { buffer, lexer, .. } = self;
        let buffer: &'b Buffer = buffer;
        let token = match lexer.next_plain(buffer) {
            Ok(token) => Ok(token),
            Err(found) => {
                let Some(token) = lexer.next_after(found, buffer)? else {
                    return Ok(None);
                };
                lexer.state.cursor.reload();
                token
            }
        };
        Ok(Some(Lexeme::new(token, buffer, &mut lexer.state)))
    }
}

impl<T: Lexable<'static, Extras: Default>> Default for Stream<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Lexable<'static>> fmt::Debug for Stream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("received", &self.buffer.received())
            .finish_non_exhaustive()
    }
}
