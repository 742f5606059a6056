//! What the page is told of a text: an `Outcome` of `page/src/play/types.d.ts`.

use std::ops::Range;

use lexloom_diagnostic::{Diagnostic, LineIndex, Severity, printable};
use serde_json::{Value, json};

/// The rest are only counted.
const LISTED_DIAGNOSTICS: usize = 100;

/// The diagnostics of a text, and what it compiles to.
#[derive(Default)]
pub struct Outcome {
    /// One without labels is of the whole text.
    pub diagnostics: Vec<Diagnostic>,
    /// The JSON of a `PageData`, unless there are errors.
    pub views: Option<String>,
}

impl Outcome {
    /// An error of the whole text.
    pub fn error(message: impl Into<String>, help: Vec<String>) -> Self {
        Self {
            diagnostics: vec![Diagnostic::new(message).helps(help)],
            views: None,
        }
    }

    /// One line. The labels point into `text`.
    pub fn into_json(mut self, text: &str) -> String {
        // Errors first, so that they are never among the unlisted.
        (self.diagnostics).sort_by_key(|each| each.severity != Severity::Error);
        let lines = LineIndex::new(text);
        let listed = self.diagnostics.iter().take(LISTED_DIAGNOSTICS);
        let listed: Value = listed.map(|each| diagnostic(each, &lines)).collect();
        let unlisted = self.diagnostics.len().saturating_sub(LISTED_DIAGNOSTICS);
        let views = self.views.as_deref().unwrap_or("null");
        format!(r#"{{"diagnostics":{listed},"unlisted":{unlisted},"views":{views}}}"#)
    }
}

fn diagnostic(located: &Diagnostic, lines: &LineIndex<'_>) -> Value {
    let labels = located.labels.iter();
    let labels = labels.map(|it| label(&it.place, &it.message, lines));
    json!({
        "severity": located.severity.name(),
        "message": printable(&located.message),
        "labels": labels.collect::<Value>(),
        "help": located.help.iter().map(|help| printable(help)).collect::<Value>(),
    })
}

fn label(range: &Range<usize>, message: &str, lines: &LineIndex<'_>) -> Value {
    // A browser counts in UTF-16.
    let units = |offset: usize| -> usize {
        let characters = lines.text().char_indices();
        let before = characters.take_while(|&(at, _)| at < offset);
        before.map(|(_, character)| character.len_utf16()).sum()
    };
    let (line, column) = lines.position(range.start);
    json!({
        "from": units(range.start),
        "to": units(range.end),
        "line": line,
        "column": column,
        "message": printable(message),
    })
}
