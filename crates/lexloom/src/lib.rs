//! A lexer generator: annotate a token enum, get a fast table-driven lexer.
//!
//! ```
//! use lexloom::Lexloom;
//!
//! #[derive(Lexloom, Debug, PartialEq)]
//! #[lexloom(skip r"[ \t\r\n]+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[token("=")]
//!     Equals,
//!     #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Int(u64),
//! }
//!
//! let mut lex = Token::lexer("let größe = 42");
//! assert_eq!(lex.next(), Some(Ok(Token::Let)));
//! assert_eq!(lex.next(), Some(Ok(Token::Name("größe"))));
//! assert_eq!(lex.span(), 4..11);
//! assert_eq!(lex.collect::<Vec<_>>(), [Ok(Token::Equals), Ok(Token::Int(42))]);
//! ```
//!
//! The longest match wins. Text that no rule matches is an error with its own span, and lexing
//! goes on after it. Lexing takes time linear in the input, for every grammar.
//!
//! # Features
//!
//! | feature | gives |
//! |---|---|
//! | `std` (default) | `alloc` and `Reader` |
//! | `alloc` | more speed on long input, `Tokens`, `Stream`, `groups`, `peek_nth`, `queue` and a mode stack deeper than 64 |
//! | `derive` (default) | `#[derive(Lexloom)]` and `include_lexer!`; `export_derive` is an alias |
//! | `runtime` | `std` and the module `runtime`, which compiles grammars while a program runs |
//! | `rayon` | `std` and `Tokens::par_new`, which lexes on rayon's threads |
//! | `forbid_unsafe` | an engine with no `unsafe` code, and so no vector instructions |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod ahead;
mod callback;
mod checkpoint;
mod field;
mod generated;
mod guard;
mod input;
mod iter;
pub mod kind;
mod lexer;
mod mode;
mod piece;
mod place;
#[cfg(feature = "runtime")]
pub mod runtime;
mod state;
#[cfg(feature = "alloc")]
mod stream;
#[cfg(feature = "alloc")]
mod tokens;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use checkpoint::Checkpoint;
pub use input::{Source, Span};
pub use iter::{Lossless, SpannedIter};
pub use lexer::{Lexer, Lexloom};
#[cfg(feature = "derive")]
pub use lexloom_derive::{Lexloom, include_lexer};
#[cfg(feature = "alloc")]
pub use lexloom_engine::Change;
pub use lexloom_engine::{Cause, Position};
pub use mode::SingleMode;
pub use piece::Piece;
#[cfg(feature = "std")]
pub use stream::Reader;
#[cfg(feature = "alloc")]
pub use stream::{Lexeme, Stream, StreamError, Streamed};
#[cfg(feature = "alloc")]
pub use tokens::{Tokens, TokensError};

/// Traits that appear in the bounds of this crate's items. Lexloom implements them for you.
pub mod bounds {
    pub use crate::generated::Rebind;
    pub use crate::lexer::Lexable;
    pub use crate::mode::Mode;
}

/// [`Source`], at the path that it has in logos.
pub mod source {
    pub use crate::input::Source;
}

/// What generated code uses. Old generated files must still reach `v1::Tables::new`, whose error
/// tells users to generate them again.
#[doc(hidden)]
pub mod __private {
    pub mod v1 {
        pub use crate::callback::{ReturnType, SliceField, call};
        pub use crate::field::{Field, groups};
        pub use crate::generated::{Rebind, Tables};
        pub use crate::lexer::Outcome;
        pub use crate::mode::Mode;
    }

    /// Counts the steps that a lexer has made, for Lexloom's own tests. This is not a stable interface.
    pub fn steps<'s, T: crate::Lexloom<'s>>(lexer: &crate::Lexer<'s, T>) -> u64 {
        lexer.state.steps()
    }

    /// Counts the steps that a stream has made.
    #[cfg(feature = "alloc")]
    pub fn stream_steps<T: crate::Lexloom<'static>>(stream: &crate::Stream<T>) -> u64 {
        stream.lexer.state.steps()
    }
}
