//! Callbacks that look beyond their tokens do in a stream what they do in a `Lexer`.

use std::rc::Rc;

use lexloom::__private::stream_steps;
use lexloom::{Checkpoint, Lexer, Lexloom, Stream, StreamError};

use crate::chunks::{assert_linear, assert_streams_alike, streamed};

/// The extras count the callbacks that have run, apart from those that look ahead.
#[derive(Lexloom, Clone, Debug, PartialEq)]
#[lexloom(extras = usize, error(usize, fault), skip " +", skip("\n", |lex| lex.extras += 1))]
enum Token<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[regex("[0-9]+", |lex| lex.extras += 1)]
    Number,
    #[regex("'[a-z]+", |lex| &lex.slice()[1..])]
    Label(&'s str),
    #[token("<", angled)]
    Angled(&'s str),
    #[token("P", |lex| format!("{:?}", lex.peek()))]
    #[token("N", |lex| format!("{:?}", lex.peek_nth(3)))]
    #[token("M", |lex| format!("{:?}", lex.peek_match()))]
    #[token("C", |lex| format!("{:?}", lex.clone().nth(1)))]
    #[token("O", |lex| format!("{:?}", lex.clone().morph::<Any>().nth(2)))]
    #[token("S", |lex| format!("{:?}", lex.clone().starting_at(lex.span().end).next()))]
    #[token("T", |lex| format!("{:?}", [lex.next(), lex.next()]))]
    #[token("I", peek_inside)]
    #[token("R", |lex| lex.next().and(None::<String>))]
    #[token("F", |lex| format!("{:?}", lex.peek_nth(300)))]
    #[token("[", |lex| format!("{:?}", lex.peek()), then = push(Inner))]
    #[token("]", |lex| format!("{:?}", lex.peek()), mode = Inner, then = pop)]
    #[token("=", |lex| format!("{:?}", lex.peek()), then = switch(Inner))]
    Saw(String),
    #[token("(", then = push(Inner))]
    Open,
    #[token(")", mode = Inner, then = pop)]
    Close,
    #[regex(r"[^)\]]+", mode = Inner)]
    Inside,
}

#[derive(Lexloom, Debug)]
#[lexloom(extras = usize)]
enum Any {
    #[regex(".")]
    Character,
}

fn angled<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let Some((inside, _)) = lex.remainder().split_once('>') else {
        lex.wait_for_input();
        return None;
    };
    lex.bump(inside.len() + 1);
    Some(inside)
}

fn peek_inside<'s>(lex: &mut Lexer<'s, Token<'s>>) -> String {
    lex.push_mode(TokenMode::Inner);
    format!("{:?}", lex.peek())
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
fn a_peeked_callback_runs_once() {
    assert_streams_alike::<Token>("P 1 P 22 P\n\nword N 1 a\n2 b 3 PN 1 P 2 3 4 P ?? x\n5");
}

#[test]
fn a_peeked_token_that_borrows_is_made_again() {
    let items = assert_streams_alike::<Token>("P 'a N 'b 1 c 2 N <x y> d 'e f ");
    assert_eq!(
        items[..2],
        [r#"Ok(Saw("Some(Ok(Label(\"a\")))"))"#, r#"Ok(Label("a"))"#]
    );
}

#[test]
fn a_far_peek_past_tokens_that_borrow_gives_them_all() {
    for unit in ["a ", "'a "] {
        let text = format!("F {}", unit.repeat(400));
        assert_eq!(assert_streams_alike::<Token>(text.leak()).len(), 401);
    }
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
fn a_callback_takes_tokens_across_a_mode_change() {
    assert_streams_alike::<Token>("T(inside) a T a (b) c (x) T T(a)(b) d Iab) e [x] y ");
}

#[test]
fn a_callback_looks_ahead_with_a_clone_or_peek_match() {
    assert_streams_alike::<Token>("C one two O abc C C a 1 b c S word M \n\n 12 M (a) M");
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
fn what_a_waiting_callback_has_seen_is_not_scanned_again_for_each_chunk() {
    for (start, unit) in [
        ("P ", "wo"),
        ("P", "\n "),
        ("M ", "wo"),
        ("M", "\n "),
        ("N a b ", "wo"),
        ("Ia", "wo"),
    ] {
        assert_linear(|count| {
            let text = format!("{start}{}", unit.repeat(count));
            stream_steps(&streamed::<Token>(&text, 8).1)
        });
    }
}

#[test]
fn a_mode_change_stays_when_a_callback_only_asks_for_input() {
    #[derive(Lexloom, Debug)]
    enum Asks {
        #[token("a", |lex| { lex.switch_mode(AsksMode::Other); lex.wait_for_input(); })]
        #[token("b", mode = Other)]
        Letter,
    }
    let mut stream = Stream::<Asks>::new();
    stream.push("a");
    assert!(stream.next_token().unwrap().is_none());
    assert_eq!(stream.mode(), AsksMode::Other);
}

#[test]
fn a_stream_is_send_whatever_its_error_is() {
    #[derive(Lexloom, Debug)]
    #[lexloom(error(Rc<str>, |lex| Rc::from(lex.slice())))]
    enum Local {
        #[token("a", |lex| _ = lex.peek())]
        Peeks,
    }
    fn assert_shareable<T: Send + Sync + std::panic::UnwindSafe>() {}
    assert_shareable::<Stream<Local>>();
    assert_eq!(assert_streams_alike::<Local>("a?a!")[3], r#"Err("!")"#);
}

#[derive(Debug, Default)]
struct Mark(Option<Checkpoint>);

impl PartialEq for Mark {
    fn eq(&self, other: &Self) -> bool {
        format!("{self:?}") == format!("{other:?}")
    }
}

/// `}` goes back once to the `{` before it, and `?` only looks at where that is.
#[derive(Lexloom, Debug)]
#[lexloom(extras = Mark, skip "[ \n]")]
enum Marked {
    #[token("{", |lex| lex.extras.0 = Some(lex.checkpoint()))]
    Set,
    #[token("}", |lex| if let Some(mark) = lex.extras.0.take() { lex.rewind(&mark) })]
    Again,
    #[token("?", |lex| positions(lex, |lex| lex.extras.0.take()))]
    #[token("!", |lex| positions(lex, |lex| Some(lex.checkpoint()).filter(|_| lex.nth(1).is_some())))]
    Places(#[allow(dead_code)] String),
    #[regex("[a-z🦀]+")]
    #[token("P", |lex| _ = lex.peek())]
    Word,
}

/// Asks for a later position, and then for that of the checkpoint which `earlier` gives.
fn positions(
    lex: &mut Lexer<Marked>,
    earlier: impl FnOnce(&mut Lexer<Marked>) -> Option<Checkpoint>,
) -> Option<String> {
    let (here, earlier) = (lex.checkpoint(), earlier(lex)?);
    let later = lex.end_position();
    lex.rewind(&earlier);
    let shown = format!("{later:?} {:?} {}", lex.start_position(), lex.slice());
    lex.rewind(&here);
    Some(shown)
}

#[test]
fn a_checkpoint_in_the_extras_outlives_its_chunk() {
    let items = assert_streams_alike::<Marked>("one two { three four five } six { seven { a b } c");
    assert_eq!(items.len(), 22);
}

#[test]
fn a_peeked_token_that_has_gone_back_holds_its_input() {
    let text = "{ aaaa bbbb cccc P} a b c";
    let expected: Vec<_> = Marked::lexer(text)
        .spanned()
        .map(|(_, span)| span)
        .collect();
    // One token for each chunk, so that a push comes between the peek and its token.
    let (mut stream, mut found) = (Stream::<Marked>::new(), Vec::new());
    let mut chunks = text.as_bytes().chunks(1);
    for _ in 0..100 {
        match chunks.next() {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
        let span = stream.next_token().unwrap().map(|lexeme| lexeme.span);
        found.extend(span.map(|span| span.start as usize..span.end as usize));
    }
    assert_eq!(found, expected);
}

#[test]
fn source_is_only_the_buffer_while_spans_count_from_the_start() {
    #[derive(Lexloom)]
    #[lexloom(skip " ")]
    enum Seen {
        #[token("?", |lex| (lex.span(), lex.source().len(), lex.slice() == "?"))]
        Place((std::ops::Range<usize>, usize, bool)),
    }
    let mut stream = Stream::<Seen>::new();
    for _ in 0..1_000 {
        stream.push(" ".repeat(1_000));
        assert!(stream.next_token().unwrap().is_none());
    }
    stream.push("? ");
    let Ok(Seen::Place((span, held, is_slice))) = stream.next_token().unwrap().unwrap().token
    else {
        panic!("no token");
    };
    assert_eq!((span, is_slice), (1_000_000..1_000_001, true));
    assert!(held < 100_000, "{held} bytes");
}

#[test]
fn an_earlier_position_is_right_after_a_later_one() {
    assert_streams_alike::<Marked>("a 🦀 long first line { b\nc ? and 🦀 more of it !\nd\ne f");
}

#[test]
fn a_checkpoint_holds_input_only_while_it_lives_and_within_the_cap() {
    let mut stream = Stream::<Marked>::new().with_cap(100);
    let mut push = |chunk: &str| {
        stream.push(chunk);
        while stream.next_token()?.is_some() {}
        Ok(())
    };
    for _ in 0..100 {
        push("{ one two ").unwrap();
    }
    let failure = (0..100).find_map(|_| push("three ").err());
    assert!(
        matches!(failure, Some(StreamError::TooLong { offset: 990, .. })),
        "{failure:?}"
    );
}
