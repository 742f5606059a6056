//! Making a lexer, and asking about the current token.

use core::fmt::{self, Debug};

use lexloom_engine::{Cursor, Position};

use super::{Lexable, Lexer};
use crate::ahead::Ahead;
use crate::guard::Method;
use crate::input::{Source, Span};
use crate::place::Place;
use crate::state::State;

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// A lexer for `source`, with default extras.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer for `source`, with these extras.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::from_parts(
            source,
            0,
            State::new(Cursor::new(source.len(), false)),
            extras,
        )
    }

    /// A lexer for the start of a longer input, with default extras.
    ///
    /// `next` returns `None` at the first token that more input could change. The span is then empty, at
    /// the start of that token. To have the input buffered for you too, use a `Stream`.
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
        Self::from_parts(
            source,
            0,
            State::new(Cursor::new(source.len(), true)),
            extras,
        )
    }

    /// The whole input. In a stream, a callback that calls this method is an error.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.check(Method::Source);
        self.source
    }

    /// The byte range of the current token.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.in_whole_input(self.state.cursor.span())
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.source.__part(self.state.cursor.span()).__whole()
    }

    /// The input after the current token.
    ///
    /// In a stream, this is only the input that has arrived, and the rule needs the option
    /// `reads_ahead`; see [`Self::wait_for_input`].
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.check(Method::Remainder);
        self.source
            .__part(self.state.cursor.span().end..self.source.len())
            .__whole()
    }

    /// The line and column at which the current token starts.
    ///
    /// Each call counts on from the position of the previous call. So asking at every token takes
    /// linear time in total, and a lexer that is never asked counts nothing.
    #[inline]
    pub fn start_position(&mut self) -> Position {
        self.state
            .start_position(self.source.__bytes(), T::Source::__IS_TEXT)
    }

    /// The line and column just after the current token.
    #[inline]
    pub fn end_position(&mut self) -> Position {
        self.state
            .end_position(self.source.__bytes(), T::Source::__IS_TEXT)
    }

    #[inline]
    pub(super) fn place(&self) -> Place {
        Place::of(&self.state.cursor, self.origin)
    }

    #[inline(always)]
    pub(super) fn in_whole_input(&self, span: Span) -> Span {
        self.origin.wrapping_add(span.start)..self.origin.wrapping_add(span.end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn from_parts(
        source: &'s T::Source,
        origin: usize,
        state: State,
        extras: T::Extras,
    ) -> Self {
        Self {
            source,
            origin,
            state,
            #[cfg(not(feature = "alloc"))]
            memo: <T::__Memo as crate::generated::MemoSize>::EMPTY,
            ahead: Ahead::new(),
            extras,
        }
    }
}

impl<'s, T: Lexable<'s, Source: Debug, Extras: Debug>> Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
