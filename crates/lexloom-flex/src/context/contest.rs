//! How two rules fare on every input: in flex by whole matches, and in a spec by heads alone.

use std::collections::{HashSet, VecDeque};
use std::hash::Hash;
use std::rc::Rc;

use super::automata::{Automaton, State, telling_bytes};
use crate::budget::Budget;

/// What is possible on the inputs that two rules match and where flex takes the first.
#[derive(Default)]
pub struct Contest {
    /// Whether there are any.
    pub is_won: bool,
    /// One on which the heads are equally long.
    pub level: Option<Vec<u8>>,
    /// One on which the rival's head is longer.
    pub behind: Option<Vec<u8>>,
}

/// The runs of a tail from some of the places where its head has ended.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Tails {
    states: Vec<State>,
    has_matched: bool,
}

impl Tails {
    fn start(&mut self, automaton: &Automaton) {
        self.states.push(automaton.tail);
        self.settle(automaton);
    }

    fn step(&mut self, automaton: &Automaton, byte: u8) {
        for state in &mut self.states {
            *state = automaton.next(*state, byte);
        }
        self.settle(automaton);
    }

    fn settle(&mut self, automaton: &Automaton) {
        self.has_matched |= self.states.iter().any(|&state| automaton.accepts(state));
        self.states
            .retain(|state| state.is_some() && !self.has_matched);
        self.states.sort_unstable();
        self.states.dedup();
    }
}

/// Both rules after some input. Where the rival's head ends is guessed, in every way.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Race {
    wholes: [State; 2],
    heads: [State; 2],
    is_leading: bool,
    has_rival_matched: bool,
    is_guessed: bool,
    /// The rival's tail, from the guess.
    rival: Tails,
    /// The rule's own, from the guess and from beyond it.
    level: Tails,
    ahead: Tails,
}

impl Race {
    fn step(&self, pair: [&Automaton; 2], wins_ties: bool, byte: u8) -> Vec<Self> {
        let ([own, rival], mut race) = (pair, self.clone());
        race.wholes = [0, 1].map(|side| pair[side].next(self.wholes[side], byte));
        race.heads = [0, 1].map(|side| pair[side].next(self.heads[side], byte));
        let matches = [0, 1].map(|side| pair[side].accepts(race.wholes[side]));
        race.has_rival_matched |= matches[1];
        race.is_leading = match matches {
            [true, true] => wins_ties,
            [false, false] => self.is_leading,
            [is_own, _] => is_own,
        };
        race.rival.step(rival, byte);
        race.level.step(own, byte);
        race.ahead.step(own, byte);
        let ends_head = own.accepts(race.heads[0]);
        if race.is_guessed && ends_head {
            race.ahead.start(own);
        }
        let is_hopeless = race.wholes[0].is_none() && !race.is_leading
            || race.wholes[1].is_none() && !race.has_rival_matched
            || race.ahead.has_matched;
        if is_hopeless {
            return Vec::new();
        }
        if !rival.accepts(race.heads[1]) {
            return vec![race];
        }
        let mut guessed = race.clone();
        (guessed.is_guessed, guessed.heads[1]) = (true, None);
        guessed.rival.start(rival);
        if ends_head {
            guessed.level.start(own);
        }
        vec![race, guessed]
    }

    fn telling_bytes(&self, [own, rival]: [&Automaton; 2]) -> Vec<u8> {
        let own_tails = self.level.states.iter().chain(&self.ahead.states);
        let own_states = [&self.wholes[0], &self.heads[0]]
            .into_iter()
            .chain(own_tails);
        let rivals = [&self.wholes[1], &self.heads[1]]
            .into_iter()
            .chain(&self.rival.states);
        telling_bytes((own_states.map(|&it| (own, it))).chain(rivals.map(|&it| (rival, it))))
    }
}

impl Contest {
    /// `wins_ties` says whether the first rule is the earlier. `None` if it costs too much.
    pub fn hold(pair: [&Automaton; 2], wins_ties: bool, budget: &mut Budget) -> Option<Self> {
        let start = Race {
            wholes: pair.map(|automaton| automaton.whole),
            heads: pair.map(|automaton| automaton.head),
            ..Race::default()
        };
        let mut contest = Self::default();
        search(start, budget, |race, input| {
            contest.is_won |= race.is_leading && race.has_rival_matched;
            if race.is_leading && race.rival.has_matched {
                match race.level.has_matched {
                    true => contest.level.get_or_insert_with(input),
                    false => contest.behind.get_or_insert_with(input),
                };
            }
            let bytes = race.telling_bytes(pair).into_iter();
            let steps = |byte| race.step(pair, wins_ties, byte).into_iter().zip([byte; 2]);
            bytes.flat_map(steps).collect()
        })?;
        Some(contest)
    }
}

/// An input on which a head could end again within the tail that follows it, if there is one.
/// Where flex searches for the tail, it then takes the later end, whether or not a tail follows that.
pub fn overlap(automaton: &Automaton, budget: &mut Budget) -> Option<Option<Vec<u8>>> {
    let mut found = None;
    // The head's state, the tail's once it has started, and whether the head has ended since.
    search(
        (automaton.head, None, false),
        budget,
        |&(head, tail, again), input| {
            if again && automaton.accepts(tail) {
                found.get_or_insert_with(input);
            }
            let mut steps = Vec::new();
            for byte in telling_bytes([(automaton, head), (automaton, tail)].into_iter()) {
                let (head, next) = (automaton.next(head, byte), automaton.next(tail, byte));
                let ends = automaton.accepts(head);
                if tail.is_none() || next.is_some() {
                    steps.push(((head, next, tail.is_some() && (again || ends)), byte));
                }
                if tail.is_none() && ends {
                    steps.push(((head, automaton.tail, false), byte));
                }
            }
            steps
        },
    )?;
    Some(found)
}

/// Whether there is an input that the first rule matches and none of the others does.
pub fn first_matches_alone(rules: &[Rc<Automaton>], budget: &mut Budget) -> Option<bool> {
    let (start, mut is_found): (Vec<_>, _) = (rules.iter().map(|it| it.whole).collect(), false);
    search(start, budget, |states, _| {
        let runs = || rules.iter().map(Rc::as_ref).zip(states.iter().copied());
        let is_lost = states[0].is_none() || runs().skip(1).any(|(it, state)| it.accepts(state));
        is_found |= !is_lost && rules[0].accepts(states[0]);
        if is_lost || is_found {
            return Vec::new();
        }
        let step = |byte| {
            (
                runs().map(|(it, state)| it.next(state, byte)).collect(),
                byte,
            )
        };
        telling_bytes(runs()).into_iter().map(step).collect()
    })?;
    Some(is_found)
}

/// Visits every state that can be reached, nearest first, with a way to get the input up to it.
fn search<S: Clone + Eq + Hash>(
    start: S,
    budget: &mut Budget,
    mut visit: impl FnMut(&S, &dyn Fn() -> Vec<u8>) -> Vec<(S, u8)>,
) -> Option<()> {
    let mut seen = HashSet::from([start.clone()]);
    let mut pending = VecDeque::from([(start, None)]);
    let mut trail: Vec<(Option<usize>, u8)> = Vec::new();
    while let Some((state, last)) = pending.pop_front() {
        let input = || {
            let back = std::iter::successors(last, |&step: &usize| trail[step].0);
            let mut input: Vec<_> = back.map(|step| trail[step].1).collect();
            input.reverse();
            input
        };
        let steps = visit(&state, &input);
        budget.spend(1 + steps.len())?;
        for (next, byte) in steps {
            if seen.insert(next.clone()) {
                pending.push_back((next, Some(trail.len())));
                trail.push((last, byte));
            }
        }
    }
    Some(())
}
