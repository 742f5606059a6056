//! Whether some text makes a lexer take very many moves for each byte.
//!
//! A scan that reads beyond its token is followed by others over the same text. So a byte costs a
//! move for each scan that is there in vain. Where those can go on without bound, each one also
//! steps the failures of the others along, which squares the cost.

use std::collections::{BinaryHeap, HashSet, VecDeque};

use lexloom_dfa::{Dfa, DfaStateId, Start};
use lexloom_grammar::{Diagnostic, Grammar, Limit, RuleId};
use lexloom_nfa::{Context, Symbol};

use super::describe;
use crate::going_back::{in_vain, successors, tracked};
use crate::limits::most_moves;
use crate::{Automaton, limit_help};

/// The search ends after this many moves. The costliest texts come first, so it needs few.
const MOST_WORK: usize = 4_000_000;

/// Reports a rule that is found to cost more moves than the caller's limits allow.
pub(crate) fn pace(grammar: &Grammar, automaton: &Automaton, dfa: &Dfa) -> Option<Diagnostic> {
    let most = most_moves(&grammar.limits)?;
    let search = Search::new(automaton, dfa);
    let everywhere: Vec<Run> = dfa.ids().zip(0..).collect();
    if search.cost(&everywhere) <= most {
        return None;
    }
    let runs = search.costlier_than(most, &dfa.starts[..grammar.modes.len()])?;
    let &(oldest, _) = search.oldest_in_vain(&runs)?;
    let rule = search.nearest_rule(oldest)?;
    let message = format!(
        "{} can read on in vain from so many places at once that a byte takes over {most} moves",
        describe(grammar, rule)
    );
    let states = grammar.limits.get(Limit::NfaStates);
    let error = Diagnostic::error(grammar.rules[rule.0].site, message)
        .help("where it fails, a shorter token is taken and the same text is read again; let it count less, and check the length afterwards");
    Some(error.help(limit_help(grammar, Limit::NfaStates, states)))
}

/// A scan or a lookahead: its state, and the offset at which it began.
type Run = (DfaStateId, usize);

struct Search<'a> {
    automaton: &'a Automaton,
    dfa: &'a Dfa,
    is_in_vain: Vec<bool>,
    is_tracked: Vec<bool>,
    /// The states that lead to one that is in vain.
    matters: Vec<bool>,
}

impl<'a> Search<'a> {
    fn new(automaton: &'a Automaton, dfa: &'a Dfa) -> Self {
        let is_in_vain = in_vain(automaton, dfa);
        let mut is_tracked = vec![false; dfa.states.len()];
        for id in tracked(automaton, dfa) {
            is_tracked[id as usize] = true;
        }
        let mut sources = vec![Vec::new(); dfa.states.len()];
        for id in dfa.ids() {
            successors(automaton, dfa, id).for_each(|target| sources[target.index()].push(id));
        }
        let mut pending: Vec<_> = dfa.ids().filter(|id| is_in_vain[id.index()]).collect();
        let mut matters = vec![false; dfa.states.len()];
        while let Some(id) = pending.pop() {
            matters[id.index()] = true;
            pending.append(&mut sources[id.index()]);
        }
        Self {
            automaton,
            dfa,
            is_in_vain,
            is_tracked,
            matters,
        }
    }

    /// The moves for a byte that these runs, oldest first, all read. Those that began together count once.
    fn cost(&self, runs: &[Run]) -> usize {
        let count = |counts: &[bool]| {
            let together = runs.chunk_by(|one, other| one.1 == other.1);
            together
                .filter(|runs| runs.iter().any(|run| counts[run.0.index()]))
                .count()
        };
        count(&self.is_in_vain).saturating_add(count(&self.is_tracked).saturating_pow(2) / 2)
    }

    /// Runs that one text leads to, if a scan begins at each of its symbols.
    fn costlier_than(&self, most: usize, modes: &[Start]) -> Option<Vec<Run>> {
        let first = |mode| (0, 0, mode, Context::Edge, Vec::new());
        let mut pending: BinaryHeap<_> = (0..modes.len()).map(first).collect();
        let (mut seen, mut work) = (HashSet::new(), 0);
        let mut reached_in = vec![0; self.dfa.states.len()];
        while let Some((cost, _, mode, before, mut runs)) = pending.pop() {
            if cost > most {
                return Some(runs);
            }
            self.begin_runs(&mut runs, modes[mode], before);
            for symbol in self.telling_symbols(&runs, &mut work) {
                work += 4 + runs.len();
                (work < MOST_WORK).then_some(())?;
                let moved = runs.iter().filter_map(|&(id, began)| {
                    let target = self.dfa.state(id).next(symbol)?;
                    let is_new = std::mem::replace(&mut reached_in[target.index()], work) != work;
                    (is_new && self.matters[target.index()]).then_some((target, began))
                });
                let (moved, before): (Vec<Run>, _) =
                    (moved.collect(), Context::of_symbol(Some(symbol)));
                if seen.insert((mode, before, Vec::from_iter(moved.iter().map(|run| run.0)))) {
                    pending.push((self.cost(&moved), moved.len(), mode, before, moved));
                }
            }
        }
        None
    }

    /// Adds a scan from `start`, and the lookaheads that the runs ask for.
    fn begin_runs(&self, runs: &mut Vec<Run>, start: Start, before: Context) {
        let now = runs.last().map_or(0, |newest| newest.1 + 1);
        let accepts = runs.iter().flat_map(|run| &self.dfa.state(run.0).accepts);
        let tests = accepts.filter_map(|it| Some(self.automaton.entry_of(it.condition?.part())));
        let starts = [start]
            .into_iter()
            .chain(tests.map(|entry| self.dfa.starts[entry]));
        let begun: Vec<Run> = starts.map(|start| (start.after(before), now)).collect();
        runs.extend(begun);
    }

    /// One of each range of symbols that no run tells apart. Younger runs are also met on a shorter text,
    /// so only those count that the oldest reads, or the oldest that is in vain.
    fn telling_symbols(&self, runs: &[Run], work: &mut usize) -> Vec<Symbol> {
        let edges = runs
            .iter()
            .flat_map(|run| self.dfa.state(run.0).input_edges());
        let mut symbols: Vec<Symbol> = edges.flat_map(|it| [it.first, it.last + 1]).collect();
        *work += symbols.len();
        symbols.extend(Context::BOUNDS);
        symbols.sort_unstable();
        symbols.dedup();
        let oldest = [runs.first(), self.oldest_in_vain(runs)];
        symbols.retain(|&symbol| {
            oldest
                .iter()
                .flatten()
                .any(|run| self.dfa.state(run.0).next(symbol).is_some())
        });
        symbols
    }

    fn oldest_in_vain<'r>(&self, runs: &'r [Run]) -> Option<&'r Run> {
        runs.iter().find(|run| self.is_in_vain[run.0.index()])
    }

    /// The rule that a run in this state could match soonest.
    fn nearest_rule(&self, from: DfaStateId) -> Option<RuleId> {
        let (mut pending, mut seen) = (VecDeque::from([from]), HashSet::new());
        loop {
            let state = self.dfa.state(pending.pop_front()?);
            if let Some(accept) = state.accepts.first() {
                return Some(self.automaton.role(accept.part).rule());
            }
            pending.extend(
                state
                    .edges
                    .iter()
                    .map(|it| it.target)
                    .filter(|&it| seen.insert(it)),
            );
        }
    }
}
