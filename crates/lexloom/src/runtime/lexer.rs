//! The lexer of a loaded grammar.

use core::fmt;

use lexloom_engine::{Cause, Position};

use super::compiled::Compiled;
use super::token::{Kind, Mode, Token};
use crate::checkpoint::Checkpoint;
use crate::input::{Source, Span};

/// An iterator over the tokens of some input, for a grammar that lives for `'g`.
///
/// It works like a [`crate::Lexer`] whose tokens are [`Kind`]s. See that type for examples of each method.
pub struct Lexer<'g, 's, S: Source + ?Sized = str> {
    pub(super) inner: crate::Lexer<'s, Token<&'g Compiled>>,
    source: &'s S,
    /// Holds the item that `peek` returns a reference to.
    peeked: Result<Kind, ()>,
}

impl<S: Source + ?Sized> Iterator for Lexer<'_, '_, S> {
    type Item = Result<Kind, ()>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.inner.next()?.map(Token::kind))
    }
}

impl<'g, 's, S: Source + ?Sized> Lexer<'g, 's, S> {
    #[inline(always)]
    pub(super) fn new(grammar: &'g Compiled, source: &'s S) -> Self {
        let mut lexer = Self {
            inner: crate::Lexer::with_extras(source.__bytes(), grammar),
            source,
            peeked: Err(()),
        };
        if S::__IS_TEXT && !grammar.is_text() && !source.__bytes().is_ascii() {
            lexer.inner.state.cursor.keep_characters_whole();
        }
        lexer
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'s S {
        self.source
    }

    /// The byte range of the current token.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.inner.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s S {
        self.source.__part_or_empty(self.span())
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s S {
        self.source.__part(self.span().end..self.source.len())
    }

    /// The line and column at which the current token starts. Columns count characters, except in
    /// a `byte_lexer` for a grammar of bytes, where they count bytes.
    #[inline]
    pub fn start_position(&mut self) -> Position {
        let (bytes, is_text) = (self.source.__bytes(), self.is_text());
        self.inner.state.start_position(bytes, is_text)
    }

    /// The line and column just after the current token.
    #[inline]
    pub fn end_position(&mut self) -> Position {
        let (bytes, is_text) = (self.source.__bytes(), self.is_text());
        self.inner.state.end_position(bytes, is_text)
    }

    /// The text of a named group in the current token. Returns `None` if the group took no part in the
    /// match, or if the rule has no such group.
    ///
    /// A grammar of bytes can have a group that splits a character of a `str`. Such a group has no text,
    /// but it has a [span](Self::group_span).
    pub fn group(&self, name: &str) -> Option<&'s S> {
        self.source.__get(self.group_span(name)?)
    }

    /// The byte range of [`Self::group`].
    pub fn group_span(&self, name: &str) -> Option<Span> {
        (self.inner.state).group(self.inner.extras.tables(), self.source.__bytes(), name)
    }

    /// The name of each group of the current token's rule, with its span if it took part in the match.
    pub fn groups(&self) -> impl Iterator<Item = (&'g str, Option<Span>)> + use<'g, S> {
        let tables = self.inner.extras.tables();
        (self.inner.state).named_groups(tables, self.source.__bytes(), core::convert::identity)
    }

    /// Why the current item is an error, if it is one.
    pub fn cause(&self) -> Option<Cause<'g>> {
        self.inner.state.cause(self.inner.extras.tables())
    }

    /// The kind that the token was meant to be, if it is an error; see [`Lexer::attempted`](crate::Lexer::attempted).
    pub fn attempted(&self) -> Option<Kind> {
        (self.inner.state.attempted(self.inner.extras.tables())).map(Kind)
    }

    /// The item that `next` will return.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<&Result<Kind, ()>> {
        self.peeked = self.inner.peek()?.map(Token::kind);
        Some(&self.peeked)
    }

    /// The span of the token that [`Self::peek`] returns. If there is no such token, this is the empty
    /// span where lexing ends.
    pub fn peek_span(&mut self) -> Span {
        self.inner.peek_span()
    }

    /// The text of [`Self::peek_span`].
    pub fn peek_slice(&mut self) -> &'s S {
        let span = self.peek_span();
        self.source.__part(span)
    }

    /// The line and column at which [`Self::peek_span`] starts.
    pub fn peek_position(&mut self) -> Position {
        self.inner.peek_position_in(self.is_text())
    }

    /// The item that `next` will return after `n` other calls.
    pub fn peek_nth(&mut self, n: usize) -> Option<&Result<Kind, ()>> {
        self.peeked = self.inner.peek_nth(n)?.map(Token::kind);
        Some(&self.peeked)
    }

    /// The kind of the next match in the input, or `None` for an error, and its text. Skips are passed
    /// over, and queued tokens do not count. The result is `None` at the end of the input.
    pub fn peek_match(&mut self) -> Option<(Option<Kind>, &'s S)> {
        let (token, span) = self.inner.next_match()?;
        Some((token.map(Token::kind), self.source.__part(span)))
    }

    /// Adds a token to come after the current one and any queued before. Its span is empty, at
    /// the end of the current token.
    ///
    /// # Panics
    ///
    /// It may, given a kind of another grammar.
    #[track_caller]
    pub fn queue(&mut self, kind: Kind) {
        let is_known = kind.index() < self.inner.extras.model.kinds.len();
        assert!(is_known, "the kind is from another grammar");
        self.inner.queue(Token::new(kind));
    }

    /// Adds the next `n` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If the token would end beyond the input or within a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        self.check_boundary(self.span().end.wrapping_add(n));
        self.inner.bump(n);
    }

    /// Takes the last `n` bytes off the current token, to be lexed again.
    ///
    /// # Panics
    ///
    /// If the token is shorter than that or would end within a character.
    #[track_caller]
    pub fn give_back(&mut self, n: usize) {
        self.check_boundary(self.span().end.wrapping_sub(n));
        self.inner.give_back(n);
    }

    /// This lexer, moved to `offset`.
    ///
    /// # Panics
    ///
    /// If `offset` is beyond the input or within a character.
    #[must_use]
    #[track_caller]
    pub fn starting_at(self, offset: usize) -> Self {
        self.check_boundary(offset);
        Self {
            inner: self.inner.starting_at(offset),
            ..self
        }
    }

    /// Saves the current span and mode stack.
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        self.inner.checkpoint()
    }

    /// Goes back, or forward, to a checkpoint of this lexer or of a clone.
    ///
    /// # Panics
    ///
    /// If a token that was queued at the checkpoint has been taken or dropped since, or was queued
    /// by a clone. It may also panic given a checkpoint from other input or another grammar.
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint) {
        self.inner.rewind(checkpoint);
    }

    /// The mode that the next token is lexed in.
    #[inline]
    pub fn mode(&self) -> Mode {
        Mode(self.inner.mode().0)
    }

    /// How many modes are on the stack below the current mode.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.inner.mode_depth()
    }

    /// Pushes the current mode onto the stack and enters `mode`. Returns `false` if the stack has
    /// reached the limit `mode_depth`.
    ///
    /// # Panics
    ///
    /// May panic if `mode` is from another grammar, as may [`Self::switch_mode`].
    #[track_caller]
    pub fn push_mode(&mut self, mode: Mode) -> bool {
        self.inner.push_mode(mode.index_in(self.inner.extras))
    }

    /// Replaces the current mode.
    #[track_caller]
    pub fn switch_mode(&mut self, mode: Mode) {
        self.inner.switch_mode(mode.index_in(self.inner.extras));
    }

    /// Goes back to the mode on top of the stack. Returns `false` if the stack is empty.
    pub fn pop_mode(&mut self) -> bool {
        self.inner.pop_mode()
    }

    /// Whether the input is known to be UTF-8.
    #[inline]
    fn is_text(&self) -> bool {
        S::__IS_TEXT || self.inner.extras.is_text()
    }

    /// The inner lexer reads bytes, so it checks the range but not the boundaries of characters.
    #[inline]
    #[track_caller]
    fn check_boundary(&self, offset: usize) {
        let byte = self.source.__bytes().get(offset);
        let is_within = self.is_text() && matches!(byte, Some(0x80..=0xBF));
        assert!(!is_within, "offset {offset} is within a character");
    }
}

impl<S: Source + ?Sized> Clone for Lexer<'_, '_, S> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self {
            inner: self.inner.clone(),
            ..*self
        }
    }
}

impl<S: Source + fmt::Debug + ?Sized> fmt::Debug for Lexer<'_, '_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .finish_non_exhaustive()
    }
}
