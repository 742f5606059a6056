//! CSV. Several tables each go under their name, with an empty line between them.

use lexloom_diagnostic::printable;

use crate::document::{Block, Document};
use crate::table::Table;

/// A spreadsheet takes a cell that starts with one of these for a formula.
const FORMULA_SIGNS: [char; 4] = ['=', '+', '-', '@'];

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

pub(super) fn records(table: &Table) -> String {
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
    let shown = printable(cell);
    let mut text = String::new();
    if shown.trim_start().starts_with(FORMULA_SIGNS) && shown != "-" {
        text.push('\'');
    }
    for (at, character) in shown.char_indices() {
        // Where `;` separates cells, quotes do not keep it from starting one.
        if character == ';' && starts_formula(&shown[at + 1..]) {
            let is_escaped = text.chars().rev().take_while(|&it| it == '\\').count() % 2 == 1;
            text.push_str(if is_escaped { "x3B" } else { r"\x3B" });
        } else {
            text.push(character);
        }
    }
    if text.contains([',', ';', '"']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

/// Whether a spreadsheet that starts a cell here, and drops its quotes, finds a formula.
fn starts_formula(rest: &str) -> bool {
    let bare = rest.trim_start_matches(|it: char| it.is_whitespace() || it == '"');
    bare.starts_with(FORMULA_SIGNS)
}

#[cfg(test)]
mod tests {
    use super::field;

    #[test]
    fn no_formula_starts_after_a_semicolon() {
        assert_eq!(field("a;=1+1"), r"a\x3B=1+1");
        assert_eq!(field(r#"=a\; "@b;c"#), r#""'=a\x3B ""@b;c""#);
        assert_eq!(field(r"\\;-"), r"\\\x3B-");
    }
}
