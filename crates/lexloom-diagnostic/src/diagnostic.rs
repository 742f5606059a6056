//! Errors, warnings and notes, apart from how they are shown.

use std::fmt;
use std::ops::Range;

/// A range of bytes in a text.
pub type Span = Range<usize>;

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// There is no result.
    Error,
    /// There is a result, but it may not be what was meant.
    Warning,
    /// A remark on how the input was read.
    Note,
}

impl Severity {
    /// The word that a message of this severity starts with.
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

/// A place that a diagnostic points at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label<Place = Span> {
    /// Where it points.
    pub place: Place,
    /// What to say there; may be empty.
    pub message: String,
}

/// One error, warning or note. Its places are spans, or whatever else a reader can turn into spans.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic<Place = Span> {
    /// How much it matters.
    pub severity: Severity,
    /// The headline.
    pub message: String,
    /// The cause, and then other places that take part. With none, it is about the whole text.
    pub labels: Vec<Label<Place>>,
    /// Ways out, each shown after `help: `.
    pub help: Vec<String>,
}

impl Diagnostic {
    /// An error that points at no place.
    pub fn new(message: impl Into<String>) -> Self {
        Self::unplaced(message.into())
    }

    /// Makes `span` its only place.
    #[must_use]
    pub fn at(mut self, span: Span) -> Self {
        self.labels.clear();
        self.related(span, "")
    }

    /// The place of the cause, if it has one.
    pub fn span(&self) -> Option<Span> {
        Some(self.labels.first()?.place.clone())
    }
}

impl<Place> Diagnostic<Place> {
    /// An error whose cause is at `place`.
    pub fn error(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self::unplaced(message.into()).related(place, "")
    }

    /// A warning whose cause is at `place`.
    pub fn warning(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self::error(place, message).with_severity(Severity::Warning)
    }

    /// The same message with another severity.
    #[must_use]
    pub fn with_severity(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }

    /// Points at one more place.
    #[must_use]
    pub fn related(mut self, place: impl Into<Place>, message: impl Into<String>) -> Self {
        let (place, message) = (place.into(), message.into());
        self.labels.push(Label { place, message });
        self
    }

    /// Adds a way out.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    /// Adds any number of ways out.
    #[must_use]
    pub fn helps(mut self, helps: impl IntoIterator<Item = String>) -> Self {
        self.help.extend(helps);
        self
    }

    /// The place of the cause.
    ///
    /// # Panics
    ///
    /// If it points at no place, which only [`Diagnostic::new`] allows.
    pub fn cause(&self) -> &Place {
        &self.labels[0].place
    }

    /// Whether there is no result because of it.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The same diagnostic, with each place turned into another.
    pub fn map_places<Other>(self, mut convert: impl FnMut(Place) -> Other) -> Diagnostic<Other> {
        let labels = self
            .labels
            .into_iter()
            .map(|Label { place, message }| Label {
                place: convert(place),
                message,
            });
        Diagnostic {
            severity: self.severity,
            message: self.message,
            labels: labels.collect(),
            help: self.help,
        }
    }

    fn unplaced(message: String) -> Self {
        Self {
            severity: Severity::Error,
            message,
            labels: Vec::new(),
            help: Vec::new(),
        }
    }
}

impl<Place> fmt::Display for Diagnostic<Place> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl<Place: fmt::Debug> std::error::Error for Diagnostic<Place> {}
