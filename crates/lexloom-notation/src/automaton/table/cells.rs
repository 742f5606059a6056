//! Splits a table's text into rows of cells.

use std::ops::Range;

use lexloom_diagnostic::Diagnostic;
use unicode_width::UnicodeWidthChar;

use super::super::lines::{Line, without_emphasis};
use super::super::names::Name;
use crate::latex;

const BARS: [char; 3] = ['|', '│', '‖'];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    /// Each `|`, tab, semicolon, comma or `&` ends a cell, so cells may be empty.
    Each(char),
    /// Any run of spaces, tabs and bars.
    Gaps,
}

#[derive(Clone)]
pub(super) struct Cell {
    pub text: String,
    pub line: usize,
    /// From 1.
    pub number: usize,
    pub span: Range<usize>,
    /// Where a font of fixed width shows it.
    pub columns: Range<usize>,
}

/// Never empty. Empty cells at the left are dropped; those at the right are kept.
#[derive(Clone)]
pub(super) struct Row<'t> {
    pub cells: Vec<Cell>,
    pub line: Line<'t>,
}

impl Row<'_> {
    pub fn name(&self) -> Name<'_> {
        Name::read(&self.cells[0].text)
    }
}

/// The cells up to the last that holds something.
pub(super) fn filled(cells: &[Cell]) -> &[Cell] {
    let last = cells.iter().rposition(|cell| !cell.text.is_empty());
    &cells[..last.map_or(0, |last| last + 1)]
}

impl Cell {
    /// Whether one space is all that stands before `next`.
    pub fn touches(&self, next: &Self) -> bool {
        (self.span.end + 1, self.columns.end + 1) == (next.span.start, next.columns.start)
    }

    /// Takes in the cell to its right.
    pub fn join(&mut self, next: &Self) {
        self.text = format!("{} {}", self.text, next.text);
        (self.span.end, self.columns.end) = (next.span.end, next.columns.end);
    }

    pub fn fault(&self, message: impl AsRef<str>) -> Diagnostic {
        let message = format!(
            "line {}, cell {}: {}",
            self.line,
            self.number,
            message.as_ref()
        );
        Diagnostic::new(message).at(self.span.clone())
    }
}

/// The separators that the text may use, likeliest first.
pub(super) fn separators(lines: &[Line<'_>]) -> Vec<Separator> {
    let latex = lines.iter().any(|line| line.is_latex).then_some('&');
    let marks = latex.into_iter().chain(['|', '\t', ';', ',']);
    let splits = |separator, line: &Line<'_>| pieces(line.text, separator).len() > 1;
    let used = marks
        .map(Separator::Each)
        .filter(|&separator| lines.iter().filter(|line| splits(separator, line)).count() > 1);
    used.chain([Separator::Gaps]).collect()
}

pub(super) fn rows<'t>(lines: &[Line<'t>], separator: Separator) -> Vec<Row<'t>> {
    let mut barred = lines.iter().filter(|line| line.text.contains(BARS));
    let has_right_edge = barred.all(|line| line.text.trim_end().ends_with(BARS));
    let rows = lines.iter().map(|&line| {
        let text = line.text;
        let mut pieces = pieces(text, separator);
        if separator == Separator::Each('|') {
            // Markdown's outer bars close no cell.
            let has_left_edge = text.trim_start().starts_with(BARS);
            let ends_empty = pieces
                .last()
                .is_some_and(|last| text[last.clone()].trim().is_empty());
            if ends_empty && (has_left_edge || has_right_edge) {
                pieces.pop();
            }
            pieces.drain(..usize::from(has_left_edge).min(pieces.len()));
        }
        let (mut measured, mut column) = (0, 0);
        let mut column_at = |offset: usize| {
            column = text[measured..offset].chars().fold(column, after_character);
            measured = offset;
            column
        };
        let cells = pieces.into_iter().zip(1..).map(|(piece, number)| {
            let written = text[piece.clone()].trim();
            let start = piece.end - text[piece].trim_start().len();
            let end = start + written.len();
            Cell {
                text: unwrapped(written, separator),
                line: line.number,
                number,
                span: line.offset + start..line.offset + end,
                columns: column_at(start)..column_at(end),
            }
        });
        let cells = cells.skip_while(|cell| cell.text.is_empty()).collect();
        Row { cells, line }
    });
    rows.filter(|row| !row.cells.is_empty()).collect()
}

fn after_character(column: usize, character: char) -> usize {
    const TAB: usize = 8;
    match character {
        '\t' => (column / TAB + 1) * TAB,
        _ => column + character.width().unwrap_or_default(),
    }
}

/// Splits outside brackets and quotes.
fn pieces(line: &str, separator: Separator) -> Vec<Range<usize>> {
    let separates = |character: char| match separator {
        Separator::Each('|') => BARS.contains(&character),
        Separator::Each(mark) => character == mark,
        Separator::Gaps => character.is_whitespace() || BARS.contains(&character),
    };
    let mut pieces = Vec::new();
    let (mut start, mut at) = (0, 0);
    // Where the piece starts without its leading spaces.
    let mut content = 0;
    while let Some(character) = line[at..].chars().next() {
        let rest = &line[at + character.len_utf8()..];
        content = content.max(start);
        content = at - line[content..at].trim_start().len();
        let piece = &line[content..at];
        let enclosed = match (character, separator) {
            ('\\', Separator::Each('|' | '&')) => rest.chars().next().map(char::len_utf8),
            (_, Separator::Each('|' | '&')) => None,
            ('$', Separator::Gaps | Separator::Each(',')) if piece.is_empty() => formula(rest),
            ('\'' | '"', Separator::Gaps) if piece.is_empty() => quoted(rest, character),
            ('"', Separator::Each(_)) if piece.is_empty() || piece.starts_with('"') => {
                rest.find('"').map(|close| close + 1)
            }
            (_, Separator::Each('\t')) => None,
            ('{' | '[', Separator::Gaps) if piece.is_empty() && rest.starts_with("  ") => None,
            ('{' | '[', Separator::Each(mark)) if rest.starts_with(mark) => None,
            ('{', _) => closed(rest, '{', '}'),
            ('[', _) => closed(rest, '[', ']'),
            ('(', _) if !piece.is_empty() => closed(rest, '(', ')'),
            _ => None,
        };
        // The space in `p, q` belongs to the cell, as does that in `explain`'s own `NFA states`.
        let goes_on = piece.len() > 1 && piece.ends_with(',')
            || ["NFA", "DFA"].contains(&piece) && rest.starts_with("states");
        if separates(character) && !(character == ' ' && goes_on) {
            pieces.push(start..at);
            start = line.len() - rest.len();
        }
        at = line.len() - rest.len() + enclosed.unwrap_or(0);
    }
    pieces.push(start..line.len());
    pieces.retain(|piece| separator != Separator::Gaps || !piece.is_empty());
    pieces
}

/// The length of `rest` up to its closing bracket, unless another opens first.
fn closed(rest: &str, open: char, close: char) -> Option<usize> {
    let at = rest.find([open, close])?;
    rest[at..].starts_with(close).then_some(at + 1)
}

/// The length of `rest` through the `$` that ends a formula, if the one before it began one.
fn formula(rest: &str) -> Option<usize> {
    let inside = &rest[..rest.find('$')?];
    let is_loose = inside.trim() != inside || inside.starts_with(',') || inside.ends_with(',');
    (!is_loose || inside.contains(r"\{") || latex::is_latex(inside)).then_some(inside.len() + 1)
}

/// The length of the space or the bar that starts `rest` and of the quote that follows it.
fn quoted(rest: &str, quote: char) -> Option<usize> {
    let after = rest.strip_prefix([' ', '|'])?.strip_prefix(quote)?;
    (after.is_empty() || after.starts_with(char::is_whitespace)).then_some(2)
}

/// A cell without the quoting of CSV or the markup of Markdown or LaTeX.
fn unwrapped(written: &str, separator: Separator) -> String {
    let is_latex =
        |text: &str| latex::is_latex(text) || text.starts_with(r"\{") && text.ends_with(r"\}");
    // Markdown's escapes look like LaTeX's, so only the cell as it was written can tell.
    let (text, is_latex) = match separator {
        Separator::Each('&') => (written.to_owned(), true),
        Separator::Each('|') if is_latex(written) => (written.replace("**", ""), true),
        Separator::Each('|') => (without_markup(written, separator), false),
        _ => (
            without_markup(written, separator),
            is_latex(written.trim_matches('"')),
        ),
    };
    is_latex
        .then(|| latex::printed(&text).ok())
        .flatten()
        .unwrap_or(text)
}

fn without_markup(written: &str, separator: Separator) -> String {
    match separator {
        Separator::Each('|') => {
            let bare = without_emphasis(written);
            let mut text = String::new();
            let mut characters = bare.chars().peekable();
            while let Some(character) = characters.next() {
                let escaped =
                    characters.next_if(|next| character == '\\' && next.is_ascii_punctuation());
                text.push(escaped.unwrap_or(character));
            }
            text.replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&amp;", "&")
        }
        Separator::Each(_) => {
            let quoted = written
                .strip_prefix('"')
                .and_then(|rest| rest.strip_suffix('"'));
            let text = quoted.map_or(written.to_owned(), |text| text.trim().replace("\"\"", "\""));
            // The apostrophe keeps a spreadsheet from seeing a formula.
            let guarded = text
                .strip_prefix('\'')
                .filter(|rest| rest.starts_with(['=', '+', '-', '@']));
            guarded.unwrap_or(&text).to_owned()
        }
        Separator::Gaps => written.to_owned(),
    }
}
