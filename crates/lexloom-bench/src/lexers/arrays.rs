//! Token arrays, behind one interface.

use std::ops::Range;

use lexloom::kind::{HasKind, TokenKind};
use lexloom::{Lexloom, Source, Streamed, Tokens, runtime};

use super::with_lexloom;
use crate::grammars::{Checksum, ERROR, Language, TokenList};

/// The rest of what [`Tokens`] can do.
pub trait Array: TokenList {
    /// Another array of the same grammar, from `par_new` or from `new`.
    fn another(&self, text: &str, is_parallel: bool) -> Box<dyn Array>;

    /// See [`Tokens::edit`].
    fn edit(&mut self, text: &str, old: Range<usize>, new_length: usize);

    /// The bytes of memory for each token.
    fn bytes_per_token(&self) -> f64;
}

/// The input of a grammar of text, or of bytes.
pub trait FromText {
    /// The text as this type.
    fn of(text: &str) -> &Self;
}

impl<S: ?Sized> FromText for S
where
    str: AsRef<S>,
{
    fn of(text: &str) -> &Self {
        text.as_ref()
    }
}

/// A token enum without fields.
pub trait Plain:
    for<'b> Streamed<'b, Token: HasKind> + Lexloom<'static, Source: FromText, Extras = ()> + TokenKind
{
}

impl<T> Plain for T where
    T: for<'b> Streamed<'b, Token: HasKind>
        + Lexloom<'static, Source: FromText, Extras = ()>
        + TokenKind
{
}

struct Compiled<T: Plain>(Tokens<T>);

struct Loaded<S: Source + ?Sized>(runtime::Tokens<S>);

/// An empty array of this token enum.
pub fn empty<T: Plain>() -> Box<dyn Array> {
    Box::new(Compiled(Tokens::<T>::new(FromText::of(""))))
}

/// An empty array of a grammar that was loaded at run time.
pub fn loaded(grammar: &runtime::Grammar) -> anyhow::Result<Box<dyn TokenList>> {
    Ok(match grammar.is_text() {
        true => Box::new(Loaded(grammar.tokens(""))),
        false => Box::new(Loaded(grammar.byte_tokens(b"")?)),
    })
}

/// An empty array for the simplified grammar of a language.
pub fn simplified(language: Language) -> Option<Box<dyn Array>> {
    Some(match language {
        Language::C => empty::<with_lexloom::C>(),
        Language::Rust => empty::<with_lexloom::Rust>(),
        Language::Python => empty::<with_lexloom::Python>(),
        Language::JavaScript => empty::<with_lexloom::JavaScript>(),
        Language::Json => empty::<with_lexloom::Json>(),
        Language::Sql => return None,
    })
}

fn checksum(tokens: impl Iterator<Item = (Option<usize>, Range<usize>)>) -> u64 {
    let mut sum = Checksum::default();
    tokens.for_each(|(kind, span)| sum.add(kind.map_or(ERROR, |kind| kind as u64), span));
    sum.0
}

impl<T: Plain> TokenList for Compiled<T> {
    fn fill(&mut self, text: &str) {
        self.0.relex(FromText::of(text));
    }

    fn checksum(&self) -> u64 {
        checksum((self.0.iter()).map(|(kind, span)| (kind.ok().map(|it| it.index()), span)))
    }
}

impl<T: Plain> Array for Compiled<T> {
    fn another(&self, text: &str, is_parallel: bool) -> Box<dyn Array> {
        Box::new(Self(match is_parallel {
            true => Tokens::par_new(FromText::of(text)),
            false => Tokens::new(FromText::of(text)),
        }))
    }

    fn edit(&mut self, text: &str, old: Range<usize>, new_length: usize) {
        self.0.edit(FromText::of(text), old, new_length);
    }

    fn bytes_per_token(&self) -> f64 {
        self.0.memory_usage() as f64 / self.0.len() as f64
    }
}

impl<S: Source + FromText + ?Sized> TokenList for Loaded<S> {
    fn fill(&mut self, text: &str) {
        self.0.relex(FromText::of(text));
    }

    fn checksum(&self) -> u64 {
        checksum((self.0.iter()).map(|(kind, span)| (kind.ok().map(|it| it.index()), span)))
    }
}
