//! What the lookaheads that a thread has passed still demand of the text to come.
//!
//! A *run* is a lookahead under way: the set of its own threads, of which one must get through. A
//! *demand* is a set of runs that must each succeed, or fail. A lookahead within a lookahead makes
//! a run's threads have demands too. Each is numbered once, so equal ones merge, and a symbol takes
//! each to another: together they are a DFA that is built as far as it is needed.

use std::rc::Rc;

use lexloom_syntax::effort::Meter;
use lexloom_syntax::{Context, ContextSet, WordEdge};

use super::behind::{Behind, BehindTracker};
use super::unfolded::Unfolded;
use crate::numbering::Numbering;
use crate::writer::TooLarge;
use crate::{Condition, NfaStateId, NumberMap, PartId, Symbol, Tag};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Thread {
    pub state: NfaStateId,
    pub behind: Behind,
    pub demand: DemandId,
}

/// A path of ε-moves to a state that reads or accepts.
pub(super) struct Path {
    pub end: Thread,
    pub tags: Vec<Tag>,
    /// The [word edge](Unfolded::exit_word_edges) that the path has passed, if any.
    pub exit_word_edge: Option<WordEdge>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct DemandId(usize);

impl DemandId {
    /// Any text will do. A demand that none can meet is `None`.
    pub const MET: Self = Self(0);
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Demand {
    /// What the next symbol may be.
    next: ContextSet,
    /// Ascending: runs, and whether each must succeed.
    runs: Vec<(RunId, bool)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct RunId(usize);

#[derive(Clone, Copy)]
enum Progress {
    Decided(bool),
    Running(RunId),
}

/// This many steps count as one combination towards the limit, so that a few huge combinations
/// cannot dodge it.
const STEPS_PER_COMBINATION: usize = 16;

pub(super) struct Demands<'u> {
    pub tracker: BehindTracker<'u>,
    unfolded: &'u Unfolded,
    demands: Numbering<Demand>,
    runs: Numbering<Vec<Thread>>,
    paths: NumberMap<Thread, Rc<[Path]>>,
    moves_of_runs: NumberMap<(RunId, Option<Symbol>), Progress>,
    steps: usize,
    limit: usize,
    meter: Meter<'u>,
}

impl<'u> Demands<'u> {
    pub fn new(unfolded: &'u Unfolded, limit: usize, meter: Meter<'u>) -> Self {
        let mut demands = Numbering::default();
        demands.number(Demand {
            next: ContextSet::ANY,
            runs: Vec::new(),
        });
        Self {
            tracker: BehindTracker::new(unfolded),
            unfolded,
            demands,
            runs: Numbering::default(),
            paths: NumberMap::default(),
            moves_of_runs: NumberMap::default(),
            steps: 0,
            limit,
            meter,
        }
    }

    /// Fails if the number of demands, or the number of `threads`, is over the limit.
    pub fn check_limit(&self, threads: usize) -> Result<(), TooLarge> {
        let combinations = self.demands.count().max(self.steps / STEPS_PER_COMBINATION);
        match combinations > self.limit || threads > self.limit {
            true => Err(TooLarge::Combinations(self.limit)),
            false => Ok(()),
        }
    }

    /// A thread in `state`, which remembers only what it needs.
    pub fn thread(&self, state: NfaStateId, behind: Behind, demand: DemandId) -> Thread {
        let behind = self.tracker.kept(behind, state);
        Thread {
            state,
            behind,
            demand,
        }
    }

    /// Where a thread can go without reading, the most preferred first.
    pub fn paths(&mut self, from: Thread) -> Result<Rc<[Path]>, TooLarge> {
        if let Some(known) = self.paths.get(&from) {
            return Ok(known.clone());
        }
        let mut paths = Vec::new();
        let mut visits: NumberMap<_, Vec<DemandId>> = NumberMap::default();
        let mut pending = vec![(from.state, from.demand, Vec::new(), None)];
        while let Some((id, demand, mut tags, exit_word_edge)) = pending.pop() {
            self.check_limit(0)?;
            // Whenever this path holds, so does one that came here first. This also ends loops.
            let earlier = visits.entry((id, exit_word_edge)).or_default();
            self.steps += 1 + earlier.len() + tags.len();
            self.meter.spend(128 + 16 * (earlier.len() + tags.len()))?;
            if earlier.iter().any(|&weaker| self.implies(demand, weaker)) {
                continue;
            }
            earlier.push(demand);
            let state = self.unfolded.nfa.state(id);
            if !state.edges.is_empty() || state.exit.is_some() {
                let end = self.thread(id, from.behind, demand);
                paths.push(Path {
                    end,
                    tags,
                    exit_word_edge,
                });
            } else if let Some(demand) = self.past_assertion(id, from.behind, demand)? {
                tags.extend(state.tag);
                let exit_word_edge =
                    exit_word_edge.or(self.unfolded.exit_word_edges.get(&id).copied());
                let onward = state.epsilons.iter().rev();
                pending.extend(onward.map(|&next| (next, demand, tags.clone(), exit_word_edge)));
            }
        }
        Ok(self.paths.entry(from).or_insert(paths.into()).clone())
    }

    /// What is left of a demand after a symbol, or at the end of the input. `None` if it has
    /// failed.
    pub fn step(
        &mut self,
        id: DemandId,
        next: Option<Symbol>,
    ) -> Result<Option<DemandId>, TooLarge> {
        if id == DemandId::MET {
            return Ok(Some(id));
        }
        let demand = self.demands.get(id.0);
        self.meter.spend(24 * (1 + demand.runs.len()))?;
        if !demand.next.contains(Context::of_symbol(next)) {
            return Ok(None);
        }
        let mut runs = Vec::new();
        for &(run, must_succeed) in &demand.runs {
            match self.step_run(run, next)? {
                Progress::Decided(success) if success != must_succeed => return Ok(None),
                Progress::Decided(_) => {}
                Progress::Running(run) => runs.push((run, must_succeed)),
            }
        }
        Ok(self.demand(ContextSet::ANY, runs))
    }

    /// Marks the symbols that some thread of a demand can read. Unmarked symbols with the same
    /// [`Context`] all have the same effect on the demand.
    pub fn mark_readable(&self, id: DemandId, is_readable: &mut [bool]) {
        for &(run, _) in &self.demands.get(id.0).runs {
            for thread in self.runs.get(run.0).iter() {
                for edge in &self.unfolded.nfa.state(thread.state).edges {
                    is_readable[edge.first as usize..=edge.last as usize].fill(true);
                }
                // Walking the demands of inner lookaheads could cost more than it saves.
                if thread.demand != DemandId::MET {
                    return is_readable.fill(true);
                }
            }
        }
    }

    /// Adds a state's assertion to the demand `id`. `None` if the assertion cannot hold.
    fn past_assertion(
        &mut self,
        state: NfaStateId,
        behind: Behind,
        id: DemandId,
    ) -> Result<Option<DemandId>, TooLarge> {
        let (part, must_succeed) = match self.unfolded.tests.get(&state) {
            Some(&Condition::Lookahead { body, negated }) => (body, !negated),
            Some(&Condition::WordEdge { word, edge }) => {
                let is_word = self.tracker.is_word(behind);
                match [true, false].map(|next_is_word| edge.holds(is_word, next_is_word)) {
                    [true, true] => return Ok(Some(id)),
                    [false, false] => return Ok(None),
                    [next_is_word, _] => (word, next_is_word),
                }
            }
            None => {
                let Some(look) = self.unfolded.nfa.state(state).guard else {
                    return Ok(Some(id));
                };
                let Demand { next, runs } = &*self.demands.get(id.0);
                let next = next.and(look.allowed_after(behind.context));
                return Ok(self.demand(next, runs.clone()));
            }
        };
        Ok(match self.begin_run(part, behind)? {
            Progress::Decided(success) => (success == must_succeed).then_some(id),
            Progress::Running(run) => {
                let Demand { next, runs } = &*self.demands.get(id.0);
                self.demand(*next, [runs, &[(run, must_succeed)][..]].concat())
            }
        })
    }

    fn begin_run(&mut self, part: PartId, behind: Behind) -> Result<Progress, TooLarge> {
        let start = self.thread(self.unfolded.nfa.part(part).start, behind, DemandId::MET);
        let threads = self.paths(start)?.iter().map(|path| path.end).collect();
        self.run(threads)
    }

    fn step_run(&mut self, run: RunId, next: Option<Symbol>) -> Result<Progress, TooLarge> {
        if let Some(&known) = self.moves_of_runs.get(&(run, next)) {
            return Ok(known);
        }
        let (before, mut threads) = (self.runs.get(run.0), Vec::new());
        self.meter.spend(32 + 4 * before.len())?;
        for thread in before.iter() {
            let state = self.unfolded.nfa.state(thread.state);
            let target = next.and_then(|symbol| Some((symbol, state.targets(symbol).next()?)));
            if target.is_none() && state.exit.is_none() {
                continue;
            }
            self.check_limit(0)?;
            match (self.step(thread.demand, next)?, target) {
                (None, _) => {}
                // A thread that has got through stays, until its own demand is settled.
                (Some(demand), None) => threads.push(Thread { demand, ..*thread }),
                (Some(demand), Some((symbol, target))) => {
                    let moved =
                        self.thread(target, self.tracker.after(thread.behind, symbol), demand);
                    threads.extend(self.paths(moved)?.iter().map(|path| path.end));
                }
            }
        }
        let progress = self.run(threads)?;
        self.moves_of_runs.insert((run, next), progress);
        Ok(progress)
    }

    fn run(&mut self, mut threads: Vec<Thread>) -> Result<Progress, TooLarge> {
        self.steps += threads.len();
        self.meter.spend(size_of_val(&threads[..]))?;
        let nfa = &self.unfolded.nfa;
        let has_matched =
            |it: &Thread| it.demand == DemandId::MET && nfa.state(it.state).exit.is_some();
        if threads.is_empty() || threads.iter().any(has_matched) {
            return Ok(Progress::Decided(!threads.is_empty()));
        }
        threads.sort_unstable();
        threads.dedup();
        Ok(Progress::Running(RunId(self.runs.number(threads))))
    }

    fn demand(&mut self, next: ContextSet, mut runs: Vec<(RunId, bool)>) -> Option<DemandId> {
        self.steps += runs.len().saturating_sub(1);
        runs.sort_unstable();
        runs.dedup();
        let is_contradiction =
            next == ContextSet::default() || runs.windows(2).any(|two| two[0].0 == two[1].0);
        (!is_contradiction).then(|| DemandId(self.demands.number(Demand { next, runs })))
    }

    /// Whether `stronger` has every requirement of `weaker`.
    fn implies(&self, stronger: DemandId, weaker: DemandId) -> bool {
        let [stronger, weaker] = [stronger, weaker].map(|id| self.demands.get(id.0));
        stronger.next.and(weaker.next) == stronger.next
            && (weaker.runs.iter()).all(|run| stronger.runs.binary_search(run).is_ok())
    }
}
