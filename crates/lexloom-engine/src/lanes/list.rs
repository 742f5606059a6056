//! The lexemes that the lanes have found and the cursor has yet to hand out.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec};

use super::room::Room;
use crate::action;
use crate::hint::{in_bounds, unlikely};
use crate::part::Part;
use crate::vectors::Pieces;

/// The room of a lexer on long input.
#[cfg(feature = "alloc")]
const ALLOCATED: usize = 1600;

/// Stands for the start of a first lexeme that began before the base.
pub(super) const EARLIER: u16 = u16::MAX;

/// A lexeme's start, end and action.
pub(crate) type Lexeme = (usize, usize, u32);

/// Offsets count from `base`.
pub(crate) struct List {
    next: usize,
    count: usize,
    base: usize,
    /// Where the cursor stood when this was listed. Only skips lie between that and the first.
    stood_at: usize,
    /// The start of the first, if its entry has [`EARLIER`].
    first_start: usize,
    /// The spans, then the actions, two to a cell. Empty until there is a use for it, and from
    /// then on in use.
    #[cfg(feature = "alloc")]
    allocated: Box<[[u16; 2]]>,
    /// `count` while `allocated` is in use, unless the list is paused. Otherwise it is 0.
    #[cfg(feature = "alloc")]
    allocated_limit: usize,
    inline: Room,
}

impl List {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            next: 0,
            count: 0,
            base: 0,
            stood_at: 0,
            first_start: 0,
            #[cfg(feature = "alloc")]
            allocated_limit: 0,
            #[cfg(feature = "alloc")]
            allocated: Box::default(),
            inline: Room::new(),
        }
    }

    #[inline(always)]
    pub fn peek(&self) -> Option<Lexeme> {
        let next = self.next;
        #[cfg(feature = "alloc")]
        if next < self.allocated_limit {
            // SAFETY: `resume_at` lets no limit pass its room.
            let cells = in_bounds!(&self.allocated, ..ALLOCATED * 3 / 2);
            let spans = in_bounds!(&cells, ..ALLOCATED);
            let [start, end] = in_bounds!(&spans, next);
            let cell = in_bounds!(cells.as_flattened(), 2 * ALLOCATED + next);
            let offset = |at: &u16| self.base.wrapping_add(*at as usize);
            return Some((offset(start), offset(end), action::widen(cell)));
        }
        if cfg!(all(feature = "alloc", not(debug_assertions))) {
            unlikely();
        }
        self.inline.get(next, self.base)
    }

    /// Passes the lexeme that [`Self::peek`] has shown.
    #[inline(always)]
    pub fn advance(&mut self) {
        self.next += 1;
    }

    /// See [`Cursor::reload`](crate::Cursor::reload). `others` are passed through in the same step.
    #[inline(always)]
    pub fn reload<T>(&mut self, others: T) -> T {
        let reloaded;
        (self.next, self.base, reloaded) = core::hint::black_box((self.next, self.base, others));
        reloaded
    }

    /// Shows nothing until [`Self::show`], or a [`Self::seek`] to any but the first.
    #[inline(always)]
    pub fn pause(&mut self) {
        self.inline.set_limit(0);
        #[cfg(feature = "alloc")]
        {
            self.allocated_limit = 0;
        }
    }

    #[inline(always)]
    pub fn is_used_up(&self) -> bool {
        self.next >= self.count
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// Says where the cursor stood and where the lanes began, for a new list.
    #[inline(always)]
    pub fn note_beginning(&mut self, stood_at: usize, first_start: usize) {
        (self.stood_at, self.first_start) = (stood_at, first_start);
    }

    /// Shows the lexemes that are left. If the next began before the window, so that its entry
    /// cannot say where, this gives its start.
    #[inline(always)]
    pub fn show(&mut self) -> Option<usize> {
        self.resume_at(self.next);
        let lacks_start = self.next == 0 && self.entries().0.part(0)[0] == EARLIER;
        lacks_start.then_some(self.first_start)
    }

    /// A list of just this lexeme, which another has shown.
    #[inline(always)]
    pub fn of(lexeme: Option<Lexeme>) -> Self {
        let mut list = Self::new();
        let (start, end, found) = lexeme.unwrap_or_default();
        let mut writer = list.inline.writer();
        writer.push_if(
            lexeme.is_some(),
            0,
            end.wrapping_sub(start) as u16,
            found as u16,
        );
        (list.base, list.count) = (start, writer.finish());
        list.stood_at = start;
        list.inline.set_limit(list.count);
        list
    }

    /// Goes on with the lexeme that follows `offset`, if the list can tell which that is without
    /// passing a change of mode. The first may lack its start, and so waits for [`Self::show`].
    #[inline]
    pub fn seek(&mut self, offset: usize) -> bool {
        let (spans, actions) = self.entries();
        let spans = spans.part(..self.count);
        let changes_mode =
            |at| action::rule_changing_mode(action::widen(*actions.part(at))).is_some();
        if offset == self.stood_at && self.count > 0 && !(0..self.next).any(changes_mode) {
            self.pause();
            self.next = 0;
            return true;
        }
        let Ok(offset) = u16::try_from(offset.wrapping_sub(self.base)) else {
            return false;
        };
        let mut next = self.next;
        while next < self.count && spans[next][1] <= offset {
            if changes_mode(next) {
                return false;
            }
            next += 1;
        }
        while let Some(&[_, end_before]) = spans.get(next.wrapping_sub(1)) {
            if end_before == offset || spans.get(next).is_some_and(|span| span[0] == offset) {
                self.resume_at(next);
                return true;
            }
            if end_before < offset || changes_mode(next - 1) {
                break;
            }
            next -= 1;
        }
        false
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.pause();
        (self.next, self.count) = (0, 0);
    }

    /// Follows the input as its first `count` bytes are dropped.
    pub fn discard(&mut self, count: usize) {
        self.base = self.base.wrapping_sub(count);
        self.stood_at = self.stood_at.wrapping_sub(count);
        self.first_start = self.first_start.wrapping_sub(count);
    }

    #[cfg(feature = "alloc")]
    pub(super) fn allocate(&mut self) {
        self.clear();
        self.allocated = vec![[0; 2]; ALLOCATED * 3 / 2].into();
    }

    /// The room, for filling it. Each last row is then to be replaced with its action.
    #[inline(always)]
    pub(super) fn pieces(&mut self) -> Pieces<'_> {
        #[cfg(feature = "alloc")]
        if !self.allocated.is_empty() {
            let (spans, actions) = self
                .allocated
                .part_mut(..ALLOCATED * 3 / 2)
                .split_at_mut(ALLOCATED);
            let last_rows = actions.as_flattened_mut();
            return Pieces { spans, last_rows };
        }
        self.inline.pieces()
    }

    /// The room of a list that has not allocated, for filling it.
    #[inline(always)]
    pub(super) fn inline_room(&mut self) -> &mut Room {
        &mut self.inline
    }

    /// Makes the first `count` of the [pieces](Self::pieces) the list.
    #[inline(always)]
    pub(super) fn reset(&mut self, base: usize, count: usize) {
        (self.base, self.count) = (base, count);
        self.resume_at(0);
    }

    #[inline(always)]
    fn resume_at(&mut self, next: usize) {
        self.next = next;
        #[cfg(feature = "alloc")]
        if !self.allocated.is_empty() {
            self.allocated_limit = self.count.min(ALLOCATED);
            return;
        }
        self.inline.set_limit(self.count);
    }

    /// The spans and the actions.
    #[inline(always)]
    fn entries(&self) -> (&[[u16; 2]], &[u16]) {
        #[cfg(feature = "alloc")]
        if let Some((spans, actions)) = self.allocated.split_at_checked(ALLOCATED) {
            return (spans, actions.as_flattened());
        }
        self.inline.entries()
    }
}
