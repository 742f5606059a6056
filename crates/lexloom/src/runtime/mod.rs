//! Grammars that are compiled while a program runs, or in its build script.
//!
//! ```
//! use lexloom::runtime::Grammar;
//!
//! let grammar = Grammar::from_spec("skip / +/ \n Let = \"let\" \n Name = /[a-z]+/")?;
//! let mut lex = grammar.lexer("let x");
//! assert_eq!(lex.next().unwrap().ok(), grammar.kind("Let"));
//! let kind = lex.next().unwrap().unwrap();
//! assert_eq!((grammar.name(kind), lex.span()), ("Name", 4..5));
//! # Ok::<(), lexloom::runtime::Error>(())
//! ```
//!
//! [`Lexer`], [`Tokens`], [`Stream`] and [`Reader`] have the same methods as the types at the crate's root, and
//! run the same code. Only `morph`, partial lexers, extras and `wait_for_input` need a compiled lexer.

mod builder;
mod compiled;
mod diagnostic;
mod grammar;
mod iter;
mod lexer;
mod limits;
mod load;
mod reader;
mod rule;
mod stream;
mod token;
mod tokens;

pub use builder::Builder;
pub use diagnostic::{Diagnostic, Error, Label};
pub use grammar::Grammar;
pub use iter::{Lossless, SpannedIter};
pub use lexer::Lexer;
pub use limits::Limits;
pub use reader::Reader;
pub use rule::Rule;
pub use stream::{Lexeme, Stream};
pub use token::{Kind, Mode};
pub use tokens::Tokens;
