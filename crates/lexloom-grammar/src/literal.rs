//! The two kinds of string that a pattern is written as.

/// Fixed text, with escapes resolved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Literal {
    /// A string; case folds by Unicode's rules.
    Text(String),
    /// A byte string; only ASCII letters fold.
    Bytes(Vec<u8>),
}

impl Literal {
    /// The bytes it matches.
    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }
}

/// A regular expression as written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regex {
    /// In the `regex` crate's syntax; a byte string's high bytes are spelt `\xNN`.
    pub text: String,
    /// Whether the `u` flag starts on. It is off for a byte string.
    pub unicode: bool,
}

impl Regex {
    /// Whether a regex begins by turning a flag on, as `(?x)` and `(?ix)` do for `x`.
    pub(crate) fn starts_with_flag(text: &str, flag: char) -> bool {
        let flags = text
            .strip_prefix("(?")
            .and_then(|rest| rest.split_once(')'));
        flags.is_some_and(|(flags, _)| {
            let on = flags.split('-').next().unwrap_or_default();
            on.contains(flag)
                && flags
                    .chars()
                    .all(|it| it.is_ascii_alphabetic() || it == '-')
        })
    }
}
