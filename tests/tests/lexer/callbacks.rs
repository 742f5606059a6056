//! A stream gives the tokens of a `Lexer`, or stops with an error that names the rule and the way out.

use lexloom::{Lexer, Lexloom, Reader, Stream, StreamError};

use crate::chunks::assert_streams_alike;

/// Each letter is a callback that uses one method. Those that could, panic on a part of the input.
#[derive(Lexloom, Clone, Debug, PartialEq)]
#[lexloom(extras = usize, skip " ", skip("#", |lex| _ = lex.remainder()))]
#[lexloom(error((), |lex| _ = lex.remainder()))]
enum Token {
    #[regex("[0-9]+")]
    Number,
    #[token("r", |lex| lex.bump(lex.remainder().find('\n').unwrap()))]
    #[token("b", |lex| lex.bump(3))]
    #[token("m", |lex| { lex.extras += 1; lex.peek_match(); })]
    #[token("w", |lex| _ = lex.wait_for_input())]
    Plain,
    #[token("s", |lex| _ = &lex.source()[lex.span()], reads_ahead)]
    #[token("p", |lex| _ = lex.peek().unwrap(), reads_ahead)]
    #[token("a", |lex| _ = lex.peek_span(), reads_ahead)]
    #[token("h", |lex| _ = lex.peek_nth(1), reads_ahead)]
    #[token("n", |lex| _ = lex.next().unwrap(), reads_ahead)]
    #[token("g", take_after_giving_back, reads_ahead)]
    #[token("c", |lex| _ = lex.clone(), reads_ahead)]
    #[token("k", |lex| _ = lex.checkpoint(), reads_ahead)]
    #[token("z", |lex| lex.rewind(&Token::lexer("").checkpoint()), reads_ahead)]
    #[token("=", |lex| *lex = Token::lexer("1"), reads_ahead)]
    Reads,
    #[regex("<(?<inner>[a-z]+)>+", stays_within_its_match)]
    Within(String),
    #[regex("@(?<name>[a-z]+)")]
    Named { name: String },
    #[token(">", mode = [Main, Inner])]
    Greater,
}

fn take_after_giving_back(lex: &mut Lexer<Token>) {
    lex.give_back(1);
    lex.switch_mode(TokenMode::Inner);
    lex.peek_match();
    _ = lex.next();
}

fn stays_within_its_match(lex: &mut Lexer<Token>) -> String {
    lex.extras += 1;
    lex.give_back(1);
    lex.push_mode(TokenMode::Inner);
    lex.pop_mode();
    lex.queue(Token::Number);
    let positions = (lex.start_position(), lex.end_position());
    format!(
        "{:?}",
        (
            lex.slice(),
            lex.span(),
            lex.group("inner"),
            positions,
            lex.extras
        )
    )
}

/// How many tokens come before the stream's error, and that error.
fn failure(text: &str, size: usize) -> (usize, StreamError) {
    let (mut stream, mut count) = (Stream::<Token>::new(), 0);
    for chunk in text.as_bytes().chunks(size).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
        loop {
            match stream.next_token().map(|lexeme| lexeme.is_some()) {
                Ok(true) => count += 1,
                Ok(false) => break,
                Err(error) => {
                    stream.push("1 2 ");
                    assert!(!stream.read_from(&mut "3".as_bytes()).unwrap());
                    stream.switch_mode(TokenMode::Main);
                    let again = stream.next_token().unwrap_err();
                    assert_eq!(again.to_string(), error.to_string());
                    assert!(*stream.extras() <= 1);
                    return (count, error);
                }
            }
        }
    }
    panic!("no error for {text:?} in chunks of {size}");
}

#[test]
fn a_method_beyond_the_match_is_the_same_error_wherever_the_input_is_cut() {
    for (letter, expected) in [
        ("r", ("`Plain` for `r`", "remainder", true)),
        ("b", ("`Plain` for `b`", "bump", true)),
        ("m", ("`Plain` for `m`", "peek_match", true)),
        ("w", ("`Plain` for `w`", "wait_for_input", true)),
        ("#", ("the skip `/#/`", "remainder", true)),
        ("?", ("`error(…)`", "remainder", true)),
        ("s", ("`Reads` for `s`", "source", false)),
        ("p", ("`Reads` for `p`", "peek", false)),
        ("a", ("`Reads` for `a`", "peek_span", false)),
        ("h", ("`Reads` for `h`", "peek_nth", false)),
        ("n", ("`Reads` for `n`", "next", false)),
        ("g", ("`Reads` for `g`", "next", false)),
        ("c", ("`Reads` for `c`", "clone", false)),
        ("k", ("`Reads` for `k`", "checkpoint", false)),
        ("z", ("`Reads` for `z`", "rewind", false)),
        ("=", ("`Reads` for `=`", "mem::replace", false)),
    ] {
        let text = format!("{0}{letter} {0}\n", "12 ".repeat(50));
        for size in [1, 2, 7, 151, 152, 155, text.len()] {
            let (count, error) = failure(&text, size);
            let StreamError::Callback {
                offset,
                rule,
                method,
                needs_option,
                ..
            } = error
            else {
                panic!("{error}");
            };
            assert_eq!((count, offset), (50, 150), "{letter} in chunks of {size}");
            assert_eq!(
                (rule, method, needs_option),
                expected,
                "in chunks of {size}"
            );
        }
    }
}

#[test]
fn the_message_gives_the_way_out() {
    assert_eq!(
        failure("1 r\n", 9).1.to_string(),
        "at byte 2, the callback of `Plain` for `r` uses `remainder`, but a stream has only the input \
         that has arrived; add the option `reads_ahead` after the callback, and call \
         `wait_for_input` when the input runs out"
    );
    let message = failure("s", 9).1.to_string();
    assert!(
        message.ends_with("lex the whole input with a `Lexer`"),
        "{message}"
    );
}

#[test]
fn a_reader_ends_with_that_error() {
    let items: Vec<_> = Reader::<Token, _>::new("1 r\n2 3".as_bytes()).collect();
    assert!(matches!(
        items[..],
        [Ok(Ok(Token::Number)), Err(StreamError::Callback { .. })]
    ));
}

#[test]
fn a_callback_that_stays_within_its_match_works_and_runs_once() {
    let items = assert_streams_alike::<Token>("1 <ab>> 2 <c>>> @name <d>>");
    assert_eq!(items.len(), 12);
}

#[test]
fn a_comment_to_the_end_of_its_line_works_in_a_reader() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(skip r"\s+")]
    enum Script {
        #[token("#", comment, reads_ahead)]
        Comment,
        #[regex("[a-z]+")]
        Word,
    }
    fn comment(lex: &mut Lexer<Script>) {
        let length = lex.remainder().find('\n');
        if length.is_some() || !lex.wait_for_input() {
            lex.bump(length.unwrap_or(lex.remainder().len()));
        }
    }
    let text = "x # some comment text here\n".repeat(40_000);
    let streamed = Reader::<Script, _>::new(text.as_bytes()).map(Result::unwrap);
    assert!(Script::lexer(&text).eq(streamed));
}

#[test]
#[should_panic = "on purpose"]
fn a_panic_in_a_callback_is_still_a_panic() {
    #[derive(Lexloom)]
    enum Panics {
        #[token("a", |lex| assert!(lex.slice().is_empty(), "on purpose"))]
        Letter,
    }
    Reader::<Panics, _>::new("a".as_bytes()).next();
}
