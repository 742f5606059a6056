//! Which encoding a file is in, and what the user is told of a guess.

use codespan_reporting::diagnostic::Severity;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use lexloom_grammar::{ByteOrder, UnicodeForm};

use crate::report;

/// Judges an input by its head. A byte-order mark decides the encoding; then the name given; then
/// the look of UTF-16; and otherwise it is UTF-8.
pub struct Detector {
    named: Option<&'static Encoding>,
    head: Vec<u8>,
    /// Whether the first byte was given out alone, as a letter.
    gave_first_letter: bool,
    /// Whether UTF-8 was only assumed, and the rest of the head may yet speak against it.
    is_watching: bool,
    remark: Option<Remark>,
}

/// What the head of an input says so far.
pub enum Verdict {
    /// Nothing can be given out.
    Undecided,
    /// The one byte so far may be a token, and is the same letter in UTF-8 and in UTF-16LE.
    FirstLetter,
    /// All that has come, `head`, is to be decoded.
    Decided {
        encoding: &'static Encoding,
        head: Vec<u8>,
        mark_length: usize,
        /// How much of the decoded text has been given out as [`Verdict::FirstLetter`].
        given_length: usize,
    },
    /// A form that `encoding_rs` does not read.
    Utf32,
}

/// What must be said of an input without a byte-order mark.
#[derive(Debug, PartialEq, Eq)]
pub enum Remark {
    /// It is read in this encoding.
    Guessed(&'static Encoding),
    /// It is read as UTF-8, but looks like this encoding.
    Suspected(&'static Encoding),
}

impl Detector {
    pub fn new(named: Option<&'static Encoding>) -> Self {
        Self {
            named,
            head: Vec::new(),
            gave_first_letter: false,
            is_watching: false,
            remark: None,
        }
    }

    /// Takes a chunk, which is empty at the end, while nothing is decided.
    pub fn judge(&mut self, chunk: &[u8]) -> Verdict {
        self.head.extend_from_slice(chunk);
        let is_whole = chunk.is_empty();
        if !is_whole && UnicodeForm::is_partial_mark(&self.head) {
            return Verdict::Undecided;
        }
        let (encoding, mark_length) = match (UnicodeForm::from_mark(&self.head), self.named) {
            (Some((form, length)), _) => (encoding_of(form), length),
            (None, Some(named)) => (Some(named), 0),
            (None, None) => match UnicodeForm::guess_for_input(&self.head, is_whole) {
                Some(form) => (Some(self.follow(form)), 0),
                None if matches!(self.head[..], [1..=0x7F]) => {
                    self.gave_first_letter = true;
                    return Verdict::FirstLetter;
                }
                None => return Verdict::Undecided,
            },
        };
        encoding.map_or(Verdict::Utf32, |encoding| Verdict::Decided {
            encoding,
            head: self.head.clone(),
            mark_length,
            given_length: self.gave_first_letter.into(),
        })
    }

    /// Takes a chunk that comes after the decision.
    pub fn watch(&mut self, chunk: &[u8]) {
        if self.is_watching {
            self.head.extend(chunk.iter().take(UnicodeForm::HEAD_BYTES));
            let suspected = UnicodeForm::suspected(&self.head).and_then(encoding_of);
            self.remark = suspected.map(Remark::Suspected);
            self.is_watching = suspected.is_none() && self.head.len() < UnicodeForm::HEAD_BYTES;
        }
    }

    /// What there is to say. It is given once.
    pub fn take_remark(&mut self) -> Option<Remark> {
        self.remark.take()
    }

    fn follow(&mut self, guess: UnicodeForm) -> &'static Encoding {
        // A letter that has been given out cannot become half of another.
        let keeps_first_letter =
            |order: ByteOrder| order.units(&self.head).next() == Some(self.head[0].into());
        match guess {
            UnicodeForm::Utf16(order) if !self.gave_first_letter || keeps_first_letter(order) => {
                self.remark = Some(Remark::Guessed(utf16(order)));
                utf16(order)
            }
            _ => {
                self.is_watching = true;
                self.watch(&[]);
                UTF_8
            }
        }
    }
}

impl Remark {
    /// Says it of the text to lex called `name`.
    pub fn report(&self, name: &str) {
        let (Self::Guessed(encoding) | Self::Suspected(encoding)) = *self;
        let label = encoding.name().to_ascii_lowercase();
        match self {
            Self::Guessed(_) => {
                let help = format!(
                    "pass `--encoding utf-8` to turn the guess off, or `--encoding {label}` to confirm it"
                );
                note_guess(name, encoding, help);
            }
            Self::Suspected(_) => {
                let message = format!(
                    "`{name}` is read as UTF-8, but looks like {}",
                    encoding.name()
                );
                let help = format!(
                    "pass `--encoding {label}` to read it so, or `--encoding utf-8` to confirm UTF-8"
                );
                report::plain(Severity::Warning, &message, &[help]);
            }
        }
    }
}

/// The encoding of the grammar or table called `name`, unless it has a byte-order mark.
pub fn guess_for_grammar(name: &str, bytes: &[u8]) -> &'static Encoding {
    match (
        UnicodeForm::from_mark(bytes),
        UnicodeForm::guess_for_grammar(bytes),
    ) {
        (None, UnicodeForm::Utf16(order)) => {
            // `--encoding` would apply to the text to lex as well.
            let help = "save it as UTF-8, or with a byte-order mark".to_owned();
            note_guess(name, utf16(order), help);
            utf16(order)
        }
        _ => UTF_8,
    }
}

fn note_guess(name: &str, encoding: &'static Encoding, help: String) {
    let encoding = encoding.name();
    let message =
        format!("`{name}` has no byte-order mark, but looks like {encoding} and is read so");
    report::plain(Severity::Note, &message, &[help]);
}

fn encoding_of(form: UnicodeForm) -> Option<&'static Encoding> {
    match form {
        UnicodeForm::Utf8 => Some(UTF_8),
        UnicodeForm::Utf16(order) => Some(utf16(order)),
        UnicodeForm::Utf32 => None,
    }
}

fn utf16(order: ByteOrder) -> &'static Encoding {
    match order {
        ByteOrder::Little => UTF_16LE,
        ByteOrder::Big => UTF_16BE,
    }
}
