//! What a callback may return, and how that becomes a token, a skip or an error.

use core::convert::identity;
use core::marker::PhantomData;
use core::ops::Deref;

use crate::lexer::{Lexer, Lexloom, Outcome};

/// Returned by a callback to drop the matched text and go on to the next token.
///
/// ```
/// use lexloom::{Lexloom, Skip};
///
/// #[derive(Lexloom, Debug, PartialEq)]
/// #[lexloom(extras = usize)]
/// enum Token {
///     #[token("\n", |lex| { lex.extras += 1; Skip })]
///     Newline,
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lex = Token::lexer("\n\nword");
/// assert_eq!(lex.next(), Some(Ok(Token::Word)));
/// assert_eq!(lex.extras, 2);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that decides whether its match is a token at all.
///
/// ```
/// use lexloom::{Filter, Lexloom};
///
/// #[derive(Lexloom, Debug, PartialEq)]
/// #[lexloom(skip " ")]
/// enum Token {
///     #[regex("[a-z]+", |lex| match lex.slice().len() {
///         ..3 => Filter::Skip,
///         length => Filter::Emit(length),
///     })]
///     LongWord(usize),
/// }
///
/// let tokens: Vec<_> = Token::lexer("on a loom").collect();
/// assert_eq!(tokens, [Ok(Token::LongWord(4))]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yield a token with this value.
    Emit(T),
    /// Drop the matched text.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yield a token with this value.
    Emit(T),
    /// Drop the matched text.
    Skip,
    /// Yield this error, converted with [`Into`].
    Error(E),
}

/// A callback that drops whatever its rule matches: `#[regex(" +", lexloom::skip)]`.
#[inline]
pub fn skip<'s, T: Lexloom<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

// These fix the types of the token and the field before the callback's return type is checked. A wrong
// return type then gives one error, with the message of a trait below.
impl<'s, T: Lexloom<'s>> Outcome<'s, T> {
    /// For a variant with a field.
    #[inline]
    pub fn of_field<F>(variant: fn(F) -> T, returned: impl FieldReturn<'s, T, F>) -> Self {
        returned.outcome(variant)
    }

    /// For a variant without one.
    #[inline]
    pub fn of_unit(variant: impl FnOnce(()) -> T, returned: impl UnitReturn<'s, T>) -> Self {
        returned.outcome(variant)
    }

    /// For a skip.
    #[inline]
    pub fn of_skip(returned: impl SkipReturn<'s, T>) -> Self {
        returned.outcome()
    }
}

/// Calls a closure. Passing through here gives its parameter a type.
#[inline]
pub fn call<'l, 's, T: Lexloom<'s>, R>(
    lexer: &'l mut Lexer<'s, T>,
    callback: impl FnOnce(&'l mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// Gives defaults to what a closure leaves open in its return type `R`: `()` for the value of
/// `Err(fault)`, and the lexer's error `E` for the error of `Ok(value)`.
///
/// A trait cannot do that, but a method call takes the first method whose type fits, and so settles
/// that type. Where `R` is already something else, the call goes on to `Settled`.
pub struct ReturnType<R, E>(PhantomData<*mut (R, E)>);

impl<R, E> ReturnType<R, E> {
    /// For a callback of this lexer.
    #[inline]
    pub fn new<'s, T: Lexloom<'s, Error = E>>(_: &Lexer<'s, T>) -> Self {
        Self(PhantomData)
    }

    /// Ties `R` to what the callback returns.
    #[inline]
    pub fn of(&self, returned: R) -> R {
        returned
    }
}

impl<R, E> Deref for ReturnType<R, E> {
    type Target = Settled;

    #[inline]
    fn deref(&self) -> &Settled {
        &Settled
    }
}

/// A return type that needs no default.
pub struct Settled;

/// Gives each `[type parameters] type` a method that does nothing but exist.
macro_rules! defaults {
    ($method:ident: $([$($parameters:tt)*] $type:ty),+) => {
        $(impl<$($parameters)*> $type {
            /// Settles the type, by being chosen.
            #[inline]
            pub fn $method(&self) {}
        })+
    };
}

defaults! {
    default_value:
    [X, E] ReturnType<Result<(), X>, E>,
    [X, E] ReturnType<FilterResult<(), X>, E>,
    [E] ReturnType<Filter<()>, E>,
    [] Settled
}

defaults! {
    default_error:
    [V, E] ReturnType<Result<V, E>, E>,
    [V, E] ReturnType<FilterResult<V, E>, E>,
    [] Settled
}

/// The field of a variant whose rule has no callback.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot hold the matched text, which is a `&{S}`",
    label = "this variant has a rule without a callback",
    note = "add a callback that makes the value, such as `|lex| lex.slice().parse().ok()`"
)]
pub trait SliceField<'s, S: ?Sized> {
    /// The slice itself.
    fn from_slice(slice: &'s S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized> SliceField<'s, S> for &'s S {
    #[inline]
    fn from_slice(slice: &'s S) -> Self {
        slice
    }
}

/// What the callback of a variant with a field of type `F` may return.
#[diagnostic::on_unimplemented(
    message = "a callback for a field of type `{F}` cannot return `{Self}`",
    label = "this returns `{Self}`",
    note = "it may return `{F}`, bare or in an `Option`, `Result`, `Filter` or `FilterResult`",
    note = "a `Result`'s error must convert into the lexer's: add `.ok()`, or set `#[lexloom(error = E)]` with a `From`"
)]
pub trait FieldReturn<'s, T: Lexloom<'s>, F> {
    /// Wraps any value in `variant`.
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<'s, T>;
}

/// What the callback of a variant without a field may return.
#[diagnostic::on_unimplemented(
    message = "a callback for a variant without a field cannot return `{Self}`",
    label = "this returns `{Self}`",
    note = "it may return `()`, `bool`, `Option<()>`, `Skip` or the token itself; see `Filter` too",
    note = "to keep the value, give the variant a field",
    note = "a `Result`'s error must convert into the lexer's: add `.ok()`, or set `#[lexloom(error = E)]` with a `From`"
)]
pub trait UnitReturn<'s, T: Lexloom<'s>> {
    /// Yields `variant()` unless the callback chose otherwise.
    fn outcome(self, variant: impl FnOnce(()) -> T) -> Outcome<'s, T>;
}

/// What the callback of a skip may return.
#[diagnostic::on_unimplemented(
    message = "a callback for a skip cannot return `{Self}`",
    label = "this returns `{Self}`",
    note = "it may return `()` or `Skip`, bare or in a `Result`",
    note = "a `Result`'s error must convert into the lexer's: set `#[lexloom(error = E)]` with a `From`"
)]
pub trait SkipReturn<'s, T: Lexloom<'s>> {
    /// A skip, or an error.
    fn outcome(self) -> Outcome<'s, T>;
}

/// Implements a trait above for each row of `[type parameters] type => { match arms }`.
macro_rules! returns {
    (@row $trait:ty, ($($variant:tt)*), [$($parameters:tt)*] $type:ty => $arms:tt) => {
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexloom<'s>, $($parameters)*> $trait for $type {
            #[inline]
            fn outcome(self, $($variant)*) -> Outcome<'s, T> {
                match self $arms
            }
        }
    };
    ($trait:ty, $method:tt; $($parameters:tt $type:ty => $arms:tt)+) => {
        $(returns!(@row $trait, $method, $parameters $type => $arms);)+
    };
}

returns! {
    FieldReturn<'s, T, F>, (variant: impl FnOnce(F) -> T);
    [F] F => { value => Outcome::Token(variant(value)) }
    [F] Option<F> => {
        Some(value) => Outcome::Token(variant(value)),
        None => Outcome::Refused,
    }
    [F, E: Into<T::Error>] Result<F, E> => {
        Ok(value) => Outcome::Token(variant(value)),
        Err(error) => Outcome::Error(error.into()),
    }
    [F] Filter<F> => {
        Filter::Emit(value) => Outcome::Token(variant(value)),
        Filter::Skip => Outcome::Skip,
    }
    [F, E: Into<T::Error>] FilterResult<F, E> => {
        FilterResult::Emit(value) => Outcome::Token(variant(value)),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(error.into()),
    }
}

// A unit variant is one whose field is `()`.
returns! {
    UnitReturn<'s, T>, (variant: impl FnOnce(()) -> T);
    [] () => { value => FieldReturn::outcome(value, variant) }
    [] bool => { accepted => FieldReturn::outcome(accepted.then_some(()), variant) }
    [] Option<()> => { value => FieldReturn::outcome(value, variant) }
    [] Filter<()> => { value => FieldReturn::outcome(value, variant) }
    [E: Into<T::Error>] Result<(), E> => { value => FieldReturn::outcome(value, variant) }
    [E: Into<T::Error>] FilterResult<(), E> => { value => FieldReturn::outcome(value, variant) }
}

// Its callback may also skip, or choose any token.
returns! {
    UnitReturn<'s, T>, (_: impl FnOnce(()) -> T);
    [] Skip => { Skip => Outcome::Skip }
    [E: Into<T::Error>] Result<Skip, E> => { value => SkipReturn::outcome(value) }
    [] T => { token => Outcome::Token(token) }
    [] Filter<T> => { value => FieldReturn::outcome(value, identity::<T>) }
    [E: Into<T::Error>] Result<T, E> => { value => FieldReturn::outcome(value, identity::<T>) }
    [E: Into<T::Error>] FilterResult<T, E> => {
        value => FieldReturn::outcome(value, identity::<T>)
    }
}

returns! {
    SkipReturn<'s, T>, ();
    [] () => { () => Outcome::Skip }
    [] Skip => { Skip => Outcome::Skip }
    [E: Into<T::Error>] Result<(), E> => {
        Ok(()) => Outcome::Skip,
        Err(error) => Outcome::Error(error.into()),
    }
    [E: Into<T::Error>] Result<Skip, E> => { value => SkipReturn::outcome(value.map(drop)) }
}
