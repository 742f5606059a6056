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
