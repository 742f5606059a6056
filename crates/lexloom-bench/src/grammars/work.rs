//! What is done with a lexer's tokens.

use std::ops::Range;

/// The code of unmatched or refused text. Every grammar has fewer kinds.
pub const ERROR: u64 = 255;

/// Lexes a text and gives the checksum of what it saw.
pub type Consumer = fn(&str) -> u64;

/// The code and span of each token of a text.
pub type Tokens = Vec<(u64, Range<usize>)>;

/// A way of using a lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    /// Take every token.
    Plain,
    /// Do something different for each [`Role`].
    Branch,
    /// Look one token ahead in a clone.
    CloneAndNext,
    /// Look one token ahead by peeking.
    Peek,
    /// Find the end of each string in a callback.
    Bump,
    /// Parse numbers in a callback.
    Numbers,
    /// Take names and literals as slices.
    Slices,
    /// Lex the inside of strings in a mode of its own.
    Modes,
}

/// What a parser makes of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// An identifier.
    Name,
    /// A keyword.
    Keyword,
    /// A number, character or string.
    Literal,
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
    /// A comma, a semicolon or a line's end.
    Separator,
    /// Anything else.
    Other,
}

/// What every generated enum tells its consumers.
pub trait Token {
    /// The index of the token's rule among those that are not skips, with any value mixed in.
    fn code(&self) -> u64;

    /// The token's role.
    fn role(&self) -> Role;
}

/// A fold of codes and spans that depends on their order, and is cheap beside any lexer.
#[derive(Clone, Copy, Debug, Default)]
pub struct Checksum(pub u64);

impl Checksum {
    /// Folds in one token.
    #[inline(always)]
    pub fn add(&mut self, code: u64, span: Range<usize>) {
        self.mix(code ^ ((span.start as u64) << 8) ^ ((span.end as u64) << 36));
    }

    /// Folds in any number.
    #[inline(always)]
    pub fn mix(&mut self, value: u64) {
        self.0 = self.0.rotate_left(7).wrapping_add(value);
    }
}
