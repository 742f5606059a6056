//! A grammar's errors and warnings, as data and as text.

use core::fmt;
use core::ops::Range;
use std::format;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use lexloom_diagnostic::{Excerpt, LineIndex, plain_text};
use lexloom_grammar::{Owner, Part};

/// How many errors an [`Error`] displays.
const SHOWN: usize = 20;

/// Why a grammar was refused. It displays its first 20 errors, each with the line that it is about.
#[derive(Clone)]
pub struct Error(pub(super) Vec<Diagnostic>);

impl Error {
    /// Every error and warning, in the order of the spec or the rules.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut errors = self.0.iter().filter(|each| each.is_error());
        for (index, error) in errors.by_ref().take(SHOWN).enumerate() {
            write!(f, "{}{error}", if index == 0 { "" } else { "\n\n" })?;
        }
        match errors.count() {
            0 => Ok(()),
            more => write!(f, "\n\nand {more} more"),
        }
    }
}

/// The same as `Display`, since this is what `unwrap` and a `main` that fails print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl core::error::Error for Error {}

/// One error or warning. It displays as several lines, with carets under its cause.
#[derive(Clone)]
pub struct Diagnostic {
    /// Its places are indices of `labels`.
    inner: lexloom_diagnostic::Diagnostic<usize>,
    /// The cause first.
    labels: Vec<Label>,
}

impl Diagnostic {
    pub(super) fn new<Place>(
        inner: lexloom_diagnostic::Diagnostic<Place>,
        locate: impl Fn(&Place, &str) -> Label,
    ) -> Self {
        let labels = inner.labels.iter().map(|it| locate(&it.place, &it.message));
        let (labels, mut indices) = (labels.collect(), 0..);
        let inner = inner.map_places(|_| indices.next().unwrap_or_default());
        Self { inner, labels }
    }

    /// Whether it keeps the grammar from loading. If not, it is a warning.
    pub fn is_error(&self) -> bool {
        self.inner.is_error()
    }

    /// What is wrong, in one line. The words may change from release to release.
    pub fn message(&self) -> &str {
        &self.inner.message
    }

    /// Where the cause is; see [`Label::span`].
    pub fn span(&self) -> Range<usize> {
        self.labels[0].span()
    }

    /// The rule that it is about; see [`Label::rule`].
    pub fn rule(&self) -> Option<usize> {
        self.labels[0].rule()
    }

    /// The other places that take part, such as a rule that hides this one.
    pub fn related(&self) -> &[Label] {
        &self.labels[1..]
    }

    /// Suggestions for how to fix the problem.
    pub fn help(&self) -> &[String] {
        &self.inner.help
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = plain_text(&self.inner, |&index, _| Some(self.labels[index].excerpt()));
        write!(f, "{}: {text}", self.inner.severity.name())
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Diagnostic")
            .field("is_error", &self.is_error())
            .field("message", &self.message())
            .field("span", &self.span())
            .field("rule", &self.rule())
            .field("related", &self.related())
            .field("help", &self.help())
            .finish()
    }
}

/// A place that a [`Diagnostic`] points at.
#[derive(Clone)]
pub struct Label {
    message: String,
    span: Range<usize>,
    text: Arc<str>,
    origin: Origin,
}

#[derive(Clone)]
enum Origin {
    /// The line of a spec with this index, which starts at this offset.
    Line(usize, usize),
    /// A builder's data.
    Data(Owner),
}

impl Label {
    pub(super) fn in_spec(
        message: &str,
        span: Range<usize>,
        text: &Arc<str>,
        lines: &LineIndex<'_>,
    ) -> Self {
        let line = lines.line_of(span.start);
        Self {
            message: message.into(),
            origin: Origin::Line(line, lines.line(line).start),
            span,
            text: Arc::clone(text),
        }
    }

    pub(super) fn in_data(message: &str, part: &Part, owner: &Owner, text: &Arc<str>) -> Self {
        Self {
            message: message.into(),
            span: part.within.clone().unwrap_or(0..text.len()),
            text: Arc::clone(text),
            origin: Origin::Data(owner.clone()),
        }
    }

    /// The message about this place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// A byte range in the spec. For a [`Builder`](super::Builder), it is a range in the pattern, the name
    /// or the closer that has the problem.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// For a [`Builder`](super::Builder), which rule it is in, counted from 0 in the order added.
    pub fn rule(&self) -> Option<usize> {
        match self.origin {
            Origin::Data(Owner::Rule(rule)) => Some(rule),
            _ => None,
        }
    }

    fn excerpt(&self) -> Excerpt<'_> {
        let place = match self.origin {
            Origin::Line(line, start) => {
                let before = self.text.get(start..self.span.start).unwrap_or_default();
                Some(format!(
                    "line {}, column {}",
                    line + 1,
                    before.chars().count() + 1
                ))
            }
            Origin::Data(Owner::Rule(rule)) => Some(format!("rule {rule}")),
            Origin::Data(Owner::Definition(ref name)) => Some(format!("the pattern `{name}`")),
            Origin::Data(Owner::Grammar) => None,
        };
        Excerpt {
            place,
            text: &self.text,
            part: Some(self.span()),
        }
    }
}

impl fmt::Debug for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Label")
            .field("message", &self.message)
            .field("span", &self.span)
            .field("rule", &self.rule())
            .finish()
    }
}
