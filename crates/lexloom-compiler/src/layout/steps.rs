//! What one column does in one state of the DFA.

use std::cell::Cell;

use lexloom_dfa::{Accept, DfaStateId, Start};
use lexloom_nfa::Condition;

use super::columns::Column;
use super::source::Source;
use crate::RecordId;
use crate::backtracking::beyond_a_token;

/// What a token that ends at some place is.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Outcome {
    Rule(RecordId),
    Unmatched,
    /// Only the exact scanner can tell.
    Unknown,
}

pub(super) struct Steps<'a> {
    source: Source<'a>,
    /// The states where a scan may have an accept to go back to.
    pub after_accept: Vec<bool>,
    /// The ranges of symbols that have been looked up since [`Self::take_cost`].
    lookups: Cell<usize>,
}

impl<'a> Steps<'a> {
    pub fn new(source: Source<'a>) -> Self {
        Self {
            source,
            after_accept: beyond_a_token(source.automaton, source.dfa),
            lookups: Cell::new(0),
        }
    }

    /// The units of work that have been done since the last call.
    pub fn take_cost(&self) -> usize {
        8 * self.lookups.take()
    }

    /// Where a whole character leads.
    pub fn step(&self, from: DfaStateId, column: &Column) -> Result<Option<DfaStateId>, Ambiguous> {
        let dfa = self.source.dfa;
        match column {
            Column::Byte(byte) => Ok(dfa.state(from).next((*byte).into())),
            Column::End => Ok(None),
            Column::Continuation => Err(Ambiguous),
            Column::Chars(ranges) => {
                let edges = dfa.state(from).input_edges();
                let mut targets = ranges.iter().map(|&(first, last)| {
                    self.lookups.set(self.lookups.get() + 1);
                    match edges.get(edges.partition_point(|edge| edge.last < first)) {
                        Some(edge) if edge.first <= first && last <= edge.last => {
                            Ok(Some(edge.target))
                        }
                        Some(edge) if edge.first <= last => Err(Ambiguous),
                        _ => Ok(None),
                    }
                });
                let first = targets.next().unwrap_or(Err(Ambiguous))?;
                (targets.all(|target| target == Ok(first)).then_some(first)).ok_or(Ambiguous)
            }
        }
    }

    /// For each column, whether it is a word character, if a word edge needs that and the column tells.
    pub fn words(&self, columns: &[Column]) -> Vec<Option<bool>> {
        let Source { automaton, dfa, .. } = self.source;
        let start = automaton
            .nfa
            .exits
            .iter()
            .find_map(|exit| match exit.condition? {
                Condition::WordEdge { word, .. } => Some(dfa.starts[automaton.entry_of(word)].0[0]),
                Condition::Lookahead { .. } => None,
            });
        let is_word = |column: &Column| match column {
            Column::Byte(0x80..) => None,
            _ => Some(self.step(start?, column).ok()?.is_some()),
        };
        columns.iter().map(is_word).collect()
    }

    /// Whether it matters in a state that the last character is a word character.
    pub fn has_word_edge(&self, state: DfaStateId) -> bool {
        let mut accepts = self.source.dfa.state(state).accepts.iter();
        accepts.any(|accept| matches!(accept.condition, Some(Condition::WordEdge { .. })))
    }

    /// Whether the column is a continuation byte of text. An error takes such a byte too, so that
    /// it ends with a whole character.
    pub fn is_within_char(&self, column: &Column) -> bool {
        self.source.is_text() && matches!(column, Column::Byte(0x80..=0xBF))
    }

    /// Whether a state has a match that may end before `next`.
    pub fn accepts_before(&self, state: DfaStateId, next: &Column) -> bool {
        let accepts = &self.source.dfa.state(state).accepts;
        (accepts.iter()).any(|accept| accept.after.contains(next.context()))
    }

    /// What the token is if it ends in this state, before `next`. Lookaheads that this does not
    /// settle are taken to find nothing, and their states after `next` are added to `attempts`.
    pub fn outcome(
        &self,
        id: DfaStateId,
        (after_word, next): (Option<bool>, &Column),
        attempts: &mut Vec<DfaStateId>,
    ) -> Outcome {
        for accept in &self.source.dfa.state(id).accepts {
            let holds = match accept.condition {
                _ if !accept.after.contains(next.context()) => Some(false),
                None => Some(true),
                Some(condition) => self.holds(condition, (after_word, next), attempts),
            };
            match holds {
                Some(true) => {
                    return Outcome::Rule(
                        self.source.records.of_accept(self.source.automaton, accept),
                    );
                }
                Some(false) => {}
                None => return Outcome::Unknown,
            }
        }
        // The first byte of a wide character might still have fitted, and be part of the error.
        if self.after_accept[id.index()]
            || matches!(next, Column::Chars(_))
            || self.is_within_char(next)
        {
            Outcome::Unknown
        } else {
            Outcome::Unmatched
        }
    }

    fn holds(
        &self,
        condition: Condition,
        (after_word, next): (Option<bool>, &Column),
        attempts: &mut Vec<DfaStateId>,
    ) -> Option<bool> {
        let dfa = self.source.dfa;
        let Start([start, others @ ..]) =
            dfa.starts[self.source.automaton.entry_of(condition.part())];
        if others.iter().any(|&other| other != start) {
            return None;
        }
        let matched = self.accepts_before(start, next)
            || self.step(start, next).ok()?.is_some_and(|state| {
                let is_settled = dfa.state(state).accepts.iter().any(Accept::is_certain);
                attempts.extend((!is_settled).then_some(state));
                is_settled
            });
        // If the character before is unknown, the answer must be the same for both kinds.
        let [one, other] =
            [true, false].map(|it| condition.is_met(after_word.unwrap_or(it), matched));
        (one == other).then_some(one)
    }
}

/// The characters of one column lead to different states.
#[derive(PartialEq)]
pub(super) struct Ambiguous;
