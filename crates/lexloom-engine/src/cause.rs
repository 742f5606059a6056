//! Why an item is an error.

use core::fmt;

/// How many callbacks may run within each other.
pub const MOST_NESTED_CALLBACKS: u16 = 256;

/// Why an item is an error. Its `Display` is a message for the author of the input.
///
/// A `fail` rule's message lives for `'m`, which is `'static` unless the grammar is loaded at run time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause<'m> {
    /// No rule matches the text.
    #[default]
    Unmatched,
    /// The input ends before the closer of a `nested` or `until` rule.
    Unclosed,
    /// A callback refused its match or gave an error.
    Refused,
    /// The match would have pushed more modes than `mode_depth` allows. Without `alloc`, this is also
    /// the cause for a block of layout that is indented by over 128 columns.
    TooDeep,
    /// A `fail` rule matched. This is the rule's message.
    Failed(&'m str),
    /// Too many callbacks were nested, because each called `peek` or `next` and so ran the next one.
    /// Use `peek_match`, which looks ahead without running a callback.
    CallbacksTooDeep,
    /// A grammar of bytes was run on text, and its match ended within a character.
    SplitsCharacter,
    /// In a grammar with layout, a line is indented less than the one before, and not as any open block is.
    Misaligned,
    /// `FromStr` failed for the field with this name.
    InvalidField(&'m str),
}

impl fmt::Display for Cause<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unmatched => "no rule matches this text",
            Self::Unclosed => "this is never closed",
            Self::Refused => "this is not a valid token",
            Self::TooDeep => "this is nested too deeply",
            Self::Failed(message) => message,
            Self::CallbacksTooDeep => {
                "too many callbacks in a row look at the next token; they should use `peek_match`"
            }
            Self::SplitsCharacter => "a rule of bytes matches only a part of this character",
            Self::Misaligned => "this line's indentation matches no open block",
            Self::InvalidField(name) => return write!(f, "this is not a valid value for `{name}`"),
        })
    }
}

impl core::error::Error for Cause<'_> {}
