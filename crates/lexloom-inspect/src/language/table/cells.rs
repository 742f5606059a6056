//! Splits a table's text into rows of cells.

use std::ops::Range;

use lexloom_grammar::LineIndex;

use crate::Fault;

const BARS: [char; 3] = ['|', '│', '‖'];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    /// Each `|`, tab, semicolon or comma ends a cell, so cells may be empty.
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
}

/// Never empty. Empty cells at the left are dropped; those at the right are kept.
pub(super) type Row = Vec<Cell>;

impl Cell {
    pub fn fault(&self, message: impl AsRef<str>) -> Fault {
        let message = format!(
            "line {}, cell {}: {}",
            self.line,
            self.number,
            message.as_ref()
        );
        Fault::new(message).at(self.span.clone())
    }
}

/// A line that holds something: its number, its offset and its text.
pub(super) type Line<'t> = (usize, usize, &'t str);

pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    let index = LineIndex::new(text);
    let numbered = index.lines().zip(1..);
    let lines = numbered.map(|(line, number)| (number, line.start, &text[line]));
    lines.filter(|line| !is_decoration(line.2)).collect()
}

fn is_decoration(line: &str) -> bool {
    let is_rule_part =
        |c: char| c.is_whitespace() || "-=+|:_".contains(c) || ('─'..='╿').contains(&c);
    let is_rule = line.chars().all(is_rule_part)
        && ["--", "==", "__", ":-", "-:", "─", "═", "|-|"]
            .iter()
            .any(|stroke| line.contains(stroke));
    is_rule || line.trim().is_empty() || line.trim_start().starts_with("```")
}

/// The separators that the text may use, likeliest first.
pub(super) fn separators(lines: &[Line<'_>]) -> Vec<Separator> {
    let marks = ['|', '\t', ';', ','].map(Separator::Each).into_iter();
    let splits = |separator, line| pieces(line, separator).len() > 1;
    let used = marks.filter(|&separator| {
        lines
            .iter()
            .filter(|line| splits(separator, line.2))
            .count()
            > 1
    });
    used.chain([Separator::Gaps]).collect()
}

pub(super) fn rows(lines: &[Line<'_>], separator: Separator) -> Vec<Row> {
    let rows = lines.iter().map(|&(line, offset, text)| {
        let mut pieces = pieces(text, separator);
        if separator == Separator::Each('|') {
            // Markdown's outer bars close no cell.
            if pieces
                .last()
                .is_some_and(|last| text[last.clone()].trim().is_empty())
            {
                pieces.pop();
            }
            pieces.drain(..usize::from(text.trim_start().starts_with(BARS)).min(pieces.len()));
        }
        let cells = pieces.into_iter().zip(1..).map(|(piece, number)| {
            let written = text[piece.clone()].trim();
            let start = offset + piece.end - text[piece].trim_start().len();
            Cell {
                text: unwrapped(written, separator),
                line,
                number,
                span: start..start + written.len(),
            }
        });
        cells
            .skip_while(|cell| cell.text.is_empty())
            .collect::<Row>()
    });
    rows.filter(|row| !row.is_empty()).collect()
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
            ('\\', Separator::Each('|')) => rest.chars().next().map(char::len_utf8),
            (_, Separator::Each('|')) => None,
            ('"', Separator::Each(_)) if piece.is_empty() || piece.starts_with('"') => {
                rest.find('"').map(|close| close + 1)
            }
            (_, Separator::Each('\t')) => None,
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

/// A cell without the quoting of CSV or the markup of Markdown.
fn unwrapped(written: &str, separator: Separator) -> String {
    match separator {
        Separator::Each('|') => {
            let unmarked = |text: String, mark| {
                if text.matches(mark).count() > 1 {
                    text.replace(mark, "")
                } else {
                    text
                }
            };
            let bare = ["**", "`"].into_iter().fold(written.to_owned(), unmarked);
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
