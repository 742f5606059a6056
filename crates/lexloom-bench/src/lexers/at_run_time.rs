//! Consumers of a grammar that was loaded at run time.

use lexloom::Source;
use lexloom::runtime::{Grammar, Lexer};

use crate::grammars::{Checksum, ERROR};

/// The checksum of every token.
#[inline(never)]
pub fn plain(grammar: &Grammar, text: &str) -> u64 {
    match grammar.is_text() {
        true => checksum(grammar.lexer(text)),
        false => grammar.byte_lexer(text.as_bytes()).map_or(0, checksum),
    }
}

#[inline(always)]
fn checksum<S: Source + ?Sized>(mut lexer: Lexer<'_, '_, S>) -> u64 {
    let mut sum = Checksum::default();
    while let Some(token) = lexer.next() {
        sum.add(
            token.map_or(ERROR, |kind| kind.index() as u64),
            lexer.span(),
        );
    }
    sum.0
}

/// The number of errors among the tokens.
pub fn errors(grammar: &Grammar, text: &str) -> usize {
    grammar.lexer(text).filter(Result::is_err).count()
}
