//! The questions that the oracle asks of one regex.
//!
//! regex-automata has no lookahead. Each is swapped for an empty group, and a plain backtracker on
//! that crate's NFA tries the lookahead wherever it comes to that group.

use std::collections::{HashMap, HashSet, VecDeque};
use std::ops::Range;

use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::nfa::thompson::{self, State, WhichCaptures};
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, Input, MatchKind, PatternID};

use super::word_edge::is_word_edge;

/// How the groups that stand for tests are named, before their numbers.
const TEST: &str = "test";

pub const WORD_EDGES: [&str; 6] = [
    r"\b{start-half}",
    r"\b{end-half}",
    r"\b{start}",
    r"\b{end}",
    r"\b",
    r"\B",
];

type Groups = Vec<(String, Option<Range<usize>>)>;

enum Test {
    Lookahead(Box<Regex>, bool),
    WordEdge(&'static str),
}

pub struct Regex {
    /// Finds every end. It enters a matching state one byte after the end.
    dfa: DFA,
    cache: Cache,
    can_match: HashMap<LazyStateID, bool>,
    tests: Vec<Test>,
    /// From the text, as that crate forgets a group that is repeated no times.
    names: Vec<String>,
    /// For a pattern with groups and no assertion: that crate's own answer for a whole text.
    whole: Option<PikeVM>,
}

impl Regex {
    pub fn new(text: &str, ignore_case: bool) -> Self {
        let (text, tests) = without_tests(text, ignore_case);
        let syntax = syntax::Config::new()
            .utf8(false)
            .case_insensitive(ignore_case);
        let thompson = thompson::Config::new()
            .utf8(false)
            .which_captures(WhichCaptures::All);
        let nfa = |text: &str| {
            let mut compiler = thompson::Compiler::new();
            compiler
                .configure(thompson.clone())
                .syntax(syntax)
                .build(text)
                .unwrap()
        };
        // The cache is never cleared, so that states keep their ids.
        let config = DFA::config()
            .match_kind(MatchKind::All)
            .cache_capacity(1 << 30);
        let dfa = DFA::builder()
            .configure(config)
            .build_from_nfa(nfa(&text))
            .unwrap();
        let opened = text
            .split("(?")
            .skip(1)
            .filter_map(|rest| rest.trim_start_matches('P').strip_prefix('<'));
        let names = opened.filter_map(|rest| rest.split('>').next());
        let is_plain =
            text.contains("(?<") && tests.is_empty() && dfa.get_nfa().look_set_any().is_empty();
        Self {
            cache: dfa.create_cache(),
            dfa,
            can_match: HashMap::new(),
            tests,
            names: names
                .filter(|name| !name.starts_with(TEST))
                .map(str::to_owned)
                .collect(),
            whole: is_plain.then(|| PikeVM::new_from_nfa(nfa(&format!(r"(?:{text})\z"))).unwrap()),
        }
    }

    /// Every end of a match, ascending.
    pub fn ends(&mut self, input: &[u8], start: usize, cost: &mut usize) -> Vec<usize> {
        if self.tests.is_empty() {
            return self.each_end(input, start, cost).collect();
        }
        let mut ends = Vec::new();
        self.backtrack(input, start, cost, |end| {
            ends.push(end);
            false
        });
        ends.sort_unstable();
        ends
    }

    pub fn matches(&mut self, input: &[u8], start: usize, cost: &mut usize) -> bool {
        match self.tests.is_empty() {
            true => self.each_end(input, start, cost).next().is_some(),
            false => self.backtrack(input, start, cost, |_| true).is_some(),
        }
    }

    /// The first end that `holds`, in the order that a backtracking engine tries them.
    pub fn preferred_end(
        &mut self,
        input: &[u8],
        start: usize,
        cost: &mut usize,
        holds: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        Some(self.backtrack(input, start, cost, holds)?.0)
    }

    pub fn group_names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// The groups, if it matches just this span. Their offsets count from its start.
    pub fn groups(&mut self, input: &[u8], span: Range<usize>) -> Option<Groups> {
        let slots: Vec<Option<usize>> = match &self.whole {
            Some(regex) => {
                let mut found = regex.create_captures();
                let text = Input::new(&input[span]).anchored(Anchored::Yes);
                regex.captures(&mut regex.create_cache(), text, &mut found);
                found.pattern()?;
                found
                    .slots()
                    .iter()
                    .map(|slot| Some(slot.as_ref()?.get()))
                    .collect()
            }
            None => {
                let (_, slots) =
                    self.backtrack(input, span.start, &mut 0, |end| end == span.end)?;
                slots
                    .into_iter()
                    .map(|slot| Some(slot? - span.start))
                    .collect()
            }
        };
        let info = self.dfa.get_nfa().group_info();
        let group = |name: &str| {
            let (start, end) =
                info.slots(PatternID::ZERO, info.to_index(PatternID::ZERO, name)?)?;
            Some(slots[start]?..slots[end]?)
        };
        Some(
            self.group_names()
                .map(|name| (name.to_owned(), group(name)))
                .collect(),
        )
    }

    /// Tries each way through the pattern, the preferred first, until one ends where `holds`. Gives
    /// that end, and the offset in each slot of the groups.
    fn backtrack(
        &mut self,
        input: &[u8],
        start: usize,
        cost: &mut usize,
        mut holds: impl FnMut(usize) -> bool,
    ) -> Option<(usize, Vec<Option<usize>>)> {
        let nfa = self.dfa.get_nfa();
        let mut pending = vec![(
            nfa.start_anchored(),
            start,
            vec![None; nfa.group_info().slot_len()],
        )];
        let mut seen = HashSet::new();
        while let Some((id, at, mut slots)) = pending.pop() {
            if !seen.insert((id, at)) {
                continue;
            }
            *cost += 1;
            let past_byte = |next: Option<_>| Vec::from_iter(next.map(|next| (next, at + 1)));
            let only_if = |holds: bool, next| Vec::from_iter(holds.then_some((next, at)));
            let onward = match nfa.state(id) {
                State::ByteRange { trans } => {
                    past_byte(trans.matches(input, at).then_some(trans.next))
                }
                State::Sparse(moves) => past_byte(moves.matches(input, at)),
                State::Dense(moves) => past_byte(moves.matches(input, at)),
                State::Look { look, next } => {
                    only_if(nfa.look_matcher().matches(*look, input, at), *next)
                }
                State::Union { alternates } => alternates.iter().map(|&next| (next, at)).collect(),
                State::BinaryUnion { alt1, alt2 } => vec![(*alt1, at), (*alt2, at)],
                State::Capture {
                    next,
                    group_index,
                    slot,
                    ..
                } => {
                    slots[slot.as_usize()] = Some(at);
                    let name = nfa
                        .group_info()
                        .to_name(PatternID::ZERO, group_index.as_usize());
                    let test = name.and_then(|name| name.strip_prefix(TEST)?.parse::<usize>().ok());
                    let passes = match test
                        .filter(|_| slot.as_usize() % 2 == 0)
                        .map(|it| &mut self.tests[it])
                    {
                        None => true,
                        Some(Test::WordEdge(edge)) => is_word_edge(edge, input, at),
                        Some(Test::Lookahead(body, negated)) => {
                            body.matches(input, at, cost) != *negated
                        }
                    };
                    only_if(passes, *next)
                }
                State::Match { .. } if holds(at) => return Some((at, slots)),
                State::Match { .. } | State::Fail => Vec::new(),
            };
            pending.extend(
                onward
                    .into_iter()
                    .rev()
                    .map(|(next, at)| (next, at, slots.clone())),
            );
        }
        None
    }

    /// The end of the longest run of bytes that some match begins with, if every test held.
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

/// Swaps each lookahead and Unicode word edge for a group. No class may hold a parenthesis, and an
/// ASCII edge must be written as `(?-u:\b)` is.
fn without_tests(mut rest: &str, ignore_case: bool) -> (String, Vec<Test>) {
    let (mut text, mut tests) = (String::new(), Vec::new());
    while let Some(first) = rest.chars().next() {
        let edge = WORD_EDGES
            .into_iter()
            .find(|edge| rest.starts_with(edge) && !text.ends_with("(?-u:"));
        let (test, length) = if rest.starts_with("(?=") || rest.starts_with("(?!") {
            let length = group_length(rest);
            let body = Regex::new(&rest[3..length - 1], ignore_case);
            (
                Some(Test::Lookahead(body.into(), rest.starts_with("(?!"))),
                length,
            )
        } else if let Some(edge) = edge {
            (Some(Test::WordEdge(edge)), edge.len())
        } else {
            (None, if first == '\\' { 2 } else { first.len_utf8() })
        };
        match test {
            Some(_) => text += &format!("(?<{TEST}{}>)", tests.len()),
            None => text += &rest[..length],
        }
        tests.extend(test);
        rest = &rest[length..];
    }
    (text, tests)
}

/// The length of the group that `text` starts with.
fn group_length(text: &str) -> usize {
    let (mut depth, mut at) = (1, 1);
    while depth > 0 {
        match text.as_bytes()[at] {
            b'\\' => at += 1,
            b'(' => depth += 1,
            b')' => depth -= 1,
            _ => {}
        }
        at += 1;
    }
    at
}
