//! Subset construction.

use std::collections::HashSet;
use std::rc::Rc;

use lexloom_nfa::effort::{Meter, Spent};
use lexloom_nfa::{
    Closure, Context, ContextSet, Edge, ExitId, Nfa, NfaStateId, NumberMap, PartId, push_edge,
};

use crate::moves::Moves;
use crate::{Accept, CUT_SYMBOLS, Dfa, DfaState, DfaStateId, Start};

/// A DFA, and the NFA states behind each of its states.
#[derive(Clone, Debug)]
pub struct Subsets {
    /// States are numbered as found: breadth first, symbols ascending.
    pub dfa: Dfa,
    /// Each state's ε-closure; ascending, but for parts whose order matters, which keep that.
    pub sets: Vec<Vec<NfaStateId>>,
}

impl Subsets {
    /// Whether the DFA comes from a [`Merger`](crate::Merger), so that there are no sets.
    pub fn is_merged(&self) -> bool {
        self.sets.is_empty()
    }
}

/// Why subset construction gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Explosion {
    /// The DFA would pass the limit on states, or the caller's patience.
    TooLarge,
    /// The meter is spent. This part's states came in the most combinations.
    Spent(PartId),
}

/// Builds one DFA with an entry point for each group of parts.
///
/// Accepts are sorted by `rank`, lowest first. At most `limit` states are made.
pub fn determinize(
    nfa: &Nfa,
    groups: &[Vec<PartId>],
    rank: &dyn Fn(PartId) -> usize,
    limit: usize,
) -> Result<Subsets, Explosion> {
    Determinizer::new(nfa, rank, limit, Meter::UNLIMITED).run(groups, usize::MAX)
}

/// Builds several DFAs from one NFA, as [`determinize`] does, and charges a meter for the work.
pub struct Determinizer<'a> {
    pub(crate) limit: usize,
    pub(crate) meter: Meter<'a>,
    rank: &'a dyn Fn(PartId) -> usize,
    sets: Sets<'a>,
    moves: Moves<NfaStateId>,
}

impl<'a> Determinizer<'a> {
    /// The first three arguments are those of [`determinize`].
    pub fn new(
        nfa: &'a Nfa,
        rank: &'a dyn Fn(PartId) -> usize,
        limit: usize,
        meter: Meter<'a>,
    ) -> Self {
        Self {
            limit,
            meter,
            rank,
            sets: Sets::new(nfa, meter),
            moves: Moves::new(),
        }
    }

    /// Builds a DFA. Gives up early once the ε-closures have reached more than `patience` NFA
    /// states in total.
    pub fn run(&mut self, groups: &[Vec<PartId>], patience: usize) -> Result<Subsets, Explosion> {
        let dfa = match self.explore(groups, patience) {
            Ok(dfa) => dfa.ok_or(Explosion::TooLarge),
            Err(Spent) => Err(Explosion::Spent(self.sets.culprit())),
        };
        let found = self.sets.take().into_iter();
        Ok(Subsets {
            dfa: dfa?,
            sets: found.map(|it| Rc::unwrap_or_clone(it).members).collect(),
        })
    }

    pub(crate) fn sort(&self, accepts: &mut [Accept]) {
        accepts.sort_by_key(|accept| (self.rank)(accept.part));
    }

    /// `None` if the DFA passes the limit on states, or `patience` runs out.
    fn explore(&mut self, groups: &[Vec<PartId>], patience: usize) -> Result<Option<Dfa>, Spent> {
        let (nfa, mut dfa) = (self.sets.nfa, Dfa::default());
        for group in groups {
            let seeds: Vec<_> = group.iter().map(|&part| nfa.part(part).start).collect();
            let mut start = [DfaStateId(0); Context::ALL.len()];
            for before in Context::ALL {
                start[before as usize] = self.sets.after_move(&seeds, before)?;
            }
            dfa.starts.push(Start(start));
        }
        while let Some(subset) = self.sets.found.get(dfa.states.len()).cloned() {
            let sets = &mut self.sets;
            let size = sets.found.len().max(sets.members / MEMBERS_PER_STATE);
            if size > self.limit || sets.reached > patience {
                return Ok(None);
            }
            let mut state = sets.expand(&subset, &mut self.moves)?;
            self.meter.spend(STATE_COST)?;
            self.sort(&mut state.accepts);
            dfa.states.push(state);
        }
        Ok(Some(dfa))
    }
}

/// This many members of subsets count as one state towards the limit, so that a few huge subsets
/// cannot dodge it.
pub(crate) const MEMBERS_PER_STATE: usize = 100;

/// The units of work for each NFA state that an ε-closure reaches.
const CLOSURE_COST: usize = 8;

/// The units of work for a DFA state, here and in the later stages.
pub(crate) const STATE_COST: usize = 1_000;

/// What identifies a DFA state.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Subset {
    /// An ε-closure that stops at assertions, which wait for the next symbol.
    members: Vec<NfaStateId>,
    /// The previous symbol's context, if an assertion is waiting.
    before: Option<Context>,
    /// The exits of ordered parts whose conditions are known to hold here.
    held: Vec<ExitId>,
}

/// The subsets found so far.
struct Sets<'n> {
    nfa: &'n Nfa,
    meter: Meter<'n>,
    closure: Closure<'n>,
    found: Vec<Rc<Subset>>,
    ids: NumberMap<Rc<Subset>, DfaStateId>,
    members: usize,
    /// The total size of all ε-closures computed so far.
    reached: usize,
    /// Most moves lead to one NFA state; these skip the closure and the hashing.
    by_only_seed: Vec<Option<DfaStateId>>,
    only_seeds: Vec<NfaStateId>,
    /// Equal within an ordered part, so that a stable sort leaves its order alone.
    sort_keys: Vec<u32>,
    /// For each NFA state, whether its part has an assertion, so that the context of a symbol
    /// matters.
    is_in_guarded_part: Vec<bool>,
}

impl<'n> Sets<'n> {
    fn new(nfa: &'n Nfa, meter: Meter<'n>) -> Self {
        let mut sort_keys: Vec<u32> = (0..nfa.states.len() as u32).collect();
        let mut is_in_guarded_part = vec![false; nfa.states.len()];
        for part in &nfa.parts {
            if part.ordered || part.ranks_exits {
                sort_keys[part.states.clone()].fill(part.states.start as u32);
            }
            if nfa.states[part.states.clone()]
                .iter()
                .any(|state| state.guard.is_some())
            {
                is_in_guarded_part[part.states.clone()].fill(true);
            }
        }
        Self {
            nfa,
            meter,
            closure: Closure::new(nfa),
            found: Vec::new(),
            ids: NumberMap::default(),
            members: 0,
            reached: 0,
            only_seeds: Vec::new(),
            by_only_seed: vec![None; nfa.states.len()],
            sort_keys,
            is_in_guarded_part,
        }
    }

    /// Returns the subsets found, and resets for the next DFA.
    fn take(&mut self) -> Vec<Rc<Subset>> {
        for seed in self.only_seeds.drain(..) {
            self.by_only_seed[seed.0 as usize] = None;
        }
        (self.ids, self.members, self.reached) = (NumberMap::default(), 0, 0);
        std::mem::take(&mut self.found)
    }

    fn expand(
        &mut self,
        subset: &Subset,
        moves: &mut Moves<NfaStateId>,
    ) -> Result<DfaState, Spent> {
        let mut exits: Vec<(ExitId, ContextSet)> = Vec::new();
        let live = match subset.before {
            None => vec![self.live(subset, None, &mut exits)?],
            Some(_) => Context::ALL
                .into_iter()
                .map(|after| self.live(subset, Some(after), &mut exits))
                .collect::<Result<_, _>>()?,
        };
        let by_context = subset
            .members
            .iter()
            .any(|id| self.is_in_guarded_part[id.0 as usize]);
        let mut state = DfaState::default();
        let mut first = 0;
        let bounds = if by_context {
            &Context::BOUNDS[..]
        } else {
            &[]
        };
        for last in bounds.iter().chain([&CUT_SYMBOLS]).map(|bound| bound - 1) {
            let context = Context::of_symbol(Some(first));
            moves.find(
                self.nfa,
                live.get(context as usize).unwrap_or(&live[0]),
                (first, last),
                |_, target| target,
                self.meter,
            )?;
            state.edges.reserve(moves.iter().count());
            for (first, last, seeds) in moves.iter() {
                let target = self.after_move(seeds, context)?;
                push_edge(&mut state.edges, first, last, target);
            }
            first = last + 1;
        }
        exits.sort_by_key(|&(id, _)| {
            let exit = self.nfa.exit(id);
            // A certain exit spares the scan the conditions, unless it must say which exit it took.
            let place = (exit.condition.is_some(), id);
            (
                exit.part,
                (!self.nfa.part(exit.part).ranks_exits).then_some(place),
            )
        });
        let first_cut = state.edges.len();
        for (id, after) in exits {
            let exit = self.nfa.exit(id);
            let undecided = exit.condition.is_some() && !subset.held.contains(&id);
            let cut = (undecided && self.nfa.part(exit.part).ordered).then_some(CUT_SYMBOLS + id.0);
            if let Some(symbol) = cut {
                self.meter.spend(8 * subset.members.len())?;
                let mut decided = subset.clone();
                decided
                    .held
                    .insert(subset.held.partition_point(|&held| held < id), id);
                let target = self.intern(decided);
                state.edges.push(Edge {
                    first: symbol,
                    last: symbol,
                    target,
                });
            }
            state.accepts.push(Accept {
                part: exit.part,
                after,
                condition: exit.condition,
                cut,
            });
        }
        state.edges[first_cut..].sort_unstable();
        Ok(state)
    }

    /// The states that can move on when `after` comes next, noting the exits reached.
    fn live(
        &mut self,
        subset: &Subset,
        after: Option<Context>,
        exits: &mut Vec<(ExitId, ContextSet)>,
    ) -> Result<Vec<NfaStateId>, Spent> {
        let closure;
        let members = match subset.before.zip(after) {
            None => &subset.members,
            around => {
                closure = self.closure.of(&subset.members, around);
                self.meter.spend(CLOSURE_COST * closure.len())?;
                &closure
            }
        };
        // An ordered part's states are next to each other, best first.
        let (mut finished, mut live) = (0..0, Vec::with_capacity(members.len()));
        for &id in members {
            if finished.contains(&(id.0 as usize)) {
                continue;
            }
            let state = self.nfa.state(id);
            if let Some(reached) = state.exit {
                self.meter.spend(64 + exits.len() / 4)?;
                let exit = self.nfa.exit(reached);
                let part = self.nfa.part(exit.part);
                if part.ordered && (exit.condition.is_none() || subset.held.contains(&reached)) {
                    finished = part.states.clone();
                }
                match (after, exits.iter_mut().find(|(known, _)| *known == reached)) {
                    (Some(after), Some((_, contexts))) => *contexts = contexts.with(after),
                    (Some(after), None) => exits.push((reached, ContextSet::default().with(after))),
                    (None, _) => exits.push((reached, ContextSet::ANY)),
                }
            }
            if !state.edges.is_empty() {
                live.push(id);
            }
        }
        Ok(live)
    }

    /// The state for the ε-closure of `seeds`, reached by a symbol of context `before`.
    fn after_move(&mut self, seeds: &[NfaStateId], before: Context) -> Result<DfaStateId, Spent> {
        if let [only] = seeds {
            if let Some(known) = self.by_only_seed[only.0 as usize] {
                return Ok(known);
            }
        }
        let mut members = self.closure.of(seeds, None);
        let reached = members.len();
        self.reached += reached;
        members.sort_by_key(|id| self.sort_keys[id.0 as usize]);
        let waits = members.iter().any(|&id| self.nfa.state(id).guard.is_some());
        let id = self.intern(Subset {
            members,
            before: waits.then_some(before),
            held: Vec::new(),
        });
        if let ([only], false) = (seeds, waits) {
            self.by_only_seed[only.0 as usize] = Some(id);
            self.only_seeds.push(*only);
        }
        self.meter.spend(CLOSURE_COST * reached)?;
        Ok(id)
    }

    fn intern(&mut self, subset: Subset) -> DfaStateId {
        *self
            .ids
            .entry(Rc::new(subset))
            .or_insert_with_key(|subset| {
                self.members += subset.members.len();
                self.found.push(subset.clone());
                DfaStateId(self.found.len() as u32 - 1)
            })
    }

    /// The part to blame for the DFA's size: the one with the most distinct sets of states among
    /// the latest subsets. Of equals, the one with the largest sets.
    fn culprit(&self) -> PartId {
        const SAMPLE: usize = 256;
        let mut shares = HashSet::new();
        let mut scores = vec![(0, 0); self.nfa.parts.len()];
        for subset in self.found.iter().rev().take(SAMPLE) {
            let mut rest = subset.members.as_slice();
            while let Some(&first) = rest.first() {
                let part = self.nfa.part_of(first);
                let end = self.nfa.part(part).states.end;
                let (share, others) =
                    rest.split_at(rest.partition_point(|id| (id.0 as usize) < end));
                if shares.insert(share) {
                    let (count, size) = &mut scores[part.0 as usize];
                    (*count, *size) = (*count + 1, *size + share.len());
                }
                rest = others;
            }
        }
        PartId(
            (0..scores.len())
                .max_by_key(|&part| scores[part])
                .unwrap_or(0) as u32,
        )
    }
}
