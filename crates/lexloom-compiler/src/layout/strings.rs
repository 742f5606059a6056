//! Finds a grammar's string rule, if most letters occur only inside strings, as in JSON.
//!
//! A lane that starts inside a string and takes it for code may never recover. In such a grammar, a
//! letter tells the lane that it is inside a string.

use lexloom_nfa::Context;

use super::columns::Columns;
use super::nodes::{Entry, Nodes, Place};
use super::steps::Outcome;

pub(super) struct Strings {
    /// The node within a string, which may be in a mode of its own.
    pub inside: usize,
    /// The bytes that the main mode accepts only inside a string.
    pub bytes: Vec<u8>,
}

impl Strings {
    pub fn find(nodes: &Nodes<'_>, columns: &Columns) -> Option<Self> {
        let start = nodes.start(0, Context::Other);
        let letters = || (b'a'..=b'z').map(|letter| columns.of_byte(letter));
        let place = |id: usize| nodes.list[id].key.place;
        let is_in_lexeme = |id: usize| matches!(place(id), Place::In(_) | Place::Closing(..));
        let first_letters = letters().filter(|&at| is_in_lexeme(nodes.list[start].moves[at].1));
        if first_letters.count() > 13 {
            return None;
        }
        let inside = (0..nodes.list.len()).find(|&id| {
            let node = &nodes.list[id];
            (node.key.mode != 0 || !matches!(node.exits[0].outcome, Outcome::Rule(_)))
                && letters().all(|at| node.moves[at] == (Entry::Within, id))
                && is_in_lexeme(id)
        })?;
        let mut elsewhere = vec![false; columns.list.len()];
        let mut seen = vec![false; nodes.list.len()];
        let mut pending = vec![start];
        while let Some(id) = pending.pop() {
            for (column, &(entry, target)) in nodes.list[id].moves.iter().enumerate() {
                if (entry == Entry::Within || id == start) && is_in_lexeme(target) {
                    elsewhere[column] = true;
                    if place(target) != place(inside) && !std::mem::replace(&mut seen[target], true)
                    {
                        pending.push(target);
                    }
                }
            }
        }
        let is_only_inside = |&byte: &u8| columns.all_of_byte(byte).all(|at| !elsewhere[at]);
        let bytes: Vec<u8> = (0..=u8::MAX).filter(is_only_inside).collect();
        (!bytes.is_empty()).then_some(Self { inside, bytes })
    }
}
