//! The automaton behind the fused table: where a scan can be, and what each column does there.

use lexloom_dfa::DfaStateId;
use lexloom_nfa::{Context, NumberMap};
use lexloom_syntax::effort::Spent;

use super::bets::{Bets, takes_nearly_anything};
use super::closers::{Delimiters, Prefix, Search};
use super::columns::{Column, Columns};
use super::endings::{Exit, states_that_keep_the_mode};
use super::guesses::Guesses;
use super::source::Source;
use super::steps::{Ambiguous, Outcome, Steps};
use crate::RecordId;

/// More nodes than this never fit the table, however few its columns.
const MOST_NODES: usize = 8_192;

/// The most nodes with attempts.
const MOST_PENDING_NODES: usize = 1_024;

/// No new attempt begins while this many are open, since each can double the size of the table.
const MOST_ATTEMPTS: usize = 2;

/// The most empty matches in a row that the table goes past.
const MOST_EMPTY_MATCHES: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    /// Before a lexeme.
    Start,
    /// Within a lexeme.
    In(DfaStateId),
    /// Between an opener and the end of its closer.
    Closing(RecordId, Prefix),
    /// Just after the closer.
    Closed(RecordId),
    /// In a character that no lexeme starts with.
    Unmatched,
    /// The fused table cannot decide, and falls back to the exact scanner.
    Bail,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub mode: u8,
    pub place: Place,
    /// The last byte, as far as it matters to a lexeme that starts next.
    before: Context,
    /// Whether the last character is a word character, if that matters and is known.
    after_word: Option<bool>,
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
    pub exits: [Exit; 2],
}

/// What a column does to the lexeme being read.
enum Step {
    Continue(Place),
    /// It ends before the column.
    End(Outcome),
}

/// The nodes nearest to the starts. Moves to any others bail.
pub(super) struct Nodes<'a> {
    pub list: Vec<Node>,
    pub guesses: Guesses,
    source: Source<'a>,
    columns: &'a Columns,
    /// For each rule.
    delimiters: &'a [Option<Delimiters>],
    steps: Steps<'a>,
    bets: Bets<'a>,
    /// For each state, whether it needs a node in each mode; and if not, the mode of its one node.
    keeps_mode: Vec<bool>,
    shared_modes: Vec<Option<u8>>,
    /// Maps each context to one representative of the contexts that every mode treats alike.
    contexts: [Context; Context::ALL.len()],
    /// See [`Steps::words`].
    words: Vec<Option<bool>>,
    keys: Vec<Key>,
    ids: NumberMap<Key, usize>,
    pending_count: usize,
    /// For each mode, its bail node and its start node after each context.
    bails: Vec<usize>,
    starts: Vec<[usize; Context::ALL.len()]>,
}

impl<'a> Nodes<'a> {
    pub fn explore(
        source: Source<'a>,
        columns: &'a Columns,
        delimiters: &'a [Option<Delimiters>],
    ) -> Result<Self, Spent> {
        let modes = &source.dfa.starts[..source.grammar.modes.len()];
        let are_alike = |a, b| modes.iter().all(|start| start.after(a) == start.after(b));
        let representative = |context| Context::ALL.into_iter().rfind(|&it| are_alike(context, it));
        let steps = Steps::new(source);
        let mut nodes = Self {
            list: Vec::new(),
            guesses: Guesses::new(source.grammar, source.meter)?,
            source,
            columns,
            delimiters,
            keeps_mode: states_that_keep_the_mode(source, &steps.after_accept),
            shared_modes: vec![None; source.dfa.states.len()],
            words: steps.words(&columns.list),
            steps,
            bets: Bets::new(source.dfa),
            contexts: Context::ALL.map(|context| representative(context).unwrap_or(context)),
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
        while let Some(key) = nodes.keys.get(nodes.list.len()).cloned() {
            source.meter.spend(nodes.cost(&key))?;
            let node = match key.place {
                Place::Start => nodes.start_node(key),
                _ => nodes.node(key),
            };
            nodes.list.push(node);
            source.meter.spend(nodes.steps.take_cost())?;
        }
        nodes.loop_on_continuation_bytes();
        Ok(nodes)
    }

    pub fn start(&self, mode: u8, before: Context) -> usize {
        self.starts[usize::from(mode)][before as usize]
    }

    pub fn bail(&self, mode: u8) -> usize {
        self.bails[usize::from(mode)]
    }

    /// The work for a node: each column may try each accept of its state, and each attempt.
    fn cost(&self, key: &Key) -> usize {
        let accepts = match key.place {
            Place::In(state) => self.source.dfa.state(state).accepts.len(),
            _ => 0,
        };
        24 * self.columns.list.len() * (1 + (accepts + key.attempts.len()) / 4)
    }

    /// Builds a start node. Its transitions lead to rows after an ending, so that a lane which
    /// starts here soon agrees with the lane before it. A row after a second ending means an empty
    /// match.
    fn start_node(&mut self, key: Key) -> Node {
        let (mut moves, mut empty) = (Vec::new(), None);
        for (index, column) in self.columns.list.iter().enumerate() {
            let (mut mode, mut matches) = (key.mode, Vec::new());
            let mut place = loop {
                match self.first_step(mode, key.before, column) {
                    Step::End(_) if matches.len() == MOST_EMPTY_MATCHES => break Place::Bail,
                    Step::End(outcome) => {
                        mode = self.mode_after(outcome, mode);
                        matches.push(outcome);
                    }
                    Step::Continue(place) => break place,
                }
            };
            let mut entry = Entry::AfterEnding;
            if let [outcome, later @ ..] = &matches[..] {
                let exit = Exit {
                    outcome: *outcome,
                    is_before_empty: !later.is_empty(),
                };
                match exit.fits(self.source) && *empty.get_or_insert(exit) == exit {
                    true => entry = Entry::AfterSecondEnding,
                    false => place = Place::Bail,
                }
            }
            let id = self.intern(&mut Key {
                mode,
                place,
                before: self.contexts[column.context() as usize],
                after_word: self.words[index],
                attempts: Vec::new(),
            });
            moves.push(self.row(entry, id));
        }
        let exits = [Exit::UNKNOWN, empty.unwrap_or(Exit::UNKNOWN)];
        Node { key, moves, exits }
    }

    fn node(&mut self, key: Key) -> Node {
        let columns = &self.columns.list;
        let mut steps = Vec::with_capacity(columns.len());
        for index in 0..columns.len() {
            let mut bets = Vec::new();
            steps.push((self.step(&key, index, &mut bets), bets));
        }
        // For each column before which the lexeme ends: how, and the first row of the next.
        let ending = |(index, (step, _)): (usize, &(Step, _))| {
            let &Step::End(outcome) = step else {
                return None;
            };
            let (entry, first) = self.first_row(outcome, &key, index);
            let is_before_empty = entry == Entry::AfterSecondEnding;
            Some((
                Exit {
                    outcome,
                    is_before_empty,
                },
                first,
            ))
        };
        let endings: Vec<_> = steps.iter().enumerate().map(ending).collect();
        let exits = self.commonest_exits(&endings);
        let bail = (Entry::Within, self.bail(key.mode));
        let mut moves = Vec::with_capacity(columns.len());
        // Neighbouring columns mostly go on to one node, which saves looking it up.
        let mut last = None;
        let mut target = key.clone();
        for (index, (step, bets)) in steps.into_iter().enumerate() {
            let column = &columns[index];
            let before = self.contexts[column.context() as usize];
            let plain_target = match step {
                Step::Continue(place) if key.attempts.is_empty() && bets.is_empty() => {
                    Some((place, before, self.words[index]))
                }
                _ => None,
            };
            if plain_target.is_some() && plain_target == last {
                moves.push(moves[index - 1]);
                continue;
            }
            last = plain_target;
            let attempts = &mut target.attempts;
            let is_lost = self.follow(&key.attempts, column, attempts).is_none();
            if is_lost || !bets.is_empty() && attempts.len() >= MOST_ATTEMPTS {
                moves.push(bail);
                continue;
            }
            attempts.extend(bets);
            let (entry, mode, place) = match (step, endings[index]) {
                (Step::Continue(place), _) => (Entry::Within, key.mode, place),
                (_, Some((exit, first)))
                    if key.place == Place::Bail
                        || exit.fits(self.source) && exits.contains(&exit) =>
                {
                    let entry = match key.place == Place::Bail || exit == exits[0] {
                        true => Entry::AfterEnding,
                        false => Entry::AfterSecondEnding,
                    };
                    if attempts.is_empty() {
                        moves.push(self.row(entry, first));
                        continue;
                    }
                    (entry, self.keys[first].mode, self.keys[first].place)
                }
                _ => {
                    moves.push(bail);
                    continue;
                }
            };
            attempts.sort_unstable();
            attempts.dedup();
            (target.mode, target.place, target.before) = (mode, place, before);
            target.after_word = self.words[index];
            let id = self.intern(&mut target);
            moves.push(self.row(entry, id));
        }
        Node { key, moves, exits }
    }

    /// Where a column leads from the start that follows a lexeme.
    fn first_row(&self, outcome: Outcome, key: &Key, column: usize) -> Row {
        let start = self.start(self.mode_after(outcome, key.mode), key.before);
        self.list[start].moves[column]
    }

    /// The row for entering a node. A bail node has only one row, since the exact scanner also
    /// finds any lexeme that ended before it.
    fn row(&self, entry: Entry, node: usize) -> Row {
        match self.keys[node].place {
            Place::Bail => (Entry::Within, node),
            _ => (entry, node),
        }
    }

    /// The two exits that the most columns give. Columns with any other exit bail. An exit before
    /// an empty match must be the second, because the start node uses a second ending for that
    /// match.
    fn commonest_exits(&self, endings: &[Option<(Exit, usize)>]) -> [Exit; 2] {
        let mut counts: Vec<(Exit, usize)> = Vec::new();
        for &(exit, _) in endings.iter().flatten() {
            match counts.iter_mut().find(|(known, _)| *known == exit) {
                Some((_, count)) => *count += 1,
                None => counts.push((exit, 1)),
            }
        }
        counts.retain(|&(exit, _)| exit.fits(self.source));
        counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let mut exits = counts.iter().map(|&(exit, _)| exit);
        let first = exits.clone().find(|exit| !exit.is_before_empty);
        let second = exits.find(|&exit| Some(exit) != first);
        [first, second.or(first)].map(|exit| exit.unwrap_or(Exit::UNKNOWN))
    }

    /// What a column does at the start of a lexeme. Only an empty match ends there.
    fn first_step(&self, mode: u8, before: Context, column: &Column) -> Step {
        let start = self.source.dfa.starts[usize::from(mode)].after(before);
        let empty = &self.source.dfa.state(start).accepts;
        Step::Continue(match self.steps.step(start, column) {
            _ if matches!(column, Column::End) => Place::Start,
            _ if empty.iter().any(|accept| accept.cut.is_some()) => Place::Bail,
            Ok(Some(target)) => Place::In(target),
            Ok(None) if empty.is_empty() => Place::Unmatched,
            Ok(None) => {
                let mut bets = Vec::new();
                match self.steps.outcome(start, (None, column), &mut bets) {
                    outcome @ Outcome::Rule(_) if bets.is_empty() => return Step::End(outcome),
                    _ => Place::Bail,
                }
            }
            Err(Ambiguous) => Place::Bail,
        })
    }

    /// What a column does inside a lexeme. The result assumes that the attempts added to `bets`
    /// fail.
    fn step(&mut self, key: &Key, index: usize, bets: &mut Vec<DfaStateId>) -> Step {
        let (dfa, column) = (self.source.dfa, &self.columns.list[index]);
        let state = match (key.place, column) {
            (_, Column::Continuation) | (Place::Start, _) => return Step::Continue(Place::Bail),
            (Place::Bail, _) => return Step::End(Outcome::Unknown),
            (Place::Unmatched, _) if self.steps.is_within_char(column) => {
                return Step::Continue(Place::Unmatched);
            }
            (Place::Unmatched, _) => return Step::End(Outcome::Unmatched),
            (Place::Closed(record), _) => return Step::End(Outcome::Rule(record)),
            (Place::Closing(record, prefix), _) => return self.close(record, prefix, column),
            (Place::In(state), _) => state,
        };
        let accepts = &dfa.state(state).accepts;
        // A lazy rule that stops at a lookahead is left to the exact scanner.
        let is_lazy = accepts.iter().any(|accept| accept.cut.is_some());
        let (false, Ok(target)) = (is_lazy, self.steps.step(state, column)) else {
            return Step::Continue(Place::Bail);
        };
        let may_go_back = |&target: &DfaStateId| dfa.state(target).accepts.is_empty();
        if let Some(target) = target.filter(|it| accepts.is_empty() || !may_go_back(it)) {
            return Step::Continue(Place::In(target));
        }
        let outcome = self.steps.outcome(state, (key.after_word, column), bets);
        if let Some(target) = target.filter(|&it| !self.bets_on(outcome, it, key, index)) {
            bets.clear();
            return Step::Continue(Place::In(target));
        }
        bets.extend(target);
        match outcome {
            Outcome::Rule(record) if self.source.rule(record).1.has_closer() => {
                self.close(record, Prefix::default(), column)
            }
            _ => Step::End(outcome),
        }
    }

    /// What a column does in the search for a rule's closer.
    fn close(&self, record: RecordId, prefix: Prefix, column: &Column) -> Step {
        let search = match (&self.delimiters[self.source.rule(record).0.0], column) {
            (Some(delimiters), &Column::Byte(byte)) => delimiters.step(prefix, byte),
            (Some(delimiters), Column::Chars(_)) => delimiters.step(prefix, u8::MAX),
            _ => Search::Unknown,
        };
        Step::Continue(match search {
            Search::GoesOn(prefix) => Place::Closing(record, prefix),
            Search::Closed => Place::Closed(record),
            Search::Unknown => Place::Bail,
        })
    }

    /// Whether to take `outcome` before a column, although an `attempt` at a longer match goes on.
    fn bets_on(&mut self, outcome: Outcome, attempt: DfaStateId, key: &Key, column: usize) -> bool {
        if !matches!(outcome, Outcome::Rule(id) if !self.source.rule(id).1.has_closer()) {
            return false;
        }
        let Place::In(next) = self.keys[self.first_row(outcome, key, column).1].place else {
            return false;
        };
        // A match seldom runs on through what would be skipped, unless it is a string or a comment.
        let next = self
            .steps
            .outcome(next, (None, &Column::End), &mut Vec::new());
        let is_skip =
            matches!(next, Outcome::Rule(id) if self.source.rule(id).1.yields.is_dropped());
        is_skip && !takes_nearly_anything(self.source.dfa.state(attempt))
            || self.bets.usually_fails(attempt)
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

    fn mode_after(&self, outcome: Outcome, mode: u8) -> u8 {
        match outcome {
            Outcome::Rule(record) => self
                .guesses
                .mode_after(&self.source.rule(record).1.then, mode),
            Outcome::Unmatched | Outcome::Unknown => mode,
        }
    }

    fn root(&mut self, mode: usize, place: Place, before: Context) -> usize {
        self.intern(&mut Key {
            mode: mode as u8,
            place,
            before: self.contexts[before as usize],
            after_word: None,
            attempts: Vec::new(),
        })
    }

    /// The node for a key, which is added if there is room. The key gets that node's mode.
    fn intern(&mut self, key: &mut Key) -> usize {
        match key.place {
            Place::In(state) if !self.keeps_mode[state.index()] => {
                key.mode = *self.shared_modes[state.index()].get_or_insert(key.mode);
            }
            _ => {}
        }
        key.after_word = key
            .after_word
            .filter(|_| matches!(key.place, Place::In(state) if self.steps.has_word_edge(state)));
        if let Some(&id) = self.ids.get(key) {
            return id;
        }
        let is_pending = !key.attempts.is_empty();
        let has_room = self.keys.len() < MOST_NODES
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

    /// A character beyond ASCII moves on its first byte, so the node that it enters must stay put
    /// on the continuation bytes.
    fn loop_on_continuation_bytes(&mut self) {
        let chars = self.columns.of_chars();
        let moves = self.list.iter().flat_map(|node| &node.moves[chars.clone()]);
        let entered: Vec<usize> = moves.map(|&(_, target)| target).collect();
        for id in entered {
            self.list[id].moves[chars.end] = (Entry::Within, id);
        }
    }
}
