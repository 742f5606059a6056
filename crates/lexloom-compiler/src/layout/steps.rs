//! What one column does in one state of the DFA.

use lexloom_dfa::{Accept, DfaStateId, Start};
use lexloom_nfa::{Condition, effort};

use super::columns::Column;
use super::source::Source;
use super::tracked;
use crate::RecordId;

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
}

impl<'a> Steps<'a> {
    pub fn new(source: Source<'a>) -> Self {
        Self {
            source,
            after_accept: tracked::beyond_a_token(source),
        }
    }

    /// Where a whole character leads.
    pub fn step(&self, from: DfaStateId, column: &Column) -> Result<Option<DfaStateId>, Disagree> {
        let dfa = self.source.dfa;
        match column {
            Column::Byte(byte) => Ok(dfa.state(from).next((*byte).into())),
            Column::End => Ok(None),
            Column::Following => Err(Disagree),
            Column::Chars(_)
                if dfa
                    .state(from)
                    .input_edges()
                    .last()
                    .is_none_or(|edge| edge.last < 0x80) =>
            {
                Ok(None)
            }
            Column::Chars(examples) => {
                let examples = examples.iter().take_while(|_| effort::spend(8));
                let mut targets = examples.map(|example| {
                    let mut bytes = [0; 4];
                    let mut bytes = example.encode_utf8(&mut bytes).bytes();
                    bytes.try_fold(from, |state, byte| dfa.state(state).next(byte.into()))
                });
                let first = targets.next().ok_or(Disagree)?;
                if targets.all(|target| target == first) {
                    Ok(first)
                } else {
                    Err(Disagree)
                }
            }
        }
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
        next: &Column,
        attempts: &mut Vec<DfaStateId>,
    ) -> Outcome {
        for accept in &self.source.dfa.state(id).accepts {
            let holds = match accept.condition {
                _ if !accept.after.contains(next.context()) => Some(false),
                None => Some(true),
                Some(condition) => self.holds(condition, next, attempts),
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
        if self.after_accept[id.index()] || matches!(next, Column::Chars(_)) {
            Outcome::Unknown
        } else {
            Outcome::Unmatched
        }
    }

    fn holds(
        &self,
        condition: Condition,
        next: &Column,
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
        match condition {
            Condition::Lookahead { negated, .. } => Some(matched != negated),
            Condition::WordEdge { edge, .. } => {
                Some(edge.holds(true, matched)).filter(|&holds| holds == edge.holds(false, matched))
            }
        }
    }
}

/// The characters of one column lead to different states.
pub(super) struct Disagree;
