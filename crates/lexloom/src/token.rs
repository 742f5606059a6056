//! The trait that a token enum gets.

use core::fmt::Debug;

use crate::callback::Outcome;
use crate::{Lexer, Source};

/// A token type with a lexer. Derive it, or generate it from a spec file; it cannot usefully be
/// implemented by hand.
///
/// ```
/// use lexloom::Lexloom;
///
/// #[derive(Lexloom, Debug, PartialEq)]
/// enum Token {
///     #[token("(")]
///     Open,
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// assert_eq!(Token::lexer("f(").collect::<Vec<_>>(), [Ok(Token::Word), Ok(Token::Open)]);
/// assert_eq!(Token::Open.kind_name(), "Open");
/// assert_eq!(format!("expected {}", Token::Open.kind_label()), "expected `(`");
/// ```
pub trait Lexloom<'s>: Sized {
    /// State for callbacks, in [`Lexer::extras`]. Set with `#[lexloom(extras = T)]`.
    type Extras;

    /// The input: `str`, or `[u8]` with `#[lexloom(utf8 = false)]`.
    type Source: Source + ?Sized + 's;

    /// What unmatched text and refusing callbacks give. Set with `#[lexloom(error = E)]`.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// The grammar's modes: a generated enum named after the token's, as `TokenMode` is for
    /// `Token`, or [`SingleMode`].
    type Mode: Mode;

    /// A lexer for `source`, with default extras.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer for `source`, with these extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    /// The same as `lexer.next()`.
    #[inline]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.next()
    }

    /// The name of this token's variant.
    fn kind_name(&self) -> &'static str;

    /// This kind of token as a message should name it: its text in backticks if that is fixed,
    /// "end of input" for `#[eof]`, and otherwise its [name](Self::kind_name).
    fn kind_label(&self) -> &'static str;

    // The rest is the interface of generated code, version 1. Later versions may only add items
    // that have defaults.

    #[doc(hidden)]
    type __Memo: Words;

    #[doc(hidden)]
    fn __tables() -> &'static Tables<'static>;

    /// The token for an action that needs no callback.
    #[doc(hidden)]
    fn __plain(action: u32, slice: impl FnOnce() -> &'s Self::Source) -> Option<Self>;

    #[doc(hidden)]
    #[inline]
    fn __callback(_action: u32, _lexer: &mut Lexer<'s, Self>) -> Outcome<'s, Self> {
        Outcome::Refused
    }

    #[doc(hidden)]
    #[inline]
    fn __error(_lexer: &mut Lexer<'s, Self>) -> Self::Error {
        Self::Error::default()
    }
}

/// The modes of a grammar that has only one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum SingleMode {
    /// The mode that lexing starts in.
    #[default]
    Main,
}

/// A grammar's enum of modes.
pub trait Mode: Copy + Debug + Eq {
    /// The mode's number in the tables.
    fn index(self) -> u8;

    /// The mode with this number.
    fn from_index(index: u8) -> Self;
}

impl Mode for SingleMode {
    fn index(self) -> u8 {
        0
    }

    fn from_index(_: u8) -> Self {
        Self::Main
    }
}

/// The same token type for input that lives for `'b`.
pub trait Rebind<'b> {
    /// That type.
    type Token;

    /// The same token, unless it borrows from the input.
    fn rebind(self) -> Option<Self::Token>;
}

/// Room for the scanner's memo where there is no allocator.
pub trait Words: lexloom_engine::Memo + Clone + Send + Sync + Unpin {
    const ZERO: Self;
}

impl<const COUNT: usize> Words for [u32; COUNT] {
    const ZERO: Self = [0; COUNT];
}

/// Hides the engine, whose interface may change.
pub struct Tables<'t>(pub(crate) lexloom_engine::Tables<'t>);

impl<'t> Tables<'t> {
    /// Reads tables of any format released so far.
    pub const fn new(bytes: &'t [u8]) -> Self {
        Self(lexloom_engine::Tables::new(bytes))
    }
}
