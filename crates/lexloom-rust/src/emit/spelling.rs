//! Patterns and bytes, spelt for literals and docs.
//!
//! Nothing here asks the standard library what is printable, as that changes with its version.

use lexloom_grammar::{Matcher, Rule, visible};

const LINE_WIDTH: usize = 100;

/// A byte string over several lines, each indented this far.
pub(super) fn wrapped_byte_string(bytes: &[u8], indent: usize) -> String {
    let mut text = "b\"".to_owned();
    let mut column = LINE_WIDTH;
    for &byte in bytes {
        if column + "\\xFF\\".len() > LINE_WIDTH {
            text.push_str("\\\n");
            text.push_str(&" ".repeat(indent));
            column = indent;
        }
        let start = text.len();
        // A continued line would lose a leading space, and `\01` would read as octal.
        match byte {
            0 => text.push_str("\\0"),
            _ if byte.is_ascii_alphabetic() => text.push(byte.into()),
            _ => text.push_str(&format!("\\x{byte:02X}")),
        }
        column += text.len() - start;
    }
    text + "\""
}

/// A string literal in ASCII.
pub(super) fn string(text: &str) -> String {
    format!("\"{}\"", text.escape_default()).replace("\\'", "'")
}

/// A pattern in Markdown, for the docs of its variant.
pub(super) fn markdown(rule: &Rule) -> String {
    let pattern = match &rule.matcher {
        Matcher::Literal(literal) if literal.as_bytes().is_empty() => "the empty text".to_owned(),
        Matcher::Literal(literal) => code_span(&literal.visible()),
        Matcher::Regex(regex) => code_span(&format!("/{}/", visible(&regex.text))),
        Matcher::Nested { open, close } => {
            let (open, close) = (code_span(&open.visible()), code_span(&close.visible()));
            format!("{open} to its matching {close}")
        }
    };
    match &rule.until {
        Some(closer) => format!(
            "{pattern} up to {}{}",
            closer.extent.words(),
            code_span(&closer.written.visible())
        ),
        None => pattern,
    }
}

fn code_span(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    let pad = if longest_run > 0 { " " } else { "" };
    format!("{fence}{pad}{text}{pad}{fence}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrapped_byte_string_keeps_every_byte() {
        let bytes: Vec<u8> = (0..=255).flat_map(|byte| [0, byte, b' ', byte]).collect();
        let text = wrapped_byte_string(&bytes, 12);
        assert!(text.lines().all(|line| line.len() <= LINE_WIDTH));
        assert_eq!(
            syn::parse_str::<syn::LitByteStr>(&text).unwrap().value(),
            bytes
        );
    }

    #[test]
    fn code_spans_outlast_their_backticks() {
        assert_eq!(code_span("a"), "`a`");
        assert_eq!(code_span("``a"), "``` ``a ```");
    }
}
