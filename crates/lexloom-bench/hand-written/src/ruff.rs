//! Ruff's lexer for Python.

use anyhow::{Result, bail};
use lexloom_bench::HandWritten;
use lexloom_bench::grammars::Checksum;
use ruff_python_ast::token::TokenKind;
use ruff_python_parser::Mode;
use ruff_python_parser::lexer::lex;

pub const PYTHON: HandWritten = HandWritten {
    name: "`ruff_python_parser` 0.0.10",
    spec: "python.loom",
    rewrite: None,
    consumer,
    words,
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

fn words(text: &str) -> Result<usize> {
    if kinds(text).any(|kind| kind == TokenKind::Unknown) {
        bail!("Ruff's lexer finds an error");
    }
    let is_word = |kind: &TokenKind| *kind == TokenKind::Name || kind.is_keyword();
    Ok(kinds(text).filter(is_word).count())
}
