//! What one column does in one state of the DFA.

use lexloom_dfa::{DfaState, DfaStateId, Start};
use lexloom_grammar::RuleId;
use lexloom_nfa::{Condition, Context};

use super::columns::Column;
use super::{Source, tracked};

/// What a token that ends at some place is.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Ending {
    Rule(RuleId),
    Unmatched,
    /// It takes going back, or looking further ahead.
    Unknown,
}

pub(super) struct Steps<'a> {
    source: Source<'a>,
    /// The states where a scan may have an accept to go back to.
    after_accept: Vec<bool>,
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
                let mut targets = examples.iter().map(|example| {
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

    /// What the token is if it ends in this state, before `next` or at the end of the input.
    pub fn ending(&self, id: DfaStateId, next: Option<&Column>) -> Ending {
        let state = self.source.dfa.state(id);
        for accept in &state.accepts {
            let holds = match accept.condition {
                _ if !accept
                    .after
                    .contains(next.map_or(Context::Edge, Column::context)) =>
                {
                    Some(false)
                }
                None => Some(true),
                Some(condition) => self.holds(condition, next),
            };
            match holds {
                Some(true) => return Ending::Rule(self.source.automaton.role(accept.part).rule()),
                Some(false) => {}
                None => return Ending::Unknown,
            }
        }
        // The first byte of a wide character might still have fitted, and be part of the error.
        if self.after_accept[id.index()] || matches!(next, Some(Column::Chars(_))) {
            Ending::Unknown
        } else {
            Ending::Unmatched
        }
    }

    /// Whether a condition holds, if the next character settles that.
    fn holds(&self, condition: Condition, next: Option<&Column>) -> Option<bool> {
        let dfa = self.source.dfa;
        let Start([start, others @ ..]) =
            dfa.starts[self.source.automaton.entry_of(condition.part())];
        if others.iter().any(|&other| other != start) {
            return None;
        }
        let context = next.map_or(Context::Edge, Column::context);
        let accepts_before = |state: &DfaState| {
            state
                .accepts
                .iter()
                .any(|accept| accept.after.contains(context))
        };
        let matched = accepts_before(dfa.state(start))
            || match next
                .map_or(Ok(None), |column| self.step(start, column))
                .ok()?
            {
                None => false,
                Some(state) => dfa
                    .state(state)
                    .accepts
                    .iter()
                    .any(|a| a.is_certain())
                    .then_some(true)?,
            };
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
