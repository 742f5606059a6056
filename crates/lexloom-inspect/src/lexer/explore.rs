//! Builds the machine to show from the states that an automaton's starts lead to.

use std::collections::BTreeMap;

use lexloom_nfa::{FIRST_WIDE, NumberMap};
use lexloom_render::{Labels, Machine, Stage, State};
use lexloom_symbols::Set;

use super::LexerView;

/// With more ranges beyond ASCII than this, the JSON of a move names its classes instead.
const MAX_RANGES: usize = 16;

impl LexerView<'_> {
    /// The machine of the states that `starts` lead to, and for each state's number, its index there.
    pub(super) fn explore(
        &self,
        stage: Stage,
        starts: Vec<(usize, String)>,
        describe: impl FnMut(usize, &mut Labels) -> State,
    ) -> (Machine, NumberMap<usize, usize>) {
        let (labels, states, places) = reachable(starts, describe);
        let speller = self.speller();
        let members = |symbols: &Set| -> Set {
            (symbols.ranges().iter())
                .flat_map(|&range| self.compiled().alphabet().members(range))
                .collect()
        };
        let spell = |symbols: &Set| speller.label(&members(symbols));
        let columns = labels.columns(spell);
        let mut machine = labels.into_machine(stage, states, columns, |set, _| spell(set));
        // Up to here a class is one symbol, so that no state has to handle its many ranges.
        for column in &mut machine.columns {
            column.symbols = members(&column.symbols);
        }
        for label in &mut machine.labels {
            let classes = label.symbols.minus(&Set::range(0, FIRST_WIDE - 1));
            label.symbols = members(&label.symbols);
            if !self.compiled().alphabet().is_bytes()
                && members(&classes).ranges().len() > MAX_RANGES
            {
                label.classes = classes;
            }
        }
        (machine, places)
    }
}

/// The states that `starts` lead to, named by their numbers, and each number's index in that list.
///
/// The targets of the arrows that `describe` gives are numbers. In the result they are indices.
pub(super) fn reachable(
    starts: Vec<(usize, String)>,
    mut describe: impl FnMut(usize, &mut Labels) -> State,
) -> (Labels, Vec<State>, NumberMap<usize, usize>) {
    let mut labels = Labels::default();
    let mut found = BTreeMap::new();
    let mut pending: Vec<usize> = starts.iter().rev().map(|&(id, _)| id).collect();
    while let Some(id) = pending.pop() {
        found.entry(id).or_insert_with(|| {
            let state = describe(id, &mut labels);
            pending.extend(state.arrows.iter().map(|arrow| arrow.target));
            State {
                name: id.to_string(),
                ..state
            }
        });
    }
    for (id, name) in starts {
        let start = &mut found
            .get_mut(&id)
            .expect("every start has been visited")
            .start;
        *start = Some(match start.take() {
            Some(other) if other != name => format!("{other}, {name}"),
            _ => name,
        });
    }
    let places: NumberMap<usize, usize> = found.keys().copied().zip(0..).collect();
    let mut states: Vec<State> = found.into_values().collect();
    for arrow in states.iter_mut().flat_map(|state| &mut state.arrows) {
        arrow.target = places[&arrow.target];
    }
    (labels, states, places)
}
