//! What comes after the current token: peeked tokens and queued ones.

#[cfg(feature = "alloc")]
mod rest;
mod upcoming;

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use lexloom_engine::Cursor;

#[cfg(feature = "alloc")]
use crate::place::Place;
pub(crate) use upcoming::{Peeked, Upcoming};

type Take<T, E> = fn(&mut Ahead<T, E>, &mut Cursor, usize, &mut Option<Result<T, E>>);

/// A queue whose first entry is inline, so that `peek` needs no allocator. While this queue has
/// entries, the cursor has no token ready.
#[derive(Clone)]
pub(crate) struct Ahead<T, E> {
    /// Holds a plain token so that `peek` can return a reference to it. It is not part of the queue.
    pub preview: Option<Result<T, E>>,
    first: Option<Upcoming<T, E>>,
    /// Set when an entry is first added, so a program that never peeks or queues does not link that code.
    take_fn: Option<Take<T, E>>,
    #[cfg(feature = "alloc")]
    rest: Option<Box<rest::Rest<T, E>>>,
}

impl<T, E> Ahead<T, E> {
    #[inline]
    pub fn new() -> Self {
        Self {
            preview: None,
            first: None,
            take_fn: None,
            #[cfg(feature = "alloc")]
            rest: None,
        }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.first.is_none()
    }

    #[inline]
    fn first(&self) -> Option<&Upcoming<T, E>> {
        self.first.as_ref()
    }

    /// Pops the first entry and calls [`Upcoming::move_to`]. The item goes to `taken`, because returning
    /// it would make `next` return every token through memory.
    #[inline(always)]
    pub fn take_first(
        &mut self,
        cursor: &mut Cursor,
        origin: usize,
        taken: &mut Option<Result<T, E>>,
    ) {
        if let Some(take) = self.take_fn {
            take(self, cursor, origin, taken);
        }
    }

    fn pop_and_move(
        &mut self,
        cursor: &mut Cursor,
        origin: usize,
        taken: &mut Option<Result<T, E>>,
    ) {
        *taken = self.pop_front().and_then(|it| it.move_to(cursor, origin));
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
        self.take_fn = Some(Self::pop_and_move);
        let _second = self.first.replace(entry);
        #[cfg(feature = "alloc")]
        if let Some(second) = _second {
            self.insert(1, second);
        }
    }

    /// How many tokens are queued behind the current one.
    #[inline]
    pub fn queued(&self) -> usize {
        let is_queued = self.first().is_some_and(Upcoming::is_queued);
        #[cfg(feature = "alloc")]
        if let (true, Some(rest)) = (is_queued, &self.rest) {
            return 1 + rest.queued();
        }
        usize::from(is_queued)
    }

    /// Keeps only the tokens queued behind the current one.
    #[inline]
    pub fn drop_peeked(&mut self) {
        if !self.is_empty() {
            self.truncate(self.queued());
        }
    }

    pub fn truncate(&mut self, length: usize) {
        if length == 0 {
            self.first = None;
        }
        #[cfg(feature = "alloc")]
        if let Some(rest) = &mut self.rest {
            rest.truncate(length.saturating_sub(1));
        }
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<&Upcoming<T, E>> {
        #[cfg(feature = "alloc")]
        if let Some(index) = index.checked_sub(1) {
            return self.rest.as_ref()?.entries().get(index);
        }
        self.first().filter(|_| index == 0)
    }

    /// The item of an entry.
    #[inline]
    pub fn item(&self, index: usize) -> Option<&Result<T, E>> {
        self.get(index)?.item.as_ref()
    }

    /// The first entry's place, if it is a peeked one.
    #[inline]
    pub fn peeked(&self) -> Option<&Peeked> {
        self.first()?.peeked.as_ref()
    }

    fn len(&self) -> usize {
        #[cfg(feature = "alloc")]
        if let (Some(_), Some(rest)) = (&self.first, &self.rest) {
            return 1 + rest.entries().len();
        }
        usize::from(!self.is_empty())
    }

    /// The length without the last entries that pass a test.
    pub fn len_without_last(&self, test: impl Fn(&Upcoming<T, E>) -> bool) -> usize {
        let kept = (0..self.len()).rfind(|&index| !self.get(index).is_some_and(&test));
        kept.map_or(0, |index| index + 1)
    }
}

#[cfg(feature = "alloc")]
impl<T, E> Ahead<T, E> {
    /// Where the last peek has left the lexer.
    pub fn furthest_place(&self) -> Option<&Place> {
        let length = self.len_without_last(Upcoming::is_queued);
        Some(&self.get(length.checked_sub(1)?)?.peeked.as_ref()?.place)
    }

    /// Adds the entries of `later` at the end.
    pub fn append(&mut self, mut later: Self) {
        while let Some(entry) = later.pop_front() {
            self.insert(self.len(), entry);
        }
    }

    /// Adds a token after those queued behind the current one, and before any peeked one.
    pub fn queue(&mut self, token: T, serial: u64) {
        let (item, peeked) = (Some(Ok(token)), None);
        self.insert(
            self.queued(),
            Upcoming {
                serial,
                item,
                peeked,
            },
        );
    }

    fn insert(&mut self, index: usize, entry: Upcoming<T, E>) {
        match index.checked_sub(1) {
            None => self.push_front(entry),
            Some(index) => self.rest.get_or_insert_default().insert(index, entry),
        }
    }
}
