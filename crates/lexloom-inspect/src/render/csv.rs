//! CSV. Several tables each go under their name, with an empty line between them.

use lexloom_grammar::printable;

use crate::document::{Block, Document, Table};

pub(super) fn render(document: &Document) -> String {
    let tables = document.blocks.iter().filter_map(|block| match block {
        Block::Table(table) => Some(table),
        _ => None,
    });
    match tables.collect::<Vec<_>>()[..] {
        [only] => records(only),
        ref several => {
            let named = several
                .iter()
                .map(|table| field(&table.name) + "\n" + &records(table));
            named.collect::<Vec<_>>().join("\n")
        }
    }
}

fn records(table: &Table) -> String {
    let record = |row: &Vec<String>| {
        let fields: Vec<String> = row.iter().map(|cell| field(cell)).collect();
        fields.join(",") + "\n"
    };
    [&table.header]
        .into_iter()
        .chain(&table.rows)
        .map(record)
        .collect()
}

fn field(cell: &str) -> String {
    let mut text = printable(cell);
    // A spreadsheet would take these for the start of a formula.
    if text.trim_start().starts_with(['=', '+', '-', '@']) && text != "-" {
        text.insert(0, '\'');
    }
    if text.contains([',', ';', '"']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}
