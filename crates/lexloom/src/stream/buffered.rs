//! A lexer on a buffer that grows at one end and is dropped at the other.

use core::fmt;

use lexloom_engine::Buffer;

use super::error::StreamError;
use super::kept::{Kept, PANICKED};
use super::lexeme::Lexeme;
use super::streamed::Streamed;
use crate::input::Source;
use crate::lexer::{Lexable, Lexloom};
use crate::mode::Mode;

/// A lexer that is given its input in chunks, and does no I/O of its own.
///
/// However the input is cut, even within a character, the tokens are those of the whole. Memory
/// follows the longest token and its lookahead, not the input.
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
    pub(crate) kept: Kept<T>,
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
            kept: Kept::new(extras),
            #[cfg(feature = "std")]
            chunk: alloc::vec::Vec::new(),
        }
    }

    /// Sets the most bytes to hold for one undecided token and its lookahead: 256 MB at first.
    #[must_use]
    pub fn with_cap(mut self, bytes: usize) -> Self {
        self.buffer.set_cap(bytes);
        self
    }

    /// Adds input. After [`Self::finish`], invalid UTF-8 or a refused callback, input is ignored.
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) {
        self.kept.push(chunk.as_ref(), &mut self.buffer);
    }

    /// Says that the input is complete, which settles the last tokens.
    pub fn finish(&mut self) {
        self.buffer.finish(&mut self.kept.state.cursor);
    }

    /// See [`Lexer::mode`](crate::Lexer::mode).
    pub fn mode(&self) -> T::Mode {
        T::Mode::from_index(self.kept.state.cursor.modes().current())
    }

    /// See [`Lexer::mode_depth`](crate::Lexer::mode_depth).
    pub fn mode_depth(&self) -> usize {
        self.kept.state.cursor.modes().depth()
    }

    /// See [`Lexer::push_mode`](crate::Lexer::push_mode).
    pub fn push_mode(&mut self, mode: T::Mode) -> bool {
        let limit = T::__tables_of(|| self.extras()).mode_depth();
        self.kept.modes_mut().push(mode.index(), limit)
    }

    /// See [`Lexer::switch_mode`](crate::Lexer::switch_mode).
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.kept.modes_mut().switch(mode.index());
    }

    /// See [`Lexer::pop_mode`](crate::Lexer::pop_mode).
    pub fn pop_mode(&mut self) -> bool {
        self.kept.modes_mut().pop()
    }

    /// The state for callbacks.
    ///
    /// # Panics
    ///
    /// If a callback has panicked. So do [`Self::extras_mut`] and [`Self::next_token`].
    pub fn extras(&self) -> &T::Extras {
        self.kept.extras.as_ref().expect(PANICKED)
    }

    /// The state for callbacks, for changing it.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.kept.extras.as_mut().expect(PANICKED)
    }
}

impl<T: Lexloom<'static>> Stream<T> {
    /// The next token; `None` when more input is needed or, once finished, there are no more.
    ///
    /// # Errors
    ///
    /// At invalid UTF-8 in a text grammar, after the tokens that do not depend on it; when a token
    /// passes the [cap](Self::with_cap); and when a callback [looks further](StreamError::Callback)
    /// than it may. Unmatched text is not an error here but in [`Lexeme::token`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token<'b>(&'b mut self) -> Result<Option<Lexeme<'b, T>>, StreamError>
    where
        T: Streamed<'b>,
    {
        let Self { buffer, kept, .. } = self;
        let buffer: &'b Buffer = buffer;
        let token = match kept.next_plain(buffer) {
            Ok(token) => Ok(token),
            Err(found) => {
                let Some(token) = kept.next_after(found, buffer)? else {
                    return Ok(None);
                };
                kept.state.cursor.reload();
                token
            }
        };
        Ok(Some(Lexeme::new(token, buffer, &mut kept.state)))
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
