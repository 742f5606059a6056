//! A parser that goes back a few tokens at each step, or steers a stream between chunks, keeps
//! lexing linear.

use lexloom::__private::{steps, stream_steps};
use lexloom::{Lexer, Lexloom, Stream};

use crate::chunks::assert_linear;

#[derive(Lexloom, Clone, Debug, PartialEq)]
enum C {
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/", mode = [Main, Operand])]
    Comment,
    #[regex(r"/\*[^!]*!", mode = Operand)]
    Pragma,
    #[regex(r"[/*]", mode = [Main, Operand])]
    Operator,
    #[regex("[a-z]+", mode = [Main, Operand])]
    Name,
    #[regex(r#""[^"]*""#, mode = [Main, Operand])]
    Text,
}

/// The steps for `count` comments that are never closed, with `between` before each token.
fn parse(count: usize, between: impl Fn(&mut Lexer<C>)) -> u64 {
    let text = "/*a".repeat(count);
    let mut lex = C::lexer(&text);
    for expected in [C::Operator, C::Operator, C::Name]
        .into_iter()
        .cycle()
        .take(3 * count)
    {
        between(&mut lex);
        assert_eq!(lex.next(), Some(Ok(expected)));
    }
    steps(&lex)
}

fn try_tokens(lex: &mut Lexer<C>, count: usize, mode: CMode) {
    let before = lex.checkpoint();
    lex.push_mode(mode);
    lex.nth(count - 1);
    lex.rewind(&before);
}

#[test]
fn a_rewind_at_every_token() {
    for tokens in [1, 2, 7] {
        assert_linear(|count| parse(count, |lex| try_tokens(lex, tokens, CMode::Main)));
    }
}

#[test]
fn alternatives_of_different_lengths_in_different_modes() {
    assert_linear(|count| {
        parse(count, |lex| {
            try_tokens(lex, 5, CMode::Main);
            try_tokens(lex, 1, CMode::Operand);
            try_tokens(lex, 2, CMode::Main);
        })
    });
}

#[test]
fn a_rewind_at_every_token_of_a_second_pass() {
    assert_linear(|count| {
        parse(count, |lex| {
            let tokens = if lex.span().end == 0 { 3 * count } else { 1 };
            try_tokens(lex, tokens, CMode::Main);
        })
    });
}

#[test]
fn giving_every_token_back() {
    assert_linear(|count| {
        parse(count, |lex| {
            lex.next();
            lex.give_back(1);
        })
    });
}

#[test]
fn a_mode_change_after_every_peek() {
    for (n, mode) in [(0, CMode::Main), (0, CMode::Operand), (3, CMode::Operand)] {
        assert_linear(|count| {
            parse(count, |lex| {
                lex.switch_mode(CMode::Main);
                lex.peek_nth(n);
                lex.switch_mode(mode);
            })
        });
    }
}

#[test]
fn peek_match_at_every_token() {
    assert_linear(|count| parse(count, |lex| _ = lex.peek_match()));
}

#[test]
fn going_back_one_token_costs_two_moves() {
    let text = "name*\"text\"/".repeat(3_000);
    let steps_with = |between: fn(&mut Lexer<C>)| {
        let mut lex = C::lexer(&text);
        while lex.next().is_some() {
            between(&mut lex);
        }
        steps(&lex)
    };
    let straight = steps_with(|_| {});
    assert_eq!(steps_with(|lex| _ = lex.peek_match()), straight);
    // One move shows that the rows still hold. Only before a window is a block walked again.
    let (tokens, windows) = (4 * 3_000, text.len() as u64 / 1_000);
    let going_back = steps_with(|lex| try_tokens(lex, 1, CMode::Main));
    assert!(
        going_back <= straight + 2 * tokens + 100 * windows,
        "{going_back}, {straight}"
    );
}

#[test]
fn mode_changes_around_every_chunk_of_a_long_token() {
    for modes in [&[CMode::Operand][..], &[CMode::Operand, CMode::Main]] {
        assert_linear(|count| {
            let mut stream = Stream::<C>::new();
            stream.push("\"");
            for _ in 0..count {
                stream.push("xxxxxxxx");
                for &mode in modes {
                    stream.push_mode(mode);
                    assert!(stream.next_token().unwrap().is_none());
                    stream.pop_mode();
                }
            }
            stream.push("\"");
            let last = stream.next_token().unwrap().unwrap();
            assert_eq!((last.token, last.slice.len()), (Ok(C::Text), 8 * count + 2));
            stream_steps(&stream)
        });
    }
}
