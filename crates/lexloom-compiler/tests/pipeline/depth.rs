//! The call stack stays constant, however long or deep the input.

use lexloom_engine::Scanner;

use crate::HAS_ALLOCATOR;
use crate::support::built::{Built, ERROR, Lexeme, TOO_DEEP};

const MILLION: usize = 1_000_000;

/// Lexes on a stack that a frame of one byte for each skip or level would overflow.
fn on_a_small_stack<'a>(built: &'a Built, input: &str, scanner: Scanner) -> Vec<Lexeme<'a>> {
    let lex = || built.run(input.as_bytes(), scanner).tokens;
    // It has no threads, and its one stack is a megabyte.
    if cfg!(target_family = "wasm") {
        return lex();
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(512 << 10);
        thread.spawn_scoped(scope, lex).unwrap().join().unwrap()
    })
}

#[test]
fn a_million_skips_in_a_row() {
    let input = " ".repeat(MILLION) + "a";
    for skip in ["skip \" \"", "skip \" \" -> pop"] {
        let built = Built::new(format!("{skip}\nA = \"a\""));
        for scanner in [Scanner::Exact, Scanner::Lanes] {
            assert_eq!(
                on_a_small_stack(&built, &input, scanner),
                [("A", MILLION..MILLION + 1)]
            );
        }
    }
}

#[test]
fn comments_nested_a_million_deep() {
    let built = Built::new("Comment = nested \"(\" \")\"");
    let input = "(".repeat(MILLION) + &")".repeat(MILLION);
    let lex = |input| on_a_small_stack(&built, input, Scanner::Lanes);
    assert_eq!(lex(&input), [("Comment", 0..2 * MILLION)]);
    assert_eq!(
        lex(&input[..2 * MILLION - 1]),
        [(ERROR, 0..2 * MILLION - 1)]
    );
}

const BRACKETS: &str = "skip \"(\" -> push(Inside)\nOut = \"x\"\nmode Inside {\nskip \"(\" -> push(Inside)\nskip \")\" -> pop\nIn = \"x\"\n}";

#[test]
fn modes_go_a_million_deep_or_without_an_allocator_64() {
    let built = Built::new(BRACKETS);
    let depth = if HAS_ALLOCATOR { MILLION } else { 64 };
    let input = "(".repeat(depth) + "()" + &")".repeat(depth - 2) + "x)x)x";
    let tokens = on_a_small_stack(&built, &input, Scanner::Lanes);
    let names: Vec<_> = tokens.iter().map(|&(name, _)| name).collect();
    if HAS_ALLOCATOR {
        assert_eq!(names, ["In", "In", "Out"]);
        // The cursor is dropped with its stack full.
        assert_eq!(
            on_a_small_stack(&built, &input[..depth], Scanner::Lanes),
            []
        );
    } else {
        assert_eq!(names, [TOO_DEEP, "In", "Out", ERROR, "Out"]);
    }
}

#[test]
fn a_push_beyond_the_limit_is_an_error_and_changes_nothing() {
    let built = Built::new(format!("limit mode_depth = 2\n{BRACKETS}"));
    for scanner in Scanner::ALL {
        let expected = [(TOO_DEEP, 2..3), ("In", 4..5), ("Out", 6..7)];
        assert_eq!(built.run(b"((()x)x", scanner).tokens, expected);
    }
}
