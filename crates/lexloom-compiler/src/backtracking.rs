//! Finds the DFA states from which a scan may have to backtrack.

use lexloom_dfa::{Accept, Dfa, DfaStateId};

use crate::Automaton;

/// For each state, whether a scan that stops there may have to backtrack: the state comes after an
/// accepting state, and has no certain accept of its own.
pub(crate) fn backtracking_states(automaton: &Automaton, dfa: &Dfa) -> Vec<bool> {
    let mut may_backtrack = beyond_a_token(automaton, dfa);
    for id in dfa.ids() {
        may_backtrack[id.index()] &= !dfa.state(id).accepts.iter().any(Accept::is_certain);
    }
    may_backtrack
}

/// The [backtracking states](backtracking_states) that lead to a cycle of such states, in ascending
/// order. A scan can read any distance through them and still fail, so the exact scanner must
/// remember their failures to stay linear.
pub(crate) fn tracked(automaton: &Automaton, dfa: &Dfa) -> Vec<u32> {
    let candidate = backtracking_states(automaton, dfa);
    let mut ways_on = vec![0_usize; dfa.states.len()];
    let mut sources = vec![Vec::new(); dfa.states.len()];
    for id in dfa.ids().filter(|id| candidate[id.index()]) {
        for target in successors(automaton, dfa, id).filter(|target| candidate[target.index()]) {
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
pub(crate) fn beyond_a_token(automaton: &Automaton, dfa: &Dfa) -> Vec<bool> {
    let mut reached = vec![false; dfa.states.len()];
    let mut pending: Vec<DfaStateId> = dfa
        .ids()
        .filter(|&id| !dfa.state(id).accepts.is_empty())
        .collect();
    while let Some(id) = pending.pop() {
        for target in successors(automaton, dfa, id) {
            if !std::mem::replace(&mut reached[target.index()], true) {
                pending.push(target);
            }
        }
    }
    reached
}

/// A state's targets, and the starts of its conditions.
fn successors(
    automaton: &Automaton,
    dfa: &Dfa,
    id: DfaStateId,
) -> impl Iterator<Item = DfaStateId> {
    let state = dfa.state(id);
    let conditions = state.accepts.iter().filter_map(|accept| accept.condition);
    let starts =
        conditions.flat_map(move |condition| dfa.starts[automaton.entry_of(condition.part())].0);
    state.edges.iter().map(|edge| edge.target).chain(starts)
}
