//! Layout and trivia, under a parser that peeks and goes back, and beside callbacks.

use fastrand::Rng;
use lexloom::{Cause, Lexer, Lexloom, Piece, Skip, Span, Stream};

#[derive(Lexloom, Clone, Copy, Debug, PartialEq)]
#[lexloom(layout(Newline, Indent, Dedent), extras = usize, skip r"[ \t]+")]
#[lexloom(skip(r"\{", rest_of_note, reads_ahead))]
enum Token {
    #[regex(r"\r?\n")]
    #[token("!\n", |lex| lex.queue(Token::Word))]
    #[token("<\n", |lex| { lex.extras += 1; rest_of_note(lex); }, reads_ahead)]
    Newline,
    Indent,
    Dedent,
    #[regex("[a-z]+")]
    #[token("[", |lex| { rest_of_note(lex); }, reads_ahead)]
    Word,
    #[regex("#.*")]
    #[token("/**/")]
    #[lexloom(trivia)]
    Comment,
    #[eof]
    End,
}

/// Takes the text through the next `}`.
fn rest_of_note(lex: &mut Lexer<Token>) -> Skip {
    match lex.remainder().find('}') {
        Some(length) => lex.bump(length + 1),
        None => _ = lex.wait_for_input(),
    }
    Skip
}

type Found = (Result<Token, ()>, Span);

fn names(input: &str) -> String {
    let names = Token::lexer(input).map(|it| it.map_or("!", |it| it.kind_name()));
    names.collect::<Vec<_>>().join(" ")
}

fn random_input(rng: &mut Rng) -> String {
    let pieces = [
        "a", "a", "\n", "\n ", "\n  ", "\r\n\t", " ", "#c", "{\n }", "[\n}", "!\n", "<\n\n  }",
        "?", "/**/",
    ];
    let pieces = (0..rng.usize(..60)).map(|_| pieces[rng.usize(..pieces.len())]);
    pieces.collect()
}

#[test]
fn what_a_callback_takes_or_queues_does_not_hide_the_next_line() {
    assert_eq!(
        names("a\n{\n  }b"),
        "Word Newline Indent Word Newline Dedent End"
    );
    assert_eq!(
        names("a!\n b"),
        "Word Newline Word Indent Word Newline Dedent End"
    );
    assert_eq!(
        names("a<\n\n  }b\n  c"),
        "Word Newline Indent Word Newline Word Newline Dedent End"
    );
    let mut lexer = Token::lexer("<\na");
    assert_eq!((lexer.next(), lexer.extras), (Some(Ok(Token::Word)), 0));
}

#[test]
fn a_misaligned_line_has_its_cause_and_opens_no_block() {
    let mut lexer = Token::lexer("a\n    b\n  c\nd");
    assert_eq!(lexer.nth(6), Some(Err(())));
    assert_eq!(
        (lexer.span(), lexer.cause(), lexer.attempted()),
        (10..10, Some(Cause::Misaligned), None)
    );
    assert!(lexer.flatten().all(|token| token != Token::Dedent));
}

#[test]
fn peeks_clones_and_checkpoints_keep_the_open_blocks() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let input = random_input(rng).replace("!\n", "\n");
        let expected: Vec<Found> = Token::lexer(&input).spanned().collect();
        let (mut lexer, mut index) = (Token::lexer(&input), 0);
        let mut saved = (lexer.checkpoint(), 0);
        for _ in 0..200 {
            let next = expected.get(index);
            match rng.u32(0..9) {
                0 => assert_eq!(lexer.peek(), next.map(|it| &it.0)),
                1 => assert_eq!(lexer.peek_nth(2), expected.get(index + 2).map(|it| &it.0)),
                2 => _ = lexer.peek_match(),
                3 => lexer = lexer.clone(),
                4 => saved = (lexer.checkpoint(), index),
                5 if rng.bool() => {
                    lexer.rewind(&saved.0);
                    index = saved.1;
                }
                6 => lexer.bump(0),
                _ => {
                    let found = lexer.next().map(|token| (token, lexer.span()));
                    assert_eq!(
                        found.as_ref(),
                        next,
                        "token {index} of {input:?}, seed {seed}"
                    );
                    index += 1;
                }
            }
        }
    }
}

#[test]
fn a_stream_whose_callbacks_wait_gives_the_same_tokens() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let input = random_input(rng);
        let (mut stream, mut found) = (Stream::<Token>::new(), Vec::<Found>::new());
        for chunk in input
            .as_bytes()
            .chunks(rng.usize(1..5))
            .map(Some)
            .chain([None])
        {
            match chunk {
                Some(chunk) => stream.push(chunk),
                None => stream.finish(),
            }
            while let Some(lexeme) = stream.next_token().unwrap() {
                found.push((
                    lexeme.token,
                    lexeme.span.start as usize..lexeme.span.end as usize,
                ));
            }
            // This makes a match that waits be lexed again.
            if rng.bool() {
                stream.switch_mode(lexloom::SingleMode::Main);
            }
        }
        assert!(
            Token::lexer(&input).spanned().eq(found),
            "{input:?}, seed {seed}"
        );
    }
}

#[test]
fn a_lossless_lexer_gives_trivia_even_after_a_peek_but_peek_match_passes_it() {
    let mut lexer = Token::lexer("#a\n\nb #c\n");
    assert_eq!(lexer.peek(), Some(&Ok(Token::Word)));
    let mut pieces = lexer.lossless();
    assert_eq!(pieces.peek_match(), Some((Some(Token::Word), "b")));
    let kinds = [Token::Comment, Token::Word, Token::Newline, Token::End];
    let ([comment, word, newline, end], skip) = (kinds.map(Piece::Token), Piece::Skipped);
    let expected = [comment, skip, skip, word, skip, comment, newline, end];
    assert!(pieces.map(|(piece, _)| piece).eq(expected));
}

#[test]
fn a_lossless_lexer_keeps_its_blocks_under_peeks_and_checkpoints() {
    let kept = |(piece, span)| (piece != Piece::Skipped).then_some((piece, span));
    for seed in 0..1_000 {
        let rng = &mut Rng::with_seed(seed);
        let input = random_input(rng).replace("!\n", "\n");
        let expected = Vec::from_iter(Token::lexer(&input).lossless().filter_map(kept));
        let (mut pieces, mut found) = (Token::lexer(&input).lossless(), Vec::new());
        loop {
            match rng.u32(0..4) {
                0 => _ = pieces.peek(),
                1 => {
                    let checkpoint = pieces.checkpoint();
                    pieces.next();
                    pieces.rewind(&checkpoint);
                }
                _ => match pieces.next() {
                    Some(piece) => found.extend(kept(piece)),
                    None => break,
                },
            }
        }
        assert_eq!(found, expected, "{input:?}, seed {seed}");
    }
}

#[test]
fn a_trip_through_another_lexer_keeps_the_open_blocks() {
    #[derive(Lexloom)]
    #[lexloom(extras = usize)]
    enum Quoted {
        #[regex(" '[^']*'")]
        Text,
    }

    let mut lexer = Token::lexer("a\n  b '\n' c\n  d\ne");
    lexer.nth(3);
    let mut quoted = lexer.morph::<Quoted>();
    assert!(matches!(quoted.next(), Some(Ok(Quoted::Text))));
    let names = quoted.morph::<Token>().flatten().map(|it| it.kind_name());
    assert_eq!(
        names.collect::<Vec<_>>().join(" "),
        "Word Newline Word Newline Dedent Word Newline End"
    );
}

#[test]
fn starting_within_a_line_measures_only_its_indentation() {
    let input = "a b\n \tc\n\td";
    let names_from = |offset: usize| {
        let tokens = Token::lexer(input).starting_at(offset).flatten();
        Vec::from_iter(tokens.map(|it| it.kind_name())).join(" ")
    };
    let block = "Indent Word Newline Word Newline Dedent End";
    assert_eq!(names_from(1), format!("Word Newline {block}"));
    assert_eq!([4, 5, 6].map(names_from), [block; 3]);
    assert_eq!(names_from(7), "Newline Indent Word Newline Dedent End");
}
