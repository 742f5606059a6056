//! A lexeme in tables, in sentences and in JSON.

use lexloom_compiler::Lexeme;
use lexloom_diagnostic::quote_text;
use lexloom_engine::Cause;
use serde_json::{Value, json};

use super::sentences;

pub(crate) trait DescribeLexeme {
    /// Its kind, or else `error` or `skip`.
    fn name(&self) -> &str;

    /// As in `3..5`.
    fn span_text(&self) -> String;

    /// Why it is an error, for a table's cell. Empty if the reason is only that no rule matches.
    fn message(&self) -> String;

    /// Whether it is trivia, or what it was meant to be, for a table's cell.
    fn note(&self) -> String;

    /// As in `key = "a" at 0..1, value absent`; empty if it has no groups.
    fn describe_groups(&self, text: &[u8]) -> String;

    fn json(&self, text: &[u8]) -> Value;
}

impl DescribeLexeme for Lexeme<'_> {
    fn name(&self) -> &str {
        self.kind
            .unwrap_or(if self.is_error() { "error" } else { "skip" })
    }

    fn span_text(&self) -> String {
        format!("{}..{}", self.span.start, self.span.end)
    }

    fn message(&self) -> String {
        let telling = self.cause.filter(|&cause| cause != Cause::Unmatched);
        telling.map(|cause| cause.to_string()).unwrap_or_default()
    }

    fn note(&self) -> String {
        sentences::note(self.is_trivia, self.attempted)
    }

    fn json(&self, text: &[u8]) -> Value {
        let mut data = json!({
            "kind": self.kind,
            "skipped": self.is_dropped(),
            "start": self.span.start,
            "end": self.span.end,
            "text": String::from_utf8_lossy(&text[self.span.clone()]),
        });
        for (name, span) in &self.groups.0 {
            data["groups"][name] = json!(span.as_ref().map(|span| [span.start, span.end]));
        }
        if let Some(cause) = self.cause {
            data["message"] = cause.to_string().into();
        }
        if let Some(kind) = self.attempted {
            data["attempted"] = kind.into();
        }
        data
    }

    fn describe_groups(&self, text: &[u8]) -> String {
        let described = self.groups.0.iter().map(|(name, span)| match span {
            Some(span) => format!("{name} = {} at {span:?}", quote_text(&text[span.clone()])),
            None => sentences::group_absent(name),
        });
        described.collect::<Vec<_>>().join(", ")
    }
}
