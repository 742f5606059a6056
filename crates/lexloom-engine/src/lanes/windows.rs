//! How much to walk at once.
//!
//! Work beyond the next token is lost if the cursor is moved. So a window is never much larger
//! than what was of use lately, which keeps the time linear whatever a parser does.

use super::walk::EIGHT_LONG_LANES;

/// The least window, for a cursor that keeps being moved.
pub(super) const LEAST: usize = 16;

/// The first window in long input, which a lexer made for a token or two does not outgrow.
pub(super) const FIRST: usize = 48;

/// The longest window whose tape is on the stack.
pub(super) const ON_STACK: usize = 576;

/// The longest of all.
pub(super) const LONGEST: usize = match cfg!(feature = "alloc") {
    true => EIGHT_LONG_LANES,
    false => ON_STACK,
};

/// Input up to this long never allocates.
pub(super) const SHORT_INPUT: usize = 1024;

/// A window that was used to its end is followed by one this many times as large.
pub(super) const GROWTH: usize = 4;

/// A window of more than this takes in the end of input, if that makes it at most [`LAST_GROWTH`]
/// times as large.
pub(super) const SMALL: usize = 2 * FIRST;
const LAST_GROWTH: usize = 8;

/// Whether input of this length may have a tape and a list on the heap.
#[inline(always)]
pub(super) fn may_allocate(input_length: usize) -> bool {
    cfg!(feature = "alloc") && input_length > SHORT_INPUT
}

/// The bytes of the next window.
pub(super) struct WindowSize(usize);

impl WindowSize {
    /// For the start of an input of this length.
    #[inline(always)]
    pub fn fitted_to(length: usize) -> Self {
        Self(if length <= ON_STACK { ON_STACK } else { FIRST })
    }

    /// For lanes that may be used for only a token or two.
    #[inline(always)]
    pub fn least() -> Self {
        Self(LEAST)
    }

    /// The next window, given the input that is left.
    #[inline(always)]
    pub fn within(&self, left: usize) -> usize {
        let is_last = self.0 > SMALL && left <= LONGEST.min(LAST_GROWTH * self.0);
        if is_last { left } else { left.min(self.0) }
    }

    #[inline(always)]
    pub fn grow(&mut self) {
        self.0 = (self.0 * GROWTH).min(LONGEST);
    }

    /// Notes that work has been lost.
    #[inline(always)]
    pub fn shrink(&mut self) {
        self.0 = (self.0 / (2 * GROWTH)).max(LEAST);
    }

    /// Notes that a window was of use for only this many bytes.
    #[inline(always)]
    pub fn fit(&mut self, used: usize) {
        self.0 = (used + LEAST).min(LONGEST);
    }
}
