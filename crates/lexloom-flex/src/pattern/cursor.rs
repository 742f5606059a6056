//! The text of a pattern, piece by piece: characters, quoted text and the members of classes.

use lexloom_diagnostic::{Diagnostic, Span};

use super::class::Member;
use crate::c::escape;
use crate::outcome::Result;

/// What separates the parts of a line.
pub const BLANKS: [char; 2] = [' ', '\t'];

/// Gives the bytes that a character beyond ASCII is saved as, which are what flex sees.
pub type Encode<'e> = &'e dyn Fn(char) -> Vec<u8>;

/// The length of the name of a definition or a start condition that `text` starts with, or 0.
pub fn name_length(text: &str) -> usize {
    if !text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
        return 0;
    }
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-');
    text.len() - rest.len()
}

/// A place in a pattern.
pub struct Cursor<'t> {
    text: &'t str,
    encode: Encode<'t>,
    unread: Span,
    /// What is left of the texts that definitions have been spliced into, outermost first.
    interrupted: Vec<Span>,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str, span: Span, encode: Encode<'t>) -> Self {
        Self {
            text,
            encode,
            unread: span,
            interrupted: Vec::new(),
        }
    }

    pub fn at(&self) -> usize {
        self.unread.start
    }

    /// The text up to the end of the pattern, or of a spliced definition.
    pub fn rest(&self) -> &'t str {
        &self.text[self.unread.clone()]
    }

    /// What [`Self::rest`] would give after this many bytes.
    pub fn after(&self, length: usize) -> &'t str {
        match (&self.rest()[length..], self.interrupted.last()) {
            ("", Some(outer)) => &self.text[outer.clone()],
            (rest, _) => rest,
        }
    }

    /// The place of the next character, unless that ends the line.
    pub fn here(&self) -> Span {
        let next = self.rest().chars().next().filter(|&next| next != '\n');
        self.at()..self.at() + next.map_or(0, char::len_utf8)
    }

    pub fn is_in_splice(&self) -> bool {
        !self.interrupted.is_empty()
    }

    pub fn advance(&mut self, length: usize) -> Span {
        let passed = self.at()..self.at() + length;
        self.unread.start += length;
        if self.unread.is_empty() && self.is_in_splice() {
            self.unread = self.interrupted.pop().unwrap_or_default();
        }
        passed
    }

    pub fn eat(&mut self, prefix: &str) -> Option<Span> {
        (self.rest().starts_with(prefix)).then(|| self.advance(prefix.len()))
    }

    /// Reads this text before the rest.
    pub fn splice(&mut self, span: Span) {
        let unread = std::mem::replace(&mut self.unread, span);
        self.interrupted.push(unread);
    }

    /// Passes over comments, and under the flag `x` over white space too.
    pub fn skip_comments(&mut self, ignores_space: bool) -> Result<()> {
        loop {
            let rest = self.rest();
            let (opener, closer) = match rest.as_bytes() {
                [b'(', b'?', b'#', ..] => ("(?#", ")"),
                [b'/', b'*', ..] if ignores_space => ("/*", "*/"),
                [b' ' | b'\t' | b'\n', ..] if ignores_space => (&rest[..1], ""),
                _ => return Ok(()),
            };
            let Some(length) = rest[opener.len()..].find(closer) else {
                let span = self.advance(opener.len());
                return Err(Diagnostic::error(span, "this comment is never closed"));
            };
            self.advance(opener.len() + length + closer.len());
        }
    }

    /// The bytes of the next character or escape, or `None` at the end of the line.
    pub fn character(&mut self) -> Option<Vec<u8>> {
        let rest = self.rest();
        let escaped = rest.strip_prefix('\\');
        if let Some((byte, length)) = escaped.and_then(escape) {
            self.advance(1 + length);
            return Some(vec![byte]);
        }
        let character = escaped.unwrap_or(rest).chars().next();
        let character = character.filter(|&character| character != '\n')?;
        self.advance(usize::from(escaped.is_some()) + character.len_utf8());
        Some(match character.is_ascii() {
            true => vec![character as u8],
            false => (self.encode)(character),
        })
    }

    /// Reads on from the `"` at `open`.
    pub fn quoted(&mut self, open: Span) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        while self.eat("\"").is_none() {
            let unclosed = || Diagnostic::error(open.clone(), "this quote is never closed");
            bytes.extend(self.character().ok_or_else(unclosed)?);
        }
        Ok(bytes)
    }

    /// Reads on from the `[` or `[^` at `open`.
    pub fn members(&mut self, open: Span) -> Result<Vec<Member>> {
        let unclosed = || Diagnostic::error(open.clone(), "this `[` is never closed");
        let single = |&byte: &u8| Member::Range(byte, byte);
        let mut members = Vec::new();
        while members.is_empty() || self.eat("]").is_none() {
            if let Some(posix) = self.posix_class()? {
                members.push(posix);
                continue;
            }
            let start = self.here();
            let mut low = self.character().ok_or_else(unclosed)?;
            if self.rest().starts_with("-]") || self.eat("-").is_none() {
                members.extend(low.iter().map(single));
                continue;
            }
            // Of a character with several bytes, only the one beside the dash is in the range.
            let high = self.character().ok_or_else(unclosed)?;
            let (Some(first), Some((&last, after))) = (low.pop(), high.split_first()) else {
                continue;
            };
            if first > last {
                let error = Diagnostic::error(start, "the range that starts here runs backwards");
                return Err(error.help("for a dash, write `\\-`"));
            }
            members.extend(low.iter().map(single));
            members.push(Member::Range(first, last));
            members.extend(after.iter().map(single));
        }
        Ok(members)
    }

    fn posix_class(&mut self) -> Result<Option<Member>> {
        let Some(inside) = self.rest().strip_prefix("[:") else {
            return Ok(None);
        };
        let named = inside.strip_prefix('^').unwrap_or(inside);
        let after = named.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let name = &named[..named.len() - after.len()];
        if name.is_empty() || !after.starts_with(":]") {
            return Ok(None);
        }
        let span = self.advance("[::]".len() + inside.len() - after.len());
        let unknown = || Diagnostic::error(span, format!("flex has no class called `{name}`"));
        let member = Member::posix(name, inside.starts_with('^'));
        member.map(Some).ok_or_else(unknown)
    }
}
