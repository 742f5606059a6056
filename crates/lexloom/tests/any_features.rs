//! What a `Lexer` does with or without `alloc`. `.ci/slow-tests` runs this without it too.

#![cfg(feature = "derive")]

use lexloom::{Cause, Lexer, Lexloom};

#[derive(Lexloom, Clone, Copy, Debug, PartialEq)]
#[lexloom(extras = usize, skip " ")]
enum Token {
    #[token("a")]
    A,
    #[regex("a+b")]
    Run,
    #[token("(", then = push(Main))]
    Open,
    #[token("f", before_open)]
    Call,
    #[token("n", |lex| lex.extras += 1)]
    Counted,
}

fn before_open(lex: &mut Lexer<Token>) -> bool {
    lex.peek() == Some(&Ok(Token::Open))
}

#[test]
fn a_long_run_that_fails_gives_every_token() {
    let input = "a".repeat(100_000) + " aab";
    let expected = std::iter::repeat_n(Ok(Token::A), 100_000).chain([Ok(Token::Run)]);
    assert!(Token::lexer(&input).eq(expected));
}

#[test]
fn a_peeked_callback_runs_once() {
    let mut lex = Token::lexer("a n a");
    lex.next();
    assert_eq!(lex.peek(), Some(&Ok(Token::Counted)));
    assert_eq!((lex.span(), lex.peek_span()), (0..1, 2..3));
    assert!(lex.by_ref().eq([Ok(Token::Counted), Ok(Token::A)]));
    assert_eq!(lex.extras, 1);
}

#[test]
fn a_callback_may_peek_while_its_own_token_is_peeked() {
    let mut lex = Token::lexer("f ( a");
    assert_eq!(lex.peek(), Some(&Ok(Token::Call)));
    assert!(
        lex.by_ref()
            .eq([Token::Call, Token::Open, Token::A].map(Ok))
    );
    assert_eq!(lex.mode_depth(), 1);
}

#[test]
fn groups_closers_and_causes_need_no_allocator() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(fail("!", "a bang"))]
    enum Quoted<'s> {
        #[regex("<(?<tag>(?!x)[a-z]+)(?<size>[0-9])?>", until = "</{tag}>")]
        Element { tag: &'s str, size: Option<u8> },
    }
    let mut lex = Quoted::lexer("<ab1></a></ab>!<c>");
    let (tag, size) = ("ab", Some(1));
    assert_eq!(lex.next(), Some(Ok(Quoted::Element { tag, size })));
    assert_eq!(lex.peek(), Some(&Err(())));
    assert_eq!((lex.group("tag"), lex.cause()), (Some("ab"), None));
    assert_eq!(
        (lex.next(), lex.cause()),
        (Some(Err(())), Some(Cause::Failed("a bang")))
    );
    assert_eq!(
        (lex.next(), lex.cause()),
        (Some(Err(())), Some(Cause::Unclosed))
    );
}

#[test]
fn the_mode_stack_is_bounded_only_without_an_allocator() {
    let pushed = Token::lexer(&"(".repeat(100)).filter(Result::is_ok).count();
    assert_eq!(pushed, if cfg!(feature = "alloc") { 100 } else { 64 });
}
