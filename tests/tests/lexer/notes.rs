//! Groups and causes are those of the current token, whatever is done with the lexer.

use lexloom::{Cause, Lexer, Lexloom, Piece, Reader, Stream};

use crate::chunks::assert_streams_alike;
use crate::rounds::rounds;

#[derive(Lexloom, Clone, Debug, PartialEq)]
#[lexloom(skip(" +", mode = *), error(String, describe), limit(mode_depth = 2))]
#[lexloom(fail("0(?<rest>[0-9]+)", "a leading zero"))]
#[lexloom(fail(eof, "a list is open", mode = List))]
enum Token {
    #[regex("(?<key>[a-z]+)=")]
    #[regex("=(?<key>[a-z]+)")]
    Key,
    #[regex("[a-z]+")]
    Word,
    #[regex("(?<value>[0-9]+)")]
    Byte { value: u8 },
    #[regex("<(?<key>[a-z]*)<", until = ">{key}>")]
    Quote,
    #[token("!", |_| Err::<(), _>("own"))]
    Bang,
    #[token("(", mode = *, then = push(List))]
    Open,
    #[token(")", mode = List, then = pop)]
    Close,
    #[token("#", then = [push(Main), push(Rest)])]
    Hash,
    #[token("", mode = Rest, then = [pop, pop])]
    Left,
}

fn describe(lex: &mut Lexer<Token>) -> String {
    let group = lex.group("rest").or(lex.group("value"));
    format!("{} {group:?}", lex.cause().unwrap())
}

type Seen<'s> = (lexloom::Span, Option<&'s str>, Option<Cause<'static>>);

fn seen<'s>(lex: &Lexer<'s, Token>) -> Seen<'s> {
    (lex.span(), lex.group("key"), lex.cause())
}

const TEXT: &str = "a= b =c 007 d 300 ? 7 ! <x<a>y>b>x> #e ((()) <z<";

#[test]
fn each_error_has_its_cause_and_no_token_has_one() {
    let (mut lex, mut errors, mut keys) = (Token::lexer(TEXT), Vec::new(), Vec::new());
    while let Some(item) = lex.next() {
        assert_eq!(item.is_err(), lex.cause().is_some(), "{item:?}");
        errors.extend(item.err().zip(lex.cause()));
        keys.extend(lex.group("key"));
    }
    let expected = [
        (
            "a leading zero Some(\"07\")",
            Cause::Failed("a leading zero"),
        ),
        (
            "this is not a valid value for `value` Some(\"300\")",
            Cause::InvalidField("value"),
        ),
        ("no rule matches this text None", Cause::Unmatched),
        ("own", Cause::Refused),
        ("this is nested too deeply None", Cause::TooDeep),
        ("this is never closed None", Cause::Unclosed),
    ];
    assert_eq!(
        errors,
        expected.map(|(text, cause)| (text.to_owned(), cause))
    );
    assert_eq!(keys, ["a", "c", "x", "z"]);
}

#[test]
fn peeking_rewinding_and_cloning_leave_them_as_they_are() {
    let input = TEXT.trim_end_matches("<z<").repeat(40) + "(";
    let mut plain = Token::lexer(&input);
    let expected: Vec<_> = std::iter::from_fn(|| Some((plain.next()?, seen(&plain)))).collect();
    assert_eq!(
        expected.last().unwrap().1.2,
        Some(Cause::Failed("a list is open"))
    );
    rounds(30, |rng| {
        let (mut lex, mut saved, mut at) = (Token::lexer(&input), None, 0);
        while at < expected.len() {
            assert_eq!((lex.next().unwrap(), seen(&lex)), expected[at]);
            match rng.u32(0..12) {
                0 => _ = lex.peek(),
                1 => _ = lex.peek_nth(2),
                2 => _ = lex.peek_match(),
                3 => lex = lex.clone(),
                4 | 5 => saved = Some((lex.checkpoint(), at)),
                6 => {
                    if let Some((checkpoint, index)) = saved.take() {
                        lex.rewind(&checkpoint);
                        at = index;
                    }
                }
                _ => {}
            }
            assert_eq!(seen(&lex), expected[at].1);
            at += 1;
        }
        assert_eq!((lex.next(), lex.cause()), (None, None));
    });
}

#[test]
fn a_token_that_is_made_longer_or_shorter_keeps_its_groups() {
    let mut lex = Token::lexer("ab=cd");
    lex.next();
    lex.bump(1);
    assert_eq!(seen(&lex), (0..4, Some("ab"), None));
    lex.give_back(3);
    assert_eq!(seen(&lex), (0..1, Some("ab"), None));
    assert_eq!(lex.group("value"), None);
    lex.queue(Token::Word);
    lex.next();
    assert_eq!(seen(&lex), (1..1, None, None));
    lex.next();
    assert_eq!(seen(&lex), (1..3, Some("b"), None));
    assert_eq!(lex.starting_at(3).group("key"), None);
}

#[test]
fn streams_give_the_same() {
    assert_streams_alike::<Token>(TEXT);
    let mut reader = Reader::<Token, _>::new(" ab= 01".as_bytes());
    reader.next();
    assert_eq!(
        (reader.group("key"), reader.group_span("key")),
        (Some("ab"), Some(1..3))
    );
    assert_eq!(reader.cause(), None);
    reader.next();
    assert_eq!(reader.cause(), Some(Cause::Failed("a leading zero")));
}

#[test]
fn groups_are_listed_with_their_spans_in_the_whole_input() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(skip " ", extras = Vec<(&'static str, Option<lexloom::Span>)>)]
    enum Listed {
        #[regex("(?<count>[0-9]+)(?<unit>px)?", |lex| lex.extras = lex.groups().collect())]
        Amount,
        #[token("(", then = push(Main))]
        Open,
    }
    // Long enough for a stream to drop its start.
    let text = " ".repeat(200_000) + "12(";
    let in_lexer = [("count", Some(200_000..200_002)), ("unit", None)];
    let in_stream = [("count", Some(200_000..200_002)), ("unit", None)];

    let mut lex = Listed::lexer(&text);
    lex.next();
    assert!(lex.groups().eq(in_lexer.clone()));
    assert_eq!(
        (lex.next(), lex.groups().count()),
        (Some(Ok(Listed::Open)), 0)
    );

    let mut reader = Reader::<Listed, _>::new(text.as_bytes());
    reader.next();
    assert!(reader.groups().eq(in_stream.clone()));
    assert_eq!(*reader.extras(), in_lexer);

    let mut stream = Stream::<Listed>::new();
    stream.push(&text);
    assert!(stream.next_token().unwrap().unwrap().groups().eq(in_stream));
    assert_eq!(stream.mode_depth(), 0);
    stream.finish();
    assert_eq!(stream.next_token().unwrap().unwrap().groups().count(), 0);
    assert_eq!(stream.mode_depth(), 1);
}

#[test]
fn a_stream_gives_a_closed_token_as_soon_as_its_closer_has_come() {
    let mut stream = Stream::<Token>::new();
    stream.push(" ".repeat(1000) + "<end<>en>end");
    assert!(stream.next_token().unwrap().is_none());
    stream.push(">");
    let lexeme = stream.next_token().unwrap().unwrap();
    assert_eq!(
        (lexeme.group("key"), lexeme.group_span("key")),
        (Some("end"), Some(1001..1004))
    );
}

#[test]
fn a_cause_outlasts_the_tokens_that_the_error_callback_takes() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(error((), |lex| _ = lex.next()), fail("(?<sign>[+-])", "a sign"))]
    #[lexloom(fail("", "left", mode = Inner, then = pop))]
    enum Recovering {
        #[regex("(?<sign>[a-z])")]
        Letter,
        #[token("@", |lex| _ = lex.next())]
        Taking,
        #[token("(", then = push(Inner))]
        Open,
    }
    let mut lex = Recovering::lexer("(a");
    assert_eq!(
        (lex.nth(1), lex.cause()),
        (Some(Err(())), Some(Cause::Failed("left")))
    );
    let mut lex = Recovering::lexer("+a@?");
    assert_eq!(
        (lex.next(), lex.cause()),
        (Some(Err(())), Some(Cause::Failed("a sign")))
    );
    assert_eq!(lex.group("sign"), None);
    assert_eq!(
        (lex.next(), lex.cause()),
        (Some(Ok(Recovering::Taking)), None)
    );
}

#[test]
fn lossless_lexing_has_no_piece_for_an_empty_skip() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(skip(" *", mode = Inner, then = pop))]
    enum Leaving {
        #[token("a", then = push(Inner))]
        A,
    }
    let pieces: Vec<_> = Leaving::lexer("aa a").lossless().collect();
    let a = || Piece::Token(Leaving::A);
    assert_eq!(
        pieces,
        [
            (a(), 0..1),
            (a(), 1..2),
            (Piece::Skipped, 2..3),
            (a(), 3..4)
        ]
    );
}

/// A callback that waits is put back, and its rule's changes of mode with it.
#[test]
fn several_changes_of_mode_are_undone_while_a_callback_waits() {
    #[derive(Lexloom, Debug, PartialEq)]
    enum Waiting {
        #[token("(", mode = *, then = [push(A), push(B)])]
        Open,
        #[token(")", |lex| _ = lex.peek_match(), reads_ahead, mode = B, then = [pop, pop, switch(B), push(A)])]
        Close,
        #[token("a", mode = A, then = pop)]
        A,
    }
    let mut stream = Stream::<Waiting>::new();
    stream.push("(()");
    while stream.next_token().unwrap().is_some() {}
    let modes = std::iter::from_fn(|| Some(stream.mode()).filter(|_| stream.pop_mode()));
    let (a, b) = (WaitingMode::A, WaitingMode::B);
    assert_eq!(modes.collect::<Vec<_>>(), [b, a, b, a]);
    assert_streams_alike::<Waiting>("(()a)a)a(");
}

#[test]
fn an_empty_token_has_nothing_from_the_empty_one_before_it() {
    #[derive(Lexloom, Clone, Debug, PartialEq)]
    #[lexloom(fail("", "oops", mode = Failing, then = pop))]
    enum Empty {
        #[token("(", then = [push(Outer), push(Failing)])]
        #[token("[", then = [push(Outer), push(Grouped)])]
        Open,
        #[token("x")]
        X,
        #[regex("(?<key>b*)", mode = Grouped, then = pop)]
        Group,
        #[token("", mode = Outer, then = pop)]
        Done,
    }

    let text = "(x[x".repeat(200);
    let (mut lex, mut count) = (Empty::lexer(&text), 0);
    while let Some(item) = lex.next() {
        assert_eq!(item.is_err(), lex.cause().is_some(), "{item:?}");
        assert_eq!(item == Ok(Empty::Group), lex.group("key").is_some());
        count += usize::from(item == Ok(Empty::Done));
    }
    assert_eq!(count, 400);
}
