//! Other ways to iterate over a lexer.

use core::ops::{Deref, DerefMut};

use crate::input::Span;
use crate::lexer::{Lexer, Lexloom};
use crate::piece::Piece;

impl<'s, T: Lexloom<'s>> Lexer<'s, T> {
    /// An iterator that pairs each token with its span.
    #[cfg_attr(not(debug_assertions), inline(always))]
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
    pub fn lossless(mut self) -> Lossless<'s, T> {
        self.state.cursor.keep_skips();
        Lossless { lexer: self }
    }
}

/// Yields each token with its span. Made by [`Lexer::spanned`]; it dereferences to its lexer.
pub struct SpannedIter<'s, T: Lexloom<'s>> {
    lexer: Lexer<'s, T>,
}

impl<'s, T: Lexloom<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.lexer.next()?;
        Some((token, self.lexer.span()))
    }
}

/// Yields pieces whose spans cover the input exactly. Made by [`Lexer::lossless`]; it
/// dereferences to its lexer.
pub struct Lossless<'s, T: Lexloom<'s>> {
    lexer: Lexer<'s, T>,
}

impl<'s, T: Lexloom<'s>> Iterator for Lossless<'s, T> {
    type Item = (Piece<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let piece = self.lexer.next_piece()?;
        Some((piece, self.lexer.span()))
    }
}

macro_rules! wraps_a_lexer {
    ($($name:ident)*) => {$(
        impl<'s, T: Lexloom<'s>> Deref for $name<'s, T> {
            type Target = Lexer<'s, T>;

            #[inline]
            fn deref(&self) -> &Lexer<'s, T> {
                &self.lexer
            }
        }

        impl<'s, T: Lexloom<'s>> DerefMut for $name<'s, T> {
            #[inline]
            fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
                &mut self.lexer
            }
        }

        impl<'s, T: Lexloom<'s, Extras: Clone> + Clone> Clone for $name<'s, T> {
            #[inline]
            fn clone(&self) -> Self {
                Self { lexer: self.lexer.clone() }
            }
        }

        impl<'s, T: Lexloom<'s, Source: core::fmt::Debug, Extras: core::fmt::Debug>> core::fmt::Debug for $name<'s, T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.lexer).finish()
            }
        }
    )*};
}

wraps_a_lexer!(SpannedIter Lossless);
