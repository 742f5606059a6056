//! A grammar beside its stages, for the tools that look into both.

use lexloom_dfa::Accept;
use lexloom_grammar::{Grammar, ModeId, RuleId, Yield};
use lexloom_nfa::{Alphabet, PartId};

use crate::{Record, RecordId, Stages};

/// A grammar, and what it has compiled to.
#[derive(Clone, Copy)]
pub struct Compiled<'a> {
    /// The grammar.
    pub grammar: &'a Grammar,
    /// Its automata and tables.
    pub stages: &'a Stages,
}

impl<'a> Compiled<'a> {
    /// What its automata read.
    pub fn alphabet(&self) -> &'a Alphabet {
        &self.stages.automaton.nfa.alphabet
    }

    /// Every mode.
    pub fn modes(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.grammar.modes.len()).map(ModeId)
    }

    /// Whether a rule of this mode can match the empty text.
    pub fn has_empty_match(&self, mode: ModeId) -> bool {
        let dfa = &self.stages.minimal.dfa;
        dfa.may_match_empty(dfa.starts[mode.0])
    }

    /// The rule that a part of the NFA belongs to.
    pub fn rule_of(&self, part: PartId) -> RuleId {
        self.stages.automaton.role(part).rule()
    }

    /// The record in the tables that an accept stands for.
    pub fn record_of(&self, accept: &Accept) -> RecordId {
        self.stages
            .records
            .of_accept(&self.stages.automaton, accept)
    }

    /// Which of its tagged DFA's [ways](lexloom_dfa::Tagged::ways) an accept stands for.
    pub fn way_of(&self, accept: &Accept) -> usize {
        match self.stages.records.list[self.record_of(accept).0] {
            Record::Match(_, way) => way,
            Record::End(_) => unreachable!("no accept is for the end of input"),
        }
    }

    /// The index and the name of each group that a rule captures.
    pub fn group_names(&self, rule: RuleId) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        let groups = self.stages.automaton.groups(rule).into_iter();
        let names = groups.flat_map(|groups| &groups.names).map(String::as_str);
        names.enumerate()
    }

    /// The name of the kind that is yielded, if it is a token.
    pub fn kind_name(&self, yields: Yield) -> Option<&'a str> {
        Some(&self.grammar.kinds[yields.kind()?.0].name)
    }

    /// The name of the kind that a `fail` rule was meant to be.
    pub fn attempted_name(&self, yields: Yield) -> Option<&'a str> {
        let kind = self
            .grammar
            .kind_meant(yields)
            .filter(|_| yields.kind().is_none())?;
        Some(&self.grammar.kinds[kind.0].name)
    }

    /// The message that is yielded, if it is a failure.
    pub fn message(&self, yields: Yield) -> Option<&'a str> {
        match yields {
            Yield::Fail(message) => Some(&self.grammar.failures[message.0].message),
            Yield::Token(_) | Yield::Trivia(_) | Yield::Skip => None,
        }
    }
}
