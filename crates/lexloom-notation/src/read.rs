//! The entry points, which pick the reader.

use lexloom_diagnostic::{Diagnostic, Severity};
use lexloom_grammar::Limits;

use crate::{Alphabet, Language, Notation, automaton, regex};

/// The source of a [`Language`].
#[derive(Clone, Copy, Debug)]
pub enum Written<'t> {
    /// A regex.
    Regex(&'t str, Notation),
    /// A table, a list of moves or a file of JFLAP.
    Automaton {
        /// For titles and messages.
        name: &'t str,
        /// What the file holds.
        text: &'t str,
    },
}

impl Language {
    /// The whole texts that `regex` matches.
    pub fn from_regex(
        regex: &str,
        notation: Notation,
        limits: &Limits,
    ) -> Result<Self, Diagnostic> {
        Self::read(
            Written::Regex(regex, notation),
            &Alphabet::default(),
            limits,
        )
    }

    /// The texts that the automaton in `text` accepts. `name` is for titles and messages.
    pub fn from_table(name: &str, text: &str, limits: &Limits) -> Result<Self, Diagnostic> {
        Self::read(
            Written::Automaton { name, text },
            &Alphabet::default(),
            limits,
        )
    }

    /// Either of those, over an alphabet.
    pub fn read(
        written: Written<'_>,
        alphabet: &Alphabet,
        limits: &Limits,
    ) -> Result<Self, Diagnostic> {
        let mut language = match written {
            Written::Regex(text, notation) => regex::read(text, notation, alphabet, limits),
            Written::Automaton { name, text } => automaton::read(name, text, alphabet, limits),
        }?;
        for note in language.notes.iter_mut().filter(|note| note.is_error()) {
            note.severity = Severity::Note;
        }
        Ok(language)
    }

    /// Two languages to compare. Without an alphabet, `Σ` stands for the symbols of both. An error
    /// comes with the index of its side.
    pub fn read_pair(
        written: [Written<'_>; 2],
        alphabet: Option<&Alphabet>,
        limits: &Limits,
    ) -> Result<[Self; 2], (usize, Diagnostic)> {
        let read_over = |alphabet: &Alphabet| {
            let read = |side| Self::read(written[side], alphabet, limits).map_err(|it| (side, it));
            Ok([read(0)?, read(1)?])
        };
        let languages = read_over(alphabet.unwrap_or(&Alphabet::default()))?;
        match Self::shared_alphabet(languages.each_ref()).filter(|_| alphabet.is_none()) {
            Some(shared) => read_over(&shared),
            None => Ok(languages),
        }
    }
}
