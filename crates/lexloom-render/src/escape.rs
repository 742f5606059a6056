//! Escaping that several formats share.

use lexloom_diagnostic::printable;

/// Spells out what is unprintable, and writes what `special` gives for each character that the
/// format reserves.
pub(crate) fn escape(text: &str, special: impl Fn(char) -> Option<String>) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in printable(text).chars() {
        match special(character) {
            Some(replacement) => escaped.push_str(&replacement),
            None => escaped.push(character),
        }
    }
    escaped
}

/// The entity for a character that HTML reserves in text.
pub(crate) fn entity(character: char) -> Option<String> {
    let name = match character {
        '&' => "amp",
        '<' => "lt",
        '>' => "gt",
        _ => return None,
    };
    Some(format!("&{name};"))
}
