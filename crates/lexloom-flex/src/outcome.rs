//! What an import gives.

use lexloom_diagnostic::Diagnostic;

pub(crate) type Result<T, E = Diagnostic> = std::result::Result<T, E>;

/// A scanner as a spec. The diagnostics are in the order of the scanner's text.
#[derive(Debug)]
pub struct Import {
    /// The spec's text.
    pub spec: String,
    /// Where its tokens may differ from flex's. It has a `todo` line for each.
    pub todos: Vec<Diagnostic>,
    /// What looks like a slip in the scanner, and is carried over as flex reads it.
    pub warnings: Vec<Diagnostic>,
}
