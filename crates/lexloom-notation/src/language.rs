//! A regular language, from a regex or from an automaton as a course writes it.

use std::collections::HashSet;
use std::ops::Range;

use lexloom_dfa::{Subsets, determinize};
use lexloom_diagnostic::Diagnostic;
use lexloom_grammar::{Limit, Limits};
use lexloom_nfa::{Fragment, Nfa, PartId, Symbol};
use lexloom_symbols::{FIRST_WORD, Set, Speller};

use crate::alphabet::Alphabet;
use crate::symbol::{self, Meaning};

/// How a regex is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// As in a grammar: the `regex` crate's syntax.
    Regex,
    /// As a course writes it, with `+` for union.
    Textbook,
}

/// The whole texts that a regex matches or an automaton accepts.
pub struct Language {
    /// The regex, or the table's name.
    pub name: String,
    /// Whether it was written as an automaton, and not as a regex.
    pub is_table: bool,
    /// Its symbols are characters and words.
    pub nfa: Nfa,
    /// The name of each state of `nfa`.
    pub state_names: Vec<String>,
    /// How a regex became `nfa`, with spans in `name`.
    pub fragments: Vec<Fragment>,
    /// The characters and classes that occur; for a table, in the order of its header.
    pub alphabet: Vec<Set>,
    /// Names its symbols as the source does.
    pub speller: Speller,
    /// An assertion that has no place in the textbook construction.
    pub assertion: Option<Range<usize>>,
    pub(crate) has_sigma: bool,
    pub(crate) notes: Vec<Diagnostic>,
}

impl Language {
    /// Remarks on the source, such as what `Σ` stands for. A spelling with two meanings is an error.
    pub fn notes(&self) -> &[Diagnostic] {
        &self.notes
    }

    /// The symbols that two languages use, if one has a `Σ` and so must be read again with them.
    pub(crate) fn shared_alphabet(sides: [&Self; 2]) -> Option<Alphabet> {
        let symbols = sides.iter().flat_map(|side| side.symbols());
        sides.iter().any(|side| side.has_sigma).then(|| Alphabet {
            symbols: symbols.collect(),
            is_given: false,
        })
    }

    /// What to say if this language has symbols that `other` lacks.
    pub fn symbols_beyond(&self, other: &Self) -> Option<Diagnostic> {
        let characters = |side: &Self| {
            let all: Set = side
                .alphabet
                .iter()
                .flat_map(Set::ranges)
                .copied()
                .collect();
            all.and(&Set::chars())
        };
        let beyond = characters(self).minus(&characters(other));
        let known: HashSet<&String> = other.speller.words.iter().collect();
        let words = self
            .speller
            .words
            .iter()
            .filter(|word| !known.contains(word));
        let labels = (!beyond.is_empty()).then(|| self.speller.label(&beyond));
        let labels: Vec<String> = labels
            .iter()
            .chain(words)
            .map(|label| format!("`{label}`"))
            .collect();
        let is_one = labels.len() == 1 && beyond.len() <= 1;
        let (side, noun) = (self.subject(), if is_one { "symbol" } else { "symbols" });
        let message = format!("only {side} has the {noun} {}", labels.join(", "));
        (!labels.is_empty()).then(|| Diagnostic::new(message))
    }

    fn symbols(&self) -> impl Iterator<Item = symbol::Symbol> {
        self.alphabet.iter().filter_map(|set| {
            let text = self.speller.label(set);
            let meaning = match set.first()? {
                FIRST_WORD.. => Meaning::Word(text.clone()),
                _ => Meaning::Characters(set.clone()),
            };
            Some(symbol::Symbol::new(meaning, text, true))
        })
    }

    /// The DFA of `nfa`, which is this language's with its symbols renumbered.
    pub fn determinize(&self, nfa: &Nfa, limits: &Limits) -> Result<Subsets, Diagnostic> {
        let limit = limits.dfa_states(nfa.states.len());
        let starts = (0..nfa.parts.len() as u32).map(PartId).collect();
        determinize(nfa, &[starts], &|_| 0, limit).map_err(|_| {
            let message = format!(
                "{} takes the DFA past its limit of {limit} states",
                self.subject()
            );
            Diagnostic::new(message).help(Limit::DfaStates.flag_help(limit))
        })
    }

    /// The language as a message names it.
    pub fn subject(&self) -> String {
        const LONGEST: usize = 60;
        match self.is_table {
            true => format!("the automaton {}", self.name),
            false if self.name.chars().count() > LONGEST => "the pattern".to_owned(),
            false => format!("`{}`", self.name),
        }
    }

    /// The symbols of a text. Where symbols are words, spaces separate them.
    pub fn symbols_of(&self, text: &str) -> Vec<Symbol> {
        let is_known = |character: char| {
            self.alphabet
                .iter()
                .any(|set| set.contains(character.into()))
        };
        let mut symbols = Vec::new();
        let mut rest = if text == "ε" && !is_known('ε') {
            ""
        } else {
            text
        };
        while let Some(character) = rest.chars().next() {
            let words = self.speller.words.iter().zip(FIRST_WORD..);
            let word = words
                .filter(|(word, _)| rest.starts_with(word.as_str()))
                .max_by_key(|(word, _)| word.len());
            let (length, symbol) = word.map_or(
                (character.len_utf8(), character.into()),
                |(word, symbol)| (word.len(), symbol),
            );
            if character != ' ' || self.speller.words.is_empty() || is_known(' ') {
                symbols.push(symbol);
            }
            rest = &rest[length..];
        }
        symbols
    }
}

/// The text that symbols spell.
pub fn spell(symbols: &[Symbol], words: &[String]) -> String {
    let pieces = symbols.iter().map(|&symbol| match char::from_u32(symbol) {
        Some(character) => character.to_string(),
        None => words[(symbol - FIRST_WORD) as usize].clone(),
    });
    pieces
        .collect::<Vec<_>>()
        .join(if words.is_empty() { "" } else { " " })
}
