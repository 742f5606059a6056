//! From a flex scanner to a spec that gives its tokens. [`import`] is the whole pipeline.
//!
//! `file` reads the scanner, with `pattern` for its patterns. `translate` makes a `draft` of it,
//! asking `c` what each action does. `context` makes up for trailing context, and `spec` lays the
//! draft out and checks it.
//!
//! This crate is an inner part of `lexloom`, with no stable interface of its own.

mod budget;
mod byte_set;
mod c;
mod context;
mod draft;
mod file;
mod outcome;
mod pattern;
mod spec;
mod translate;

use lexloom_diagnostic::{Diagnostic, Severity};
use lexloom_grammar::Limits;

pub use outcome::Import;
pub use pattern::Encode;
pub use spec::without_todos;

/// What a scanner's text does not say.
pub struct Options<'e> {
    /// As flex's own `-i`.
    pub ignores_case: bool,
    /// How the text was saved.
    pub encode: Encode<'e>,
    /// The spec's limits.
    pub limits: Limits,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            ignores_case: false,
            encode: &|character| character.to_string().into_bytes(),
            limits: Limits::default(),
        }
    }
}

/// Writes the spec for a scanner, whose lines may end in LF, CRLF or CR.
///
/// # Errors
///
/// The first fault of a text that is no scanner.
pub fn import(text: &str, options: &Options<'_>) -> Result<Import, Diagnostic> {
    let text = with_line_feeds(text);
    let mut warnings = Vec::new();
    let scanner = file::read(&text, options.ignores_case, options.encode, &mut warnings)?;
    let mut draft = translate::draft(&scanner)?;
    context::make_up_for_lengths(&mut draft, &options.limits);
    let mut imported = spec::write(&draft, &options.limits)?;
    imported.warnings.extend(warnings);
    for warning in &mut imported.warnings {
        warning.severity = Severity::Warning;
    }
    for found in [&mut imported.todos, &mut imported.warnings] {
        found.sort_by_cached_key(|it| (it.cause().start, it.message.clone()));
        found.dedup();
    }
    Ok(imported)
}

/// Whether a text has the line `%%`, which every scanner has.
pub fn has_sections(text: &str) -> bool {
    text.split(['\n', '\r']).any(file::is_separator)
}

/// The text with LF alone for its line ends, and every offset as it was. Among other line ends, a
/// lone CR is part of a pattern.
fn with_line_feeds(text: &str) -> String {
    match text.contains('\n') {
        true => text.replace("\r\n", " \n"),
        false => text.replace('\r', "\n"),
    }
}
