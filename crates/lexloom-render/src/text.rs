//! Plain text.

use lexloom_diagnostic::printable;
use unicode_width::UnicodeWidthStr;

use crate::document::{Block, Document, Phrase, Prose};
use crate::table::Table;

const LINE_WIDTH: usize = 88;

/// A longer cell pushes the rest of its row along instead of widening every row.
const WIDEST_COLUMN: usize = 72;

pub(super) fn render(document: &Document) -> String {
    let blocks = document.blocks.iter().map(|block| match block {
        Block::Heading(text) => underlined(text, "-"),
        Block::Paragraph(prose) => wrapped(prose),
        Block::Table(table) => aligned(table),
    });
    let title = underlined(&document.title.plain(), "=");
    [title]
        .into_iter()
        .chain(blocks)
        .collect::<Vec<_>>()
        .join("\n")
}

fn underlined(text: &str, rule: &str) -> String {
    let text = printable(text);
    format!(
        "{text}\n{}\n",
        rule.repeat(text.width().clamp(3, LINE_WIDTH))
    )
}

/// Breaks lines between words, but never within code.
fn wrapped(prose: &Prose) -> String {
    let mut words = vec![String::new()];
    for phrase in &prose.0 {
        let mut pieces: Vec<String> = match phrase {
            Phrase::Words(text) => text.split(' ').map(printable).collect(),
            Phrase::Code(text) => vec![printable(text)],
        };
        pieces[0].insert_str(0, &words.pop().unwrap_or_default());
        words.append(&mut pieces);
    }
    let (mut text, mut used) = (String::new(), 0);
    for word in words {
        if used > 0 {
            let fits = used + 1 + word.width() <= LINE_WIDTH;
            text.push(if fits { ' ' } else { '\n' });
            used = if fits { used + 1 } else { 0 };
        }
        used += word.width();
        text += &word;
    }
    text + "\n"
}

pub(super) fn aligned(table: &Table) -> String {
    let lines = [&table.header].into_iter().chain(&table.rows);
    let mut rows: Vec<Vec<String>> = lines
        .map(|row| row.iter().map(|cell| printable(cell)).collect())
        .collect();
    let mut widths = vec![1; table.header.len()];
    for row in &rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().clamp(*width, WIDEST_COLUMN);
        }
    }
    rows.insert(1, widths.iter().map(|&width| "─".repeat(width)).collect());
    let mut text = String::new();
    for row in rows {
        for (cell, width) in row.iter().zip(&widths) {
            text += cell;
            text.extend(std::iter::repeat_n(
                ' ',
                width.saturating_sub(cell.width()) + 2,
            ));
        }
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
    text
}
