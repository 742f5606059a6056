//! Hopcroft's partition refinement, on edges labelled with ranges.
//!
//! A splitter is a whole block, for all symbols at once: two states stay together only if the
//! same symbols take them into it. Every first block is a splitter, which is what a partial DFA
//! needs in place of a dead state. After that, the largest piece of a split block is spared.

use lexloom_nfa::Edge;

use crate::DfaStateId;
use crate::trimmed::Trimmed;

/// For each kept state, its block in the coarsest stable partition of `blocks`.
pub(crate) fn refine(trimmed: &Trimmed<'_>, blocks: Vec<Vec<DfaStateId>>) -> Vec<usize> {
    let count = trimmed.incoming.len();
    let mut partition = Partition::new(blocks, count);
    // The symbols that take each state into the current splitter.
    let mut symbols: Vec<Vec<Edge<()>>> = vec![Vec::new(); count];
    let mut sources: Vec<DfaStateId> = Vec::new();
    while let Some(splitter) = partition.next_splitter() {
        for member in &partition.blocks[splitter] {
            for edge in &trimmed.incoming[member.index()] {
                let ranges = &mut symbols[edge.target.index()];
                // A block of one cannot split, and most are soon that small.
                if partition.blocks[partition.block_of[edge.target.index()]].len() > 1 {
                    if ranges.is_empty() {
                        sources.push(edge.target);
                    }
                    ranges.push(Edge {
                        first: edge.first,
                        last: edge.last,
                        target: (),
                    });
                }
            }
        }
        for source in &sources {
            join_ranges(&mut symbols[source.index()]);
        }
        let key = |id: &DfaStateId| (partition.block_of[id.index()], &symbols[id.index()]);
        sources.sort_by(|a, b| key(a).cmp(&key(b)));
        let by_block: Vec<&[DfaStateId]> = sources.chunk_by(|a, b| key(a).0 == key(b).0).collect();
        for touched in by_block {
            partition.split(touched.chunk_by(|a, b| symbols[a.index()] == symbols[b.index()]));
        }
        for source in sources.drain(..) {
            symbols[source.index()].clear();
        }
    }
    partition.block_of
}

fn join_ranges(ranges: &mut Vec<Edge<()>>) {
    if ranges.len() > 1 {
        ranges.sort_by_key(|range| range.first);
        ranges.dedup_by(|next, joined| {
            let touches = joined.last + 1 == next.first;
            if touches {
                joined.last = next.last;
            }
            touches
        });
    }
}

struct Partition {
    blocks: Vec<Vec<DfaStateId>>,
    block_of: Vec<usize>,
    /// Where each state is in its block.
    place: Vec<usize>,
    splitters: Vec<usize>,
    is_splitter: Vec<bool>,
}

impl Partition {
    fn new(blocks: Vec<Vec<DfaStateId>>, count: usize) -> Self {
        let mut partition = Self {
            blocks: Vec::new(),
            block_of: vec![0; count],
            place: vec![0; count],
            splitters: Vec::new(),
            is_splitter: vec![false; count],
        };
        for members in blocks {
            let block = partition.add_block(members);
            partition.add_splitter(block);
        }
        partition
    }

    /// Takes each group out of the block that they all lie in.
    fn split<'a>(&mut self, groups: impl Iterator<Item = &'a [DfaStateId]>) {
        let mut pieces = Vec::new();
        for group in groups {
            let block = self.block_of[group[0].index()];
            if group.len() == self.blocks[block].len() {
                break;
            }
            if pieces.is_empty() {
                pieces.push(block);
            }
            for member in group {
                let place = self.place[member.index()];
                self.blocks[block].swap_remove(place);
                if let Some(moved) = self.blocks[block].get(place) {
                    self.place[moved.index()] = place;
                }
            }
            pieces.push(self.add_block(group.to_vec()));
        }
        let Some(&original) = pieces.first() else {
            return;
        };
        let largest = pieces
            .iter()
            .copied()
            .max_by_key(|&piece| self.blocks[piece].len());
        let spared = if self.is_splitter[original] {
            Some(original)
        } else {
            largest
        };
        for piece in pieces.into_iter().filter(|&piece| Some(piece) != spared) {
            self.add_splitter(piece);
        }
    }

    fn add_block(&mut self, members: Vec<DfaStateId>) -> usize {
        let block = self.blocks.len();
        for (place, member) in members.iter().enumerate() {
            self.block_of[member.index()] = block;
            self.place[member.index()] = place;
        }
        self.blocks.push(members);
        block
    }

    fn add_splitter(&mut self, block: usize) {
        self.is_splitter[block] = true;
        self.splitters.push(block);
    }

    fn next_splitter(&mut self) -> Option<usize> {
        self.splitters
            .pop()
            .inspect(|&block| self.is_splitter[block] = false)
    }
}
