//! From text as people save it to UTF-8, a chunk at a time.

use encoding_rs::{DecoderResult, Encoding, UTF_8};

use crate::detect::{Detector, Remark, Verdict};
use crate::failure::Failure;

/// A malformed sequence starts at most this far before the chunk in which it is noticed.
const LOOK_BACK: usize = 6;

/// Decodes one input, in the encoding that its [`Detector`] finds.
pub struct Decoder {
    detector: Detector,
    /// `None` until the head is long enough to judge.
    inner: Option<encoding_rs::Decoder>,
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

/// What a file is to a command.
#[derive(Clone, Copy)]
pub enum Role {
    /// A grammar or an NFA table.
    Grammar,
    /// Text to lex.
    Input,
}

impl Decoder {
    /// A decoder for input in the `named` encoding, or in one to be detected.
    pub fn new(named: Option<&'static Encoding>) -> Self {
        Self {
            detector: Detector::new(named),
            inner: None,
            recent: Vec::new(),
            offset: 0,
            may_pass: false,
            decoded: Vec::new(),
        }
    }

    /// Takes the next chunk, which is empty at the end. Gives UTF-8 up to the first fault, if any.
    pub fn push<'a>(&'a mut self, chunk: &'a [u8]) -> (&'a [u8], Option<Undecodable>) {
        self.detector.watch(chunk);
        if self.may_pass && Encoding::utf8_valid_up_to(chunk) == chunk.len() {
            self.offset += chunk.len() as u64;
            return (chunk, None);
        }
        let last = chunk.is_empty();
        if self.inner.is_some() {
            return self.decode(chunk, last);
        }
        match self.detector.judge(chunk) {
            Verdict::Undecided => (&[], None),
            Verdict::FirstLetter => (chunk, None),
            Verdict::Utf32 => (&[], Some(Undecodable::Utf32)),
            Verdict::Decided {
                encoding,
                head,
                mark_length,
                given_length,
            } => {
                self.inner = Some(encoding.new_decoder_without_bom_handling());
                self.offset = mark_length as u64;
                let (text, fault) = self.decode(&head[mark_length..], last);
                (&text[given_length..], fault)
            }
        }
    }

    /// What there is to say of the input's encoding. It is given once.
    pub fn take_remark(&mut self) -> Option<Remark> {
        self.detector.take_remark()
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
    pub fn failure(&self, name: &str, role: Role, line: usize, column: usize) -> Failure {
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
        failure.help(match role {
            _ if encoding != UTF_8 => "it is damaged, or in another encoding",
            Role::Input => "save it as UTF-8, or name its encoding, as in `--encoding windows-1252`",
            Role::Grammar => {
                "save it as UTF-8; `--encoding` can name its encoding, but also applies to any text to lex"
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use encoding_rs::{SHIFT_JIS, UTF_16BE, UTF_16LE, WINDOWS_1252};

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
            assert_eq!(std::str::from_utf8(&decoded), Ok(text), "chunks of {size}");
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
        assert_eq!(decoder.take_remark(), Some(Remark::Suspected(UTF_16LE)));
    }

    #[test]
    fn utf16_is_never_misread_in_silence_wherever_a_pipe_pauses() {
        for (first_line, may_pass_for_utf8) in
            [("Привет\n", false), ("“Hi”\n", true), ("中\n", true)]
        {
            let text = format!("{first_line}the rest is plain ASCII\n");
            for (saved, encoding) in [
                (utf16(&text, u16::to_le_bytes), UTF_16LE),
                (utf16(&text, u16::to_be_bytes), UTF_16BE),
            ] {
                for pause in 1..saved.len() {
                    let mut decoder = Decoder::new(None);
                    let (mut decoded, mut remarks) = (Vec::new(), Vec::new());
                    for chunk in [&saved[..pause], &saved[pause..], &[]] {
                        decoded.extend_from_slice(decoder.push(chunk).0);
                        remarks.extend(decoder.take_remark());
                    }
                    if decoded == text.as_bytes() {
                        assert_eq!(remarks, [Remark::Guessed(encoding)]);
                    } else {
                        let is_in_first_line = pause < 2 * first_line.chars().count();
                        assert!(
                            pause == 1 || may_pass_for_utf8 && is_in_first_line,
                            "{text} at {pause}"
                        );
                        assert_eq!(remarks, [Remark::Suspected(encoding)]);
                    }
                }
            }
        }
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
