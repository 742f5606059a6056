//! Tokens that are made but not yet handed out: peeked ones and queued ones.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, collections::VecDeque};

use crate::checkpoint::Checkpoint;

#[derive(Clone)]
pub(crate) struct Upcoming<T, E> {
    /// What `next` will give.
    pub item: Option<Result<T, E>>,
    /// Where the lexer stands after it. A queued token has no place of its own: it is empty, at
    /// the end of the one before.
    pub place: Option<Checkpoint>,
}

/// A queue whose first entry is inline, so that `peek` needs no allocator.
#[derive(Clone)]
pub(crate) struct Ahead<T, E> {
    /// What `peek` last lent without keeping it; no part of the queue.
    pub preview: Option<Result<T, E>>,
    first: Option<Upcoming<T, E>>,
    #[cfg(feature = "alloc")]
    rest: Option<Box<Rest<T, E>>>,
}

#[cfg(feature = "alloc")]
#[derive(Clone)]
struct Rest<T, E> {
    entries: VecDeque<Upcoming<T, E>>,
    /// How many of them have a place.
    placed: usize,
}

impl<T, E> Ahead<T, E> {
    #[inline]
    pub fn new() -> Self {
        Self {
            preview: None,
            first: None,
            #[cfg(feature = "alloc")]
            rest: None,
        }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.first.is_none()
    }

    pub fn first(&self) -> Option<&Upcoming<T, E>> {
        self.first.as_ref()
    }

    pub fn first_place(&self) -> Option<&Checkpoint> {
        self.first.as_ref()?.place.as_ref()
    }

    #[inline]
    pub fn pop_front(&mut self) -> Option<Upcoming<T, E>> {
        let first = self.first.take();
        #[cfg(feature = "alloc")]
        if let Some(rest) = &mut self.rest {
            self.first = rest.entries.pop_front();
            rest.placed -= usize::from(
                self.first
                    .as_ref()
                    .is_some_and(|entry| entry.place.is_some()),
            );
        }
        first
    }

    /// Without an allocator, the entry that was first is lost, and its token lexed again.
    #[inline]
    pub fn push_front(&mut self, entry: Upcoming<T, E>) {
        let _second = self.first.replace(entry);
        #[cfg(feature = "alloc")]
        if let Some(second) = _second {
            self.insert_in_rest(0, second);
        }
    }

    /// Keeps only the tokens queued behind the current one.
    #[inline]
    pub fn drop_peeked(&mut self) {
        if self.first_place().is_some() {
            *self = Self::new();
        }
        #[cfg(feature = "alloc")]
        if let Some(rest) = &mut self.rest {
            rest.entries.truncate(rest.queued_at_front());
            rest.placed = 0;
        }
    }
}

#[cfg(feature = "alloc")]
impl<T, E> Ahead<T, E> {
    pub fn get(&self, index: usize) -> Option<&Upcoming<T, E>> {
        match index.checked_sub(1) {
            None => self.first(),
            Some(index) => self.rest.as_ref()?.entries.get(index),
        }
    }

    /// The entries from last to first.
    pub fn backwards(&self) -> impl Iterator<Item = &Upcoming<T, E>> {
        self.rest
            .iter()
            .flat_map(|rest| rest.entries.iter().rev())
            .chain(&self.first)
    }

    pub fn push_back(&mut self, entry: Upcoming<T, E>) {
        match self.first {
            None => self.first = Some(entry),
            Some(_) => self.insert_in_rest(
                self.rest.as_ref().map_or(0, |rest| rest.entries.len()),
                entry,
            ),
        }
    }

    /// Adds a token after those queued behind the current one, and before any peeked one.
    pub fn queue(&mut self, token: T) {
        let entry = Upcoming {
            item: Some(Ok(token)),
            place: None,
        };
        if self.is_empty() || self.first_place().is_some() {
            self.push_front(entry);
        } else {
            self.insert_in_rest(
                self.rest.as_ref().map_or(0, |rest| rest.queued_at_front()),
                entry,
            );
        }
    }

    fn insert_in_rest(&mut self, index: usize, entry: Upcoming<T, E>) {
        let rest = self.rest.get_or_insert_with(|| {
            Box::new(Rest {
                entries: VecDeque::new(),
                placed: 0,
            })
        });
        rest.placed += usize::from(entry.place.is_some());
        rest.entries.insert(index, entry);
    }
}

#[cfg(feature = "alloc")]
impl<T, E> Rest<T, E> {
    fn queued_at_front(&self) -> usize {
        match self.placed {
            0 => self.entries.len(),
            _ => self
                .entries
                .iter()
                .take_while(|entry| entry.place.is_none())
                .count(),
        }
    }
}
