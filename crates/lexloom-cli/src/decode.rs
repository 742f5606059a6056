//! From text as people save it to UTF-8, a chunk at a time.

use codespan_reporting::diagnostic::Severity;
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use lexloom_grammar::{ByteOrder, UnicodeForm};

use crate::failure::Failure;
use crate::report;

/// A malformed sequence starts at most this far before the chunk in which it is noticed.
const LOOK_BACK: usize = 6;

/// Decodes one input. A byte-order mark decides the encoding; then the name given; then the
/// look of UTF-16; and otherwise it is UTF-8.
pub struct Decoder {
    named: Option<&'static Encoding>,
    /// `None` until the head is long enough to judge.
    inner: Option<encoding_rs::Decoder>,
    head: Vec<u8>,
    /// How many bytes of the head have been given out as text before it was judged.
    given_early: usize,
    guess: Option<UnicodeForm>,
    /// The last bytes before the current chunk.
    recent: Vec<u8>,
    /// The offset of the current chunk in the input.
    offset: u64,
    /// The input is UTF-8 and no character is half read, so a valid chunk needs no copying.
    may_pass: bool,
    decoded: Vec<u8>,
}

/// Input that is not text in the encoding chosen.
#[derive(Debug, PartialEq, Eq)]
pub enum Undecodable {
    /// The sequence that starts with `byte`, at `offset` in the file, is not of the encoding.
    Malformed {
        encoding: &'static Encoding,
        offset: u64,
        byte: u8,
    },
    /// The input is in UTF-32, which `encoding_rs` does not read.
    Utf32,
}

impl Decoder {
    /// A decoder for input in the `named` encoding, or in one to be detected.
    pub fn new(named: Option<&'static Encoding>) -> Self {
        Self {
            named,
            inner: None,
            head: Vec::new(),
            given_early: 0,
            guess: None,
            recent: Vec::new(),
            offset: 0,
            may_pass: false,
            decoded: Vec::new(),
        }
    }

    /// Takes the next chunk, which is empty at the end. Gives UTF-8 up to the first fault, if any.
    pub fn push<'a>(&'a mut self, chunk: &'a [u8]) -> (&'a [u8], Option<Undecodable>) {
        if self.may_pass && Encoding::utf8_valid_up_to(chunk) == chunk.len() {
            self.offset += chunk.len() as u64;
            return (chunk, None);
        }
        let last = chunk.is_empty();
        if self.inner.is_some() {
            return self.decode(chunk, last);
        }
        self.head.extend_from_slice(chunk);
        let (encoding, mark) = match self.judge_head(last) {
            Some(Ok(found)) => found,
            Some(Err(fault)) => return (&[], Some(fault)),
            // An ASCII byte may be a token, and is the same letter in UTF-8 and in UTF-16LE.
            None if self.named.is_none() && matches!(self.head[..], [1..=0x7F]) => {
                self.given_early = 1;
                return (chunk, None);
            }
            None => return (&[], None),
        };
        self.inner = Some(encoding.new_decoder_without_bom_handling());
        self.offset = mark as u64;
        let (head, given_early) = (std::mem::take(&mut self.head), self.given_early);
        let (text, fault) = self.decode(&head[mark..], last);
        (&text[given_early..], fault)
    }

    /// The form that the input was guessed to be in. It is given once.
    pub fn take_guess(&mut self) -> Option<UnicodeForm> {
        self.guess.take()
    }

    /// The encoding and the length of its mark, or `None` while the head is too short to tell.
    fn judge_head(
        &mut self,
        last: bool,
    ) -> Option<Result<(&'static Encoding, usize), Undecodable>> {
        let head = &self.head[..];
        if !last && UnicodeForm::is_partial_mark(head) {
            return None;
        }
        if let Some((form, mark)) = UnicodeForm::from_mark(head) {
            return Some(encoding_of(form).map(|encoding| (encoding, mark)));
        }
        if let Some(named) = self.named {
            return Some(Ok((named, 0)));
        }
        let guess = match last {
            true => UnicodeForm::guess(head),
            false => UnicodeForm::guess_so_far(head)?,
        };
        let form = match guess {
            // A letter that has been given out cannot become half of another.
            UnicodeForm::Utf16(order)
                if self.given_early > 0 && order.units(head).next() != Some(head[0].into()) =>
            {
                UnicodeForm::Utf8
            }
            form => form,
        };
        self.guess = Some(form);
        Some(encoding_of(form).map(|encoding| (encoding, 0)))
    }

    fn decode(&mut self, chunk: &[u8], last: bool) -> (&[u8], Option<Undecodable>) {
        let inner = self.inner.as_mut().expect("the encoding has been chosen");
        let room = inner
            .max_utf8_buffer_length_without_replacement(chunk.len())
            .expect("a chunk is far smaller than the address space");
        if self.decoded.len() < room {
            self.decoded = vec![0; room];
        }
        let (result, read, written) =
            inner.decode_to_utf8_without_replacement(chunk, &mut self.decoded, last);
        self.offset += read as u64;
        self.may_pass = inner.encoding() == UTF_8 && chunk.last().is_some_and(u8::is_ascii);
        self.recent
            .drain(..self.recent.len().saturating_sub(LOOK_BACK));
        self.recent
            .extend_from_slice(&chunk[read.saturating_sub(LOOK_BACK)..read]);
        let fault = match result {
            DecoderResult::InputEmpty => None,
            DecoderResult::OutputFull => unreachable!("there is room for the worst case"),
            DecoderResult::Malformed(length, after) => {
                let back = usize::from(length + after).min(self.recent.len());
                Some(Undecodable::Malformed {
                    encoding: inner.encoding(),
                    offset: self.offset - back as u64,
                    byte: self.recent[self.recent.len() - back],
                })
            }
        };
        (&self.decoded[..written], fault)
    }
}

impl Undecodable {
    /// The message for the file called `name`, whose readable text ends at `line` and `column`.
    pub fn failure(&self, name: &str, line: usize, column: usize) -> Failure {
        let Self::Malformed {
            encoding,
            offset,
            byte,
        } = *self
        else {
            return Failure::trouble(format!("`{name}` is in UTF-32, which cannot be read"))
                .help("save it as UTF-8 or UTF-16");
        };
        let failure = Failure::trouble(format!(
            "`{name}` is not valid {}: byte 0x{byte:02X} at offset {offset} (line {line}, column \
             {column})",
            encoding.name()
        ));
        failure.help(if encoding == UTF_8 {
            "save it as UTF-8, or name its encoding, as in `--encoding windows-1252`"
        } else {
            "it is damaged, or in another encoding"
        })
    }
}

/// What reads a form of Unicode.
pub fn encoding_of(form: UnicodeForm) -> Result<&'static Encoding, Undecodable> {
    match form {
        UnicodeForm::Utf8 => Ok(UTF_8),
        UnicodeForm::Utf16(ByteOrder::Little) => Ok(UTF_16LE),
        UnicodeForm::Utf16(ByteOrder::Big) => Ok(UTF_16BE),
        UnicodeForm::Utf32 => Err(Undecodable::Utf32),
    }
}

/// Says so if the file called `name` is read as anything but UTF-8 on the strength of a guess.
pub fn note_guess(name: &str, guess: UnicodeForm) {
    let Some(encoding) = encoding_of(guess).ok().filter(|&it| it != UTF_8) else {
        return;
    };
    let encoding = encoding.name();
    let message =
        format!("`{name}` has no byte-order mark, but looks like {encoding} and is read so");
    let help = format!(
        "pass `--encoding utf-8` to turn the guess off, or `--encoding {}` to confirm it",
        encoding.to_ascii_lowercase()
    );
    report::plain(Severity::Note, &message, &[help]);
}

#[cfg(test)]
mod tests {
    use encoding_rs::{SHIFT_JIS, WINDOWS_1252};

    use super::*;

    /// Any way of cutting the input must give `text`, and then `fault`.
    fn check(
        input: &[u8],
        named: Option<&'static Encoding>,
        text: &str,
        fault: Option<Undecodable>,
    ) {
        for size in [1, 2, 3, 7, 1025, 4096] {
            let mut decoder = Decoder::new(named);
            let mut decoded = Vec::new();
            let found = input.chunks(size).chain([&[][..]]).find_map(|chunk| {
                let (text, fault) = decoder.push(chunk);
                decoded.extend_from_slice(text);
                fault
            });
            assert_eq!(str::from_utf8(&decoded), Ok(text), "chunks of {size}");
            assert_eq!(found, fault, "chunks of {size}");
        }
    }

    fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes_of).collect()
    }

    fn malformed(encoding: &'static Encoding, offset: u64, byte: u8) -> Option<Undecodable> {
        Some(Undecodable::Malformed {
            encoding,
            offset,
            byte,
        })
    }

    #[test]
    fn unicode_reads_the_same_with_or_without_a_mark() {
        for text in ["", "1\n", "let é = \"🦀\";\r\n", &"ab 語\n".repeat(400)] {
            for saved in [text.to_owned(), format!("\u{FEFF}{text}")] {
                check(saved.as_bytes(), None, text, None);
                check(&utf16(&saved, u16::to_le_bytes), None, text, None);
                check(&utf16(&saved, u16::to_be_bytes), None, text, None);
            }
        }
    }

    #[test]
    fn zero_bytes_alone_do_not_make_utf16() {
        for text in ["a\0b", "a\0b\0", "one\0two\0six\0", "a\0b\0c\0d\0\0\0"] {
            check(text.as_bytes(), None, text, None);
        }
    }

    #[test]
    fn a_first_letter_that_has_been_given_out_stands() {
        let saved = utf16("中 = 1234\n", u16::to_le_bytes);
        assert_eq!(Decoder::new(None).push(&saved).0, "中 = 1234\n".as_bytes());
        let mut decoder = Decoder::new(None);
        assert_eq!(decoder.push(&saved[..1]), (&saved[..1], None));
        assert_eq!(decoder.push(&saved[1..]), (&saved[1..], None));
    }

    #[test]
    fn a_mark_beats_a_name_and_a_name_beats_a_guess() {
        check(b"\xEF\xBB\xBF\xC3\xA9", Some(WINDOWS_1252), "é", None);
        check(b"\xC3\xA9", Some(WINDOWS_1252), "Ã©", None);
        check(b"a\0b\0c\0d\0", Some(UTF_8), "a\0b\0c\0d\0", None);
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
        check(b"\xFF\xFE\0\0a\0\0\0", None, "", Some(Undecodable::Utf32));
    }
}
