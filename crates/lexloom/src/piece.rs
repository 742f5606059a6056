//! The items of lossless lexing.

/// A stretch of the input, as [`Lossless`](crate::Lossless) yields it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Piece<T, E> {
    /// A token.
    Token(T),
    /// The match of a skip rule, or one that a callback dropped.
    Skipped,
    /// Unmatched text, or a match that a callback refused.
    Error(E),
}

#[cfg(feature = "runtime")]
impl<T, E> Piece<T, E> {
    #[inline(always)]
    pub(crate) fn map_token<U>(self, convert: impl FnOnce(T) -> U) -> Piece<U, E> {
        match self {
            Self::Token(token) => Piece::Token(convert(token)),
            Self::Skipped => Piece::Skipped,
            Self::Error(error) => Piece::Error(error),
        }
    }
}
