//! The entries after the first.

use alloc::collections::VecDeque;

use super::upcoming::Upcoming;

#[derive(Clone)]
pub(super) struct Rest<T, E> {
    entries: VecDeque<Upcoming<T, E>>,
    /// How many queued tokens they begin with.
    queued: usize,
}

impl<T, E> Default for Rest<T, E> {
    fn default() -> Self {
        Self {
            entries: VecDeque::new(),
            queued: 0,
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

    pub fn insert(&mut self, index: usize, entry: Upcoming<T, E>) {
        if index <= self.queued {
            self.queued = if entry.is_queued() {
                self.queued + 1
            } else {
                index
            };
        }
        self.entries.insert(index, entry);
    }

    #[inline]
    pub fn pop_front(&mut self) -> Option<Upcoming<T, E>> {
        let first = self.entries.pop_front()?;
        self.queued = self.queued.checked_sub(1).unwrap_or_else(|| {
            let entries = self.entries.iter();
            entries.take_while(|entry| entry.is_queued()).count()
        });
        Some(first)
    }

    pub fn truncate(&mut self, length: usize) {
        self.entries.truncate(length);
        self.queued = self.queued.min(length);
    }
}
