//! Quoting a user's text so that it cannot steer a terminal or break a line.

use std::io::{self, Write};

use crate::is_unprintable;

/// Whose string escapes to use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quoting {
    /// Those of a spec's literals; a byte that is not UTF-8 is `\xNN`.
    Rust,
    /// The same, and every other character that cannot be seen on its own is escaped too.
    Message,
    /// Bytes that are not UTF-8 become U+FFFD.
    Json,
}

/// Writes a quoted string, and tells whether the bytes were UTF-8.
#[inline]
pub fn write_quoted(out: &mut impl Write, bytes: &[u8], quoting: Quoting) -> io::Result<bool> {
    out.write_all(b"\"")?;
    let is_plain = |byte: &u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\');
    let is_utf8 = if bytes.iter().all(is_plain) {
        out.write_all(bytes)?;
        true
    } else {
        write_escaped(out, bytes, quoting)?
    };
    out.write_all(b"\"")?;
    Ok(is_utf8)
}

/// A quoted string.
pub fn quoted(bytes: &[u8], quoting: Quoting) -> String {
    let mut out = Vec::new();
    write_quoted(&mut out, bytes, quoting).expect("a vector takes any write");
    String::from_utf8(out).expect("what is not UTF-8 has been escaped")
}

/// A text as a message shows it: in double quotes, with Rust's escapes.
pub fn quote_text(bytes: &[u8]) -> String {
    quoted(bytes, Quoting::Message)
}

fn write_escaped(out: &mut impl Write, bytes: &[u8], quoting: Quoting) -> io::Result<bool> {
    let mut is_utf8 = true;
    for piece in bytes.utf8_chunks() {
        let text = piece.valid();
        let mut written = 0;
        for (at, c) in text.char_indices() {
            let is_unseen = quoting == Quoting::Message && c != '\'' && c.escape_debug().len() > 1;
            if matches!(c, '"' | '\\') || is_unprintable(c) || is_unseen {
                out.write_all(&text.as_bytes()[written..at])?;
                write_escape(out, c, quoting)?;
                written = at + c.len_utf8();
            }
        }
        out.write_all(&text.as_bytes()[written..])?;
        is_utf8 &= piece.invalid().is_empty();
        match (piece.invalid(), quoting) {
            ([], _) => {}
            (_, Quoting::Json) => out.write_all("\u{FFFD}".as_bytes())?,
            (invalid, _) => {
                for byte in invalid {
                    write!(out, "\\x{byte:02X}")?;
                }
            }
        }
    }
    Ok(is_utf8)
}

fn write_escape(out: &mut impl Write, c: char, quoting: Quoting) -> io::Result<()> {
    match (c, quoting) {
        ('"', _) => out.write_all(b"\\\""),
        ('\\', _) => out.write_all(b"\\\\"),
        ('\n', _) => out.write_all(b"\\n"),
        ('\r', _) => out.write_all(b"\\r"),
        ('\t', _) => out.write_all(b"\\t"),
        ('\0', Quoting::Message) => out.write_all(b"\\0"),
        (_, Quoting::Rust | Quoting::Message) => write!(out, "{}", c.escape_unicode()),
        // Every unprintable character is below U+10000, so none needs a surrogate pair.
        (_, Quoting::Json) => write!(out, "\\u{:04x}", u32::from(c)),
    }
}
