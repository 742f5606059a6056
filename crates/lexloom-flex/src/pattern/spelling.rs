//! A pattern as a spec writes it: a literal where it is fixed text, and else a regex.

use std::fmt::Write;

use lexloom_diagnostic::{is_unprintable, quote_text};

use super::class::push_byte;
use super::tree::{Node, Pattern, RulePattern};
use crate::byte_set::ByteSet;

/// Spells patterns for one place in the spec.
#[derive(Clone, Copy)]
pub struct Speller<'n> {
    /// The name of each expansion of a definition.
    pub names: &'n [String],
    /// Whether the flag `i` is on there.
    pub ignores_case: bool,
    /// Whether it is on at any place that uses the same spelling.
    pub may_ignore_case: bool,
}

/// How tightly a regex must hold together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Alternation,
    Concat,
    Repeat,
    Atom,
}

impl Speller<'_> {
    /// A rule's pattern, which must not match where one of `unless` does.
    pub fn rule(self, pattern: &RulePattern, unless: &[RulePattern]) -> String {
        if !pattern.starts_line && pattern.tail.is_none() && unless.is_empty() {
            return self.pattern(&pattern.head);
        }
        let mut regex = Regex::new(self);
        for (index, other) in unless.iter().enumerate() {
            regex.text.push_str(if index == 0 { "(?!" } else { "|" });
            regex.push_head(other);
            if let Some(tail) = &other.tail {
                regex.push(tail, Binding::Concat);
            }
        }
        if !unless.is_empty() {
            regex.text.push(')');
        }
        regex.push_head(pattern);
        if let Some(tail) = &pattern.tail {
            regex.push_group("(?=", tail);
        }
        regex.delimited()
    }

    pub fn pattern(self, pattern: &Pattern) -> String {
        self.literal(pattern).unwrap_or_else(|| {
            let mut regex = Regex::new(self);
            regex.push(pattern, Binding::Alternation);
            regex.delimited()
        })
    }

    /// A regex of bytes, without slashes.
    pub fn bare_regex(self, pattern: &Pattern) -> String {
        let mut regex = Regex::new(self);
        regex.push(pattern, Binding::Alternation);
        regex.text
    }

    fn literal(self, pattern: &Pattern) -> Option<String> {
        let mut text = FixedText::default();
        text.push(pattern)?;
        let folds = text.has_folded_letter;
        if text.has_exact_letter && (folds || self.ignores_case) {
            return None;
        }
        let flag = if folds && !self.ignores_case { "i" } else { "" };
        let has_case = |byte: &u8| byte.is_ascii_alphabetic() || !byte.is_ascii();
        let is_bytes = (folds || self.may_ignore_case) && text.bytes.iter().any(has_case);
        if !is_bytes && !text.bytes.is_ascii() {
            return Some(quote_text(&text.bytes));
        }
        let escaped = text.bytes.escape_ascii().to_string().replace(r"\'", "'");
        Some(format!(
            "{}\"{escaped}\"{flag}",
            if is_bytes { "b" } else { "" }
        ))
    }
}

#[derive(Default)]
struct FixedText {
    bytes: Vec<u8>,
    has_folded_letter: bool,
    has_exact_letter: bool,
}

impl FixedText {
    fn push(&mut self, pattern: &Pattern) -> Option<()> {
        match &*pattern.node {
            Node::Text {
                bytes,
                ignores_case,
            } => (bytes.iter()).for_each(|&byte| self.push_byte(byte, *ignores_case)),
            Node::Class(class) => {
                let last = class.set.iter().take(2).last()?;
                let is_both_cases = class.set == ByteSet::of(last).in_any_case();
                (class.set.len() == 1 || is_both_cases).then_some(())?;
                self.push_byte(last, is_both_cases);
            }
            Node::Concat(parts) => parts.iter().try_for_each(|part| self.push(part))?,
            Node::Case { body, .. } => self.push(body)?,
            Node::Alternation(_) | Node::Repeat { .. } | Node::Name { .. } => return None,
        }
        Some(())
    }

    fn push_byte(&mut self, byte: u8, ignores_case: bool) {
        self.bytes.push(byte);
        self.has_folded_letter |= byte.is_ascii_alphabetic() && ignores_case;
        self.has_exact_letter |= byte.is_ascii_alphabetic() && !ignores_case;
    }
}

struct Regex<'n> {
    speller: Speller<'n>,
    text: String,
    /// Whether it would mean something else as a regex of characters.
    needs_bytes: bool,
}

impl<'n> Regex<'n> {
    fn new(speller: Speller<'n>) -> Self {
        Self {
            speller,
            text: String::new(),
            needs_bytes: false,
        }
    }

    fn delimited(self) -> String {
        format!("{}/{}/", if self.needs_bytes { "b" } else { "" }, self.text)
    }

    fn push_head(&mut self, pattern: &RulePattern) {
        if pattern.starts_line {
            self.text.push_str("(?m:^)");
        }
        self.push(&pattern.head, Binding::Concat);
    }

    fn push_group(&mut self, opener: &str, body: &Pattern) {
        self.text.push_str(opener);
        self.push(body, Binding::Alternation);
        self.text.push(')');
    }

    fn push(&mut self, pattern: &Pattern, needed: Binding) {
        let binding = match &*pattern.node {
            Node::Alternation(_) => Binding::Alternation,
            Node::Concat(_) => Binding::Concat,
            Node::Text { bytes, .. } if bytes.len() != 1 => Binding::Concat,
            Node::Repeat { .. } => Binding::Repeat,
            _ => Binding::Atom,
        };
        if binding < needed {
            return self.push_group("(", pattern);
        }
        match &*pattern.node {
            Node::Text { bytes, .. } => self.push_text(bytes),
            Node::Class(class) => {
                // Among characters, a complement takes in all of Unicode.
                self.needs_bytes |= !class.set.is_ascii()
                    || class.regex.contains("[^")
                    || class.regex.contains("[:^")
                    || class.regex.contains(r"\x");
                self.note_letters(class.set.iter());
                self.text.push_str(&class.regex);
            }
            Node::Concat(parts) => (parts.iter()).for_each(|part| self.push(part, Binding::Concat)),
            Node::Alternation(branches) => {
                for (index, branch) in branches.iter().enumerate() {
                    self.text.push_str(if index == 0 { "" } else { "|" });
                    self.push(branch, Binding::Alternation);
                }
            }
            Node::Repeat { body, min, max } => {
                self.push(body, Binding::Atom);
                _ = match (min, max) {
                    (0, None) => write!(self.text, "*"),
                    (1, None) => write!(self.text, "+"),
                    (0, Some(1)) => write!(self.text, "?"),
                    (min, None) => write!(self.text, "{{{min},}}"),
                    (min, Some(max)) if min == max => write!(self.text, "{{{min}}}"),
                    (min, Some(max)) => write!(self.text, "{{{min},{max}}}"),
                };
            }
            Node::Case { body, ignores_case } => {
                let outer = std::mem::replace(&mut self.speller.may_ignore_case, *ignores_case);
                self.push_group(if *ignores_case { "(?i:" } else { "(?-i:" }, body);
                self.speller.may_ignore_case = outer;
            }
            Node::Name { expansion, .. } => {
                _ = write!(self.text, "(?&{})", self.speller.names[*expansion]);
            }
        }
    }

    fn push_text(&mut self, bytes: &[u8]) {
        self.note_letters(bytes.iter().copied());
        for chunk in bytes.utf8_chunks() {
            for character in chunk.valid().chars() {
                let is_shown = !is_unprintable(character) && !self.speller.may_ignore_case;
                match !character.is_ascii() && is_shown {
                    true => self.text.push(character),
                    false => self.push_bytes(character.encode_utf8(&mut [0; 4]).as_bytes()),
                }
            }
            self.push_bytes(chunk.invalid());
        }
    }

    fn push_bytes(&mut self, bytes: &[u8]) {
        self.needs_bytes |= !bytes.is_ascii();
        for &byte in bytes {
            push_byte(&mut self.text, byte, br"\.+*?()|[]{}^$/".contains(&byte));
        }
    }

    /// Unicode has further cases of ASCII letters, such as the Kelvin sign.
    fn note_letters(&mut self, mut bytes: impl Iterator<Item = u8>) {
        self.needs_bytes |=
            self.speller.may_ignore_case && bytes.any(|byte| byte.is_ascii_alphabetic());
    }
}
