//! Other ways to iterate over a lexer.

use crate::input::Span;
use crate::lexer::{Lexer, Lexloom};
use crate::piece::Piece;

impl<'s, T: Lexloom<'s>> Lexer<'s, T> {
    /// An iterator that pairs each token with its span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter { lexer: self }
    }

    /// An iterator that yields skipped text too, and trivia as tokens, for formatters and syntax trees.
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
        self.keep_skips();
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

/// Implements `Deref`, `DerefMut`, `Clone` and `Debug` for a struct whose only field is `lexer`.
macro_rules! wraps_a_lexer {
    (impl[$($generics:tt)*] $name:ident<$($lifetime:lifetime,)+ $parameter:ident> => $lexer:ty) => {
        impl<$($generics)*> core::ops::Deref for $name<$($lifetime,)+ $parameter> {
            type Target = $lexer;

            #[inline]
            fn deref(&self) -> &$lexer {
                &self.lexer
            }
        }

        impl<$($generics)*> core::ops::DerefMut for $name<$($lifetime,)+ $parameter> {
            #[inline]
            fn deref_mut(&mut self) -> &mut $lexer {
                &mut self.lexer
            }
        }

        impl<$($generics)*> Clone for $name<$($lifetime,)+ $parameter>
        where
            $lexer: Clone,
        {
            #[inline]
            fn clone(&self) -> Self {
                Self { lexer: self.lexer.clone() }
            }
        }

        impl<$($generics)*> core::fmt::Debug for $name<$($lifetime,)+ $parameter>
        where
            $lexer: core::fmt::Debug,
        {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.lexer).finish()
            }
        }
    };
}

#[cfg(feature = "runtime")]
pub(crate) use wraps_a_lexer;

wraps_a_lexer!(impl['s, T: Lexloom<'s>] SpannedIter<'s, T> => Lexer<'s, T>);
wraps_a_lexer!(impl['s, T: Lexloom<'s>] Lossless<'s, T> => Lexer<'s, T>);
