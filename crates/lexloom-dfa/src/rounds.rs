//! Partition refinement round by round, as textbooks work it. It is the slow, plain twin of
//! Hopcroft's algorithm, and checks it.

use std::collections::HashMap;

use lexloom_nfa::{Edge, Symbol};

use crate::trimmed::Trimmed;
use crate::{Dfa, DfaState, DfaStateId};

/// One partition of a DFA's states, dead ones left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Round {
    /// Each ascending, in the order of their first members.
    pub blocks: Vec<Vec<DfaStateId>>,
    /// How this came from the previous round; empty for π0.
    pub splits: Vec<Split>,
}

/// Why a piece left its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Split {
    /// The first member of the block in the previous round.
    pub stays: DfaStateId,
    /// The first member of the piece that left.
    pub leaves: DfaStateId,
    /// The lowest symbol that takes the two to different blocks, or only one of them anywhere.
    pub symbol: Symbol,
}

/// π0, π1… up to the first stable partition. There may be as many as states, so they come lazily.
pub fn rounds(dfa: &Dfa) -> impl Iterator<Item = Round> {
    let trimmed = Trimmed::new(dfa);
    let first = Round {
        blocks: trimmed.grouped_by(DfaState::contenders),
        splits: Vec::new(),
    };
    std::iter::successors(Some(first), move |round| {
        Some(refine(&trimmed, round)).filter(|next| !next.splits.is_empty())
    })
}

fn refine(trimmed: &Trimmed<'_>, round: &Round) -> Round {
    let mut block_of = vec![0; trimmed.incoming.len()];
    for (block, members) in round.blocks.iter().enumerate() {
        for member in members {
            block_of[member.index()] = block;
        }
    }
    let moves = |id| trimmed.edges_by(id, |target| block_of[target.index()]);
    let mut next = Round {
        blocks: Vec::new(),
        splits: Vec::new(),
    };
    for members in &round.blocks {
        let stays = members[0];
        let mut pieces = HashMap::new();
        for &member in members {
            let piece = *pieces.entry(moves(member)).or_insert_with_key(|own| {
                let symbol = first_difference(&moves(stays), own);
                next.splits.extend(symbol.map(|symbol| Split {
                    stays,
                    leaves: member,
                    symbol,
                }));
                next.blocks.push(Vec::new());
                next.blocks.len() - 1
            });
            next.blocks[piece].push(member);
        }
    }
    next.blocks.sort();
    next
}

fn first_difference(left: &[Edge<usize>], right: &[Edge<usize>]) -> Option<Symbol> {
    let shared = left.iter().zip(right).take_while(|(a, b)| a == b).count();
    match (left.get(shared), right.get(shared)) {
        (Some(a), Some(b)) if (a.first, a.target) == (b.first, b.target) => {
            Some(a.last.min(b.last) + 1)
        }
        (a, b) => a.into_iter().chain(b).map(|edge| edge.first).min(),
    }
}
