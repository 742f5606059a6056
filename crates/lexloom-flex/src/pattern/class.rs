//! Character classes: the bytes that flex gives them, and a regex for those bytes.

use std::fmt::Write;

use crate::byte_set::ByteSet;

/// One byte out of a set.
#[derive(Clone, Debug)]
pub struct Class {
    pub set: ByteSet,
    /// A regex of bytes that has this set, under the case flag that the class was read with.
    pub regex: String,
}

/// What stands between brackets.
#[derive(Clone, Debug)]
pub enum Member {
    /// Inclusive; a single byte is its own range.
    Range(u8, u8),
    /// `[:name:]` or `[:^name:]`, with the set of the former.
    Posix {
        name: String,
        set: ByteSet,
        is_negated: bool,
    },
}

impl Member {
    /// The class of this name, in any case, if there is one.
    pub fn posix(name: &str, is_negated: bool) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        let test: fn(&u8) -> bool = match name.as_str() {
            "alnum" => u8::is_ascii_alphanumeric,
            "alpha" => u8::is_ascii_alphabetic,
            "blank" => |byte| matches!(byte, b' ' | b'\t'),
            "cntrl" => u8::is_ascii_control,
            "digit" => u8::is_ascii_digit,
            "graph" => u8::is_ascii_graphic,
            "lower" => u8::is_ascii_lowercase,
            "print" => |byte| matches!(byte, b' '..=b'~'),
            "punct" => u8::is_ascii_punctuation,
            "space" => |byte| matches!(byte, b' ' | b'\t'..=b'\r'),
            "upper" => u8::is_ascii_uppercase,
            "xdigit" => u8::is_ascii_hexdigit,
            _ => return None,
        };
        Some(Self::Posix {
            name,
            set: ByteSet::matching(test),
            is_negated,
        })
    }

    /// Its bytes in a regex.
    fn regex_set(&self, ignores_case: bool) -> ByteSet {
        let (set, is_negated) = match *self {
            Self::Range(first, last) => ((first..=last).collect(), false),
            Self::Posix {
                set, is_negated, ..
            } => (set, is_negated),
        };
        let set = if ignores_case { set.in_any_case() } else { set };
        if is_negated { !set } else { set }
    }

    /// Its bytes in flex, which folds a range only between two letters of one case, and drops
    /// `[:^lower:]` and `[:^upper:]` where case is ignored.
    fn flex_set(&self, ignores_case: bool) -> ByteSet {
        match *self {
            Self::Range(first, last) => {
                let both = |test: fn(&u8) -> bool| test(&first) && test(&last);
                let folds = both(u8::is_ascii_lowercase) || both(u8::is_ascii_uppercase);
                self.regex_set(ignores_case && folds)
            }
            Self::Posix {
                set,
                is_negated: true,
                ..
            } if ignores_case && set != set.in_any_case() => ByteSet::EMPTY,
            Self::Posix { .. } => self.regex_set(ignores_case),
        }
    }
}

impl Class {
    /// `.`, with or without the flag `s`.
    pub fn dot(takes_newline: bool) -> Self {
        let (set, regex) = match takes_newline {
            true => (ByteSet::ALL, "(?s:.)"),
            false => (!ByteSet::of(b'\n'), "."),
        };
        let regex = regex.to_owned();
        Self { set, regex }
    }

    /// `[…]` or `[^…]`, spelled as its author did unless a regex would read that otherwise.
    pub fn bracketed(members: &[Member], is_negated: bool, ignores_case: bool) -> Self {
        let set_by = |set_of: fn(&Member, bool) -> ByteSet| {
            let sets = members.iter().map(|member| set_of(member, ignores_case));
            let set = sets.fold(ByteSet::EMPTY, |all, set| all | set);
            if is_negated { !set } else { set }
        };
        let set = set_by(Member::flex_set);
        if set != set_by(Member::regex_set) {
            return Self::of_set(set, ignores_case);
        }
        let regex = brackets(members, is_negated);
        Self { set, regex }
    }

    /// Exactly these bytes, spelled as ranges.
    pub fn of_set(set: ByteSet, ignores_case: bool) -> Self {
        let is_negated = set.is_empty() || set.len() > 128 && set != ByteSet::ALL;
        let mut members = Vec::new();
        for byte in if is_negated { !set } else { set }.iter() {
            match members.last_mut() {
                Some(Member::Range(_, last)) if *last + 1 == byte => *last = byte,
                _ => members.push(Member::Range(byte, byte)),
            }
        }
        let mut regex = brackets(&members, is_negated);
        if ignores_case && set != set.in_any_case() {
            regex = format!("(?-i:{regex})");
        }
        Self { set, regex }
    }

    /// `{-}`.
    pub fn without(&self, other: &Self, ignores_case: bool) -> Self {
        let set = self.set - other.set;
        let is_simple = |class: &Self| class.regex.starts_with('[') && !class.regex.contains("]--");
        if !is_simple(self) || !is_simple(other) {
            return Self::of_set(set, ignores_case);
        }
        let regex = format!("[{}--{}]", self.regex, other.regex);
        Self { set, regex }
    }
}

fn brackets(members: &[Member], is_negated: bool) -> String {
    let mut regex = String::from(if is_negated { "[^" } else { "[" });
    for (index, member) in members.iter().enumerate() {
        match *member {
            Member::Range(b'-', b'-') if index == 0 || index + 1 == members.len() => {
                regex.push('-');
            }
            Member::Range(first, last) => {
                push_member(&mut regex, first);
                if last > first {
                    regex.push('-');
                    push_member(&mut regex, last);
                }
            }
            Member::Posix {
                ref name,
                is_negated,
                ..
            } => _ = write!(regex, "[:{}{name}:]", if is_negated { "^" } else { "" }),
        }
    }
    // Within another class, `[:alpha]` would be refused as a slip for `[:alpha:]`.
    let name = regex.trim_start_matches(['[', '^']).strip_prefix(':');
    if name.is_some_and(|it| it.len() > 3 && it.bytes().all(|it| it.is_ascii_lowercase())) {
        regex = regex.replacen(':', r"\:", 1);
    }
    regex + "]"
}

fn push_member(regex: &mut String, byte: u8) {
    let is_special = match byte {
        b'\\' | b'[' | b']' | b'-' => true,
        b'^' => regex == "[",
        // These would make `[:name:]`, `[.e.]`, `[=e=]`, `&&`, `(?&name)` or `~~`.
        b':' | b'.' | b'=' => regex
            .trim_start_matches(['[', '^'])
            .starts_with(char::from(byte)),
        b'&' => regex.ends_with('&') || regex.ends_with("(?"),
        b'~' => regex.ends_with('~'),
        _ => false,
    };
    push_byte(regex, byte, is_special);
}

/// Appends a byte to a regex, after a backslash if it is special there.
pub fn push_byte(regex: &mut String, byte: u8, is_special: bool) {
    match byte {
        b'\n' => regex.push_str(r"\n"),
        b'\r' => regex.push_str(r"\r"),
        b'\t' => regex.push_str(r"\t"),
        0x0B => regex.push_str(r"\v"),
        0x0C => regex.push_str(r"\f"),
        b' '..=b'~' if is_special => regex.extend(['\\', byte.into()]),
        b' '..=b'~' => regex.push(byte.into()),
        _ => _ = write!(regex, r"\x{byte:02X}"),
    }
}
