//! A place in the input, and the tokens already found beyond it.

mod advance;

use core::ops::Range;

use crate::direct::Burst;
#[cfg(feature = "alloc")]
use crate::lanes::Lanes;
use crate::scan::History;
use crate::{Modes, Scanner, action};

/// Input this short is taken in bursts from the start: reading too far costs little.
const SHORT_INPUT: usize = 256;

/// Tokens in a row, with no jump or change of mode, after which a burst is likely to be used up.
const CALM: u8 = 6;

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
    /// A bit for the end of each token of `burst` that is still to come.
    burst_ends: u64,
    burst: Option<Burst>,
    /// The next token, handed on by the cursor that this is a copy of.
    inherited: Inherited,
    /// Scans since the last jump or change of mode, up to [`CALM`].
    calm: u8,
    partial: bool,
    eof_given: bool,
    scanner: Scanner,
    modes: Modes,
    history: History,
}

/// A token's distance from the end of the last, its length and its action. `EMPTY` is none.
#[derive(Clone, Copy)]
struct Inherited {
    gap: u16,
    length: u16,
    action: u16,
}

impl Inherited {
    const NONE: Self = Self {
        gap: 0,
        length: 0,
        action: action::EMPTY as u16,
    };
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
            burst_ends: 0,
            burst: None,
            inherited: Inherited::NONE,
            calm: if length <= SHORT_INPUT { CALM } else { 0 },
            partial,
            eof_given: false,
            scanner: Scanner::Avx2,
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

    /// Makes [`Self::ready`] give `EMPTY` until the next [`Self::resolve`].
    #[inline(always)]
    pub fn hold(&mut self) {
        #[cfg(feature = "alloc")]
        self.lanes.pause();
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
    fn forget_ahead(&mut self) {
        self.hold();
        self.burst_ends = 0;
        self.inherited = Inherited::NONE;
    }

    #[inline(always)]
    fn disturb(&mut self) {
        self.forget_ahead();
        self.history.stop_waiting();
        self.calm = 0;
    }

    #[inline(always)]
    fn bequest(&self) -> Inherited {
        #[cfg(feature = "alloc")]
        if let Some((start, end, action)) = self.lanes.upcoming() {
            return Inherited {
                gap: start.wrapping_sub(self.end) as u16,
                length: end.wrapping_sub(start) as u16,
                action,
            };
        }
        self.inherited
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
            burst_ends: 0,
            burst: None,
            inherited: self.bequest(),
            calm: 0,
            modes: self.modes.clone(),
            history: self.history.clone(),
            ..*self
        }
    }
}
