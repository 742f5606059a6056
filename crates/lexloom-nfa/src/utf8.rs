//! Character classes as automata over UTF-8, and whether a part keeps to UTF-8.

use std::collections::HashSet;

use lexloom_syntax::Class;
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use crate::{Edge, Nfa, NfaStateId, NumberMap, PartId, Symbol, Tag, effort};

/// A class as a deterministic automaton with shared suffixes, which keeps subsets small.
///
/// Targets index `nodes`; one past the last node is the class's end.
pub(crate) struct Utf8Trie {
    pub root: Vec<Edge<usize>>,
    pub nodes: Vec<Vec<Edge<usize>>>,
}

const END: usize = usize::MAX;

impl Utf8Trie {
    pub fn new(class: &Class) -> Self {
        effort::spend(400 * class.ranges().len());
        let sequences: Vec<Utf8Sequence> = class
            .ranges()
            .iter()
            .filter_map(|&(first, last)| Some((char::from_u32(first)?, char::from_u32(last)?)))
            .flat_map(|(first, last)| Utf8Sequences::new(first, last))
            .collect();
        let mut trie = Self {
            root: Vec::new(),
            nodes: Vec::new(),
        };
        trie.root = trie.edges(&sequences, 0, &mut NumberMap::default());
        let end = trie.nodes.len();
        for edge in trie.nodes.iter_mut().flatten().chain(&mut trie.root) {
            edge.target = edge.target.min(end);
        }
        trie
    }

    /// The moves on byte `depth` of ascending sequences that agree before it.
    fn edges(
        &mut self,
        sequences: &[Utf8Sequence],
        depth: usize,
        known: &mut NumberMap<Vec<Edge<usize>>, usize>,
    ) -> Vec<Edge<usize>> {
        let mut edges = Vec::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let Utf8Range { start, end } = group[0].as_slice()[depth];
            let target = if group[0].len() == depth + 1 {
                END
            } else {
                let rest = self.edges(group, depth + 1, known);
                *known.entry(rest).or_insert_with_key(|rest| {
                    self.nodes.push(rest.clone());
                    self.nodes.len() - 1
                })
            };
            edges.push(Edge {
                first: start.into(),
                last: end.into(),
                target,
            });
        }
        edges
    }
}

/// How far a run of valid UTF-8 has got within a character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Utf8Progress {
    /// How many bytes remain, and the range that the next must lie in.
    owed: Option<(u8, u8, u8)>,
}

impl Utf8Progress {
    /// Ascending: each byte that may not do what the one before does.
    pub const BOUNDS: [Symbol; 13] = [
        0x80, 0x90, 0xA0, 0xC0, 0xC2, 0xE0, 0xE1, 0xED, 0xEE, 0xF0, 0xF1, 0xF4, 0xF5,
    ];

    /// Whether it is between characters.
    pub fn is_complete(self) -> bool {
        self.owed.is_none()
    }

    /// The progress after `byte`, or `None` if that breaks UTF-8.
    pub fn after(self, byte: u8) -> Option<Self> {
        let owed = match (self.owed, byte) {
            (Some((_, low, high)), _) if !(low..=high).contains(&byte) => return None,
            (Some((1, ..)), _) | (None, 0..=0x7F) => None,
            (Some((count, ..)), _) => Some((count - 1, 0x80, 0xBF)),
            (None, 0xC2..=0xDF) => Some((1, 0x80, 0xBF)),
            (None, 0xE0) => Some((2, 0xA0, 0xBF)),
            (None, 0xED) => Some((2, 0x80, 0x9F)),
            (None, 0xE1..=0xEF) => Some((2, 0x80, 0xBF)),
            (None, 0xF0) => Some((3, 0x90, 0xBF)),
            (None, 0xF1..=0xF3) => Some((3, 0x80, 0xBF)),
            (None, 0xF4) => Some((3, 0x80, 0x8F)),
            (None, _) => return None,
        };
        Some(Self { owed })
    }
}

impl Nfa {
    /// Whether every path through a part of a byte NFA spells valid UTF-8.
    pub fn keeps_to_utf8(&self, part: PartId) -> bool {
        let within = self.states_within_characters(part);
        within.is_some_and(|states| states.iter().all(|&id| self.state(id).exit.is_none()))
    }

    /// The groups of such a part that can start or end within a character.
    pub(crate) fn groups_within_characters(&self, part: PartId) -> Vec<usize> {
        let within = self.states_within_characters(part).unwrap_or_default();
        let tags = within.iter().filter_map(|&id| self.state(id).tag);
        tags.map(Tag::group).collect()
    }

    /// `None` if a path breaks UTF-8.
    fn states_within_characters(&self, part: PartId) -> Option<Vec<NfaStateId>> {
        let mut within = Vec::new();
        let mut pending = vec![(self.part(part).start, Utf8Progress::default())];
        let mut seen: HashSet<_> = pending.iter().copied().collect();
        while let Some((id, progress)) = pending.pop() {
            let state = self.state(id);
            within.extend((!progress.is_complete()).then_some(id));
            let mut next: Vec<_> = state
                .epsilons
                .iter()
                .map(|&target| (target, progress))
                .collect();
            for edge in &state.edges {
                for byte in edge.first..=edge.last {
                    next.push((edge.target, progress.after(byte as u8)?));
                }
            }
            next.dedup();
            pending.extend(next.into_iter().filter(|&pair| seen.insert(pair)));
        }
        Some(within)
    }
}
