//! Generated code under the strictest settings that a user's crate may have.

#![no_std]
#![forbid(unsafe_code)]
#![deny(
    warnings,
    missing_docs,
    rust_2018_idioms,
    unused,
    unused_qualifications
)]
#![deny(unused_lifetimes, missing_debug_implementations, unreachable_pub)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

use lexloom::{Lexer, Lexloom};

/// Has every kind of rule.
#[derive(Lexloom, Debug)]
#[lexloom(skip(" +", |lex| lex.extras += 1), extras = usize, error(usize, |lex| lex.span().end))]
pub enum Token<'a> {
    /// A slice.
    #[regex("[a-z]+")]
    Word(&'a str),
    /// Another slice.
    #[unmatched]
    Unknown(&'a str),
    /// A function's value.
    #[regex("[0-9]+", number)]
    Number(u8),
    /// A closure's value.
    #[regex("#[0-9]+", |lex| number(lex))]
    Tagged(u8),
    /// Changes the mode.
    #[token("\"", then = push(Text))]
    Open,
    /// Has the label of another.
    #[token("\"", mode = Text, then = pop)]
    Close,
    /// Is on its way out.
    #[deprecated]
    #[nested("/*", "*/", |lex| lex.slice().len() > 4)]
    Comment,
    /// Takes groups.
    #[regex("@(?<name>[a-z]+)(?<line>[0-9]+)?", until = "@{name}")]
    #[regex("&(?<name>[a-z]+)", |lex| lex.extras > 0)]
    Label {
        /// A slice.
        name: &'a str,
        /// A value.
        line: Option<u32>,
    },
    /// Has no rule.
    Indent {
        /// Its depth.
        level: usize,
    },
}

fn number<'a>(lex: &Lexer<'a, Token<'a>>) -> Option<u8> {
    lex.slice().parse().ok()
}

/// Has one variant, with a field.
#[derive(Lexloom, Debug)]
#[lexloom(utf8 = false)]
pub enum Lone<'s> {
    /// Anything.
    #[regex(b"(?s).")]
    Byte(&'s [u8]),
}

/// Has one variant, with a named field.
#[derive(Lexloom, Debug)]
#[lexloom(fail("!", "no"))]
pub enum Named {
    /// A digit.
    #[regex("(?<value>[0-9])")]
    Digit {
        /// Its value.
        value: u8,
    },
}

/// Has no variants.
#[derive(Lexloom, Debug)]
#[lexloom(skip " ")]
pub enum Blank {}

lexloom::include_lexer!("specs/template.loom");

/// Has no prelude, and a spec with awkward names.
#[no_implicit_prelude]
pub mod bare {
    /// Has a slice, a callback and a mode.
    #[derive(::lexloom::Lexloom, Debug)]
    #[lexloom(error(u8, |_| 1))]
    pub enum Word<'s> {
        /// A letter.
        #[regex("[a-z]", then = push(Inner))]
        #[token("!", |lex| lex.slice(), mode = Inner)]
        Letter(&'s str),
        /// Takes a group.
        #[regex("(?<value>[0-9])?;")]
        Digit {
            /// Its value.
            value: ::core::option::Option<u8>,
        },
    }

    ::lexloom::include_lexer!("specs/packet.loom");
}

/// What `lexloom generate` writes.
pub mod generated {
    include!(concat!(env!("OUT_DIR"), "/template.rs"));
    include!(concat!(env!("OUT_DIR"), "/packet.rs"));
}
