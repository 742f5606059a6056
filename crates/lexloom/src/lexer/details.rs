//! Asking what the current token's groups are, and why it is an error.

use lexloom_engine::Cause;

use super::{Lexer, Lexloom};
use crate::input::{Source, Span};
use crate::kind::{HasKind, kind_at};

impl<'s, T: Lexloom<'s>> Lexer<'s, T> {
    /// The text of a named group in the current token. Returns `None` if the group took no part in the
    /// match, or if the rule has no such group.
    ///
    /// Each call scans the match again. `bump` and `give_back` do not change the groups.
    ///
    /// ```
    /// use lexloom::Lexloom;
    ///
    /// #[derive(Lexloom)]
    /// enum Token {
    ///     #[regex("(?<count>[0-9]+)(?<unit>[a-z]+)?")]
    ///     Amount,
    /// }
    ///
    /// let mut lex = Token::lexer("12px");
    /// lex.next();
    /// assert_eq!((lex.group("count"), lex.group("unit")), (Some("12"), Some("px")));
    /// assert_eq!(lex.group_span("unit"), Some(2..4));
    /// ```
    pub fn group(&self, name: &str) -> Option<<T::Source as Source>::Slice<'s>> {
        let span = self
            .state
            .group(T::__tables(), self.source.__bytes(), name)?;
        self.source.slice(span)
    }

    /// The byte range of [`Self::group`].
    pub fn group_span(&self, name: &str) -> Option<Span> {
        let span = self
            .state
            .group(T::__tables(), self.source.__bytes(), name)?;
        Some(self.in_whole_input(span))
    }

    /// The name of each group of the current token's rule, with its span if it took part in the match.
    ///
    /// ```
    /// use lexloom::Lexloom;
    ///
    /// #[derive(Lexloom)]
    /// enum Token {
    ///     #[regex("(?<count>[0-9]+)(?<unit>[a-z]+)?")]
    ///     Amount,
    /// }
    ///
    /// let mut lex = Token::lexer("12");
    /// lex.next();
    /// assert!(lex.groups().eq([("count", Some(0..2)), ("unit", None)]));
    /// ```
    #[cfg(feature = "alloc")]
    pub fn groups(&self) -> impl Iterator<Item = (&'static str, Option<Span>)> + use<'s, T> {
        let origin = self.origin;
        let convert =
            move |span: Span| origin.wrapping_add(span.start)..origin.wrapping_add(span.end);
        (self.state).named_groups(T::__tables(), self.source.__bytes(), convert)
    }

    /// Why the current item is an error, if it is one. This also works in the error callback.
    ///
    /// ```
    /// use lexloom::{Cause, Lexloom};
    ///
    /// #[derive(Lexloom, Debug, PartialEq)]
    /// #[lexloom(fail("0[0-9]+", "a number must not start with 0"))]
    /// enum Token {
    ///     #[regex("0|[1-9][0-9]*")]
    ///     Int,
    /// }
    ///
    /// let mut lex = Token::lexer("007?");
    /// assert_eq!(lex.next(), Some(Err(())));
    /// assert_eq!(lex.cause().unwrap().to_string(), "a number must not start with 0");
    /// assert_eq!((lex.next(), lex.cause()), (Some(Err(())), Some(Cause::Unmatched)));
    /// ```
    pub fn cause(&self) -> Option<Cause<'static>> {
        self.state.cause(T::__tables())
    }

    /// The kind that the current item was meant to be, if it is an error. That is the kind after `as` in a
    /// `fail` rule, or else the kind of the rule that matched: one whose closer never came, or whose
    /// callback or field refused the match.
    ///
    /// ```
    /// use lexloom::Lexloom;
    ///
    /// #[derive(Lexloom, Debug, PartialEq)]
    /// #[lexloom(fail("'[a-z]*", "this string is never closed", as = Str))]
    /// enum Token {
    ///     #[regex("'[a-z]*'")]
    ///     Str,
    /// }
    ///
    /// let mut lex = Token::lexer("'ab");
    /// assert_eq!((lex.next(), lex.attempted()), (Some(Err(())), Some(Token::Str)));
    /// ```
    pub fn attempted(&self) -> Option<T::Kind>
    where
        T: HasKind,
    {
        kind_at::<T>(self.state.attempted(T::__tables())?)
    }
}
