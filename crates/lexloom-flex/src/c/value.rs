//! What a `return` gives.

use super::tokens::{Kind, Token, enclosed, escape, split_at_commas};

/// No token is named by an expression longer than this, which bounds the work of unwrapping one.
const MOST_TOKENS: usize = 200;

/// The longest name or message, as each rule that shares the action gets a copy.
pub const LONGEST_TEXT: usize = 255;

/// Calls that only convert their first argument.
const CONVERSIONS: [&str; 4] = ["int", "symbol_type", "token_kind_type", "token_type"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// A constant, without its C++ scope.
    Name(String),
    Character(u8),
    Number(i64),
    /// The first byte of the match.
    FirstByte,
    /// Zero: the end of the input.
    End,
    /// Anything else.
    Computed,
}

impl Value {
    pub(super) fn of(expression: &[Token<'_>]) -> Self {
        let tokens = unwrapped(expression);
        if tokens.iter().any(|token| token.text.len() > LONGEST_TEXT) {
            return Self::Computed;
        }
        let texts: Vec<&str> = tokens.iter().map(|token| &*token.text).collect();
        let known = match (&texts[..], tokens.first().map(|token| token.kind)) {
            (["YY_NULL" | "NULL"], _) => Some(Self::End),
            (["*", "yytext"] | ["yytext", "[", "0", "]"], _) => Some(Self::FirstByte),
            (["*", "YYText", "(", ")"] | ["YYText", "(", ")", "[", "0", "]"], _) => {
                Some(Self::FirstByte)
            }
            ([text], Some(Kind::Character)) => character(text).map(Self::Character),
            ([text], Some(Kind::Number)) => number(text).map(Self::Number),
            (["-", text], _) => number(text).map(|number| Self::Number(-number)),
            _ => constant(tokens).map(|name| Self::Name(name.to_owned())),
        };
        match known {
            Some(Self::Character(0) | Self::Number(0)) => Self::End,
            Some(value) => value,
            None => Self::Computed,
        }
    }
}

/// An expression without its parentheses, casts, and what comes before a comma.
pub fn unwrapped<'a, 't>(mut tokens: &'a [Token<'t>]) -> &'a [Token<'t>] {
    while tokens.len() <= MOST_TOKENS {
        tokens = split_at_commas(tokens).pop().unwrap_or_default();
        tokens = match (enclosed(tokens, "("), path(tokens)) {
            (Some((inside, [])), _) => inside,
            (Some((inside, after)), _) if is_cast(inside, &after[0]) => after,
            (_, Some(("static_cast", after))) => match after.iter().position(|it| it.is(">")) {
                Some(end) => &after[end + 1..],
                None => break,
            },
            (_, Some((name, after))) if CONVERSIONS.contains(&name) => match enclosed(after, "(") {
                Some((arguments, [])) => split_at_commas(arguments)[0],
                _ => break,
            },
            _ => break,
        };
    }
    tokens
}

fn is_cast(inside: &[Token<'_>], next: &Token<'_>) -> bool {
    (inside.iter()).all(|token| token.kind == Kind::Word || token.is("::"))
        && (next.kind != Kind::Punctuation || next.is("(") || next.is("*"))
}

/// The last name of the `a::b::c` that `tokens` start with, and the tokens after it.
fn path<'a, 't>(mut tokens: &'a [Token<'t>]) -> Option<(&'a str, &'a [Token<'t>])> {
    loop {
        tokens = match tokens {
            [colons, rest @ ..] if colons.is("::") => rest,
            [name, colons, rest @ ..] if name.kind == Kind::Word && colons.is("::") => rest,
            [name, rest @ ..] if name.kind == Kind::Word => return Some((&name.text, rest)),
            _ => return None,
        };
    }
}

/// The name in `NAME`, `token::NAME` or Bison's `parser::make_NAME(…)`.
fn constant<'a>(tokens: &'a [Token<'_>]) -> Option<&'a str> {
    let (name, after) = path(tokens)?;
    if after.is_empty() {
        return Some(name);
    }
    let made = name.strip_prefix("make_").filter(|made| !made.is_empty())?;
    let is_whole_call = enclosed(after, "(")?.1.is_empty();
    (is_whole_call && made.starts_with(char::is_uppercase)).then_some(made)
}

/// Whether a word is written as C's constants and macros are.
pub fn is_capitals(token: &Token<'_>) -> bool {
    token.kind == Kind::Word && token.text.len() > 1 && !token.text.contains(char::is_lowercase)
}

fn character(literal: &str) -> Option<u8> {
    let inside = literal.strip_prefix('\'')?.strip_suffix('\'')?;
    let escaped = inside.strip_prefix('\\');
    match (
        escaped.and_then(escape),
        escaped.unwrap_or(inside).as_bytes(),
    ) {
        (Some((byte, length)), written) => (length == written.len()).then_some(byte),
        (None, &[byte]) => Some(byte),
        (None, _) => None,
    }
}

fn number(literal: &str) -> Option<i64> {
    let literal = literal.to_ascii_lowercase();
    let digits = literal.trim_end_matches(['u', 'l']);
    match digits.strip_prefix("0x") {
        Some(digits) => i64::from_str_radix(digits, 16).ok(),
        None => i64::from_str_radix(digits, if digits.starts_with('0') { 8 } else { 10 }).ok(),
    }
}
