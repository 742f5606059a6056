//! Consumers of a grammar that was loaded at run time.

use lexloom::runtime::Grammar;

use crate::grammars::{Checksum, ERROR};

/// The checksum of every token.
#[inline(never)]
pub fn plain(grammar: &Grammar, text: &str) -> u64 {
    let mut sum = Checksum::default();
    let mut lexer = grammar.lexer(text);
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
