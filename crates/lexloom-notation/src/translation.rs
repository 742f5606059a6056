//! A regex in the `regex` crate's syntax, and the way back to what the user wrote.

use std::ops::Range;

pub(super) struct Translation {
    pub text: String,
    /// For each byte of `text`, the bytes it came from. Empty if nothing was rewritten.
    origins: Vec<Range<usize>>,
}

impl Translation {
    pub fn verbatim(text: &str) -> Self {
        Self {
            text: text.to_owned(),
            origins: Vec::new(),
        }
    }

    pub fn original(&self, span: Range<usize>) -> Range<usize> {
        let Some(last) = self.origins.last() else {
            return span;
        };
        let origin = |index: usize| self.origins.get(index).unwrap_or(last);
        origin(span.start).start..origin(span.end.max(span.start + 1) - 1).end
    }

    pub fn push(&mut self, text: &str, origin: Range<usize>) {
        self.text += text;
        self.origins.resize(self.text.len(), origin);
    }
}
