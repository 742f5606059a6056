//! The cases for layout, closing lines, trivia and attempted kinds, in every way to run them. `build.rs`
//! writes a test for each, with its spec as `include_lexer!` and as a derived enum.

use lexloom::kind::TokenKind;
use lexloom::runtime::Grammar;
use lexloom::{Lexloom, Piece, Span, Stream, Streamed, Tokens};
use serde_json::{Value, json};

include!(concat!(env!("OUT_DIR"), "/specs.rs"));

fn token(kind: Option<&str>, span: Span, attempted: Option<&str>) -> Value {
    json!({"kind": kind, "start": span.start, "end": span.end, "attempted": attempted})
}

fn name<K: TokenKind>(kind: Option<K>) -> Option<&'static str> {
    kind.map(|kind| kind.name())
}

/// `None` for a skip, and `Some(None)` for an error.
fn unless_skipped<K, E>(piece: Piece<K, E>) -> Option<Option<K>> {
    match piece {
        Piece::Token(kind) => Some(Some(kind)),
        Piece::Error(_) => Some(None),
        Piece::Skipped => None,
    }
}

fn check<T>(case: &'static str)
where
    T: for<'b> Streamed<'b, Token = T> + Lexloom<'static, Source = str, Extras = ()> + TokenKind,
{
    let case: &Value = Box::leak(Box::new(serde_json::from_str(case).unwrap()));
    let (input, listed) = (
        case["input"].as_str().unwrap(),
        case["tokens"].as_array().unwrap(),
    );
    let expected = listed.iter().map(|it| {
        let [start, end] = ["start", "end"].map(|key| it[key].as_u64().unwrap() as usize);
        token(it["kind"].as_str(), start..end, it["attempted"].as_str())
    });
    let expected: Vec<Value> = expected.collect();
    let grammar = Grammar::from_spec(case["spec"].as_str().unwrap()).unwrap();
    let loaded = |kind: Option<_>| kind.map(|kind| grammar.name(kind));
    if case["flags"] == json!(["--trivia"]) {
        let compiled = |(piece, span)| Some(token(name::<T>(unless_skipped(piece)?), span, None));
        assert!(
            T::lexer(input)
                .lossless()
                .filter_map(compiled)
                .eq(expected.clone())
        );
        assert!(
            Tokens::<T>::lossless(input)
                .iter()
                .filter_map(compiled)
                .eq(expected.clone())
        );
        let at_run_time = |(piece, span)| Some(token(loaded(unless_skipped(piece)?), span, None));
        return assert!(
            grammar
                .lexer(input)
                .lossless()
                .filter_map(at_run_time)
                .eq(expected)
        );
    }

    let (mut lexer, mut at_run_time) = (T::lexer(input), grammar.lexer(input));
    for (expected, listed) in expected.iter().zip(listed) {
        let kind = name(lexer.next().unwrap().ok());
        assert_eq!(
            token(kind, lexer.span(), name(lexer.attempted())),
            *expected
        );
        let kind = loaded(at_run_time.next().unwrap().ok());
        assert_eq!(
            token(kind, at_run_time.span(), loaded(at_run_time.attempted())),
            *expected
        );
        for (group, span) in listed["groups"].as_object().into_iter().flatten() {
            let found = lexer.group_span(group).unwrap();
            assert_eq!(json!([found.start, found.end]), *span);
        }
    }
    assert!(lexer.next().is_none() && at_run_time.next().is_none());

    let bytes = input.as_bytes();
    let halves = (0..=bytes.len()).map(|cut| vec![&bytes[..cut], &bytes[cut..]]);
    for chunks in halves.chain([bytes.chunks(1).collect()]) {
        let (mut stream, mut found) = (Stream::<T>::new(), Vec::new());
        for chunk in chunks.iter().map(Some).chain([None]) {
            match chunk {
                Some(chunk) => stream.push(chunk),
                None => stream.finish(),
            }
            while let Some(lexeme) = stream.next_token().unwrap() {
                let span = lexeme.span.start as usize..lexeme.span.end as usize;
                let attempted = name(lexeme.attempted());
                found.push(token(name(lexeme.token.ok()), span, attempted));
            }
        }
        assert_eq!(found, expected, "in the chunks {chunks:?}");
    }

    let mut typed = Tokens::<T>::new("");
    for end in 1..=input.len() {
        typed.edit(&input[..end], end - 1..end - 1, 1);
    }
    for tokens in [Tokens::<T>::new(input), typed] {
        let at = |index| {
            token(
                name(tokens.kind(index).ok()),
                tokens.span(index),
                name(tokens.attempted(index)),
            )
        };
        assert_eq!(Vec::from_iter((0..tokens.len()).map(at)), expected);
    }
}
