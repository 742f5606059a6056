//! GitHub's Markdown.

use lexloom_grammar::printable;

use super::{entity, escape};
use crate::document::{Block, Document, Table};

pub(super) fn render(document: &Document) -> String {
    let blocks = document.blocks.iter().map(|block| match block {
        Block::Heading(text) => format!("## {}\n", words(text)),
        Block::Paragraph(prose) => prose.render(words, code) + "\n",
        Block::Table(table) => piped(table),
    });
    let title = format!("# {}\n", document.title.render(words, code));
    [title]
        .into_iter()
        .chain(blocks)
        .collect::<Vec<_>>()
        .join("\n")
}

fn piped(table: &Table) -> String {
    let line = |row: &Vec<String>| {
        let cells: Vec<String> = row.iter().map(|cell| words(cell)).collect();
        format!("| {} |\n", cells.join(" | "))
    };
    let rule = "|---".repeat(table.header.len()) + "|\n";
    [line(&table.header), rule]
        .into_iter()
        .chain(table.rows.iter().map(line))
        .collect()
}

fn words(text: &str) -> String {
    escape(text, |character| match character {
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' => {
            Some(format!("\\{character}"))
        }
        _ => entity(character),
    })
}

fn code(text: &str) -> String {
    // Renderers disagree about these within backticks.
    if text.contains(['`', '<', '|']) || text.trim() != text || text.is_empty() {
        words(text)
    } else {
        format!("`{}`", printable(text))
    }
}
