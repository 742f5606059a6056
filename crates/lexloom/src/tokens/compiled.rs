//! The token array of a compiled grammar.

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::marker::PhantomData;

use lexloom_engine::{Action, Cause, Change, Edit, ErrorKind};

use super::array::{Array, Threads};
use super::error::{TokensError, or_panic};
use crate::input::{Source, Span};
use crate::kind::{HasKind, TokenKind, kind_at};
use crate::lexer::{Lexer, Lexloom};
use crate::piece::Piece;
use crate::stream::Streamed;

/// The kind and the span of every token in a text, which can be kept up to date as the text is edited.
///
/// ```
/// use lexloom::{Lexloom, Tokens};
///
/// #[derive(Lexloom, Debug, PartialEq)]
/// #[lexloom(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     #[regex(r"[0-9]+(\.[0-9]+)?")]
///     Number,
///     #[token(".")]
///     Dot,
/// }
///
/// let mut text = String::from("let 1.x");
/// let mut tokens = Tokens::<Token>::new(&text);
/// assert_eq!((tokens.len(), tokens.kind(2), tokens.span(2)), (4, Ok(Token::Dot), 5..6));
///
/// text.replace_range(6..7, "5");
/// let change = tokens.edit(&text, 6..7, 1);
/// assert_eq!((change.old, change.new), (1..4, 1..2));
/// assert!(tokens.iter().eq([(Ok(Token::Name), 0..3), (Ok(Token::Number), 4..7)]));
/// ```
///
/// It does not borrow the text, and it does not store the fields of tokens. A token enum with fields
/// needs an enum of [kinds](TokenKind). Its extras and its error type must not borrow from the text, and
/// callbacks start with default extras each time.
///
/// With `LOSSLESS`, it keeps skips too; see [`Tokens::lossless`].
pub struct Tokens<T: Lexloom<'static>, const LOSSLESS: bool = false> {
    array: Array,
    /// Each error that is not the default one, with its index. Only a callback can make one.
    errors: Vec<(usize, T::Error)>,
    token: PhantomData<fn() -> T>,
}

// With the bounds on the methods, the compiler says which one an enum lacks.
impl<T: Lexloom<'static>> Tokens<T> {
    /// Lexes all of `text`.
    ///
    /// # Panics
    ///
    /// If the text has 4 GiB or more. [`Self::try_new`] returns an error instead.
    #[track_caller]
    pub fn new(text: &T::Source) -> Self
    where
        T: HasKind + for<'b> Streamed<'b, Token: HasKind>,
        T::Extras: Default,
    {
        or_panic(Self::try_new(text))
    }

    /// Like [`Self::new`].
    ///
    /// # Errors
    ///
    /// If the text has 4 GiB or more.
    pub fn try_new(text: &T::Source) -> Result<Self, TokensError>
    where
        T: HasKind + for<'b> Streamed<'b, Token: HasKind>,
        T::Extras: Default,
    {
        Self::lexed(text, Threads::One)
    }

    /// Like [`Self::new`], on the threads of the current rayon pool. A short text, or a grammar with
    /// callbacks or named fields, is lexed on the calling thread.
    #[cfg(feature = "rayon")]
    #[track_caller]
    pub fn par_new(text: &T::Source) -> Self
    where
        T: HasKind + for<'b> Streamed<'b, Token: HasKind>,
        T::Extras: Default,
    {
        or_panic(Self::lexed(text, Threads::Pool))
    }

    /// Like [`Self::new`], but keeps skips. The spans cover the text exactly, and each kind is a [`Piece`].
    #[track_caller]
    pub fn lossless(text: &T::Source) -> Tokens<T, true>
    where
        T: HasKind + for<'b> Streamed<'b, Token: HasKind>,
        T::Extras: Default,
    {
        or_panic(Tokens::lexed(text, Threads::One))
    }
}

impl<T, const LOSSLESS: bool> Tokens<T, LOSSLESS>
where
    T: for<'b> Streamed<'b, Token: HasKind> + Lexloom<'static, Extras: Default>,
{
    /// Replaces the tokens with those of another text, in the same memory.
    ///
    /// # Panics
    ///
    /// If the text has 4 GiB or more.
    #[track_caller]
    pub fn relex(&mut self, text: &T::Source) {
        or_panic(self.lex(text, Threads::One));
    }

    /// Updates the tokens after the bytes `old` of the last text were replaced with `new_length` others.
    /// `text` is the whole new text.
    ///
    /// The tokens are then those that [`Tokens::new`] would give. Only the text near the edit is lexed
    /// again, unless the grammar has callbacks or named fields.
    ///
    /// # Panics
    ///
    /// Where [`Self::try_edit`] returns an error. The tokens are then as they were.
    #[track_caller]
    pub fn edit(&mut self, text: &T::Source, old: Span, new_length: usize) -> Change {
        or_panic(self.try_edit(text, old, new_length))
    }

    /// Like [`Self::edit`].
    ///
    /// # Errors
    ///
    /// If `old` is not within the last text or splits a character, if the edit does not give a text of
    /// this length, or if the text has 4 GiB or more. The tokens are then as they were.
    pub fn try_edit(
        &mut self,
        text: &T::Source,
        old: Span,
        new_length: usize,
    ) -> Result<Change, TokensError> {
        let edit = Edit { old, new_length };
        if !T::__HAS_CALLBACKS {
            return self.array.edit(T::__tables(), text, &edit);
        }
        self.array.check_edit(text, &edit)?;
        let new = Self::lexed(text, Threads::One)?;
        let change = edit.change(
            (self.array.columns(), 0..self.len()),
            new.array.columns(),
            |index, new_index| self.own_error(index) == new.own_error(new_index),
        );
        *self = new;
        Ok(change)
    }

    fn lexed(text: &T::Source, threads: Threads) -> Result<Self, TokensError> {
        let mut tokens = Self {
            array: Array::new(LOSSLESS),
            errors: Vec::new(),
            token: PhantomData,
        };
        tokens.lex(text, threads)?;
        tokens.array.shrink_to_fit();
        Ok(tokens)
    }

    fn lex(&mut self, text: &T::Source, threads: Threads) -> Result<(), TokensError> {
        match T::__HAS_CALLBACKS {
            true => self.lex_with_callbacks(text),
            false => self.array.relex(T::__tables(), text, threads),
        }
    }

    fn lex_with_callbacks<'b>(&mut self, text: &'b T::Source) -> Result<(), TokensError> {
        let columns = self.array.start_over(text.len())?;
        self.errors.clear();
        let mut lexer = Lexer::<<T as Streamed<'b>>::Token>::new(text);
        if LOSSLESS {
            lexer.keep_skips();
        }
        while let Some(piece) = match LOSSLESS {
            true => lexer.next_piece(),
            false => (lexer.next()).map(|item| item.map_or_else(Piece::Error, Piece::Token)),
        } {
            let cursor = &lexer.state.cursor;
            let action = match piece {
                Piece::Token(token) => Action::Own(token.kind().index() as u32),
                Piece::Skipped => Action::Skip,
                Piece::Error(error) => {
                    if error != T::Error::default() {
                        self.errors.push((columns.len(), error));
                    }
                    Action::Error(cursor.note().error.unwrap_or(ErrorKind::Refused))
                }
            };
            columns.push(action, cursor.span(), || cursor.note());
        }
        Ok(())
    }
}

impl<T: Lexloom<'static>, const LOSSLESS: bool> Tokens<T, LOSSLESS> {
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
    pub fn cause(&self, index: usize) -> Option<Cause<'static>> {
        (self.array.columns().note(index)).cause(T::__tables().0.tables())
    }

    /// The kind that a token was meant to be, if it is an error; see [`Lexer::attempted`](crate::Lexer::attempted).
    pub fn attempted(&self, index: usize) -> Option<T::Kind>
    where
        T: HasKind,
    {
        let note = self.array.columns().note(index);
        kind_at::<T>(note.attempted(T::__tables().0.tables())?)
    }

    /// The index of the token that holds the byte at `offset`. There is none in skipped text.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        self.array.index_at(offset)
    }

    /// About how many bytes of the heap this takes.
    pub fn memory_usage(&self) -> usize {
        self.array.memory_usage() + size_of::<(usize, T::Error)>() * self.errors.capacity()
    }

    fn own_error(&self, index: usize) -> Option<&T::Error> {
        let found = self
            .errors
            .binary_search_by_key(&index, |&(index, _)| index);
        Some(&self.errors[found.ok()?].1)
    }

    #[inline(always)]
    #[track_caller]
    fn piece<K: TokenKind>(&self, index: usize) -> Piece<K, T::Error> {
        match self.array.piece(index) {
            Piece::Token(kind) => Piece::Token(
                K::from_index(kind as usize).expect("the tables have only these kinds"),
            ),
            Piece::Skipped => Piece::Skipped,
            Piece::Error(()) => Piece::Error(self.own_error(index).cloned().unwrap_or_default()),
        }
    }
}

impl<T: Lexloom<'static> + HasKind> Tokens<T> {
    /// The kind of a token, or its error.
    #[inline]
    #[track_caller]
    pub fn kind(&self, index: usize) -> Result<T::Kind, T::Error> {
        match self.piece(index) {
            Piece::Token(kind) => Ok(kind),
            Piece::Error(error) => Err(error),
            Piece::Skipped => unreachable!("skips are not kept"),
        }
    }

    /// The kind and the span of each token.
    #[inline]
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Result<T::Kind, T::Error>, Span)> + ExactSizeIterator + Clone
    {
        (self.array.spans()).map(|(index, span)| (self.kind(index), span))
    }
}

impl<T: Lexloom<'static> + HasKind> Tokens<T, true> {
    /// The kind of a token, its error, or that it is a skip.
    #[inline]
    #[track_caller]
    pub fn kind(&self, index: usize) -> Piece<T::Kind, T::Error> {
        self.piece(index)
    }

    /// The kind and the span of each piece.
    #[inline]
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Piece<T::Kind, T::Error>, Span)> + ExactSizeIterator + Clone
    {
        (self.array.spans()).map(|(index, span)| (self.kind(index), span))
    }
}

impl<T: Lexloom<'static>, const LOSSLESS: bool> Clone for Tokens<T, LOSSLESS> {
    fn clone(&self) -> Self {
        Self {
            array: self.array.clone(),
            errors: self.errors.clone(),
            token: PhantomData,
        }
    }
}

impl<T, const LOSSLESS: bool> Debug for Tokens<T, LOSSLESS>
where
    T: Lexloom<'static> + HasKind<Kind: Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pieces = (self.array.spans()).map(|(index, span)| (self.piece::<T::Kind>(index), span));
        f.debug_list().entries(pieces).finish()
    }
}
