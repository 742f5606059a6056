//! The places that a grammar's diagnostics point at, before a reader has turned them into spans.

use lexloom_diagnostic::Span;

/// A diagnostic about a grammar.
pub type Diagnostic = lexloom_diagnostic::Diagnostic<Part>;

/// A piece of the user's text. The reader that made it knows where it lies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Site(pub usize);

/// A site, or some of the regex there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    /// The piece of text.
    pub site: Site,
    /// Bytes of [`Regex::text`](crate::Regex::text), if only those are meant.
    pub within: Option<Span>,
}

impl Site {
    /// These bytes of the regex at this site.
    pub fn within(self, span: Span) -> Part {
        Part {
            site: self,
            within: Some(span),
        }
    }
}

impl From<Site> for Part {
    fn from(site: Site) -> Self {
        Self { site, within: None }
    }
}
