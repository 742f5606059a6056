//! `Tokens` of a derived enum, against its `Lexer`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexloom::{Cause, Lexer, Lexloom, Piece, Tokens, TokensError};

#[derive(Lexloom, Debug, PartialEq)]
#[lexloom(kind = Kind, skip r"\s+", fail("0[0-9]+", "a number must not start with 0"))]
enum Token<'s> {
    #[regex(r"\p{L}+")]
    Name(&'s str),
    #[regex(r"(0|[1-9][0-9]*)(\.[0-9]+)?")]
    Number(&'s str),
    #[token(".")]
    Dot,
    #[nested("/*", "*/")]
    Comment,
    #[eof]
    End,
}

#[track_caller]
fn check(tokens: &Tokens<Token<'static>>, text: &str) {
    let mut lexer = Token::lexer(text);
    for (index, (kind, span)) in tokens.iter().enumerate() {
        let expected = lexer.next().unwrap().map(|token| token.kind());
        assert_eq!((kind, span), (expected, lexer.span()));
        assert_eq!(tokens.cause(index), lexer.cause());
    }
    assert_eq!(lexer.next(), None);
}

#[test]
fn an_array_outlives_the_text_that_its_tokens_would_borrow() {
    let mut text = String::from("größe 1.x 007 ? /* a");
    let mut tokens = Tokens::<Token>::new(&text);
    check(&tokens, &text);
    assert_eq!(tokens.cause(6), Some(Cause::Unclosed));

    text.replace_range(10..11, "5");
    let change = tokens.edit(&text, 10..11, 1);
    assert_eq!((change.old, change.new), (1..4, 1..2));
    assert_eq!((tokens.kind(1), tokens.span(1)), (Ok(Kind::Number), 8..11));
    check(&tokens, &text);

    for other in ["", "a", &"a.b ".repeat(5_000)] {
        tokens.relex(other);
        check(&tokens, other);
    }
}

#[test]
fn a_change_holds_a_token_whose_text_alone_differs_and_nothing_for_a_skip() {
    let mut tokens = Tokens::<Token>::new("a b c");
    assert_eq!(tokens.edit("a x c", 2..3, 1).new, 1..2);
    let change = tokens.edit("a x  c", 3..3, 1);
    assert_eq!((change.old, change.new), (2..2, 2..2));
}

#[test]
fn the_token_at_an_offset_holds_that_byte() {
    let tokens = Tokens::<Token>::new("ab.  c");
    let found = [0, 1, 2, 3, 4, 5, 6, usize::MAX].map(|offset| tokens.index_at(offset));
    assert_eq!(
        found,
        [Some(0), Some(0), Some(1), None, None, Some(2), None, None]
    );
}

#[test]
fn a_token_of_any_length_keeps_its_span() {
    for length in [65_534, 65_535, 65_536, 200_000] {
        let mut text = format!("a {} 00 {}.", "b".repeat(length), "c".repeat(length));
        let mut tokens = Tokens::<Token>::new(&text);
        check(&tokens, &text);
        for (old, new) in [(0..0, ". ."), (10..11, ""), (10..10, "bb"), (0..5, "")] {
            text.replace_range(old.clone(), new);
            tokens.edit(&text, old, new.len());
            check(&tokens, &text);
        }
    }
}

#[test]
fn a_lossless_array_covers_the_text() {
    let mut text = "a  ? /* b */\n".repeat(1_000);
    let mut tokens = Tokens::<Token>::lossless(&text);
    text.insert(6_000, ' ');
    tokens.edit(&text, 6_000..6_000, 1);
    let expected = Token::lexer(&text)
        .lossless()
        .map(|(piece, span)| match piece {
            Piece::Token(token) => (Piece::Token(token.kind()), span),
            Piece::Skipped => (Piece::Skipped, span),
            Piece::Error(()) => (Piece::Error(()), span),
        });
    assert!(tokens.iter().eq(expected));
    assert_eq!((tokens.kind(1), tokens.span(1)), (Piece::Skipped, 1..3));
}

#[test]
#[allow(clippy::reversed_empty_ranges)]
fn a_faulty_edit_is_refused_with_its_cause_and_changes_nothing() {
    let mut tokens = Tokens::<Token>::new("aé b");
    for (text, old, new_length, message) in [
        (
            "aé b",
            4..6,
            2,
            "the edited range 4..6 is not within the old text of 5 bytes",
        ),
        (
            "aé b",
            3..1,
            0,
            "the edited range 3..1 is not within the old text of 5 bytes",
        ),
        (
            "aé bc",
            5..5,
            2,
            "this edit gives a text of 7 bytes, but the new text has 6",
        ),
        (
            "aè b",
            2..3,
            1,
            "the edit starts or ends within a character, at byte 2 of the new text",
        ),
        (
            "aĩ b",
            1..2,
            1,
            "the edit starts or ends within a character, at byte 2 of the new text",
        ),
    ] {
        let error = tokens.try_edit(text, old.clone(), new_length).unwrap_err();
        assert_eq!(error.to_string(), message);
        if cfg!(panic = "unwind") {
            let panic = catch_unwind(AssertUnwindSafe(|| tokens.edit(text, old, new_length)));
            assert_eq!(
                panic.unwrap_err().downcast_ref::<String>().unwrap(),
                message
            );
        }
        check(&tokens, "aé b");
    }
    assert!(tokens.try_edit("", 0..5, usize::MAX).is_err());
    assert_eq!(tokens.edit("aé c", 4..5, 1).new, 1..2);
}

#[test]
#[cfg(target_pointer_width = "64")]
fn four_gibibytes_are_refused() {
    #[derive(Lexloom, Debug)]
    #[lexloom(utf8 = false)]
    enum Byte {
        #[token(b"\0")]
        Zero,
    }
    // Nothing touches this memory.
    let (text, length) = (vec![0; 1 << 32], 1 << 32);
    let too_long = TokensError::TooLong { length };
    assert_eq!(Tokens::<Byte>::try_new(&text).unwrap_err(), too_long);
    let mut tokens = Tokens::<Byte>::new(&text[..1]);
    assert_eq!(tokens.try_edit(&text, 1..1, length - 1), Err(too_long));
    assert_eq!(tokens.len(), 1);
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Other,
    TooLarge(u32),
}

#[derive(Lexloom, Debug, PartialEq)]
#[lexloom(kind = SumKind, extras = u32, error = Fault, skip " ")]
enum Sum {
    #[regex("[0-9]", add)]
    Digit(u32),
    Carry,
}

/// Its result depends on every digit before it.
fn add(lex: &mut Lexer<Sum>) -> Result<u32, Fault> {
    lex.extras += lex.slice().parse::<u32>().unwrap();
    if lex.extras == 10 {
        lex.queue(Sum::Carry);
    }
    (lex.extras < 20)
        .then_some(lex.extras)
        .ok_or(Fault::TooLarge(lex.extras))
}

#[test]
fn callbacks_run_again_from_the_start_and_their_errors_are_kept() {
    let mut tokens = Tokens::<Sum>::new("1 8 ? 9 9");
    let change = tokens.edit("2 8 ? 9 9", 0..1, 1);
    let expected = Sum::lexer("2 8 ? 9 9").spanned();
    assert!(
        tokens
            .iter()
            .eq(expected.map(|(it, span)| (it.map(|it| it.kind()), span)))
    );
    assert_eq!(tokens.kind(2), Ok(SumKind::Carry));
    assert_eq!(
        (tokens.kind(5), tokens.cause(5)),
        (Err(Fault::TooLarge(28)), Some(Cause::Refused))
    );
    // The last token differs only in its error's value.
    assert_eq!((change.old, change.new), (0..5, 0..6));
    assert!(tokens.try_edit("", 0..1, 1).is_err());
    assert_eq!(Tokens::<Sum>::lossless("1 2").kind(1), Piece::Skipped);
}

#[test]
#[cfg(not(target_family = "wasm"))]
fn any_number_of_threads_gives_the_same_tokens() {
    let line = |index: usize| format!("größe {index}.5 /* a\n /* b */\n */ 0{} ?\n", index % 3);
    let mut text: String = (0..40_000).map(line).collect();
    for threads in [1, 2, 3, 8] {
        let pool = rayon_core::ThreadPoolBuilder::new().num_threads(threads);
        let mut tokens = pool
            .build()
            .unwrap()
            .install(|| Tokens::<Token>::par_new(&text));
        let at = text.len() - line(0).len() * 10;
        let at = at
            + text.as_bytes()[at..]
                .iter()
                .position(|&it| it == b'\n')
                .unwrap();
        text.insert_str(at, " x");
        tokens.edit(&text, at..at, 2);
        check(&tokens, &text);
    }
    assert_eq!(Tokens::<Sum>::par_new("1 9").len(), 3);
}

#[test]
fn a_token_takes_at_most_ten_bytes() {
    let mut text = "width 12.5 . /* why */\n".repeat(10_000);
    let mut tokens = None;
    let held = allocation_counter::measure(|| tokens = Some(Tokens::<Token>::new(&text)));
    let mut tokens = tokens.unwrap();
    assert_eq!(held.bytes_current as usize, tokens.memory_usage());
    for _ in 0..200 {
        assert!(
            tokens.memory_usage() <= 10 * tokens.len(),
            "{} for {}",
            tokens.memory_usage(),
            tokens.len()
        );
        text.insert_str(0, "a b c d e f g h ");
        tokens.edit(&text, 0..0, 16);
    }
    let before = tokens.memory_usage();
    tokens.relex(&text[1_600..]);
    assert_eq!(tokens.memory_usage(), before);
}
