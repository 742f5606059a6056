//! Callbacks with `reads_ahead` do in a stream what they do in a `Lexer`.

use std::rc::Rc;

use lexloom::__private::stream_steps;
use lexloom::{Lexer, Lexloom, Stream};

use crate::chunks::{assert_linear, assert_streams_alike};

/// The extras count the callbacks that have run, apart from those that look ahead.
#[derive(Lexloom, Clone, Debug, PartialEq)]
#[lexloom(extras = usize, error(usize, fault, reads_ahead), skip " +", skip("\n", |lex| lex.extras += 1))]
enum Token<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[regex("[0-9]+", |lex| lex.extras += 1)]
    Number,
    #[regex("'[a-z]+", |lex| &lex.slice()[1..])]
    Label(&'s str),
    #[token("<", angled, reads_ahead)]
    Angled(&'s str),
    #[token("B", |lex| while !lex.slice().ends_with(';') { lex.bump(1) }, reads_ahead)]
    #[token("S", |lex| _ = lex.peek_match().map_or_else(|| lex.source(), |it| it.1), reads_ahead)]
    Bumped,
    #[token("M", look, reads_ahead)]
    #[token("I", look_inside, reads_ahead)]
    #[token("R", refuse)]
    #[token("[", look, reads_ahead, then = push(Inner))]
    #[token("]", look, reads_ahead, mode = Inner, then = pop)]
    #[token("=", reads_ahead, look, then = switch(Inner))]
    Saw(String),
    #[token("(", then = push(Inner))]
    Open,
    #[token(")", mode = Inner, then = pop)]
    Close,
    #[regex(r"[^)\]]+", mode = Inner)]
    Inside,
}

fn angled<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let Some((inside, _)) = lex.remainder().split_once('>') else {
        lex.wait_for_input();
        return None;
    };
    lex.bump(inside.len() + 1);
    Some(inside)
}

fn look<'s>(lex: &mut Lexer<'s, Token<'s>>) -> String {
    format!("{:?}", lex.peek_match())
}

/// Steers and queues before it may have to wait.
fn look_inside<'s>(lex: &mut Lexer<'s, Token<'s>>) -> String {
    lex.push_mode(TokenMode::Inner);
    lex.queue(Token::Open);
    look(lex)
}

fn refuse<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<String> {
    lex.extras += 1;
    lex.queue(Token::Close);
    None
}

/// Runs to the end of the line, and is as long as that.
fn fault<'s>(lex: &mut Lexer<'s, Token<'s>>) -> usize {
    let length = lex.remainder().find('\n');
    if length.is_none() && lex.wait_for_input() {
        return 0;
    }
    lex.extras += 1;
    lex.bump(length.unwrap_or(lex.remainder().len()));
    lex.slice().len()
}

#[test]
fn a_callback_that_searches_the_remainder_waits() {
    let items = assert_streams_alike::<Token>("'a <x y> 1\n<> d <\n>");
    assert_eq!(items[..2], [r#"Ok(Label("a"))"#, r#"Ok(Angled("x y"))"#]);
}

#[test]
fn a_bump_beyond_what_has_arrived_waits() {
    assert_eq!(assert_streams_alike::<Token>("B??;B;"), ["Ok(Bumped)"; 2]);
}

#[test]
fn a_method_that_is_used_only_for_want_of_input_is_no_error() {
    assert_eq!(assert_streams_alike::<Token>("S  B;"), ["Ok(Bumped)"; 2]);
}

#[test]
fn a_callback_that_has_refused_runs_once_while_its_error_waits() {
    let items = assert_streams_alike::<Token>("R a b\nR c");
    assert_eq!(items, ["Err(5)", "Ok(Close)", "Err(3)", "Ok(Close)"]);
}

#[test]
fn steering_while_the_error_of_a_refusal_waits_loses_nothing() {
    let (text, mut stream) = ("R(a b\nc)", Stream::<Token>::new());
    for chunk in text.as_bytes()[..5].chunks(1) {
        stream.push_mode(TokenMode::Inner);
        stream.pop_mode();
        stream.push(chunk);
        assert!((0..2).all(|_| stream.next_token().unwrap().is_none()));
        assert_eq!(stream.mode(), TokenMode::Main);
    }
    stream.switch_mode(TokenMode::Main);
    stream.push(&text[5..]);
    let found = stream.next_token().unwrap().unwrap().token;
    assert_eq!(Some(found), Token::lexer(text).next());
    assert_eq!(
        stream.next_token().unwrap().unwrap().token,
        Ok(Token::Close)
    );
    assert_eq!(
        stream.next_token().unwrap().unwrap().token,
        Ok(Token::Word("c"))
    );
}

#[test]
fn an_error_callback_waits() {
    let items = assert_streams_alike::<Token>("ab?cd ef\ngh <never closed\n1 ?");
    assert_eq!(
        [&items[1], &items[3], &items[5]],
        ["Err(6)", "Err(13)", "Err(1)"]
    );
}

#[test]
fn what_a_callback_did_before_it_waited_is_undone() {
    assert_streams_alike::<Token>("Iabc) e Ixy)Iz) [x] y =ab");
}

#[test]
fn a_callback_looks_ahead_with_peek_match() {
    assert_streams_alike::<Token>("M one M M 1 b M \n\n 12 M (a) M");
}

#[test]
fn the_mode_is_that_before_a_token_whose_callback_waits() {
    for (start, mode, last) in [
        ("[a", TokenMode::Main, TokenMode::Inner),
        ("=a", TokenMode::Main, TokenMode::Inner),
        ("(]a", TokenMode::Inner, TokenMode::Main),
    ] {
        let mut stream = Stream::<Token>::new();
        stream.push(start);
        while stream.next_token().unwrap().is_some() {}
        // A parser may steer around each chunk.
        for _ in 0..3 {
            assert_eq!(stream.mode(), mode);
            stream.push_mode(TokenMode::Inner);
            stream.pop_mode();
            stream.push("a");
            assert!(stream.next_token().unwrap().is_none());
        }
        stream.finish();
        let token = stream.next_token().unwrap().unwrap().token;
        assert!(matches!(token, Ok(Token::Saw(_))), "{token:?}");
        assert_eq!((stream.mode(), stream.pop_mode()), (last, start == "[a"));
    }
}

#[test]
fn a_long_wait_on_a_file_takes_linear_time() {
    for unit in ["wo", "\n "] {
        assert_linear(|count| {
            let text = format!("M {}", unit.repeat(200 * count));
            let (mut stream, mut file) = (Stream::<Token>::new(), text.as_bytes());
            while stream.read_from(&mut file).unwrap() {
                while stream.next_token().unwrap().is_some() {}
            }
            stream_steps(&stream)
        });
    }
}

#[test]
fn a_stream_is_send_whatever_its_error_is() {
    #[derive(Lexloom, Debug)]
    #[lexloom(error(Rc<str>, |lex| Rc::from(lex.slice())))]
    enum Local {
        #[token("a", |lex| _ = lex.peek_match(), reads_ahead)]
        Peeks,
    }
    fn assert_shareable<T: Send + Sync + std::panic::UnwindSafe>() {}
    assert_shareable::<Stream<Local>>();
    assert_eq!(assert_streams_alike::<Local>("a?a!")[3], r#"Err("!")"#);
}
