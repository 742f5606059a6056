//! Very long input. The ignored tests take minutes in a debug build; `.ci/slow-tests` runs them.

use std::io::{self, Read};

use lexloom::__private::steps;
use lexloom::{Lexer, Lexloom, Reader, Skip, Span};

#[derive(Lexloom, Clone, Debug, PartialEq)]
#[lexloom(utf8 = false, skip r"\x00{1,1000}", skip("#", |_| Skip))]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9]")]
    Digit,
    #[regex("[0-9]+!")]
    Factorial,
    #[token("@", |lex| lex.span())]
    Here(Span),
    #[nested("(", ")")]
    Comment,
}

#[test]
fn a_million_callbacks_that_skip_fit_a_small_stack() {
    let input = "#".repeat(1_000_000) + "a";
    let lex = move || Token::lexer(input.as_bytes()).spanned().collect::<Vec<_>>();
    let thread = std::thread::Builder::new().stack_size(512 << 10).spawn(lex);
    assert_eq!(
        thread.unwrap().join().unwrap(),
        [(Ok(Token::Word), 1_000_000..1_000_001)]
    );
}

#[test]
fn positions_at_every_token_of_one_huge_line() {
    #[derive(Lexloom)]
    enum Letter {
        #[token("🦀")]
        Crab,
    }
    let text = format!("\n{}", "🦀".repeat(100_000));
    let mut lex = Letter::lexer(&text).starting_at(1);
    for index in 0..100_000 {
        lex.next();
        let before = steps(&lex);
        let (start, end) = (lex.start_position(), lex.end_position());
        assert_eq!(
            (start.line, start.column, end.utf16_column),
            (2, index + 1, 2 * index + 3)
        );
        let counted = steps(&lex) - before;
        assert!(
            (1..=16).contains(&counted),
            "{counted} bytes for token {index}"
        );
    }
}

#[cfg(target_pointer_width = "64")]
mod beyond_4_gib {
    use super::*;

    /// Where the tail starts, so that its tokens lie on both sides of 2^32.
    const FAR: usize = (1 << 32) - 6_000;

    fn tail() -> Vec<u8> {
        [
            "some\0more\0words\0".repeat(1_000),
            "1".repeat(3_000),
            "@(a(b))?".to_owned(),
        ]
        .concat()
        .into_bytes()
    }

    /// The tail's tokens, as they are on its own but for their offsets.
    fn expected() -> Vec<(Result<Token, ()>, Span)> {
        let moved = |span: Span| FAR + span.start..FAR + span.end;
        let tail = tail();
        let tokens = Token::lexer(&tail)
            .spanned()
            .map(|(token, span)| match token {
                Ok(Token::Here(seen)) => (Ok(Token::Here(moved(seen))), moved(span)),
                token => (token, moved(span)),
            });
        tokens.collect()
    }

    /// Only the pages that are written take memory.
    fn zeros_and_tail() -> Vec<u8> {
        let mut input = vec![0; FAR + tail().len()];
        input[FAR..].copy_from_slice(&tail());
        input
    }

    #[test]
    fn a_lexer_started_there_keeps_right_offsets() {
        let input = zeros_and_tail();
        let found: Vec<_> = Token::lexer(&input).starting_at(FAR).spanned().collect();
        assert!(found == expected());
    }

    #[test]
    #[ignore = "reads 4 GiB"]
    fn a_lexer_that_gets_there_keeps_right_offsets_and_columns() {
        let mut input = zeros_and_tail();
        assert!(Token::lexer(&input).spanned().eq(expected()));
        // One token longer than 4 GiB.
        (input[0], input[FAR + 7_000]) = (b'(', b')');
        let mut lex = Lexer::<Token>::new(&input);
        assert_eq!(
            (lex.next(), lex.span()),
            (Some(Ok(Token::Comment)), 0..FAR + 7_001)
        );
        assert_eq!(lex.end_position().column, FAR + 7_002);
    }

    #[test]
    #[ignore = "reads 4 GiB"]
    fn a_reader_keeps_right_offsets_and_columns() {
        let tail = tail();
        let mut reader = Reader::<Token, _>::new(io::repeat(0).take(FAR as u64).chain(&tail[..]));
        for (token, span) in expected() {
            assert_eq!(reader.next().unwrap().unwrap(), token);
            assert_eq!(reader.span(), span.start as u64..span.end as u64);
            assert_eq!(reader.start_position().column, span.start + 1);
        }
        assert!(reader.next().is_none());
    }
}
