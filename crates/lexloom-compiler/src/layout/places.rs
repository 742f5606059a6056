//! The automaton behind the fused table: where a scan can be, and what each column does there.

use std::collections::HashMap;

use lexloom_dfa::{DfaStateId, Start};
use lexloom_nfa::Context;

use super::Source;
use super::columns::Column;
use super::steps::{Disagree, Ending, Steps};
use super::strings::Strings;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    /// Before a token, in this start state.
    Start(DfaStateId),
    /// Within a token.
    In(DfaStateId),
    /// In a character that no token starts with.
    Unmatched,
    /// The same in a healing copy, for a character that occurs only in strings.
    Astray,
    /// Wherever the fused table cannot tell.
    Bail,
}

/// A place in one copy of a mode, with the state that a token would start in after the last byte.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub copy: usize,
    pub place: Place,
    pub restart: DfaStateId,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Move {
    /// The token goes on, at this node.
    Go(u32),
    /// The token ends before this column, as the node's `ending`.
    End,
    Bail,
}

pub(super) struct Node {
    pub key: Key,
    /// One for each column.
    pub moves: Vec<Move>,
    pub ending: Ending,
    /// Whether `ending` holds at the end of the input too.
    pub holds_at_end: bool,
    /// Whether more input could make the token longer.
    pub open: bool,
}

/// A set of rows for one mode.
pub(super) struct ModeCopy {
    mode: usize,
    pub start: Start,
    /// Set in a healing copy.
    strings: Option<Strings>,
}

/// The nodes nearest to the starts. Moves to any others bail.
pub(super) struct Places<'a> {
    source: Source<'a>,
    columns: &'a [Column],
    steps: Steps<'a>,
    limit: usize,
    keys: Vec<Key>,
    ids: HashMap<Key, u32>,
    pub nodes: Vec<Node>,
    /// The modes, then the healing copies.
    pub copies: Vec<ModeCopy>,
}

impl<'a> Places<'a> {
    pub fn explore(source: Source<'a>, columns: &'a [Column], limit: usize) -> Self {
        let (keys, ids, nodes) = (Vec::new(), HashMap::new(), Vec::new());
        let modes = source.dfa.starts[..source.grammar.modes.len()]
            .iter()
            .enumerate();
        let plain = modes.clone().map(|(mode, &start)| ModeCopy {
            mode,
            start,
            strings: None,
        });
        let healing = modes.filter_map(|(mode, &start)| {
            Some(ModeCopy {
                mode,
                start,
                strings: Some(Strings::find(source.dfa, start)?),
            })
        });
        let copies = plain.chain(healing).collect();
        let mut places = Self {
            source,
            columns,
            steps: Steps::new(source),
            limit,
            keys,
            ids,
            nodes,
            copies,
        };
        for copy in 0..places.copies.len() {
            let ModeCopy {
                start, ref strings, ..
            } = places.copies[copy];
            let inside = strings.as_ref().map(|strings| Place::In(strings.inside));
            for place in inside.into_iter().chain([Place::Bail]) {
                places.add(places.key(copy, place));
            }
            for restart in start.0 {
                places.add(Key {
                    copy,
                    place: Place::Start(restart),
                    restart,
                });
            }
        }
        while let Some(&key) = places.keys.get(places.nodes.len()) {
            let node = places.node(key);
            places.nodes.push(node);
        }
        places.stand_still_within_chars();
        places
    }

    /// Lets the nodes that a wide character leads to wait out its following bytes.
    fn stand_still_within_chars(&mut self) {
        let Some(Column::Following) = self.columns.last() else {
            return;
        };
        let first_wide = self
            .columns
            .partition_point(|column| matches!(column, Column::Byte(_)));
        let following = self.columns.len() - 1;
        let mut entered: Vec<u32> = (0..self.copies.len()).map(|copy| self.bail(copy)).collect();
        for step in self
            .nodes
            .iter()
            .flat_map(|node| &node.moves[first_wide..following])
        {
            if let Move::Go(target) = *step {
                entered.push(target);
            }
        }
        for id in entered {
            self.nodes[id as usize].moves[following] = Move::Go(id);
        }
    }

    /// The node that a copy's token starts at, in this state.
    pub fn start(&self, copy: usize, state: DfaStateId) -> u32 {
        self.ids[&Key {
            copy,
            place: Place::Start(state),
            restart: state,
        }]
    }

    pub fn bail(&self, copy: usize) -> u32 {
        self.ids[&self.key(copy, Place::Bail)]
    }

    /// The node for the inside of a healing copy's strings.
    pub fn within_string(&self, copy: usize) -> u32 {
        let strings = self.copies[copy].strings.as_ref();
        self.ids[&self.key(
            copy,
            strings.map_or(Place::Bail, |strings| Place::In(strings.inside)),
        )]
    }

    /// A mode's healing copy, or the mode itself if it has none.
    pub fn healing_copy(&self, mode: usize) -> usize {
        self.copies
            .iter()
            .rposition(|copy| copy.mode == mode)
            .unwrap_or(mode)
    }

    fn key(&self, copy: usize, place: Place) -> Key {
        Key {
            copy,
            place,
            restart: self.copies[copy].start.after(Context::Other),
        }
    }

    fn add(&mut self, key: Key) -> u32 {
        *self.ids.entry(key).or_insert_with(|| {
            self.keys.push(key);
            self.keys.len() as u32 - 1
        })
    }

    fn node(&mut self, key: Key) -> Node {
        let (dfa, columns) = (self.source.dfa, self.columns);
        let mut node = Node {
            key,
            moves: Vec::new(),
            ending: Ending::Unknown,
            holds_at_end: false,
            open: false,
        };
        // For each column, where the token goes on or else what it is.
        let steps: Vec<Result<Place, Ending>> = match key.place {
            Place::Bail => columns.iter().map(|_| Err(Ending::Unknown)).collect(),
            Place::Unmatched | Place::Astray => {
                columns.iter().map(|_| Err(Ending::Unmatched)).collect()
            }
            Place::Start(state) => {
                let strings = self.copies[key.copy].strings.as_ref();
                let step = |column| match self.steps.step(state, column) {
                    Ok(Some(target)) => Place::In(target),
                    Ok(None) if strings.is_some_and(|strings| strings.alone_hold(column)) => {
                        Place::Astray
                    }
                    Ok(None) => Place::Unmatched,
                    Err(Disagree) => Place::Bail,
                };
                columns.iter().map(|column| Ok(step(column))).collect()
            }
            // A lazy rule that stops at a lookahead is left to the exact scanner.
            Place::In(state)
                if dfa
                    .state(state)
                    .accepts
                    .iter()
                    .any(|accept| accept.cut.is_some()) =>
            {
                columns.iter().map(|_| Ok(Place::Bail)).collect()
            }
            Place::In(state) => {
                node.open = !dfa.state(state).edges.is_empty();
                let step = |column| match self.steps.step(state, column) {
                    Ok(Some(target)) => Ok(Place::In(target)),
                    Ok(None) => Err(self.steps.ending(state, Some(column))),
                    Err(Disagree) => Ok(Place::Bail),
                };
                columns.iter().map(step).collect()
            }
        };
        let at_end = match key.place {
            Place::In(state) => self.steps.ending(state, None),
            Place::Unmatched | Place::Astray => Ending::Unmatched,
            Place::Start(_) | Place::Bail => Ending::Unknown,
        };
        node.ending = commonest(steps.iter().filter_map(|step| step.err())).unwrap_or(at_end);
        node.holds_at_end = node.ending == at_end;
        let start = self.copies[key.copy].start;
        // Neighbouring columns mostly lead to one place, which saves looking it up.
        let mut last: Option<(Key, Move)> = None;
        for (column, step) in columns.iter().zip(steps) {
            node.moves.push(match (column, step) {
                (Column::Following, _) => Move::Bail,
                (_, Err(ending)) if ending == node.ending => Move::End,
                (_, Err(_) | Ok(Place::Bail)) => Move::Bail,
                (_, Ok(place)) => {
                    let target = Key {
                        copy: key.copy,
                        place,
                        restart: start.after(column.context()),
                    };
                    let known = last.filter(|(key, _)| *key == target);
                    last.insert(known.unwrap_or_else(|| (target, self.go(target))))
                        .1
                }
            });
        }
        node
    }

    fn go(&mut self, key: Key) -> Move {
        let has_room = self.keys.len() < self.limit || self.ids.contains_key(&key);
        if has_room {
            Move::Go(self.add(key))
        } else {
            Move::Bail
        }
    }
}

/// The ending that most columns give, preferring a known one.
fn commonest(endings: impl Iterator<Item = Ending>) -> Option<Ending> {
    let mut counts: Vec<(usize, Ending)> = Vec::new();
    for ending in endings {
        match counts.iter_mut().find(|(_, known)| *known == ending) {
            Some((count, _)) => *count += 1,
            None => counts.push((1, ending)),
        }
    }
    counts
        .into_iter()
        .max_by_key(|&(count, ending)| (ending != Ending::Unknown, count))
        .map(|(_, ending)| ending)
}
