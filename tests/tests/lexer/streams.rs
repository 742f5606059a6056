//! A `Stream` gives the tokens of the whole, callbacks and all.

use lexloom::{Lexer, Lexloom, Stream, StreamError};

use crate::language::{Token, parts, positions, text};
use crate::model::Model;
use crate::rounds::{assert_same, rounds};

#[test]
fn any_chunking_gives_the_same_tokens_and_positions_and_runs_each_callback_once() {
    rounds(100, |rng| {
        let (length, longest_chunk) =
            [(20, 1), (400, 1), (400, 9), (12_000, 5_000)][rng.usize(..4)];
        let text = text(rng, length);
        let (table, mut model) = (positions(&text), Model::new(&text));
        let (mut stream, mut rest) = (Stream::<Token>::new(), Some(text.as_bytes()));
        let mut found = Vec::new();
        while let Some(bytes) = rest {
            let (chunk, later) = bytes.split_at(rng.usize(..=longest_chunk).min(bytes.len()));
            stream.push(chunk);
            let pushed = (0..=text.len() - later.len()).rfind(|&at| text.is_char_boundary(at));
            rest = Some(later).filter(|later| !later.is_empty());
            // Sometimes the next chunk comes before all that is ready has been taken.
            let mut wanted = if rng.bool() {
                rng.usize(..4)
            } else {
                usize::MAX
            };
            if rest.is_none() {
                stream.finish();
                wanted = usize::MAX;
            }
            for _ in 0..wanted {
                let Some(mut lexeme) = stream.next_token().unwrap() else {
                    break;
                };
                let span = lexeme.span.start as usize..lexeme.span.end as usize;
                assert_eq!(lexeme.slice, &text[span.clone()]);
                if rng.bool() {
                    assert_eq!(
                        parts(lexeme.start_position()),
                        table[span.start],
                        "at {span:?} of {text:?}"
                    );
                    // A `\r` that ends the input so far ends its line.
                    let is_cut = Some(span.end) == pushed && lexeme.slice == "\r";
                    let end = if is_cut {
                        (table[span.start].0 + 1, 1, 1)
                    } else {
                        table[span.end]
                    };
                    assert_eq!(parts(lexeme.end_position()), end, "at {span:?} of {text:?}");
                }
                found.push((lexeme.token, span));
            }
        }
        assert_same(&found, &model.tokens(), || format!("{text:?}"));
        assert_eq!(*stream.extras(), model.callbacks);
    });
}

#[derive(Lexloom, Debug, PartialEq)]
#[lexloom(skip " ")]
enum Lent<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[token("!", |lex| lex.queue(Lent::Word("queued")))]
    Bang,
    #[token("@", place)]
    Place((usize, usize)),
}

fn place<'s>(lex: &mut Lexer<'s, Lent<'s>>) -> (usize, usize) {
    (lex.span().start, lex.start_position().column)
}

#[test]
fn a_callback_sees_its_place_in_the_whole_input() {
    let mut stream = Stream::<Lent>::new();
    for offset in (2..4_000).step_by(4) {
        stream.push("a @ ");
        assert_eq!(
            stream.next_token().unwrap().unwrap().token,
            Ok(Lent::Word("a"))
        );
        assert_eq!(
            stream.next_token().unwrap().unwrap().token,
            Ok(Lent::Place((offset, offset + 1)))
        );
    }
}

#[test]
fn a_queued_token_that_borrows_is_an_error_and_the_stream_goes_on() {
    let mut stream = Stream::<Lent>::new();
    stream.push(" !a ");
    assert_eq!(stream.next_token().unwrap().unwrap().token, Ok(Lent::Bang));
    assert!(matches!(
        stream.next_token(),
        Err(StreamError::QueuedBorrow { offset: 2, .. })
    ));
    assert_eq!(
        stream.next_token().unwrap().unwrap().token,
        Ok(Lent::Word("a"))
    );
}

#[test]
fn the_cap_counts_only_the_undecided_token() {
    let mut stream = Stream::<Lent>::new().with_cap(4);
    stream.push("one two three     four");
    for word in ["one", "two", "three"] {
        assert_eq!(
            stream.next_token().unwrap().unwrap().token,
            Ok(Lent::Word(word))
        );
    }
    assert!(stream.next_token().unwrap().is_none());
    stream.push("s");
    assert!(matches!(
        stream.next_token(),
        Err(StreamError::TooLong {
            offset: 18,
            cap: 4,
            ..
        })
    ));
}
