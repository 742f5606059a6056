//! Lines that name parts of the definition: `start: q0`, `F = {q2}`, `q2 is final`.

use lexloom_symbols::signs;

use super::lines::Line;
use super::names::{self, is_nothing, is_one_of, is_word, says_accepting, says_start};
use super::words::{is_function, is_separator, words};
use crate::list;

const FILLERS: [&str; 12] = [
    "the", "its", "an", "only", "set", "of", "state", "finite", "input", "where", "with", "and",
];

/// No label has more words, and the bound keeps a long line from taking square time.
const LONGEST_LABEL: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    States,
    Alphabet,
    Start,
    Accepting,
    /// `S`, `I` or `A`, which courses use for more than one part.
    Unsure(char),
}

#[derive(Clone)]
pub(super) struct Part<'t> {
    pub role: Role,
    /// A name, a set or a list.
    pub value: String,
    /// Whether it may only be a formula's letter, as the `q0` of `(Q, Σ, δ, q0, F)` may.
    pub may_be_letter: bool,
    pub line: Line<'t>,
}

/// The parts that a line names, if it says nothing else.
pub(super) fn read<'t>(line: Line<'t>) -> Option<Vec<Part<'t>>> {
    let text = line.plain();
    let words = words(&text);
    let mut named = Named {
        line,
        parts: Vec::new(),
    };
    let mut rest = &words[..];
    if let Some(at) = words.iter().position(|word| named.tuple(word).is_some()) {
        let is_clause = |at: &usize| clause_start(&words[*at..]).is_some();
        // The words around it introduce the automaton, unless they name a state.
        rest = &words[(at + 1..words.len()).find(is_clause).unwrap_or(words.len())..];
        let after = &words[at + 1..words.len() - rest.len()];
        let is_mark = |word: &&str| says_start(word) || says_accepting(word);
        let is_prose =
            |word: &&str| is_word(word) || is_separator(word) || ["a", ":"].contains(word);
        if words[..at].iter().chain(after).any(is_mark) || !after.iter().all(is_prose) {
            return None;
        }
    }
    while !rest.is_empty() {
        let length = named.clause(rest).or_else(|| named.reversed(rest))?;
        rest = &rest[length..];
        rest = &rest[rest.iter().take_while(|word| is_separator(word)).count()..];
    }
    (!named.parts.is_empty()).then_some(named.parts)
}

/// The same for a line without `=` or `:`, such as `start s`, which could also be a table's row.
pub(super) fn read_bare<'t>(line: Line<'t>) -> Option<Vec<Part<'t>>> {
    let text = line.plain();
    let words = words(&text);
    let longest = words.len().saturating_sub(1).min(LONGEST_LABEL);
    let is_long = |word: &&&str| word.chars().nth(3).is_some();
    let labelled = |length: usize| Some((length, label(&words[..length])?));
    let (length, roles) = (1..=words.iter().take(longest).take_while(is_long).count())
        .rev()
        .find_map(labelled)?;
    let mut named = Named {
        line,
        parts: Vec::new(),
    };
    let is_plain = !words[length..]
        .iter()
        .any(|word| ["=", ":", "→"].contains(word));
    named
        .add(&roles, &words[length..], false)
        .filter(|()| is_plain)?;
    Some(named.parts)
}

struct Named<'t> {
    line: Line<'t>,
    parts: Vec<Part<'t>>,
}

impl Named<'_> {
    fn add(&mut self, roles: &[Role], values: &[&str], may_be_letter: bool) -> Option<()> {
        // A set with a word beside it is a sentence, or the row of a state that is named by its set.
        let is_mixed = |pair: &[&str]| {
            pair[0].starts_with('{') != pair[1].starts_with('{')
                && !pair.iter().any(|word| is_separator(word))
        };
        if values.windows(2).any(is_mixed) {
            return None;
        }
        let values: Vec<&str> = (values.iter())
            .filter(|word| !is_separator(word))
            .map(|word| {
                if roles == [Role::Alphabet] {
                    word
                } else {
                    word.trim_matches('"')
                }
            })
            .collect();
        let is_name = |value: &&str| {
            value.contains(|c: char| c.is_alphanumeric() || "{…".contains(c))
                || is_nothing(value)
                || *value == "..."
        };
        let is_readable =
            !values.is_empty() && (roles == [Role::Alphabet] || values.iter().all(is_name));
        let (mut value, line) = (values.join(","), self.line);
        if value.contains('…') || value.contains("..") {
            // Dots that cannot be spelt out stay, and are then no state's name.
            let spelt = list::without_dots(&names::members(&value)).ok();
            value = spelt.map_or(value.clone(), |members| members.join(","));
        }
        let part = |&role| Part {
            role,
            value: value.clone(),
            may_be_letter,
            line,
        };
        is_readable.then(|| self.parts.extend(roles.iter().map(part)))
    }

    /// Reads `(Q, Σ, δ, q0, F)`, with δ in any place and sets in the place of any letters.
    fn tuple(&mut self, word: &str) -> Option<()> {
        let inside = list::inside(word.trim_start_matches(char::is_alphanumeric), "(⟨")?;
        let mut items = list::split_at(inside, |c| c == ',');
        let delta = items.iter().position(|item| is_function(item))?;
        items.remove(delta);
        let [states, alphabet, start, accepting] = items[..] else {
            return None;
        };
        let is_alphabet_first = signs(states) == "Σ" || alphabet == "Q";
        let (states, alphabet) = if is_alphabet_first {
            (alphabet, states)
        } else {
            (states, alphabet)
        };
        let is_set = |item: &str| item.starts_with('{') || signs(item) == "∅";
        for (role, item) in [
            (Role::States, states),
            (Role::Alphabet, alphabet),
            (Role::Accepting, accepting),
        ] {
            if is_set(item) {
                self.add(&[role], &[item], false);
            } else if role == Role::Accepting && !["F", "A"].contains(&item) {
                self.add(&[role], &[item], true);
            }
        }
        self.add(&[Role::Start], &[start], !is_set(start) && !is_set(states))
    }

    /// Reads `label = values` up to the next label, and gives its length.
    fn clause(&mut self, words: &[&str]) -> Option<usize> {
        let (start, roles) = clause_start(words)?;
        let is_next = |at: &usize| match words[*at..] {
            [".", ..] | ["and", _, "is", ..] => true,
            _ => !is_separator(words[*at]) && clause_start(&words[*at..]).is_some(),
        };
        let end = (start + 1..words.len())
            .find(is_next)
            .unwrap_or(words.len());
        let values = &words[start..end];
        // `q0 = the start state` is the other way round, and `Q = a b` is a header with a column for `=`.
        let is_legend = letter_role(words[start - 2]).is_some()
            && values.len() > 1
            && trailing_label(values).is_some();
        let is_header = words[0] == "Q"
            && words[start - 1] == "="
            && values.len() > 1
            && !values.contains(&",")
            && !values[0].starts_with('{');
        // In `F: Some accepting states are {r}`, what looks like a value starts a sentence.
        let connector = words[end..].iter().find(|word| is_connector(word));
        let starts_sentence = connector.is_some_and(|word| is_word(word))
            && is_word(words[end - 1])
            && !is_separator(words[end - 1])
            && !is_separator(words[end]);
        (!is_legend && !is_header && !starts_sentence)
            .then(|| self.add(&roles, values, false))??;
        Some(end)
    }

    /// Reads `q1 and q2 are final`, and gives its length.
    fn reversed(&mut self, words: &[&str]) -> Option<usize> {
        let verb = words.iter().position(|word| is_connector(word))?;
        let (end, roles) = trailing_label(&words[verb + 1..])?;
        let skipped = words[..verb]
            .iter()
            .take_while(|word| is_one_of(word, &["state", "states", "where", "here"]))
            .count();
        let values = &words[skipped..verb];
        // More words than that make a sentence about something else.
        let is_list = values
            .windows(2)
            .all(|pair| is_separator(pair[0]) || is_separator(pair[1]));
        let may_be_letter = values == ["F"];
        is_list.then(|| self.add(&roles, values, may_be_letter))??;
        Some(verb + 1 + end)
    }
}

/// The length of the `a final state` that these words start with, and its roles.
fn trailing_label(words: &[&str]) -> Option<(usize, Vec<Role>)> {
    let article = usize::from(words.first() == Some(&"a"));
    let is_keyword = |word: &&str| says_start(word) || says_accepting(word);
    let labelled = |end: usize| {
        let words = words.get(article..end)?;
        let last = words.last()?;
        let is_whole = words.iter().any(is_keyword)
            && (is_keyword(last) || is_one_of(last, &["state", "states"]));
        Some((end, label(words).filter(|_| is_whole)?))
    };
    (1..=words.len().min(LONGEST_LABEL))
        .rev()
        .find_map(labelled)
}

fn is_connector(word: &str) -> bool {
    ["=", ":", "is", "are"].contains(&word)
}

/// Where the values start, if these words start with a label and its `=`; and the label's roles.
fn clause_start(words: &[&str]) -> Option<(usize, Vec<Role>)> {
    let (mut start, roles) = label_and_connector(words)?;
    // `Final states: F = {q2}` and `F: The accepting states are {q2}` have two labels.
    if let Some((length, second)) = label_and_connector(&words[start..]) {
        if second == roles || length == 2 && letter_role(words[start]).is_some() {
            start += length;
        }
    }
    (start < words.len()).then_some((start, roles))
}

fn label_and_connector(words: &[&str]) -> Option<(usize, Vec<Role>)> {
    let length = words
        .iter()
        .take(LONGEST_LABEL)
        .position(|word| is_connector(word))?;
    let roles = label(&words[..length])?;
    let connectors = words[length..].iter().take_while(|word| is_connector(word));
    Some((length + connectors.count(), roles))
}

/// The parts that these words name, if they are all a label's.
fn label(words: &[&str]) -> Option<Vec<Role>> {
    let mut roles = Vec::new();
    let mut letter = None;
    let mut has_states = false;
    for word in words {
        let word = word.trim_matches(['(', ')', '"', '#']);
        match word {
            _ if says_start(word) => roles.push(Role::Start),
            _ if says_accepting(word) => roles.push(Role::Accepting),
            _ if is_one_of(word, &["alphabet", "symbols", "inputs", "sigma"]) => {
                roles.push(Role::Alphabet)
            }
            _ if is_one_of(word, &["states", "state(s"]) => has_states = true,
            _ if is_one_of(word, &FILLERS) => {}
            // A letter before the words would be the last value of the clause before.
            _ if letter.is_none()
                && (words.len() == 1
                    || has_states
                    || !roles.is_empty()
                    || is_one_of(words[0], &FILLERS)) =>
            {
                letter = Some(letter_role(word)?);
            }
            _ => return None,
        }
    }
    roles.dedup();
    if roles.is_empty() {
        roles.extend(if has_states {
            Some(Role::States)
        } else {
            letter
        });
    }
    (!roles.is_empty()).then_some(roles)
}

fn letter_role(word: &str) -> Option<Role> {
    Some(match names::key(word).as_str() {
        "Q" | "K" => Role::States,
        "Σ" => Role::Alphabet,
        "q0" | "Q0" | "s0" | "S0" | "s" | "qs" => Role::Start,
        "F" | "QF" | "Qf" | "qf" => Role::Accepting,
        letter @ ("S" | "I" | "A") => Role::Unsure(letter.chars().next()?),
        _ => return None,
    })
}
