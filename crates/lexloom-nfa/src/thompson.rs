//! Thompson's construction.
//!
//! States are made in reading order, and concatenation shares a state: each step is given its
//! start, which has no moves yet, and returns its end, which has none either.

use std::collections::HashMap;
use std::rc::Rc;

use lexloom_syntax::{Bounds, Class, Node, Pattern, Repeat, Unit};

use crate::utf8::Utf8Trie;
use crate::{Condition, Edge, Exit, ExitId, Nfa, NfaState, NfaStateId, Part, PartId};

/// What the symbols of an NFA are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alphabet {
    /// Bytes; characters are spelt in UTF-8.
    Bytes,
    /// Characters by their codes, with `a|b|c` built as `(a|b)|c`, as textbooks do.
    Chars,
}

/// The NFA would pass its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyStates {
    /// The limit.
    pub limit: usize,
}

/// Adds patterns to an [`Nfa`].
pub struct Builder {
    nfa: Nfa,
    alphabet: Alphabet,
    limit: usize,
    edge_count: usize,
    tries: HashMap<Class, Rc<Utf8Trie>>,
    /// The conditions of the current part, to be built once its own states are done.
    endings: Vec<(NfaStateId, Pattern)>,
    /// Whether the current part is [ordered](Part::ordered).
    ordered: bool,
    word: Option<PartId>,
    saw_raw_byte: bool,
}

type Built = Result<NfaStateId, TooManyStates>;

/// A state stands for this many moves towards the limit, so that wide classes cannot dodge it.
const EDGES_PER_STATE: usize = 16;

impl Builder {
    /// A builder for an NFA of at most `limit` states.
    pub fn new(alphabet: Alphabet, limit: usize) -> Self {
        Self {
            nfa: Nfa::default(),
            alphabet,
            limit,
            edge_count: 0,
            tries: HashMap::new(),
            endings: Vec::new(),
            ordered: false,
            word: None,
            saw_raw_byte: false,
        }
    }

    /// Adds a part for `pattern`, followed by one for each of its lookaheads.
    pub fn add(&mut self, pattern: &Pattern) -> Result<PartId, TooManyStates> {
        let part = self.add_part(pattern, pattern.has_lazy())?;
        for (state, ending) in std::mem::take(&mut self.endings) {
            let condition = match *ending.node() {
                Node::Lookahead { ref body, negated } => Condition::Lookahead {
                    body: self.add_part(body, false)?,
                    negated,
                },
                Node::WordEdge(edge) => Condition::WordEdge {
                    word: self.word()?,
                    edge,
                },
                _ => unreachable!("only conditions are put off"),
            };
            self.accept(
                state,
                Exit {
                    part,
                    condition: Some(condition),
                },
            );
        }
        Ok(part)
    }

    /// Whether a part can match something other than valid UTF-8.
    pub fn breaks_utf8(&self, part: PartId) -> bool {
        self.saw_raw_byte && !self.nfa.keeps_to_utf8(part)
    }

    /// The states made so far.
    pub fn state_count(&self) -> usize {
        self.nfa.states.len()
    }

    /// The parts made so far.
    pub fn part_count(&self) -> usize {
        self.nfa.parts.len()
    }

    /// The classes with characters beyond ASCII. Two such characters that no class tells apart
    /// behave alike. `None` if a pattern names bytes beyond ASCII, which voids that.
    pub fn wide_classes(&self) -> Option<Vec<Class>> {
        (!self.saw_raw_byte).then(|| self.tries.keys().cloned().collect())
    }

    /// The NFA.
    pub fn finish(self) -> Nfa {
        self.nfa
    }

    fn add_part(&mut self, pattern: &Pattern, ordered: bool) -> Result<PartId, TooManyStates> {
        let part = PartId(self.nfa.parts.len() as u32);
        self.ordered = ordered;
        let start = self.fresh()?;
        let end = self.build(pattern, start)?;
        self.accept(
            end,
            Exit {
                part,
                condition: None,
            },
        );
        let states = start.0 as usize..self.nfa.states.len();
        self.nfa.parts.push(Part {
            start,
            states,
            ordered,
        });
        Ok(part)
    }

    fn word(&mut self) -> Result<PartId, TooManyStates> {
        if let Some(word) = self.word {
            return Ok(word);
        }
        let bounds = Bounds {
            nesting: 1,
            repetition: 1,
        };
        let pattern = lexloom_syntax::parse(r"\w", bounds).expect("`\\w` is a valid pattern");
        let word = self.add_part(&pattern, false)?;
        Ok(*self.word.insert(word))
    }

    fn build(&mut self, pattern: &Pattern, start: NfaStateId) -> Built {
        match pattern.node() {
            Node::Empty => self.follow(start),
            Node::Class(class) => self.class(class, start),
            Node::Look(look) => {
                self.state(start).guard = Some(*look);
                self.follow(start)
            }
            Node::Concat(parts) => parts
                .iter()
                .try_fold(start, |at, part| self.build(part, at)),
            Node::Alternation(branches) => self.alternation(branches, start),
            Node::Repeat(repeat) => self.repeat(repeat, start),
            Node::Lookahead { .. } | Node::WordEdge(_) => {
                // The match ends here, by an exit of its own; the end returned is never reached.
                self.endings.push((start, pattern.clone()));
                self.fresh()
            }
        }
    }

    fn class(&mut self, class: &Class, start: NfaStateId) -> Built {
        self.saw_raw_byte |= class.unit() == Unit::Byte;
        if self.alphabet == Alphabet::Chars || class.is_single_byte() {
            let target = self.fresh()?;
            let edges = class.ranges().iter().map(|&(first, last)| Edge {
                first,
                last,
                target,
            });
            self.set_edges(start, edges.collect());
            return Ok(target);
        }
        let trie = match self.tries.get(class) {
            Some(trie) => trie.clone(),
            None => self
                .tries
                .entry(class.clone())
                .or_insert(Rc::new(Utf8Trie::new(class)))
                .clone(),
        };
        let base = self.nfa.states.len();
        let place = |edges: &[Edge<usize>]| {
            let moved = edges.iter().map(
                |&Edge {
                     first,
                     last,
                     target,
                 }| Edge {
                    first,
                    last,
                    target: NfaStateId((base + target) as u32),
                },
            );
            moved.collect()
        };
        self.set_edges(start, place(&trie.root));
        for node in &trie.nodes {
            let state = self.fresh()?;
            self.set_edges(state, place(node));
        }
        self.fresh()
    }

    fn alternation(&mut self, branches: &[Pattern], start: NfaStateId) -> Built {
        if self.alphabet == Alphabet::Chars && branches.len() > 2 {
            return self.alternation_in_pairs(branches, start);
        }
        let mut ends = Vec::with_capacity(branches.len());
        for branch in branches {
            ends.push(self.branch(branch, start)?);
        }
        self.join(&ends)
    }

    fn alternation_in_pairs(&mut self, branches: &[Pattern], start: NfaStateId) -> Built {
        let mut forks = vec![start];
        for outer in 0..branches.len() - 2 {
            forks.push(self.follow(forks[outer])?);
        }
        let mut end = self.branch(&branches[0], forks[forks.len() - 1])?;
        for (branch, &fork) in branches[1..].iter().zip(forks.iter().rev()) {
            let other = self.branch(branch, fork)?;
            end = self.join(&[end, other])?;
        }
        Ok(end)
    }

    fn repeat(&mut self, repeat: &Repeat, start: NfaStateId) -> Built {
        let &Repeat {
            ref body,
            min,
            max,
            greedy,
        } = repeat;
        if max == Some(0) {
            return self.follow(start);
        }
        // Without a maximum, the loop is the last of the required copies.
        let copies = if max.is_some() {
            min
        } else {
            min.saturating_sub(1)
        };
        let mut at = (0..copies).try_fold(start, |at, _| self.build(body, at))?;
        // States that choose between the body, their first ε-move, and the end.
        let mut forks = Vec::new();
        let end = match max {
            Some(max) if max == min => return Ok(at),
            Some(max) => {
                for _ in min..max {
                    forks.push(at);
                    at = self.branch(body, at)?;
                }
                self.follow(at)?
            }
            // One fork for every round, as in the `regex` crate. With two, an outer loop could
            // enter the body again by the other, ahead of the ways out that come first.
            None if self.ordered && min == 0 && body.weight() > 0 => {
                let again = self.branch(body, at)?;
                self.state(again).epsilons.push(at);
                forks.push(at);
                self.fresh()?
            }
            None => {
                let entry = self.follow(at)?;
                let again = self.build(body, entry)?;
                self.state(again).epsilons.push(entry);
                forks.push(again);
                forks.extend((min == 0).then_some(at));
                self.fresh()?
            }
        };
        for fork in forks {
            self.state(fork).epsilons.insert(usize::from(greedy), end);
        }
        Ok(end)
    }

    /// Builds `pattern` behind an ε-move from `fork`.
    fn branch(&mut self, pattern: &Pattern, fork: NfaStateId) -> Built {
        let start = self.follow(fork)?;
        self.build(pattern, start)
    }

    fn follow(&mut self, from: NfaStateId) -> Built {
        self.join(&[from])
    }

    /// A new state that each of `ends` has an ε-move to.
    fn join(&mut self, ends: &[NfaStateId]) -> Built {
        let joined = self.fresh()?;
        for &end in ends {
            self.state(end).epsilons.push(joined);
        }
        Ok(joined)
    }

    fn fresh(&mut self) -> Built {
        let index = self.nfa.states.len();
        if index.max(self.edge_count / EDGES_PER_STATE) >= self.limit {
            return Err(TooManyStates { limit: self.limit });
        }
        self.nfa.states.push(NfaState::default());
        Ok(NfaStateId(index as u32))
    }

    fn set_edges(&mut self, state: NfaStateId, edges: Vec<Edge<NfaStateId>>) {
        self.edge_count += edges.len();
        self.state(state).edges = edges;
    }

    fn accept(&mut self, state: NfaStateId, exit: Exit) {
        self.state(state).exit = Some(ExitId(self.nfa.exits.len() as u32));
        self.nfa.exits.push(exit);
    }

    fn state(&mut self, id: NfaStateId) -> &mut NfaState {
        &mut self.nfa.states[id.0 as usize]
    }
}
