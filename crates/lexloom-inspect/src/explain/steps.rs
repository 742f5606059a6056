//! The construction in words.

use lexloom_dfa::{DfaStateId, Split};
use lexloom_nfa::{NfaStateId, PartId};

use super::working::Working;
use crate::document::{Document, Table, braces, count};
use crate::machine::Machine;

impl Working<'_> {
    pub fn tell_nfa(&self, nfa: &Machine, document: &mut Document) {
        document.heading(format!("1. The {}", nfa.title));
        let origin = if self.language.is_table {
            "The table has"
        } else {
            "Thompson's construction gives"
        };
        let states = count(nfa.states.len(), "state");
        document.say(
            &format!("{origin} {states}. → marks the start and * an accepting state."),
            &[],
        );
        if self.nfa.part(PartId(0)).ordered {
            document.say("The pattern is lazy: in a set that accepts, the states it prefers less do not move.", &[]);
        }
        document.table(nfa.grid());
    }

    pub fn tell_subsets(&self, dfa: &Machine, document: &mut Document) {
        document.heading("2. Subset construction");
        let start = braces(self.nfa_names(&[self.nfa.part(PartId(0)).start]));
        let closed = braces(&self.dfa[0].set);
        let has_epsilons = self.has_epsilons();
        if has_epsilons {
            document.say("The start is A = ε-closure(§) = §.", &[&start, &closed]);
        } else {
            document.say("The start is A = §.", &[&start]);
        }
        let mut table = Table::new("Moves", &["from", "on", "move", "ε-closure", "state"]);
        let mut found = 1;
        for (index, row) in self.dfa[..self.subsets.sets.len()].iter().enumerate() {
            for (column, next) in row.next.iter().enumerate() {
                let moved = self.nfa_names(&self.moved(index, column as u32));
                let set = |names: &[String]| {
                    if names.is_empty() {
                        "∅".to_owned()
                    } else {
                        braces(names)
                    }
                };
                let target = next.map(|next| &self.dfa[next]);
                let closure = set(target.map_or(&[], |target| &target.set));
                let is_new = *next == Some(found) && !moved.is_empty();
                found += usize::from(is_new);
                let name = target.map_or("-", |target| &target.name);
                table.row([
                    row.name.clone(),
                    self.columns[column].label.clone(),
                    set(&moved),
                    if has_epsilons { closure } else { String::new() },
                    format!("{name}{}", if is_new { " (new)" } else { "" }),
                ]);
            }
        }
        if !table.rows.is_empty() {
            document.table(table.without_empty_columns());
        }
        document.say(
            &format!(
                "No new set is left, so the DFA has {}.",
                count(self.dfa.len(), "state")
            ),
            &[],
        );
        document.table(dfa.grid());
    }

    pub fn tell_partitions(&self, minimal: &Machine, document: &mut Document) {
        document.heading("3. Minimization");
        self.tell_dropped(document);
        let mut table = Table::new("Partitions", &["round", "blocks", "why"]);
        for (number, round) in self.rounds.iter().enumerate() {
            let names =
                |block: &Vec<DfaStateId>| braces(block.iter().map(|id| &self.dfa[id.index()].name));
            let blocks: Vec<String> = round.blocks.iter().map(names).collect();
            let mut reasons: Vec<String> = round
                .splits
                .iter()
                .map(|split| self.reason(split))
                .collect();
            if number == 0 {
                let reason = match (blocks.len(), self.live[0]) {
                    (1, true) => "every state accepts",
                    (1, false) => "no state accepts",
                    _ => "accepting states apart from the others",
                };
                reasons.push(reason.to_owned());
            }
            let mut cells = [format!("π{number}"), blocks.join(" ")];
            for reason in reasons {
                let [round, blocks] = std::mem::take(&mut cells);
                table.row([round, blocks, reason]);
            }
        }
        document.table(table);
        let states = count(self.minimal.len(), "state");
        let last = self.rounds.len() - 1;
        let sink = if self.minimal.len() > self.rounds[last].blocks.len() {
            ", and ∅ takes the missing moves"
        } else {
            ""
        };
        document.say(
            &format!("No symbol splits π{last}. Each block becomes a state, named after its first member{sink}. The minimal DFA has {states}."),
            &[],
        );
        document.table(minimal.grid());
    }

    fn tell_dropped(&self, document: &mut Document) {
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
            .filter(|&(index, _)| self.live.get(index) != Some(&true));
        let dead: Vec<&str> = dead.map(|(_, row)| row.name.as_str()).collect();
        if !unreachable.is_empty() {
            document.say(
                "No text reaches §, so the DFA leaves that out.",
                &[&braces(self.nfa_names(&unreachable))],
            );
        }
        if !dead.is_empty() {
            document.say(
                "Dropped as dead, since no text leads from there to acceptance: §.",
                &[&braces(&dead)],
            );
        }
        if !self.live[0] {
            document.say("The language is empty, and only the start is kept.", &[]);
        } else if unreachable.is_empty() && dead.is_empty() {
            document.say("No state is unreachable or dead.", &[]);
        }
    }

    fn reason(&self, split: &Split) -> String {
        let goes = |state: DfaStateId| {
            let row = &self.dfa[state.index()];
            match row.next[split.symbol as usize].filter(|&next| self.live.get(next) == Some(&true))
            {
                Some(next) => format!("{} goes to {}", row.name, self.dfa[next].name),
                None => format!("{} goes nowhere", row.name),
            }
        };
        let symbol = &self.columns[split.symbol as usize].label;
        format!(
            "on {symbol}, {} but {}",
            goes(split.stays),
            goes(split.leaves)
        )
    }
}
