//! From the engine's actions to tokens.

#[cfg(feature = "alloc")]
use lexloom_engine::Memo;
use lexloom_engine::{action, unlikely};

use super::{Lexer, Lexloom, plain_token};
use crate::ahead::{Match, Upcoming};
use crate::input::Input;
use crate::link::Need;
use crate::piece::Piece;

impl<'s, T: Lexloom<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let found = self.take_listed();
        // These builds do not inline the call below, so this spares them it.
        #[cfg(any(debug_assertions, target_family = "wasm"))]
        if let Some(token) = self.plain(found) {
            return Some(Ok(token));
        }
        self.next_after(found)
    }
}

impl<'s, T: Lexloom<'s>> Lexer<'s, T> {
    /// The next item, given the action that was listed next.
    ///
    /// What is not inlined gives an action where it can: a token that came back through memory
    /// would be stored field by field and loaded whole, which stalls.
    ///
    /// A debug build does not inline this, for its large frame. Nor does WebAssembly: the caller's
    /// loop would get several entries, which there takes a dispatch at every token.
    #[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
    #[cfg_attr(target_family = "wasm", inline(never))]
    pub(crate) fn next_after(&mut self, mut found: u32) -> Option<Result<T, T::Error>> {
        loop {
            if let Some(token) = self.plain(found) {
                return Some(Ok(token));
            }
            unlikely();
            let origin = self.origin;
            let item = match found {
                action::END => return None,
                _ if is_for_callback(found) => match self.call(found)? {
                    Piece::Token(token) => Some(Ok(token)),
                    Piece::Error(error) => Some(Err(error)),
                    Piece::Skipped => {
                        found = self.take_listed();
                        continue;
                    }
                },
                _ if !self.ahead.is_empty() => {
                    let mut item = None;
                    found = self.take_ahead(&mut item);
                    if item.is_none() {
                        self.reload(origin);
                        continue;
                    }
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
                let piece = self.next_piece_after(found, None);
                self.reload(origin);
                piece
            }
        }
    }

    /// The next piece, given the action that was listed next. `matched` is set to what the piece
    /// was made from, if that happened here.
    #[inline(never)]
    pub(super) fn next_piece_after(
        &mut self,
        mut found: u32,
        mut matched: Option<&mut Option<Match>>,
    ) -> Option<Piece<T, T::Error>> {
        loop {
            if let Some(matched) = &mut matched {
                **matched = is_for_callback(found).then(|| self.matched(found));
            }
            if let Some(token) = self.plain(found) {
                return Some(Piece::Token(token));
            }
            found = match found {
                action::END => return None,
                action::SKIPPED => return Some(Piece::Skipped),
                _ if is_for_callback(found) => match self.call(found)? {
                    // The callback gave its whole match back.
                    Piece::Skipped if self.span().is_empty() => self.take_listed(),
                    piece => return Some(piece),
                },
                _ if self.ahead.is_empty() => self.resolve(found)?,
                _ if self.pass_peeked_skips() => action::SKIPPED,
                _ => {
                    let mut item = None;
                    let found = self.take_ahead(&mut item);
                    match item {
                        Some(item) => return Some(item.map_or_else(Piece::Error, Piece::Token)),
                        None => found,
                    }
                }
            };
        }
    }

    /// Moves to the skips that a peek has passed over before its token, if there are any.
    fn pass_peeked_skips(&mut self) -> bool {
        let end = self.state.cursor.span().end;
        let place = self.ahead.first().and_then(Upcoming::place);
        let start = place.map_or(end, |place| place.span_from(self.origin).start);
        if start <= end {
            return false;
        }
        self.state.cursor.jump(end..start);
        if let Some(modes) = self.ahead.first().and_then(Upcoming::modes_before) {
            *self.state.cursor.modes_mut() = modes;
        }
        true
    }

    #[inline(always)]
    fn take_ahead(&mut self, taken: &mut Option<Result<T, T::Error>>) -> u32 {
        (self.ahead).take_first(&mut self.state.cursor, self.origin, taken)
    }

    #[inline(always)]
    pub(super) fn take_listed(&mut self) -> u32 {
        let tables = || T::__tables_of(|| &self.extras);
        self.state.take_listed::<T::Mode>(tables, T::__HAS_DETAILS)
    }

    /// Changes nothing, but shows the optimizer what a slow path has left in the fields that every
    /// token needs. They then stay in registers, and an origin of 0 costs nothing.
    #[inline(always)]
    fn reload(&mut self, origin: usize) {
        self.state.cursor.reload();
        self.origin = origin;
    }

    /// The cursor's next action. `None` if it needs input.
    #[inline(never)]
    pub(super) fn resolve(&mut self, found: u32) -> Option<u32> {
        let state = &mut self.state;
        #[cfg(feature = "alloc")]
        let memo: &mut dyn Memo = match size_of::<T::__Memo>() {
            // Most grammars need none, and so no code to allocate one.
            0 => &mut (),
            _ => &mut state.memo,
        };
        #[cfg(not(feature = "alloc"))]
        let memo = &mut self.memo;
        let (engine, bytes) = (&T::__tables_of(|| &self.extras).0, self.source.__bytes());
        match state.cursor.resolve(found, engine, bytes, memo) {
            action::NEED_MORE => {
                // A callback that looks at later tokens must wait for them too.
                state.set_need(Need::RanOut);
                None
            }
            found => Some(found),
        }
    }

    #[inline(always)]
    pub(super) fn plain(&self, found: u32) -> Option<T> {
        plain_token(found, || self.source.__part(self.state.cursor.span()))
    }
}

/// Whether an action whose token is not plain goes to the rule's callback or the error's.
#[inline(always)]
fn is_for_callback(found: u32) -> bool {
    action::is_grammars(found) || action::is_error(found)
}
