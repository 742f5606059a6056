//! Cuts textbook notation into symbols, operators and brackets.

use std::ops::Range;

use lexloom_diagnostic::Diagnostic;
use lexloom_symbols::{is_invisible, sign, unstyled};

use super::brackets::{self, Opened};
use crate::latex::{self, Glyph};

const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The names of signs, and letters that look like one. They count where no letter touches them.
const SIGN_NAMES: [(&str, Kind); 10] = [
    ("eps", Kind::EmptyText),
    ("epsilon", Kind::EmptyText),
    ("lambda", Kind::EmptyText),
    ("є", Kind::EmptyText),
    ("Є", Kind::EmptyText),
    ("ǫ", Kind::EmptyText),
    ("phi", Kind::EmptySet),
    ("emptyset", Kind::EmptySet),
    ("ø", Kind::EmptySet),
    ("sigma", Kind::Sigma),
];

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Kind {
    /// A character that was written bare.
    Symbol(char),
    /// A class or an escape, in the `regex` crate's syntax.
    Class(String),
    EmptyText,
    EmptySet,
    Sigma,
    Union,
    Concatenation,
    /// In the `regex` crate's syntax.
    Repetition(String),
    /// The digits after a `^`, of which the later ones may be symbols.
    Power(String),
    /// The digits and commas between two braces: a count, or a set.
    Numbers(String),
    Open(char),
    Close(char),
    Ellipsis,
}

#[derive(Clone)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Range<usize>,
}

impl Kind {
    pub fn starts_operand(&self) -> bool {
        self.is_atom() || matches!(self, Self::Open(_) | Self::Numbers(_))
    }

    pub fn ends_operand(&self) -> bool {
        self.is_atom() || self.is_postfix() || matches!(self, Self::Close(_) | Self::Numbers(_))
    }

    pub fn is_postfix(&self) -> bool {
        matches!(self, Self::Repetition(_) | Self::Power(_))
    }

    fn is_atom(&self) -> bool {
        use Kind::{Class, EmptySet, EmptyText, Sigma, Symbol};
        matches!(self, Symbol(_) | Class(_) | EmptyText | EmptySet | Sigma)
    }
}

pub(super) fn tokens(written: &str) -> Result<Vec<Token>, Diagnostic> {
    let is_latex = latex::is_latex(written) || latex::has_set(written);
    let mut glyphs = match is_latex {
        true => latex::glyphs(written)?,
        false => (written.char_indices())
            .map(|(at, character)| Glyph {
                character,
                span: at..at + character.len_utf8(),
            })
            .collect(),
    };
    glyphs.retain(|glyph| !is_invisible(glyph.character));
    let text: String = glyphs.iter().map(|glyph| glyph.character).collect();
    let (mut rest, mut glyphs) = (text.as_str(), &glyphs[..]);
    let mut tokens = Vec::new();
    let mut follows_letter = false;
    while let Some(first) = glyphs.first() {
        let has_left = tokens
            .last()
            .is_some_and(|last: &Token| last.kind.ends_operand());
        let word = rest
            .split(|c: char| !c.is_alphabetic())
            .next()
            .filter(|_| !follows_letter && !is_latex)
            .unwrap_or_default();
        let place =
            |length: usize| first.span.start..glyphs[rest[..length].chars().count() - 1].span.end;
        check_word(word, has_left, &rest[word.len()..])
            .map_err(|fault| fault.at(place(word.len())))?;
        let (length, kind) = match SIGN_NAMES.iter().find(|it| it.0.eq_ignore_ascii_case(word)) {
            Some((_, kind)) => (word.len(), Some(kind.clone())),
            None => piece(rest).map_err(|fault| fault.at(first.span.clone()))?,
        };
        let count = rest[..length].chars().count();
        let span = place(length);
        follows_letter = rest[..length].ends_with(char::is_alphabetic);
        (rest, glyphs) = (&rest[length..], &glyphs[count..]);
        tokens.extend(kind.map(|kind| Token { kind, span }));
    }
    Ok(tokens)
}

/// Refuses a word that may stand for something other than its letters.
fn check_word(word: &str, has_left: bool, after: &str) -> Result<(), Diagnostic> {
    let after = after.strip_prefix(' ').unwrap_or_default().trim_start();
    let has_right = after.starts_with(|c| !"+|∪)*".contains(c));
    let (meaning, sign) = match word {
        "or" | "OR" | "union" if has_left && has_right => ("union", "`+`"),
        "null" | "empty" => ("a sign", "`ε` or `∅`"),
        "letter" | "digit" => ("a class", "`[a-z]` or `[0-9]`"),
        _ => return Ok(()),
    };
    let (first, rest) = word.split_at(1);
    Err(
        Diagnostic::new(format!("`{word}` could be its letters or {meaning}")).help(format!(
            "for {meaning}, write {sign}; for the letters, `[{first}]{rest}`"
        )),
    )
}

/// The bytes that the first token of `text` takes, and its kind unless it is a space.
fn piece(text: &str) -> Result<(usize, Option<Kind>), Diagnostic> {
    let mut characters = text.chars();
    let first = characters.next().unwrap_or(' ');
    let (one, rest) = (first.len_utf8(), characters.as_str());
    let repetition = |regex: &str| Kind::Repetition(regex.to_owned());
    let (length, kind) = match sign(first) {
        space if space.is_whitespace() => return Ok((one, None)),
        '[' => match brackets::open(text)? {
            Opened::Group => (one, Kind::Open('[')),
            Opened::Class(length) => (length, Kind::Class(text[..length].to_owned())),
        },
        '\\' => escape(text),
        '^' => exponent(rest).map(|(length, kind)| (one + length, kind))?,
        '{' => match numbers(rest) {
            Some((length, numbers)) => (one + length, Kind::Numbers(numbers)),
            None => (one, Kind::Open('{')),
        },
        '.' if rest.starts_with('.') => (
            text.bytes().take_while(|&it| it == b'.').count(),
            Kind::Ellipsis,
        ),
        '…' => (one, Kind::Ellipsis),
        '.' | '·' => (one, Kind::Concatenation),
        '+' | '|' | '∪' => (one, Kind::Union),
        '*' => (one, repetition("*")),
        '⁺' => (one, repetition("+")),
        // After a repetition, a bare `?` would make it lazy.
        '?' => (one, repetition("{0,1}")),
        'ε' => (one, Kind::EmptyText),
        '∅' => (one, Kind::EmptySet),
        'Σ' => (one, Kind::Sigma),
        '(' => (one, Kind::Open('(')),
        close @ (')' | ']' | '}') => (one, Kind::Close(close)),
        ',' => (one, Kind::Symbol(',')),
        digit if SUPERSCRIPT_DIGITS.contains(digit) => {
            let value = |c| SUPERSCRIPT_DIGITS.chars().position(|digit| digit == c);
            let count: String = text
                .chars()
                .map_while(value)
                .map(|it| it.to_string())
                .collect();
            let length = text.chars().take(count.len()).map(char::len_utf8).sum();
            (length, Kind::Repetition(format!("{{{count}}}")))
        }
        'ⁿ' | 'ⁱ' | 'ʲ' | 'ᵏ' | 'ᵐ' | 'ᴿ' | 'ʳ' | 'ᶜ' | 'ᵀ' | 'ʷ' | 'ᵚ' => {
            return Err(no_such_power());
        }
        '∩' | '⋂' | '∖' | '∁' | '\u{304}' | '\u{305}' | '‾' => {
            let fault = Diagnostic::new("a regex has no intersection, difference or complement");
            return Err(fault.help(format!("for the symbol, write `\\{first}`")));
        }
        _ => (one, Kind::Symbol(unstyled(first))),
    };
    Ok((length, Some(kind)))
}

/// `\+`, `\d`, `\x41` or `\p{Greek}`.
fn escape(text: &str) -> (usize, Kind) {
    let characters = |count| text.chars().take(count).map(char::len_utf8).sum();
    let length = match text.as_bytes() {
        [_, b'p' | b'P' | b'x' | b'u' | b'U', b'{', ..] => {
            text.find('}').map_or(text.len(), |at| at + 1)
        }
        [_, b'p' | b'P', ..] => characters(3),
        [_, b'x', ..] => characters(4),
        [_, b'u', ..] => characters(6),
        [_, b'U', ..] => characters(10),
        _ => characters(2),
    };
    let escape = &text[..length];
    // The `regex` crate wants no backslash before what is not ASCII.
    let bare = escape[1..].starts_with(|c: char| !c.is_ascii());
    (length, Kind::Class(escape[usize::from(bare)..].to_owned()))
}

/// What follows a `^`: `*`, `+` or a number, bare or in brackets.
fn exponent(text: &str) -> Result<(usize, Kind), Diagnostic> {
    let start = text.len() - text.trim_start().len();
    let (exponent, length) = match text[start..].chars().next() {
        Some(open @ ('{' | '(')) => {
            let close = text.find(if open == '{' { '}' } else { ')' });
            let close = close.ok_or_else(no_such_power)?;
            (text[start + 1..close].trim(), close + 1)
        }
        Some('0'..='9') => {
            let end = start + text[start..].bytes().take_while(u8::is_ascii_digit).count();
            return Ok((end, Kind::Power(text[start..end].to_owned())));
        }
        Some(other) => (
            &text[start..start + other.len_utf8()],
            start + other.len_utf8(),
        ),
        None => return Err(no_such_power()),
    };
    let regex = match exponent.chars().map(sign).collect::<Vec<_>>()[..] {
        [only @ ('*' | '+')] => only.to_string(),
        ['?'] => "{0,1}".to_owned(),
        ref digits @ [_, ..] if digits.iter().all(char::is_ascii_digit) => {
            format!("{{{}}}", String::from_iter(digits))
        }
        _ => return Err(no_such_power()),
    };
    Ok((length, Kind::Repetition(regex)))
}

fn no_such_power() -> Diagnostic {
    Diagnostic::new("a superscript must be `*`, `+` or a number")
        .help(r"for the empty text, write `ε`; for the symbol, `\^`")
}

/// The length of `2, 5}` after a brace, and its digits and commas.
fn numbers(text: &str) -> Option<(usize, String)> {
    let end = text.find(|c: char| !(c.is_ascii_digit() || c == ',' || c == ' '))?;
    let numbers = text[..end].replace(' ', "");
    let is_numbers = text[end..].starts_with('}') && numbers.starts_with(|c| c != ',');
    is_numbers.then_some((end + 1, numbers))
}
