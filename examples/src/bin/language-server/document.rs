//! An open document: its text, its tokens and its lines.

use lexloom::runtime::{Grammar, Tokens};
use lexloom::{Piece, Span, TokensError};
use line_index::{LineIndex, TextRange, TextSize, WideEncoding, WideLineCol};
use lsp_types::{Diagnostic, DiagnosticSeverity, Position, Range, SemanticToken};

use crate::legend::Legend;

pub struct Document {
    text: String,
    /// With skips, since those include the comments.
    tokens: Tokens<str, true>,
    lines: LineIndex,
}

impl Document {
    pub fn new(grammar: &Grammar, text: String) -> Self {
        Self {
            tokens: grammar.lossless_tokens(&text),
            lines: index_lines(&text),
            text,
        }
    }

    /// Replaces a range, or else the whole text.
    pub fn replace(&mut self, range: Option<Range>, new_text: &str) -> Result<(), TokensError> {
        let old = range.map_or(0..self.text.len(), |Range { start, end }| {
            self.offset(start.min(end))..self.offset(start.max(end))
        });
        self.text.replace_range(old.clone(), new_text);
        self.lines = index_lines(&self.text);
        self.tokens
            .try_edit(&self.text, old, new_text.len())
            .map(drop)
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let diagnostic = |index: usize| {
            let (cause, span) = (self.tokens.cause(index)?, self.tokens.span(index));
            Some(Diagnostic {
                range: Range::new(self.position(span.start), self.position(span.end)),
                severity: Some(DiagnosticSeverity::ERROR),
                message: cause.to_string(),
                ..Diagnostic::default()
            })
        };
        (0..self.tokens.len()).filter_map(diagnostic).collect()
    }

    /// The protocol's tokens, each on one line and placed relative to the one before.
    pub fn semantic_tokens(&self, legend: &Legend) -> Vec<SemanticToken> {
        let (mut found, mut last) = (Vec::new(), Position::new(0, 0));
        for (index, (piece, span)) in self.tokens.iter().enumerate() {
            let kind = match piece {
                Piece::Token(kind) => Some(kind),
                // A string that is still being typed looks like a string.
                Piece::Error(()) => self.tokens.attempted(index),
                Piece::Skipped => None,
            };
            let Some(token_type) = kind.and_then(|kind| legend.type_of(kind)) else {
                continue;
            };
            let whole = TextRange::new(size(span.start), size(span.end));
            let lines = self
                .lines
                .lines(whole)
                .map(|line| self.without_line_end(line));
            for line in lines.filter(|line| !line.is_empty()) {
                let start = self.position(line.start);
                let column_before = if start.line == last.line {
                    last.character
                } else {
                    0
                };
                found.push(SemanticToken {
                    delta_line: start.line - last.line,
                    delta_start: start.character - column_before,
                    length: self.text[line].encode_utf16().count() as u32,
                    token_type,
                    token_modifiers_bitset: 0,
                });
                last = start;
            }
        }
        found
    }

    /// A position beyond the end of its line, or of the text, stands for that end.
    fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(Span { start, end }) = self.lines.line(line).map(|it| self.without_line_end(it))
        else {
            return self.text.len();
        };
        let wide = WideLineCol {
            line,
            col: character,
        };
        let column = self.lines.to_utf8(WideEncoding::Utf16, wide);
        let offset = column.map_or(end, |column| {
            end.min(start.saturating_add(column.col as usize))
        });
        (start..=offset)
            .rfind(|&at| self.text.is_char_boundary(at))
            .unwrap_or(start)
    }

    fn position(&self, offset: usize) -> Position {
        let place = self.lines.line_col(size(offset));
        let wide = self.lines.to_wide(WideEncoding::Utf16, place);
        Position::new(place.line, wide.map_or(place.col, |wide| wide.col))
    }

    fn without_line_end(&self, line: TextRange) -> Span {
        let start = usize::from(line.start());
        start..start + self.text[line].trim_end_matches(['\r', '\n']).len()
    }
}

/// The protocol also ends a line at a lone `\r`, and `LineIndex` does not.
fn index_lines(text: &str) -> LineIndex {
    LineIndex::new(&text.replace("\r\n", " \n").replace('\r', "\n"))
}

/// The offsets of `Tokens` always fit.
fn size(offset: usize) -> TextSize {
    TextSize::new(offset as u32)
}
