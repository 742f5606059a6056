//! The construction in words.

use lexloom_dfa::{DfaStateId, Round, Split};
use lexloom_diagnostic::{braces, counted};
use lexloom_nfa::{NfaStateId, PartId};
use lexloom_render::{Document, Machine, Prose, Table};

use super::construction::{Construction, DfaRow};

impl Construction<'_> {
    pub fn write_alphabet(&self, document: &mut Document) {
        let labels: Vec<&str> = self
            .columns
            .iter()
            .map(|column| column.label.as_str())
            .collect();
        let places = vec!["§"; labels.len()].join(", ");
        document.say(&format!("The alphabet is Σ = {{{places}}}."), &labels);
    }

    pub fn write_nfa(&self, nfa: &Machine, document: &mut Document) {
        document.heading(match self.is_deterministic {
            true => "1. The given DFA".to_owned(),
            false => format!("1. The {}", nfa.title),
        });
        let origin = if self.language.is_table {
            "The automaton has"
        } else {
            "Thompson's construction gives"
        };
        let states = counted(nfa.states.len(), "state");
        let which = if self.starts().len() > 1 { "a" } else { "the" };
        document.say(
            &format!("{origin} {states}. → marks {which} start and * an accepting state."),
            &[],
        );
        if self.nfa.part(PartId(0)).ordered {
            document.say("The pattern is lazy: in a set that accepts, the states it prefers less do not move.", &[]);
        }
        document.table(nfa.grid());
    }

    pub fn write_subsets(&self, dfa: &Machine, document: &mut Document) {
        document.heading("2. Subset construction");
        if !self.is_deterministic {
            document.paragraph(self.first_subset());
            if !self.columns.is_empty() {
                document.table(self.moves_table());
            }
        }
        document.paragraph(self.subsets_conclusion());
        let is_the_table = self.is_deterministic
            && [self.dfa.len(), self.subsets.sets.len()] == [self.nfa.states.len(); 2];
        if !is_the_table {
            document.table(dfa.grid());
        }
    }

    pub fn first_subset(&self) -> Prose {
        let start = braces(self.nfa_names(&self.starts()));
        let DfaRow { name, set, .. } = &self.dfa[0];
        if self.has_epsilons() {
            let template = format!("The start is {name} = ε-closure(§) = §.");
            Prose::new(&template, &[&start, &braces(set)])
        } else {
            Prose::new(&format!("The start is {name} = §."), &[&start])
        }
    }

    fn moves_table(&self) -> Table {
        let has_epsilons = self.has_epsilons();
        let mut table = Table::new("Moves", &["from", "on", "move", "ε-closure", "state"]);
        for step in self.subset_moves() {
            let target = step.to.map(|to| &self.dfa[to]);
            let closure = set_or_empty(target.map_or(&[], |target| &target.set));
            let name = target.map_or("-", |target| &target.name);
            table.row([
                self.dfa[step.from].name.clone(),
                self.columns[step.column].label.clone(),
                set_or_empty(&self.nfa_names(&step.moved)),
                if has_epsilons { closure } else { String::new() },
                format!("{name}{}", if step.is_new { " (new)" } else { "" }),
            ]);
        }
        table.without_empty_columns()
    }

    pub fn subsets_conclusion(&self) -> Prose {
        let states = counted(self.dfa.len(), "state");
        let sentence = if self.is_deterministic {
            let sink = self.dfa.get(self.subsets.sets.len());
            let sink = sink.map(|sink| format!(", and {} takes the missing moves", sink.name));
            let sink = sink.unwrap_or_default();
            format!(
                "The automaton is deterministic already, so its states keep their names{sink}. The DFA has {states}."
            )
        } else {
            format!("No new set is left, so the DFA has {states}.")
        };
        Prose::new(&sentence, &[])
    }

    pub fn write_partitions(&self, minimal: &Machine, document: &mut Document) {
        document.heading("3. Minimization");
        for sentence in self.idle_states() {
            document.paragraph(sentence);
        }
        let mut table = Table::new("Partitions", &["round", "blocks", "why"]);
        for (number, round) in self.rounds.iter().enumerate() {
            let names =
                |block: &Vec<DfaStateId>| braces(block.iter().map(|id| &self.dfa[id.index()].name));
            let blocks: Vec<String> = round.blocks.iter().map(names).collect();
            let mut cells = [format!("π{number}"), blocks.join(" ")];
            for reason in self.reasons(round) {
                let [round, blocks] = std::mem::take(&mut cells);
                table.row([round, blocks, reason]);
            }
        }
        document.table(table);
        document.paragraph(self.partitions_conclusion());
        document.table(minimal.grid());
    }

    pub fn partitions_conclusion(&self) -> Prose {
        let states = counted(self.minimal.len(), "state");
        let last = self.rounds.len() - 1;
        let renamed = self.minimal.iter().find(|row| row.set[0] != row.name);
        let sink = renamed.map(|sink| format!(", but the dead one is {}", sink.name));
        let sink = sink.unwrap_or_default();
        let sentences = format!(
            "No symbol splits π{last}. Each block becomes a state, named after its first member{sink}. The minimal DFA has {states}."
        );
        Prose::new(&sentences, &[])
    }

    /// What becomes of the states that are unreachable or dead.
    pub fn idle_states(&self) -> Vec<Prose> {
        let mut reached = vec![false; self.nfa.states.len()];
        for member in self.subsets.sets.iter().flatten() {
            reached[member.0 as usize] = true;
        }
        let ids = (0..reached.len() as u32).map(NfaStateId);
        let unreachable: Vec<_> = ids.filter(|id| !reached[id.0 as usize]).collect();
        let dead = self
            .dfa
            .iter()
            .enumerate()
            .skip(1)
            .filter(|&(index, _)| self.is_dead(index));
        let dead: Vec<&str> = dead.map(|(_, row)| row.name.as_str()).collect();
        let mut sentences = Vec::new();
        if !unreachable.is_empty() {
            sentences.push(Prose::new(
                "No text reaches §, so the DFA leaves that out.",
                &[&braces(self.nfa_names(&unreachable))],
            ));
        }
        if !dead.is_empty() {
            let template = match self.trap {
                Some(_) => "Kept, although no text leads from there to acceptance: §.",
                None => "Dropped as dead, since no text leads from there to acceptance: §.",
            };
            sentences.push(Prose::new(template, &[&braces(&dead)]));
        }
        let is_partial = self.dfa.iter().any(|row| row.next.contains(&None));
        if let Some(trap) = self.trap.filter(|_| is_partial) {
            let template = "A missing move counts as a move to §.";
            sentences.push(Prose::new(template, &[&self.dfa[trap].name]));
        }
        if !self.live[0] {
            sentences.push(Prose::new(
                "The language is empty, so one state is enough.",
                &[],
            ));
        } else if sentences.is_empty() {
            sentences.push(Prose::new("No state is unreachable or dead.", &[]));
        }
        sentences
    }

    /// Why a round's blocks are apart: a reason for each split, or one for π0, which has none.
    pub fn reasons(&self, round: &Round) -> Vec<String> {
        if !round.splits.is_empty() {
            return round
                .splits
                .iter()
                .map(|split| self.reason(split))
                .collect();
        }
        let reason = match (round.blocks.len(), self.live[0]) {
            (1, true) => "every state accepts",
            (1, false) => "no state accepts",
            _ => "accepting states apart from the others",
        };
        vec![reason.to_owned()]
    }

    fn reason(&self, split: &Split) -> String {
        let goes = |state: DfaStateId| {
            let row = &self.dfa[state.index()];
            let Some(next) = row.next[split.symbol as usize] else {
                return format!("{} has no move", row.name);
            };
            let dead = if self.is_dead(next) {
                "the dead state "
            } else {
                ""
            };
            format!("{} goes to {dead}{}", row.name, self.dfa[next].name)
        };
        let symbol = &self.columns[split.symbol as usize].label;
        format!(
            "on {symbol}, {} but {}",
            goes(split.stays),
            goes(split.leaves)
        )
    }
}

/// `{a,b,c}`, or `∅`.
pub(super) fn set_or_empty(names: &[String]) -> String {
    match names {
        [] => "∅".to_owned(),
        _ => braces(names),
    }
}
