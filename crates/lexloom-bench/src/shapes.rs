//! The shapes of work: what is lexed, in what pieces, and what is done with the tokens.

use crate::corpus::{Corpus, PACKAGE_JSON, amalgamated_files};
use crate::derived;
use crate::grammars::{Job, Language};
use Language::{C, JavaScript, Json, Python, Rust, Sql};

/// A shape of work.
pub struct Shape {
    pub name: &'static str,
    pub job: Job,
    pub text: Text,
    pub suits: fn(&Corpus) -> bool,
}

/// How a corpus becomes input.
#[derive(Clone, Copy)]
pub enum Text {
    Whole,
    Files,
    /// Whole lines, of at least this many bytes a piece.
    Pieces(usize),
    Errors,
    Cjk,
    Sql,
}

const fn shape(name: &'static str, job: Job, text: Text, suits: fn(&Corpus) -> bool) -> Shape {
    Shape {
        name,
        job,
        text,
        suits,
    }
}

#[rustfmt::skip]
pub const SOURCE_BUFFER: Shape = shape("source code, one buffer", Job::Plain, Text::Whole, source_code);
pub const JSON_BUFFER: Shape = shape("JSON, one buffer", Job::Plain, Text::Whole, json_file);

#[rustfmt::skip]
pub const SHAPES: &[Shape] = &[
    shape("pieces of 45 B", Job::Plain, Text::Pieces(24), rust_or_javascript),
    shape("pieces of 120 B", Job::Plain, Text::Pieces(96), rust_or_javascript),
    shape("pieces of 400 B", Job::Plain, Text::Pieces(384), rust_or_javascript),
    shape("pieces of 1.5 kB", Job::Plain, Text::Pieces(1536), rust_or_javascript),
    shape("JSON, 400 B", Job::Plain, Text::Pieces(384), package_json),
    shape("slices", Job::Slices, Text::Whole, rust_or_javascript),
    shape("collect", Job::Collect, Text::Whole, rust_or_javascript),
    shape("collect, 400 B", Job::Collect, Text::Pieces(384), rust_or_javascript),
    shape("peekable", Job::Peekable, Text::Whole, rust_or_javascript),
    shape("owned", Job::Owned, Text::Whole, rust_or_javascript),
    shape("lossless", Job::Lossless, Text::Whole, rust_or_javascript),
    shape("positions", Job::Positions, Text::Whole, rust_or_javascript),
    shape("lookahead", Job::Lookahead, Text::Whole, rust_or_javascript),
    shape("going back", Job::GoingBack, Text::Whole, rust_or_javascript),
    shape("modes", Job::Modes, Text::Whole, |corpus| json_file(corpus) && has_strings(corpus)),
    SOURCE_BUFFER,
    shape("file by file", Job::Plain, Text::Files, source_code),
    shape("a consumer that branches", Job::Branch, Text::Whole, source_code),
    JSON_BUFFER,
    shape("JSON, a consumer that branches", Job::Branch, Text::Whole, json_file),
    shape("`for_each`", Job::ForEach, Text::Whole, source_code),
    shape("`clone` and `next` at every token", Job::CloneAndNext, Text::Whole, source_code_or_json_file),
    shape("`peek` at every token", Job::Peek, Text::Whole, source_code_or_json_file),
    shape("`bump` in every string callback", Job::Bump, Text::Whole, |corpus| c_or_json_file(corpus) && has_strings(corpus)),
    shape("callbacks that parse numbers", Job::Numbers, Text::Whole, c_or_json_file),
    shape("text full of errors", Job::Plain, Text::Errors, |corpus| matches!(corpus.language, C | Rust | Python)),
    shape("CJK identifiers", Job::Plain, Text::Cjk, |corpus| matches!(corpus.language, Rust | Python)),
    shape("SQL keywords in any case", Job::Plain, Text::Sql, |corpus| corpus.language == C),
];

impl Text {
    /// The input's name in a table.
    pub fn name(self, corpus: &Corpus) -> &str {
        match self {
            Self::Sql => "SQLite's lines with SQL",
            _ => &corpus.name,
        }
    }

    /// The whole input, and the grammar to lex it with.
    pub fn make(self, corpus: &Corpus) -> (Language, String) {
        let (language, whole) = (corpus.language, corpus.whole());
        match self {
            Self::Whole | Self::Files | Self::Pieces(_) => (language, whole),
            Self::Errors => (language, derived::with_errors(language, &whole)),
            Self::Cjk => (language, derived::with_cjk_names(language, &whole)),
            Self::Sql => (Sql, derived::sql_lines(&whole)),
        }
    }

    /// The pieces of that input, each of which gets a new lexer.
    pub fn cut<'t>(self, corpus: &'t Corpus, text: &'t str) -> Vec<&'t str> {
        match self {
            Self::Files if corpus.language == C => amalgamated_files(text),
            Self::Files => corpus.files.iter().map(String::as_str).collect(),
            Self::Pieces(least) => whole_lines(text, least),
            _ => vec![text],
        }
    }
}

/// Only the last piece may have fewer than `least` bytes.
fn whole_lines(text: &str, least: usize) -> Vec<&str> {
    let mut pieces = Vec::new();
    let (mut start, mut end) = (0, 0);
    for line in text.split_inclusive('\n') {
        end += line.len();
        if end - start >= least || end == text.len() {
            pieces.push(&text[start..end]);
            start = end;
        }
    }
    pieces
}

fn source_code(corpus: &Corpus) -> bool {
    corpus.language != Json
}

fn rust_or_javascript(corpus: &Corpus) -> bool {
    matches!(corpus.language, Rust | JavaScript)
}

fn package_json(corpus: &Corpus) -> bool {
    corpus.name == PACKAGE_JSON
}

fn json_file(corpus: &Corpus) -> bool {
    corpus.language == Json && !package_json(corpus)
}

fn source_code_or_json_file(corpus: &Corpus) -> bool {
    source_code(corpus) || json_file(corpus)
}

fn c_or_json_file(corpus: &Corpus) -> bool {
    corpus.language == C || json_file(corpus)
}

/// With next to no strings, a file would flatter the work that is about them.
fn has_strings(corpus: &Corpus) -> bool {
    let text = corpus.whole();
    text.matches('"').count() >= text.len() / 10_000
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_piece_ends_with_the_line_that_makes_it_long_enough() {
        assert_eq!(
            whole_lines("a\nb\nlonger\nc\nde\nf", 4),
            ["a\nb\n", "longer\n", "c\nde\n", "f"]
        );
    }
}
