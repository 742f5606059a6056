//! The entries after the first.

use alloc::collections::VecDeque;

use super::upcoming::Upcoming;

#[derive(Clone)]
pub(super) struct Rest<T, E> {
    entries: VecDeque<Upcoming<T, E>>,
    /// How many queued tokens they begin with.
    queued: usize,
    /// How many of them have no item.
    unmade: usize,
}

impl<T, E> Default for Rest<T, E> {
    fn default() -> Self {
        Self {
            entries: VecDeque::new(),
            queued: 0,
            unmade: 0,
        }
    }
}

impl<T, E> Rest<T, E> {
    pub fn entries(&self) -> &VecDeque<Upcoming<T, E>> {
        &self.entries
    }

    pub fn queued(&self) -> usize {
        self.queued
    }

    /// How many entries with an item they begin with. Most often any other is the last.
    pub fn made(&self) -> usize {
        let backwards = self.entries.iter().enumerate().rev();
        let unmade = backwards.filter(|(_, entry)| entry.item().is_none());
        (unmade.take(self.unmade).last()).map_or(self.entries.len(), |(index, _)| index)
    }

    pub fn insert(&mut self, index: usize, entry: Upcoming<T, E>) {
        if index <= self.queued {
            self.queued = if entry.is_queued() {
                self.queued + 1
            } else {
                index
            };
        }
        self.unmade += usize::from(entry.item().is_none());
        self.entries.insert(index, entry);
    }

    #[inline]
    pub fn pop_front(&mut self) -> Option<Upcoming<T, E>> {
        let first = self.entries.pop_front()?;
        self.unmade -= usize::from(first.item().is_none());
        self.queued = self.queued.checked_sub(1).unwrap_or_else(|| {
            let entries = self.entries.iter();
            entries.take_while(|entry| entry.is_queued()).count()
        });
        Some(first)
    }

    /// Takes away the last entry, if there are more than `kept`.
    pub fn pop_beyond(&mut self, kept: usize) -> Option<Upcoming<T, E>> {
        if self.entries.len() <= kept {
            return None;
        }
        let last = self.entries.pop_back()?;
        self.unmade -= usize::from(last.item().is_none());
        self.queued = self.queued.min(self.entries.len());
        Some(last)
    }
}
