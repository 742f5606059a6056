//! GitHub's Markdown.

use lexloom_diagnostic::printable;

use crate::document::{Block, Document};
use crate::escape::{entity, escape};
use crate::table::Table;

/// A space that a browser does not merge with its neighbours.
const KEPT_SPACE: &str = "&nbsp;";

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
        let cells: Vec<String> = row.iter().map(|cell| verbatim(cell)).collect();
        format!("| {} |\n", cells.join(" | "))
    };
    let rule = "|---".repeat(table.header.len()) + "|\n";
    [line(&table.header), rule]
        .into_iter()
        .chain(table.rows.iter().map(line))
        .collect()
}

fn words(text: &str) -> String {
    let escaped = escape(text, |character| match character {
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' => {
            Some(format!("\\{character}"))
        }
        _ => entity(character),
    });
    let mut written = String::new();
    for (at, character) in escaped.char_indices() {
        let (before, after) = (&escaped[..at], &escaped[at + character.len_utf8()..]);
        // GitHub makes links of addresses. A backslash does not stop it, but a comment does.
        let is_in_address = match character {
            ':' => after.starts_with("//"),
            '.' => before.ends_with("www"),
            '@' => !before.is_empty() && after.contains('.'),
            _ => false,
        };
        if is_in_address {
            written.push_str("<!---->");
        }
        match character {
            ' ' if before.ends_with(' ') => written.push_str(KEPT_SPACE),
            _ => written.push(character),
        }
    }
    written
}

/// Like [`words`], but a space at either end shows too.
fn verbatim(text: &str) -> String {
    let mut written = words(text);
    if written.starts_with(' ') {
        written.replace_range(..1, KEPT_SPACE);
    }
    if written.ends_with(' ') {
        written.replace_range(written.len() - 1.., KEPT_SPACE);
    }
    written
}

fn code(text: &str) -> String {
    let loses_spaces = text.trim() != text || text.contains("  ");
    // Renderers disagree about these within backticks.
    if text.contains(['`', '<', '|']) || loses_spaces || text.is_empty() {
        verbatim(text)
    } else {
        format!("`{}`", printable(text))
    }
}

#[cfg(test)]
mod tests {
    use super::{code, verbatim};

    #[test]
    fn an_address_is_no_link() {
        assert_eq!(verbatim(r"http://a\.b"), r"http<!---->://a\\.b");
        assert_eq!(code("www.a.b|c@d.e"), r"www<!---->.a.b\|c<!---->@d.e");
    }

    #[test]
    fn every_space_shows() {
        assert_eq!(verbatim(" a   b c "), "&nbsp;a &nbsp;&nbsp;b c&nbsp;");
        assert_eq!(code("a  b"), "a &nbsp;b");
    }
}
