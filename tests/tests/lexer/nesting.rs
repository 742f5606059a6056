//! Callbacks that run within callbacks never overflow the stack.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexloom::__private::steps;
use lexloom::{Cause, Lexer, Lexloom};

use crate::chunks::assert_linear;

const DEPTH: usize = 256;

/// The extras count the callbacks that have run.
#[derive(Lexloom, Clone, Debug, PartialEq)]
#[lexloom(extras = usize, error(usize, fault), skip " ", skip(";", |lex| _ = lex.peek()))]
enum Token {
    #[token("p", |lex| _ = lex.peek())]
    #[token("n", |lex| _ = lex.peek_nth(2))]
    #[token("t", |lex| _ = lex.next())]
    #[token("c", |lex| _ = lex.clone().next())]
    #[token("o", through_other_grammar)]
    #[token("b", peek_and_move)]
    #[token("w", |lex| _ = (lex.peek().cloned(), lex.peek_span(), lex.peek_nth(1)))]
    #[token("m", |lex| _ = lex.peek_match())]
    #[token("!", panics)]
    Looks,
    #[token("x", |lex| lex.extras += 1)]
    Counted,
    #[token("s", scan_thrice)]
    Scans,
}

#[derive(Lexloom, Clone)]
#[lexloom(extras = usize, skip " ")]
enum Other {
    #[token("o", |lex| _ = lex.clone().morph::<Token>().next())]
    Back,
}

fn through_other_grammar(lex: &mut Lexer<Token>) {
    lex.clone().morph::<Other>().next();
}

fn peek_and_move(lex: &mut Lexer<Token>) {
    lex.peek();
    lex.bump(0);
}

fn panics(_: &mut Lexer<Token>) {
    panic!("on purpose");
}

fn scan_thrice(lex: &mut Lexer<Token>) -> bool {
    let start = lex.checkpoint();
    (0..3).all(|_| {
        let is_clean = lex.all(|item| item.is_ok());
        lex.rewind(&start);
        is_clean
    })
}

/// Where the error ends. After a `?`, it peeks.
fn fault(lex: &mut Lexer<Token>) -> usize {
    if lex.slice() == "?" {
        lex.peek();
    }
    lex.span().end
}

const UNITS: [&str; 8] = ["p ", "n ", "t ", "c ", "o ", "b ", "; ", "? "];

#[test]
fn every_way_to_nest_fits_2_mb_of_stack() {
    for unit in UNITS {
        let text = unit.repeat(1_000);
        let thread = std::thread::Builder::new().stack_size(2 << 20);
        let count = thread.spawn(move || Token::lexer(&text).count());
        let count = count.unwrap().join().unwrap();
        assert!(count == 1_000 || ["t ", "; "].contains(&unit), "{unit:?}");
    }
}

#[test]
fn the_token_past_the_depth_is_an_error_made_by_the_error_callback() {
    let errors = |count| -> Vec<usize> {
        let text = "p".repeat(count);
        Token::lexer(&text).filter_map(Result::err).collect()
    };
    assert_eq!(errors(DEPTH), [0_usize; 0]);
    assert_eq!(errors(2 * DEPTH + 10), [DEPTH + 1, 2 * DEPTH + 2]);
}

#[test]
fn an_error_callback_past_the_depth_gives_the_default_error() {
    let text = "?".repeat(DEPTH + 3);
    let found: Vec<_> = Token::lexer(&text).skip(DEPTH).collect();
    assert_eq!(found, [Err(DEPTH + 1), Err(0), Err(DEPTH + 3)]);
}

#[test]
fn its_cause_names_the_way_out() {
    for (unit, before) in [("p", DEPTH), ("?", DEPTH + 1)] {
        let text = unit.repeat(DEPTH + 3);
        let mut lex = Token::lexer(&text);
        assert!(matches!(lex.nth(before), Some(Err(_))));
        assert_eq!(lex.cause(), Some(Cause::CallbacksTooDeep));
    }
    assert!(Cause::CallbacksTooDeep.to_string().contains("`peek_match`"));
}

#[test]
fn time_is_linear() {
    for unit in ["p ", "n ", "t ", "; ", "? ", "m "] {
        assert_linear(|count| {
            let text = unit.repeat(count);
            let mut lex = Token::lexer(&text);
            lex.by_ref().count();
            steps(&lex)
        });
    }
}

#[test]
fn the_outermost_callback_may_go_over_its_text_any_number_of_times() {
    let text = format!("s{}", "px".repeat(2_000));
    assert_eq!(Token::lexer(&text).next(), Some(Ok(Token::Scans)));
}

#[test]
fn so_may_a_nested_one_whose_tokens_look_no_further() {
    let text = format!("ppps{}", "x".repeat(2_000));
    assert_eq!(Token::lexer(&text).nth(3), Some(Ok(Token::Scans)));
}

#[test]
fn looking_again_after_the_input_has_run_out_runs_nothing_again() {
    let text = "w ".repeat(60);
    let mut lex = Lexer::<Token>::new_partial(&text);
    assert_eq!((lex.next(), lex.span()), (None, 0..0));
    assert!(steps(&lex) < 100 * text.len() as u64, "{}", steps(&lex));
}

#[test]
fn peek_match_runs_no_callback_and_so_has_no_depth() {
    let text = "m ".repeat(10_000);
    assert!(Token::lexer(&text).all(|item| item == Ok(Token::Looks)));
    let mut lex = Token::lexer("m ; x");
    lex.next();
    assert_eq!((lex.peek_match(), lex.extras), (Some((None, "x")), 0));
}

#[test]
fn a_callback_that_panics_leaves_no_depth_behind() {
    let text = "!".repeat(DEPTH) + "x";
    let mut lex = Token::lexer(&text);
    for _ in 0..DEPTH {
        assert!(catch_unwind(AssertUnwindSafe(|| lex.next())).is_err());
    }
    assert_eq!(lex.next(), Some(Ok(Token::Counted)));
}
