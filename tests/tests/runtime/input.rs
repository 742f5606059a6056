//! Text and bytes, as input to grammars of either.

use lexloom::StreamError;

use crate::{load, tokens};

#[test]
fn a_grammar_of_bytes_cuts_text_into_whole_characters() {
    let grammar = load("bytes \n Byte = b/(?<all>[\\x00-\\xFF])/");
    assert_eq!(tokens(&grammar, "aé!"), "Byte(a) Byte(é) Byte() Byte(!)");

    let mut lex = grammar.lexer("é!");
    lex.next();
    let within = lex.checkpoint();
    assert_eq!(
        (lex.span(), lex.group("all"), lex.remainder()),
        (0..1, Some("é"), "!")
    );
    lex.nth(1);
    assert_eq!(
        (lex.start_position().column, lex.end_position().column),
        (2, 3)
    );
    lex.rewind(&within);
    assert_eq!(lex.count(), 2);

    let (mut stream, mut slices) = (grammar.stream(), Vec::new());
    for byte in "é語!".bytes() {
        stream.push([byte]);
        while let Some(mut lexeme) = stream.next_token().unwrap() {
            let column = lexeme.start_position().column;
            slices.extend((!lexeme.slice.is_empty()).then(|| format!("{column}{}", lexeme.slice)));
        }
    }
    assert_eq!(slices, ["1é", "2語", "3!"]);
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
