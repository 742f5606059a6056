//! A grammar's NFA and DFAs, as they are shown.

use lexloom_dfa::{Accept, Dfa, Start};
use lexloom_diagnostic::counted;
use lexloom_nfa::{Context, ContextSet, NfaStateId};
use lexloom_render::{Document, Format, Machine, Stage, State, Trigger};

use super::LexerView;
use super::contexts::distinct_starts;
use super::groups::explain_registers;
use super::machine_table::table_of;

/// The label of the move that a lazy rule makes once its condition holds.
const CUT: &str = "cut";

impl LexerView<'_> {
    /// `None` for the tables of a grammar that has no fused table, and for the groups of one without any.
    pub fn machine(&self, stage: Stage) -> Option<Machine> {
        let (subsets, minimal) = (&self.stages.subsets, &self.stages.minimal);
        Some(match stage {
            Stage::Nfa => self.nfa_machine(),
            Stage::Dfa => {
                let members = |state: usize| {
                    Some(
                        subsets
                            .sets
                            .get(state)?
                            .iter()
                            .map(|id| id.0.to_string())
                            .collect(),
                    )
                };
                self.dfa_machine(stage, &subsets.dfa, members, Some)
            }
            Stage::Minimal => {
                let became = |state: usize| minimal.merged_into[state].map(|id| id.index());
                self.dfa_machine(stage, &minimal.dfa, |_| None, became)
            }
            Stage::Tables => self.with_running_stages().fused_machine()?,
            Stage::Groups => self.groups_machine()?,
        })
    }

    /// The numbers of the states in which a stage's machine starts, each with what it starts.
    pub(super) fn starts(&self, stage: Stage) -> Vec<(usize, String)> {
        match stage {
            Stage::Nfa => self.nfa_starts(),
            Stage::Dfa => self.dfa_starts(&self.stages.subsets.dfa),
            Stage::Minimal => self.dfa_starts(&self.stages.minimal.dfa),
            Stage::Tables => self.with_running_stages().row_starts(),
            Stage::Groups => self.groups_starts(),
        }
    }

    fn nfa_starts(&self) -> Vec<(usize, String)> {
        let automaton = &self.stages.automaton;
        let entries = self.shown_entries().into_iter();
        let parts = entries.flat_map(|entry| &automaton.entries[entry]);
        let start_of = |part| automaton.nfa.part(part).start.0 as usize;
        let starts = parts.map(|&part| (start_of(part), self.part_name(part)));
        starts.collect()
    }

    fn dfa_starts(&self, dfa: &Dfa) -> Vec<(usize, String)> {
        let starts = self.shown_entries().into_iter().flat_map(|entry| {
            let Start(states) = dfa.starts[entry];
            self.named_starts(entry, states.map(|id| id.index()))
        });
        starts.collect()
    }

    pub(super) fn show_stage(&self, stage: Stage, format: Format, document: &mut Document) {
        document.data["stage"] = stage.name().into();
        if stage == Stage::Tables {
            return self.with_running_stages().show_tables(format, document);
        }
        let Some(machine) = self.machine(stage) else {
            return;
        };
        let shown = machine.states.len();
        let states = counted(shown + machine.omitted, "state");
        let scope = match self.mode {
            _ if machine.omitted == 0 => String::new(),
            Some(_) => format!(", of which {shown} are shown for this mode"),
            None => format!(", of which {shown} can be reached"),
        };
        document.say(
            &format!("{states}{scope}. → marks a start and * an accepting state."),
            &[],
        );
        if machine
            .labels
            .iter()
            .any(|label| label.silent && label.text.starts_with(CUT))
        {
            document.say("A cut reads nothing. A lazy rule takes it when its lookahead holds, and stops looking further.", &[]);
        }
        if stage == Stage::Dfa {
            self.write_if_merged(document);
        }
        if stage == Stage::Groups {
            explain_registers(self.compiled().alphabet(), document);
        }
        if format == Format::Json {
            document.data["states"] = machine.json();
            self.add_classes(&machine, document);
            self.add_dfa_details(stage, document);
        } else {
            document.table(table_of(&machine, format));
        }
    }

    pub(super) fn write_if_merged(&self, document: &mut Document) {
        if self.stages.subsets.is_merged() {
            document.say(
                "Subset construction would pass its limit, so this DFA is merged from those of the rules. \
                Its states are no sets of NFA states, and lack the rules that lose there.",
                &[],
            );
        }
    }

    fn nfa_machine(&self) -> Machine {
        let nfa = &self.stages.automaton.nfa;
        let (mut machine, places) = self.explore(Stage::Nfa, self.nfa_starts(), |id, labels| {
            let state = &nfa.states[id];
            let moves = (state.edges.iter()).map(|it| (it.first, it.last, it.target.0 as usize));
            let mut arrows = labels.arrows(moves);
            let text = self.epsilon_label(NfaStateId(id as u32));
            arrows.extend(
                state
                    .epsilons
                    .iter()
                    .map(|target| labels.arrow(Trigger::Epsilon(text.clone()), target.0 as usize)),
            );
            let accept = state.exit.map(|id| nfa.exit(id)).map(|exit| Accept {
                part: exit.part,
                after: ContextSet::ANY,
                condition: exit.condition,
                cut: None,
            });
            State {
                accepts: self.accepts(accept.as_slice()),
                arrows,
                ..State::default()
            }
        });
        machine.omitted = nfa.states.len() - places.len();
        let place = |id: &NfaStateId| places.get(&(id.0 as usize)).copied();
        let subsets = &self.stages.subsets;
        machine.counterparts = (subsets.sets.iter())
            .map(|set| set.iter().filter_map(place).collect())
            .collect();
        machine
            .counterparts
            .resize(subsets.dfa.states.len(), Vec::new());
        machine
    }

    fn epsilon_label(&self, id: NfaStateId) -> String {
        let nfa = &self.stages.automaton.nfa;
        let guard = nfa
            .state(id)
            .guard
            .map(|guard| format!(" at {}", guard.spelling()));
        let tag = nfa.state(id).tag.and_then(|tag| {
            let mut names = self
                .compiled()
                .group_names(self.compiled().rule_of(nfa.part_of(id)));
            let (_, name) = names.find(|&(group, _)| group == tag.group())?;
            let verb = if tag.is_start() { "opens" } else { "closes" };
            Some(format!(" {verb} {name}"))
        });
        ["ε".to_owned()]
            .into_iter()
            .chain(guard)
            .chain(tag)
            .collect()
    }

    /// `stands_for` maps a state of the subset construction to the state of `dfa` that it became.
    pub(super) fn dfa_machine(
        &self,
        stage: Stage,
        dfa: &Dfa,
        set_of: impl Fn(usize) -> Option<Vec<String>>,
        stands_for: impl Fn(usize) -> Option<usize>,
    ) -> Machine {
        let (mut machine, places) = self.explore(stage, self.dfa_starts(dfa), |id, labels| {
            let state = &dfa.states[id];
            let mut arrows = labels.arrows(state.moves());
            for accept in &state.accepts {
                if let Some(target) = accept.cut.and_then(|symbol| state.next(symbol)) {
                    let text = format!("{CUT} {}", self.part_name(accept.part));
                    arrows.push(labels.arrow(Trigger::Epsilon(text), target.index()));
                }
            }
            State {
                accepts: self.accepts(&state.accepts),
                set: set_of(id),
                arrows,
                ..State::default()
            }
        });
        machine.omitted = dfa.states.len() - places.len();
        let counterparts = |state| {
            stands_for(state)
                .and_then(|id| places.get(&id))
                .into_iter()
                .copied()
                .collect()
        };
        machine.counterparts = (0..self.stages.subsets.dfa.states.len())
            .map(counterparts)
            .collect();
        machine
    }

    /// An entry's distinct start states, given one for each context.
    pub(super) fn named_starts(
        &self,
        entry: usize,
        states: [usize; Context::ALL.len()],
    ) -> Vec<(usize, String)> {
        distinct_starts(&self.entry_name(entry), states)
    }

    fn accepts(&self, accepts: &[Accept]) -> Option<String> {
        let described = accepts.iter().map(|accept| match self.demand(accept) {
            Some(demand) => format!("{} ({demand})", self.part_name(accept.part)),
            None => self.part_name(accept.part),
        });
        described.reduce(|better, worse| format!("{better}, {worse}"))
    }
}
