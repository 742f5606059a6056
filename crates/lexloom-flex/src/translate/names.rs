//! Names that a spec and Rust accept, each given once.

use std::collections::HashMap;

/// What a spec, or Rust, keeps for itself.
const RESERVED: [&str; 8] = [
    "_",
    "Self",
    "self",
    "super",
    "crate",
    "skip",
    "lexer",
    "lexer_with_extras",
];

/// A longer name is cut, so that one used again and again cannot blow the spec up.
const MOST_CHARACTERS: usize = 100;

/// The names of one sort of thing: tokens, modes or patterns.
pub struct Names {
    /// With the last number that has been put after each.
    taken: HashMap<String, usize>,
    given: HashMap<(String, bool), String>,
}

impl Names {
    /// Names in which those of the scanner's author stay as they are, if they can.
    pub fn new<'a>(written: impl IntoIterator<Item = &'a str>) -> Self {
        let mut names = Self {
            taken: RESERVED.map(|name| (name.to_owned(), 0)).into(),
            given: HashMap::new(),
        };
        for name in written {
            if identifier(name) == name && !RESERVED.contains(&name) {
                names.written(name);
            }
        }
        names
    }

    /// For a name of the author's.
    pub fn written(&mut self, name: &str) -> String {
        self.once(name, true)
    }

    /// For a name that is made up, and so must differ from the author's.
    pub fn invented(&mut self, name: &str) -> String {
        self.once(name, false)
    }

    fn once(&mut self, name: &str, is_written: bool) -> String {
        let key = (name.to_owned(), is_written);
        if let Some(given) = self.given.get(&key) {
            return given.clone();
        }
        let fresh = self.fresh(name);
        self.given.insert(key, fresh.clone());
        fresh
    }

    /// A name like this one that nothing has yet: `name`, `name_`, `name_2` and so on.
    pub fn fresh(&mut self, name: &str) -> String {
        let base = identifier(name);
        let mut fresh = base.clone();
        while self.taken.contains_key(&fresh) {
            let count = self.taken.entry(base.clone()).or_default();
            *count += 1;
            fresh = match *count {
                1 => format!("{base}_"),
                count => format!("{base}_{count}"),
            };
        }
        self.taken.insert(fresh.clone(), 0);
        fresh
    }
}

fn identifier(name: &str) -> String {
    let is_digit = name.starts_with(|c: char| c.is_ascii_digit());
    let characters = name.chars().take(MOST_CHARACTERS);
    let characters = characters.map(|c| if c.is_ascii_alphanumeric() { c } else { '_' });
    is_digit
        .then_some('_')
        .into_iter()
        .chain(characters)
        .collect()
}

/// The name of the token that a character stands for.
pub fn character_name(byte: u8) -> String {
    let name = match byte {
        b'\t' => "Tab",
        b'\n' => "Newline",
        b'\r' => "CarriageReturn",
        b' ' => "Space",
        b'!' => "Bang",
        b'"' => "DoubleQuote",
        b'#' => "Hash",
        b'$' => "Dollar",
        b'%' => "Percent",
        b'&' => "Ampersand",
        b'\'' => "Quote",
        b'(' => "LParen",
        b')' => "RParen",
        b'*' => "Star",
        b'+' => "Plus",
        b',' => "Comma",
        b'-' => "Minus",
        b'.' => "Dot",
        b'/' => "Slash",
        b':' => "Colon",
        b';' => "Semicolon",
        b'<' => "Less",
        b'=' => "Equals",
        b'>' => "Greater",
        b'?' => "Question",
        b'@' => "At",
        b'[' => "LBracket",
        b'\\' => "Backslash",
        b']' => "RBracket",
        b'^' => "Caret",
        b'_' => "Underscore",
        b'`' => "Backtick",
        b'{' => "LBrace",
        b'|' => "Pipe",
        b'}' => "RBrace",
        b'~' => "Tilde",
        b'0'..=b'9' => return format!("Digit{}", char::from(byte)),
        b'A'..=b'Z' => return format!("Upper{}", char::from(byte)),
        b'a'..=b'z' => return format!("Lower{}", char::from(byte.to_ascii_uppercase())),
        _ => return format!("Byte{byte:02X}"),
    };
    name.to_owned()
}
