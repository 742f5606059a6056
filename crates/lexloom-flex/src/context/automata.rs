//! The automata of single rules.

use std::collections::HashMap;
use std::rc::Rc;

use lexloom_compiler::bounds;
use lexloom_dfa::{Dfa, DfaStateId, determinize, minimize, readable_symbol};
use lexloom_grammar::{Limit, Limits};
use lexloom_nfa::{Alphabet, Builder, Context};
use lexloom_syntax::effort::Meter;
use lexloom_syntax::{Parser, Source, Text};

use crate::budget::Budget;
use crate::draft::Draft;
use crate::pattern::{Pattern, RulePattern, Speller};

/// About what it costs to build an automaton until it passes a limit.
const FAILURE_STEPS: usize = 500_000;

/// A state, or none once no match is possible.
pub type State = Option<DfaStateId>;

/// One DFA with an entry for a rule's head, its tail, and both together.
pub struct Automaton {
    dfa: Dfa,
    pub head: State,
    pub tail: State,
    pub whole: State,
}

impl Automaton {
    pub fn next(&self, state: State, byte: u8) -> State {
        self.dfa.state(state?).next(byte.into())
    }

    pub fn accepts(&self, state: State) -> bool {
        state.is_some_and(|state| !self.dfa.state(state).accepts.is_empty())
    }
}

/// One byte, the most readable, of each range that these states treat alike.
pub fn telling_bytes<'a>(states: impl Iterator<Item = (&'a Automaton, State)>) -> Vec<u8> {
    let edges = states.filter_map(|(automaton, state)| Some(&automaton.dfa.state(state?).edges));
    let mut bounds: Vec<_> = (edges.flatten().flat_map(|it| [it.first, it.last + 1])).collect();
    bounds.sort_unstable();
    bounds.dedup();
    let ranges = bounds.windows(2);
    let bytes = ranges.map(|range| readable_symbol(range[0], range[1] - 1) as u8);
    let mut bytes: Vec<_> = bytes.collect();
    bytes.sort_by_key(|byte| (!byte.is_ascii_lowercase(), !byte.is_ascii_graphic()));
    bytes
}

/// Builds each rule's automaton when it is first asked for.
pub struct Automata<'a> {
    parser: Parser<'a>,
    speller: Speller<'a>,
    limits: &'a Limits,
    built: HashMap<usize, Option<Rc<Automaton>>>,
}

impl<'a> Automata<'a> {
    pub fn new(draft: &'a Draft, limits: &'a Limits) -> Self {
        let mut parser = Parser::new(bounds(limits), Meter::UNLIMITED);
        for named in &draft.lets {
            parser.define(&named.name, Some(source(&named.regex, false)));
        }
        Self {
            parser,
            speller: draft.speller(),
            limits,
            built: HashMap::new(),
        }
    }

    /// `None` if it is too large.
    pub fn of(
        &mut self,
        rule: usize,
        pattern: &RulePattern,
        budget: &mut Budget,
    ) -> Option<Rc<Automaton>> {
        if !self.built.contains_key(&rule) {
            let automaton = self.build(pattern, budget);
            if automaton.is_none() {
                budget.spend(FAILURE_STEPS);
            }
            self.built.insert(rule, automaton.map(Rc::new));
        }
        self.built[&rule].clone()
    }

    fn build(&mut self, pattern: &RulePattern, budget: &mut Budget) -> Option<Automaton> {
        budget.spend(1)?;
        let tail = (pattern.tail.clone()).unwrap_or_else(|| Pattern::concat(Vec::new()));
        let whole = Pattern::concat(vec![pattern.head.clone(), tail.clone()]);
        let most_states = |nfa_states| self.limits.dfa_states(nfa_states);
        let most_nfa_states = self.limits.get(Limit::NfaStates);
        let mut builder = Builder::new(
            Alphabet::Bytes,
            most_nfa_states,
            &most_states,
            Meter::UNLIMITED,
        );
        let mut entries = Vec::new();
        for part in [&pattern.head, &tail, &whole] {
            let regex = self.speller.bare_regex(part);
            let parsed = self.parser.parse(source(&regex, self.speller.ignores_case));
            entries.push(vec![builder.add(&parsed.ok()?).ok()?]);
        }
        let nfa = builder.finish();
        let subsets = determinize(&nfa, &entries, &|_| 0, most_states(nfa.states.len())).ok()?;
        budget.spend(nfa.states.len() + subsets.dfa.states.len())?;
        let dfa = minimize(&subsets.dfa).dfa;
        let [head, tail, whole] = [0, 1, 2].map(|at| Some(dfa.starts[at].after(Context::of(None))));
        Some(Automaton {
            dfa,
            head,
            tail,
            whole,
        })
    }
}

fn source(regex: &str, ignore_case: bool) -> Source<'_> {
    let text = Text::Regex {
        text: regex,
        unicode: false,
    };
    Source { text, ignore_case }
}
