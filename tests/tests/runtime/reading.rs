//! The `Reader` of a loaded grammar.

use std::io::{self, ErrorKind, Read};

use lexloom::StreamError;

use crate::load;

const PAIRS: &str = "skip / +/ \n Pair = /(?<key>[a-z]+)=(?<value>[0-9]+)?/";

/// Fails once, and is then at its end.
struct Failing(Option<ErrorKind>);

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), |kind| Err(kind.into()))
    }
}

#[test]
fn groups_count_from_the_start_of_the_whole_input() {
    let text = "a=1 ".repeat(50_000) + "last=";
    let mut reader = load(PAIRS).reader(text.as_bytes());
    reader.nth(50_000);
    let key = Some(200_000..200_004);
    assert_eq!(
        (reader.group("key"), reader.group_span("key")),
        (Some("last"), key.clone())
    );
    assert!(reader.groups().eq([("key", key), ("value", None)]));
    assert!(reader.next().is_none());
    assert_eq!(reader.into_inner(), b"");
}

#[test]
fn reading_goes_on_after_a_pause_but_not_after_another_error() {
    for (kind, rest) in [(ErrorKind::WouldBlock, 1), (ErrorKind::BrokenPipe, 0)] {
        let input = b"a=1 b".chain(Failing(Some(kind))).chain(&b"=2"[..]);
        let mut reader = load(PAIRS).reader(input);
        assert!(matches!(reader.next(), Some(Ok(Ok(_)))));
        let error = reader.next().unwrap().unwrap_err();
        assert!(matches!(error, StreamError::Io { offset: 5, .. }));
        assert_eq!(reader.count(), rest);
    }
}

#[test]
fn only_a_byte_reader_of_a_byte_grammar_takes_invalid_utf8() {
    let (text, bytes) = (load(PAIRS), load(&format!("bytes \n {PAIRS}")));
    let input = &b"\xFF"[..];
    let refused = [text.byte_reader(input).next(), bytes.reader(input).next()];
    for item in refused {
        let error = item.unwrap().unwrap_err();
        assert!(matches!(error, StreamError::InvalidUtf8 { offset: 0, .. }));
    }
    let mut reader = bytes.byte_reader(input);
    assert_eq!(reader.next().unwrap().unwrap(), Err(()));
    assert_eq!(reader.slice(), input);
}

#[test]
fn a_reader_keeps_its_cap() {
    let mut reader = load(PAIRS).reader(io::repeat(b'a')).with_cap(4);
    let error = reader.next().unwrap().unwrap_err();
    assert!(matches!(error, StreamError::TooLong { cap: 4, .. }));
    assert!(reader.next().is_none());
}
