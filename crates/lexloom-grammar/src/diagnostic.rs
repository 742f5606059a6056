//! Faults and warnings, apart from how they are shown.

use std::ops::Range;

/// A piece of the user's text. The reader that made it knows where it lies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Site(pub usize);

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// No lexer is made.
    Error,
    /// The lexer is made all the same.
    Warning,
}

/// A place that a diagnostic points at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// The piece of text.
    pub site: Site,
    /// Bytes of [`Regex::text`](crate::Regex::text), when the site is a regex and a part is meant.
    pub within: Option<Range<usize>>,
    /// What to say there; may be empty.
    pub message: String,
}

/// One fault or warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// The headline.
    pub message: String,
    /// Where the cause is.
    pub primary: Label,
    /// Other places that take part.
    pub related: Vec<Label>,
    /// Ways out, each shown after `help: `.
    pub help: Vec<String>,
}

impl Diagnostic {
    /// An error at `site`.
    pub fn error(site: Site, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            primary: Label {
                site,
                within: None,
                message: String::new(),
            },
            related: Vec::new(),
            help: Vec::new(),
        }
    }

    /// A warning at `site`.
    pub fn warning(site: Site, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(site, message)
        }
    }

    /// Narrows the primary label to a part of its regex.
    #[must_use]
    pub fn within(mut self, range: Range<usize>) -> Self {
        self.primary.within = Some(range);
        self
    }

    /// Points at a second place.
    #[must_use]
    pub fn related(mut self, site: Site, message: impl Into<String>) -> Self {
        self.related.push(Label {
            site,
            within: None,
            message: message.into(),
        });
        self
    }

    /// Adds a way out.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    /// Whether this stops the build.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
