//! The buffer of a stream: the part of the input that lexing still needs.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use core::str;

use crate::cursor::Cursor;
use crate::lines::{Lines, Position};
use crate::text::as_text;

/// Why a stream cannot go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The byte at this offset does not continue valid UTF-8.
    InvalidUtf8 {
        /// The start of the broken character.
        offset: u64,
    },
    /// One token and its lookahead need more than the cap.
    TooLong {
        /// Where the token starts.
        offset: u64,
        /// The cap, in bytes.
        cap: usize,
    },
}

/// Takes chunks of input and lets go of what a partial [`Cursor`] has passed.
#[derive(Clone, Debug)]
pub struct Buffer {
    is_text: bool,
    /// The buffered input, if it is text.
    text: String,
    /// The buffered input, if it is bytes. For text, a last `\r` or an unfinished character, which
    /// waits for the next chunk.
    raw: Vec<u8>,
    /// The offset of the buffer in the whole input.
    base: u64,
    cap: usize,
    finished: bool,
    fault: Option<Fault>,
}

impl Buffer {
    /// The default cap: 256 MB.
    pub const DEFAULT_CAP: usize = if usize::BITS > 16 {
        (256_u32 << 20) as usize
    } else {
        usize::MAX
    };

    /// An empty buffer of text or bytes.
    pub fn new(is_text: bool) -> Self {
        let (text, raw) = (String::new(), Vec::new());
        Self {
            is_text,
            text,
            raw,
            base: 0,
            cap: Self::DEFAULT_CAP,
            finished: false,
            fault: None,
        }
    }

    /// Sets the most bytes that one undecided token and its lookahead may take.
    pub fn set_cap(&mut self, cap: usize) {
        self.cap = cap;
    }

    /// Adds a chunk, which may end within a character. Does nothing once [closed](Self::is_closed).
    ///
    /// What the cursor has passed is dropped.
    pub fn push(&mut self, mut chunk: &[u8], cursor: &mut Cursor, lines: &mut Lines) {
        if self.is_closed() {
            return;
        }
        cursor.expect_growth();
        self.discard_before(cursor.span().start, cursor, lines);
        if !self.is_text {
            return self.raw.extend_from_slice(chunk);
        }
        while let (false, [byte, rest @ ..]) = (self.raw.is_empty(), chunk) {
            let mut character = core::mem::take(&mut self.raw);
            character.push(*byte);
            self.push_text(&character);
            chunk = rest;
        }
        if !self.is_closed() {
            self.push_text(chunk);
        }
    }

    /// Says that no more chunks will come.
    pub fn finish(&mut self, cursor: &mut Cursor) {
        if self.is_text && self.raw == b"\r" {
            self.raw.clear();
            self.text.push('\r');
        } else if self.is_text && !self.raw.is_empty() {
            self.stop_at_invalid_text();
        }
        self.finished = true;
        if self.fault.is_none() {
            cursor.complete();
        }
    }

    /// Whether it takes no more chunks: it is finished, or has a fault.
    pub fn is_closed(&self) -> bool {
        self.finished || self.fault.is_some()
    }

    /// The fault to report, now that the cursor has no token to give.
    ///
    /// The caller stops pushing at [`Fault::TooLong`], or the buffer grows on.
    pub fn fault(&self, cursor: &Cursor) -> Option<Fault> {
        let start = cursor.span().end;
        let too_long = Fault::TooLong {
            offset: self.base + start as u64,
            cap: self.cap,
        };
        self.fault
            .or((self.bytes().len() - start > self.cap).then_some(too_long))
    }

    /// The buffer, which is the cursor's input.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        if self.is_text {
            self.text.as_bytes()
        } else {
            &self.raw
        }
    }

    /// Whether the input is text.
    #[inline]
    pub fn is_text(&self) -> bool {
        self.is_text
    }

    /// The buffer, if the input is text.
    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The offset of the buffer in the whole input.
    #[inline]
    pub fn base(&self) -> u64 {
        self.base
    }

    /// The bytes taken so far.
    pub fn received(&self) -> u64 {
        self.base + (self.text.len() + self.raw.len()) as u64
    }

    /// Offsets in the buffer as offsets in the whole input.
    #[inline]
    pub fn absolute(&self, span: Range<usize>) -> Range<u64> {
        self.base + span.start as u64..self.base + span.end as u64
    }

    /// The position of an offset in the buffer.
    pub fn position(&self, offset: usize, lines: &mut Lines) -> Position {
        lines.seek(self.bytes(), offset, self.is_text)
    }

    fn push_text(&mut self, chunk: &[u8]) {
        // Splitting off an unfinished last character first lets the rest be checked once.
        let tail = chunk.len().saturating_sub(3);
        let unfinished = (tail..chunk.len()).find(|&at| {
            str::from_utf8(&chunk[at..])
                .is_err_and(|e| e.valid_up_to() == 0 && e.error_len().is_none())
        });
        // Whether a `\r` ends its line depends on the next byte.
        let settled = chunk.strip_suffix(b"\r").unwrap_or(chunk).len();
        let (whole, rest) = chunk.split_at(unfinished.unwrap_or(settled));
        if let Some(text) = as_text(whole) {
            self.text.push_str(text);
            self.raw.extend_from_slice(rest);
        } else {
            self.text
                .extend(whole.utf8_chunks().next().map(|piece| piece.valid()));
            self.stop_at_invalid_text();
        }
    }

    /// The cursor stays partial: a token that is cut short here would only hide the true cause.
    fn stop_at_invalid_text(&mut self) {
        self.raw.clear();
        self.fault.get_or_insert(Fault::InvalidUtf8 {
            offset: self.received(),
        });
    }

    fn discard_before(&mut self, start: usize, cursor: &mut Cursor, lines: &mut Lines) {
        // Assertions look at the character behind, which in bytes may begin before the token.
        let mut count = start.saturating_sub(if self.is_text { 1 } else { 3 });
        while self.is_text && !self.text.is_char_boundary(count) {
            count -= 1;
        }
        // Dropping moves the remaining bytes. The cost stays linear if they are the smaller part.
        if count == 0 || count < self.bytes().len() - count {
            return;
        }
        lines.discard(self.bytes(), count, self.is_text);
        cursor.discard(count);
        if self.is_text {
            self.text.drain(..count);
        } else {
            self.raw.drain(..count);
        }
        self.base += count as u64;
    }
}
