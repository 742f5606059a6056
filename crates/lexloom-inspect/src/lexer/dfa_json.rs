//! The parts of a DFA's JSON that another program needs in order to run the DFA.

use lexloom_compiler::Role;
use lexloom_dfa::{Accept, DfaState};
use lexloom_nfa::{Condition, Context};
use lexloom_render::{Document, Machine, Stage};
use serde_json::{Value, json};

use super::LexerView;

/// What the JSON calls each [`Context`].
const CONTEXTS: [&str; Context::ALL.len()] = ["none", "lf", "cr", "word", "other"];

impl LexerView<'_> {
    /// Lists the classes of characters, if a move of the machine names them.
    pub(super) fn add_classes(&self, machine: &Machine, document: &mut Document) {
        let are_named = machine.labels.iter().any(|it| !it.classes.is_empty());
        if let Some(partition) = self.compiled().alphabet().partition().filter(|_| are_named) {
            document.data["classes"] = json!(Vec::from_iter(partition.classes()));
        }
    }

    /// Adds the rules and the entries, and to each of the document's `states` what it matches.
    pub(super) fn add_dfa_details(&self, stage: Stage, document: &mut Document) {
        let dfa = match stage {
            Stage::Dfa => &self.stages.subsets.dfa,
            Stage::Minimal => &self.stages.minimal.dfa,
            _ => return,
        };
        document.data["alphabet"] = if self.compiled().alphabet().is_bytes() {
            "bytes"
        } else {
            "characters"
        }
        .into();
        self.write_rules(document);
        self.write_ends(document);
        let entries = self.shown_entries().into_iter().map(|entry| {
            let starts = dfa.starts[entry].0.map(|state| state.0.to_string());
            json!({
                "number": entry,
                "mode": self.grammar.modes.get(entry).map(|mode| &mode.name),
                "after": Value::from_iter(CONTEXTS.into_iter().zip(starts)),
            })
        });
        document.data["entries"] = entries.collect();
        for shown in document.data["states"].as_array_mut().into_iter().flatten() {
            let number = shown["name"]
                .as_str()
                .and_then(|it| it.parse::<usize>().ok());
            let state = &dfa.states[number.expect("a state is named by its number")];
            let matches = state.accepts.iter().map(|it| self.match_json(state, it));
            shown["matches"] = matches.collect();
        }
    }

    fn match_json(&self, state: &DfaState, accept: &Accept) -> Value {
        let automaton = &self.stages.automaton;
        let role = automaton.role(accept.part);
        let allowed = (Context::ALL.into_iter().zip(CONTEXTS))
            .filter_map(|(context, name)| accept.after.contains(context).then_some(name));
        let test = accept.condition.map(|condition| {
            json!({"entry": automaton.entry_of(condition.part()), "holds": truth_table(condition)})
        });
        let cut = accept.cut.and_then(|symbol| state.next(symbol));
        json!({
            "rule": role.rule().0,
            "part": match role {
                Role::Rule(_) => "rule",
                Role::Condition(_) => "test",
                Role::Opener(_) => "opener",
                Role::Closer(_) => "closer",
            },
            "before": allowed.collect::<Value>(),
            "test": test,
            "cut": cut.map(|state| state.0.to_string()),
        })
    }
}

/// Whether a condition holds in four cases: its pattern matches on neither side of the place, only
/// ahead, only behind, or on both sides.
pub(super) fn truth_table(condition: Condition) -> [bool; 4] {
    [(false, false), (false, true), (true, false), (true, true)].map(|(behind, ahead)| {
        match condition {
            Condition::Lookahead { negated, .. } => ahead != negated,
            Condition::WordEdge { edge, .. } => edge.holds(behind, ahead),
        }
    })
}
