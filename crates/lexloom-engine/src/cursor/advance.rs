//! Finding the next token, by the cheapest means that will do.

use super::{CALM, Cursor, UNTOUCHED};
use crate::action::{self, Token};
use crate::direct::Walk;
#[cfg(feature = "alloc")]
use crate::lanes::Place;
use crate::scan::{Input, Lexeme, Scan};
use crate::tables::{DAMAGED, Field, Fused, NONE, Tables};
use crate::{Memo, Scanner};

impl Cursor {
    /// The next action: a token's, or one of [`action`]'s but `SKIPPED`, `BAIL` and `EMPTY`.
    #[inline]
    pub fn next(&mut self, tables: &Tables<'_>, input: &[u8], memo: &mut dyn Memo) -> u32 {
        match self.ready() {
            found @ (action::EMPTY | action::BAIL) => self.resolve(found, tables, input, memo),
            found => found,
        }
    }

    /// Moves to the next token, if it has been found already. `EMPTY` and `BAIL` must go to
    /// [`Self::resolve`] next.
    #[inline(always)]
    pub fn ready(&mut self) -> u32 {
        #[cfg(feature = "alloc")]
        if let Some(token) = self.lanes.pop() {
            return self.enter(token);
        }
        match self.burst.pop() {
            Some(token) => self.enter(token),
            None => action::EMPTY,
        }
    }

    /// Changes nothing. Called after a slow path, it lets the optimizer keep the fields that
    /// [`Self::ready`] sets in registers, instead of loading them back at every token.
    #[inline(always)]
    pub fn reload(&mut self) {
        let span = core::hint::black_box((self.start, self.end));
        #[cfg(feature = "alloc")]
        self.lanes.reload();
        (self.start, self.end) = span;
    }

    /// Finishes what [`Self::ready`] began, as [`Self::next`] would.
    #[inline(always)]
    pub fn resolve(
        &mut self,
        mut found: u32,
        tables: &Tables<'_>,
        bytes: &[u8],
        memo: &mut dyn Memo,
    ) -> u32 {
        if found == action::EMPTY && self.span().end >= bytes.len() {
            return self.at_end(tables);
        }
        if self.calm == UNTOUCHED
            && let Some(fused) = tables.fused()
        {
            self.calm = CALM;
            self.start_burst(
                tables,
                fused,
                Input {
                    bytes,
                    complete: !self.partial,
                },
                0,
            );
            found = self.ready();
            if !matches!(found, action::EMPTY | action::BAIL) {
                return found;
            }
        }
        self.search(found, tables, bytes, memo)
    }

    /// Like [`Self::next`], but reports each skip too.
    pub fn next_or_skip(&mut self, tables: &Tables<'_>, bytes: &[u8], memo: &mut dyn Memo) -> u32 {
        self.forget_ahead();
        let at = self.span().end;
        if at >= bytes.len() {
            return self.at_end(tables);
        }
        let input = Input {
            bytes,
            complete: !self.partial,
        };
        self.scan(tables, input, memo, |scan| scan.lexeme(at, false))
    }

    #[inline(always)]
    fn enter(&mut self, (start, end, found): Token) -> u32 {
        (self.start, self.end) = (start, end);
        action::widen(found)
    }

    #[inline]
    fn at_end(&mut self, tables: &Tables<'_>) -> u32 {
        self.leave_window();
        self.start = self.end;
        match tables.field(Field::EofAction) {
            _ if self.partial => action::NEED_MORE,
            eof if eof == NONE || self.eof_given => action::END,
            eof => {
                self.eof_given = true;
                eof
            }
        }
    }

    #[inline(never)]
    fn search(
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
            let bailed = found == action::BAIL;
            if bailed {
                self.end = self.start;
                self.disturb();
            }
            let at = self.span().end;
            if at >= bytes.len() {
                return self.at_end(tables);
            }
            self.leave_window();
            found = match tables.fused() {
                Some(fused)
                    if self.scanner >= Scanner::Direct && !self.history.needs_care(input) =>
                {
                    match if bailed {
                        action::EMPTY
                    } else {
                        self.find_several(tables, fused, input, at)
                    } {
                        action::EMPTY => self.find_one(tables, fused, input, memo, at),
                        found => found,
                    }
                }
                _ => self.scan(tables, input, memo, |scan| scan.lexeme(at, true)),
            };
            let moves_on = match found {
                action::SKIPPED => self.span().end > at,
                action::BAIL => !bailed && self.span().start >= at,
                _ => return found,
            };
            assert!(moves_on, "{DAMAGED}");
        }
    }

    /// Moves to the first token of a window or a burst, if one is to be had at `at`.
    #[inline(always)]
    fn find_several(
        &mut self,
        tables: &Tables<'_>,
        fused: &Fused<'_>,
        input: Input<'_>,
        at: usize,
    ) -> u32 {
        if self.burst.release() {
            return self.ready();
        }
        #[cfg(feature = "alloc")]
        {
            let place = Place {
                at,
                mode: self.modes.current(),
                origin: self.origin,
            };
            if self.lanes.resume(place).is_some() {
                return self.ready();
            }
            if self.lanes.is_due(at, input.bytes.len()) && self.scanner > Scanner::Direct {
                self.history.steps +=
                    self.lanes.refill(tables, fused, input, place, self.scanner) as u64;
                return self.ready();
            }
        }
        if self.calm >= CALM {
            self.start_burst(tables, fused, input, at);
        }
        self.ready()
    }

    #[inline(never)]
    fn start_burst(&mut self, tables: &Tables<'_>, fused: &Fused<'_>, input: Input<'_>, at: usize) {
        let (steps, reached_end) =
            self.burst
                .fill(fused, input, self.modes.current(), at, self.end);
        self.history.steps += steps as u64;
        if tables.field(Field::EofAction) == NONE {
            self.burst.close(reached_end);
        }
    }

    #[inline(always)]
    fn find_one(
        &mut self,
        tables: &Tables<'_>,
        fused: &Fused<'_>,
        input: Input<'_>,
        memo: &mut dyn Memo,
        at: usize,
    ) -> u32 {
        let walk = Walk::begin(fused, input, self.modes.current(), at);
        let Walk {
            start,
            row,
            at: end,
        } = walk.finish(fused, input.bytes, fused.first_after_token);
        self.history.steps += (end - at + 1) as u64;
        let found = action::widen(row.action());
        if found == action::BAIL || end == input.bytes.len() {
            let row = row.id() as u16;
            return self.scan(tables, input, memo, |scan| {
                scan.settle(fused, start..end, row)
            });
        }
        self.show(start..end);
        self.calm += (self.calm < CALM) as u8;
        found
    }

    /// Runs a scan that may go back, wait or change the mode; a burst would have been lost on it.
    #[inline(never)]
    fn scan(
        &mut self,
        tables: &Tables<'_>,
        input: Input<'_>,
        memo: &mut dyn Memo,
        run: impl FnOnce(&mut Scan<'_>) -> Lexeme,
    ) -> u32 {
        let Self {
            modes,
            history,
            scanner,
            ..
        } = self;
        let lexeme = run(&mut Scan {
            tables,
            input,
            scanner: *scanner,
            modes,
            history,
            memo,
        });
        self.show(lexeme.start..lexeme.end);
        self.calm = 0;
        lexeme.action
    }
}
