//! The lanes: a window of input turned into tokens with almost no branches.
//!
//! [`window`] holds the steps. This file decides when a window is worth making, and finds the
//! way back into one after the cursor has left it.
//!
//! A window's tokens hold whatever happened before them: each says that a lexer standing at the
//! end of the previous one, in the window's mode, finds this one next. So after a bail, a `bump`
//! or a spell in another mode, nothing is walked again. The direct scanner takes over until it
//! arrives at the end of one of the window's tokens.

mod portable;
mod serial;
mod tokens;
mod walk;
mod window;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod x86;

use alloc::boxed::Box;

use crate::action::Token;
use crate::scan::Input;
use crate::tables::Fused;
use crate::{Scanner, Tables};
use tokens::ROOM;
use window::{Job, Size, Window};

/// Bytes to lex before the first window, so that a lexer used for a few tokens never makes one.
const WARM_UP: usize = 128;

/// The least input left that pays for allocating a window.
const WORTH_ALLOCATING: usize = 1536;

/// The least input left that pays for walking one.
const WORTH_WALKING: usize = 320;

/// A window was a loss if it left one token in this many bytes to the direct scanner.
const BYTES_PER_MISS: usize = 12;

/// The longest stretch without windows after losses.
const LONGEST_REST: usize = 1 << 18;

pub(crate) struct Lanes {
    /// The next token, or [`PAUSED`].
    next: usize,
    /// What `next` was when a hold began, or [`PAUSED`].
    held: usize,
    /// The window's first byte, as the cursor counts.
    base: usize,
    /// No window starts before this offset.
    not_before: usize,
    current: Option<Box<Current>>,
}

const PAUSED: usize = usize::MAX;

/// The window, and how it has done.
struct Current {
    window: Window,
    /// The offset of its first byte.
    start: usize,
    /// The end of its last token, counted from there.
    reach: usize,
    count: usize,
    /// The token that was next when the cursor left.
    left_at: usize,
    size: Size,
    mode: u8,
    /// Whether lanes walk the mode's [healing copy](Fused), where true errors are slow.
    heals: bool,
    /// Tokens within it that the direct scanner had to find.
    misses: usize,
    /// How long the last stretch without windows was, fading as windows pay off.
    rest: usize,
}

const _: () = assert!(
    size_of::<Current>() <= 64_000,
    "the documented bound on a window"
);

/// Where the cursor stands.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub at: usize,
    pub mode: u8,
    /// What the cursor adds to offsets in the input.
    pub origin: usize,
}

impl Lanes {
    #[inline(always)]
    pub fn new(at: usize) -> Self {
        Self {
            next: PAUSED,
            held: PAUSED,
            base: 0,
            not_before: at + WARM_UP,
            current: None,
        }
    }

    /// The next token's start and end, as the cursor counts, and its action.
    #[inline(always)]
    pub fn upcoming(&self) -> Option<Token> {
        if self.next >= ROOM {
            crate::unlikely();
            return None;
        }
        #[cfg(feature = "forbid_unsafe")]
        let current = self.current.as_deref()?;
        // SAFETY: `next` and `held` leave `PAUSED` only where there is a window, and that is never taken away.
        #[cfg(not(feature = "forbid_unsafe"))]
        let current = unsafe { self.current.as_deref().unwrap_unchecked() };
        let (start, end, action) = current.window.tokens.get(self.next);
        Some((
            self.base.wrapping_add(start as usize),
            self.base.wrapping_add(end as usize),
            action,
        ))
    }

    /// Takes the upcoming token. After an `EMPTY` one, pause.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<Token> {
        let token = self.upcoming();
        if token.is_some() {
            self.next += 1;
        }
        token
    }

    /// See [`Cursor::reload`](crate::Cursor::reload).
    #[inline(always)]
    pub fn reload(&mut self) {
        self.next = core::hint::black_box(self.next);
    }

    /// Gives no tokens until [`Self::release`].
    #[inline(always)]
    pub fn hold(&mut self) {
        self.held = self.held.min(core::mem::replace(&mut self.next, PAUSED));
    }

    #[inline(always)]
    pub fn release(&mut self) {
        self.next = self.next.min(core::mem::replace(&mut self.held, PAUSED));
    }

    /// Gives no tokens until [`Self::resume`] finds the way back.
    #[inline(always)]
    pub fn pause(&mut self) {
        self.release();
        if self.next != PAUSED
            && let Some(current) = &mut self.current
        {
            current.left_at = core::mem::replace(&mut self.next, PAUSED);
        }
    }

    /// Follows the input as its first `count` bytes are dropped.
    pub fn discard(&mut self, count: usize) {
        if let Some(current) = &mut self.current {
            (current.start, current.reach) = (0, 0);
        }
        (self.next, self.held) = (PAUSED, PAUSED);
        self.not_before = self.not_before.saturating_sub(count);
    }

    /// Finds the way back into the window: whether tokens are ready, or `None` outside it.
    #[inline(always)]
    pub fn resume(&mut self, place: Place) -> Option<bool> {
        let current = self.current.as_mut()?;
        let offset = place.at.wrapping_sub(current.start);
        if offset >= current.reach {
            return None;
        }
        if place.mode == current.mode {
            match current
                .window
                .tokens
                .find(current.left_at.min(current.count), offset as u16)
            {
                Ok(next) => {
                    self.next = next;
                    return Some(true);
                }
                Err(near) => current.left_at = near,
            }
        }
        current.misses += 1;
        Some(false)
    }

    /// Whether a new window at `at` is worth its cost.
    #[inline(always)]
    pub fn is_due(&self, at: usize, length: usize) -> bool {
        match &self.current {
            None => length - at >= WORTH_ALLOCATING && at >= self.not_before,
            // Going back to just before the window keeps it: the way leads through it again.
            Some(current) if at < current.start => current.start - at > window::CAPACITY,
            Some(_) => at >= self.not_before && length - at >= WORTH_WALKING,
        }
    }

    /// Makes a window, unless the last was a loss. Gives the moves made.
    #[inline(never)]
    pub fn refill(
        &mut self,
        tables: &Tables<'_>,
        fused: &Fused<'_>,
        input: Input<'_>,
        place: Place,
        scanner: Scanner,
    ) -> usize {
        let Place { at, mode, origin } = place;
        let current = self.current.get_or_insert_with(Current::new);

        let has_healing_copy = fused.healing_start(mode, None) != fused.start(mode, None);
        if core::mem::take(&mut current.misses) * BYTES_PER_MISS > current.size.bytes() {
            (current.size, current.count) = (Size::Small, 0);
            if !(has_healing_copy && core::mem::take(&mut current.heals)) {
                current.rest = (2 * current.rest).clamp(window::CAPACITY, LONGEST_REST);
                (current.start, current.reach, self.not_before) = (at, 0, at + current.rest);
                return 0;
            }
        }
        current.rest -= current.rest / 8;
        let bytes = &input.bytes[at..];
        let wanted = if current.count == 0 {
            current.size
        } else {
            current.size.larger()
        };
        let size = wanted.min(Size::covering(bytes.len()));
        let start = if current.heals {
            Fused::healing_start
        } else {
            Fused::start
        };
        let starts = [input.before(at), Some(b' ')].map(|before| start(fused, mode, before));
        let job = Job {
            fused,
            is_text: tables.is_text(),
            bytes,
            size,
            starts,
        };
        let filled = current.window.fill(job, scanner.min(Scanner::best()));
        current.heals |= filled.mended > size.bytes() / 3;
        (current.start, current.size, current.mode) = (at, wanted, mode);
        (current.count, current.reach) = (
            filled.tokens,
            current.window.tokens.get(filled.tokens).1.into(),
        );
        (self.base, self.next, self.not_before) = (origin.wrapping_add(at), 0, at);
        if current.reach < size.bytes() / 4 {
            // Little but skips and the start of a long token: the direct scanner is best at those.
            self.not_before = at + size.bytes();
        }
        if filled.tokens == 0 {
            self.next = PAUSED;
        }
        size.bytes() + filled.mended
    }
}

impl Current {
    fn new() -> Box<Self> {
        Box::new(Self {
            window: Window::new(),
            start: 0,
            reach: 0,
            count: 0,
            left_at: 0,
            size: Size::Small,
            mode: 0,
            heals: true,
            misses: 0,
            rest: 0,
        })
    }
}
