//! A lexer on a buffer that grows at one end and is dropped at the other.

use alloc::collections::VecDeque;
use core::fmt;

use lexloom_engine::tables::Field;
use lexloom_engine::{Buffer, Cursor};

use super::error::StreamError;
use super::lexeme::Lexeme;
use super::streamed::Streamed;
use crate::generated::Rebind;
use crate::lexer::{Lexer, Lexloom};
use crate::mode::Mode;
use crate::source::Input;
use crate::state::State;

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
pub struct Stream<T: Lexloom<'static>> {
    pub(super) buffer: Buffer,
    pub(super) state: State,
    /// Away while a callback runs, and lost if that panics.
    pub(super) extras: Option<T::Extras>,
    /// `None` stands for a token that borrowed from the buffer.
    pub(super) queued: VecDeque<Option<T>>,
    #[cfg(feature = "std")]
    pub(super) chunk: alloc::vec::Vec<u8>,
}

const PANICKED: &str = "a callback of this stream has panicked";

impl<T: Lexloom<'static>> Stream<T> {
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
            state: State::new(Cursor::new(usize::MAX, true)),
            extras: Some(extras),
            queued: VecDeque::new(),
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

    /// Adds input. After [`Self::finish`] or invalid UTF-8, input is ignored.
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) {
        self.buffer.push(
            chunk.as_ref(),
            &mut self.state.cursor,
            &mut self.state.lines,
        );
    }

    /// Says that the input is complete, which settles the last tokens.
    pub fn finish(&mut self) {
        self.buffer.finish(&mut self.state.cursor);
    }

    /// The next token; `None` when more input is needed or, once finished, there are no more.
    ///
    /// # Errors
    ///
    /// At invalid UTF-8 in a text grammar, after the tokens that do not depend on it; and when a token passes
    /// the [cap](Self::with_cap). Unmatched text is not an error here but in [`Lexeme::token`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token<'b>(&'b mut self) -> Result<Option<Lexeme<'b, T>>, StreamError>
    where
        T: Streamed<'b>,
    {
        let Self {
            buffer,
            state,
            extras,
            queued,
            ..
        } = self;
        let buffer: &'b Buffer = buffer;
        let source = <T::Source as Input>::__buffered(buffer);
        let found = state.take_listed::<T::Mode>(T::__tables);
        let token =
            match <T as Streamed<'b>>::Token::__plain(found, || source.__part(state.cursor.span()))
            {
                Some(token) => Ok(token),
                None => {
                    lexloom_engine::unlikely();
                    let Some(token) = next_after(found, buffer, state, extras, queued)? else {
                        return Ok(None);
                    };
                    state.cursor.reload();
                    token
                }
            };
        Ok(Some(Lexeme::new(token, buffer, state)))
    }

    /// See [`Lexer::mode`].
    pub fn mode(&self) -> T::Mode {
        T::Mode::from_index(self.state.cursor.modes().current())
    }

    /// See [`Lexer::push_mode`].
    pub fn push_mode(&mut self, mode: T::Mode) -> bool {
        self.state.modes_mut().push(
            mode.index(),
            T::__tables().0.tables().field(Field::ModeDepth),
        )
    }

    /// See [`Lexer::switch_mode`].
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.state.modes_mut().switch(mode.index());
    }

    /// See [`Lexer::pop_mode`].
    pub fn pop_mode(&mut self) -> bool {
        self.state.modes_mut().pop()
    }

    /// The state for callbacks.
    ///
    /// # Panics
    ///
    /// If a callback has panicked. So do [`Self::extras_mut`] and [`Self::next_token`].
    pub fn extras(&self) -> &T::Extras {
        self.extras.as_ref().expect(PANICKED)
    }

    /// The state for callbacks, for changing it.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.extras.as_mut().expect(PANICKED)
    }
}

type Item<'b, T> = Result<<T as Streamed<'b>>::Token, <T as Lexloom<'static>>::Error>;

/// Everything but a ready token without a callback: a [`Lexer`] on the buffer does it.
#[inline(never)]
pub(super) fn next_after<'b, T: Streamed<'b>>(
    found: u32,
    buffer: &'b Buffer,
    state: &mut State,
    extras: &mut Option<T::Extras>,
    queued: &mut VecDeque<Option<T>>,
) -> Result<Option<Item<'b, T>>, StreamError> {
    if let Some(token) = queued.pop_front() {
        let end = state.cursor.span().end;
        state.cursor.jump(end..end);
        let offset = buffer.absolute(end..end).start;
        let token = token
            .and_then(T::__lend)
            .ok_or(StreamError::QueuedBorrow { offset })?;
        return Ok(Some(Ok(token)));
    }
    // Without optimization each move of the state takes stack. In closures, that is free again
    // while the lanes run.
    let mut lend = || {
        let lent = extras.take().expect(PANICKED);
        let taken = core::mem::replace(state, State::new(Cursor::new(0, true)));
        let (source, origin) = (
            <T::Source as Input>::__buffered(buffer),
            buffer.base() as usize,
        );
        Lexer::<<T as Streamed<'b>>::Token>::from_parts(source, origin, taken, lent)
    };
    let mut lexer = lend();
    let item = lexer.next_after(found);
    let take_back = || {
        let parts = lexer.into_parts(|token| queued.push_back(token.rebind()));
        (*state, *extras) = (parts.0, Some(parts.1));
    };
    take_back();
    match item {
        None => buffer
            .fault(&state.cursor)
            .map_or(Ok(None), |fault| Err(StreamError::of(fault))),
        item => Ok(item),
    }
}

impl<T: Lexloom<'static, Extras: Default>> Default for Stream<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Lexloom<'static>> fmt::Debug for Stream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("received", &self.buffer.received())
            .finish_non_exhaustive()
    }
}
