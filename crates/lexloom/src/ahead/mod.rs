//! What comes after the current token: peeked tokens, queued ones, and callbacks that wait.

#[cfg(feature = "alloc")]
mod rest;
mod upcoming;

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use lexloom_engine::{Action, Cursor};

pub(crate) use upcoming::{Match, Upcoming};

type Take<T, E> =
    fn(&mut Ahead<T, E>, &mut Cursor, usize, &mut Option<Result<T, E>>) -> Option<Action>;

/// A queue whose first entry is inline, so that `peek` needs no allocator. The cursor has
/// nothing ready while it has any.
#[derive(Clone)]
pub(crate) struct Ahead<T, E> {
    /// What `peek` last lent without keeping it; no part of the queue.
    pub preview: Option<Result<T, E>>,
    first: Option<Upcoming<T, E>>,
    /// Set with the first entry, so that a program which adds none links no code to take one.
    taker: Option<Take<T, E>>,
    #[cfg(feature = "alloc")]
    rest: Option<Box<rest::Rest<T, E>>>,
}

impl<T, E> Ahead<T, E> {
    #[inline]
    pub fn new() -> Self {
        Self {
            preview: None,
            first: None,
            taker: None,
            #[cfg(feature = "alloc")]
            rest: None,
        }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.first.is_none()
    }

    #[inline]
    pub fn first(&self) -> Option<&Upcoming<T, E>> {
        self.first.as_ref()
    }

    /// Does [`Upcoming::move_to`] with the first entry. Were the item returned, the place that `next`
    /// returns all tokens in would have to be in memory.
    #[inline(always)]
    pub fn take_first(
        &mut self,
        cursor: &mut Cursor,
        origin: usize,
        taken: &mut Option<Result<T, E>>,
    ) -> Option<Action> {
        self.taker?(self, cursor, origin, taken)
    }

    fn pop_and_move(
        &mut self,
        cursor: &mut Cursor,
        origin: usize,
        taken: &mut Option<Result<T, E>>,
    ) -> Option<Action> {
        self.pop_front()?.move_to(cursor, origin, taken)
    }

    #[inline]
    pub fn pop_front(&mut self) -> Option<Upcoming<T, E>> {
        let first = self.first.take();
        #[cfg(feature = "alloc")]
        if let Some(rest) = &mut self.rest {
            self.first = rest.pop_front();
        }
        first
    }

    /// Without an allocator, the entry that was first is lost, and its token lexed again.
    #[inline]
    pub fn push_front(&mut self, entry: Upcoming<T, E>) {
        self.taker = Some(Self::pop_and_move);
        let _second = self.first.replace(entry);
        #[cfg(feature = "alloc")]
        if let Some(second) = _second {
            self.insert(1, second);
        }
    }

    /// How many tokens are queued behind the current one.
    #[inline]
    pub fn queued(&self) -> usize {
        match &self.first {
            #[cfg(feature = "alloc")]
            Some(first) if first.is_queued() => {
                1 + self.rest.as_ref().map_or(0, |rest| rest.queued())
            }
            _ => 0,
        }
    }

    /// Keeps only the tokens queued behind the current one.
    #[inline]
    pub fn drop_peeked(&mut self) {
        if !self.is_empty() {
            drop(self.split_off(self.queued()));
        }
    }

    /// Takes away the entries from `index` on.
    pub fn split_off(&mut self, index: usize) -> Self {
        let mut later = Self::new();
        if index == 0 {
            core::mem::swap(self, &mut later);
        }
        #[cfg(feature = "alloc")]
        if let (Some(rest), 1..) = (&mut self.rest, index) {
            while let Some(last) = rest.pop_beyond(index - 1) {
                later.push_front(last);
            }
        }
        later
    }

    /// Adds the entries of `later` at the end. Without an allocator, there must be none before.
    pub fn append(&mut self, #[allow(unused_mut)] mut later: Self) {
        if self.is_empty() {
            *self = later;
        } else {
            #[cfg(feature = "alloc")]
            while let Some(entry) = later.pop_front() {
                self.push_back(entry);
            }
        }
    }
}

#[cfg(feature = "alloc")]
impl<T, E> Ahead<T, E> {
    pub fn get(&self, index: usize) -> Option<&Upcoming<T, E>> {
        match index.checked_sub(1) {
            None => self.first(),
            Some(index) => self.rest.as_ref()?.entries().get(index),
        }
    }

    pub fn len(&self) -> usize {
        let rest = self.rest.as_ref().map_or(0, |rest| rest.entries().len());
        usize::from(!self.is_empty()) + rest
    }

    /// How many entries come before the first that has no item.
    pub fn made(&self) -> usize {
        match self.first().and_then(Upcoming::item) {
            Some(_) => 1 + self.rest.as_ref().map_or(0, |rest| rest.made()),
            None => 0,
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Upcoming<T, E>> {
        let rest = self.rest.iter().flat_map(|rest| rest.entries());
        self.first.iter().chain(rest)
    }

    /// The index of the last entry that has a place.
    pub fn last_placed(&self) -> Option<usize> {
        (0..self.len()).rfind(|&index| self.get(index).and_then(Upcoming::place).is_some())
    }

    pub fn push_back(&mut self, entry: Upcoming<T, E>) {
        self.insert(self.len(), entry);
    }

    /// Adds a token after those queued behind the current one, and before any peeked one.
    pub fn queue(&mut self, token: T) {
        self.insert(self.queued(), Upcoming::Queued(Ok(token)));
    }

    fn insert(&mut self, index: usize, entry: Upcoming<T, E>) {
        match index.checked_sub(1) {
            None => self.push_front(entry),
            Some(index) => self.rest.get_or_insert_default().insert(index, entry),
        }
    }
}
