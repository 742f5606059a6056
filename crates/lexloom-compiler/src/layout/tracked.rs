//! The states whose failures the exact scanner must remember to stay linear.

use lexloom_dfa::{Accept, DfaStateId};

use super::source::Source;

/// The states, ascending, that a scan can be in beyond the end of its token, and from which it
/// can run on without bound and without a certain accept.
pub(super) fn states(source: Source<'_>) -> Vec<u32> {
    let dfa = source.dfa;
    let mut candidate = beyond_a_token(source);
    for id in dfa.ids() {
        candidate[id.index()] &= !dfa.state(id).accepts.iter().any(Accept::is_certain);
    }
    let mut ways_on = vec![0_usize; dfa.states.len()];
    let mut sources = vec![Vec::new(); dfa.states.len()];
    for id in dfa.ids().filter(|id| candidate[id.index()]) {
        for target in successors(source, id).filter(|target| candidate[target.index()]) {
            ways_on[id.index()] += 1;
            sources[target.index()].push(id);
        }
    }
    // Peeling off dead ends leaves the states that can reach a cycle.
    let mut dead_ends: Vec<DfaStateId> = dfa.ids().filter(|id| ways_on[id.index()] == 0).collect();
    while let Some(id) = dead_ends.pop() {
        for &source in &sources[id.index()] {
            ways_on[source.index()] -= 1;
            if ways_on[source.index()] == 0 {
                dead_ends.push(source);
            }
        }
    }
    dfa.ids()
        .filter(|id| ways_on[id.index()] > 0)
        .map(|id| id.0)
        .collect()
}

/// For each state, whether some accepting state leads to it.
pub(super) fn beyond_a_token(source: Source<'_>) -> Vec<bool> {
    let dfa = source.dfa;
    let mut reached = vec![false; dfa.states.len()];
    let mut pending: Vec<DfaStateId> = dfa
        .ids()
        .filter(|&id| !dfa.state(id).accepts.is_empty())
        .collect();
    while let Some(id) = pending.pop() {
        for target in successors(source, id) {
            if !std::mem::replace(&mut reached[target.index()], true) {
                pending.push(target);
            }
        }
    }
    reached
}

/// A state's targets, and the starts of its conditions.
fn successors(source: Source<'_>, id: DfaStateId) -> impl Iterator<Item = DfaStateId> {
    let state = source.dfa.state(id);
    let conditions = state.accepts.iter().filter_map(|accept| accept.condition);
    let starts = conditions.flat_map(move |condition| {
        source.dfa.starts[source.automaton.entry_of(condition.part())].0
    });
    state.edges.iter().map(|edge| edge.target).chain(starts)
}
