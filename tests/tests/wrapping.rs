//! A stream that passes 4 GiB where a `usize` cannot. `.ci/platforms` runs this.

#![cfg(target_pointer_width = "32")]

use std::io::{self, Read};

use lexloom::{Lexloom, Reader};

#[derive(Lexloom, Debug, PartialEq)]
#[lexloom(utf8 = false, skip r"\x00{1,1000}")]
enum Token {
    #[regex("[a-z]+", |lex| lex.slice().len())]
    Word(usize),
    /// Its start, and whether a word follows.
    #[token("@", |lex| (lex.span().start, matches!(lex.peek_match(), Some((_, b"word")))), reads_ahead)]
    Here((usize, bool)),
}

#[test]
fn spans_stay_right_and_wrap_in_callbacks() {
    const EDGE: u64 = 1 << 32;
    let input = io::repeat(0).take(EDGE - 3).chain(&b"@word@"[..]);
    let mut reader = Reader::<Token, _>::new(input);
    for (token, span) in [
        (Token::Here((usize::MAX - 2, true)), EDGE - 3..EDGE - 2),
        (Token::Word(4), EDGE - 2..EDGE + 2),
        (Token::Here((2, false)), EDGE + 2..EDGE + 3),
    ] {
        assert_eq!(reader.next().unwrap().unwrap(), Ok(token));
        assert_eq!(reader.span(), span);
    }
    assert_eq!(reader.start_position().column, usize::MAX);
    assert!(reader.next().is_none());
}
