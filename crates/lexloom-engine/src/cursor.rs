//! A place in the input, and the tokens already found beyond it.

use core::ops::Range;

use crate::direct::{self, BURST_TOKENS, Record};
#[cfg(feature = "alloc")]
use crate::lanes::Lanes;
use crate::scan::{History, Input, Scan};
use crate::tables::{Field, Tables};
use crate::{Memo, Modes, Scanner, action};

/// Input this short is taken in bursts from the start: reading too far costs little.
const SHORT_INPUT: usize = 256;

/// Tokens in a row, with no jump or change of mode, after which a burst is likely to be used up.
const CALM: u8 = 6;

/// The state of lexing one input with one grammar. Every call must be given the same tables,
/// the same memo and the same input, which may grow while the cursor is partial.
pub struct Cursor {
    start: usize,
    end: usize,
    #[cfg(feature = "alloc")]
    lanes: Lanes,
    burst: [Record; BURST_TOKENS],
    burst_base: usize,
    burst_next: u8,
    burst_count: u8,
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
    #[inline]
    pub fn new(length: usize, partial: bool) -> Self {
        Self {
            start: 0,
            end: 0,
            #[cfg(feature = "alloc")]
            lanes: Lanes::new(0),
            burst: [Record {
                start: 0,
                end: 0,
                action: 0,
            }; BURST_TOKENS],
            burst_base: 0,
            burst_next: 0,
            burst_count: 0,
            calm: if length <= SHORT_INPUT { CALM } else { 0 },
            partial,
            eof_given: false,
            scanner: Scanner::Avx2,
            modes: Modes::MAIN,
            history: History::NEW,
        }
    }

    /// A cursor on the same span for another grammar, in its main mode.
    #[inline]
    pub fn for_other_grammar(&self) -> Self {
        Self {
            start: self.start,
            end: self.end,
            #[cfg(feature = "alloc")]
            lanes: Lanes::new(self.end),
            scanner: self.scanner,
            ..Self::new(usize::MAX, self.partial)
        }
    }

    /// Uses nothing faster than `scanner`.
    pub fn restrict(&mut self, scanner: Scanner) {
        self.scanner = scanner;
        self.forget_ahead();
    }

    /// The next action: a token's, or one of [`action`]'s but `SKIPPED`, `BAIL` and `EMPTY`.
    #[inline]
    pub fn next(&mut self, tables: &Tables<'_>, input: &[u8], memo: &mut dyn Memo) -> u32 {
        match self.ready() {
            found @ (action::EMPTY | action::BAIL | action::SKIPPED) => {
                self.resolve(found, tables, input, memo)
            }
            found => found,
        }
    }

    /// Moves to the next token if one has been found already. `EMPTY`, `BAIL` and `SKIPPED` must
    /// go to [`Self::resolve`] next.
    #[inline(always)]
    pub fn ready(&mut self) -> u32 {
        #[cfg(feature = "alloc")]
        if let Some((base, record)) = self.lanes.pop() {
            return self.enter(base, record);
        }
        if self.burst_next < self.burst_count {
            let record = self.burst[self.burst_next as usize % BURST_TOKENS];
            self.burst_next += 1;
            return self.enter(self.burst_base, record);
        }
        action::EMPTY
    }

    /// Finishes what [`Self::ready`] began, as [`Self::next`] would.
    pub fn resolve(
        &mut self,
        mut found: u32,
        tables: &Tables<'_>,
        bytes: &[u8],
        memo: &mut dyn Memo,
    ) -> u32 {
        let input = Input {
            bytes,
            complete: !self.partial,
        };
        loop {
            found = match found {
                action::BAIL => {
                    self.end = self.start;
                    self.disturb();
                    self.scan(tables, input, memo, true)
                }
                action::EMPTY | action::SKIPPED if self.end >= bytes.len() => self.at_end(tables),
                action::EMPTY | action::SKIPPED if self.find_ahead(tables, input) => self.ready(),
                action::EMPTY | action::SKIPPED => self.scan(tables, input, memo, true),
                _ => return found,
            };
        }
    }

    /// Like [`Self::next`], but reports each skip too.
    pub fn next_or_skip(&mut self, tables: &Tables<'_>, bytes: &[u8], memo: &mut dyn Memo) -> u32 {
        self.forget_ahead();
        if self.end >= bytes.len() {
            return self.at_end(tables);
        }
        self.scan(
            tables,
            Input {
                bytes,
                complete: !self.partial,
            },
            memo,
            false,
        )
    }

    /// The last token's bytes. The next one is looked for at its end.
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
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
    #[inline]
    pub fn show(&mut self, span: Range<usize>) {
        (self.start, self.end) = (span.start, span.end);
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
        self.show(self.start - count..self.end - count);
    }

    #[inline(always)]
    fn enter(&mut self, base: usize, record: Record) -> u32 {
        self.start = base + record.start as usize;
        self.end = base + record.end as usize;
        action::widen(record.action)
    }

    #[inline]
    fn forget_ahead(&mut self) {
        #[cfg(feature = "alloc")]
        self.lanes.pause();
        self.burst_count = 0;
    }

    #[inline]
    fn disturb(&mut self) {
        self.forget_ahead();
        self.history.stop_waiting();
        self.calm = 0;
    }

    fn at_end(&mut self, tables: &Tables<'_>) -> u32 {
        self.start = self.end;
        match tables.field(Field::EofAction) {
            _ if self.partial => action::NEED_MORE,
            eof if eof == crate::tables::NONE || self.eof_given => action::END,
            eof => {
                self.eof_given = true;
                eof
            }
        }
    }

    /// Tries to make several tokens ready at once.
    #[inline(always)]
    fn find_ahead(&mut self, tables: &Tables<'_>, input: Input<'_>) -> bool {
        let Some(fused) = tables.fused() else {
            return false;
        };
        if self.scanner < Scanner::Direct
            || self.history.is_waiting()
            || self.history.allowance(input) == 0
        {
            return false;
        }
        let mode = self.modes.current();
        #[cfg(feature = "alloc")]
        if self.scanner > Scanner::Direct
            && let Some(ready) = self.lanes.resume(
                tables,
                input,
                mode,
                self.end,
                self.scanner,
                &mut self.history.steps,
            )
        {
            return ready;
        }
        if self.calm < CALM {
            return false;
        }
        let (count, steps) = direct::burst(fused, input, mode, self.end, &mut self.burst);
        self.history.steps += steps as u64;
        (self.burst_base, self.burst_next, self.burst_count) = (self.end, 0, count as u8);
        count > 0
    }

    fn scan(
        &mut self,
        tables: &Tables<'_>,
        input: Input<'_>,
        memo: &mut dyn Memo,
        past_skips: bool,
    ) -> u32 {
        let mode = self.modes.current();
        let Self {
            modes,
            history,
            scanner,
            ..
        } = self;
        let lexeme = Scan {
            tables,
            input,
            scanner: *scanner,
            modes,
            history,
            memo,
        }
        .lexeme(self.end, past_skips);
        self.show(lexeme.start..lexeme.end);
        self.calm = if mode == self.modes.current() {
            CALM.min(self.calm + 1)
        } else {
            0
        };
        lexeme.action
    }
}

impl Clone for Cursor {
    /// The copy has no window, but it takes the next few tokens along: most copies are made to
    /// look at no more than those.
    #[inline]
    fn clone(&self) -> Self {
        let copy = Self {
            #[cfg(feature = "alloc")]
            lanes: Lanes::new(self.end),
            calm: 0,
            modes: self.modes.clone(),
            history: self.history.clone(),
            ..*self
        };
        #[cfg(feature = "alloc")]
        if let Some((burst_base, upcoming)) = self.lanes.upcoming() {
            let mut copy = Self {
                burst_base,
                burst_next: 0,
                burst_count: upcoming.len() as u8,
                ..copy
            };
            copy.burst[..upcoming.len()].copy_from_slice(&upcoming);
            return copy;
        }
        copy
    }
}
