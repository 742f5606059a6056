//! Character classes as automata over UTF-8.

use lexloom_syntax::Class;
use lexloom_syntax::effort::{Meter, Spent};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use crate::{Edge, NumberMap};

/// A class as a deterministic automaton with shared suffixes, which keeps subsets small.
///
/// Targets index `nodes`; one past the last node is the class's end.
pub(crate) struct Utf8Trie {
    pub root: Vec<Edge<usize>>,
    pub nodes: Vec<Vec<Edge<usize>>>,
}

const END: usize = usize::MAX;

impl Utf8Trie {
    pub fn new(class: &Class, meter: Meter<'_>) -> Result<Self, Spent> {
        meter.spend(400 * class.ranges().len())?;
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
        Ok(trie)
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
