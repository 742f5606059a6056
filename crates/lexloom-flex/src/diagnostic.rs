//! Errors and warnings that point into the scanner's text.

use std::ops::Range;

/// Bytes of the scanner's text.
pub type Span = Range<usize>;

pub(crate) type Result<T> = std::result::Result<T, Diagnostic>;

/// An error, or something that the spec does not carry over.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The headline.
    pub message: String,
    /// Places and what to say there. The first, which is always there, is the cause.
    pub labels: Vec<(Span, String)>,
    /// Ways out.
    pub help: Vec<String>,
}

impl Diagnostic {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            labels: vec![(span, String::new())],
            help: Vec::new(),
        }
    }

    pub(crate) fn related(mut self, span: Span, message: &str) -> Self {
        self.labels.push((span, message.to_owned()));
        self
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }
}
