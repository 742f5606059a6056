//! Writes the minimal DFA for the exact scanner.

use lexloom_dfa::{Accept, DfaState};
use lexloom_engine::tables::{Dfa as Stored, Field, NONE, Section};
use lexloom_syntax::effort::Spent;

use super::moves;
use super::output::Output;
use super::source::Source;
use crate::Role;

pub(super) fn write(source: Source<'_>, output: &mut Output) -> Result<(), Spent> {
    for start in &source.dfa.starts {
        output.words(Section::Entries, &start.0.map(|state| state.0));
    }
    let lists = moves::write(source.dfa, source.alphabet(), source.meter, output)?;
    for (state, list) in source.dfa.states.iter().zip(lists) {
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
        output.words(Section::States, &[accept, list]);
    }
    let mut accepts = source.dfa.states.iter().flat_map(|state| &state.accepts);
    output.set(Field::HasCuts, accepts.any(|it| it.cut.is_some()).into());
    Ok(())
}

fn value(source: Source<'_>, accept: &Accept) -> u32 {
    match source.automaton.role(accept.part) {
        Role::Rule(_) => source.records.of_accept(source.automaton, accept).0 as u32,
        Role::Condition(_) | Role::Closer(_) => 0,
        Role::Opener(_) => 1,
    }
}

fn choice(source: Source<'_>, state: &DfaState, accept: &Accept) -> [u32; 5] {
    let holds = |behind, ahead| accept.condition.is_none_or(|it| it.is_met(behind, ahead));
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
