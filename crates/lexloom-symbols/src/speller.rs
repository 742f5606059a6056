//! Labels for sets of symbols, in regex syntax.

use lexloom_nfa::Symbol;
use lexloom_syntax::{Bounds, Node, Unit};

use super::{FIRST_WORD, Set, sign, unstyled};

/// A set with more ranges beyond ASCII than this is named after a known class, or cut short.
const MOST_RANGES: usize = 6;

/// With more known classes than this, their differences are not tried.
const MOST_PAIRED: usize = 8;

/// The ranges shown of a set that is cut short.
const SAMPLE: usize = 4;

/// Gives sets of symbols short names, and prefers those that the user wrote.
#[derive(Clone, Default)]
pub struct Speller {
    /// Whether symbols are bytes rather than characters.
    pub bytes: bool,
    /// Classes as the user wrote them.
    pub written: Vec<(String, Set)>,
    /// The names of the symbols from [`FIRST_WORD`] on.
    pub words: Vec<String>,
}

/// The characters that `text` matches, if it is one class or character.
pub fn class_of(text: &str) -> Option<Set> {
    let bounds = Bounds {
        nesting: 32,
        repetition: 1,
    };
    match lexloom_syntax::parse(text, bounds).ok()?.node() {
        Node::Class(class) if class.unit() == Unit::Char => Some(
            class
                .ranges()
                .iter()
                .copied()
                .collect::<Set>()
                .and(&Set::chars()),
        ),
        _ => None,
    }
}

impl Speller {
    /// The user's own spelling of exactly this set, if there is one.
    pub fn as_written(&self, set: &Set) -> Option<&str> {
        let (text, _) = self.written.iter().find(|(_, class)| class == set)?;
        Some(text)
    }

    /// The name of a set.
    pub fn label(&self, set: &Set) -> String {
        if let Some(written) = self.as_written(set) {
            return written.to_owned();
        }
        let plain = set.and(&Set::range(0, FIRST_WORD - 1));
        let words = self
            .words
            .iter()
            .zip(FIRST_WORD..)
            .filter(|&(_, symbol)| set.contains(symbol));
        let plain = (!plain.is_empty()).then(|| self.plain_label(&plain));
        let labels: Vec<String> = plain
            .into_iter()
            .chain(words.map(|(word, _)| word.clone()))
            .collect();
        labels.join(", ")
    }

    /// One symbol, out of brackets.
    pub fn symbol(&self, symbol: Symbol) -> String {
        match char::from_u32(symbol) {
            _ if symbol >= FIRST_WORD => self.words[(symbol - FIRST_WORD) as usize].clone(),
            // Bare, these would read as nothing, as any character, as a table's rule or as another sign.
            Some(' ') => "[ ]".to_owned(),
            Some('.') => r"\.".to_owned(),
            Some('│' | '‖') => format!(r"\u{{{symbol:X}}}"),
            Some(it) if it == '|' || matches!(sign(it), 'ε' | 'Σ') || unstyled(it) != it => {
                format!("[{it}]")
            }
            _ => self.escaped(symbol),
        }
    }

    fn plain_label(&self, set: &Set) -> String {
        if let &[(first, last)] = set.ranges() {
            if first == last {
                return self.symbol(first);
            }
        }
        let all = if self.bytes {
            Set::range(0, 0xFF)
        } else {
            Set::chars()
        };
        let others = all.minus(set);
        if others.is_empty() {
            return "any".to_owned();
        }
        let listed = [("", set), ("^", &others)]
            .into_iter()
            .filter(|(_, members)| self.bytes || wide_ranges(members) <= MOST_RANGES)
            .map(|(sign, members)| format!("[{sign}{}]", self.members(members.ranges())));
        let shortest = |label: &String| label.chars().count();
        let named = || {
            let classes = self.written.iter();
            classes
                .filter_map(|(name, class)| self.relative(set, name, class))
                .min_by_key(shortest)
        };
        listed
            .min_by_key(shortest)
            .or_else(named)
            .or_else(|| self.difference(set))
            .unwrap_or_else(|| {
                format!(
                    "[{}…{} in all]",
                    self.members(&set.ranges()[..SAMPLE]),
                    set.len()
                )
            })
    }

    /// `set` as a known class with a few members added and taken away.
    fn relative(&self, set: &Set, name: &str, class: &Set) -> Option<String> {
        // Most classes are far off, and their sizes show it: a range that is added or taken away
        // changes the count by one at most, and the end of ASCII may hide one more on each side.
        if name == "." || wide_ranges(set).abs_diff(wide_ranges(class)) > MOST_RANGES + 2 {
            return None;
        }
        let (added, missing) = (set.minus(class), class.minus(set));
        if wide_ranges(&added) + wide_ranges(&missing) > MOST_RANGES {
            return None;
        }
        let (added, missing) = (self.members(added.ranges()), self.members(missing.ranges()));
        Some(match missing.chars().count() {
            0 => format!("[{name}{added}]"),
            1 => format!("[{name}{added}--{missing}]"),
            _ => format!("[{name}{added}--[{missing}]]"),
        })
    }

    /// `set` by way of one known class without another, or of everything without it.
    fn difference(&self, set: &Set) -> Option<String> {
        let all = ("^".to_owned(), Set::chars());
        let known = self
            .written
            .iter()
            .filter(|(name, _)| name != ".")
            .take(MOST_PAIRED);
        let pairs = known
            .clone()
            .chain([&all])
            .flat_map(|outer| known.clone().map(move |inner| (outer, inner)));
        let labels = pairs.filter_map(|((outer, members), (inner, holes))| {
            let name = if outer == "^" {
                format!("[^{inner}]")
            } else {
                format!("[{outer}--{inner}]")
            };
            let class = members.minus(holes);
            if outer == "^" && class != *set {
                // `[^\w!]` reads better than `[[^\w]--!]`.
                let others = self.relative(&members.minus(set), inner, holes)?;
                return Some(if others.contains("--") {
                    format!("[^{others}]")
                } else {
                    format!("[^{}", &others[1..])
                });
            }
            if class == *set {
                Some(name)
            } else {
                self.relative(set, &name, &class)
            }
        });
        labels.min_by_key(String::len)
    }

    fn members(&self, ranges: &[(Symbol, Symbol)]) -> String {
        let member = |symbol| match char::from_u32(symbol) {
            Some(special @ ('[' | ']' | '-' | '^')) => format!("\\{special}"),
            _ => self.escaped(symbol),
        };
        let mut ranges = ranges.to_vec();
        ranges.dedup_by(|next, kept| {
            let around_surrogates = (kept.1, next.0) == (0xD7FF, 0xE000);
            if around_surrogates {
                kept.1 = next.1;
            }
            around_surrogates
        });
        let spelt = ranges.into_iter().map(|(first, last)| match last - first {
            0 => member(first),
            1 => member(first) + &member(last),
            _ => format!("{}-{}", member(first), member(last)),
        });
        spelt.collect()
    }

    fn escaped(&self, symbol: Symbol) -> String {
        match char::from_u32(symbol) {
            Some(quote @ ('"' | '\'')) => quote.to_string(),
            Some(plain @ ('\t' | '\n' | '\r' | ' '..='~')) => plain.escape_debug().to_string(),
            Some(wide @ '\u{80}'..) if !self.bytes => wide.escape_debug().to_string(),
            _ => format!("\\x{symbol:02X}"),
        }
    }
}

fn wide_ranges(set: &Set) -> usize {
    set.ranges().len() - set.ranges().partition_point(|&(_, last)| last < 0x80)
}

#[cfg(test)]
mod tests {
    use super::{Speller, class_of};

    #[test]
    fn a_label_is_short_and_means_its_set() {
        let written = vec![(r"\w".to_owned(), class_of(r"\w").unwrap())];
        let speller = Speller {
            written,
            ..Speller::default()
        };
        for label in [
            "a",
            "[ ]",
            r"\.",
            r"\\",
            r"\n",
            r"\x00",
            "é",
            "[a-z]",
            r"[+\-]",
            r#"[^"\\]"#,
            r"[^\x00-\x7F]",
            r"\w",
            r"[\w--e]",
            r"[\w$--[0-9]]",
            r"[^\w]",
            r"[^\w!]",
        ] {
            assert_eq!(speller.label(&class_of(label).unwrap()), label);
        }
    }
}
