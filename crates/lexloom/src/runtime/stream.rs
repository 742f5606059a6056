//! The stream of a loaded grammar.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;
use std::io::Read;
use std::sync::Arc;

use lexloom_engine::{Action, Buffer, Cause, Position};

use super::compiled::Compiled;
use super::token::{Kind, Mode, Token};
use crate::input::Source;
use crate::state::State;
use crate::stream::StreamError;

pub(super) type Inner = crate::Stream<Token<Arc<Compiled>>>;

/// A lexer that is given its input in chunks. It keeps its grammar alive.
///
/// It works like a [`crate::Stream`] whose tokens are [`Kind`]s.
///
/// ```
/// use lexloom::runtime::Grammar;
///
/// let grammar = Grammar::from_spec("skip / +/ \n Word = /[a-z]+/")?;
/// let (mut stream, mut file) = (grammar.stream(), "a long file".as_bytes());
/// let mut words = Vec::new();
/// while stream.read_from(&mut file)? {
///     while let Some(lexeme) = stream.next_token()? {
///         words.push(lexeme.slice.to_owned());
///     }
/// }
/// assert_eq!(words, ["a", "long", "file"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Stream<S: Source + ?Sized = str> {
    pub(super) inner: Inner,
    /// A lexeme borrows `inner` mutably, so it takes its grammar from here.
    grammar: Arc<Compiled>,
    source: PhantomData<fn(&S)>,
}

impl<S: Source + ?Sized> Stream<S> {
    pub(super) fn new(grammar: Arc<Compiled>) -> Self {
        let mut inner = crate::Stream::with_extras(Arc::clone(&grammar));
        inner.buffer = Buffer::new(S::__IS_TEXT || grammar.is_text());
        if S::__IS_TEXT && !grammar.is_text() {
            inner.lexer.state.cursor.keep_characters_whole();
        }
        Self {
            inner,
            grammar,
            source: PhantomData,
        }
    }

    /// Limits how many bytes the stream buffers for one unfinished token and its lookahead. The default
    /// is 256 MB.
    #[must_use]
    pub fn with_cap(self, bytes: usize) -> Self {
        Self {
            inner: self.inner.with_cap(bytes),
            ..self
        }
    }

    /// Adds input. After [`Self::finish`] or invalid UTF-8, input is ignored.
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) {
        self.inner.push(chunk);
    }

    /// Marks the end of the input, so that the last tokens can be returned.
    pub fn finish(&mut self) {
        self.inner.finish();
    }

    /// Reads one chunk from `reader` and pushes it. At the end of `reader`, finishes the stream.
    /// Returns `false` only if the stream was already finished or stopped before the call.
    ///
    /// # Errors
    ///
    /// If reading fails. A read that is `Interrupted` is retried instead.
    pub fn read_from<R: Read + ?Sized>(&mut self, reader: &mut R) -> Result<bool, StreamError> {
        self.inner.read_from(reader)
    }

    /// The next token. `None` means that the stream needs more input or, after [`Self::finish`], that
    /// there are no more tokens.
    ///
    /// # Errors
    ///
    /// If input that must be text is not UTF-8, or a token grows beyond the [cap](Self::with_cap).
    /// Unmatched text is not an error of the stream. It is an `Err` in [`Lexeme::token`].
    #[inline(always)]
    pub fn next_token(&mut self) -> Result<Option<Lexeme<'_, S>>, StreamError> {
        let Some(token) = next_kind(&mut self.inner)? else {
            return Ok(None);
        };
        let (buffer, state) = (&self.inner.buffer, &mut self.inner.lexer.state);
        Ok(Some(Lexeme {
            token,
            span: state.span_in(buffer),
            slice: state.slice_in(buffer),
            grammar: &self.grammar,
            buffer,
            state,
        }))
    }

    /// The mode that the next token is lexed in.
    pub fn mode(&self) -> Mode {
        Mode(self.inner.mode().0)
    }

    /// See [`Lexer::mode_depth`](super::Lexer::mode_depth).
    pub fn mode_depth(&self) -> usize {
        self.inner.mode_depth()
    }

    /// See [`Lexer::push_mode`](super::Lexer::push_mode).
    #[track_caller]
    pub fn push_mode(&mut self, mode: Mode) -> bool {
        self.inner.push_mode(mode.index_in(&self.grammar))
    }

    /// See [`Lexer::switch_mode`](super::Lexer::switch_mode).
    #[track_caller]
    pub fn switch_mode(&mut self, mode: Mode) {
        self.inner.switch_mode(mode.index_in(&self.grammar));
    }

    /// See [`Lexer::pop_mode`](super::Lexer::pop_mode).
    pub fn pop_mode(&mut self) -> bool {
        self.inner.pop_mode()
    }
}

/// Moves to the next token of a stream. With no callbacks, whatever is not a plain token is an error.
#[inline(always)]
pub(super) fn next_kind(stream: &mut Inner) -> Result<Option<Result<Kind, ()>>, StreamError> {
    let Inner { buffer, lexer, .. } = stream;
    match lexer.next_plain::<Token<Arc<Compiled>>>(buffer) {
        Ok(token) => Ok(Some(Ok(token.kind()))),
        Err(Some(Action::Error(kind))) => {
            lexer.state.cursor.note_error(kind);
            Ok(Some(Err(())))
        }
        Err(_) => lexer.no_token(buffer),
    }
}

impl<S: Source + ?Sized> fmt::Debug for Stream<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.fmt(f)
    }
}

/// A token from a [`Stream`]. It borrows the stream, so ask the lexeme for the
/// position, the groups and the cause.
pub struct Lexeme<'b, S: Source + ?Sized = str> {
    /// The token's kind, or the error.
    pub token: Result<Kind, ()>,
    /// The token's byte range, counted from the start of the whole input.
    pub span: Range<u64>,
    /// The token's text.
    pub slice: &'b S,
    grammar: &'b Compiled,
    buffer: &'b Buffer,
    state: &'b mut State,
}

impl<'b, S: Source + ?Sized> Lexeme<'b, S> {
    /// See [`Lexer::group`](super::Lexer::group).
    pub fn group(&self, name: &str) -> Option<&'b S> {
        self.state
            .group_in(self.grammar.tables(), self.buffer, name)
    }

    /// The span of [`Self::group`], counted from the start of the whole input.
    pub fn group_span(&self, name: &str) -> Option<Range<u64>> {
        self.state
            .group_span_in(self.grammar.tables(), self.buffer, name)
    }

    /// The name of each group of the token's rule, with its span if it took part in the match.
    #[inline]
    pub fn groups(&self) -> impl Iterator<Item = (&'b str, Option<Range<u64>>)> + use<'b, S> {
        self.state.groups_in(self.grammar.tables(), self.buffer)
    }

    /// Why the token is an error, if it is one.
    #[inline]
    pub fn cause(&self) -> Option<Cause<'b>> {
        self.state.cause(self.grammar.tables())
    }

    /// The kind that the token was meant to be, if it is an error; see [`Lexer::attempted`](crate::Lexer::attempted).
    pub fn attempted(&self) -> Option<Kind> {
        self.state.attempted(self.grammar.tables()).map(Kind)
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

impl<S: Source + ?Sized> fmt::Debug for Lexeme<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexeme")
            .field("token", &self.token)
            .field("span", &self.span)
            .finish()
    }
}
