//! Writes the minimal DFA for the exact scanner.

use lexloom_dfa::{Accept, DfaState};
use lexloom_engine::tables::{Dfa as Stored, NONE, Section};
use lexloom_nfa::{Condition, NumberMap};

use super::output::Output;
use super::source::Source;
use crate::Role;

pub(super) fn write(source: Source<'_>, output: &mut Output) {
    for start in &source.dfa.starts {
        output.words(Section::Entries, &start.0.map(|state| state.0));
    }
    let mut lists: NumberMap<Vec<u8>, u32> = NumberMap::default();
    for state in &source.dfa.states {
        let accept = match state.accepts.as_slice() {
            [] => NONE,
            [only] if only.is_certain() => value(source, only),
            choices => {
                let place = output.section(Section::Choices).len() as u32 / 4;
                let is_sure = choices.iter().any(Accept::is_certain)
                    && choices.iter().all(|it| it.cut.is_none());
                let flag = if is_sure { Stored::SURE } else { 0 };
                output.words(Section::Choices, &[choices.len() as u32 + flag]);
                for accept in choices {
                    output.words(Section::Choices, &choice(source, state, accept));
                }
                Stored::CHOICES + place
            }
        };
        let [ascii, others] = [0, 0x80].map(|first| {
            *lists
                .entry(move_list(state, first, first + 0x7F))
                .or_insert_with_key(|list| {
                    let moves = output.section(Section::Moves);
                    moves.extend_from_slice(list);
                    (moves.len() - list.len()) as u32
                })
        });
        output.words(Section::States, &[accept, ascii, others]);
    }
    output.section(Section::Moves).extend([0; 8]);
}

fn value(source: Source<'_>, accept: &Accept) -> u32 {
    match source.automaton.role(accept.part) {
        Role::Rule(_) => source.records.of_accept(source.automaton, accept).0 as u32,
        Role::Condition(_) | Role::Closer(_) => 0,
        Role::Opener(_) => 1,
    }
}

fn choice(source: Source<'_>, state: &DfaState, accept: &Accept) -> [u32; 5] {
    let holds = |behind, ahead| match accept.condition {
        None => true,
        Some(Condition::Lookahead { negated, .. }) => ahead != negated,
        Some(Condition::WordEdge { edge, .. }) => edge.holds(behind, ahead),
    };
    let truth = (0..4)
        .map(|bit| u32::from(holds(bit & 2 != 0, bit & 1 != 0)) << bit)
        .sum();
    let entry = accept.condition.map_or(NONE, |condition| {
        source.automaton.entry_of(condition.part()) as u32
    });
    let cut = accept
        .cut
        .and_then(|symbol| state.next(symbol))
        .map_or(NONE, |target| target.0);
    [
        value(source, accept),
        accept.after.bits().into(),
        entry,
        truth,
        cut,
    ]
}

/// The moves on the bytes `first..=last`, as runs that cover them all.
fn move_list(state: &DfaState, first: u32, last: u32) -> Vec<u8> {
    let most_runs = 2 * state.edges.len() + 1;
    let mut list = Vec::with_capacity(1 + 5 * most_runs);
    let mut targets = Vec::with_capacity(4 * most_runs);
    list.push(0);
    let mut add_run = |last: u32, target: u32| {
        list.push(last as u8);
        targets.extend_from_slice(&target.to_le_bytes());
    };
    let mut uncovered = first;
    for edge in &state.edges {
        if edge.last >= first && edge.first <= last {
            if edge.first > uncovered {
                add_run(edge.first - 1, NONE);
            }
            add_run(edge.last.min(last), edge.target.0);
            uncovered = edge.last + 1;
        }
    }
    if uncovered <= last {
        add_run(last, NONE);
    }
    list[0] = (list.len() - 1) as u8;
    list.append(&mut targets);
    list
}
