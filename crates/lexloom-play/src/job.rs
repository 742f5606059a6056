//! A text to compile, as the server sends it to a worker.

use serde::de::IntoDeserializer;
use serde::de::value::{Error, StrDeserializer};
use serde::{Deserialize, Serialize};

/// The longest text that the server compiles, in bytes of UTF-8.
pub const MAX_TEXT_BYTES: usize = 1 << 20;

/// Says that `subject`, such as "this text", is longer than [`MAX_TEXT_BYTES`].
pub fn too_long_message(subject: &str) -> String {
    format!("{subject} passes the {MAX_TEXT_BYTES} bytes that `play` takes")
}

/// What a text is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SourceKind {
    /// A `.loom` spec.
    Spec,
    /// Rust with a derived enum.
    Rust,
    /// A regex, as in a spec.
    Regex,
    /// A regex in course notation.
    Textbook,
    /// A table, a list of moves or a JFLAP file.
    Automaton,
}

/// How to read a text.
#[derive(Clone, Serialize, Deserialize)]
pub struct SourceInfo {
    /// What the text is written in.
    pub kind: SourceKind,
    /// What messages call the text.
    pub name: String,
    /// Which enum to read, if the text is Rust.
    pub enum_name: Option<String>,
}

impl SourceInfo {
    /// For a text that is typed into the page. `kind_name` comes from the URL, as in `compile/spec`.
    pub(crate) fn typed(kind_name: &str) -> Option<Self> {
        let deserializer: StrDeserializer<'_, Error> = kind_name.into_deserializer();
        Some(Self {
            kind: SourceKind::deserialize(deserializer).ok()?,
            name: kind_name.to_owned(),
            enum_name: None,
        })
    }
}

/// All that a worker is told.
#[derive(Serialize, Deserialize)]
pub struct Job {
    pub source: SourceInfo,
    pub text: String,
}
