//! Other ways to iterate over the lexer of a loaded grammar.

use super::lexer::Lexer;
use super::token::{Kind, Token};
use crate::input::{Source, Span};
use crate::iter::wraps_a_lexer;
use crate::piece::Piece;

impl<'g, 's, S: Source + ?Sized> Lexer<'g, 's, S> {
    /// An iterator that pairs each token with its span.
    #[inline(always)]
    pub fn spanned(self) -> SpannedIter<'g, 's, S> {
        SpannedIter { lexer: self }
    }

    /// An iterator that yields skipped text too.
    #[inline]
    pub fn lossless(mut self) -> Lossless<'g, 's, S> {
        self.inner.keep_skips();
        Lossless { lexer: self }
    }
}

/// Yields each token with its span. Made by [`Lexer::spanned`]; it dereferences to its lexer.
pub struct SpannedIter<'g, 's, S: Source + ?Sized = str> {
    lexer: Lexer<'g, 's, S>,
}

impl<S: Source + ?Sized> Iterator for SpannedIter<'_, '_, S> {
    type Item = (Result<Kind, ()>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.lexer.next()?, self.lexer.span()))
    }
}

/// Yields pieces whose spans cover the input exactly. Made by [`Lexer::lossless`]; it
/// dereferences to its lexer.
pub struct Lossless<'g, 's, S: Source + ?Sized = str> {
    lexer: Lexer<'g, 's, S>,
}

impl<S: Source + ?Sized> Iterator for Lossless<'_, '_, S> {
    type Item = (Piece<Kind, ()>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let piece = self.lexer.inner.next_piece()?.map_token(Token::kind);
        Some((piece, self.lexer.span()))
    }
}

wraps_a_lexer!(impl['g, 's, S: Source + ?Sized] SpannedIter<'g, 's, S> => Lexer<'g, 's, S>);
wraps_a_lexer!(impl['g, 's, S: Source + ?Sized] Lossless<'g, 's, S> => Lexer<'g, 's, S>);
