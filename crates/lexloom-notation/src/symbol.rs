//! One symbol, as an alphabet, a table's header or a move writes it.

use std::ops::RangeInclusive;

use lexloom_diagnostic::Diagnostic;
use lexloom_symbols::{Set, Speller, class_of, sign, signs, unstyled};

use crate::list;

const EPSILON_WORDS: [&str; 3] = ["eps", "epsilon", "lambda"];

/// What some courses write for ε, and others for a symbol.
#[rustfmt::skip]
const MAYBE_EPSILON: &[&str] = &[
    "E", "e", "€", "ξ", "Ε", "є", "Є", "ǫ", "^", "∧", "&", "$", "_", "∅", "φ", "ϕ", "null", "empty",
];

const QUOTES: [char; 3] = ['\'', '"', '`'];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    Epsilon,
    /// Any symbol of the alphabet.
    Sigma,
    Characters(Set),
    /// One symbol with a name of several characters, such as `digit`.
    Word(String),
}

#[derive(Clone, Debug)]
pub(super) struct Symbol {
    pub meaning: Meaning,
    /// As it is shown, in a form that reads back.
    pub text: String,
    /// Whether it was in quotes, which leaves no doubt.
    pub is_quoted: bool,
    /// Whether it is a word that could also be its characters in a row.
    pub may_be_row: bool,
}

impl Symbol {
    pub fn new(meaning: Meaning, text: String, is_quoted: bool) -> Self {
        Self {
            meaning,
            text,
            is_quoted,
            may_be_row: false,
        }
    }

    /// The symbols of a list such as `a, b` or `{0, 1}`, or the one symbol that `text` is.
    pub fn read_all(text: &str) -> Result<Vec<Self>, Diagnostic> {
        let is_one = text.chars().nth(1).is_none() || unquoted(text).is_some();
        let members = match list::inside(text, "{") {
            _ if is_one || text.starts_with(['[', '\\']) && class_of(text).is_some() => vec![text],
            Some(inside) => list::split(inside),
            None if text.contains(',') => list::split(text),
            None => vec![text],
        };
        match members.is_empty() {
            true => Err(not_one_symbol(text)),
            false => Self::read_each(&members),
        }
    }

    pub fn read_each(members: &[&str]) -> Result<Vec<Self>, Diagnostic> {
        let members = list::without_dots(members)?;
        members.iter().map(|member| Self::read(member)).collect()
    }

    pub fn read(text: &str) -> Result<Self, Diagnostic> {
        if let Some(inside) = unquoted(text) {
            return Ok(Self::quoted(inside));
        }
        let is_epsilon_word = |word: &&str| text.eq_ignore_ascii_case(word);
        let characters: Vec<char> = text.chars().collect();
        let (meaning, text) = match characters[..] {
            [] => return Err(Diagnostic::new("this column has no symbol")),
            [only] if sign(only) == 'ε' => (Meaning::Epsilon, "ε".to_owned()),
            [only] if sign(only) == 'Σ' => (Meaning::Sigma, "Σ".to_owned()),
            [only] => (one(unstyled(only)), unstyled(only).to_string()),
            _ if EPSILON_WORDS.iter().any(is_epsilon_word) => (Meaning::Epsilon, "ε".to_owned()),
            ['[' | '\\', ..] => {
                let fault = || Diagnostic::new(format!("`{text}` is not a character class"));
                let set = class_of(text).ok_or_else(fault)?;
                (Meaning::Characters(set), text.to_owned())
            }
            _ if text.contains(|c: char| c.is_whitespace() || ",;{".contains(c)) => {
                return Err(not_one_symbol(text));
            }
            _ => match ranges(text) {
                Some((set, class)) => (Meaning::Characters(set), class),
                None => (Meaning::Word(text.to_owned()), text.to_owned()),
            },
        };
        Ok(Self::new(meaning, text, false))
    }

    /// One character, whatever it is.
    pub fn character(character: char) -> Self {
        let speller = Speller::default();
        Self::new(one(character), speller.symbol(character.into()), true)
    }

    pub fn epsilon() -> Self {
        Self::new(Meaning::Epsilon, "ε".to_owned(), false)
    }

    fn quoted(inside: &str) -> Self {
        let escaped = inside.starts_with('\\').then(|| class_of(inside)).flatten();
        let meaning = match (inside.chars().collect::<Vec<_>>().as_slice(), escaped) {
            ([], _) => return Self::epsilon(),
            (&['ε'], _) => return Self::epsilon(),
            (&[only], _) => return Self::character(only),
            (_, Some(set)) => Meaning::Characters(set),
            (_, None) => Meaning::Word(inside.to_owned()),
        };
        Self::new(meaning, inside.to_owned(), true)
    }

    /// Whether courses write this for ε, and nothing in `all` the symbols suggests otherwise.
    pub fn may_be_epsilon(&self, all: &[&Self]) -> bool {
        let is_neighbour = |other: &&Self| match self.text.as_str() {
            "E" => ["D", "F", "e"].contains(&other.text.as_str()),
            "e" => ["d", "f", "E"].contains(&other.text.as_str()),
            // In their own alphabets, these are ordinary letters.
            "є" | "Є" | "ξ" | "Ε" | "φ" => other.text != self.text && !other.text.is_ascii(),
            _ => false,
        };
        let is_plain = |other: &&Self| {
            other.text == self.text || other.text.chars().all(char::is_alphanumeric)
        };
        !self.is_quoted
            && MAYBE_EPSILON.contains(&self.text.as_str())
            && !all.iter().any(|other| other.meaning == Meaning::Epsilon)
            && !all.iter().any(is_neighbour)
            && (self.text.chars().all(char::is_alphabetic) || all.iter().all(is_plain))
    }

    /// Decides what it means among `all` the symbols, or refuses it if it has two meanings.
    pub fn settle(&mut self, all: &[&Self]) -> Result<(), Diagnostic> {
        let text = self.text.as_str();
        let (other, help) = match self.meaning {
            _ if self.is_quoted => return Ok(()),
            _ if ["є", "Є", "ǫ"].contains(&text) && self.may_be_epsilon(all) => {
                *self = Self::epsilon();
                return Ok(());
            }
            _ if self.may_be_epsilon(all) => {
                ("ε", "for a move that reads nothing, write `ε` or `eps`")
            }
            Meaning::Word(_) if is_compound(text) => {
                ("several", "for a choice, put commas between the symbols")
            }
            Meaning::Word(_) if self.may_be_row => {
                ("several", "for symbols in a row, write a move for each")
            }
            _ => return Ok(()),
        };
        Err(
            Diagnostic::new(format!("`{text}` could be one symbol or {other}"))
                .help(format!("{help}; for one symbol, write `'{text}'`")),
        )
    }
}

fn one(character: char) -> Meaning {
    Meaning::Characters(Set::range(character.into(), character.into()))
}

fn not_one_symbol(text: &str) -> Diagnostic {
    Diagnostic::new(format!("`{text}` is not one symbol"))
        .help("a symbol is a character, a class such as `[0-9]`, or a word")
}

/// What stands between one pair of quotes, straight or curly.
fn unquoted(text: &str) -> Option<&str> {
    let is_quote = |character| QUOTES.contains(&sign(character));
    let inside = text.strip_prefix(is_quote)?.strip_suffix(is_quote)?;
    (inside.chars().nth(1).is_none() || !inside.contains(is_quote)).then_some(inside)
}

/// Whether a word is more than a name or an operator, as `a|b`, `0/1`, `+/-` and `ε*` are.
fn is_compound(word: &str) -> bool {
    let is_name_part = |c: char| c.is_alphanumeric() || c == '_' || c == '-';
    let mut inner = word.chars().skip(1).take(word.chars().count() - 2);
    inner.any(|c| c == '/')
        || word.contains(char::is_alphanumeric) && !word.chars().all(is_name_part)
}

/// The characters from `first` to `last`, if both are digits, or letters of one case.
fn range(first: char, last: char) -> Option<RangeInclusive<char>> {
    let kinds = [
        char::is_ascii_digit,
        char::is_ascii_lowercase,
        char::is_ascii_uppercase,
    ];
    let is_one_kind = kinds.iter().any(|is| is(&first) && is(&last));
    (is_one_kind && first < last).then_some(first..=last)
}

/// The members of `0-9`, `a..z` or `a-zA-Z`, and the class that has them.
fn ranges(text: &str) -> Option<(Set, String)> {
    let dashed = signs(text)
        .replace("...", "-")
        .replace("..", "-")
        .replace('…', "-");
    let characters: Vec<char> = dashed.chars().collect();
    let pairs = characters.chunks(3).map(|chunk| match *chunk {
        [first, '-', last] => range(first, last).map(|_| (first.into(), last.into())),
        _ => None,
    });
    Some((pairs.collect::<Option<Set>>()?, format!("[{dashed}]")))
}
