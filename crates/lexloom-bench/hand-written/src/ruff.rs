//! Ruff's lexer for Python.

use anyhow::{Result, bail};
use lexloom_bench::HandWritten;
use lexloom_bench::grammars::Checksum;
use ruff_python_ast::token::TokenKind;
use ruff_python_parser::Mode;
use ruff_python_parser::lexer::lex;

pub const F_STRINGS: HandWritten = HandWritten {
    name: "`ruff_python_parser` 0.0.10",
    spec: "f-strings.loom",
    rewrite: None,
    consumer,
    words: |text| words(text, usize::MAX),
};

/// To this spec, an f-string is one token.
pub const PYTHON: HandWritten = HandWritten {
    spec: "python.loom",
    words: |text| words(text, 0),
    ..F_STRINGS
};

fn kinds(text: &str) -> impl Iterator<Item = TokenKind> {
    let mut lexer = lex(text, Mode::Module);
    std::iter::repeat_with(move || lexer.next_token()).take_while(|kind| !kind.is_eof())
}

fn consumer(text: &str) -> u64 {
    let mut sum = Checksum::default();
    kinds(text).for_each(|kind| sum.mix(kind as u64));
    sum.0
}

/// Counts those that are within at most `deepest` f-strings.
fn words(text: &str, deepest: usize) -> Result<usize> {
    let (mut count, mut depth) = (0, 0);
    for kind in kinds(text) {
        match kind {
            TokenKind::Unknown => bail!("Ruff's lexer finds an error"),
            TokenKind::FStringStart => depth += 1,
            TokenKind::FStringEnd => depth -= 1,
            _ if depth <= deepest && (kind == TokenKind::Name || kind.is_keyword()) => count += 1,
            _ => {}
        }
    }
    Ok(count)
}
