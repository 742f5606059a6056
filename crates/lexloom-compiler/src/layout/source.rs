//! What the tables are made from, and what its rules mean to the engine.

use lexloom_dfa::Dfa;
use lexloom_engine::action;
use lexloom_engine::tables::Then;
use lexloom_grammar::{Grammar, ModeChange, ModeId, Rule, RuleId, Yield};

use crate::{Automaton, Record, RecordId, Records};

/// What the engine reports when a rule matches.
pub fn action_of(grammar: &Grammar, id: RuleId) -> u32 {
    let rule = &grammar.rules[id.0];
    match rule.has_callback {
        true => (grammar.kinds.len() + id.0) as u32,
        false => plain_action(rule.yields),
    }
}

fn plain_action(yields: Yield) -> u32 {
    match yields {
        Yield::Token(kind) => kind.0 as u32,
        Yield::Skip => action::SKIPPED,
        Yield::Fail(_) => action::FAILED,
    }
}

/// A change of mode as the engine makes it. Only the guess of a pop is left to fill in.
pub(super) fn then_of(change: ModeChange) -> Then {
    match change {
        ModeChange::Push(mode) => Then::Push(mode.0 as u8),
        ModeChange::Switch(mode) => Then::Switch(mode.0 as u8),
        ModeChange::Pop => Then::Pop(0),
    }
}

#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub records: &'a Records,
    pub dfa: &'a Dfa,
}

impl<'a> Source<'a> {
    /// The rule of a record that an accept leads to.
    pub fn rule(self, record: RecordId) -> (RuleId, &'a Rule) {
        let id = (self.records.rule(record)).expect("no accept is for the end of input");
        (id, &self.grammar.rules[id.0])
    }

    pub fn action(self, record: Record) -> u32 {
        match record {
            Record::Match(rule, _) => action_of(self.grammar, rule),
            Record::End(yields) => yields.map_or(action::END, plain_action),
        }
    }

    pub fn unmatched_action(self) -> u32 {
        (self.grammar.unmatched).map_or(action::UNMATCHED, |kind| kind.0 as u32)
    }

    /// What each record does to the mode stack.
    pub fn thens(self) -> Vec<Then> {
        let below = self.likely_modes_below();
        let then = |rule: &Rule| match rule.then[..] {
            [] => Then::Stay,
            [ModeChange::Pop] => Then::Pop(likely_mode_after(rule, &below).0 as u8),
            [only] => then_of(only),
            _ => Then::Several(likely_mode_after(rule, &below).0 as u8),
        };
        let thens = self.records.list.iter().map(|record| match record {
            Record::Match(rule, _) => then(&self.grammar.rules[rule.0]),
            Record::End(_) => Then::Stay,
        });
        thens.collect()
    }

    /// For each mode, the one that a pop most likely returns to: itself if it pushes itself, as
    /// for brackets; else the first that pushes it; else that of a mode which switches to it.
    fn likely_modes_below(self) -> Vec<Option<ModeId>> {
        let mut below = vec![None; self.grammar.modes.len()];
        let mut switches = Vec::new();
        for rule in &self.grammar.rules {
            // After a pop it is unknown, and a push then comes to a switch.
            let mut current = Some(rule.modes[0]);
            for (index, &change) in rule.then.iter().enumerate() {
                match (change, current) {
                    (ModeChange::Push(to), _) if index == 0 && rule.modes.contains(&to) => {
                        below[to.0] = Some(to)
                    }
                    (ModeChange::Push(to), Some(from)) => _ = below[to.0].get_or_insert(from),
                    (ModeChange::Push(to) | ModeChange::Switch(to), from) => {
                        switches.push((from.unwrap_or(rule.modes[0]), to));
                    }
                    (ModeChange::Pop, _) => {}
                }
                current = match change {
                    ModeChange::Push(to) | ModeChange::Switch(to) => Some(to),
                    ModeChange::Pop => None,
                };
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

/// Where a rule's changes most likely lead, given the likely mode below each.
fn likely_mode_after(rule: &Rule, below: &[Option<ModeId>]) -> ModeId {
    let has_one_below = rule.modes.iter().find(|mode| below[mode.0].is_some());
    let (mut current, mut pushed) = (*has_one_below.unwrap_or(&rule.modes[0]), Vec::new());
    for &change in &rule.then {
        current = match change {
            ModeChange::Push(to) => {
                pushed.push(current);
                to
            }
            ModeChange::Switch(to) => to,
            ModeChange::Pop => pushed.pop().or(below[current.0]).unwrap_or(ModeId::MAIN),
        };
    }
    current
}
