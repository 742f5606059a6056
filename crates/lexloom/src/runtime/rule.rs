//! One rule for a builder.

use std::borrow::ToOwned;
use std::string::String;
use std::vec::Vec;

use lexloom_grammar::{DataMatcher, DataRule, Extent, Literal, Matcher, Regex, Then};

/// What a rule for a [`Builder`](super::Builder) matches, where, and what it does to the mode.
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule(pub(super) DataRule);

impl Rule {
    /// Matches exactly this text. No character in it is special.
    pub fn literal(text: impl AsRef<[u8]>) -> Self {
        Self::of(Matcher::Literal(literal(text.as_ref())))
    }

    /// Matches a pattern, written as between the slashes of a spec. A slash needs no escape.
    pub fn regex(pattern: impl Into<String>) -> Self {
        Self::of(Matcher::Regex(regex(pattern.into())))
    }

    /// Matches from an opener to its matching closer.
    pub fn nested(open: impl AsRef<[u8]>, close: impl AsRef<[u8]>) -> Self {
        Self::of(Matcher::Nested {
            open: literal(open.as_ref()),
            close: literal(close.as_ref()),
        })
    }

    /// Matches once at the end of input, in the rule's [modes](Self::in_mode). If the rule names no mode,
    /// it applies in every mode that has no `eof` rule of its own.
    pub fn eof() -> Self {
        Self::new(DataMatcher::Eof)
    }

    /// Makes the rule ignore the case of letters.
    pub fn ignore_case(mut self) -> Self {
        self.0.ignore_case = true;
        self
    }

    /// Extends the token to the end of the first `closer` after the match. In `closer`, `{name}` stands
    /// for the text of the rule's group `name`, and `{{` and `}}` stand for braces.
    pub fn until(mut self, closer: impl AsRef<[u8]>) -> Self {
        self.0.until = Some((literal(closer.as_ref()), Extent::Anywhere));
        self
    }

    /// Like [`Self::until`], but the closer must be a whole line. The token does not take that line's end.
    pub fn until_line(mut self, closer: impl AsRef<[u8]>) -> Self {
        self.0.until = Some((literal(closer.as_ref()), Extent::Line));
        self
    }

    /// Like [`Self::until_line`], but spaces and tabs may come before the closer.
    pub fn until_indented_line(mut self, closer: impl AsRef<[u8]>) -> Self {
        self.0.until = Some((literal(closer.as_ref()), Extent::IndentedLine));
        self
    }

    /// Makes the rule active in one more mode, or in every mode for `"*"`. A rule that names no mode is
    /// active in `Main`.
    pub fn in_mode(mut self, mode: impl Into<String>) -> Self {
        self.0.modes.push(mode.into());
        self
    }

    /// After a match, pushes the current mode onto the stack and enters `mode`. Several changes of mode
    /// are made in the order of the calls.
    pub fn push(self, mode: impl Into<String>) -> Self {
        self.then(Then::Push(mode.into()))
    }

    /// After a match, replaces the current mode with `mode`.
    pub fn switch(self, mode: impl Into<String>) -> Self {
        self.then(Then::Switch(mode.into()))
    }

    /// After a match, goes back to the mode on top of the stack.
    pub fn pop(self) -> Self {
        self.then(Then::Pop)
    }

    fn then(mut self, change: Then<String>) -> Self {
        self.0.then.push(change);
        self
    }

    fn of(matcher: Matcher) -> Self {
        Self::new(DataMatcher::Text(matcher))
    }

    fn new(matcher: DataMatcher) -> Self {
        Self(DataRule {
            matcher,
            until: None,
            ignore_case: false,
            modes: Vec::new(),
            then: Vec::new(),
        })
    }
}

pub(super) fn regex(text: String) -> Regex {
    Regex {
        text,
        unicode: true,
    }
}

fn literal(bytes: &[u8]) -> Literal {
    match core::str::from_utf8(bytes) {
        Ok(text) => Literal::Text(text.to_owned()),
        Err(_) => Literal::Bytes(bytes.to_vec()),
    }
}
