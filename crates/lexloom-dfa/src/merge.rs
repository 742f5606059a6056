//! One DFA for many patterns, from the minimal DFA of each, merged in pairs.
//!
//! Subset construction handles every live pattern again in each state, and tells apart states that
//! differ only in patterns which have already lost. Here those are dropped after each merge.

use std::collections::BTreeSet;

use lexloom_nfa::effort::Spent;
use lexloom_nfa::{Context, Edge, NumberMap, PartId, Symbol, push_edge};

use crate::minimize::minimize_by;
use crate::subset::{Determinizer, Explosion, STATE_COST};
use crate::{Accept, CUT_SYMBOLS, Dfa, DfaState, DfaStateId, Start};

/// Why merging gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overflow {
    /// The DFA of this part alone would pass the limit on states.
    Part(PartId),
    /// The DFA of several parts would pass the limit. This part is alive where the DFA grows.
    Product(Option<PartId>),
    /// The meter is spent. This part was being worked on.
    Spent(Option<PartId>),
}

/// Builds DFAs by merging.
pub struct Merger<'a> {
    /// For the DFA of each part, and for the ranks of accepts.
    pub determinizer: Determinizer<'a>,
    /// Whether it is an error for two parts to match one text. A state keeps one such losing
    /// accept, so that the error can be reported.
    pub conflict: &'a dyn Fn(PartId, PartId) -> bool,
    /// Whether a part may be a keyword. A state keeps the accept behind a keyword, which wins if
    /// the keyword is later moved to the hash table.
    pub is_keyword: &'a dyn Fn(PartId) -> bool,
}

/// The DFA of some of the parts.
struct Piece {
    dfa: Dfa,
    /// For each of its starts, the entry point of the whole DFA that it belongs to. Ascending.
    entries: Vec<usize>,
}

/// Where each of two DFAs is; `None` for one that has stopped.
type Pair = [Option<DfaStateId>; 2];

impl Merger<'_> {
    /// Builds a DFA with an entry point for each group of parts. Except in start states, most
    /// accepts that never win are dropped.
    pub fn merge(&mut self, groups: &[Vec<PartId>]) -> Result<Dfa, Overflow> {
        let memberships = groups.iter().enumerate();
        let memberships =
            memberships.flat_map(|(entry, parts)| parts.iter().map(move |&it| (it, entry)));
        let mut memberships: Vec<(PartId, usize)> = memberships.collect();
        memberships.sort_unstable();
        memberships.dedup();
        let parts: Vec<_> = memberships
            .chunk_by(|one, other| one.0 == other.0)
            .collect();
        // This gives a start even to an entry without parts.
        let nothing = Piece {
            dfa: Dfa {
                states: vec![DfaState::default()],
                starts: vec![Start([DfaStateId(0); Context::ALL.len()]); groups.len()],
            },
            entries: (0..groups.len()).collect(),
        };
        if parts.is_empty() {
            return Ok(nothing.dfa);
        }
        let all = self.piece(&parts)?;
        Ok(self.join([all, nothing])?.dfa)
    }

    /// The product of a `merged` DFA and the DFA of some `losers`, as far as a loser can still
    /// match. It has the losers' accepts, which merging dropped, and the entry points of `losers`.
    /// `None` if it is too large.
    pub fn with_losers(&self, merged: &Dfa, losers: &Dfa) -> Result<Option<Dfa>, Spent> {
        let starts = (losers.starts.iter().zip(&merged.starts)).map(|(&a, &b)| [Some(a), Some(b)]);
        let accepts = |own: &[Accept], others: &[Accept]| {
            let is_other = |other: &&Accept| own.iter().all(|it| it.part != other.part);
            own.iter()
                .chain(others.iter().filter(is_other))
                .copied()
                .collect()
        };
        match self.product([losers, merged], starts, |pair| pair[0].is_some(), accepts) {
            Ok(dfa) => Ok(Some(dfa)),
            Err(Overflow::Spent(_)) => Err(Spent),
            Err(Overflow::Part(_) | Overflow::Product(_)) => Ok(None),
        }
    }

    /// Each of `parts` is one part, with each entry that it is in.
    fn piece(&mut self, parts: &[&[(PartId, usize)]]) -> Result<Piece, Overflow> {
        if let [only] = parts {
            let part = only[0].0;
            let mut dfa = match self.determinizer.run(&[vec![part]], usize::MAX) {
                Ok(subsets) => reduced(&subsets.dfa),
                Err(Explosion::TooLarge) => return Err(Overflow::Part(part)),
                Err(Explosion::Spent(_)) => return Err(Overflow::Spent(Some(part))),
            };
            dfa.starts = vec![dfa.starts[0]; only.len()];
            let entries = only.iter().map(|&(_, entry)| entry).collect();
            return Ok(Piece { dfa, entries });
        }
        let (first, second) = parts.split_at(parts.len() / 2);
        let halves = [self.piece(first)?, self.piece(second)?];
        self.join(halves)
    }

    fn join(&self, pieces: [Piece; 2]) -> Result<Piece, Overflow> {
        let mut entries = [&pieces[0].entries[..], &pieces[1].entries].concat();
        entries.sort();
        entries.dedup();
        let starts = entries.iter().map(|entry| {
            (pieces.each_ref()).map(|it| Some(it.dfa.starts[it.entries.binary_search(entry).ok()?]))
        });
        let dfas = pieces.each_ref().map(|piece| &piece.dfa);
        let mut dfa = self.product(
            dfas,
            starts,
            |pair| pair != [None; 2],
            |a, b| [a, b].concat(),
        )?;
        // Start states come first. They keep all their accepts, since an empty match may be an
        // error.
        let last_start = dfa.starts.iter().flat_map(|start| start.0).max();
        for state in &mut dfa.states[last_start.map_or(0, |last| last.index() + 1)..] {
            self.drop_losers(state)
                .map_err(|Spent| Overflow::Spent(Some(state.accepts[0].part)))?;
        }
        let dfa = reduced(&dfa);
        Ok(Piece { dfa, entries })
    }

    fn drop_losers(&self, state: &mut DfaState) -> Result<(), Spent> {
        if state.accepts.len() < 2 {
            return Ok(());
        }
        let (contenders, mut shows_conflict) = (state.contenders(), false);
        let cost = contenders.len() * state.accepts.len() / 16;
        self.determinizer.meter.spend(cost)?;
        let mut ahead = contenders.iter().peekable();
        let host = (self.is_keyword)(state.accepts[0].part).then(|| state.accepts[1]);
        state.accepts.retain(|accept| {
            let conflicts = |winner: &Accept| (self.conflict)(winner.part, accept.part);
            if ahead.next_if_eq(&accept).is_some() {
                return true;
            }
            let is_first_conflict = !shows_conflict && contenders.iter().any(conflicts);
            shows_conflict |= is_first_conflict;
            is_first_conflict || host == Some(*accept)
        });
        Ok(())
    }

    /// Runs two DFAs side by side, as far as their pair of states `is_wanted`.
    fn product(
        &self,
        dfas: [&Dfa; 2],
        starts: impl Iterator<Item = [Option<Start>; 2]>,
        is_wanted: impl Fn(Pair) -> bool,
        accepts: impl Fn(&[Accept], &[Accept]) -> Vec<Accept>,
    ) -> Result<Dfa, Overflow> {
        let (mut pairs, mut ids) = (Vec::new(), NumberMap::default());
        let mut number = |pair: Pair, pairs: &mut Vec<Pair>| {
            *ids.entry(pair).or_insert_with(|| {
                pairs.push(pair);
                DfaStateId(pairs.len() as u32 - 1)
            })
        };
        let starts = starts.map(|both| {
            let pair = |before| both.map(|start| Some(start?.after(before)));
            Start(Context::ALL.map(|before| number(pair(before), &mut pairs)))
        });
        let mut dfa = Dfa {
            starts: starts.collect(),
            states: Vec::new(),
        };
        let stopped = DfaState::default();
        while let Some(&pair) = pairs.get(dfa.states.len()) {
            let states = [0, 1].map(|side| pair[side].map_or(&stopped, |id| dfas[side].state(id)));
            let mut state = DfaState {
                edges: Vec::new(),
                accepts: accepts(&states[0].accepts, &states[1].accepts),
            };
            self.determinizer.sort(&mut state.accepts);
            for_each_move(
                states.map(|it| &it.edges[..]),
                |first, last, mut targets| {
                    // A cut reads nothing, so the side without it stays.
                    if first >= CUT_SYMBOLS {
                        targets = [0, 1].map(|side| targets[side].or(pair[side]));
                    }
                    if is_wanted(targets) {
                        let target = number(targets, &mut pairs);
                        push_edge(&mut state.edges, first, last, target);
                    }
                },
            );
            if pairs.len() > self.determinizer.limit {
                return Err(Overflow::Product(culprit(dfas, &pairs)));
            }
            let cost = STATE_COST / 4 + 32 * (state.edges.len() + state.accepts.len());
            (self.determinizer.meter.spend(cost))
                .map_err(|Spent| Overflow::Spent(culprit(dfas, &pairs)))?;
            dfa.states.push(state);
        }
        Ok(dfa)
    }
}

/// The part to blame for a product's size. It is alive in the last pair, in whichever DFA has more
/// distinct states among the latest pairs.
fn culprit(dfas: [&Dfa; 2], pairs: &[Pair]) -> Option<PartId> {
    const SAMPLE: usize = 256;
    let latest = |side: usize| {
        pairs
            .iter()
            .rev()
            .take(SAMPLE)
            .filter_map(move |pair| pair[side])
    };
    let side = (0..2).max_by_key(|&side| BTreeSet::from_iter(latest(side)).len())?;
    Some(dfas[side].nearest_accept(latest(side).next()?)?.part)
}

/// The minimal DFA that keeps every accept.
fn reduced(dfa: &Dfa) -> Dfa {
    minimize_by(dfa, |state| state.accepts.clone()).dfa
}

/// Ascending: each range of symbols on which either side has a move, with both targets.
fn for_each_move(mut sides: [&[Edge<DfaStateId>]; 2], mut visit: impl FnMut(Symbol, Symbol, Pair)) {
    let mut done = 0;
    while let Some(first) = sides
        .iter()
        .filter_map(|edges| Some(edges.first()?.first))
        .min()
    {
        let (first, mut last) = (first.max(done), Symbol::MAX);
        let targets = sides.map(|edges| {
            let edge = edges.first()?;
            let is_taken = edge.first <= first;
            last = last.min(if is_taken { edge.last } else { edge.first - 1 });
            is_taken.then_some(edge.target)
        });
        visit(first, last, targets);
        done = last + 1;
        for edges in &mut sides {
            *edges = &edges[usize::from(edges.first().is_some_and(|it| it.last == last))..];
        }
    }
}
