//! Rust's string escapes, resolved with the place that each came from.

use std::ops::Range;

use crate::{Literal, Regex};

/// What one character or escape stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Char(char),
    /// `\x80` to `\xFF`.
    HighByte(u8),
}

/// A unit, or what is wrong with its escape, and the bytes that spell it.
pub(crate) type Piece = (Range<usize>, Result<Unit, &'static str>);

/// The pieces of the text between a literal's quotes.
pub(crate) fn pieces(body: &str, raw: bool) -> Vec<Piece> {
    let mut pieces = Vec::with_capacity(body.len());
    let mut at = 0;
    while let Some(first) = body[at..].chars().next() {
        let rest = &body[at..];
        let (length, unit) = match (first, rest.as_bytes().get(1)) {
            ('\r', Some(b'\n')) => (2, Ok(Unit::Char('\n'))),
            ('\\', Some(b'\r' | b'\n')) if !raw => {
                at = body.len() - rest[1..].trim_start_matches([' ', '\t', '\r', '\n']).len();
                continue;
            }
            ('\\', _) if !raw => escape(rest),
            _ => (first.len_utf8(), Ok(Unit::Char(first))),
        };
        pieces.push((at..at + length, unit));
        at += length;
    }
    pieces
}

/// The length and meaning of the escape that `text` starts with.
fn escape(text: &str) -> (usize, Result<Unit, &'static str>) {
    let simple = match text[1..].chars().next() {
        Some('n') => '\n',
        Some('r') => '\r',
        Some('t') => '\t',
        Some('0') => '\0',
        Some(quoted @ ('\\' | '\'' | '"')) => quoted,
        Some('x') => return byte_escape(text),
        Some('u') => return unicode_escape(text),
        other => return (1 + other.map_or(0, char::len_utf8), Err("unknown escape")),
    };
    (2, Ok(Unit::Char(simple)))
}

fn byte_escape(text: &str) -> (usize, Result<Unit, &'static str>) {
    let digits = text.bytes().skip(2).take(2);
    let end = 2 + digits.take_while(u8::is_ascii_hexdigit).count();
    let unit = match u8::from_str_radix(&text[2..end], 16) {
        Ok(byte @ ..0x80) if end == 4 => Ok(Unit::Char(byte.into())),
        Ok(byte) if end == 4 => Ok(Unit::HighByte(byte)),
        _ => Err("`\\x` takes two hexadecimal digits"),
    };
    (end, unit)
}

fn unicode_escape(text: &str) -> (usize, Result<Unit, &'static str>) {
    const MALFORMED: &str = "`\\u` takes one to six hexadecimal digits in braces, as in `\\u{E9}`";
    let Some(inside) = text.strip_prefix("\\u{") else {
        return (2, Err(MALFORMED));
    };
    let after = inside.trim_start_matches(|c: char| c.is_ascii_hexdigit() || c == '_');
    let end = text.len() - after.len();
    if !after.starts_with('}') {
        return (end, Err(MALFORMED));
    }
    let digits = text[3..end].replace('_', "");
    let unit = match u32::from_str_radix(&digits, 16) {
        Ok(code) if digits.len() <= 6 => char::from_u32(code)
            .map(Unit::Char)
            .ok_or("this escape is not a Unicode character"),
        _ => Err(MALFORMED),
    };
    (end + 1, unit)
}

/// The literal that sound pieces spell. A high byte makes it a byte string.
pub(crate) fn literal(pieces: &[Piece], byte_string: bool) -> Literal {
    let mut bytes = Vec::with_capacity(pieces.len());
    let mut is_text = !byte_string;
    for (_, unit) in pieces {
        match *unit {
            Ok(Unit::Char(c)) => bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
            Ok(Unit::HighByte(byte)) => {
                bytes.push(byte);
                is_text = false;
            }
            Err(_) => {}
        }
    }
    match String::from_utf8(bytes) {
        Ok(text) if is_text => Literal::Text(text),
        Ok(text) => Literal::Bytes(text.into_bytes()),
        Err(error) => Literal::Bytes(error.into_bytes()),
    }
}

/// A Rust string or byte string, raw or not.
pub struct RustString {
    is_bytes: bool,
    /// Where the text between the quotes starts.
    body_start: usize,
    pieces: Vec<Piece>,
}

impl RustString {
    /// Reads a literal token as written; `None` for any other kind of literal.
    pub fn parse(written: &str) -> Option<Self> {
        let (prefix, rest) = written.split_once('"')?;
        let (body, suffix) = rest.rsplit_once('"')?;
        let form = prefix.trim_end_matches('#');
        let known = matches!(form, "" | "b" | "r" | "br") && suffix == &prefix[form.len()..];
        known.then(|| Self {
            is_bytes: form.starts_with('b'),
            body_start: prefix.len() + 1,
            pieces: pieces(body, form.ends_with('r')),
        })
    }

    /// The string as fixed text.
    pub fn literal(&self) -> Literal {
        literal(&self.pieces, self.is_bytes)
    }

    /// The string as a regex.
    pub fn regex(&self) -> Regex {
        let mut text = String::with_capacity(self.pieces.len());
        for piece in &self.pieces {
            spell(piece, &mut text);
        }
        Regex {
            text,
            unicode: !self.is_bytes,
        }
    }

    /// The bytes of the written token that spell these bytes of [`Self::regex`].
    fn locate(&self, within: &Range<usize>) -> Range<usize> {
        let mut text = String::new();
        let (mut start, mut end) = (None, 0);
        for piece @ (written, _) in &self.pieces {
            if text.len() < within.end {
                end = written.end;
            }
            spell(piece, &mut text);
            if text.len() > within.start {
                start.get_or_insert(written.start);
            }
        }
        let start = start.unwrap_or(end);
        self.body_start + start..self.body_start + end.max(start)
    }
}

/// The bytes of a string token that spell a part of its regex; all of any other token.
pub fn locate_in_string(written: &str, within: &Range<usize>) -> Range<usize> {
    RustString::parse(written).map_or(0..written.len(), |string| string.locate(within))
}

/// Appends a piece to the text of a regex.
fn spell((_, unit): &Piece, regex: &mut String) {
    match *unit {
        Ok(Unit::Char(c)) => regex.push(c),
        Ok(Unit::HighByte(byte)) => regex.push_str(&format!("\\x{byte:02X}")),
        Err(_) => {}
    }
}
