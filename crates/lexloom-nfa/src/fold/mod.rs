//! Folds the lookaheads within a pattern into its NFA, so that only conditions at its end are left.
//!
//! A state of the result is a *thread*: a state of the pattern, with what the lookaheads on the way
//! there still [demand](demands). Each symbol is read by both, and a thread whose demand fails has no
//! move. What is still demanded where the match ends becomes the condition of that exit.

mod behind;
mod conditions;
mod demands;
mod ranges;
mod unfolded;

use std::collections::VecDeque;

use lexloom_syntax::{Context, Look, WordEdge};

pub(crate) use unfolded::Unfolded;

use crate::writer::{Built, NfaWriter, TooLarge};
use crate::{NfaStateId, NumberMap, PartId, push_edge};
use behind::Behind;
use conditions::Conditions;
use demands::{DemandId, Demands, Thread};
use ranges::SymbolRanges;

/// Adds the rule's part, and one part for each condition. At most `limit` threads or demands are
/// made. Returns the rule's part, and the states that the caller must still make accept under a
/// [word edge](Unfolded::exit_word_edges).
pub(crate) fn fold(
    unfolded: &Unfolded,
    out: &mut NfaWriter<'_>,
    limit: usize,
) -> Result<(PartId, Vec<(WordEdge, NfaStateId)>), TooLarge> {
    let mut fold = Fold {
        unfolded,
        demands: Demands::new(unfolded, limit, out.meter),
        out,
        ranges: SymbolRanges::of(&unfolded.nfa),
        threads: NumberMap::default(),
        pending: VecDeque::new(),
        exits: Vec::new(),
        exit_word_edges: Vec::new(),
    };
    let part = fold.rule()?;
    let mut conditions = Conditions::new(fold.out, fold.demands, fold.ranges);
    for (state, demand) in fold.exits {
        conditions.accept(state, part, demand)?;
    }
    Ok((part, fold.exit_word_edges))
}

struct Fold<'a, 'm> {
    unfolded: &'a Unfolded,
    out: &'a mut NfaWriter<'m>,
    demands: Demands<'a>,
    ranges: SymbolRanges,
    threads: NumberMap<Thread, NfaStateId>,
    /// The threads whose states have no moves yet.
    pending: VecDeque<(Thread, NfaStateId)>,
    exits: Vec<(NfaStateId, DemandId)>,
    exit_word_edges: Vec<(WordEdge, NfaStateId)>,
}

impl Fold<'_, '_> {
    fn rule(&mut self) -> Result<PartId, TooLarge> {
        let own = self.unfolded.nfa.part(PartId(0));
        let start = self.out.fresh()?;
        let first = |fold: &Self, before| {
            fold.demands
                .thread(own.start, Behind::of(before), DemandId::MET)
        };
        if self.demands.tracker.needs_context(own.start) {
            for before in Context::ALL {
                let guarded = self.out.follow(start)?;
                self.out.state(guarded).guard = Some(Look::After(before));
                let target = self.state_of(first(self, before))?;
                self.out.state(guarded).epsilons.extend(target);
            }
        } else {
            self.fork(first(self, Context::Other), start)?;
        }
        while let Some((thread, id)) = self.pending.pop_front() {
            match self.unfolded.nfa.state(thread.state) {
                state if state.exit.is_some() => self.exits.push((id, thread.demand)),
                state if state.edges.is_empty() => self.fork(thread, id)?,
                _ => self.read(thread, id)?,
            }
            self.demands.check_limit(self.threads.len())?;
        }
        self.demands.check_limit(self.threads.len())?;
        Ok(self.out.close_part(start, start.0 as usize, own.ordered))
    }

    /// Gives a state an ε-move for each of its thread's paths.
    fn fork(&mut self, thread: Thread, id: NfaStateId) -> Result<(), TooLarge> {
        for path in self.demands.paths(thread)?.iter() {
            let mut at = id;
            for &tag in &path.tags {
                at = self.out.follow(at)?;
                self.out.state(at).tag = Some(tag);
            }
            let end = match path.exit_word_edge {
                Some(edge) => self.exit_at(edge)?,
                None => self.intern(path.end)?,
            };
            self.out.state(at).epsilons.push(end);
        }
        Ok(())
    }

    /// Gives a state the moves of its thread.
    fn read(&mut self, thread: Thread, id: NfaStateId) -> Result<(), TooLarge> {
        let mut edges = Vec::new();
        for edge in &self.unfolded.nfa.state(thread.state).edges {
            let is_plain =
                thread.demand == DemandId::MET && self.demands.tracker.needs_nothing(edge.target);
            let ranges = match is_plain {
                true => vec![(edge.first, edge.last)],
                false => self.ranges.within(edge.first, edge.last),
            };
            for (first, last) in ranges {
                let Some(demand) = self.demands.step(thread.demand, Some(first))? else {
                    continue;
                };
                let behind = self.demands.tracker.after(thread.behind, first);
                if let Some(target) =
                    self.state_of(self.demands.thread(edge.target, behind, demand))?
                {
                    push_edge(&mut edges, first, last, target);
                }
            }
        }
        self.out.set_edges(id, edges)?;
        Ok(())
    }

    /// The state for a thread, or `None` if the thread can neither read nor accept.
    fn state_of(&mut self, thread: Thread) -> Result<Option<NfaStateId>, TooLarge> {
        match &*self.demands.paths(thread)? {
            [] => Ok(None),
            [only] if only.tags.is_empty() && only.exit_word_edge.is_none() => {
                self.intern(only.end).map(Some)
            }
            _ => self.intern(thread).map(Some),
        }
    }

    fn exit_at(&mut self, edge: WordEdge) -> Built {
        if let Some(&(_, known)) = self.exit_word_edges.iter().find(|(own, _)| *own == edge) {
            return Ok(known);
        }
        let id = self.out.fresh()?;
        self.exit_word_edges.push((edge, id));
        Ok(id)
    }

    fn intern(&mut self, thread: Thread) -> Built {
        if let Some(&known) = self.threads.get(&thread) {
            return Ok(known);
        }
        let id = self.out.fresh()?;
        self.threads.insert(thread, id);
        self.pending.push_back((thread, id));
        Ok(id)
    }
}
