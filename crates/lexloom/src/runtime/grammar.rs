//! A loaded grammar.

use core::fmt;
use core::str::Utf8Error;
use std::io::Read;
use std::string::String;
use std::sync::Arc;

use lexloom_rust::emit::spec_source;
use lexloom_rust::with_rust_names;

use super::compiled::Compiled;
use super::diagnostic::{Diagnostic, Error};
use super::lexer::Lexer;
use super::limits::Limits;
use super::load;
use super::reader::Reader;
use super::stream::Stream;
use super::token::{Kind, Mode};
use super::tokens::Tokens;
use crate::tokens::{Threads, TokensError, or_panic};

/// A compiled grammar, which any number of lexers and threads can use at once.
///
/// A clone shares its tables. They are freed with the last clone, [`Tokens`], [`Stream`] or [`Reader`].
#[derive(Clone)]
pub struct Grammar(pub(super) Arc<Compiled>);

impl Grammar {
    /// Compiles the text of a spec file under the default [`Limits`]. The spec cannot raise them.
    ///
    /// # Errors
    ///
    /// If the spec has errors, or exceeds a limit.
    pub fn from_spec(spec: &str) -> Result<Self, Error> {
        Self::from_spec_with_limits(spec, &Limits::new())
    }

    /// Compiles the text of a spec file that may raise its own limits, and so take any time and memory.
    ///
    /// # Errors
    ///
    /// If the spec has errors, or exceeds a limit.
    pub fn from_trusted_spec(spec: &str) -> Result<Self, Error> {
        load::spec(spec, &lexloom_grammar::Limits::default()).map(Self::of)
    }

    /// Compiles the text of a spec file under your limits. The spec cannot raise them.
    ///
    /// # Errors
    ///
    /// If the spec has errors, or exceeds a limit.
    pub fn from_spec_with_limits(spec: &str, limits: &Limits) -> Result<Self, Error> {
        load::spec(spec, &limits.0).map(Self::of)
    }

    /// The warnings about the grammar, such as a rule that can never win.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.0.warnings
    }

    /// A lexer for text.
    ///
    /// With a grammar of [bytes](Self::is_text), a match that ends within a character is an error
    /// that runs to the end of the character. [`Self::byte_lexer`] has no such errors, and is faster.
    #[inline(always)]
    pub fn lexer<'s>(&self, source: &'s str) -> Lexer<'_, 's> {
        Lexer::new(&self.0, source)
    }

    /// A lexer for bytes.
    ///
    /// # Errors
    ///
    /// If the grammar is [of text](Self::is_text), and `source` is not UTF-8.
    #[inline(always)]
    pub fn byte_lexer<'s>(&self, source: &'s [u8]) -> Result<Lexer<'_, 's, [u8]>, Utf8Error> {
        if self.is_text() {
            core::str::from_utf8(source)?;
        }
        Ok(Lexer::new(&self.0, source))
    }

    /// All the tokens of a text, which are those of [`Self::lexer`].
    ///
    /// # Panics
    ///
    /// If the text has 4 GiB or more. [`Self::try_tokens`] returns an error instead.
    #[track_caller]
    pub fn tokens(&self, text: &str) -> Tokens {
        or_panic(self.try_tokens(text))
    }

    /// Like [`Self::tokens`].
    ///
    /// # Errors
    ///
    /// If the text has 4 GiB or more.
    pub fn try_tokens(&self, text: &str) -> Result<Tokens, TokensError> {
        Tokens::new(&self.0, text, Threads::One)
    }

    /// Like [`Self::tokens`], on the threads of the current rayon pool.
    #[cfg(feature = "rayon")]
    #[track_caller]
    pub fn par_tokens(&self, text: &str) -> Tokens {
        or_panic(Tokens::new(&self.0, text, Threads::Pool))
    }

    /// Like [`Self::tokens`], but keeps skips.
    #[track_caller]
    pub fn lossless_tokens(&self, text: &str) -> Tokens<str, true> {
        or_panic(Tokens::new(&self.0, text, Threads::One))
    }

    /// Like [`Self::tokens`], for bytes. Its tokens are those of [`Self::byte_lexer`].
    ///
    /// # Errors
    ///
    /// If there are 4 GiB or more, or if the grammar is [of text](Self::is_text) and they are not UTF-8.
    pub fn byte_tokens(&self, bytes: &[u8]) -> Result<Tokens<[u8]>, TokensError> {
        Tokens::new(&self.0, bytes, Threads::One)
    }

    /// Like [`Self::par_tokens`], for bytes.
    ///
    /// # Errors
    ///
    /// As for [`Self::byte_tokens`].
    #[cfg(feature = "rayon")]
    pub fn par_byte_tokens(&self, bytes: &[u8]) -> Result<Tokens<[u8]>, TokensError> {
        Tokens::new(&self.0, bytes, Threads::Pool)
    }

    /// Like [`Self::lossless_tokens`], for bytes.
    ///
    /// # Errors
    ///
    /// As for [`Self::byte_tokens`].
    pub fn lossless_byte_tokens(&self, bytes: &[u8]) -> Result<Tokens<[u8], true>, TokensError> {
        Tokens::new(&self.0, bytes, Threads::One)
    }

    /// An empty stream of text, whose tokens are those of [`Self::lexer`].
    pub fn stream(&self) -> Stream {
        Stream::new(Arc::clone(&self.0))
    }

    /// An empty stream of bytes. They must be UTF-8 only if the grammar is [of text](Self::is_text).
    pub fn byte_stream(&self) -> Stream<[u8]> {
        Stream::new(Arc::clone(&self.0))
    }

    /// An iterator over the tokens of a file or any other [`Read`], which must give UTF-8 text.
    pub fn reader<R: Read>(&self, input: R) -> Reader<R> {
        Reader::new(self.stream(), input)
    }

    /// Like [`Self::reader`], for bytes. They must be UTF-8 only if the grammar is
    /// [of text](Self::is_text).
    pub fn byte_reader<R: Read>(&self, input: R) -> Reader<R, [u8]> {
        Reader::new(self.byte_stream(), input)
    }

    /// Whether the grammar reads UTF-8 text. A grammar with the setting `bytes` does not.
    #[inline]
    pub fn is_text(&self) -> bool {
        self.0.is_text()
    }

    /// Every kind of token, in the order in which they are first named.
    pub fn kinds(&self) -> impl ExactSizeIterator<Item = Kind> + Clone + use<> {
        (0..self.0.model.kinds.len() as u32).map(Kind)
    }

    /// The kind of this name.
    pub fn kind(&self, name: &str) -> Option<Kind> {
        self.0.kinds.get(name).map(|&index| Kind(index as u32))
    }

    /// The kind with this [index](Kind::index).
    pub fn kind_at(&self, index: usize) -> Option<Kind> {
        (index < self.0.model.kinds.len()).then_some(Kind(index as u32))
    }

    /// How an error message should name a kind; see [`Lexloom::kind_label`](crate::Lexloom::kind_label).
    ///
    /// # Panics
    ///
    /// May panic if `kind` is from another grammar.
    #[track_caller]
    pub fn label(&self, kind: Kind) -> &str {
        (self.0.labels.get(kind.index())).expect("the kind is from another grammar")
    }

    /// The name of a kind.
    ///
    /// # Panics
    ///
    /// May panic if `kind` is from another grammar.
    #[inline]
    #[track_caller]
    pub fn name(&self, kind: Kind) -> &str {
        let kind = self.0.model.kinds.get(kind.index());
        &kind.expect("the kind is from another grammar").name
    }

    /// The mode of this name.
    pub fn mode(&self, name: &str) -> Option<Mode> {
        let mut modes = self.0.model.modes.iter();
        let index = modes.position(|mode| mode.name == name)?;
        Some(Mode(index as u8))
    }

    /// The name of a mode.
    ///
    /// # Panics
    ///
    /// May panic if `mode` is from another grammar.
    #[track_caller]
    pub fn mode_name(&self, mode: Mode) -> &str {
        &self.0.model.modes[usize::from(mode.index_in(&self.0).0)].name
    }

    /// Rust source for an enum with this lexer, as `lexloom generate` writes it.
    ///
    /// A [`Builder`](super::Builder) allows names that are not valid for a Rust variant. Such a name is
    /// replaced with `Kind` or `Mode` and its index, as in `Kind7`.
    pub fn to_rust(&self) -> String {
        spec_source(&with_rust_names(&self.0.model), self.0.table_bytes())
    }

    pub(super) fn of(compiled: Compiled) -> Self {
        Self(Arc::new(compiled))
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grammar")
            .field("name", &self.0.model.name)
            .field("kinds", &self.kinds().len())
            .finish_non_exhaustive()
    }
}
