//! Other ways to iterate over the lexer of a loaded grammar.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::lexer::Lexer;
use super::token::Kind;
use crate::input::{Source, Span};
use crate::piece::Piece;

impl<'g, 's, S: Source + ?Sized> Lexer<'g, 's, S> {
    /// An iterator that pairs each token with its span.
    #[inline(always)]
    pub fn spanned(self) -> SpannedIter<'g, 's, S> {
        SpannedIter(self)
    }

    /// An iterator that yields skipped text too.
    #[inline]
    pub fn lossless(mut self) -> Lossless<'g, 's, S> {
        self.inner.state.cursor.keep_skips();
        Lossless(self)
    }
}

/// Yields each token with its span. Made by [`Lexer::spanned`]; it dereferences to its lexer.
pub struct SpannedIter<'g, 's, S: Source + ?Sized = str>(Lexer<'g, 's, S>);

impl<S: Source + ?Sized> Iterator for SpannedIter<'_, '_, S> {
    type Item = (Result<Kind, ()>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

/// Yields pieces whose spans cover the input exactly. Made by [`Lexer::lossless`]; it
/// dereferences to its lexer.
pub struct Lossless<'g, 's, S: Source + ?Sized = str>(Lexer<'g, 's, S>);

impl<S: Source + ?Sized> Iterator for Lossless<'_, '_, S> {
    type Item = (Piece<Kind, ()>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let piece = match self.0.inner.next_piece()? {
            Piece::Token(token) => Piece::Token(token.kind()),
            Piece::Skipped => Piece::Skipped,
            Piece::Error(()) => Piece::Error(()),
        };
        Some((piece, self.0.span()))
    }
}

macro_rules! wraps_a_lexer {
    ($($name:ident)*) => {$(
        impl<'g, 's, S: Source + ?Sized> Deref for $name<'g, 's, S> {
            type Target = Lexer<'g, 's, S>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<S: Source + ?Sized> DerefMut for $name<'_, '_, S> {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }

        impl<S: Source + ?Sized> Clone for $name<'_, '_, S> {
            #[inline]
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<S: Source + fmt::Debug + ?Sized> fmt::Debug for $name<'_, '_, S> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.0).finish()
            }
        }
    )*};
}

wraps_a_lexer!(SpannedIter Lossless);
