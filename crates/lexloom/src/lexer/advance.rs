//! From the engine's actions to tokens.

use lexloom_engine::{Cursor, Memo, Tables, action, unlikely};

use super::{Ahead, Callback, Lexer};
use crate::callback::Outcome;
use crate::source::Input;
use crate::{Lexloom, Piece};

impl<'s, T: Lexloom<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        // The cursor is held while tokens are peeked or queued.
        let found = self.state.cursor.ready();
        match self.plain(found) {
            Some(token) => Some(Ok(token)),
            None => {
                unlikely();
                let item = match found {
                    action::END => return None,
                    _ if action::is_grammars(found) => self.next_by_callback(found),
                    _ => self.next_after(found),
                };
                self.state.cursor.reload();
                item
            }
        }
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

    #[inline]
    fn next_by_callback(&mut self, action: u32) -> Option<Result<T, T::Error>> {
        match self.call(action)? {
            Outcome::Token(token) => Some(Ok(token)),
            Outcome::Error(error) => Some(Err(error)),
            Outcome::Refused => self.next_after(action::UNMATCHED),
            Outcome::Skip => self.next_after(action::SKIPPED),
        }
    }

    /// The rest of `next`, for all but a ready token without a callback.
    #[inline(never)]
    pub(crate) fn next_after(&mut self, mut found: u32) -> Option<Result<T, T::Error>> {
        loop {
            if let action::EMPTY | action::BAIL = found {
                if !self.ahead.is_empty() {
                    return self.take_ahead();
                }
                found = self
                    .find(|cursor, tables, bytes, memo| cursor.resolve(found, tables, bytes, memo));
            }
            match self.piece(found)? {
                Piece::Token(token) => return Some(Ok(token)),
                Piece::Error(error) => return Some(Err(error)),
                Piece::Skipped => found = self.state.cursor.ready(),
            }
        }
    }

    pub(crate) fn next_piece(&mut self) -> Option<Piece<T, T::Error>> {
        while self.ahead.is_empty() {
            let found = self.find(Cursor::next_or_skip);
            match self.piece(found) {
                // The callback gave its whole match back.
                Some(Piece::Skipped) if self.span().is_empty() => {}
                piece => return piece,
            }
        }
        // A peek has passed over the skips before its token.
        let end = self.state.cursor.span().end;
        match self.ahead.first_place() {
            Some(place) if place.span.start > end => {
                self.state.cursor.show(end..place.span.start);
                Some(Piece::Skipped)
            }
            _ => Some(self.take_ahead()?.map_or_else(Piece::Error, Piece::Token)),
        }
    }

    /// The next action: that of a waiting callback, or the one that `scan` finds.
    #[inline(always)]
    fn find(
        &mut self,
        scan: impl FnOnce(&mut Cursor, &Tables<'_>, &[u8], &mut dyn Memo) -> u32,
    ) -> u32 {
        if let Callback::Waiting { action, length } = self.state.callback {
            let start = self.state.cursor.span().end;
            self.state.callback = Callback::Done;
            self.state.cursor.jump(start..start + length);
            return action;
        }
        #[cfg(feature = "alloc")]
        let memo = &mut self.state.memo;
        #[cfg(not(feature = "alloc"))]
        let memo = &mut self.memo;
        scan(
            &mut self.state.cursor,
            &T::__tables().0,
            self.source.__bytes(),
            memo,
        )
    }

    #[inline(always)]
    fn plain(&self, found: u32) -> Option<T> {
        T::__plain(found, || self.source.__part(self.state.cursor.span()))
    }

    #[inline(always)]
    fn piece(&mut self, found: u32) -> Option<Piece<T, T::Error>> {
        if let Some(token) = self.plain(found) {
            return Some(Piece::Token(token));
        }
        let outcome = match found {
            action::END => return None,
            action::NEED_MORE => {
                // A callback that looks at later tokens must wait for them too.
                self.state.callback = Callback::Asking;
                return None;
            }
            action::SKIPPED => Outcome::Skip,
            action::UNMATCHED | action::TOO_DEEP => Outcome::Refused,
            _ => self.call(found)?,
        };
        Some(match outcome {
            Outcome::Token(token) => Piece::Token(token),
            Outcome::Skip => Piece::Skipped,
            Outcome::Error(error) => Piece::Error(error),
            Outcome::Refused => Piece::Error(T::__error(self)),
        })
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
