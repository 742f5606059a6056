//! Unicode `\b` and its relatives.

/// A byte that is no part of a valid character is no word character.
pub fn is_word_edge(edge: &str, input: &[u8], at: usize) -> bool {
    let looks = regex_automata::util::look::LookMatcher::new();
    let is_word = |bytes: &[u8]| {
        std::str::from_utf8(bytes).is_ok_and(|text| text.chars().count() == 1)
            && looks.is_word_start_unicode(bytes, 0).unwrap()
    };
    let before = (at.saturating_sub(4)..at).any(|start| is_word(&input[start..at]));
    let after = (at..=input.len().min(at + 4)).any(|end| is_word(&input[at..end]));
    match edge {
        r"\b" => before != after,
        r"\B" => before == after,
        r"\b{start}" => !before && after,
        r"\b{end}" => before && !after,
        r"\b{start-half}" => !before,
        r"\b{end-half}" => !after,
        _ => panic!("{edge} is no word edge"),
    }
}
