//! What the tables are made from, and what its rules mean to the engine.

use lexloom_dfa::Dfa;
use lexloom_engine::tables::{Role, Then};
use lexloom_engine::{Action, ErrorKind};
use lexloom_grammar::{Grammar, Input, ModeChange, Rule, RuleId, Yield};
use lexloom_nfa::Alphabet;
use lexloom_syntax::effort::Meter;

use crate::{Automaton, Record, RecordId, Records};

/// What the engine reports when a rule matches.
pub fn action_of(grammar: &Grammar, id: RuleId) -> Action {
    let rule = &grammar.rules[id.0];
    match rule.has_callback {
        true => Action::Own((grammar.kinds.len() + id.0) as u32),
        false => plain_action(rule.yields),
    }
}

fn plain_action(yields: Yield) -> Action {
    match yields {
        Yield::Token(kind) | Yield::Trivia(kind) => Action::Own(kind.0 as u32),
        Yield::Skip => Action::Skip,
        Yield::Fail(_) => Action::Error(ErrorKind::Failed),
    }
}

/// A change of mode as the engine makes it.
pub(super) fn then_of(change: ModeChange) -> Then {
    match change {
        ModeChange::Push(mode) => Then::Push(mode.0 as u8),
        ModeChange::Switch(mode) => Then::Switch(mode.0 as u8),
        ModeChange::Pop => Then::Pop,
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub records: &'a Records,
    pub dfa: &'a Dfa,
    pub meter: Meter<'a>,
}

impl<'a> Source<'a> {
    pub fn is_text(self) -> bool {
        self.grammar.input == Input::Text
    }

    pub fn alphabet(self) -> &'a Alphabet {
        &self.automaton.nfa.alphabet
    }

    /// The rule of a record that an accept leads to.
    pub fn rule(self, record: RecordId) -> (RuleId, &'a Rule) {
        let id = (self.records.rule(record)).expect("no accept is for the end of input");
        (id, &self.grammar.rules[id.0])
    }

    pub fn action(self, record: Record) -> Action {
        match record {
            Record::Match(rule, _) => action_of(self.grammar, rule),
            Record::End(yields) => yields.map_or(Action::End, plain_action),
        }
    }

    /// A record's role and kind, as the tables store them.
    pub fn role_and_kind(self, record: Record) -> u32 {
        let yields = match record {
            Record::Match(rule, _) => Some(self.grammar.rules[rule.0].yields),
            Record::End(yields) => yields,
        };
        let role = match yields {
            Some(Yield::Skip) => Role::Skip,
            Some(Yield::Trivia(_)) => Role::Trivia,
            Some(yields) if self.grammar.is_newline(yields) => Role::Newline,
            _ => Role::Token,
        };
        let kind = yields.and_then(|yields| self.grammar.kind_meant(yields));
        role.encode(kind.map(|kind| kind.0 as u32))
    }

    pub fn unmatched_action(self) -> Action {
        let kind = self
            .grammar
            .unmatched
            .map(|kind| Action::Own(kind.0 as u32));
        kind.unwrap_or(Action::Error(ErrorKind::Unmatched))
    }

    /// What a record does to the mode stack.
    pub fn then(self, record: Record) -> Then {
        let Record::Match(rule, _) = record else {
            return Then::Stay;
        };
        match self.grammar.rules[rule.0].then[..] {
            [] => Then::Stay,
            [only] => then_of(only),
            _ => Then::Several,
        }
    }
}
