//! From a file's bytes to text: by its byte-order mark, or else the encoding named, or else UTF-8.

use encoding_rs::{DecoderResult, Encoding, UTF_8};
use lexloom_diagnostic::LineIndex;

/// `encoding_rs` notices a malformed sequence at most this many bytes after its start.
const LOOK_BACK: usize = 6;

/// Decodes one input, a chunk at a time. It drops the byte-order mark, and replaces nothing.
pub struct Decoder {
    inner: encoding_rs::Decoder,
    /// The last bytes that were read.
    recent: Vec<u8>,
    /// How many bytes have been read.
    offset: u64,
    text: String,
}

/// A sequence of bytes that is not text in its encoding.
#[derive(Debug, PartialEq, Eq)]
pub struct Malformed {
    encoding: &'static Encoding,
    offset: u64,
    byte: u8,
}

/// The text of a file, or of its start unless `is_whole`. An error is [described](Malformed::describe).
pub fn decode(
    bytes: &[u8],
    named: Option<&'static Encoding>,
    is_whole: bool,
) -> Result<String, String> {
    match Decoder::new(named).push(bytes, is_whole) {
        (text, None) => Ok(text.to_owned()),
        (text, Some(malformed)) => {
            let (line, column) = LineIndex::new(text).position(text.len());
            Err(malformed.describe(line, column))
        }
    }
}

impl Decoder {
    /// `named` is the encoding of an input without a byte-order mark.
    pub fn new(named: Option<&'static Encoding>) -> Self {
        Self {
            inner: named.unwrap_or(UTF_8).new_decoder(),
            recent: Vec::new(),
            offset: 0,
            text: String::new(),
        }
    }

    /// Gives the text of the next chunk, up to its first fault. No chunk may follow the last.
    pub fn push(&mut self, chunk: &[u8], is_last: bool) -> (&str, Option<Malformed>) {
        let Self {
            inner,
            recent,
            offset,
            text,
        } = self;
        let room = inner.max_utf8_buffer_length_without_replacement(chunk.len());
        text.clear();
        text.reserve(room.expect("a chunk is far smaller than the address space"));
        let (result, read) = inner.decode_to_string_without_replacement(chunk, text, is_last);
        *offset += read as u64;
        recent.drain(..recent.len().saturating_sub(LOOK_BACK));
        recent.extend_from_slice(&chunk[read.saturating_sub(LOOK_BACK)..read]);
        let fault = match result {
            DecoderResult::InputEmpty => None,
            DecoderResult::OutputFull => unreachable!("there is room for the worst case"),
            DecoderResult::Malformed(length, after) => {
                let back = usize::from(length + after).min(recent.len());
                Some(Malformed {
                    encoding: inner.encoding(),
                    offset: *offset - back as u64,
                    byte: recent[recent.len() - back],
                })
            }
        };
        (text, fault)
    }
}

impl Malformed {
    /// The words that follow the name of a file whose readable text ends at `line` and `column`.
    pub fn describe(&self, line: usize, column: usize) -> String {
        let (name, byte, offset) = (self.encoding.name(), self.byte, self.offset);
        format!(
            "is not valid {name}: byte 0x{byte:02X} at offset {offset} (line {line}, column {column})"
        )
    }
}

#[cfg(test)]
mod tests {
    use encoding_rs::{SHIFT_JIS, UTF_16BE, UTF_16LE, WINDOWS_1252};

    use super::*;

    /// Any way of cutting the input must give `text`, and then `fault`.
    fn check(input: &[u8], named: Option<&'static Encoding>, text: &str, fault: Option<Malformed>) {
        for size in [1, 2, 3, 7, 1025, 4096] {
            let mut decoder = Decoder::new(named);
            let mut decoded = String::new();
            let found = input.chunks(size).chain([&[][..]]).find_map(|chunk| {
                let (text, fault) = decoder.push(chunk, chunk.is_empty());
                decoded.push_str(text);
                fault
            });
            assert_eq!(decoded, text, "chunks of {size}");
            assert_eq!(found, fault, "chunks of {size}");
        }
    }

    fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes_of).collect()
    }

    fn malformed(encoding: &'static Encoding, offset: u64, byte: u8) -> Option<Malformed> {
        Some(Malformed {
            encoding,
            offset,
            byte,
        })
    }

    #[test]
    fn unicode_reads_the_same_by_its_mark_or_by_its_name() {
        for text in ["", "1\n", "let é = \"🦀\";\r\n", &"ab 語\n".repeat(400)] {
            for (mark, names) in [
                ("\u{FEFF}", [None; 2]),
                ("", [UTF_16LE, UTF_16BE].map(Some)),
            ] {
                let saved = format!("{mark}{text}");
                check(saved.as_bytes(), None, text, None);
                check(&utf16(&saved, u16::to_le_bytes), names[0], text, None);
                check(&utf16(&saved, u16::to_be_bytes), names[1], text, None);
            }
        }
    }

    #[test]
    fn zero_bytes_alone_do_not_make_utf16() {
        for text in [
            "a\0b",
            "a\0b\0",
            "one\0two\0six\0",
            "a\0b\0c\0d\0",
            "\0a\0\n",
        ] {
            check(text.as_bytes(), None, text, None);
        }
    }

    #[test]
    fn a_mark_beats_a_name() {
        check(b"\xEF\xBB\xBF\xC3\xA9", Some(WINDOWS_1252), "é", None);
        check(b"\xC3\xA9", Some(WINDOWS_1252), "Ã©", None);
        check(b"\x8C\xEA", Some(SHIFT_JIS), "語", None);
    }

    #[test]
    fn a_fault_names_its_first_byte_and_its_offset_in_the_file() {
        check(b"caf\xE9 x", None, "caf", malformed(UTF_8, 3, 0xE9));
        check(
            b"\xEF\xBB\xBFa\xE8\xAA",
            None,
            "a",
            malformed(UTF_8, 4, 0xE8),
        );
        let lone_surrogate = b"\xFF\xFEa\0\x3E\xD8b\0";
        check(lone_surrogate, None, "a", malformed(UTF_16LE, 4, 0x3E));
        let long = "x".repeat(2049);
        let input = [long.as_bytes(), b"\xF0\x9F\xA6!"].concat();
        check(&input, None, &long, malformed(UTF_8, 2049, 0xF0));
        for cut_mark in [&b"\xEF"[..], b"\xEF\xBB", b"\xEF\xBBa", b"\xFF", b"\xFEa"] {
            check(cut_mark, None, "", malformed(UTF_8, 0, cut_mark[0]));
        }
    }
}
