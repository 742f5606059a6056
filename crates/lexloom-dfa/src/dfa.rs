//! The DFA.

use std::collections::{HashSet, VecDeque};

use lexloom_nfa::{Alphabet, Condition, Context, ContextSet, Edge, PartId, Symbol};

/// An index into [`Dfa::states`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DfaStateId(pub u32);

impl DfaStateId {
    /// The index.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The first symbol that is not input but an event: see [`Accept::cut`].
pub const CUT_SYMBOLS: Symbol = 0x20_0000;

/// A partial DFA with several entry points.
#[derive(Clone, Debug, Default)]
pub struct Dfa {
    /// Every state, in the order found.
    pub states: Vec<DfaState>,
    /// One for each group of parts that it was built from.
    pub starts: Vec<Start>,
}

/// An entry point: a state for each [`Context`] that can come before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Start(pub [DfaStateId; Context::ALL.len()]);

impl Start {
    /// The state to start in after `before`.
    pub fn after(self, before: Context) -> DfaStateId {
        self.0[before as usize]
    }
}

/// One state.
#[derive(Clone, Debug, Default)]
pub struct DfaState {
    /// Ascending and apart; neighbours with one target are joined.
    pub edges: Vec<Edge<DfaStateId>>,
    /// The matches that may end here, best first. The first whose demands are met wins.
    pub accepts: Vec<Accept>,
}

/// A match that may end in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Accept {
    /// The pattern that matched.
    pub part: PartId,
    /// What may come next, for a pattern that ends in an assertion.
    pub after: ContextSet,
    /// The lookahead that must hold.
    pub condition: Option<Condition>,
    /// For a lazy pattern with a condition: a symbol to move on, without reading, when the
    /// condition holds. The move drops the paths that the pattern prefers less.
    pub cut: Option<Symbol>,
}

impl Accept {
    /// Whether it holds whatever follows.
    pub fn is_certain(&self) -> bool {
        self.after == ContextSet::ANY && self.condition.is_none()
    }
}

impl DfaState {
    /// Where `symbol` leads.
    pub fn next(&self, symbol: Symbol) -> Option<DfaStateId> {
        let edge = self
            .edges
            .get(self.edges.partition_point(|edge| edge.last < symbol))?;
        (edge.first <= symbol).then_some(edge.target)
    }

    /// The moves on input, without those on [cut symbols](Accept::cut).
    pub fn input_edges(&self) -> &[Edge<DfaStateId>] {
        &self.edges[..self.edges.partition_point(|edge| edge.first < CUT_SYMBOLS)]
    }

    /// The transitions on input, each as its first symbol, its last symbol and its target's index.
    pub fn moves(&self) -> impl Iterator<Item = (Symbol, Symbol, usize)> {
        (self.input_edges().iter()).map(|edge| (edge.first, edge.last, edge.target.index()))
    }

    /// The accepts that can have an effect: not those behind one that always holds first.
    pub fn contenders(&self) -> Vec<Accept> {
        let mut taken = 0;
        let mut contenders = self.accepts.clone();
        contenders.retain(|accept| {
            let open = accept.after.bits() & !taken != 0;
            if accept.condition.is_none() {
                taken |= accept.after.bits();
            }
            open || accept.cut.is_some()
        });
        contenders
    }
}

impl Dfa {
    /// One state.
    pub fn state(&self, id: DfaStateId) -> &DfaState {
        &self.states[id.index()]
    }

    /// Every state's id, ascending.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = DfaStateId> + use<> {
        (0..self.states.len() as u32).map(DfaStateId)
    }

    /// Whether a match may end at an entry point, before any symbol is read.
    pub fn may_match_empty(&self, start: Start) -> bool {
        start.0.iter().any(|&id| !self.state(id).accepts.is_empty())
    }

    /// The best accept of the nearest state that has any.
    pub fn nearest_accept(&self, from: DfaStateId) -> Option<Accept> {
        let (mut pending, mut seen) = (VecDeque::from([from]), HashSet::new());
        loop {
            let state = self.state(pending.pop_front()?);
            if let Some(&accept) = state.accepts.first() {
                return Some(accept);
            }
            let targets = state.edges.iter().map(|edge| edge.target);
            pending.extend(targets.filter(|&target| seen.insert(target)));
        }
    }

    /// The longest match at `from` in a text, with its end: the plain reference that
    /// checks the scanners. `holds` decides a condition at an offset.
    pub fn longest_match(
        &self,
        alphabet: &Alphabet,
        start: Start,
        text: &[u8],
        from: usize,
        holds: impl Fn(Option<Condition>, usize) -> bool,
    ) -> Option<(PartId, usize)> {
        let mut state = self.state(start.after(Context::of(text[..from].last().copied())));
        let (mut longest, mut at) = (None, from);
        loop {
            let read = alphabet.read(text, at);
            let next = Context::of_symbol(read.map(|(symbol, _)| symbol));
            let met = |accept: &&Accept| accept.after.contains(next) && holds(accept.condition, at);
            if let Some(accept) = state.accepts.iter().find(met) {
                longest = Some((accept.part, at));
            }
            while let Some(cut) = state
                .accepts
                .iter()
                .filter(met)
                .find_map(|accept| state.next(accept.cut?))
            {
                state = self.state(cut);
            }
            match read.and_then(|(symbol, after)| Some((state.next(symbol)?, after))) {
                Some((target, after)) => (state, at) = (self.state(target), after),
                None => return longest,
            }
        }
    }
}
