//! Folds the lookaheads within a pattern into its NFA, so that only conditions at its end are left.
//!
//! A state of the result is a *thread*: a state of the pattern, with what the lookaheads on the way
//! there still [demand](demands). Each symbol is read by both, and a thread whose demand fails has no
//! move. What is still demanded where the match ends becomes the condition of that exit.

mod behind;
mod conditions;
mod demands;
mod runs;
mod unfolded;

use std::collections::VecDeque;

pub(crate) use unfolded::Unfolded;

use lexloom_syntax::{Context, Look, WordEdge};

use crate::growing::{Built, Growing, TooLarge};
use crate::{Edge, NfaStateId, NumberMap, PartId, push_edge};
use behind::Behind;
use conditions::Conditions;
use demands::{DemandId, Demands, Thread};
use runs::Runs;

/// Adds the rule's part, and one for each condition. At most `limit` threads or demands are made.
/// Gives that part, and the states that are yet to accept at a [kept edge](Unfolded::kept_edges).
pub(crate) fn fold(
    unfolded: &Unfolded,
    out: &mut Growing<'_>,
    limit: usize,
) -> Result<(PartId, Vec<(WordEdge, NfaStateId)>), TooLarge> {
    let mut fold = Fold {
        unfolded,
        demands: Demands::new(unfolded, limit, out.meter),
        out,
        runs: Runs::of(&unfolded.nfa),
        threads: NumberMap::default(),
        pending: VecDeque::new(),
        exits: Vec::new(),
        kept_edges: Vec::new(),
    };
    let part = fold.rule()?;
    let mut conditions = Conditions::new(fold.out, fold.demands, fold.runs);
    for (state, demand) in fold.exits {
        conditions.accept(state, part, demand)?;
    }
    Ok((part, fold.kept_edges))
}

struct Fold<'a, 'm> {
    unfolded: &'a Unfolded,
    out: &'a mut Growing<'m>,
    demands: Demands<'a>,
    runs: Runs,
    threads: NumberMap<Thread, NfaStateId>,
    /// The threads whose states have no moves yet.
    pending: VecDeque<(Thread, NfaStateId)>,
    exits: Vec<(NfaStateId, DemandId)>,
    kept_edges: Vec<(WordEdge, NfaStateId)>,
}

impl Fold<'_, '_> {
    fn rule(&mut self) -> Result<PartId, TooLarge> {
        let own = self.unfolded.nfa.part(PartId(0));
        let start = self.out.fresh()?;
        let first = |fold: &Self, before| {
            fold.demands
                .thread(own.start, Behind::of(before), DemandId::MET)
        };
        if self.demands.hindsight.needs_context(own.start) {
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
            let end = match path.kept_edge {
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
                thread.demand == DemandId::MET && self.demands.hindsight.needs_nothing(edge.target);
            let runs = match is_plain {
                true => vec![(edge.first, edge.last)],
                false => self.runs.within(edge.first, edge.last),
            };
            for (first, last) in runs {
                let Some(demand) = self.demands.step(thread.demand, Some(first))? else {
                    continue;
                };
                let behind = self.demands.hindsight.after(thread.behind, first);
                if let Some(target) =
                    self.state_of(self.demands.thread(edge.target, behind, demand))?
                {
                    push_edge(
                        &mut edges,
                        Edge {
                            first,
                            last,
                            target,
                        },
                    );
                }
            }
        }
        self.out.set_edges(id, edges)?;
        Ok(())
    }

    /// The state that does what a thread does, unless it can do nothing.
    fn state_of(&mut self, thread: Thread) -> Result<Option<NfaStateId>, TooLarge> {
        match &*self.demands.paths(thread)? {
            [] => Ok(None),
            [only] if only.tags.is_empty() && only.kept_edge.is_none() => {
                self.intern(only.end).map(Some)
            }
            _ => self.intern(thread).map(Some),
        }
    }

    fn exit_at(&mut self, edge: WordEdge) -> Built {
        if let Some(&(_, known)) = self.kept_edges.iter().find(|(own, _)| *own == edge) {
            return Ok(known);
        }
        let id = self.out.fresh()?;
        self.kept_edges.push((edge, id));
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
