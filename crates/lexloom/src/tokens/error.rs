//! Why a token array refuses a text or an edit.

use core::fmt;
use core::str::Utf8Error;

use crate::input::Span;

/// Why [`Tokens`](crate::Tokens) has refused a text or an edit. The tokens are as they were.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokensError {
    /// The text has 4 GiB or more, so its offsets do not fit in 32 bits.
    TooLong {
        /// The text's length in bytes.
        length: usize,
    },
    /// The edited range is reversed, or goes beyond the old text.
    OutOfBounds {
        /// The edited range.
        range: Span,
        /// The old text's length in bytes.
        old_length: usize,
    },
    /// The edit cannot have made a text of this length from the old one.
    WrongLength {
        /// The length that the edit gives.
        expected: usize,
        /// The new text's length.
        found: usize,
    },
    /// An end of the edit is within a character.
    WithinCharacter {
        /// That end's offset in the new text.
        offset: usize,
    },
    /// A grammar of text was given bytes that are not UTF-8.
    NotUtf8(Utf8Error),
}

impl fmt::Display for TokensError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong { length } => write!(
                f,
                "the text has {length} bytes, but `Tokens` holds less than 4 GiB; \
                 use a `Lexer` or a `Reader`"
            ),
            Self::OutOfBounds { range, old_length } => write!(
                f,
                "the edited range {range:?} is not within the old text of {old_length} bytes"
            ),
            Self::WrongLength { expected, found } => write!(
                f,
                "this edit gives a text of {expected} bytes, but the new text has {found}"
            ),
            Self::WithinCharacter { offset } => write!(
                f,
                "the edit starts or ends within a character, at byte {offset} of the new text"
            ),
            Self::NotUtf8(error) => write!(f, "the grammar reads UTF-8 text: {error}"),
        }
    }
}

impl core::error::Error for TokensError {}

/// The value, or a panic with the error's message.
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, TokensError>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
