//! The lexemes that the lanes have found and the cursor has yet to hand out.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use super::room::{Room, Writer};
use crate::action;
use crate::hint::{in_bounds, unlikely, untraceable};
use crate::part::Part;
use crate::slots::{value, values};

/// The room that is part of every lexer. Making or copying a lexer does not fill it.
const INLINE: usize = 128;

/// The room of a lexer on long input.
#[cfg(feature = "alloc")]
const ALLOCATED: usize = 1600;

/// Stands for the start of a first lexeme that began before the base.
pub(super) const EARLIER: u16 = u16::MAX;

/// A lexeme's start, end and action. A debug build would stall on copying a narrower action.
pub(crate) type Lexeme = (usize, usize, usize);

/// Offsets count from `base`. The first `count` slots of the room in use have been written. That
/// room's limit is `count`, or 0 while the list is paused; the other's is always 0.
pub(crate) struct List {
    next: usize,
    count: usize,
    base: usize,
    /// Where the cursor stood when this was listed. Only skips lie between that and the first.
    stood_at: usize,
    /// The start of the first, if its entry has [`EARLIER`].
    first_start: usize,
    /// None until there is a use for one, and from then on in use. Unlike an `Option`, a slice can
    /// be read without a test.
    #[cfg(feature = "alloc")]
    allocated: Box<[Room<ALLOCATED>]>,
    #[cfg(feature = "alloc")]
    allocated_limit: usize,
    inline: Room<INLINE>,
    inline_limit: usize,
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
            inline_limit: 0,
        }
    }

    #[inline(always)]
    pub fn peek(&self) -> Option<Lexeme> {
        let (next, base) = (self.next, self.base);
        // SAFETY: what lies below a limit is within its room, and has been written.
        macro_rules! read {
            ($room:expr, $widen:expr) => {{
                let room = $room;
                let [start, end] = in_bounds!(&room.spans, next);
                Some((
                    base.wrapping_add(value!(*start) as usize),
                    base.wrapping_add(value!(*end) as usize),
                    $widen(value!(in_bounds!(room.actions, next))) as usize,
                ))
            }};
        }
        #[cfg(feature = "alloc")]
        if next < self.allocated_limit {
            return read!(in_bounds!(&self.allocated, 0), action::widen);
        }
        if cfg!(all(feature = "alloc", not(debug_assertions))) {
            unlikely();
        }
        if next >= self.inline_limit {
            return None;
        }
        read!(&self.inline, widen_apart)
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
        self.inline_limit = 0;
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
        let mut writer = list.inline.writer(&mut list.count);
        let length = end.wrapping_sub(start) as u16;
        writer.push_if(lexeme.is_some(), 0, length, found as u16);
        drop(writer);
        (list.base, list.stood_at) = (start, start);
        list.inline_limit = list.count;
        list
    }

    /// Goes on with the lexeme that follows `offset`, if the list can tell which that is without
    /// passing what may change the mode. The first may lack its start, and so waits for [`Self::show`].
    #[inline]
    pub fn seek(&mut self, offset: usize) -> bool {
        let (spans, actions) = self.entries();
        let changes_mode = |at| action::named_rule(action::widen(*actions.part(at))).is_some();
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
    #[cfg_attr(debug_assertions, inline(never))]
    pub(super) fn allocate(&mut self) {
        self.clear();
        // Without `const`, a debug build has further copies on its stack.
        self.allocated = Box::new(const { [Room::new()] });
    }

    /// Empties the list, for filling it.
    #[inline(always)]
    pub(super) fn empty(&mut self) -> Writer<'_> {
        self.clear();
        #[cfg(feature = "alloc")]
        if let [room] = &mut *self.allocated {
            return room.writer(&mut self.count);
        }
        self.inline.writer(&mut self.count)
    }

    /// Says which offset those of a new list count from.
    #[inline(always)]
    pub(super) fn begin_at(&mut self, base: usize) {
        self.base = base;
    }

    #[inline(always)]
    fn resume_at(&mut self, next: usize) {
        self.next = next;
        #[cfg(feature = "alloc")]
        if !self.allocated.is_empty() {
            self.allocated_limit = self.count;
            return;
        }
        self.inline_limit = self.count;
    }

    /// The spans and the actions.
    #[inline(always)]
    fn entries(&self) -> (&[[u16; 2]], &[u16]) {
        let (spans, actions): (&[_], &[_]) = match self {
            #[cfg(feature = "alloc")]
            Self { allocated, .. } if allocated.len() == 1 => {
                (&allocated[0].spans, &allocated[0].actions)
            }
            Self { inline, .. } => (&inline.spans, &inline.actions),
        };
        // SAFETY: the room in use has that many, and they have been written.
        let spans = in_bounds!(&spans, ..self.count);
        (values!(spans), values!(in_bounds!(&actions, ..self.count)))
    }
}

/// Keeps the loads from the two rooms from being merged, which would cost both an address.
#[inline(always)]
fn widen_apart(cell: u16) -> u32 {
    untraceable(action::widen(cell))
}
