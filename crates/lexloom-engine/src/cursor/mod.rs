//! A place in the input, and the tokens already found beyond it.

mod advance;

use core::ops::Range;

use crate::action::{self, Token};
use crate::burst::Burst;
use crate::history::History;
#[cfg(feature = "alloc")]
use crate::lanes::Lanes;
use crate::{Modes, Scanner};

/// Input this short is taken in bursts from the start: reading too far costs little.
const SHORT_INPUT: usize = 256;

/// Tokens in a row, with no jump or change of mode, after which a burst is likely to be used up.
const CALM: u8 = 6;

/// Above [`CALM`]: the cursor is new and its input short, so nothing else need be considered.
const UNTOUCHED: u8 = CALM + 1;

/// The state of lexing one input with one grammar. Every call must be given the same tables,
/// the same memo and the same input, which may grow while the cursor is partial.
pub struct Cursor {
    /// The last token, with `origin` added.
    start: usize,
    end: usize,
    /// The bytes dropped from the front of the input; it wraps.
    origin: usize,
    #[cfg(feature = "alloc")]
    lanes: Lanes,
    burst: Burst,
    /// Scans since the last jump or change of mode, up to [`CALM`].
    calm: u8,
    partial: bool,
    eof_given: bool,
    scanner: Scanner,
    modes: Modes,
    history: History,
}

impl Cursor {
    /// A cursor at the start of an input of `length` bytes, which is only a prefix if `partial`.
    #[inline(always)]
    pub fn new(length: usize, partial: bool) -> Self {
        Self {
            start: 0,
            end: 0,
            origin: 0,
            #[cfg(feature = "alloc")]
            lanes: Lanes::new(0),
            burst: Burst::EMPTY,
            calm: if length <= SHORT_INPUT { UNTOUCHED } else { 0 },
            partial,
            eof_given: false,
            scanner: Scanner::DEFAULT,
            modes: Modes::MAIN,
            history: History::NEW,
        }
    }

    /// A cursor on the same span for another grammar, in its main mode.
    #[inline(always)]
    pub fn for_other_grammar(&self) -> Self {
        Self {
            start: self.start,
            end: self.end,
            origin: self.origin,
            #[cfg(feature = "alloc")]
            lanes: Lanes::new(self.span().end),
            scanner: self.scanner,
            ..Self::new(usize::MAX, self.partial)
        }
    }

    /// Uses nothing faster than `scanner`.
    pub fn restrict(&mut self, scanner: Scanner) {
        self.scanner = scanner;
        self.calm = self.calm.min(CALM);
        self.forget_ahead();
    }

    /// The last token's bytes in the input. The next one is looked for at its end.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start.wrapping_sub(self.origin)..self.end.wrapping_sub(self.origin)
    }

    /// The same, counting the bytes that were [discarded](Self::discard) too.
    #[inline(always)]
    pub fn whole_span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Moves anywhere within the input.
    #[inline]
    pub fn jump(&mut self, span: Range<usize>) {
        self.show(span);
        self.disturb();
    }

    /// Changes what [`Self::span`] gives and nothing else. The true span must be put back before
    /// the next token is asked for, unless there is a [jump](Self::jump) first.
    #[inline(always)]
    pub fn show(&mut self, span: Range<usize>) {
        self.start = span.start.wrapping_add(self.origin);
        self.end = span.end.wrapping_add(self.origin);
    }

    /// Makes [`Self::ready`] give `EMPTY` until the next [`Self::release`] or [`Self::resolve`].
    #[inline(always)]
    pub fn hold(&mut self) {
        #[cfg(feature = "alloc")]
        self.lanes.hold();
        self.burst.hold();
    }

    /// Ends a hold.
    #[inline(always)]
    pub fn release(&mut self) {
        #[cfg(feature = "alloc")]
        self.lanes.release();
        self.burst.release();
    }

    /// The span and the action that [`Self::ready`] would move to, if it has any.
    #[inline(always)]
    pub fn preview(&self) -> Option<(Range<usize>, u32)> {
        let (start, end, found) = self.upcoming()?;
        Some((
            start.wrapping_sub(self.origin)..end.wrapping_sub(self.origin),
            action::widen(found),
        ))
    }

    /// The mode stack.
    #[inline]
    pub fn modes(&self) -> &Modes {
        &self.modes
    }

    /// The mode stack, for changing it.
    #[inline]
    pub fn modes_mut(&mut self) -> &mut Modes {
        self.disturb();
        &mut self.modes
    }

    /// Like [`Self::show`], for the mode stack.
    #[inline]
    pub fn show_modes(&mut self, modes: Modes) {
        self.modes = modes;
    }

    /// Whether the grammar's token for the end of input has been reported.
    #[inline]
    pub fn eof_given(&self) -> bool {
        self.eof_given
    }

    /// Says whether that token has been reported.
    #[inline]
    pub fn set_eof_given(&mut self, given: bool) {
        self.eof_given = given;
    }

    /// Whether more input may come.
    #[inline]
    pub fn is_partial(&self) -> bool {
        self.partial
    }

    /// Says that no more input will come.
    pub fn complete(&mut self) {
        self.partial = false;
    }

    /// The moves made so far by all scanners: the measure that grows linearly with the input.
    pub fn steps(&self) -> u64 {
        self.history.steps
    }

    /// Follows the input as its first `count` bytes, which lie before the span, are dropped.
    pub fn discard(&mut self, count: usize) {
        self.forget_ahead();
        #[cfg(feature = "alloc")]
        self.lanes.discard(count);
        self.history.discard(count);
        self.origin = self.origin.wrapping_add(count);
    }

    #[inline(always)]
    fn upcoming(&self) -> Option<Token> {
        #[cfg(feature = "alloc")]
        if let Some(token) = self.lanes.upcoming() {
            return Some(token);
        }
        self.burst.upcoming()
    }

    #[inline(always)]
    fn leave_window(&mut self) {
        #[cfg(feature = "alloc")]
        self.lanes.pause();
    }

    #[inline(always)]
    fn forget_ahead(&mut self) {
        self.leave_window();
        self.burst.clear();
    }

    #[inline(always)]
    fn disturb(&mut self) {
        self.forget_ahead();
        self.history.stop_waiting();
        self.calm = 0;
    }
}

impl Clone for Cursor {
    /// The copy has no window, but it takes the next token along: most copies are made to look
    /// at no more than that.
    #[inline(always)]
    fn clone(&self) -> Self {
        Self {
            #[cfg(feature = "alloc")]
            lanes: Lanes::new(self.span().end),
            burst: Burst::of(self.upcoming()),
            calm: 0,
            modes: self.modes.clone(),
            history: self.history.copy(),
            ..*self
        }
    }
}
