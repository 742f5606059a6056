//! How far a scan can read beyond the token that it settles on.

use std::collections::{BTreeMap, VecDeque};

use lexloom_dfa::{Accept, Dfa, DfaState};
use lexloom_grammar::{ModeChange, ModeId, Rule};
use lexloom_nfa::{Context, Symbol};
use lexloom_render::by_target;
use lexloom_symbols::Set;

use super::LexerView;

/// Where no bound is found, the example reads this many symbols beyond its match.
const EXAMPLE_LENGTH: usize = 5;

/// The farthest that a grammar's scanner backtracks.
pub(super) struct Backtracking {
    /// In characters or bytes, without the one that ends the scan. `None` if no bound is found.
    pub distance: Option<usize>,
    /// Whether some text really goes that far. The search assumes that every lookahead can fail.
    pub is_exact: bool,
    pub mode: ModeId,
    /// A text that matches, and what the scanner reads beyond it before it gives up.
    pub example: [Vec<u8>; 2],
}

/// A mode's states, nearest first, with one example symbol for each transition.
struct Graph {
    order: Vec<usize>,
    moves: BTreeMap<usize, Vec<(Symbol, usize)>>,
    parents: BTreeMap<usize, Option<(Symbol, usize)>>,
}

impl LexerView<'_> {
    /// `None` if the scanner never goes back.
    pub(super) fn backtracking(&self) -> Option<Backtracking> {
        let dfa = &self.stages.minimal.dfa;
        let may_fail = |state: usize| !dfa.states[state].accepts.iter().any(Accept::is_certain);
        let worst = self.shown_modes().filter_map(|mode| {
            let graph = Graph::new(
                dfa,
                Context::ALL.map(|before| dfa.starts[mode.0].after(before).index()),
            );
            let depths = graph.depths(may_fail);
            // The move from a state that starts the longest run of states that may fail.
            let deepest = |state: usize| {
                let failing = graph.moves[&state]
                    .iter()
                    .filter(|&&(_, target)| may_fail(target));
                let measured = failing.map(|&(symbol, target)| {
                    (
                        depths.get(&target).copied().unwrap_or(usize::MAX),
                        symbol,
                        target,
                    )
                });
                measured.rev().max_by_key(|&(depth, ..)| depth)
            };
            let accepting = graph
                .order
                .iter()
                .filter(|&&state| !dfa.states[state].accepts.is_empty());
            let (depth, from) = accepting
                .filter_map(|&state| Some((deepest(state)?.0, state)))
                .rev()
                .max_by_key(|&(depth, _)| depth)?;
            let distance = (depth != usize::MAX).then_some(depth);
            let wasted = std::iter::successors(deepest(from), |&(.., state)| deepest(state));
            let wasted = wasted
                .take(distance.unwrap_or(EXAMPLE_LENGTH))
                .map(|(_, symbol, _)| symbol);
            let spelt = |symbols: Vec<Symbol>| self.compiled().alphabet().spell(symbols);
            let mut accepts = graph.order.iter().flat_map(|&it| &dfa.states[it].accepts);
            Some(Backtracking {
                distance,
                is_exact: accepts.all(Accept::is_certain),
                mode,
                example: [graph.text_to(from), wasted.collect()].map(spelt),
            })
        });
        worst.min_by_key(|case| {
            std::cmp::Reverse((case.distance.unwrap_or(usize::MAX), case.is_exact))
        })
    }

    /// The shortest text of each plain rule of the first mode, for the page's text box. A plain rule
    /// has a kind, no closer, and only changes of mode that `allows` takes.
    pub(super) fn samples(&self, allows: fn(&ModeChange) -> bool) -> Vec<Vec<u8>> {
        let dfa = &self.stages.minimal.dfa;
        let start = dfa.starts[self.first_mode().0].after(Context::Edge).index();
        let graph = Graph::new(dfa, [start]);
        let mut samples = BTreeMap::new();
        for &state in &graph.order {
            for accept in &dfa.states[state].accepts {
                samples
                    .entry(self.compiled().rule_of(accept.part))
                    .or_insert(state);
            }
        }
        let is_plain = |rule: &Rule| {
            rule.yields.kind().is_some() && rule.then.iter().all(allows) && !rule.has_closer()
        };
        let plain = samples
            .into_iter()
            .filter(|(rule, _)| is_plain(&self.grammar.rules[rule.0]));
        plain
            .map(|(_, state)| self.compiled().alphabet().spell(graph.text_to(state)))
            .collect()
    }
}

impl Graph {
    fn new(dfa: &Dfa, starts: impl IntoIterator<Item = usize>) -> Self {
        let mut graph = Self {
            order: Vec::new(),
            moves: BTreeMap::new(),
            parents: BTreeMap::new(),
        };
        let mut pending: VecDeque<_> = starts.into_iter().map(|state| (state, None)).collect();
        while let Some((state, parent)) = pending.pop_front() {
            graph.moves.entry(state).or_insert_with(|| {
                graph.order.push(state);
                graph.parents.insert(state, parent);
                let moves = examples(&dfa.states[state]);
                pending.extend(
                    moves
                        .iter()
                        .map(|&(symbol, target)| (target, Some((symbol, state)))),
                );
                moves
            });
        }
        graph
    }

    fn text_to(&self, state: usize) -> Vec<Symbol> {
        let back = std::iter::successors(self.parents[&state], |(_, parent)| self.parents[parent]);
        let mut text: Vec<Symbol> = back.map(|(symbol, _)| symbol).collect();
        text.reverse();
        text
    }

    /// For each state `within`, the most such states on a path from it. Those that can reach a
    /// cycle are left out.
    fn depths(&self, within: impl Fn(usize) -> bool) -> BTreeMap<usize, usize> {
        let targets = |state: usize| {
            self.moves[&state]
                .iter()
                .map(|&(_, target)| target)
                .filter(|&target| within(target))
        };
        let mut open = BTreeMap::new();
        let mut sources: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for &state in self.order.iter().filter(|&&state| within(state)) {
            open.insert(state, targets(state).count());
            targets(state).for_each(|target| sources.entry(target).or_default().push(state));
        }
        let mut ready: Vec<usize> = open
            .iter()
            .filter(|&(_, &count)| count == 0)
            .map(|(&state, _)| state)
            .collect();
        let mut depths = BTreeMap::new();
        while let Some(state) = ready.pop() {
            let deepest = targets(state).map(|target| depths[&target]).max();
            depths.insert(state, deepest.unwrap_or(0) + 1);
            for source in sources.remove(&state).unwrap_or_default() {
                if *open
                    .entry(source)
                    .and_modify(|count| *count -= 1)
                    .or_default()
                    == 0
                {
                    ready.push(source);
                }
            }
        }
        depths
    }
}

/// One readable symbol for each target of a state, the most readable first.
fn examples(state: &DfaState) -> Vec<(Symbol, usize)> {
    let sets = by_target(state.moves()).into_iter();
    let mut examples =
        Vec::from_iter(sets.filter_map(|(set, target)| Some((set.example()?, target))));
    examples.sort_by_key(|&(symbol, _)| Set::awkwardness(symbol));
    examples
}
