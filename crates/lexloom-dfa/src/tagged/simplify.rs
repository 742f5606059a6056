//! Simplifies a tagged DFA, using the fact that its text is known to match.

use std::collections::HashMap;

use lexloom_nfa::{Edge, push_edge};

use super::automaton::{Tagged, TaggedMove, TaggedState};

/// Marks a state as settled, and drops its transitions, if every path from it makes no copy and
/// gives the same result.
pub(super) fn settle(Tagged { states, .. }: &mut Tagged) {
    let mut sources = vec![Vec::new(); states.len()];
    for (index, state) in states.iter_mut().enumerate() {
        state.is_settled = state.edges.iter().all(|edge| edge.target.copies.is_empty());
        for edge in &state.edges {
            sources[edge.target.target].push(index);
        }
    }
    // The results that each state leads to, as long as they agree.
    let mut final_results: Vec<_> = states.iter().map(|state| state.results.clone()).collect();
    let mut changed: Vec<usize> = (0..states.len()).collect();
    while let Some(index) = changed.pop() {
        let (results, is_settled) = (final_results[index].clone(), states[index].is_settled);
        for &source in &sources[index] {
            let source_state = &mut states[source];
            if !source_state.is_settled {
                continue;
            }
            let mut has_changed = false;
            for (own, later) in final_results[source].iter_mut().zip(&results) {
                match (&*own, later) {
                    (None, Some(_)) => (*own, has_changed) = (later.clone(), true),
                    (Some(own), Some(later)) => source_state.is_settled &= own == later,
                    (_, None) => {}
                }
            }
            source_state.is_settled &= is_settled;
            changed.extend((has_changed || !source_state.is_settled).then_some(source));
        }
    }
    let (mut representatives, mut by_results) = (Vec::new(), HashMap::new());
    for (index, (state, results_ahead)) in states.iter_mut().zip(final_results).enumerate() {
        representatives.push(state.is_settled.then(|| {
            (state.edges, state.results) = (Vec::new(), results_ahead.clone());
            *by_results.entry(results_ahead).or_insert(index)
        }));
    }
    redirect(states, |edge| representatives[edge.target.target]);
}

/// Gives each edge the target that `other` has for it, if any.
fn redirect(states: &mut [TaggedState], other: impl Fn(&Edge<TaggedMove>) -> Option<usize>) {
    for state in states {
        for mut edge in std::mem::take(&mut state.edges) {
            edge.target.target = other(&edge).unwrap_or(edge.target.target);
            push_edge(&mut state.edges, edge.first, edge.last, edge.target);
        }
    }
}

/// Where a character's continuation bytes decide nothing, lets its first byte lead straight to the
/// state after the character. That state ignores continuation bytes.
pub(super) fn pass_over_characters(Tagged { states, .. }: &mut Tagged) {
    // A character has at most three later bytes.
    for _ in 0..3 {
        let shortcuts: Vec<_> = states.iter().map(|state| shortcut(state, states)).collect();
        redirect(states, |edge| {
            shortcuts[edge.target.target].filter(|_| edge.first >= 0x80)
        });
    }
}

/// The target of `state`, if it only reads continuation bytes, has one target and makes no copies.
fn shortcut(state: &TaggedState, states: &[TaggedState]) -> Option<usize> {
    let target = state.edges.first()?.target.target;
    let only_passes = |edge: &Edge<TaggedMove>| {
        edge.first >= 0x80
            && edge.last <= 0xBF
            && edge.target.target == target
            && edge.target.copies.is_empty()
    };
    let reads_later_byte = |edge: &Edge<_>| edge.first <= 0xBF && edge.last >= 0x80;
    (state.edges.iter().all(only_passes)
        && state.results.iter().all(Option::is_none)
        && !states[target].edges.iter().any(reads_later_byte))
    .then_some(target)
}

/// Drops the states that no start leads to, and numbers the others anew.
pub(super) fn drop_unreached(Tagged { states, starts, .. }: &mut Tagged) {
    let mut numbers = vec![None; states.len()];
    let mut order = Vec::new();
    let mut number = |old: usize, order: &mut Vec<usize>| {
        *numbers[old].get_or_insert_with(|| {
            order.push(old);
            order.len() - 1
        })
    };
    *starts = starts.map(|start| number(start, &mut order));
    let mut kept = Vec::new();
    while let Some(&old) = order.get(kept.len()) {
        let mut state = std::mem::take(&mut states[old]);
        for edge in &mut state.edges {
            edge.target.target = number(edge.target.target, &mut order);
        }
        kept.push(state);
    }
    *states = kept;
}
