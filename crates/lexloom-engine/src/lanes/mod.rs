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

use crate::direct::Record;
use crate::scan::Input;
use crate::{Scanner, Tables, action};
use window::{Size, Window};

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
    window: Option<Box<Window>>,
    /// The offset of the window's first byte.
    base: usize,
    /// Tokens `next..limit` are ready. While paused, `limit` is 0.
    next: usize,
    limit: usize,
    /// No window starts before this offset.
    not_before: usize,
}

impl Lanes {
    #[inline]
    pub fn new(offset: usize) -> Self {
        Self {
            window: None,
            base: 0,
            next: 0,
            limit: 0,
            not_before: offset + WARM_UP,
        }
    }

    /// The next ready token, and the offset that it counts from.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(usize, Record)> {
        if self.next < self.limit
            && let Some(window) = &self.window
        {
            let record = window.tokens.get(self.next);
            self.next += 1;
            return Some((self.base, record));
        }
        None
    }

    /// The next few ready tokens.
    #[inline]
    pub fn upcoming(&self) -> Option<(usize, [Record; 2])> {
        let window = self
            .window
            .as_ref()
            .filter(|_| self.next + 2 <= self.limit)?;
        Some((
            self.base,
            [
                window.tokens.get(self.next),
                window.tokens.get(self.next + 1),
            ],
        ))
    }

    #[inline]
    pub fn pause(&mut self) {
        self.limit = 0;
    }

    /// Follows the input as its first `count` bytes are dropped.
    pub fn discard(&mut self, count: usize) {
        if let Some(window) = &mut self.window {
            window.tokens.clear();
        }
        (self.base, self.next, self.limit) = (0, 0, 0);
        self.not_before = self.not_before.saturating_sub(count);
    }

    /// Says whether tokens are ready at `at`, or `None` if no window covers it.
    #[inline(always)]
    pub fn resume(
        &mut self,
        tables: &Tables<'_>,
        input: Input<'_>,
        mode: u8,
        at: usize,
        scanner: Scanner,
        steps: &mut u64,
    ) -> Option<bool> {
        if at + 2 * window::CAPACITY < self.base {
            self.discard(usize::MAX);
        }
        if let Some(window) = &mut self.window {
            // Going back to just before the window keeps it: the way leads through it again.
            let offset = at.checked_sub(self.base)?;
            if offset < window.tokens.reach() {
                let found = (mode == window.mode).then(|| window.tokens.find(self.next, offset));
                match found {
                    Some(Ok(next)) => (self.next, self.limit) = (next, window.tokens.count()),
                    Some(Err(near)) => (self.next, window.misses) = (near, window.misses + 1),
                    None => window.misses += 1,
                }
                return Some(matches!(found, Some(Ok(_))));
            }
        }
        let enough = if self.window.is_some() {
            WORTH_WALKING
        } else {
            WORTH_ALLOCATING
        };
        if at < self.not_before || input.bytes.len() - at < enough {
            return None;
        }
        self.refill(tables, input, mode, at, scanner, steps)
    }

    #[inline(never)]
    fn refill(
        &mut self,
        tables: &Tables<'_>,
        input: Input<'_>,
        mode: u8,
        at: usize,
        scanner: Scanner,
        steps: &mut u64,
    ) -> Option<bool> {
        let window = self.window.get_or_insert_with(Window::new);
        if window.misses * BYTES_PER_MISS > window.size.bytes() {
            window.rest = (2 * window.rest).clamp(Size::Large.bytes(), LONGEST_REST);
            (window.misses, window.size) = (0, Size::Small);
            self.not_before = at + window.rest;
            return None;
        }
        window.rest -= window.rest / 8;
        window.size = if window.tokens.count() == 0 {
            window.size
        } else {
            window.size.larger()
        };
        window.size = window.size.min(Size::covering(input.bytes.len() - at));
        (window.mode, window.misses) = (mode, 0);
        *steps += window.fill(tables, input, at, scanner.min(Scanner::best())) as u64;
        (self.base, self.next, self.limit) = (at, 0, window.tokens.count());
        if self.limit == 0 {
            // Nothing but skips and the start of a long token: the direct scanner is best at those.
            self.not_before = at + window.size.bytes();
        }
        Some(self.limit > 0)
    }
}

const BAIL: u16 = action::BAIL as u16;
