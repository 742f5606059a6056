//! `Lexer` and the traits of its token type. They share a file because each names the other.
//!
//! The files beside this one hold the lexer's methods.

mod advance;
mod call;
mod clone;
mod current;
mod details;
mod morph;
mod peek;
mod steer;

use core::fmt::Debug;

use lexloom_engine::tables::Ending;
use lexloom_engine::{Action, Cursor, Needs, unlikely};

use crate::ahead::Ahead;
use crate::generated::{MemoSize, Tables};
use crate::input::Source;
use crate::mode::Mode;
use crate::state::State;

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

    /// The error for unmatched text, and for a match that a callback rejects.
    /// Set with `#[lexloom(error = E)]`.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// The grammar's modes. For an enum `Token` this is the generated enum `TokenMode`, or
    /// [`SingleMode`](crate::SingleMode) if the grammar has only one mode.
    type Mode: Mode;

    /// A lexer for `source`, with default extras.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer for `source`, with these extras.
    #[cfg_attr(not(debug_assertions), inline(always))]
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

    /// How an error message should name this kind of token. That is its `label` if it has one, the
    /// token's text in backticks if that is fixed, "end of input" for `#[eof]`, and otherwise
    /// [`Self::kind_name`].
    fn kind_label(&self) -> &'static str;

    // The rest is the interface of generated code.

    #[doc(hidden)]
    type __Memo: MemoSize;

    #[doc(hidden)]
    const __HAS_CALLBACKS: bool = true;

    #[doc(hidden)]
    const __HAS_SECOND_ENDINGS: bool = true;

    #[doc(hidden)]
    const __CHANGES_MODE: bool = true;

    #[doc(hidden)]
    const __HAS_KEYWORDS: bool = false;

    #[doc(hidden)]
    const __HAS_LAYOUT: bool = false;

    #[doc(hidden)]
    const __ERROR_READS_AHEAD: bool = false;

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

    /// Whether an action is that of a skip with a callback.
    #[doc(hidden)]
    #[inline]
    fn __is_skip(_action: u32) -> bool {
        false
    }

    /// For an action with a callback: its rule's name in messages, and whether the rule has `reads_ahead`.
    #[doc(hidden)]
    fn __rule(_action: u32) -> (&'static str, bool) {
        ("a rule", false)
    }
}

/// The token type of a [`Lexer`]. Every [`Lexloom`] type has this trait, so write `Lexloom` in
/// your own bounds.
///
/// It is the part of `Lexloom` that needs no `'static` names or tables. That lets a grammar which is
/// loaded at run time use the same `Lexer`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token type",
    note = "add `#[derive(Lexloom)]` to its enum"
)]
pub trait Lexable<'s>: Sized {
    /// [`Lexloom::Extras`].
    type Extras;

    /// [`Lexloom::Source`].
    type Source: Source + ?Sized + 's;

    /// [`Lexloom::Error`].
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// [`Lexloom::Mode`].
    type Mode: Mode;

    #[doc(hidden)]
    type __Memo: MemoSize;

    #[doc(hidden)]
    const __HAS_CALLBACKS: bool = false;

    #[doc(hidden)]
    const __HAS_KEYWORDS: bool = false;

    #[doc(hidden)]
    fn __needs(tables: &Tables<'_>) -> Needs;

    /// The tables to scan with. A grammar that is loaded at run time keeps them in the extras.
    #[doc(hidden)]
    fn __tables_of<'e>(extras: impl FnOnce() -> &'e Self::Extras) -> &'e Tables<'e>
    where
        Self::Extras: 'e;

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

    #[doc(hidden)]
    #[inline]
    fn __is_skip(_action: u32) -> bool {
        false
    }
}

impl<'s, T: Lexloom<'s>> Lexable<'s> for T {
    type Extras = T::Extras;
    type Source = T::Source;
    type Error = T::Error;
    type Mode = T::Mode;
    type __Memo = T::__Memo;

    const __HAS_CALLBACKS: bool = T::__HAS_CALLBACKS;
    const __HAS_KEYWORDS: bool = T::__HAS_KEYWORDS;

    #[inline(always)]
    fn __needs(_: &Tables<'_>) -> Needs {
        Needs {
            second_endings: T::__HAS_SECOND_ENDINGS,
            mode_changes: T::__CHANGES_MODE,
            keywords: T::__HAS_KEYWORDS,
            layout: T::__HAS_LAYOUT,
        }
    }

    #[inline(always)]
    fn __tables_of<'e>(_: impl FnOnce() -> &'e T::Extras) -> &'e Tables<'e>
    where
        T::Extras: 'e,
    {
        T::__tables()
    }

    #[inline(always)]
    fn __plain(action: u32, slice: impl FnOnce() -> &'s T::Source) -> Option<T> {
        T::__plain(action, slice)
    }

    #[inline(always)]
    fn __callback(action: u32, lexer: &mut Lexer<'s, T>) -> Outcome<'s, T> {
        T::__callback(action, lexer)
    }

    #[inline(always)]
    fn __error(lexer: &mut Lexer<'s, T>) -> T::Error {
        T::__error(lexer)
    }

    #[inline(always)]
    fn __is_skip(action: u32) -> bool {
        T::__is_skip(action)
    }
}

/// An iterator over the tokens of some input.
///
/// ```
/// use lexloom::Lexloom;
///
/// #[derive(Lexloom, Debug, PartialEq)]
/// #[lexloom(skip r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lex = Token::lexer("one\n  two ?");
/// assert_eq!(lex.next(), Some(Ok(Token::Word)));
/// assert_eq!(lex.next(), Some(Ok(Token::Word)));
/// assert_eq!((lex.span(), lex.slice()), (6..9, "two"));
/// assert_eq!(lex.start_position().to_string(), "2:3");
/// assert_eq!(lex.next(), Some(Err(())));
/// assert_eq!(lex.next(), None);
/// ```
///
/// Making or cloning a lexer allocates nothing. A lexer scans ahead to find many tokens at a time. On
/// input of over 1 kB, it allocates a buffer of less than 20 kB for this. A callback still runs only
/// when you ask for its token.
pub struct Lexer<'s, T: Lexable<'s>> {
    pub(crate) source: &'s T::Source,
    /// The offset of `source` in the whole input, which is 0 except in a stream. It may wrap around.
    origin: usize,
    pub(crate) state: State,
    #[cfg(not(feature = "alloc"))]
    memo: <T::__Memo as MemoSize>::Inline,
    pub(crate) ahead: Ahead<T, T::Error>,
    /// State for callbacks.
    pub extras: T::Extras,
}

/// What a callback has decided.
pub enum Outcome<'s, T: Lexable<'s>> {
    /// Yield this token.
    Token(T),
    /// Go on to the next match.
    Skip,
    /// Yield this error.
    Error(T::Error),
    /// Yield the error that unmatched text would get.
    Refused,
    /// The same, because the group with this index does not parse as its field.
    InvalidField(u16),
}

/// Moves to the next token if the lanes have it and it needs no callback, as nearly every token does.
#[cfg_attr(not(debug_assertions), inline(always))]
#[allow(clippy::question_mark, reason = "in a debug build that is a call")]
pub(crate) fn take_token<'s, T: Lexable<'s>>(
    cursor: &mut Cursor,
    tables: &Tables<'_>,
    source: &'s T::Source,
) -> Option<T> {
    cursor.refill();
    // A test for keywords would slow every grammar that is loaded at run time.
    let needs = Needs {
        keywords: T::__HAS_KEYWORDS,
        ..T::__needs(tables)
    };
    let Some(ending) = cursor.ready(needs, tables.fused(), source.__bytes()) else {
        unlikely();
        return None;
    };
    let number @ ..Ending::LIMIT = ending.number() else {
        unlikely();
        return None;
    };
    let Some(token) = own_token(number, || source.__part(cursor.ready_span())) else {
        unlikely();
        return None;
    };
    cursor.pass_ready(needs, ending);
    Some(token)
}

/// The token for an action that needs no callback.
#[inline(always)]
pub(crate) fn plain_token<'s, T: Lexable<'s>>(
    action: Option<Action>,
    slice: impl FnOnce() -> &'s T::Source,
) -> Option<T> {
    match action {
        Some(Action::Own(number)) => own_token(number, slice),
        _ => None,
    }
}

/// [`Lexable::__plain`], for a path that every token takes.
#[inline(always)]
#[allow(clippy::question_mark, reason = "in a debug build that is a call")]
pub(super) fn own_token<'s, T: Lexable<'s>>(
    number: u32,
    slice: impl FnOnce() -> &'s T::Source,
) -> Option<T> {
    let Some(token) = T::__plain(number, slice) else {
        return None;
    };
    // Without this, Rust 1.91 and older compile the match that makes the token to a jump on its kind.
    lexloom_engine::join_paths();
    Some(token)
}
