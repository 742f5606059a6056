//! A diagnostic as lines of plain text, for a compiler's message or an error's `Display`.

use std::ops::Range;

use crate::{Diagnostic, is_unprintable, printable};

/// How many characters are shown on either side of a fault, and of the fault itself.
const CONTEXT: usize = 48;

/// The bytes that are searched for each end of a line, which may be long and full of faults.
const REACH: usize = 1_000;

/// The user's text at a label.
pub struct Excerpt<'a> {
    /// Where it is, unless that is said otherwise.
    pub place: Option<String>,
    /// May be empty.
    pub text: &'a str,
    /// The bytes to put carets under; without it, the text is only quoted.
    pub part: Option<Range<usize>>,
}

/// All that a diagnostic says. `excerpt` is given each place, and whether that is the cause.
pub fn plain_text<'a, Place>(
    diagnostic: &'a Diagnostic<Place>,
    excerpt: impl Fn(&'a Place, bool) -> Option<Excerpt<'a>>,
) -> String {
    let mut lines = vec![diagnostic.message.clone()];
    let mut labels = diagnostic.labels.iter();
    if let Some(excerpt) = labels.next().and_then(|cause| excerpt(&cause.place, true)) {
        lines.extend(excerpt.place.iter().map(|place| format!("at {place}")));
        lines.extend(show(&excerpt));
    }
    for label in labels {
        let excerpt = excerpt(&label.place, false);
        let place = excerpt.as_ref().and_then(|excerpt| excerpt.place.as_ref());
        lines.push(match (label.message.as_str(), place) {
            ("", Some(place)) => format!("note: see {place}"),
            (message, Some(place)) => format!("note: {message} ({place})"),
            (message, None) => format!("note: {message}"),
        });
        lines.extend(excerpt.iter().flat_map(show));
    }
    lines.extend(diagnostic.help.iter().map(|help| format!("help: {help}")));
    let lines: Vec<_> = lines.iter().map(|line| printable(line)).collect();
    lines.join("\n")
}

/// The line that holds the excerpt's part, and a line of carets under it.
fn show(Excerpt { text, part, .. }: &Excerpt<'_>) -> Vec<String> {
    if text.is_empty() {
        return Vec::new();
    }
    let Range { start, end } = part.clone().unwrap_or(0..text.len());
    let is_boundary = |&at: &usize| text.is_char_boundary(at);
    let first = (start.saturating_sub(REACH)..start)
        .find(is_boundary)
        .unwrap_or(start);
    let last = (end..=end + REACH).rfind(is_boundary).unwrap_or(start);
    let is_break = |c| matches!(c, '\n' | '\r');
    let line_end = text[start..last]
        .find(is_break)
        .map_or(last, |at| start + at);
    let before = text[first..start]
        .rsplit(is_break)
        .next()
        .unwrap_or_default();
    let before = clip(
        before
            .trim_start_matches('\u{FEFF}')
            .trim_start()
            .chars()
            .rev(),
    );
    let before: String = before.chars().rev().collect();
    let marked = clip(text[start..end.min(line_end)].chars());
    let after = clip(text[end.min(line_end)..line_end].trim_end().chars());
    let mut lines = vec![format!("    {before}{marked}{after}")];
    if part.is_some() {
        let (indent, carets) = (
            " ".repeat(width(&before)),
            "^".repeat(width(&marked).max(1)),
        );
        lines.push(format!("    {indent}{carets}"));
    }
    lines
}

/// The first characters, each of which takes up room on a terminal.
fn clip(mut text: impl Iterator<Item = char>) -> String {
    let shown = text.by_ref().take(CONTEXT).map(|c| match c {
        '\t' => ' ',
        _ if is_unprintable(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    });
    let shown: String = shown.collect();
    shown + if text.next().is_some() { "…" } else { "" }
}

/// Terminal columns, near enough: exact tables would add to every user's build.
fn width(text: &str) -> usize {
    let columns = |c| match u32::from(c) {
        0x300..=0x36F | 0x200C..=0x200D | 0xFE00..=0xFE0F => 0,
        0x1100..=0x115F
        | 0x2E80..=0xA4CF
        | 0xAC00..=0xD7A3
        | 0xF900..=0xFAFF
        | 0xFF00..=0xFF60
        | 0x1F300..=0x1FAFF
        | 0x20000..=0x3FFFD => 2,
        _ => 1,
    };
    text.chars().map(columns).sum()
}

#[cfg(test)]
mod tests {
    use super::{Excerpt, show};

    fn check(text: &str, marked: &str, expected: [&str; 2]) {
        let start = text.find(marked).unwrap();
        let (place, part) = (None, Some(start..start + marked.len()));
        assert_eq!(show(&Excerpt { place, text, part }), expected);
    }

    #[test]
    fn carets_stand_under_the_fault() {
        check("a\r\n\tb\t(c\r\nd", "(", ["    b (c", "      ^"]);
        check(
            "漢e\u{301}(字\nx",
            "(字\nx",
            ["    漢e\u{301}(字", "       ^^^"],
        );
    }

    #[test]
    fn what_would_hide_or_reorder_text_is_replaced() {
        check(
            "\x1B\u{202E}\u{200B}(",
            "(",
            ["    \u{FFFD}\u{FFFD}\u{FFFD}(", "       ^"],
        );
    }

    #[test]
    fn a_long_line_is_cut_around_the_fault() {
        let (long, kept) = ("a".repeat(1000), "a".repeat(48));
        let (line, carets) = (
            format!("    …{kept}({kept}…"),
            format!("{}^", " ".repeat(53)),
        );
        check(&format!("{long}({long}"), "(", [&line, &carets]);
    }
}
