//! What a lexer allocates.

use std::hint::black_box;
use std::io::{self, Read};

use allocation_counter::measure;
use lexloom::{Lexloom, Reader};

#[derive(Lexloom, Clone, Debug, PartialEq)]
#[lexloom(skip " +")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9]")]
    Digit,
    #[regex("[0-9]+!")]
    Factorial,
    #[token("(", then = push(Main))]
    Open,
    #[token(")", then = pop)]
    Close,
}

#[test]
fn short_input_allocates_nothing_even_with_peeks_clones_and_modes() {
    let text = "(one (two 33) ? 4!) ".repeat(50);
    let heap = measure(|| {
        let mut lex = Token::lexer(&text);
        while lex.peek().is_some() {
            let checkpoint = lex.checkpoint();
            black_box((lex.clone().nth(1), lex.next(), lex.start_position()));
            lex.rewind(&checkpoint);
            lex.next();
        }
    });
    assert_eq!(heap.count_total, 0);
}

#[test]
fn long_input_allocates_one_window_of_at_most_64_kb() {
    let text = "one two three 4 five six seven eight nine (ten) ".repeat(10_000);
    let heap = measure(|| assert_eq!(Token::lexer(&text).count(), 120_000));
    assert!((1..=64_000).contains(&heap.bytes_total), "{heap:?}");
}

#[test]
fn going_back_far_adds_only_a_few_words() {
    let text = "1".repeat(100_000);
    let heap = measure(|| assert_eq!(Token::lexer(&text).count(), 100_000));
    assert!(
        heap.bytes_total <= 64_000 && heap.count_total <= 3,
        "{heap:?}"
    );
}

#[test]
fn a_clone_in_long_input_allocates_nothing_for_a_few_tokens() {
    let text = "word ".repeat(10_000);
    let mut lex = Token::lexer(&text);
    lex.nth(1_000);
    let heap = measure(|| assert_eq!(lex.clone().nth(8), Some(Ok(Token::Word))));
    assert_eq!(heap.count_total, 0);
}

#[test]
fn a_reader_holds_a_few_chunks_of_a_long_input() {
    let heap = measure(|| {
        let input = io::repeat(b')').take(2 << 20);
        assert_eq!(Reader::<Token, _>::new(input).count(), 2 << 20);
    });
    assert!(heap.bytes_max < 512 << 10, "{heap:?}");
}
