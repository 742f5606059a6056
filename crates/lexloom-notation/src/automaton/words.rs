//! The words of a line that is not a table's row.

use crate::list;

const PUNCTUATION: [char; 5] = ['=', ':', ',', ';', '→'];

/// Cuts at spaces, bars and punctuation, and keeps the last. What is in brackets is not cut.
pub(super) fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(is_gap);
        let Some(first) = rest.chars().next() else {
            return words;
        };
        let mut length = if PUNCTUATION.contains(&first) {
            first.len_utf8()
        } else {
            0
        };
        while let Some(next) = rest[length..]
            .chars()
            .next()
            .filter(|_| !PUNCTUATION.contains(&first))
        {
            if is_gap(next) || PUNCTUATION.contains(&next) {
                break;
            }
            length += list::unbreakable(&rest[length..]).unwrap_or(next.len_utf8());
        }
        let word = &rest[..length];
        // A full stop ends a sentence, and no name.
        match word
            .strip_suffix('.')
            .filter(|it| !it.is_empty() && !it.ends_with('.'))
        {
            Some(word) => words.extend([word, "."]),
            None => words.push(word),
        }
        rest = &rest[length..];
    }
}

fn is_gap(character: char) -> bool {
    character.is_whitespace() || character == '|'
}

/// Whether a word only stands between the members of a list.
pub(super) fn is_separator(word: &str) -> bool {
    [",", ";", "and", "&", "."].contains(&word)
}

/// Whether a word is the name of a transition function.
pub(super) fn is_delta(word: &str) -> bool {
    let stem = word
        .trim_end_matches(|c: char| c.is_ascii_uppercase() || c.is_numeric() || "'_".contains(c));
    lexloom_symbols::signs(stem) == "δ" || ["d", "delta"].contains(&stem) || word == "Delta"
}

/// The same, where nothing else could stand, so that a letter will do.
pub(super) fn is_function(word: &str) -> bool {
    is_delta(word) || ["T", "f", "move"].contains(&word)
}
