//! The *records* of the tables: one for each result that a scan can report to the engine.

use lexloom_dfa::{Accept, Dfa};
use lexloom_grammar::{Grammar, ModeId, RuleId, Yield};

use crate::Automaton;

/// An index into [`Records::list`]. A rule's first record has the rule's own index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RecordId(pub usize);

/// One thing that a scan can find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Record {
    /// A match of a rule, in one of the [ways](lexloom_dfa::Tagged::ways) that its groups depend on.
    Match(RuleId, usize),
    /// The end of input, in a mode where it yields this.
    End(Option<Yield>),
}

/// A grammar's records.
#[derive(Clone, Debug)]
pub struct Records {
    /// Each rule, then the further ways of each, then one for each mode if the end needs those.
    pub list: Vec<Record>,
    /// For each rule, where its further ways begin.
    further: Vec<usize>,
}

impl Records {
    pub(crate) fn new(grammar: &Grammar, automaton: &Automaton, dfa: &Dfa) -> Self {
        let rules = || (0..grammar.rules.len()).map(RuleId);
        let mut list: Vec<Record> = rules().map(|rule| Record::Match(rule, 0)).collect();
        let mut further = Vec::new();
        for rule in rules() {
            further.push(list.len());
            let ways = automaton.groups(rule).map_or(0, |it| it.tagged.ways.len());
            list.extend((1..ways).map(|way| Record::Match(rule, way)));
        }
        let starts = &dfa.starts[..grammar.modes.len()];
        if starts.iter().any(|&start| dfa.may_match_empty(start))
            || matches!(grammar.eof, Some(Yield::Fail(_)))
            || grammar.modes.iter().any(|mode| mode.eof.is_some())
        {
            let modes = (0..grammar.modes.len()).map(ModeId);
            list.extend(modes.map(|mode| Record::End(grammar.eof_in(mode))));
        }
        Self { list, further }
    }

    /// The rule behind a record, unless that is for the end of input or there is no such record.
    pub fn rule(&self, record: RecordId) -> Option<RuleId> {
        match *self.list.get(record.0)? {
            Record::Match(rule, _) => Some(rule),
            Record::End(_) => None,
        }
    }

    /// The record for an accept of a rule's own part.
    pub fn of_accept(&self, automaton: &Automaton, accept: &Accept) -> RecordId {
        let rule = automaton.role(accept.part).rule();
        let ways = automaton.groups(rule).map_or(&[][..], |it| &it.tagged.ways);
        match ways.iter().position(|&way| way == accept.condition) {
            None | Some(0) => RecordId(rule.0),
            Some(way) => RecordId(self.further[rule.0] + way - 1),
        }
    }
}
