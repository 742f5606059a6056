//! From the engine's actions to tokens.

#[cfg(feature = "alloc")]
use lexloom_engine::Memo;
use lexloom_engine::{action, unlikely};

use super::{Lexer, Lexloom, Outcome};
use crate::ahead::Ahead;
use crate::piece::Piece;
use crate::source::Input;
use crate::state::Callback;

impl<'s, T: Lexloom<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let found = self.take_listed();
        self.next_after(found)
    }
}

impl<'s, T: Lexloom<'s>> Lexer<'s, T> {
    /// Asks for this callback to run again when more input has come, and says whether any can.
    ///
    /// If so, what the callback returns is dropped, as is any `bump` or `queue`; changes to the
    /// extras and the mode stay. A callback that searches [`Self::remainder`] needs this to work
    /// in a stream; elsewhere it gives `false`.
    pub fn wait_for_input(&mut self) -> bool {
        let partial = self.state.cursor.is_partial();
        if partial {
            self.state.callback = Callback::Asking;
        }
        partial
    }

    /// The next item, given the action that was listed next.
    ///
    /// What is not inlined gives an action where it can: a token that came back through memory
    /// would be stored field by field and loaded whole, which stalls.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_after(&mut self, mut found: u32) -> Option<Result<T, T::Error>> {
        loop {
            if let Some(token) = self.plain(found) {
                return Some(Ok(token));
            }
            unlikely();
            let origin = self.origin;
            let item = match found {
                action::END => return None,
                action::UNMATCHED | action::TOO_DEEP => Some(Err(T::__error(self))),
                _ if action::is_grammars(found) => match self.call(found)? {
                    Outcome::Token(token) => Some(Ok(token)),
                    Outcome::Error(error) => Some(Err(error)),
                    Outcome::Refused => Some(Err(T::__error(self))),
                    Outcome::Skip => {
                        found = self.take_listed();
                        continue;
                    }
                },
                // The cursor is paused while tokens are peeked or queued.
                _ if !self.ahead.is_empty() => {
                    let mut item = None;
                    self.take_ahead(&mut item);
                    item.take()
                }
                _ => {
                    found = self.resolve(found)?;
                    self.reload(origin);
                    continue;
                }
            };
            self.reload(origin);
            return item;
        }
    }

    #[inline(always)]
    pub(crate) fn next_piece(&mut self) -> Option<Piece<T, T::Error>> {
        let found = self.take_listed();
        match self.plain(found) {
            Some(token) => Some(Piece::Token(token)),
            None if found == action::SKIPPED => Some(Piece::Skipped),
            None => {
                unlikely();
                let origin = self.origin;
                let piece = self.next_piece_after(found);
                self.reload(origin);
                piece
            }
        }
    }

    #[inline(never)]
    fn next_piece_after(&mut self, mut found: u32) -> Option<Piece<T, T::Error>> {
        while self.ahead.is_empty() {
            if let Some(token) = self.plain(found) {
                return Some(Piece::Token(token));
            }
            let outcome = match found {
                action::END => return None,
                action::SKIPPED => Outcome::Skip,
                action::UNMATCHED | action::TOO_DEEP => Outcome::Refused,
                _ if action::is_grammars(found) => self.call(found)?,
                _ => {
                    found = self.resolve(found)?;
                    continue;
                }
            };
            match outcome {
                Outcome::Token(token) => return Some(Piece::Token(token)),
                Outcome::Error(error) => return Some(Piece::Error(error)),
                Outcome::Refused => return Some(Piece::Error(T::__error(self))),
                // The callback gave its whole match back.
                Outcome::Skip if self.span().is_empty() => found = self.take_listed(),
                Outcome::Skip => return Some(Piece::Skipped),
            }
        }
        // A peek has passed over the skips before its token.
        let end = self.state.cursor.span().end;
        match self.ahead.first_place() {
            Some(place) if place.span.start > end => {
                self.state.cursor.jump(end..place.span.start);
                Some(Piece::Skipped)
            }
            _ => {
                let mut item = None;
                self.take_ahead(&mut item);
                Some(item?.map_or_else(Piece::Error, Piece::Token))
            }
        }
    }

    #[inline(always)]
    fn take_listed(&mut self) -> u32 {
        self.state.take_listed::<T::Mode>(T::__tables)
    }

    /// Changes nothing, but shows the optimizer what a slow path has left in the fields that every
    /// token needs. They then stay in registers, and an origin of 0 costs nothing.
    #[inline(always)]
    fn reload(&mut self, origin: usize) {
        self.state.cursor.reload();
        self.origin = origin;
    }

    /// The next action: that of a waiting callback, or the cursor's. `None` if it needs input.
    #[inline(never)]
    fn resolve(&mut self, found: u32) -> Option<u32> {
        let state = &mut self.state;
        if let Callback::Waiting { action, length } = state.callback {
            let start = state.cursor.span().end;
            state.jump(start..start + length);
            return Some(action);
        }
        #[cfg(feature = "alloc")]
        let memo: &mut dyn Memo = match size_of::<T::__Memo>() {
            // Most grammars need none, and so no code to allocate one.
            0 => &mut (),
            _ => &mut state.memo,
        };
        #[cfg(not(feature = "alloc"))]
        let memo = &mut self.memo;
        let (engine, bytes) = (&T::__tables().0, self.source.__bytes());
        match state.cursor.resolve(found, engine, bytes, memo) {
            action::NEED_MORE => {
                // A callback that looks at later tokens must wait for them too.
                state.callback = Callback::Asking;
                None
            }
            found => Some(found),
        }
    }

    #[inline(always)]
    fn plain(&self, found: u32) -> Option<T> {
        T::__plain(found, || self.source.__part(self.state.cursor.span()))
    }

    /// Runs a callback; `None` if it waits for input.
    #[inline(always)]
    fn call(&mut self, action: u32) -> Option<Outcome<'s, T>> {
        let span = self.state.cursor.span();
        self.state.callback = Callback::Done;
        let outcome = T::__callback(action, self);
        if !matches!(self.state.callback, Callback::Done) {
            self.ahead = Ahead::new();
            self.move_to(span.start..span.start);
            self.state.callback = Callback::Waiting {
                action,
                length: span.len(),
            };
            return None;
        }
        Some(outcome)
    }
}
