//! Why an item is an error.

use core::fmt;

/// Why an item is an error. Its `Display` is a message for the author of the input.
///
/// A `fail` rule's message lives for `'m`, which is `'static` in a lexer that is compiled in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause<'m> {
    /// No rule matches the text.
    #[default]
    Unmatched,
    /// The input ends before the closer of a `nested` or `until` rule.
    Unclosed,
    /// A callback refused its match or gave an error, or a field's `FromStr` failed.
    Refused,
    /// The match would have pushed more modes than `mode_depth` allows.
    TooDeep,
    /// A `fail` rule matched, which has this message.
    Failed(&'m str),
}

impl fmt::Display for Cause<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unmatched => "no rule matches this text",
            Self::Unclosed => "this is never closed",
            Self::Refused => "this is not a valid token",
            Self::TooDeep => "this is nested too deeply",
            Self::Failed(message) => message,
        })
    }
}

impl core::error::Error for Cause<'_> {}
