//! Finds the strings of a mode in which words occur nowhere else, as in JSON.
//!
//! A lane that guesses wrongly about quotes stays wrong unless something tells it so. In such a
//! mode an error on a letter does. Elsewhere, errors say nothing about quotes.

use lexloom_dfa::{Dfa, DfaStateId, ShortestTexts, Start};
use lexloom_nfa::Context;

use super::columns::Column;

pub(super) struct Strings {
    /// The state within a string.
    pub inside: DfaStateId,
    /// For each byte, whether some token can hold it outside a string.
    elsewhere: [bool; 256],
}

impl Strings {
    pub fn find(dfa: &Dfa, start: Start) -> Option<Self> {
        let letters = || u32::from(b'a')..=u32::from(b'z');
        let first = start.after(Context::Other);
        if letters()
            .filter(|&letter| dfa.state(first).next(letter).is_some())
            .count()
            > 13
        {
            return None;
        }
        let inside = ShortestTexts::new(dfa, start)
            .reached()
            .iter()
            .copied()
            .find(|&id| {
                dfa.state(id).accepts.is_empty()
                    && letters().all(|letter| dfa.state(id).next(letter) == Some(id))
            })?;
        let mut elsewhere = [false; 256];
        let mut seen = vec![false; dfa.states.len()];
        seen[inside.index()] = true;
        let mut pending = vec![first];
        while let Some(id) = pending.pop() {
            for edge in dfa.state(id).input_edges() {
                elsewhere[edge.first as usize..=edge.last as usize].fill(true);
                if !std::mem::replace(&mut seen[edge.target.index()], true) {
                    pending.push(edge.target);
                }
            }
        }
        Some(Self { inside, elsewhere })
    }

    /// Whether a column's characters occur only within strings.
    pub fn alone_hold(&self, column: &Column) -> bool {
        match column {
            Column::Byte(byte) => !self.elsewhere[usize::from(*byte)],
            Column::Chars(_) | Column::Following => !self.elsewhere[0x80..].contains(&true),
        }
    }
}
