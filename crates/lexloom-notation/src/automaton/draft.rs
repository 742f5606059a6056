//! An automaton as it is being read, whatever its form.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use lexloom_diagnostic::{Diagnostic, nearest};
use lexloom_grammar::{Limit, Limits};
use lexloom_nfa::{Edge, ExitId, Nfa, NfaState, NfaStateId};
use lexloom_symbols::{FIRST_WORD, Set, Speller};

use super::names::{self, Name};
use crate::alphabet::includes;
use crate::symbol::{Meaning, Symbol};
use crate::{Alphabet, Language};

/// As for a grammar, this many moves count as a state towards the limit.
const MOVES_PER_STATE: usize = 16;

/// An added state is named after this much of another's name.
const LONGEST_STEM: usize = 20;

/// Beyond this many symbols, they are no course's, and each is taken at its word.
pub(super) const MOST_DOUBTED: usize = 256;

#[derive(Default)]
pub(super) struct Draft {
    pub states: Vec<State>,
    pub symbols: Vec<Used>,
    pub notes: Vec<Diagnostic>,
    limits: Limits,
    moves: usize,
    by_name: HashMap<String, usize>,
    by_key: HashMap<String, usize>,
    by_meaning: HashMap<Meaning, usize>,
}

#[derive(Default)]
pub(super) struct State {
    pub name: String,
    /// Where it is first named.
    pub span: Range<usize>,
    pub start: bool,
    pub accepting: bool,
    /// Whether it was made for the middle of a label of several symbols.
    pub is_added: bool,
    /// Indices of a symbol and a state.
    pub moves: Vec<(usize, usize)>,
}

/// A symbol, and where it is first written.
pub(super) struct Used {
    pub symbol: Symbol,
    pub span: Range<usize>,
}

impl Draft {
    pub fn new(limits: &Limits) -> Self {
        Self {
            limits: limits.clone(),
            ..Self::default()
        }
    }

    /// Adds a state of a name that is not taken.
    pub fn add_state(&mut self, name: &str, span: Range<usize>) -> usize {
        let id = self.states.len();
        self.by_name.insert(name.to_owned(), id);
        self.by_key.entry(names::key(name)).or_insert(id);
        self.states.push(State {
            name: name.to_owned(),
            span,
            ..State::default()
        });
        id
    }

    /// The state of exactly this name.
    pub fn named(&self, name: &str) -> Option<usize> {
        self.by_name.get(name).copied()
    }

    /// The state of this name, however it is spelt.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.named(name)
            .or_else(|| self.by_key.get(&names::key(name)).copied())
    }

    pub fn find_or_add(&mut self, name: &str, span: Range<usize>) -> usize {
        self.find(name)
            .unwrap_or_else(|| self.add_state(name, span))
    }

    /// `stem`, with a number after it if it is taken.
    pub fn unused_name(&self, stem: &str) -> String {
        let numbered = (self.states.len()..).map(|number| format!("{stem}.{number}"));
        let mut names = [stem.to_owned()].into_iter().chain(numbered);
        names
            .find(|name| self.named(name).is_none())
            .unwrap_or_default()
    }

    pub fn mark(&mut self, id: usize, name: &Name<'_>) {
        self.states[id].start |= name.start;
        self.states[id].accepting |= name.accepting;
    }

    /// The states that a cell names, or for each that there is none of, its name.
    pub fn find_all<'t>(&self, text: &'t str) -> Vec<Result<usize, &'t str>> {
        // A DFA's states are often named as sets.
        if let Some(id) = self.find(text) {
            return vec![Ok(id)];
        }
        let members = names::members(text);
        let found = members.iter().filter_map(|&member| {
            // A table may end a sentence.
            let name = Name::read(member).text;
            let found = self
                .find(name)
                .or_else(|| self.find(name.strip_suffix('.')?));
            (found.is_some() || !names::is_nothing(member)).then(|| found.ok_or(member))
        });
        let found: Vec<_> = found.collect();
        let rebracketed = || {
            let members = members.join(",");
            self.find(&format!("{{{members}}}"))
                .or(self.find(&format!("[{members}]")))
        };
        match found.iter().any(Result::is_err).then(rebracketed).flatten() {
            Some(id) => vec![Ok(id)],
            None => found,
        }
    }

    /// What to say of a name that no state has.
    pub fn suggestion(&self, name: &str) -> Option<String> {
        let known = self.states.iter().map(|state| state.name.as_str());
        let near = nearest(name, known)
            .filter(|near| name.chars().count() > 2 || near.eq_ignore_ascii_case(name))?;
        Some(format!("did you mean `{near}`?"))
    }

    pub fn add_symbol(&mut self, symbol: Symbol, span: Range<usize>) -> usize {
        let id = *self
            .by_meaning
            .entry(symbol.meaning.clone())
            .or_insert(self.symbols.len());
        if id == self.symbols.len() {
            self.symbols.push(Used { symbol, span });
        }
        id
    }

    pub fn has_symbol(&self, meaning: &Meaning) -> bool {
        self.by_meaning.contains_key(meaning)
    }

    /// Whether `text` has letters or digits and each is a symbol, as in a regex for the automaton.
    pub fn is_spelt_by_symbols(&self, text: &str) -> bool {
        let mut letters = text.chars().filter(|c| c.is_alphanumeric()).peekable();
        letters.peek().is_some() && letters.all(|c| self.has_symbol(&Symbol::character(c).meaning))
    }

    /// Counts moves before they are added, as one line can stand for the product of two lists.
    pub fn reserve_moves(&mut self, symbols: usize, targets: usize) -> Result<(), Diagnostic> {
        self.moves = self.moves.saturating_add(symbols.saturating_mul(targets));
        check_size(
            self.states.len().max(self.moves / MOVES_PER_STATE),
            &self.limits,
        )
    }

    /// Adds a move that reads several symbols, through new states.
    pub fn add_path(&mut self, from: usize, symbols: &[usize], to: usize) {
        let mut at = from;
        for (index, &symbol) in symbols.iter().enumerate() {
            let next = if index + 1 == symbols.len() {
                to
            } else {
                let State { name, span, .. } = &self.states[from];
                let stem: String = name.chars().take(LONGEST_STEM).collect();
                let added = self.add_state(&self.unused_name(&stem), span.clone());
                self.states[added].is_added = true;
                added
            };
            self.states[at].moves.push((symbol, next));
            at = next;
        }
    }

    /// The states that a move from another leads to.
    pub fn targeted(&self) -> HashSet<usize> {
        let of_state = |(id, state): (usize, &State)| {
            let targets = state.moves.iter().map(|&(_, target)| target);
            Vec::from_iter(targets.filter(|&target| target != id))
        };
        self.states.iter().enumerate().flat_map(of_state).collect()
    }

    /// The symbols that are neither ε nor Σ.
    pub fn plain_symbols(&self) -> impl Iterator<Item = &Used> {
        let is_plain =
            |used: &&Used| !matches!(used.symbol.meaning, Meaning::Epsilon | Meaning::Sigma);
        self.symbols.iter().filter(is_plain)
    }

    /// The language, which needs a state.
    pub fn finish(mut self, name: &str, alphabet: &Alphabet) -> Result<Language, Diagnostic> {
        self.settle_symbols(alphabet)?;
        self.note_missing_marks();
        for used in &mut self.symbols {
            if let Meaning::Characters(class) = &used.symbol.meaning {
                let set = alphabet.narrow(class.clone());
                if set != *class {
                    let text = Speller::default().label(&set);
                    used.symbol = Symbol::new(Meaning::Characters(set), text, true);
                }
            }
            let admitted = alphabet.admit(&used.symbol.meaning, &used.symbol.text);
            admitted.map_err(|fault| fault.at(used.span.clone()))?;
        }
        let sigma = self
            .by_meaning
            .get(&Meaning::Sigma)
            .map(|&id| self.symbols[id].span.clone());
        if alphabet.is_given || sigma.is_some() {
            for symbol in &alphabet.symbols {
                self.add_symbol(symbol.clone(), 0..0);
            }
        }
        if let Some(span) = sigma.clone() {
            let note = alphabet.note(self.plain_symbols().map(|used| &used.symbol.text));
            self.notes.extend(note.map(|note| note.at(span)));
        }
        let (sets, speller) = self.sets();
        let nfa = self.nfa(&sets)?;
        Ok(Language {
            name: name.to_owned(),
            is_table: true,
            nfa,
            fragments: Vec::new(),
            state_names: self.states.into_iter().map(|state| state.name).collect(),
            alphabet: speller.written.iter().map(|(_, set)| set.clone()).collect(),
            speller,
            assertion: None,
            has_sigma: sigma.is_some(),
            notes: self.notes,
        })
    }

    fn settle_symbols(&mut self, alphabet: &Alphabet) -> Result<(), Diagnostic> {
        let doubted = self
            .symbols
            .iter()
            .filter(|_| self.symbols.len() <= MOST_DOUBTED);
        let all: Vec<Symbol> = doubted.map(|used| used.symbol.clone()).collect();
        let all: Vec<&Symbol> = all.iter().collect();
        for used in self.symbols.iter_mut().take(all.len()) {
            used.symbol.is_quoted |=
                alphabet.is_given && includes(&alphabet.symbols, &used.symbol.meaning);
            used.symbol
                .settle(&all)
                .map_err(|fault| fault.at(used.span.clone()))?;
        }
        Ok(())
    }

    fn note_missing_marks(&mut self) {
        if !self.states.iter().any(|state| state.start) {
            let first = &mut self.states[0];
            first.start = true;
            let message = format!(
                "no start is given, so it is the first state, `{}`",
                first.name
            );
            let help = "put `->` before the start's name, or name it on a line such as `start: q0`";
            self.notes
                .push(Diagnostic::new(message).at(first.span.clone()).help(help));
        }
        if !self.states.iter().any(|state| state.accepting) {
            let note = Diagnostic::new("no state is marked `*`, so no text is accepted");
            self.notes.push(
                note.help("accepting states may also be named on a line such as `F = {q1, q2}`"),
            );
        }
    }

    /// What each symbol reads, which for ε is `None`.
    fn sets(&self) -> (Vec<Option<Set>>, Speller) {
        let mut speller = Speller::default();
        let mut sets = Vec::new();
        for Used { symbol, .. } in &self.symbols {
            let set = match &symbol.meaning {
                Meaning::Epsilon | Meaning::Sigma => None,
                Meaning::Characters(set) => Some(set.clone()),
                Meaning::Word(word) => {
                    let number = FIRST_WORD + speller.words.len() as u32;
                    speller.words.push(word.clone());
                    Some(Set::range(number, number))
                }
            };
            speller
                .written
                .extend(set.clone().map(|set| (symbol.text.clone(), set)));
            sets.push(set);
        }
        if let Some(&sigma) = self.by_meaning.get(&Meaning::Sigma) {
            sets[sigma] = Some(
                sets.iter()
                    .flatten()
                    .flat_map(Set::ranges)
                    .copied()
                    .collect(),
            );
        }
        (sets, speller)
    }

    fn nfa(&self, sets: &[Option<Set>]) -> Result<Nfa, Diagnostic> {
        let moves = self.states.iter().flat_map(|state| &state.moves);
        let edges =
            moves.map(|&(symbol, _)| sets[symbol].as_ref().map_or(1, |set| set.ranges().len()));
        check_size(
            self.states
                .len()
                .max(edges.sum::<usize>() / MOVES_PER_STATE),
            &self.limits,
        )?;
        let id = |index: usize| NfaStateId(index as u32);
        let states = self.states.iter().map(|state| {
            let mut made = NfaState {
                exit: state.accepting.then_some(ExitId(0)),
                ..NfaState::default()
            };
            let mut moves = state.moves.clone();
            moves.sort_unstable();
            moves.dedup();
            for (symbol, target) in moves {
                let target = id(target);
                let edge = |&(first, last): &(u32, u32)| Edge {
                    first,
                    last,
                    target,
                };
                match &sets[symbol] {
                    Some(set) => made.edges.extend(set.ranges().iter().map(edge)),
                    None => made.epsilons.push(target),
                }
            }
            made
        });
        let starts = (0..self.states.len()).filter(|&index| self.states[index].start);
        Ok(Nfa::from_states(
            states.collect(),
            &starts.map(id).collect::<Vec<_>>(),
        ))
    }
}

pub(super) fn check_size(states: usize, limits: &Limits) -> Result<(), Diagnostic> {
    let limit = limits.get(Limit::NfaStates);
    if states <= limit {
        return Ok(());
    }
    let fault = Diagnostic::new(format!(
        "the table takes the NFA past its limit of {limit} states"
    ));
    Err(fault.help(Limit::NfaStates.flag_help(limit)))
}
