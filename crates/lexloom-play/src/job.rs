//! What to compile, as the page sends it to the server and the server to a worker.

use lexloom_notation::{Notation, Written};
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

/// How to read the followed file.
#[derive(Clone)]
pub struct SourceInfo {
    /// What the text is written in.
    pub kind: SourceKind,
    /// What messages call the text.
    pub name: String,
    /// Which enum to read, if the text is Rust.
    pub enum_name: Option<String>,
}

/// All that a worker is told: a `Job` of `page/src/types.d.ts`, and the server's `enum_name`.
#[derive(Serialize, Deserialize)]
pub struct Job {
    pub sources: Sources,
    /// As `--alphabet` takes it, or empty.
    #[serde(default)]
    pub alphabet: String,
    #[serde(default)]
    pub complete: bool,
    /// The key of a rule to show alone.
    pub rule: Option<String>,
    pub enum_name: Option<String>,
}

/// One text to show, or two to compare.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub enum Sources {
    One([Source; 1]),
    Two([Source; 2]),
}

#[derive(Serialize, Deserialize)]
pub struct Source {
    pub kind: SourceKind,
    /// What messages call the text.
    pub name: String,
    pub text: String,
}

impl Sources {
    pub fn all(&self) -> &[Source] {
        match self {
            Self::One(sources) => sources,
            Self::Two(sources) => sources,
        }
    }
}

impl Source {
    /// `None` for a lexer.
    pub fn as_language(&self) -> Option<Written<'_>> {
        let Self { kind, name, text } = self;
        // A pasted regex often ends in a line break, which is not meant as a symbol.
        let regex = text.trim_end_matches(['\r', '\n']);
        match kind {
            SourceKind::Spec | SourceKind::Rust => None,
            SourceKind::Regex => Some(Written::Regex(regex, Notation::Regex)),
            SourceKind::Textbook => Some(Written::Regex(regex, Notation::Textbook)),
            SourceKind::Automaton => Some(Written::Automaton { name, text }),
        }
    }
}
