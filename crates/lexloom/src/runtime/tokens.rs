//! The token array of a loaded grammar.

use core::fmt;
use core::marker::PhantomData;
use std::sync::Arc;

use lexloom_engine::{Cause, Change, Edit};

use super::compiled::Compiled;
use super::token::Kind;
use crate::input::{Source, Span};
use crate::piece::Piece;
use crate::tokens::{Array, Threads, TokensError, or_panic};

/// The kind and the span of every token in a text. Made by [`Grammar::tokens`](super::Grammar::tokens).
///
/// It works like a [`crate::Tokens`] whose tokens are [`Kind`]s, and keeps its grammar alive.
pub struct Tokens<S: Source + ?Sized = str, const LOSSLESS: bool = false> {
    grammar: Arc<Compiled>,
    array: Array,
    source: PhantomData<fn(&S)>,
}

impl<S: Source + ?Sized, const LOSSLESS: bool> Tokens<S, LOSSLESS> {
    pub(super) fn new(
        grammar: &Arc<Compiled>,
        text: &S,
        threads: Threads,
    ) -> Result<Self, TokensError> {
        let mut array = Array::new(LOSSLESS);
        array.relex(grammar.tables(), text, threads)?;
        array.shrink_to_fit();
        Ok(Self {
            grammar: Arc::clone(grammar),
            array,
            source: PhantomData,
        })
    }

    /// Replaces the tokens with those of another text, in the same memory.
    ///
    /// # Panics
    ///
    /// If the text has 4 GiB or more, or if a grammar of text is given bytes that are not UTF-8.
    #[track_caller]
    pub fn relex(&mut self, text: &S) {
        or_panic(self.array.relex(self.grammar.tables(), text, Threads::One));
    }

    /// Updates the tokens after the bytes `old` of the last text were replaced with `new_length` others.
    /// `text` is the whole new text.
    ///
    /// # Panics
    ///
    /// Where [`Self::try_edit`] returns an error. The tokens are then as they were.
    #[track_caller]
    pub fn edit(&mut self, text: &S, old: Span, new_length: usize) -> Change {
        or_panic(self.try_edit(text, old, new_length))
    }

    /// Like [`Self::edit`].
    ///
    /// # Errors
    ///
    /// If the edit does not fit the last text and this one, or if [`Self::relex`] would refuse the text.
    /// The tokens are then as they were.
    pub fn try_edit(
        &mut self,
        text: &S,
        old: Span,
        new_length: usize,
    ) -> Result<Change, TokensError> {
        (self.array).edit(self.grammar.tables(), text, &Edit { old, new_length })
    }

    /// The number of tokens, errors included.
    #[inline]
    pub fn len(&self) -> usize {
        self.array.columns().len()
    }

    /// Whether there are no tokens.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.array.columns().is_empty()
    }

    /// The byte range of a token.
    ///
    /// # Panics
    ///
    /// If `index` is not below [`Self::len`], as do [`Self::cause`] and `kind`.
    #[inline]
    #[track_caller]
    pub fn span(&self, index: usize) -> Span {
        self.array.columns().span(index)
    }

    /// Why a token is an error, if it is one.
    #[track_caller]
    pub fn cause(&self, index: usize) -> Option<Cause<'_>> {
        (self.array.columns().note(index)).cause(self.grammar.tables().0.tables())
    }

    /// The kind that a token was meant to be, if it is an error; see [`Lexer::attempted`](crate::Lexer::attempted).
    pub fn attempted(&self, index: usize) -> Option<Kind> {
        let note = self.array.columns().note(index);
        note.attempted(self.grammar.tables().0.tables()).map(Kind)
    }

    /// The index of the token that holds the byte at `offset`. There is none in skipped text.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        self.array.index_at(offset)
    }

    /// About how many bytes of the heap this takes.
    pub fn memory_usage(&self) -> usize {
        self.array.memory_usage()
    }
}

impl<S: Source + ?Sized> Tokens<S> {
    /// The kind of a token, or `Err` for an error.
    #[inline]
    #[track_caller]
    #[allow(clippy::result_unit_err, reason = "it is the item of a lexer")]
    pub fn kind(&self, index: usize) -> Result<Kind, ()> {
        match self.array.piece(index) {
            Piece::Token(kind) => Ok(Kind(kind)),
            Piece::Error(()) | Piece::Skipped => Err(()),
        }
    }

    /// The kind and the span of each token.
    #[inline]
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Result<Kind, ()>, Span)> + ExactSizeIterator + Clone {
        (self.array.spans()).map(|(index, span)| (self.kind(index), span))
    }
}

impl<S: Source + ?Sized> Tokens<S, true> {
    /// The kind of a token, or that it is an error or a skip.
    #[inline]
    #[track_caller]
    pub fn kind(&self, index: usize) -> Piece<Kind, ()> {
        self.array.piece(index).map_token(Kind)
    }

    /// The kind and the span of each piece.
    #[inline]
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Piece<Kind, ()>, Span)> + ExactSizeIterator + Clone {
        (self.array.spans()).map(|(index, span)| (self.kind(index), span))
    }
}

impl<S: Source + ?Sized, const LOSSLESS: bool> Clone for Tokens<S, LOSSLESS> {
    fn clone(&self) -> Self {
        Self {
            grammar: Arc::clone(&self.grammar),
            array: self.array.clone(),
            source: PhantomData,
        }
    }
}

impl<S: Source + ?Sized, const LOSSLESS: bool> fmt::Debug for Tokens<S, LOSSLESS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |kind: u32| &self.grammar.model.kinds[kind as usize].name;
        let piece = |(index, span)| (self.array.piece(index).map_token(name), span);
        f.debug_list()
            .entries(self.array.spans().map(piece))
            .finish()
    }
}
