//! The lexer of Oxc's parser for JavaScript.

use std::cell::RefCell;

use anyhow::{Result, ensure};
use lexloom_bench::grammars::Checksum;
use lexloom_bench::{HandWritten, derived};
use oxc_allocator::Allocator;
use oxc_parser::config::NoTokensLexerConfig;
use oxc_parser::lexer::{Kind, Lexer, Token};
use oxc_span::SourceType;

pub const JAVASCRIPT: HandWritten = HandWritten {
    name: "`oxc_parser` 0.146",
    spec: "javascript.loom",
    rewrite: Some(derived::without_parser_feedback),
    consumer,
    words,
};

thread_local! {
    /// Oxc's users keep one arena for all their files.
    static ARENA: RefCell<Allocator> = RefCell::default();
}

/// Visits every token, and gives the number of errors.
#[inline(always)]
fn lex(text: &str, mut visit: impl FnMut(Token)) -> usize {
    ARENA.with_borrow_mut(|arena| {
        arena.reset();
        let mut lexer =
            Lexer::new_for_benchmarks(arena, text, SourceType::mjs(), NoTokensLexerConfig);
        let mut token = lexer.first_token();
        while token.kind() != Kind::Eof {
            visit(token);
            token = lexer.next_token_for_benchmarks();
        }
        lexer.errors().len()
    })
}

fn consumer(text: &str) -> u64 {
    let mut sum = Checksum::default();
    lex(text, |token| {
        let span = token.start() as usize..token.end() as usize;
        sum.add(token.kind() as u64, span);
    });
    sum.0
}

fn words(text: &str) -> Result<usize> {
    let mut count = 0;
    let errors = lex(text, |token| {
        count += usize::from(token.kind().is_identifier_name());
    });
    ensure!(errors == 0, "Oxc's lexer finds {errors} errors");
    Ok(count)
}
