//! The automaton behind the fused table: where a scan can be, and what each column does there.

use lexloom_dfa::DfaStateId;
use lexloom_engine::action;
use lexloom_engine::tables::Then;
use lexloom_grammar::Yield;
use lexloom_nfa::{Context, NumberMap, effort};

use super::bets::Bets;
use super::columns::{Column, Columns};
use super::source::{Source, action_of};
use super::steps::{Disagree, Ending, Steps};

/// More nodes than this never fit the table, however few its columns.
const MOST_NODES: usize = 8_192;

/// The most nodes with attempts, and the most attempts in one. Each can double the table.
const MOST_PENDING_NODES: usize = 1_024;
const MOST_ATTEMPTS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    /// Before a lexeme.
    Start,
    /// Within a lexeme.
    In(DfaStateId),
    /// In a character that no lexeme starts with.
    Unmatched,
    /// Wherever the fused table cannot tell.
    Bail,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub mode: u8,
    pub place: Place,
    /// The last byte, as far as it matters to a lexeme that starts next.
    before: Context,
    /// The states of rules and lookaheads that earlier boundaries have bet against.
    pub attempts: Vec<DfaStateId>,
}

/// How a node is entered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Entry {
    Within,
    AfterEnding,
    AfterSecondEnding,
}

/// A row of the table: a node, and how it was entered.
pub(super) type Row = (Entry, usize);

pub(super) struct Node {
    pub key: Key,
    /// One for each column.
    pub moves: Vec<Row>,
    /// What the lexeme is if it ends here: usually, and before certain characters.
    pub endings: [Ending; 2],
}

/// What a column does to the lexeme being read.
enum Step {
    Continue(Place),
    /// It ends before the column, provided that these attempts fail.
    End(Ending, Vec<DfaStateId>),
}

/// The nodes nearest to the starts. Moves to any others bail.
pub(super) struct Nodes<'a> {
    pub list: Vec<Node>,
    source: Source<'a>,
    columns: &'a Columns,
    steps: Steps<'a>,
    bets: Bets<'a>,
    thens: Vec<Then>,
    /// For each context, the one that stands for all that every mode treats alike.
    contexts: [Context; Context::ALL.len()],
    keys: Vec<Key>,
    ids: NumberMap<Key, usize>,
    pending_count: usize,
    /// For each mode, its bail node and its start node after each context.
    bails: Vec<usize>,
    starts: Vec<[usize; Context::ALL.len()]>,
}

impl<'a> Nodes<'a> {
    /// `None` if the [effort] is spent.
    pub fn explore(source: Source<'a>, columns: &'a Columns) -> Option<Self> {
        let modes = &source.dfa.starts[..source.grammar.modes.len()];
        let are_alike = |a, b| modes.iter().all(|start| start.after(a) == start.after(b));
        let stand_in = |context| Context::ALL.into_iter().rfind(|&it| are_alike(context, it));
        let mut nodes = Self {
            list: Vec::new(),
            source,
            columns,
            steps: Steps::new(source),
            bets: Bets::new(source.dfa),
            thens: source.thens(),
            contexts: Context::ALL.map(|context| stand_in(context).unwrap_or(context)),
            keys: Vec::new(),
            ids: NumberMap::default(),
            pending_count: 0,
            bails: Vec::new(),
            starts: Vec::new(),
        };
        // Every other node reads the moves of the starts, so they come first.
        for mode in 0..modes.len() {
            let starts = Context::ALL.map(|before| nodes.root(mode, Place::Start, before));
            nodes.starts.push(starts);
        }
        for mode in 0..modes.len() {
            let bail = nodes.root(mode, Place::Bail, Context::Other);
            nodes.bails.push(bail);
        }
        while let Some(key) = nodes.keys.get(nodes.list.len()) {
            effort::spend(nodes.cost(key)).then_some(())?;
            let node = nodes.node(key.clone());
            nodes.list.push(node);
        }
        nodes.stand_still_within_chars();
        Some(nodes)
    }

    pub fn start(&self, mode: u8, before: Context) -> usize {
        self.starts[usize::from(mode)][before as usize]
    }

    pub fn bail(&self, mode: u8) -> usize {
        self.bails[usize::from(mode)]
    }

    /// What the lanes list for an ending, unless that does not fit a cell or is not all there is.
    pub fn action(&self, ending: Ending) -> Option<u32> {
        let grammar = self.source.grammar;
        let wanted = match ending {
            Ending::Rule(record) => {
                let (id, rule) = self.source.rule(record);
                let needs_record = !rule.then.is_empty()
                    || matches!(rule.yields, Yield::Fail(_))
                    || self.source.automaton.groups(id).is_some();
                match (rule.has_closer(), needs_record) {
                    (true, _) => None,
                    (false, true) => action::naming_rule(record.0 as u32),
                    (false, false) => Some(action_of(grammar, id)),
                }
            }
            Ending::Unmatched => Some(self.source.unmatched_action()),
            Ending::Unknown => None,
        };
        wanted.filter(|&wanted| action::widen(wanted as u16) == wanted)
    }

    /// The effort for a node: each column may try each accept of its state.
    fn cost(&self, key: &Key) -> usize {
        let accepts = match key.place {
            Place::In(state) => self.source.dfa.state(state).accepts.len(),
            _ => 0,
        };
        24 * self.columns.list.len() * (1 + accepts / 4)
    }

    fn node(&mut self, key: Key) -> Node {
        let columns = &self.columns.list;
        let steps: Vec<Step> = (0..columns.len()).map(|at| self.step(&key, at)).collect();
        let endings = self.commonest_endings(&steps);
        let is_listed = |ending| ending != Ending::Unknown && endings.contains(&ending);
        let bail = (Entry::Within, self.bail(key.mode));
        let mut moves = Vec::with_capacity(columns.len());
        // Neighbouring columns mostly go on to one node, which saves looking it up.
        let mut last = None;
        let mut target = key.clone();
        for (index, step) in steps.into_iter().enumerate() {
            let column = &columns[index];
            let before = self.contexts[column.context() as usize];
            let plainly = match step {
                Step::Continue(place) if key.attempts.is_empty() => Some((place, before)),
                _ => None,
            };
            if plainly.is_some() && plainly == last {
                moves.push(moves[index - 1]);
                continue;
            }
            last = plainly;
            let attempts = &mut target.attempts;
            if self.follow(&key.attempts, column, attempts).is_none() {
                moves.push(bail);
                continue;
            }
            let (entry, mode, place) = match step {
                // So that a lane which starts here soon agrees with one that came from before.
                Step::Continue(place) if key.place == Place::Start => {
                    (Entry::AfterEnding, key.mode, place)
                }
                Step::Continue(place) => (Entry::Within, key.mode, place),
                Step::End(ending, _) if key.place != Place::Bail && !is_listed(ending) => {
                    moves.push(bail);
                    continue;
                }
                Step::End(ending, new_attempts) => {
                    let entry = match ending == endings[0] {
                        true => Entry::AfterEnding,
                        false => Entry::AfterSecondEnding,
                    };
                    let mode = self.mode_after(ending, key.mode);
                    let (_, first) = self.list[self.start(mode, key.before)].moves[index];
                    attempts.extend(new_attempts);
                    if attempts.is_empty() {
                        moves.push(self.row(entry, first));
                        continue;
                    }
                    (entry, mode, self.keys[first].place)
                }
            };
            attempts.sort_unstable();
            attempts.dedup();
            (target.mode, target.place, target.before) = (mode, place, before);
            let id = self.go(&target);
            moves.push(self.row(entry, id));
        }
        Node {
            key,
            moves,
            endings,
        }
    }

    /// A bail takes along any lexeme that it would have ended, so it has only one row.
    fn row(&self, entry: Entry, node: usize) -> Row {
        match self.keys[node].place {
            Place::Bail => (Entry::Within, node),
            _ => (entry, node),
        }
    }

    /// The two endings that most columns give, of those that can be listed. The others bail.
    fn commonest_endings(&self, steps: &[Step]) -> [Ending; 2] {
        let mut counts: Vec<(Ending, usize)> = Vec::new();
        for step in steps {
            let &Step::End(ending, _) = step else {
                continue;
            };
            match counts.iter_mut().find(|(known, _)| *known == ending) {
                Some((_, count)) => *count += 1,
                None => counts.push((ending, 1)),
            }
        }
        counts.retain(|&(ending, _)| self.action(ending).is_some());
        counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let first = counts.first().map_or(Ending::Unknown, |&(first, _)| first);
        [first, counts.get(1).map_or(first, |&(second, _)| second)]
    }

    fn step(&mut self, key: &Key, index: usize) -> Step {
        let (dfa, column) = (self.source.dfa, &self.columns.list[index]);
        let state = match (key.place, column) {
            (_, Column::Following) => return Step::Continue(Place::Bail),
            (Place::Bail, _) => return Step::End(Ending::Unknown, Vec::new()),
            (Place::Unmatched, _) => return Step::End(Ending::Unmatched, Vec::new()),
            (Place::Start, Column::End) => return Step::Continue(Place::Start),
            (Place::Start, _) => {
                let start = dfa.starts[usize::from(key.mode)].after(key.before);
                // Only the exact scanner knows whether an empty match has a mode to pop.
                let empty = &dfa.state(start).accepts;
                return Step::Continue(match self.steps.step(start, column) {
                    Ok(Some(target)) if empty.iter().all(|it| it.cut.is_none()) => {
                        Place::In(target)
                    }
                    Ok(None) if empty.is_empty() => Place::Unmatched,
                    Ok(_) | Err(Disagree) => Place::Bail,
                });
            }
            (Place::In(state), _) => state,
        };
        let accepts = &dfa.state(state).accepts;
        // A lazy rule that stops at a lookahead is left to the exact scanner.
        let is_lazy = accepts.iter().any(|accept| accept.cut.is_some());
        let (false, Ok(target)) = (is_lazy, self.steps.step(state, column)) else {
            return Step::Continue(Place::Bail);
        };
        let mut attempts = Vec::new();
        let Some(target) = target else {
            return Step::End(self.steps.ending(state, column, &mut attempts), attempts);
        };
        if !accepts.is_empty() && dfa.state(target).accepts.is_empty() {
            let ending = self.steps.ending(state, column, &mut attempts);
            if self.bets_on(ending, target, key, index) {
                attempts.push(target);
                return Step::End(ending, attempts);
            }
        }
        Step::Continue(Place::In(target))
    }

    /// Whether to take `ending` before a column, although an `attempt` at a longer match goes on.
    fn bets_on(&mut self, ending: Ending, attempt: DfaStateId, key: &Key, column: usize) -> bool {
        if !matches!(ending, Ending::Rule(_)) {
            return false;
        }
        let start = self.start(self.mode_after(ending, key.mode), key.before);
        let Place::In(next) = self.keys[self.list[start].moves[column].1].place else {
            return false;
        };
        // A match seldom runs on through what would be skipped.
        let next = self.steps.ending(next, &Column::End, &mut Vec::new());
        let is_skip =
            matches!(next, Ending::Rule(id) if self.source.rule(id).1.yields == Yield::Skip);
        is_skip || self.bets.usually_fails(attempt)
    }

    /// Finds the attempts that are still `alive` after `column`; `None` if one may have succeeded.
    fn follow(
        &self,
        attempts: &[DfaStateId],
        column: &Column,
        alive: &mut Vec<DfaStateId>,
    ) -> Option<()> {
        alive.clear();
        for &attempt in attempts {
            if self.steps.accepts_before(attempt, column) {
                return None;
            }
            alive.extend(self.steps.step(attempt, column).ok()?);
        }
        Some(())
    }

    fn mode_after(&self, ending: Ending, mode: u8) -> u8 {
        match ending {
            Ending::Rule(rule) => self.thens[rule.0].expected_mode().unwrap_or(mode),
            Ending::Unmatched | Ending::Unknown => mode,
        }
    }

    fn root(&mut self, mode: usize, place: Place, before: Context) -> usize {
        self.go(&Key {
            mode: mode as u8,
            place,
            before: self.contexts[before as usize],
            attempts: Vec::new(),
        })
    }

    /// The node for a key, which is added if there is room.
    fn go(&mut self, key: &Key) -> usize {
        if let Some(&id) = self.ids.get(key) {
            return id;
        }
        let is_pending = !key.attempts.is_empty();
        let has_room = self.keys.len() < MOST_NODES
            && key.attempts.len() <= MOST_ATTEMPTS
            && !(is_pending && self.pending_count == MOST_PENDING_NODES);
        match self.bails.get(usize::from(key.mode)) {
            Some(&bail) if key.place == Place::Bail || !has_room => bail,
            _ => {
                self.pending_count += usize::from(is_pending);
                self.ids.insert(key.clone(), self.keys.len());
                self.keys.push(key.clone());
                self.keys.len() - 1
            }
        }
    }

    /// Lets the nodes that a wide character leads to wait out its following bytes.
    fn stand_still_within_chars(&mut self) {
        let chars = self.columns.of_chars();
        let moves = self.list.iter().flat_map(|node| &node.moves[chars.clone()]);
        let entered: Vec<usize> = moves.map(|&(_, target)| target).collect();
        for id in entered {
            self.list[id].moves[chars.end] = (Entry::Within, id);
        }
    }
}
