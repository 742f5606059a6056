//! What a lexer allocates.

use std::hint::black_box;
use std::io::{self, Read};

use allocation_counter::measure;
use lexloom::{Lexloom, Reader};
use lexloom_engine::THRESHOLDS;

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

/// Few tokens and many, bails, going back, characters beyond ASCII, modes, and only a skip.
const UNITS: [&str; 7] = ["word ", "a1", "12 ", "é?", "(a) ", "w", " "];

/// The bytes allocated for `length` bytes of `unit`: for the tokens, and with the skips.
fn allocated(unit: &str, length: usize) -> [u64; 2] {
    let mut text = unit.repeat(length / unit.len());
    text += &" ".repeat(length - text.len());
    [
        measure(|| _ = black_box(Token::lexer(&text).count())).bytes_total,
        measure(|| _ = black_box(Token::lexer(&text).lossless().count())).bytes_total,
    ]
}

#[test]
fn no_input_of_up_to_1_kb_allocates() {
    for unit in UNITS {
        for length in (0..1_024).step_by(61).chain([1_023, 1_024]) {
            assert_eq!(
                allocated(unit, length),
                [0; 2],
                "{length} bytes of {unit:?}"
            );
        }
    }
}

#[test]
fn going_back_far_in_short_input_allocates_only_the_memo() {
    // Five sets of one word each.
    let memo_bytes = 5 * size_of::<u32>() as u64;
    assert_eq!(allocated("1", 1_024), [memo_bytes; 2]);
}

#[test]
fn no_longer_input_allocates_20_kb() {
    for unit in UNITS {
        for length in THRESHOLDS.iter().map(|at| at + 1).chain([50_000]) {
            let bytes = allocated(unit, length);
            assert!(
                bytes.iter().all(|&it| it < 20_000),
                "{bytes:?} for {length} bytes of {unit:?}"
            );
        }
    }
}

#[test]
fn long_input_allocates_one_window_of_at_most_20_kb() {
    let text = "one two three 4 five six seven eight nine (ten) ".repeat(10_000);
    let heap = measure(|| assert_eq!(Token::lexer(&text).count(), 120_000));
    assert!((1..=20_000).contains(&heap.bytes_total), "{heap:?}");
}

#[test]
fn going_back_far_adds_only_a_few_words() {
    let text = "1".repeat(100_000);
    let heap = measure(|| assert_eq!(Token::lexer(&text).count(), 100_000));
    assert!(
        heap.bytes_total <= 20_000 && heap.count_total <= 3,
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
