//! The output formats. The renderer of each escapes all that it writes.

use lexloom_diagnostic::Diagnostic;

use crate::document::Document;
use crate::{csv, dot, html, latex, markdown, mermaid, text};

/// A form of output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    /// Prose and aligned tables, for a terminal.
    #[default]
    Text,
    /// The same in GitHub's Markdown.
    Markdown,
    /// The tables alone.
    Csv,
    /// The facts, for programs.
    Json,
    /// State diagrams for Graphviz.
    Dot,
    /// State diagrams for Mermaid.
    Mermaid,
    /// One interactive page that needs no other file.
    Html,
    /// A LaTeX document, with TikZ for the diagrams.
    Latex,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 8] = [
        Self::Text,
        Self::Markdown,
        Self::Csv,
        Self::Json,
        Self::Dot,
        Self::Mermaid,
        Self::Html,
        Self::Latex,
    ];

    /// The name that users write.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Markdown => "markdown",
            Self::Csv => "csv",
            Self::Json => "json",
            Self::Dot => "dot",
            Self::Mermaid => "mermaid",
            Self::Html => "html",
            Self::Latex => "latex",
        }
    }

    /// The format that files with this extension hold, in any case and without its dot.
    pub fn from_extension(extension: &str) -> Option<Self> {
        Some(match extension.to_ascii_lowercase().as_str() {
            "txt" => Self::Text,
            "md" | "markdown" => Self::Markdown,
            "csv" => Self::Csv,
            "json" => Self::Json,
            "dot" | "gv" => Self::Dot,
            "mmd" | "mermaid" => Self::Mermaid,
            "html" | "htm" => Self::Html,
            "tex" => Self::Latex,
            _ => return None,
        })
    }

    /// A warning if `output` is too large for the programs that draw this format.
    pub fn warning(self, output: &str) -> Option<Diagnostic> {
        match self {
            Self::Mermaid => mermaid::warning(output),
            _ => None,
        }
    }

    /// Whether it draws a document's automata.
    pub fn has_diagrams(self) -> bool {
        matches!(self, Self::Dot | Self::Mermaid | Self::Html | Self::Latex)
    }

    /// Whether it writes a document's automata and nothing else.
    pub fn has_only_diagrams(self) -> bool {
        matches!(self, Self::Dot | Self::Mermaid)
    }

    /// The document in this format.
    pub fn render(self, document: &Document) -> String {
        match self {
            Self::Text => text::render(document),
            Self::Markdown => markdown::render(document),
            Self::Csv => csv::render(document),
            Self::Json => format!("{:#}\n", document.data),
            Self::Dot => dot::render(document),
            Self::Mermaid => mermaid::render(document),
            Self::Html => html::render(document),
            Self::Latex => latex::render(document),
        }
    }
}
