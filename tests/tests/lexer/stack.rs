//! A lexer fits a small thread, in a debug build too. An overflow aborts the whole test program.

use lexloom::{Lexloom, Reader, Stream};
use lexloom_engine::THRESHOLDS;

#[derive(Lexloom, Clone, Debug, PartialEq)]
#[lexloom(skip " +")]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[regex(r"[a-zé]+(?= *\()", priority = 10)]
    Call,
    #[regex("[0-9]", |lex| lex.slice().parse().ok())]
    Digit(u8),
    #[regex("[0-9]+!")]
    Factorial,
    #[token("(", then = push(Main))]
    Open,
    #[token(")", then = pop)]
    Close,
    #[nested("<", ">")]
    Note,
    #[regex("#(?<tag>[a-z]*)[a-z]{40};", until = "#{tag}")]
    #[regex("@(?<tag>[a-z]+)")]
    Tagged { tag: String },
}

/// Units with their numbers of tokens: for the lanes alone, with characters to look up, for the
/// exact scanner, for its memo, and for groups with few registers and with many.
const UNITS: [(&str, usize); 5] = [
    ("one two ", 2),
    ("café 語 ", 2),
    ("f (1) <a<b>> ", 5),
    ("1", 1),
    ("@a #abbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb;#a ", 2),
];

fn assert_counts_on_a_small_stack(count: fn(&str) -> usize) {
    for (unit, tokens) in UNITS {
        for length in THRESHOLDS.iter().copied().chain([30_000]) {
            let copies = length / unit.len();
            let thread = std::thread::Builder::new().stack_size(48 << 10);
            let found = thread.spawn(move || count(&unit.repeat(copies)));
            assert_eq!(found.unwrap().join().unwrap(), copies * tokens, "{unit:?}");
        }
    }
}

#[test]
fn a_lexer_fits_48_kb() {
    assert_counts_on_a_small_stack(|text| Token::lexer(text).count());
}

#[test]
fn a_lexer_that_peeks_fits_48_kb() {
    assert_counts_on_a_small_stack(|text| {
        let (mut lex, mut count) = (Token::lexer(text), 0);
        while lex.peek().is_some() {
            count += usize::from(lex.next().is_some());
        }
        count
    });
}

#[test]
fn a_stream_fits_48_kb() {
    assert_counts_on_a_small_stack(|text| {
        let (mut stream, mut count) = (Stream::<Token>::new(), 0);
        for chunk in text.as_bytes().chunks(10_000).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => stream.push(chunk),
                None => stream.finish(),
            }
            while stream.next_token().unwrap().is_some() {
                count += 1;
            }
        }
        count
    });
}

#[test]
fn a_reader_fits_48_kb() {
    assert_counts_on_a_small_stack(|text| Reader::<Token, _>::new(text.as_bytes()).count());
}
