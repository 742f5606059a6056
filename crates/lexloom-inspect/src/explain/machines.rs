//! The three automata of the construction, as they are shown.

use lexloom_nfa::NfaStateId;
use lexloom_render::{Arrow, Column, Labels, Machine, Stage, State, Trigger};
use lexloom_symbols::Set;

use super::construction::{Construction, DfaRow};

/// An arrow on more columns than this is labelled as a class instead of a list.
const MAX_LISTED: usize = 4;

impl Construction<'_> {
    /// With `is_given_dfa`, the first is not shown as an NFA.
    pub fn machines(&self, is_given_dfa: bool) -> [Machine; 3] {
        let sets = self.subsets.sets.iter();
        let members = sets.map(|set| set.iter().map(|id| id.0 as usize).collect());
        let itself = (0..self.dfa.len()).map(|state| vec![state]);
        let merged = self
            .merged_into
            .iter()
            .map(|merged| merged.iter().copied().collect());
        [
            Machine {
                counterparts: members.collect(),
                ..self.nfa_machine(is_given_dfa)
            },
            Machine {
                counterparts: itself.collect(),
                ..self.dfa_machine(Stage::Dfa, &self.dfa)
            },
            Machine {
                counterparts: merged.collect(),
                ..self.dfa_machine(Stage::Minimal, &self.minimal)
            },
        ]
    }

    pub fn has_epsilons(&self) -> bool {
        self.nfa
            .states
            .iter()
            .any(|state| !state.epsilons.is_empty())
    }

    fn nfa_machine(&self, is_given_dfa: bool) -> Machine {
        let mut labels = Labels::default();
        let starts = self.starts();
        let has_epsilons = self.has_epsilons();
        let states = self.nfa.states.iter().enumerate().map(|(index, state)| {
            let moves = state
                .edges
                .iter()
                .map(|edge| (edge.first as usize, edge.target.0 as usize));
            let mut arrows = self.arrows(&mut labels, moves);
            let epsilon = |target: &NfaStateId| {
                labels.arrow(Trigger::Epsilon("ε".to_owned()), target.0 as usize)
            };
            arrows.extend(state.epsilons.iter().map(epsilon));
            arrows.sort_by_key(|arrow| arrow.target);
            State {
                name: self.language.state_names[index].clone(),
                start: starts
                    .binary_search(&NfaStateId(index as u32))
                    .is_ok()
                    .then(String::new),
                accepts: state.exit.map(|_| String::new()),
                set: has_epsilons.then(|| self.nfa_names(&self.closures[index])),
                arrows,
                ..State::default()
            }
        });
        let states = states.collect();
        let mut machine = self.machine(Stage::Nfa, labels, states);
        if is_given_dfa {
            (machine.title, machine.moves_to_sets) = ("Given DFA".to_owned(), false);
        } else if !has_epsilons {
            machine.title = "NFA".to_owned();
        }
        machine
    }

    fn dfa_machine(&self, stage: Stage, rows: &[DfaRow]) -> Machine {
        let mut labels = Labels::default();
        let has_sets = stage == Stage::Minimal || !self.is_deterministic;
        let states = rows.iter().enumerate().map(|(index, row)| {
            let moves = row
                .next
                .iter()
                .enumerate()
                .filter_map(|(column, &next)| Some((column, next?)));
            State {
                name: row.name.clone(),
                start: (index == 0).then(String::new),
                accepts: row.accepting.then(String::new),
                set: has_sets.then(|| row.set.clone()),
                arrows: self.arrows(&mut labels, moves),
                ..State::default()
            }
        });
        let states = states.collect();
        self.machine(stage, labels, states)
    }

    /// Arrows for pairs of a column and a target.
    fn arrows(
        &self,
        labels: &mut Labels,
        moves: impl Iterator<Item = (usize, usize)>,
    ) -> Vec<Arrow> {
        labels.arrows(moves.flat_map(|(column, target)| {
            let ranges = self.columns[column].symbols.ranges().iter();
            ranges.map(move |&(first, last)| (first, last, target))
        }))
    }

    fn machine(&self, stage: Stage, labels: Labels, states: Vec<State>) -> Machine {
        let speller = &self.language.speller;
        let spell = |set: &Set, columns: &[&Column]| {
            if speller.as_written(set).is_some() || columns.len() > MAX_LISTED {
                return speller.label(set);
            }
            let labels: Vec<&str> = columns.iter().map(|column| column.label.as_str()).collect();
            labels.join(", ")
        };
        labels.into_machine(stage, states, self.columns.clone(), spell)
    }
}
