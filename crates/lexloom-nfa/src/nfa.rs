//! The ε-NFA.

use std::ops::Range;

use lexloom_syntax::{Look, WordEdge};

use crate::{Alphabet, Edge, Symbol};

/// An index into [`Nfa::states`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NfaStateId(pub u32);

/// An index into [`Nfa::parts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PartId(pub u32);

/// An index into [`Nfa::exits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ExitId(pub u32);

/// The automata of several patterns, side by side.
#[derive(Clone, Debug, Default)]
pub struct Nfa {
    /// What its symbols are.
    pub alphabet: Alphabet,
    /// Every state. No move leads from one part to another, but the conditions that are left of
    /// one rule's inner lookaheads share their states.
    pub states: Vec<NfaState>,
    /// One for each pattern, in the order of their states.
    pub parts: Vec<Part>,
    /// The ways to accept.
    pub exits: Vec<Exit>,
}

/// The automaton of one pattern: a rule, or the inside of a lookahead.
#[derive(Clone, Debug)]
pub struct Part {
    /// Where it starts.
    pub start: NfaStateId,
    /// The indices of its states, without those that it shares with an earlier part.
    pub states: Range<usize>,
    /// Whether the order of ε-moves matters, as it does with a lazy repetition: on accepting,
    /// every less preferred path is dropped.
    pub ordered: bool,
    /// Whether its exits are kept in order of preference. That is needed if the exit decides what a
    /// group captures.
    pub ranks_exits: bool,
}

impl Part {
    /// A part in which no order matters.
    pub fn new(start: NfaStateId, states: Range<usize>) -> Self {
        Self {
            start,
            states,
            ordered: false,
            ranks_exits: false,
        }
    }
}

/// One state.
#[derive(Clone, Debug, Default)]
pub struct NfaState {
    /// Moves on a symbol.
    pub edges: Vec<Edge<NfaStateId>>,
    /// ε-moves, the preferred first.
    pub epsilons: Vec<NfaStateId>,
    /// An assertion that must hold for the ε-moves to be taken.
    pub guard: Option<Look>,
    /// Set if the offset at which its ε-move is taken is one end of a named group.
    pub tag: Option<Tag>,
    /// Set if the state accepts.
    pub exit: Option<ExitId>,
}

impl NfaState {
    /// Where `symbol` leads.
    pub fn targets(&self, symbol: Symbol) -> impl Iterator<Item = NfaStateId> {
        let taken = move |edge: &&Edge<_>| edge.first <= symbol && symbol <= edge.last;
        self.edges.iter().filter(taken).map(|edge| edge.target)
    }
}

/// One end of a named group: twice the group's index for its start, and one more for its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Tag(pub u32);

impl Tag {
    /// The start and the end of a group.
    pub fn both(group: usize) -> [Self; 2] {
        [0, 1].map(|end| Self(2 * group as u32 + end))
    }

    /// The group's index among its pattern's [names](lexloom_syntax::Pattern::group_names).
    pub fn group(self) -> usize {
        self.0 as usize / 2
    }

    /// Whether it is the group's start.
    pub fn is_start(self) -> bool {
        self.0 & 1 == 0
    }
}

/// A way for a part to accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exit {
    /// The part that accepts.
    pub part: PartId,
    /// What must also be true of the text around the match's end.
    pub condition: Option<Condition>,
}

/// A test that runs another part of the automaton from the end of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    /// `(?=…)` or `(?!…)`.
    Lookahead {
        /// The pattern inside.
        body: PartId,
        /// Whether it must not match.
        negated: bool,
    },
    /// Unicode `\b` or a relative.
    WordEdge {
        /// The pattern `\w`.
        word: PartId,
        /// Which sides must be word characters.
        edge: WordEdge,
    },
}

impl Condition {
    /// Whether it is met, given whether the character before is a word character, and whether
    /// its [part](Self::part) matches the text after.
    pub fn is_met(self, is_after_word: bool, part_matches: bool) -> bool {
        match self {
            Self::Lookahead { negated, .. } => part_matches != negated,
            Self::WordEdge { edge, .. } => edge.holds(is_after_word, part_matches),
        }
    }

    /// The part that the test runs.
    pub fn part(self) -> PartId {
        match self {
            Self::Lookahead { body: part, .. } | Self::WordEdge { word: part, .. } => part,
        }
    }
}

impl Nfa {
    /// An NFA from a textbook, with a part for each start. Any `exit` must be `ExitId(0)`.
    pub fn from_states(states: Vec<NfaState>, starts: &[NfaStateId]) -> Self {
        let part = |&start| Part::new(start, 0..states.len());
        Self {
            alphabet: Alphabet::Chars,
            parts: starts.iter().map(part).collect(),
            states,
            exits: vec![Exit {
                part: PartId(0),
                condition: None,
            }],
        }
    }

    /// One state.
    pub fn state(&self, id: NfaStateId) -> &NfaState {
        &self.states[id.0 as usize]
    }

    /// One part.
    pub fn part(&self, id: PartId) -> &Part {
        &self.parts[id.0 as usize]
    }

    /// One exit.
    pub fn exit(&self, id: ExitId) -> Exit {
        self.exits[id.0 as usize]
    }

    /// The part that a state belongs to.
    pub fn part_of(&self, state: NfaStateId) -> PartId {
        PartId(
            self.parts
                .partition_point(|part| part.states.end <= state.0 as usize) as u32,
        )
    }
}
