//! The construction for the page to step through: a `Construction` of `page/src/types.d.ts`.

use lexloom_dfa::{DfaStateId, Round};
use lexloom_diagnostic::{counted, printable};
use lexloom_nfa::{Fragment, FragmentKind};
use lexloom_render::{Prose, Stage};
use lexloom_symbols::Set;
use serde_json::{Value, json};

use super::construction::{Construction, SubsetMove};
use super::steps::set_or_empty;

/// A round's sentence gives the reasons for this many splits.
const MAX_REASONS: usize = 3;

impl Construction<'_> {
    pub fn walkthrough(&self) -> Value {
        let phases = [
            ("Thompson", self.fragment_steps()),
            ("Subsets", self.subset_steps()),
            ("Minimization", self.round_steps()),
        ];
        let phases = phases
            .into_iter()
            .filter(|(_, steps)| !steps.is_empty())
            .map(|(title, steps)| json!({"title": title, "steps": steps}));
        let characters = self.language.name.split_inclusive(|_| true);
        let pattern: Option<Vec<String>> =
            (!self.language.is_table).then(|| characters.map(printable).collect());
        json!({"pattern": pattern, "phases": phases.collect::<Value>()})
    }

    fn fragment_steps(&self) -> Vec<Value> {
        let offsets = self.language.name.char_indices().map(|(offset, _)| offset);
        let offsets: Vec<usize> = offsets.collect();
        let character_at = |byte: usize| offsets.partition_point(|&offset| offset < byte);
        let mut has_moves = vec![false; self.nfa.states.len()];
        let steps = self.language.fragments.iter().map(|fragment| {
            let sources = (fragment.start.0..fragment.end.0)
                .filter(|&state| !std::mem::replace(&mut has_moves[state as usize], true));
            json!({
                "kind": "fragment",
                "note": self.fragment_note(fragment).json(),
                "span": [character_at(fragment.span.start), character_at(fragment.span.end)],
                "start": fragment.start.0,
                "end": fragment.end.0,
                "sources": sources.collect::<Value>(),
            })
        });
        steps.collect()
    }

    fn fragment_note(&self, fragment: &Fragment) -> Prose {
        let names = self.nfa_names(&[fragment.start, fragment.end]);
        let (start, end) = (&names[0], &names[1]);
        let sentence = match fragment.kind {
            FragmentKind::Class => return self.class_note(fragment, start, end),
            FragmentKind::Empty => "The empty text becomes an ε-move from § to §.",
            FragmentKind::Concat => {
                "A concatenation, from § to §. It adds nothing: each part starts in the state where the one before ends."
            }
            FragmentKind::Union | FragmentKind::UnionSoFar => {
                "A union. Its start § has an ε-move to each side, and each side has one to its end §."
            }
            FragmentKind::Repeat { min, max } => &repetition_note(min, max),
        };
        Prose::new(sentence, &[start, end])
    }

    fn class_note(&self, fragment: &Fragment, start: &str, end: &str) -> Prose {
        let written = &self.language.name[fragment.span.clone()];
        let edges = self.language.nfa.state(fragment.start).edges.iter();
        let symbols: Set = edges.map(|edge| (edge.first, edge.last)).collect();
        if symbols.is_empty() {
            let template = "§ matches nothing, so no move leads from § to §.";
            return Prose::new(template, &[written, start, end]);
        }
        // `Σ` and the dots of a set stand for several fragments, which only their symbols tell apart.
        let label = self.language.speller.label(&symbols);
        if label != written {
            let template = "§ gives a move on § from § to §.";
            return Prose::new(template, &[written, &label, start, end]);
        }
        Prose::new("§ becomes a move from § to §.", &[written, start, end])
    }

    fn subset_steps(&self) -> Vec<Value> {
        let mut steps = Vec::new();
        if !self.is_deterministic {
            let note = self.first_subset().json();
            steps
                .push(json!({"kind": "subset", "note": note, "from": null, "column": -1, "to": 0}));
            steps.extend(self.subset_moves().map(|step| {
                json!({
                    "kind": "subset",
                    "note": self.subset_note(&step).json(),
                    "from": step.from,
                    "column": step.column,
                    "to": step.to,
                })
            }));
        }
        steps.push(result(Stage::Dfa, &self.subsets_conclusion()));
        steps
    }

    fn subset_note(&self, step: &SubsetMove) -> Prose {
        let from = self.dfa[step.from].name.as_str();
        let symbol = self.columns[step.column].label.as_str();
        let Some(target) = step.to.map(|to| &self.dfa[to]) else {
            let template = "No member of § moves on §, so it has no such move.";
            return Prose::new(template, &[from, symbol]);
        };
        if step.moved.is_empty() {
            let template = "No member of § moves on §, so it goes to §.";
            return Prose::new(template, &[from, symbol, &target.name]);
        }
        let moved = set_or_empty(&self.nfa_names(&step.moved));
        let closed = set_or_empty(&target.set);
        let mut template = "On §, the members of § move to §".to_owned();
        let mut code = vec![symbol, from, &moved];
        if closed != moved {
            template += ", whose ε-closure is §";
            code.push(&closed);
        }
        template += match step.is_new {
            true => ". That set is new, and becomes §.",
            false => ". That set is § already.",
        };
        code.push(&target.name);
        Prose::new(&template, &code)
    }

    fn round_steps(&self) -> Vec<Value> {
        let rounds = self.rounds.iter().enumerate().map(|(number, round)| {
            let members = |block: &Vec<DfaStateId>| block.iter().map(|id| id.0).collect::<Value>();
            let splits = round.splits.iter().take(MAX_REASONS);
            let splits = splits.map(|split| json!([split.stays.0, split.leaves.0, split.symbol]));
            json!({
                "kind": "round",
                "note": self.round_note(number, round).json(),
                "blocks": round.blocks.iter().map(members).collect::<Value>(),
                "splits": splits.collect::<Value>(),
            })
        });
        let last = result(Stage::Minimal, &self.partitions_conclusion());
        rounds.chain([last]).collect()
    }

    fn round_note(&self, number: usize, round: &Round) -> Prose {
        let mut reasons = self.reasons(round);
        if number == 0 {
            let opening = format!("The first partition, π0: {}.", reasons.concat());
            return Prose::joined(
                [Prose::new(&opening, &[])]
                    .into_iter()
                    .chain(self.idle_states()),
            );
        }
        if reasons.len() > MAX_REASONS {
            let others = counted(reasons.len() - MAX_REASONS, "more split");
            reasons.truncate(MAX_REASONS);
            reasons.push(format!("and {others}"));
        }
        let sentence = format!(
            "π{number} parts states that do not go to the same block of π{}: {}.",
            number - 1,
            reasons.join("; ")
        );
        Prose::new(&sentence, &[])
    }
}

/// The step that shows a finished automaton.
fn result(stage: Stage, note: &Prose) -> Value {
    json!({"kind": "result", "note": note.json(), "stage": stage.name()})
}

/// A template for [`Prose::new`], with a `§` for the fragment's start and one for its end.
fn repetition_note(min: u32, max: Option<u32>) -> String {
    let (times, how) = match (min, max) {
        (_, Some(0)) => ("No times", "An ε-move stands for the body"),
        (0, None) => (
            "Zero or more times",
            "ε-moves lead into the body, back for another round, and past it",
        ),
        (1, None) => (
            "One or more times",
            "ε-moves lead into the body, back for another round, and out",
        ),
        (0, Some(1)) => ("At most once", "ε-moves lead through the body, and past it"),
        (_, None) => (
            &*format!("{min} or more times"),
            "Copies of the body follow each other, and ε-moves make the last a loop",
        ),
        (_, Some(max)) if max == min => (
            &*format!("Exactly {min} times"),
            "Each copy of the body starts where the one before ends",
        ),
        (_, Some(max)) => (
            &*format!("{min} to {max} times"),
            "Copies of the body follow each other, and ε-moves lead past those that may be left out",
        ),
    };
    format!("{times}, from § to §. {how}.")
}
