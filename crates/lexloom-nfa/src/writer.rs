//! Adds states and transitions to an NFA, within the limits on states and on work.

use lexloom_syntax::effort::{Meter, Spent};

use crate::nfa::{Exit, ExitId, Nfa, NfaState, NfaStateId, Part, PartId, Tag};
use crate::{Alphabet, Edge};

/// Why a pattern was not built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TooLarge {
    /// The NFA would have more states than this limit.
    States(usize),
    /// Its lookaheads would come in more combinations than this limit.
    Combinations(usize),
    /// Building it would take more work than the meter allows.
    Work,
}

impl From<Spent> for TooLarge {
    fn from(_: Spent) -> Self {
        Self::Work
    }
}

pub(crate) type Built = Result<NfaStateId, TooLarge>;

/// This many transitions count as one state towards the limit, so that wide classes cannot dodge
/// it.
const EDGES_PER_STATE: usize = 16;

pub(crate) struct NfaWriter<'m> {
    pub nfa: Nfa,
    pub meter: Meter<'m>,
    limit: usize,
    edge_count: usize,
}

impl<'m> NfaWriter<'m> {
    pub fn new(alphabet: Alphabet, limit: usize, meter: Meter<'m>) -> Self {
        Self {
            nfa: Nfa {
                alphabet,
                ..Nfa::default()
            },
            meter,
            limit,
            edge_count: 0,
        }
    }

    /// An empty NFA with the same alphabet, limit and meter.
    pub fn empty_copy(&self) -> Self {
        Self::new(self.nfa.alphabet.clone(), self.limit, self.meter)
    }

    pub fn fresh(&mut self) -> Built {
        let index = self.nfa.states.len();
        if index.max(self.edge_count / EDGES_PER_STATE) >= self.limit {
            return Err(TooLarge::States(self.limit));
        }
        self.meter.spend(2 * size_of::<NfaState>())?;
        self.nfa.states.push(NfaState::default());
        Ok(NfaStateId(index as u32))
    }

    /// A new state that `from` has an ε-move to.
    pub fn follow(&mut self, from: NfaStateId) -> Built {
        self.join(&[from])
    }

    /// A new state that each of `ends` has an ε-move to.
    pub fn join(&mut self, ends: &[NfaStateId]) -> Built {
        let joined = self.fresh()?;
        for &end in ends {
            self.state(end).epsilons.push(joined);
        }
        Ok(joined)
    }

    /// Like [`Self::follow`], but the ε-move sets a tag.
    pub fn mark(&mut self, from: NfaStateId, tag: Tag) -> Built {
        self.state(from).tag = Some(tag);
        self.follow(from)
    }

    /// Makes a part of the states from the index `first` on.
    pub fn close_part(&mut self, start: NfaStateId, first: usize, ordered: bool) -> PartId {
        let part = Part::new(start, first..self.nfa.states.len());
        self.nfa.parts.push(Part { ordered, ..part });
        PartId(self.nfa.parts.len() as u32 - 1)
    }

    pub fn set_edges(
        &mut self,
        state: NfaStateId,
        edges: Vec<Edge<NfaStateId>>,
    ) -> Result<(), Spent> {
        self.edge_count += edges.len();
        self.meter.spend(size_of_val(&edges[..]))?;
        self.state(state).edges = edges;
        Ok(())
    }

    pub fn accept(&mut self, state: NfaStateId, exit: Exit) {
        self.state(state).exit = Some(ExitId(self.nfa.exits.len() as u32));
        self.nfa.exits.push(exit);
    }

    pub fn state(&mut self, id: NfaStateId) -> &mut NfaState {
        &mut self.nfa.states[id.0 as usize]
    }
}
