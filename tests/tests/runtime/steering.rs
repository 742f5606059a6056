//! A loaded lexer and a compiled one, of one spec, under the same calls.

use std::io::Read;

use fastrand::Rng;
use lexloom::runtime::Kind;
use lexloom::{Lexloom, Reader, Stream};

use crate::load;

lexloom::include_lexer!("../examples/specs/template.loom");

const SPEC: &str = include_str!("../../../examples/specs/template.loom");
const MODES: [(TokenMode, &str); 2] = [(TokenMode::Main, "Main"), (TokenMode::Text, "Text")];

fn text(rng: &mut Rng) -> String {
    let parts = [
        "größe", " ", "\n", "\"", "${", "}", "12", "/*", "*/", "?", "\\n",
    ];
    (0..rng.usize(..400))
        .map(|_| parts[rng.usize(..parts.len())])
        .collect()
}

fn index(token: &Result<Token, ()>) -> Result<usize, ()> {
    token.map(|token| token as usize)
}

fn kind(kind: &Result<Kind, ()>) -> Result<usize, ()> {
    kind.map(Kind::index)
}

macro_rules! alike {
    ($loaded:expr, $compiled:expr => $($method:ident)*) => {
        $(assert_eq!($loaded.$method(), $compiled.$method());)*
    };
}

#[test]
fn a_lexer_answers_every_call_alike() {
    let grammar = load(SPEC);
    for mut rng in (0..200).map(Rng::with_seed) {
        let text = text(&mut rng);
        let (mut loaded, mut compiled) = (grammar.lexer(&text), Token::lexer(&text));
        let mut saved = (loaded.checkpoint(), compiled.checkpoint());
        let mut queued = 0_usize;
        for _ in 0..200 {
            let (mode, name) = MODES[rng.usize(..2)];
            let named = grammar.mode(name).unwrap();
            let length = |c: Option<char>| c.map_or(0, char::len_utf8);
            let (last, next) = (
                compiled.slice().chars().last(),
                compiled.remainder().chars().next(),
            );
            match rng.u32(..24) {
                0 => assert_eq!(loaded.peek().map(kind), compiled.peek().map(index)),
                1 => assert_eq!(
                    loaded.peek_nth(2).map(kind),
                    compiled.peek_nth(2).map(index)
                ),
                2 => assert_eq!(loaded.peek_span(), compiled.peek_span()),
                3 => assert_eq!(loaded.push_mode(named), compiled.push_mode(mode)),
                4 => assert_eq!(loaded.pop_mode(), compiled.pop_mode()),
                5 => _ = (loaded.switch_mode(named), compiled.switch_mode(mode)),
                // A rewind panics if a token that was queued at the checkpoint has been taken.
                6 if queued == 0 => saved = (loaded.checkpoint(), compiled.checkpoint()),
                7 => _ = (loaded.rewind(&saved.0), compiled.rewind(&saved.1)),
                8 => _ = (loaded.bump(length(next)), compiled.bump(length(next))),
                9 => {
                    _ = (
                        loaded.give_back(length(last)),
                        compiled.give_back(length(last)),
                    )
                }
                10 => (loaded, compiled) = (loaded.clone(), compiled.clone()),
                11 => {
                    let start = compiled.span().start;
                    (loaded, compiled) = (loaded.starting_at(start), compiled.starting_at(start));
                }
                12 => assert_eq!(
                    (loaded.peek_match()).map(|(kind, text)| (kind.map(Kind::index), text)),
                    (compiled.peek_match())
                        .map(|(token, text)| (token.map(|it| it as usize), text))
                ),
                13 => {
                    loaded.queue(grammar.kind("Comma").unwrap());
                    compiled.queue(Token::Comma);
                    queued += 1;
                }
                _ => {
                    queued = queued.saturating_sub(1);
                    assert_eq!(
                        loaded.next().as_ref().map(kind),
                        compiled.next().as_ref().map(index)
                    );
                }
            }
            alike!(loaded, compiled => span slice remainder source cause start_position end_position mode_depth);
            assert_eq!(
                grammar.mode_name(loaded.mode()),
                format!("{:?}", compiled.mode())
            );
        }
        let rest = loaded.spanned().map(|(token, span)| (kind(&token), span));
        assert!(
            rest.eq(compiled
                .spanned()
                .map(|(token, span)| (index(&token), span)))
        );
    }
}

#[test]
fn so_does_a_stream() {
    let grammar = load(SPEC);
    for mut rng in (0..200).map(Rng::with_seed) {
        let (mut loaded, mut compiled) = (grammar.stream(), Stream::<Token>::new());
        let text = text(&mut rng);
        for chunk in text
            .as_bytes()
            .chunks(rng.usize(1..40))
            .map(Some)
            .chain([None])
        {
            let (mode, name) = MODES[rng.usize(..2)];
            let named = grammar.mode(name).unwrap();
            match rng.u32(..12) {
                0 => assert_eq!(loaded.push_mode(named), compiled.push_mode(mode)),
                1 => assert_eq!(loaded.pop_mode(), compiled.pop_mode()),
                2 => _ = (loaded.switch_mode(named), compiled.switch_mode(mode)),
                _ => {}
            }
            match chunk {
                Some(chunk) => _ = (loaded.push(chunk), compiled.push(chunk)),
                None => _ = (loaded.finish(), compiled.finish()),
            }
            while let Some(mut expected) = compiled.next_token().unwrap() {
                let mut found = loaded.next_token().unwrap().unwrap();
                assert_eq!(
                    (kind(&found.token), &found.span, found.slice, found.cause()),
                    (
                        index(&expected.token),
                        &expected.span,
                        expected.slice,
                        expected.cause()
                    )
                );
                assert_eq!(found.end_position(), expected.end_position());
            }
            assert!(loaded.next_token().unwrap().is_none());
            assert_eq!(loaded.mode_depth(), compiled.mode_depth());
            assert_eq!(
                grammar.mode_name(loaded.mode()),
                format!("{:?}", compiled.mode())
            );
        }
    }
}

#[test]
fn so_does_a_reader() {
    let grammar = load(SPEC);
    for mut rng in (0..200).map(Rng::with_seed) {
        let text = text(&mut rng);
        let (first, second) = text.as_bytes().split_at(rng.usize(..=text.len()));
        let mut loaded = grammar.reader(first.chain(second));
        let mut compiled = Reader::<Token, _>::new(first.chain(second));
        while let Some(expected) = compiled.next() {
            let found = loaded.next().unwrap().unwrap();
            assert_eq!(kind(&found), index(&expected.unwrap()));
            alike!(loaded, compiled => span slice cause start_position end_position);
            if rng.u32(..12) == 0 {
                alike!(loaded.stream_mut(), compiled.stream_mut() => pop_mode);
            }
            alike!(loaded.stream(), compiled.stream() => mode_depth);
        }
        assert!(loaded.next().is_none());
    }
}

#[test]
fn queued_tokens_come_next_and_are_no_matches() {
    let grammar = load(SPEC);
    let named = |name| grammar.kind(name).unwrap();
    let mut lex = grammar.lexer("a é?");
    lex.next();
    lex.queue(named("Plus"));
    lex.queue(named("Comma"));
    assert_eq!(lex.peek_match(), Some((Some(named("Name")), "é")));
    let expected = [("Plus", 1..1), ("Comma", 1..1), ("Name", 2..4)];
    for (name, span) in expected {
        assert_eq!((lex.next(), lex.span()), (Some(Ok(named(name))), span));
    }
    assert_eq!(lex.peek_match(), Some((None, "?")));
}

#[test]
#[should_panic = "the mode is from another grammar"]
fn a_mode_that_the_grammar_lacks_is_caught() {
    let text = load(SPEC).mode("Text").unwrap();
    load("A = \"a\"").lexer("a").push_mode(text);
}
