//! The words that a header puts around its symbols: `Next state for input 0`, `x = 0`, `δ(q, a)`.

use super::super::names::is_one_of;
use super::super::words::{is_delta, is_function};
use super::cells::Cell;
use crate::list;

#[rustfmt::skip]
const FILLERS: &[&str] = &[
    "present", "current", "next", "new", "state", "states", "state(s)", "for", "on", "of", "with",
    "when", "if", "is", "input", "inputs", "symbol", "symbols", "read", "reading", "transition",
    "transitions",
];

fn is_filler(word: &str) -> bool {
    is_one_of(word.trim_end_matches([':', ',']), FILLERS)
}

/// Whether a row only says `State` and `Input symbol`, or the like.
pub(super) fn is_all_filler(cells: &[Cell]) -> bool {
    let mut words = cells.iter().flat_map(|cell| cell.text.split_whitespace());
    words.all(|word| is_filler(word) || is_delta(word))
}

pub(super) fn is_corner(text: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_alphabetic());
    text != "d" && is_delta(text) && within_delta(text).is_none()
        || words.any(|word| is_one_of(word, &["state", "states"]))
}

/// Whether a cell is the `Q` or `q` that may be a corner, but also a state's name.
pub(super) fn is_letter_q(cell: &str) -> bool {
    cell.eq_ignore_ascii_case("q")
}

/// The `a` of `δ(q,a)` or `δa`.
pub(super) fn within_delta(text: &str) -> Option<&str> {
    let lowered = text
        .strip_prefix('δ')
        .map(|rest| rest.trim_start_matches('_'));
    if let Some(symbol) = lowered.filter(|rest| {
        rest.chars().count() == 1 && rest.chars().all(|c| c.is_lowercase() || c.is_ascii_digit())
    }) {
        return Some(symbol);
    }
    let (function, arguments) = text.strip_suffix(')')?.split_once('(')?;
    let symbol = arguments
        .split_once([',', ';'])
        .map_or(arguments, |(_, symbol)| symbol);
    is_function(function.trim()).then_some(symbol.trim())
}

/// The symbol that a heading speaks of, or else all of it.
pub(super) fn symbol(heading: &str) -> &str {
    if let Some(symbol) = within_delta(heading) {
        return symbol;
    }
    let mut text = after_fillers(heading);
    if let Some((rest, _)) = text
        .rsplit_once([' ', '-'])
        .filter(|(rest, word)| is_filler(word) && rest.chars().count() == 1)
    {
        text = rest;
    }
    if text.len() < heading.len() {
        text = after_fillers(list::inside(text, "(").unwrap_or(text));
        text = text.strip_prefix("= ").unwrap_or(text);
    }
    let is_variable = |name: &str| {
        name.trim().chars().count() == 1 && name.starts_with(char::is_alphabetic)
            || is_filler(name.trim())
    };
    let valued = text
        .split_once('=')
        .filter(|(name, value)| is_variable(name) && !value.trim().is_empty());
    let text = valued.map_or(text, |(_, value)| value.trim());
    if is_filler(text) { heading } else { text }
}

fn after_fillers(mut text: &str) -> &str {
    let is_lead = |&(word, rest): &(&str, &str)| is_filler(word) && !rest.trim().is_empty();
    while let Some((_, rest)) = text.split_once([' ', ':', '\u{A0}']).filter(is_lead) {
        text = rest.trim_start();
    }
    text
}

/// Joins the words of a header that only spaces separate into its cells.
pub(super) fn joined(words: Vec<Cell>) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    let mut is_open = false;
    for (index, word) in words.iter().enumerate() {
        let is_sign = |text: &str| ["=", "/", "\\"].contains(&text) && index + 1 < words.len();
        // The corner ends with `state`, where the next heading may start with no more of a gap.
        let ends_corner = cells.len() == 1
            && is_corner(&cells[0].text)
            && is_one_of(&words[index - 1].text, &["state", "states"]);
        match cells.last_mut() {
            Some(last)
                if word.columns.start == last.columns.end + 1
                    && (is_open && !ends_corner || is_sign(&word.text)) =>
            {
                last.join(word)
            }
            _ => cells.push(word.clone()),
        }
        let closes_corner = cells.len() == 1 && index > 0 && is_sign(&words[index - 1].text);
        is_open = (is_filler(&word.text) || is_sign(&word.text)) && !closes_corner;
    }
    cells
}
