//! A `Stream` gives the tokens of the whole, callbacks and all.

use lexloom::{Lexer, Lexloom, Stream, StreamError};

use crate::language::{Token, parts, positions, text_for_streams};
use crate::model::Model;
use crate::rounds::{assert_same, rounds};

#[test]
fn any_chunking_gives_the_same_tokens_and_positions_and_runs_each_callback_once() {
    rounds(100, |rng| {
        let (length, longest_chunk) =
            [(20, 1), (400, 1), (400, 9), (12_000, 5_000)][rng.usize(..4)];
        let text = text_for_streams(rng, length);
        let (table, mut model) = (positions(&text), Model::new(&text));
        let (mut stream, mut rest) = (Stream::<Token>::new(), Some(text.as_bytes()));
        let mut found = Vec::new();
        while let Some(bytes) = rest {
            let (chunk, later) = bytes.split_at(rng.usize(..=longest_chunk).min(bytes.len()));
            stream.push(chunk);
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
                    let end = table[span.end];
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
        Err(StreamError::QueuedBorrow {
            offset: 2,
            rule: "`Bang` for `!`",
            ..
        })
    ));
    assert_eq!(
        stream.next_token().unwrap().unwrap().token,
        Ok(Lent::Word("a"))
    );
}

/// The start and the end of each item of `text`, from a lexer and from a stream cut at every byte.
macro_rules! assert_positions_alike {
    ($token:ty, $text:expr) => {{
        let (mut lex, mut stream) = (<$token>::lexer($text), Stream::<$token>::new());
        let mut ends = Vec::new();
        for chunk in AsRef::<[u8]>::as_ref($text)
            .chunks(1)
            .map(Some)
            .chain([None])
        {
            match chunk {
                Some(chunk) => stream.push(chunk),
                None => stream.finish(),
            }
            while let Some(mut lexeme) = stream.next_token().unwrap() {
                assert_eq!(lex.next().as_ref(), Some(&lexeme.token));
                assert_eq!(lexeme.start_position(), lex.start_position());
                assert_eq!(lexeme.end_position(), lex.end_position());
                ends.push(lex.end_position().to_string());
            }
        }
        assert_eq!(lex.next(), None);
        ends
    }};
}

#[test]
fn a_cut_after_a_carriage_return_changes_no_position_in_text() {
    #[derive(Lexloom, Debug, PartialEq)]
    enum Text {
        #[token("\r", |lex| lex.end_position().line)]
        Return(usize),
        #[regex("[a\n]")]
        Other,
    }
    let ends = assert_positions_alike!(Text, "a\r\n\r\ra\r");
    assert_eq!(ends, ["1:2", "1:3", "2:1", "3:1", "4:1", "4:2", "5:1"]);
}

#[test]
fn nor_in_bytes_where_a_stream_does_not_wait_for_the_next_one() {
    #[derive(Lexloom, Debug, PartialEq)]
    #[lexloom(utf8 = false)]
    enum Bytes {
        #[token("\r", |lex| lex.queue(Bytes::Other))]
        Return,
        #[regex("[a\n]")]
        Other,
    }
    let ends = assert_positions_alike!(Bytes, &b"a\r\n\ra"[..]);
    assert_eq!(ends, ["1:2", "2:1", "2:1", "2:1", "3:1", "3:1", "3:2"]);
    let mut stream = Stream::<Bytes>::new();
    stream.push("\r");
    assert_eq!(
        stream.next_token().unwrap().unwrap().token,
        Ok(Bytes::Return)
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
