//! The room for lexemes that is part of every lexer. Making or copying a lexer does not fill it.

use crate::action;
use crate::hint::{in_bounds, untraceable};
use crate::slots::{Slot, empty, slot, value, values};
use crate::vectors::Pieces;

/// The lexemes that it holds.
pub(super) const INLINE: usize = 128;

pub(super) struct Room {
    /// The slots of both lists before this are filled.
    length: usize,
    /// How many of those [`Self::get`] gives.
    limit: usize,
    spans: [[Slot<u16>; 2]; INLINE],
    actions: [Slot<u16>; INLINE],
}

impl Room {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            length: 0,
            limit: 0,
            spans: empty![[0; 2]; INLINE],
            actions: empty![0; INLINE],
        }
    }

    #[inline(always)]
    pub fn set_limit(&mut self, count: usize) {
        self.limit = if count < self.length {
            count
        } else {
            self.length
        };
    }

    /// The lexeme at `index`, if that is within the limit, with `base` added to its offsets.
    #[inline(always)]
    pub fn get(&self, index: usize, base: usize) -> Option<(usize, usize, u32)> {
        if index >= self.limit {
            return None;
        }
        // SAFETY: the limit is at most the length, which never falls.
        let span = in_bounds!(&self.spans, index);
        Some((
            base.wrapping_add(value!(span[0]) as usize),
            base.wrapping_add(value!(span[1]) as usize),
            // Or this load is merged with the list's other one, which costs both an address.
            untraceable(action::widen(value!(in_bounds!(self.actions, index)))),
        ))
    }

    /// The spans and the actions that have been written.
    #[inline(always)]
    pub fn entries(&self) -> (&[[u16; 2]], &[u16]) {
        // SAFETY: `length` is at most `INLINE`, and that many have been written.
        let spans = in_bounds!(&self.spans, ..self.length);
        let actions = in_bounds!(&self.actions, ..self.length);
        (values!(spans), values!(actions))
    }

    /// The whole room, for writing anywhere in it.
    #[inline(always)]
    pub fn pieces(&mut self) -> Pieces<'_> {
        if self.length < INLINE {
            (self.spans, self.actions) = ([[slot(0); 2]; INLINE], [slot(0); INLINE]);
            self.length = INLINE;
        }
        // SAFETY: all have been written.
        Pieces {
            spans: values!(&mut self.spans),
            last_rows: values!(&mut self.actions),
        }
    }

    /// For writing from the start on.
    #[inline(always)]
    pub fn writer(&mut self) -> Writer<'_> {
        Writer {
            room: self,
            count: 0,
        }
    }
}

pub(super) struct Writer<'a> {
    room: &'a mut Room,
    count: usize,
}

impl Writer<'_> {
    /// Adds a lexeme if `keeps`, without a branch.
    #[inline(always)]
    pub fn push_if(&mut self, keeps: bool, start: u16, end: u16, action: u16) {
        let (room, index) = (&mut *self.room, self.count % INLINE);
        room.spans[index][0] = slot(start);
        room.spans[index][1] = slot(end);
        room.actions[index] = slot(action);
        self.count += keeps as usize;
    }

    /// Gives the number of lexemes.
    #[inline(always)]
    pub fn finish(self) -> usize {
        self.room.length = self.room.length.max(self.count).min(INLINE);
        self.count
    }
}
