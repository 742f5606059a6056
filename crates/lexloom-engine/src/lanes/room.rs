//! Room for lexemes, which is not filled until they come.

use crate::hint::in_bounds;
use crate::part::Part;
use crate::slots::{Slot, empty, slot, values};
use crate::vectors::{Filter, Placed, Spans, Vectors};

pub(super) struct Room<const LEXEMES: usize> {
    pub spans: [[Slot<u16>; 2]; LEXEMES],
    pub actions: [Slot<u16>; LEXEMES],
}

impl<const LEXEMES: usize> Room<LEXEMES> {
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            spans: empty![[0; 2]; LEXEMES],
            actions: empty![0; LEXEMES],
        }
    }

    /// For writing from the start on. Once it is dropped, `written` says how far that got.
    #[inline(always)]
    pub fn writer<'a>(&'a mut self, written: &'a mut usize) -> Writer<'a> {
        Writer {
            spans: &mut self.spans,
            actions: &mut self.actions,
            count: 0,
            written,
        }
    }
}

/// The first `count` slots of each slice have been written.
pub(super) struct Writer<'a> {
    spans: &'a mut [[Slot<u16>; 2]],
    actions: &'a mut [Slot<u16>],
    count: usize,
    written: &'a mut usize,
}

impl Writer<'_> {
    #[inline(always)]
    pub fn free(&self) -> usize {
        self.spans.len() - self.count
    }

    /// Adds the lexemes between `bounds` that `rule` keeps, and gives how many it has passed. There
    /// must be room for all.
    #[inline(always)]
    pub fn filter<V: Vectors>(&mut self, bounds: &[Placed], rule: &Filter<'_>) -> usize {
        let mut free = Spans {
            spans: self.spans.part_mut(self.count..),
            values: self.actions.part_mut(self.count..),
        };
        let progress = V::filter(bounds, rule, &mut free);
        self.count += progress.kept;
        progress.passed
    }

    /// Adds a lexeme if `keeps`, unless there is no room.
    #[inline(always)]
    pub fn push_if(&mut self, keeps: bool, start: u16, end: u16, action: u16) {
        if let (Some(span), Some(cell)) = (
            self.spans.get_mut(self.count),
            self.actions.get_mut(self.count),
        ) {
            (*span, *cell) = ([slot!(start), slot!(end)], slot!(action));
            self.count += usize::from(keeps);
        }
    }

    /// Drops the last lexemes, as long as they end at `at` or later.
    #[inline(always)]
    pub fn keep_ending_before(&mut self, at: usize) {
        // SAFETY: that many have been written.
        let spans = values!(in_bounds!(&self.spans, ..self.count));
        let last = spans.iter().rposition(|&[_, end]| (end as usize) < at);
        self.count = last.map_or(0, |last| last + 1);
    }
}

impl Drop for Writer<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.written = self.count;
    }
}
