//! What the page is told of a job: an `Outcome` of `page/src/types.d.ts`.

use std::ops::Range;

use lexloom_diagnostic::{Diagnostic, LineIndex, Severity, printable};
use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use crate::job::Source;

/// The page lists this many diagnostics, and only counts the rest.
const LISTED_DIAGNOSTICS: usize = 100;

/// The diagnostics of a job, and what it compiles to.
pub struct Outcome {
    /// Each with the index of its source. One without labels is about that whole text.
    pub diagnostics: Vec<(usize, Diagnostic)>,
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
            diagnostics: vec![(0, error)],
            views: None,
        }
    }

    /// One line of JSON. The labels of the diagnostics point into `sources`.
    pub fn into_json(mut self, sources: &[Source]) -> String {
        // Errors first, so that they are never among the unlisted.
        (self.diagnostics).sort_by_key(|(_, each)| each.severity != Severity::Error);
        let lines = Vec::from_iter(sources.iter().map(|source| LineIndex::new(&source.text)));
        let listed = self.diagnostics.iter().take(LISTED_DIAGNOSTICS);
        let data = OutcomeData {
            diagnostics: listed
                .map(|(side, each)| diagnostic(each, *side, &lines))
                .collect(),
            unlisted: self.diagnostics.len().saturating_sub(LISTED_DIAGNOSTICS),
            views: self.views,
        };
        serde_json::to_string(&data).expect("every key is a string")
    }
}

fn diagnostic(located: &Diagnostic, side: usize, lines: &[LineIndex<'_>]) -> Value {
    let labels = located.labels.iter();
    let labels = labels.map(|it| label(&it.place, &it.message, &lines[side]));
    json!({
        "side": side,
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
