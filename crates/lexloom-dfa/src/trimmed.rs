//! A DFA without the states that lead to no match.

use lexloom_nfa::{Edge, NumberMap, push_edge};

use crate::{Accept, Dfa, DfaState, DfaStateId};

/// For each state, whether it can reach an accepting one.
pub fn live_states(dfa: &Dfa) -> Vec<bool> {
    Trimmed::new(dfa).live
}

/// A DFA without its dead states, ready for refinement.
pub(crate) struct Trimmed<'d> {
    dfa: &'d Dfa,
    live: Vec<bool>,
    /// Live states and start states, ascending.
    pub kept: Vec<DfaStateId>,
    /// For each state, the edges into it, with their sources as targets.
    pub incoming: Vec<Vec<Edge<DfaStateId>>>,
}

impl<'d> Trimmed<'d> {
    pub fn new(dfa: &'d Dfa) -> Self {
        let mut incoming = vec![Vec::new(); dfa.states.len()];
        for id in dfa.ids() {
            for edge in &dfa.state(id).edges {
                incoming[edge.target.index()].push(Edge {
                    target: id,
                    ..*edge
                });
            }
        }
        let mut live: Vec<bool> = dfa
            .states
            .iter()
            .map(|state| !state.accepts.is_empty())
            .collect();
        let mut pending: Vec<DfaStateId> = dfa.ids().filter(|id| live[id.index()]).collect();
        while let Some(id) = pending.pop() {
            for edge in &incoming[id.index()] {
                if !std::mem::replace(&mut live[edge.target.index()], true) {
                    pending.push(edge.target);
                }
            }
        }
        for dead in dfa.ids().filter(|id| !live[id.index()]) {
            incoming[dead.index()].clear();
        }
        let mut keep = live.clone();
        for start in dfa.starts.iter().flat_map(|start| start.0) {
            keep[start.index()] = true;
        }
        Self {
            dfa,
            live,
            kept: dfa.ids().filter(|id| keep[id.index()]).collect(),
            incoming,
        }
    }

    /// π0: the kept states grouped by what they accept, in the order of first members.
    pub fn grouped_by(&self, accepts: fn(&DfaState) -> Vec<Accept>) -> Vec<Vec<DfaStateId>> {
        let mut blocks: Vec<Vec<DfaStateId>> = Vec::new();
        let mut known = NumberMap::default();
        for &id in &self.kept {
            let block = *known
                .entry(accepts(self.dfa.state(id)))
                .or_insert(blocks.len());
            if block == blocks.len() {
                blocks.push(Vec::new());
            }
            blocks[block].push(id);
        }
        blocks
    }

    /// A state's edges to live states, with each target renamed.
    pub fn edges_by<T: PartialEq>(
        &self,
        id: DfaStateId,
        rename: impl Fn(DfaStateId) -> T,
    ) -> Vec<Edge<T>> {
        let mut edges = Vec::with_capacity(self.dfa.state(id).edges.len());
        for edge in &self.dfa.state(id).edges {
            if self.live[edge.target.index()] {
                push_edge(&mut edges, edge.first, edge.last, rename(edge.target));
            }
        }
        edges
    }
}
