//! What a `Reader` does when its input misbehaves.

use std::collections::VecDeque;
use std::error::Error;
use std::io::{self, ErrorKind, Read};

use lexloom::{Reader, StreamError};

use crate::language::{Token, text_for_streams};
use crate::model::Model;
use crate::rounds::{assert_same, rounds};

/// Gives one entry for each read.
struct Script<'a>(VecDeque<Result<&'a [u8], ErrorKind>>);

impl Read for Script<'_> {
    fn read(&mut self, mut buffer: &mut [u8]) -> io::Result<usize> {
        io::Write::write(&mut buffer, self.0.pop_front().unwrap_or(Ok(&[]))?)
    }
}

/// Each token with its text, and each error of the stream.
fn outcomes(mut reader: Reader<Token, impl Read>) -> Vec<String> {
    let next = || match reader.next()? {
        Ok(token) => Some(format!("{:?} {}", token.unwrap(), reader.slice())),
        Err(error) => Some(error.to_string()),
    };
    std::iter::from_fn(next).take(10).collect()
}

fn read<const N: usize>(script: [Result<&[u8], ErrorKind>; N]) -> Vec<String> {
    outcomes(Reader::new(Script(script.into())))
}

#[test]
fn interruptions_are_retried_and_pauses_lose_nothing() {
    rounds(20, |rng| {
        let text = text_for_streams(rng, 2_000);
        let (mut script, mut pauses) = (VecDeque::new(), Vec::new());
        let size = rng.usize(1..100);
        for (index, chunk) in text.as_bytes().chunks(size).enumerate() {
            let kinds = [
                ErrorKind::Interrupted,
                ErrorKind::WouldBlock,
                ErrorKind::TimedOut,
            ];
            if let Some(&kind) = kinds.get(rng.usize(..6)) {
                script.push_back(Err(kind));
                pauses.extend((kind != ErrorKind::Interrupted).then_some((index * size) as u64));
            }
            script.push_back(Ok(chunk));
        }
        let mut reader = Reader::<Token, _>::new(Script(script));
        let (mut tokens, mut errors) = (Vec::new(), Vec::new());
        while let Some(item) = reader.next() {
            match item {
                Ok(token) => tokens.push((
                    token,
                    reader.span().start as usize..reader.span().end as usize,
                )),
                Err(error) => errors.push(error.offset()),
            }
        }
        assert_same(&tokens, &Model::new(&text).tokens(), || format!("{text:?}"));
        assert_eq!(errors, pauses);
    });
}

#[test]
fn another_io_error_ends_the_reader_without_the_unfinished_token() {
    let found = read([Ok(b"one tw"), Err(ErrorKind::BrokenPipe), Ok(b"o")]);
    assert_eq!(found, ["Word one", "reading failed at byte 6: broken pipe"]);
}

#[test]
fn an_io_error_gives_each_cause_once() {
    #[derive(Debug)]
    struct Outer(std::fmt::Error);
    impl std::fmt::Display for Outer {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("outer")
        }
    }
    impl Error for Outer {
        fn source(&self) -> Option<&(dyn Error + 'static)> {
            Some(&self.0)
        }
    }
    struct Failing;
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other(Outer(std::fmt::Error)))
        }
    }
    let error = Reader::<Token, _>::new(Failing)
        .next()
        .unwrap()
        .unwrap_err();
    let chain = std::iter::successors(Some(&error as &dyn Error), |&error| error.source());
    let shown: Vec<_> = chain.map(ToString::to_string).collect();
    assert_eq!(
        shown,
        [
            "reading failed at byte 0: outer",
            &std::fmt::Error.to_string()
        ]
    );
}

#[test]
fn invalid_utf8_takes_the_place_of_the_token_it_cuts_and_of_the_end_token() {
    let expected = ["Word one", "invalid UTF-8 at byte 6"];
    assert_eq!(read([Ok(b"one \xC3"), Ok(b"\xA9\xFF two")]), expected);
    assert_eq!(read([Ok(b"one \xC3\xA9\xF0\x9F"), Ok(b"a")]), expected);
    assert_eq!(read([Ok(b"one \xC3\xA9\xF0\x9F")]), expected);
}

#[test]
fn an_endless_token_ends_at_the_cap() {
    for (start, filler) in [("one ", b'a'), ("one `", b' ')] {
        let input = start.as_bytes().chain(io::repeat(filler));
        let mut reader = Reader::<Token, _>::new(input).with_cap(200_000);
        assert_eq!(reader.next().unwrap().unwrap(), Ok(Token::Word));
        let error = reader.next().unwrap().unwrap_err();
        assert!(
            matches!(
                error,
                StreamError::TooLong {
                    offset: 4,
                    cap: 200_000,
                    ..
                }
            ),
            "{error}"
        );
        assert!(reader.next().is_none());
    }
}
