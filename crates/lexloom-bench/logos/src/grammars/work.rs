//! What is done with a lexer's tokens.

use std::ops::Range;

/// The code of unmatched or refused text. Every grammar has fewer kinds.
pub const ERROR: u64 = 255;

/// Lexes a text and gives the checksum of what it saw.
pub type Consumer = fn(&str) -> u64;

/// The code and span of each token of a text.
pub type Tokens<'s> = Box<dyn Iterator<Item = (u64, Range<usize>)> + 's>;

/// A way of using a lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    /// Take every token.
    Plain,
    /// Take every token through `for_each`, which calls `fold`.
    ForEach,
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
    /// Take a slice with each token that a regex matched.
    Slices,
    /// Collect those tokens and their spans.
    Collect,
    /// Take those tokens through `Peekable`, with a `peek` before each `next`.
    Peekable,
    /// Collect tokens that hold a `String` in place of each slice.
    Owned,
    /// Take skipped text too.
    Lossless,
    /// Ask for the line and column of each token.
    Positions,
    /// Lex with one more rule, which looks ahead.
    Lookahead,
    /// Lex with one more rule, which often reads on and then fails.
    GoingBack,
    /// Lex the inside of strings in a mode of its own.
    Modes,
}

impl Job {
    /// Every job.
    pub const ALL: [Self; 16] = [
        Self::Plain,
        Self::ForEach,
        Self::Branch,
        Self::CloneAndNext,
        Self::Peek,
        Self::Bump,
        Self::Numbers,
        Self::Slices,
        Self::Collect,
        Self::Peekable,
        Self::Owned,
        Self::Lossless,
        Self::Positions,
        Self::Lookahead,
        Self::GoingBack,
        Self::Modes,
    ];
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
    /// The number of variants.
    const KINDS: u64;

    /// The index of the token's rule among those that are not skips.
    fn kind(&self) -> u64;

    /// The number that the token holds, the length of its text, or zero if it has no field.
    fn value(&self) -> u64;

    /// The kind, with the value mixed in.
    #[inline(always)]
    fn code(&self) -> u64 {
        self.kind() ^ self.value().rotate_left(8)
    }

    /// The token's role.
    fn role(&self) -> Role;
}

/// Something that stores all the tokens of a text.
pub trait TokenList {
    /// Replaces its tokens with those of `text`, in the same memory.
    fn fill(&mut self, text: &str);

    /// The checksum of its tokens.
    fn checksum(&self) -> u64;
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

    /// Folds in where a token starts.
    #[inline(always)]
    pub fn add_position(&mut self, line: usize, column: usize, utf16_column: usize) {
        self.add(line as u64, column..utf16_column);
    }

    /// Folds in any number.
    #[inline(always)]
    pub fn mix(&mut self, value: u64) {
        self.0 = self.0.rotate_left(7).wrapping_add(value);
    }
}
