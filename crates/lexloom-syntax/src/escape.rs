//! Escapes that stand for a character in other dialects of regex, and not in this one.

use crate::WordEdge;

/// `\<` or `\>`: an edge of a word, but often meant as the character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Angle {
    /// `\<`.
    Open,
    /// `\>`.
    Close,
}

impl Angle {
    /// What it means, and how to write the character.
    pub fn help(self) -> String {
        let (character, edge) = match self {
            Self::Open => ('<', "start"),
            Self::Close => ('>', "end"),
        };
        format!(
            r"`\{character}` is the {edge} of a word; for the character, write `{character}` without the backslash"
        )
    }

    pub(crate) fn edge(self) -> WordEdge {
        match self {
            Self::Open => WordEdge::Start,
            Self::Close => WordEdge::End,
        }
    }

    pub(crate) fn spelling(self) -> &'static str {
        match self {
            Self::Open => r"\<",
            Self::Close => r"\>",
        }
    }
}

/// The length of the backslash and digits that `text` starts with, read as octal if they can be.
pub(crate) fn digits_length(text: &str) -> usize {
    let digits = text.bytes().skip(1).take(3);
    let octal = digits.take_while(|digit| (b'0'..=b'7').contains(digit));
    1 + octal.count().max(1)
}

/// Whether a backslash and digits, outside a class, would be a backreference elsewhere.
pub(crate) fn is_backreference(escape: &str) -> bool {
    !escape.starts_with(r"\0") && escape.len() < r"\123".len()
}

/// How to write the character that a refused escape stands for elsewhere, if there is one.
pub(crate) fn character_help(escape: &str) -> Option<String> {
    let (character, spelling) = match escape.strip_prefix('\\')? {
        "<" => return Some(Angle::Open.help()),
        ">" => return Some(Angle::Close.help()),
        "b" => ("a backspace".to_owned(), r"\x08".to_owned()),
        "e" => ("the escape character".to_owned(), r"\x1B".to_owned()),
        digit @ ("8" | "9") => ("the digit".to_owned(), digit.to_owned()),
        octal => match u32::from_str_radix(octal, 8).ok()? {
            0 => ("the NUL character".to_owned(), r"\x00".to_owned()),
            code => (
                format!("the character with the octal code {octal}"),
                match code {
                    ..=0xFF => format!(r"\x{code:02X}"),
                    _ => format!(r"\u{{{code:X}}}"),
                },
            ),
        },
    };
    Some(format!("for {character}, write `{spelling}`"))
}
