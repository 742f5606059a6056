//! Subset construction that keeps its threads in order of preference, each with its offsets.

use std::collections::HashMap;

use lexloom_nfa::effort::Meter;
use lexloom_nfa::{Condition, Context, Nfa, NfaStateId, Numbering, PartId, push_edge};

use super::automaton::{Register, Tagged, TaggedExplosion, TaggedLimits, TaggedMove, TaggedState};
use super::offsets::{ListId, Offsets};
use crate::CUT_SYMBOLS;
use crate::moves::Moves;
use crate::subset::MEMBERS_PER_STATE;

type Thread = (NfaStateId, ListId);

struct Builder<'n> {
    nfa: &'n Nfa,
    limits: TaggedLimits,
    meter: Meter<'n>,
    /// The threads of each state that read or accept, the most preferred first: an NFA state and
    /// a list in turn. Plain numbers hash as one block, which matters in an unoptimized macro.
    subsets: Numbering<Vec<u32>>,
    offsets: Offsets,
    ways: Numbering<Option<Condition>>,
    /// The part's first state, and for each from there on, the closure that last reached it.
    reached_in: (usize, Vec<usize>),
    /// The threads that have been handled, which also tells one closure from the next.
    work: usize,
}

pub(super) fn determinize(
    nfa: &Nfa,
    part: PartId,
    groups: usize,
    limits: TaggedLimits,
    meter: Meter<'_>,
) -> Result<Tagged, TaggedExplosion> {
    let part = nfa.part(part);
    let mut builder = Builder {
        nfa,
        limits,
        meter,
        subsets: Numbering::default(),
        offsets: Offsets::new(groups),
        ways: Numbering::default(),
        reached_in: (part.states.start, vec![usize::MAX; part.states.len()]),
        work: 0,
    };
    let mut starts = [0; Context::ALL.len()];
    for before in Context::ALL {
        starts[before as usize] = builder.closure(vec![(part.start, Offsets::ABSENT)], before)?;
    }
    let (mut states, mut moves) = (Vec::new(), Moves::new());
    while states.len() < builder.subsets.count() {
        states.push(builder.expand(states.len(), &mut moves)?);
    }
    builder.check_limits()?;
    let ways: Vec<_> = (0..builder.ways.count())
        .map(|way| *builder.ways.get(way))
        .collect();
    let mut may_be_absent = vec![false; groups];
    for state in &mut states {
        state.results.resize(ways.len(), None);
        for result in state.results.iter().flatten() {
            for (may_be_absent, ends) in may_be_absent.iter_mut().zip(result.chunks(2)) {
                *may_be_absent |= ends[0] == Register::ABSENT;
            }
        }
    }
    Ok(Tagged {
        states,
        starts,
        ways,
        registers: builder.offsets.register_count(),
        may_be_absent,
        cost: builder.cost(),
    })
}

impl Builder<'_> {
    fn expand(
        &mut self,
        index: usize,
        moves: &mut Moves<Thread>,
    ) -> Result<TaggedState, TaggedExplosion> {
        let (threads, mut state) = (self.subsets.get(index), TaggedState::default());
        let live: Vec<NfaStateId> = threads
            .iter()
            .step_by(2)
            .map(|&id| NfaStateId(id))
            .collect();
        let list_at = |place: usize| threads[2 * place + 1];
        for (place, &id) in live.iter().enumerate() {
            let Some(exit) = self.nfa.state(id).exit else {
                continue;
            };
            let way = self.ways.number(self.nfa.exit(exit).condition);
            state.results.resize(state.results.len().max(way + 1), None);
            state.results[way].get_or_insert_with(|| self.offsets.registers_of(list_at(place)));
        }
        let thread = |place, target| (target, list_at(place));
        moves.find(self.nfa, &live, (0, CUT_SYMBOLS - 1), thread, self.meter)?;
        // Ranges with one target in the first thread mostly have the same in all.
        let mut known: HashMap<Thread, (&[Thread], TaggedMove)> = HashMap::new();
        for (first, last, survivors) in moves.iter() {
            let target = match known.get(&survivors[0]) {
                Some((same, step)) if *same == survivors => step.clone(),
                _ => self.step(survivors)?,
            };
            known.insert(survivors[0], (survivors, target.clone()));
            push_edge(&mut state.edges, first, last, target);
        }
        Ok(state)
    }

    /// The transition on a symbol that exactly these threads can read.
    fn step(&mut self, survivors: &[Thread]) -> Result<TaggedMove, TaggedExplosion> {
        let mut lists: Vec<ListId> = survivors.iter().map(|&(_, list)| list).collect();
        lists.sort();
        lists.dedup();
        let compaction = self.offsets.compact(&lists);
        let compacted =
            |&(id, list): &Thread| (id, compaction.lists[lists.partition_point(|&it| it < list)]);
        self.work += compaction.copies.len();
        Ok(TaggedMove {
            target: self.closure(
                survivors.iter().rev().map(compacted).collect(),
                Context::Other,
            )?,
            copies: compaction.copies.clone(),
        })
    }

    /// The state for where ε-moves take these threads, of which the last is the most preferred.
    /// Only the first to reach an NFA state goes on.
    fn closure(
        &mut self,
        mut pending: Vec<Thread>,
        before: Context,
    ) -> Result<usize, TaggedExplosion> {
        let (mut threads, round) = (Vec::new(), self.work);
        while let Some((id, mut list)) = pending.pop() {
            self.work += 1;
            let (state, (first, rounds)) = (self.nfa.state(id), &mut self.reached_in);
            let is_new = std::mem::replace(&mut rounds[id.0 as usize - *first], round) != round;
            if !is_new
                || state
                    .guard
                    .is_some_and(|it| !it.holds(before, Context::Other))
            {
                continue;
            }
            if let Some(tag) = state.tag {
                list = self.offsets.with_tag(list, tag);
                self.check_limits()?;
            }
            if state.epsilons.is_empty() {
                threads.extend_from_slice(&[id.0, list]);
            } else {
                pending.extend(state.epsilons.iter().rev().map(|&next| (next, list)));
            }
        }
        self.meter.spend(4 * (self.work - round))?;
        self.check_limits()?;
        Ok(self.subsets.number(threads))
    }

    /// The size that counts towards the limit: the number of states, or more if building them took
    /// much work. Each state stores a result for every way.
    fn cost(&self) -> usize {
        let results = self.subsets.count().saturating_mul(self.ways.count());
        let work = (self.work + self.offsets.work).saturating_add(results);
        self.subsets.count().max(work / MEMBERS_PER_STATE)
    }

    fn check_limits(&self) -> Result<(), TaggedExplosion> {
        if self.offsets.register_count() > self.limits.registers {
            Err(TaggedExplosion::Registers)
        } else if self.cost() > self.limits.states {
            Err(TaggedExplosion::States)
        } else {
            Ok(())
        }
    }
}
