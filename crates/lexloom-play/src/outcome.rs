//! What the page is told of a text: an `Outcome` of `page/src/types.d.ts`.

use std::ops::Range;

use lexloom_diagnostic::{Diagnostic, LineIndex, Severity, printable};
use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

/// The page lists this many diagnostics, and only counts the rest.
const LISTED_DIAGNOSTICS: usize = 100;

/// The diagnostics of a text, and what it compiles to.
pub struct Outcome {
    /// A diagnostic without labels is about the whole text.
    pub diagnostics: Vec<Diagnostic>,
    /// The JSON of a `PageData`, unless there are errors.
    pub views: Option<Box<RawValue>>,
}

#[derive(Serialize)]
struct OutcomeData {
    diagnostics: Value,
    unlisted: usize,
    views: Option<Box<RawValue>>,
}

impl Outcome {
    /// One error, and no views.
    pub fn error(error: Diagnostic) -> Self {
        Self {
            diagnostics: vec![error],
            views: None,
        }
    }

    /// One line of JSON. The labels of the diagnostics point into `text`.
    pub fn into_json(mut self, text: &str) -> String {
        // Errors first, so that they are never among the unlisted.
        (self.diagnostics).sort_by_key(|each| each.severity != Severity::Error);
        let lines = LineIndex::new(text);
        let listed = self.diagnostics.iter().take(LISTED_DIAGNOSTICS);
        let data = OutcomeData {
            diagnostics: listed.map(|each| diagnostic(each, &lines)).collect(),
            unlisted: self.diagnostics.len().saturating_sub(LISTED_DIAGNOSTICS),
            views: self.views,
        };
        serde_json::to_string(&data).expect("every key is a string")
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
