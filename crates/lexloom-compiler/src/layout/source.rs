//! What the tables are made from, and what its rules mean to the engine.

use lexloom_dfa::Dfa;
use lexloom_engine::action;
use lexloom_engine::tables::Then;
use lexloom_grammar::{Grammar, ModeChange, ModeId, RuleId};

use crate::Automaton;

/// What the engine reports when a rule matches.
pub fn action_of(grammar: &Grammar, id: RuleId) -> u32 {
    let rule = &grammar.rules[id.0];
    match rule.kind {
        _ if rule.has_callback => (grammar.kinds.len() + id.0) as u32,
        Some(kind) => kind.0 as u32,
        None => action::SKIPPED,
    }
}

#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub dfa: &'a Dfa,
}

impl Source<'_> {
    pub fn unmatched_action(self) -> u32 {
        (self.grammar.unmatched).map_or(action::UNMATCHED, |kind| kind.0 as u32)
    }

    /// What each rule does to the mode stack.
    pub fn thens(self) -> Vec<Then> {
        let below = self.likely_modes_below();
        let rules = self.grammar.rules.iter();
        let thens = rules.map(|rule| match rule.then {
            None => Then::Stay,
            Some(ModeChange::Push(mode)) => Then::Push(mode.0 as u8),
            Some(ModeChange::Switch(mode)) => Then::Switch(mode.0 as u8),
            Some(ModeChange::Pop) => {
                let known = rule.modes.iter().find_map(|mode| below[mode.0]);
                Then::Pop(known.unwrap_or(ModeId::MAIN).0 as u8)
            }
        });
        thens.collect()
    }

    /// For each mode, the one that a pop most likely returns to: itself if it pushes itself, as
    /// for brackets; else the first that pushes it; else that of a mode which switches to it.
    fn likely_modes_below(self) -> Vec<Option<ModeId>> {
        let mut below = vec![None; self.grammar.modes.len()];
        let mut switches = Vec::new();
        for rule in &self.grammar.rules {
            match rule.then {
                Some(ModeChange::Push(to)) if rule.modes.contains(&to) => below[to.0] = Some(to),
                Some(ModeChange::Push(to)) => _ = below[to.0].get_or_insert(rule.modes[0]),
                Some(ModeChange::Switch(to)) => switches.push((rule.modes[0], to)),
                Some(ModeChange::Pop) | None => {}
            }
        }
        while let Some(&(from, to)) =
            (switches.iter()).find(|(from, to)| below[from.0].is_some() && below[to.0].is_none())
        {
            below[to.0] = below[from.0];
        }
        below
    }
}
