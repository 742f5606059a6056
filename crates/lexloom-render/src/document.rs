//! What a command has to say, apart from the format. Nothing in here is escaped.

use lexloom_diagnostic::printable;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use crate::machine::Machine;
use crate::table::Table;

/// All that a view has to say. Each format takes the parts that it can show.
#[derive(Default)]
pub struct Document {
    /// The first heading.
    pub title: Prose,
    /// For text, Markdown and the page. CSV takes the tables.
    pub blocks: Vec<Block>,
    /// For DOT, Mermaid and the page.
    pub machines: Vec<Machine>,
    /// For JSON.
    pub data: Value,
    /// What the page runs on its text box: `PageData.program` of `page/src/types.d.ts`.
    ///
    /// It is serialized already, since each of its many numbers would take 72 bytes as a `Value`.
    pub program: Option<Box<RawValue>>,
    /// What the page steps through: a `Construction` of the same file, or null.
    pub construction: Value,
    /// For a comparison's page: whether its sides differ on the text that the page starts with.
    pub differs: bool,
    /// What the page can also show, by key: each side of a comparison, or each rule alone.
    pub parts: Vec<(String, Document)>,
}

pub enum Block {
    Heading(String),
    Paragraph(Prose),
    Table(Table),
}

/// A sentence or more, in which some phrases are code.
#[derive(Clone, Default)]
pub struct Prose(pub Vec<Phrase>);

#[derive(Clone)]
pub enum Phrase {
    Words(String),
    Code(String),
}

impl Document {
    /// Starts a section.
    pub fn heading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Heading(text.into()));
    }

    /// Adds a paragraph; see [`Prose::new`].
    pub fn say(&mut self, template: &str, code: &[&str]) {
        self.paragraph(Prose::new(template, code));
    }

    /// Adds a paragraph.
    pub fn paragraph(&mut self, prose: Prose) {
        self.blocks.push(Block::Paragraph(prose));
    }

    /// Adds a table.
    pub fn table(&mut self, table: Table) {
        self.blocks.push(Block::Table(table));
    }

    /// The blocks, split before each heading.
    pub fn sections(&self) -> impl Iterator<Item = &[Block]> {
        self.blocks
            .chunk_by(|_, next| !matches!(next, Block::Heading(_)))
    }
}

impl Prose {
    /// `template`, with each `§` replaced by the next piece of `code`.
    pub fn new(template: &str, code: &[&str]) -> Self {
        let mut phrases = Vec::new();
        for (index, words) in template.splitn(code.len() + 1, '§').enumerate() {
            phrases.push(Phrase::Words(words.to_owned()));
            phrases.extend(code.get(index).map(|&code| Phrase::Code(code.to_owned())));
        }
        Self(phrases)
    }

    /// The sentences, with a space between them.
    pub fn joined(sentences: impl IntoIterator<Item = Self>) -> Self {
        let phrases: Vec<_> = sentences.into_iter().map(|sentence| sentence.0).collect();
        Self(phrases.join(&Phrase::Words(" ".to_owned())))
    }

    /// Its text, with the plain phrases passed through `words` and the others through `code`.
    pub fn render(&self, words: impl Fn(&str) -> String, code: impl Fn(&str) -> String) -> String {
        let rendered = self.0.iter().map(|phrase| match phrase {
            Phrase::Words(text) => words(text),
            Phrase::Code(text) => code(text),
        });
        rendered.collect()
    }

    /// Its text without any markup.
    pub fn plain(&self) -> String {
        self.render(str::to_owned, str::to_owned)
    }

    /// A `Prose` of `page/src/types.d.ts`.
    pub fn json(&self) -> Value {
        let phrases = self.0.iter().map(|phrase| match phrase {
            Phrase::Words(text) => json!(printable(text)),
            Phrase::Code(text) => json!({"code": printable(text)}),
        });
        phrases.collect()
    }
}
