//! The entries after the first, counted so that no question about them takes a pass over all.

use alloc::collections::VecDeque;

use super::upcoming::Upcoming;

#[derive(Clone)]
pub(super) struct Rest<T, E> {
    entries: VecDeque<Upcoming<T, E>>,
    /// How many of them are not queued tokens.
    unqueued: usize,
    /// How many of them have no item.
    unmade: usize,
}

impl<T, E> Default for Rest<T, E> {
    fn default() -> Self {
        Self {
            entries: VecDeque::new(),
            unqueued: 0,
            unmade: 0,
        }
    }
}

impl<T, E> Rest<T, E> {
    pub fn entries(&self) -> &VecDeque<Upcoming<T, E>> {
        &self.entries
    }

    /// How many queued tokens they begin with.
    pub fn queued(&self) -> usize {
        match self.unqueued {
            0 => self.entries.len(),
            _ => (self.entries.iter())
                .take_while(|entry| entry.is_queued())
                .count(),
        }
    }

    /// How many entries with an item they begin with. The others are near the end.
    pub fn made(&self) -> usize {
        let backwards = self.entries.iter().enumerate().rev();
        let unmade = backwards.filter(|(_, entry)| entry.item().is_none());
        (unmade.take(self.unmade).last()).map_or(self.entries.len(), |(index, _)| index)
    }

    pub fn insert(&mut self, index: usize, entry: Upcoming<T, E>) {
        self.unqueued += usize::from(!entry.is_queued());
        self.unmade += usize::from(entry.item().is_none());
        self.entries.insert(index, entry);
    }

    #[inline]
    pub fn pop_front(&mut self) -> Option<Upcoming<T, E>> {
        let first = self.entries.pop_front()?;
        Some(self.uncount(first))
    }

    /// Takes away the last entry, if there are more than `kept`.
    pub fn pop_beyond(&mut self, kept: usize) -> Option<Upcoming<T, E>> {
        if self.entries.len() <= kept {
            return None;
        }
        let last = self.entries.pop_back()?;
        Some(self.uncount(last))
    }

    #[inline]
    fn uncount(&mut self, entry: Upcoming<T, E>) -> Upcoming<T, E> {
        self.unqueued -= usize::from(!entry.is_queued());
        self.unmade -= usize::from(entry.item().is_none());
        entry
    }
}
