//! The questions that the oracle asks of one regex.

use std::collections::{HashMap, HashSet, VecDeque};

use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, State};
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};

pub struct Regex {
    /// Finds every end. It enters a matching state one byte after the end.
    dfa: DFA,
    cache: Cache,
    can_match: HashMap<LazyStateID, bool>,
}

impl Regex {
    pub fn new(text: &str, ignore_case: bool) -> Self {
        // The cache is never cleared, so that states keep their ids.
        let config = DFA::config()
            .match_kind(MatchKind::All)
            .cache_capacity(1 << 30);
        let dfa = DFA::builder()
            .configure(config)
            .syntax(
                syntax::Config::new()
                    .utf8(false)
                    .case_insensitive(ignore_case),
            )
            .thompson(thompson::Config::new().utf8(false))
            .build(text)
            .unwrap();
        Self {
            cache: dfa.create_cache(),
            dfa,
            can_match: HashMap::new(),
        }
    }

    /// Every end of a match, ascending.
    pub fn ends(&mut self, input: &[u8], start: usize, cost: &mut usize) -> Vec<usize> {
        self.each_end(input, start, cost).collect()
    }

    pub fn matches(&mut self, input: &[u8], start: usize, cost: &mut usize) -> bool {
        self.each_end(input, start, cost).next().is_some()
    }

    /// The first end that `holds`, in the order that a backtracking engine tries them.
    pub fn preferred_end(
        &self,
        input: &[u8],
        start: usize,
        cost: &mut usize,
        mut holds: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let nfa = self.dfa.get_nfa();
        let mut pending = vec![(nfa.start_anchored(), start)];
        let mut seen = HashSet::new();
        while let Some((id, at)) = pending.pop() {
            if !seen.insert((id, at)) {
                continue;
            }
            *cost += 1;
            let past_byte = |next: Option<_>| next.map(|next| (next, at + 1));
            match nfa.state(id) {
                State::ByteRange { trans } => {
                    pending.extend(past_byte(trans.matches(input, at).then_some(trans.next)))
                }
                State::Sparse(moves) => pending.extend(past_byte(moves.matches(input, at))),
                State::Dense(moves) => pending.extend(past_byte(moves.matches(input, at))),
                State::Look { look, next } => {
                    pending.extend(
                        nfa.look_matcher()
                            .matches(*look, input, at)
                            .then_some((*next, at)),
                    );
                }
                State::Union { alternates } => {
                    pending.extend(alternates.iter().rev().map(|&next| (next, at)))
                }
                State::BinaryUnion { alt1, alt2 } => pending.extend([(*alt2, at), (*alt1, at)]),
                State::Capture { next, .. } => pending.push((*next, at)),
                State::Match { .. } if holds(at) => return Some(at),
                State::Match { .. } | State::Fail => {}
            }
        }
        None
    }

    /// The end of the longest run of bytes that some match begins with.
    pub fn end_of_beginning(&mut self, input: &[u8], start: usize) -> usize {
        let mut state = self.start(input, start);
        let viable = input[start..].iter().take_while(|&&byte| {
            state = self.next(state, Some(byte));
            self.can_match(state)
        });
        start + viable.count()
    }

    fn each_end(
        &mut self,
        input: &[u8],
        start: usize,
        cost: &mut usize,
    ) -> impl Iterator<Item = usize> {
        let mut state = self.start(input, start);
        let states = (start..=input.len()).map_while(move |at| {
            state = self.next(state, input.get(at).copied());
            *cost += 1;
            (!state.is_dead()).then_some((at, state))
        });
        states.filter_map(|(at, state)| state.is_match().then_some(at))
    }

    fn can_match(&mut self, from: LazyStateID) -> bool {
        if let Some(&known) = self.can_match.get(&from) {
            return known;
        }
        let units = self.dfa.byte_classes().representatives(..);
        let bytes: Vec<Option<u8>> = units.map(|unit| unit.as_u8()).collect();
        let (mut pending, mut seen) = (VecDeque::from([from]), HashSet::new());
        let mut found = false;
        while let (false, Some(state)) = (found, pending.pop_front()) {
            for &byte in &bytes {
                let next = self.next(state, byte);
                found |= next.is_match();
                if byte.is_some() && seen.insert(next) {
                    pending.push_back(next);
                }
            }
        }
        self.can_match.insert(from, found);
        found
    }

    fn start(&mut self, input: &[u8], at: usize) -> LazyStateID {
        let config = start::Config::new()
            .anchored(Anchored::Yes)
            .look_behind(input[..at].last().copied());
        self.dfa.start_state(&mut self.cache, &config).unwrap()
    }

    fn next(&mut self, state: LazyStateID, byte: Option<u8>) -> LazyStateID {
        match byte {
            Some(byte) => self.dfa.next_state(&mut self.cache, state, byte).unwrap(),
            None => self.dfa.next_eoi_state(&mut self.cache, state).unwrap(),
        }
    }
}
