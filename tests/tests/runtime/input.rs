//! Text and bytes, as input to grammars of either.

use lexloom::{Cause, StreamError};

use crate::{load, tokens};

#[test]
fn a_match_of_bytes_that_splits_a_character_of_text_is_an_error() {
    let grammar = load(
        r"bytes
        Byte = b/[a-z\xC3]/ -> push(Main)
        Wide = b/(?<lead>\xE8)[\x80-\xBF]{2}/
        skip b/\xF0/",
    );
    let split = Some(Cause::SplitsCharacter);
    let unit = [
        ("a", None),
        ("é", split),
        ("語", None),
        ("🦀", split),
        ("ж", Some(Cause::Unmatched)),
    ];
    let (text, expected) = ("aé語🦀ж".repeat(200), unit.repeat(200));

    let (mut lex, mut found) = (grammar.lexer(&text), Vec::new());
    while let (peeked, Some(item)) = (lex.peek().copied(), lex.next()) {
        assert_eq!((peeked, lex.slice()), (Some(item), &text[lex.span()]));
        assert_eq!(lex.group("lead"), None);
        found.push((lex.slice(), lex.cause()));
    }
    assert_eq!((found, lex.mode_depth()), (expected.clone(), 200));

    for size in [1, 100] {
        let (mut stream, mut expected) = (grammar.stream(), expected.iter());
        for chunk in text.as_bytes().chunks(size).chain([&b"a"[..]]) {
            stream.push(chunk);
            while let Some(lexeme) = stream.next_token().unwrap() {
                let wanted = expected.next().unwrap_or(&unit[0]);
                assert_eq!((lexeme.slice, lexeme.cause()), *wanted);
            }
        }
        assert_eq!(expected.len(), 0);
    }
}

#[test]
fn an_unmatched_token_of_bytes_takes_a_whole_character_of_text() {
    let grammar = load("bytes \n Word = /[a-z]+/ \n Other = unmatched");
    assert_eq!(tokens(&grammar, "a?é"), "Word(a) Other(?) Other(é)");
}

#[test]
fn bytes_must_be_text_only_for_a_grammar_of_text() {
    let rules = "Word = /\\w+/ \n skip \" \"";
    let (text, bytes) = (load(rules), load(&format!("bytes \n {rules}")));
    assert_eq!(text.byte_lexer(b"ab\xFF").unwrap_err().valid_up_to(), 2);
    assert_eq!(bytes.byte_lexer(b"ab\xFF").unwrap().last(), Some(Err(())));

    for (grammar, column) in [(&text, 3), (&bytes, 4)] {
        let mut lex = grammar.byte_lexer("é x".as_bytes()).unwrap();
        lex.nth(1);
        assert_eq!(
            (lex.slice(), lex.start_position().column),
            (&b"x"[..], column)
        );

        let mut stream = grammar.byte_stream();
        stream.push(b"\xFF");
        match stream.next_token() {
            Err(StreamError::InvalidUtf8 { offset: 0, .. }) => assert!(grammar.is_text()),
            other => assert!(other.unwrap().unwrap().token.is_err() && !grammar.is_text()),
        }
    }
}

#[test]
fn a_stream_keeps_its_cap() {
    let mut stream = load("Word = /[a-z]+/").stream().with_cap(4);
    stream.push("longer");
    assert!(matches!(
        stream.next_token(),
        Err(StreamError::TooLong {
            offset: 0,
            cap: 4,
            ..
        })
    ));
}

#[test]
#[should_panic = "offset 2 is within a character"]
fn a_token_of_text_cannot_end_within_a_character() {
    let grammar = load("A = \"a\"");
    let mut lex = grammar.lexer("aé");
    lex.next();
    lex.bump(1);
}
