//! The names of states, and the marks on them.

use lexloom_symbols::{sign, signs};

use crate::list;

/// Each mark that may stand before a name, and whether it says start and accepting.
const PREFIXES: [(&str, bool, bool); 10] = [
    ("<->", true, true),
    ("↔", true, true),
    ("-->", true, false),
    ("->", true, false),
    ("=>", true, false),
    ("→", true, false),
    (">", true, false),
    ("<-", false, true),
    ("←", false, true),
    ("*", false, true),
];

const START_WORDS: [&str; 3] = ["start", "starting", "initial"];
#[rustfmt::skip]
const ACCEPT_WORDS: &[&str] = &[
    "final", "accept", "accepts", "accepting", "accepted", "acceptance",
];
const NOTHING: [&str; 13] = [
    "", "-", "--", "---", "·", "∅", "ø", "phi", "none", "null", "nil", "empty", "n/a",
];

/// A state's name and its marks.
#[derive(Default)]
pub(super) struct Name<'t> {
    pub text: &'t str,
    pub start: bool,
    pub accepting: bool,
}

impl<'t> Name<'t> {
    pub fn read(cell: &'t str) -> Self {
        let mut name = Self {
            text: cell.trim(),
            ..Self::default()
        };
        while let Some((rest, start, accepting)) = unmarked(name.text) {
            name.text = rest.trim();
            name.start |= start;
            name.accepting |= accepting;
        }
        name
    }

    pub fn is_marked(&self) -> bool {
        self.start || self.accepting
    }
}

/// `text` without one mark, and whether that says start and accepting.
fn unmarked(text: &str) -> Option<(&str, bool, bool)> {
    let prefixed = PREFIXES.iter().find_map(|&(mark, start, accepting)| {
        let mut characters = text.chars();
        let is_there = mark
            .chars()
            .all(|part| characters.next().map(sign) == Some(part));
        is_there.then_some((characters.as_str(), start, accepting))
    });
    let starred = || Some((text.strip_suffix(|last| sign(last) == '*')?, false, true));
    let in_words = || {
        let (rest, words) = text.strip_suffix(')')?.rsplit_once('(')?;
        let mut words = list::split_at(words, |c| !c.is_alphabetic());
        words.retain(|word| !is_one_of(word, &["state", "and"]));
        let is_mark = |word: &&str| says_start(word) || says_accepting(word);
        let start = words.iter().any(|word| says_start(word));
        let accepting = words.iter().any(|word| says_accepting(word));
        (!words.is_empty() && words.iter().all(is_mark)).then_some((rest, start, accepting))
    };
    prefixed.or_else(starred).or_else(in_words)
}

pub(super) fn is_one_of(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

pub(super) fn says_start(word: &str) -> bool {
    is_one_of(word, &START_WORDS)
}

pub(super) fn says_accepting(word: &str) -> bool {
    is_one_of(word, ACCEPT_WORDS)
}

/// Whether this is two or more letters, as a word of a sentence is.
pub(super) fn is_word(text: &str) -> bool {
    text.chars().nth(1).is_some() && text.chars().all(char::is_alphabetic)
}

/// Whether this, where it names no state, says that there is no move.
pub(super) fn is_nothing(text: &str) -> bool {
    is_one_of(&signs(text), &NOTHING)
}

/// What all the spellings of a name share: `q₀` and `q_0`, or `{p,q}` and `{q, p}`.
pub(super) fn key(name: &str) -> String {
    let name = signs(name);
    let plain = |text: &str| match text.split_once("_{") {
        Some((stem, index)) => stem.to_owned() + index.trim_end_matches('}'),
        None => text.replace(|c: char| c == '_' || c.is_whitespace(), ""),
    };
    match list::inside(&name, "{[") {
        Some(inside) => {
            let mut members: Vec<String> = list::split(inside).into_iter().map(plain).collect();
            members.sort_unstable();
            format!("{}{}", &name[..1], members.join(","))
        }
        None => plain(&name),
    }
}

/// The members of `{p, q}`, `[p,q]`, `p,q` or `p`.
pub(super) fn members(text: &str) -> Vec<&str> {
    list::split(list::inside(text, "{[(").unwrap_or(text))
}
