//! The two kinds of string that a pattern is written as.

use lexloom_diagnostic::is_unprintable;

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

    /// Its text, with what cannot be seen escaped.
    pub fn visible(&self) -> String {
        match self {
            Self::Text(text) => visible(text),
            Self::Bytes(bytes) => (bytes.iter())
                .map(|&byte| match byte {
                    b' '..=b'~' => char::from(byte).to_string(),
                    _ => byte.escape_ascii().to_string(),
                })
                .collect(),
        }
    }
}

/// A text with what cannot be seen escaped. The result does not depend on the version of Rust.
pub fn visible(text: &str) -> String {
    let mut visible = String::new();
    for c in text.chars() {
        // In a label, these would look like a plain space or like nothing.
        let is_blank =
            matches!(c, '\u{A0}' | '\u{2000}'..='\u{200D}' | '\u{202F}' | '\u{2060}'..='\u{206F}');
        if is_blank || is_unprintable(c) {
            visible.extend(c.escape_default());
        } else {
            visible.push(c);
        }
    }
    visible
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_cannot_be_seen_is_escaped() {
        let text = Literal::Text("é\n\u{202E}".to_owned());
        assert_eq!(text.visible(), r"é\n\u{202e}");
        assert_eq!(Literal::Bytes(b"\"\xFF".to_vec()).visible(), r#""\xff"#);
    }
}
