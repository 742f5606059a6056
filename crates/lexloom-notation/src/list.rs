//! Lists of states or symbols: `{p, q}`, `[a,b]`, `p q`.

use lexloom_diagnostic::Diagnostic;
use lexloom_symbols::{sign, signs};

/// Dots stand for no more members than this.
const MOST_LEFT_OUT: usize = 1_000;

const BRACKETS: [(char, char); 4] = [('{', '}'), ('[', ']'), ('(', ')'), ('⟨', '⟩')];

/// The bracket that closes `open`.
pub(super) fn closer(open: char) -> Option<char> {
    let (_, close) = BRACKETS.iter().find(|pair| pair.0 == sign(open))?;
    Some(*close)
}

/// The length of `text` through the bracket that closes its first character.
pub(super) fn enclosed(text: &str) -> Option<usize> {
    // No course nests sets this deep, and the bound keeps a row of openers from taking square time.
    const DEEPEST: usize = 8;
    let open = sign(text.chars().next()?);
    let close = closer(open)?;
    let mut depth = 0;
    for (at, character) in text.char_indices() {
        depth += usize::from(sign(character) == open);
        depth -= usize::from(sign(character) == close);
        match depth {
            0 => return Some(at + character.len_utf8()),
            DEEPEST => break,
            _ => {}
        }
    }
    None
}

/// What is between the brackets, if all of `text` is within a pair that one of `openers` opens.
pub(super) fn inside<'t>(text: &'t str, openers: &str) -> Option<&'t str> {
    let mut characters = text.chars();
    let is_enclosed = openers.contains(sign(characters.next()?)) && enclosed(text)? == text.len();
    characters.next_back();
    is_enclosed.then(|| characters.as_str().trim())
}

/// The members, which commas, semicolons or spaces separate outside brackets and quotes.
pub(super) fn split(text: &str) -> Vec<&str> {
    split_at(text, |c| c.is_whitespace() || matches!(sign(c), ',' | ';'))
}

/// The pieces between separators that are outside brackets and quotes, trimmed, without empty ones.
pub(super) fn split_at(text: &str, separates: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut pieces, mut start, mut at) = (Vec::new(), 0, 0);
    while let Some(character) = text[at..].chars().next() {
        let whole = unbreakable(&text[at..]);
        let end = at + whole.unwrap_or(character.len_utf8());
        if whole.is_none() && separates(character) {
            pieces.push(text[start..at].trim());
            start = end;
        }
        at = end;
    }
    pieces.push(text[start..].trim());
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

/// The length of what brackets or quotes hold together at the start of `text`.
pub(super) fn unbreakable(text: &str) -> Option<usize> {
    enclosed(text).or_else(|| quoted_character(text))
}

/// The length of the `','` or `"("` that starts `text`.
fn quoted_character(text: &str) -> Option<usize> {
    let mut characters = text.chars();
    let [open, middle, close] = [characters.next()?, characters.next()?, characters.next()?];
    let is_quoted = matches!(sign(open), '\'' | '"') && sign(close) == sign(open);
    let ends_there = !characters.as_str().starts_with(char::is_alphanumeric);
    (is_quoted && ends_there && !middle.is_alphanumeric())
        .then(|| text.len() - characters.as_str().len())
}

/// The members with their dots spelt out: `q0, …, q3`. An error is for dots whose steps are unclear.
pub(super) fn without_dots(members: &[&str]) -> Result<Vec<String>, Diagnostic> {
    let mut all: Vec<String> = Vec::new();
    for (index, &member) in members.iter().enumerate() {
        if members.len() == 1 || !["…", "..", "..."].contains(&signs(member).as_str()) {
            all.push(member.to_owned());
            continue;
        }
        let before = |back: usize| Some(members[index.checked_sub(back)?]);
        let ends = before(1).zip(members.get(index + 1));
        let left_out = ends.and_then(|(first, last)| between(before(2), first, last));
        let fault = || {
            Diagnostic::new("what these dots leave out cannot be told")
                .help("write out each member")
        };
        all.extend(
            left_out
                .filter(|_| all.len() < MOST_LEFT_OUT)
                .ok_or_else(fault)?,
        );
    }
    Ok(all)
}

/// What lies between `a` and `z`, or `q0` and `q9`, unless the member before shows a longer step.
pub(super) fn between(previous: Option<&str>, first: &str, last: &str) -> Option<Vec<String>> {
    let (stem, low) = numbered(first)?;
    let (last_stem, high) = numbered(last)?;
    let has_other_step = previous
        .and_then(numbered)
        .is_some_and(|(it, number)| it == stem && number + 1 != low);
    let member = |number: usize| match &stem {
        Stem::Letter(a) => char::from(a + number as u8).to_string(),
        Stem::Name(name) => format!("{name}{number}"),
    };
    let is_run = stem == last_stem && low < high && high - low <= MOST_LEFT_OUT && !has_other_step;
    is_run.then(|| (low + 1..high).map(member).collect())
}

#[derive(PartialEq)]
enum Stem {
    /// The first letter of its case.
    Letter(u8),
    Name(String),
}

fn numbered(member: &str) -> Option<(Stem, usize)> {
    let member = signs(member);
    if let &[letter @ (b'a'..=b'z' | b'A'..=b'Z')] = member.as_bytes() {
        let a = if letter.is_ascii_lowercase() {
            b'a'
        } else {
            b'A'
        };
        return Some((Stem::Letter(a), usize::from(letter - a)));
    }
    let name = member.trim_end_matches(|c: char| c.is_ascii_digit());
    let number: u16 = member[name.len()..].parse().ok()?;
    Some((Stem::Name(name.to_owned()), number.into()))
}
