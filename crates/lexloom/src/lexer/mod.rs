//! The lexer: making one, and asking about the current token.

mod advance;
mod ahead;
mod morph;
mod peek;
mod steer;

use core::fmt::{self, Debug};

use lexloom_engine::{Cursor, Lines};

use crate::source::Input;
use crate::{Lexloom, Lossless, Position, Source, SpannedIter};
use ahead::Ahead;
pub use steer::Checkpoint;

/// A range of bytes in the input.
pub type Span = core::ops::Range<usize>;

/// An iterator over the tokens of some input.
///
/// ```
/// use lexloom::Lexloom;
///
/// #[derive(Lexloom, Debug, PartialEq)]
/// #[lexloom(skip r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lex = Token::lexer("one\n  two ?");
/// assert_eq!(lex.next(), Some(Ok(Token::Word)));
/// assert_eq!(lex.next(), Some(Ok(Token::Word)));
/// assert_eq!((lex.span(), lex.slice()), (6..9, "two"));
/// assert_eq!(lex.start_position().to_string(), "2:3");
/// assert_eq!(lex.next(), Some(Err(())));
/// assert_eq!(lex.next(), None);
/// ```
///
/// Making or cloning one allocates nothing. On long input it allocates one window of under
/// 64 kB, in which it finds a thousand tokens or so at a time. A callback still runs only when
/// its token is asked for.
pub struct Lexer<'s, T: Lexloom<'s>> {
    source: &'s T::Source,
    pub(crate) state: State,
    #[cfg(not(feature = "alloc"))]
    memo: T::__Memo,
    ahead: Ahead<T, T::Error>,
    /// State for callbacks.
    pub extras: T::Extras,
}

/// What does not depend on the token type, and so can outlive a stream's buffer.
pub(crate) struct State {
    pub cursor: Cursor,
    #[cfg(feature = "alloc")]
    memo: alloc::vec::Vec<u32>,
    pub lines: Lines,
    callback: Callback,
}

/// Whether a callback has asked for more input.
#[derive(Clone, Copy)]
enum Callback {
    Done,
    Asking,
    /// It is to run again, on this many bytes from the end of the span.
    Waiting {
        action: u32,
        length: usize,
    },
}

impl State {
    #[inline]
    pub fn new(cursor: Cursor) -> Self {
        Self {
            cursor,
            #[cfg(feature = "alloc")]
            memo: alloc::vec::Vec::new(),
            lines: Lines::START,
            callback: Callback::Done,
        }
    }

    pub fn start_position(&mut self, input: &[u8], is_text: bool) -> Position {
        self.lines.seek(input, self.cursor.span().start, is_text)
    }

    /// Leaves the count at the token's start, since going back from its end could cost a line.
    pub fn end_position(&mut self, input: &[u8], is_text: bool) -> Position {
        self.start_position(input, is_text);
        let mut lines = self.lines;
        lines.seek(input, self.cursor.span().end, is_text)
    }
}

impl<'s, T: Lexloom<'s>> Lexer<'s, T> {
    /// A lexer for `source`, with default extras.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer for `source`, with these extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::from_parts(source, State::new(Cursor::new(source.len(), false)), extras)
    }

    /// A lexer for the start of a longer input, with default extras.
    ///
    /// Where the rest could change a token, `next` gives `None`, and the span is empty at that
    /// token's start. A `Stream` does the buffering as well.
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// Like [`Self::new_partial`], with these extras.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::from_parts(source, State::new(Cursor::new(source.len(), true)), extras)
    }

    /// The whole input. In a stream's callback, it is the part that is buffered.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The bytes of the current token.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.state.cursor.whole_span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.source.__part(self.state.cursor.span()).__whole()
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.source
            .__part(self.state.cursor.span().end..self.source.len())
            .__whole()
    }

    /// The line and column at which the current token starts.
    ///
    /// They are counted from the last place asked for, so asking at every token takes linear
    /// time in all, and never asking takes none.
    pub fn start_position(&mut self) -> Position {
        self.state
            .start_position(self.source.__bytes(), T::__tables().0.is_text())
    }

    /// The line and column just after the current token.
    pub fn end_position(&mut self) -> Position {
        self.state
            .end_position(self.source.__bytes(), T::__tables().0.is_text())
    }

    /// An iterator that pairs each token with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter { lexer: self }
    }

    /// An iterator that yields skipped text too, for formatters and syntax trees.
    ///
    /// ```
    /// use lexloom::{Lexloom, Piece};
    ///
    /// #[derive(Lexloom, Debug, PartialEq)]
    /// #[lexloom(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let pieces: Vec<_> = Token::lexer("hi  ?").lossless().collect();
    /// assert_eq!(
    ///     pieces,
    ///     [(Piece::Token(Token::Word), 0..2), (Piece::Skipped, 2..4), (Piece::Error(()), 4..5)]
    /// );
    /// ```
    #[inline]
    pub fn lossless(self) -> Lossless<'s, T> {
        Lossless { lexer: self }
    }

    #[inline]
    pub(crate) fn from_parts(source: &'s T::Source, state: State, extras: T::Extras) -> Self {
        Self {
            source,
            state,
            #[cfg(not(feature = "alloc"))]
            memo: crate::token::Words::ZERO,
            ahead: Ahead::new(),
            extras,
        }
    }
}

impl<'s, T: Lexloom<'s, Extras: Clone> + Clone> Clone for Lexer<'s, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        // With no call on the usual path, the copy is built in place and not moved.
        #[cfg(feature = "alloc")]
        let has_memo = !self.state.memo.is_empty();
        #[cfg(not(feature = "alloc"))]
        let has_memo = false;
        if has_memo || !self.ahead.is_empty() {
            self.copy_whole()
        } else {
            self.copy_place()
        }
    }
}

impl<'s, T: Lexloom<'s, Extras: Clone> + Clone> Lexer<'s, T> {
    #[cold]
    #[inline(never)]
    fn copy_whole(&self) -> Self {
        let mut copy = self.copy_place();
        copy.ahead = self.ahead.clone();
        #[cfg(feature = "alloc")]
        copy.state.memo.clone_from(&self.state.memo);
        copy
    }

    #[inline(always)]
    fn copy_place(&self) -> Self {
        let extras = self.extras.clone();
        Self {
            source: self.source,
            state: State {
                cursor: self.state.cursor.clone(),
                #[cfg(feature = "alloc")]
                memo: alloc::vec::Vec::new(),
                ..self.state
            },
            #[cfg(not(feature = "alloc"))]
            memo: self.memo.clone(),
            ahead: Ahead::new(),
            extras,
        }
    }
}

impl<'s, T: Lexloom<'s, Source: Debug, Extras: Debug>> Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
