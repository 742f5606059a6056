//! What callbacks return.

use crate::{Lexer, Lexloom};

/// Drops the matched text.
pub struct Skip;

/// A token's value, or a skip.
pub enum Filter<T> {
    /// Yields the token with this value.
    Emit(T),
    /// Drops the matched text.
    Skip,
}

/// A token's value, a skip or an error.
pub enum FilterResult<T, E> {
    /// Yields the token with this value.
    Emit(T),
    /// Drops the matched text.
    Skip,
    /// Yields this error.
    Error(E),
}

/// A callback that drops the matched text.
#[inline]
pub fn skip<'s, T: Lexloom<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// What a callback decided.
pub enum Outcome<'s, T: Lexloom<'s>> {
    /// This token.
    Token(T),
    /// No token.
    Skip,
    /// This error.
    Error(T::Error),
    /// The error for unmatched text.
    Refused,
}
