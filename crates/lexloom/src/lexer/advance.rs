//! From the engine's actions to tokens.

#[cfg(feature = "alloc")]
use lexloom_engine::Memo;
use lexloom_engine::{Action, Modes, unlikely};

use super::{Lexable, Lexer, plain_token, take_token};
use crate::guard::Method;
use crate::input::Source;
use crate::piece::Piece;

impl<'s, T: Lexable<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let tables = T::__tables_of(|| &self.extras);
        if let Some(token) = take_token(&mut self.state.cursor, tables, self.source) {
            return Some(Ok(token));
        }
        unlikely();
        self.next_slowly()
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// The slow path of `next`, for when the lanes have no plain token ready.
    ///
    /// The functions that it calls return an action rather than a token where they can. A token that is
    /// returned through memory is stored field by field and loaded whole, which stalls the CPU.
    ///
    /// A debug build does not inline this, for its large frame. Nor does WebAssembly: the caller's
    /// loop would get several entries, which there takes a dispatch at every token.
    #[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))]
    #[cfg_attr(target_family = "wasm", inline(never))]
    fn next_slowly(&mut self) -> Option<Result<T, T::Error>> {
        self.check(Method::Next);
        let mut found = self.take_ready();
        loop {
            if let Some(token) = self.plain(found) {
                return Some(Ok(token));
            }
            unlikely();
            let origin = self.origin;
            let item = match found {
                Some(Action::End) => return None,
                Some(action @ (Action::Own(_) | Action::Error(_))) => match self.call(action)? {
                    Piece::Token(token) => Some(Ok(token)),
                    Piece::Error(error) => Some(Err(error)),
                    Piece::Skipped => {
                        found = self.take_ready();
                        continue;
                    }
                },
                _ if !self.ahead.is_empty() => {
                    let mut item = None;
                    self.take_ahead(&mut item);
                    if item.is_none() {
                        found = None;
                        self.reload(origin);
                        continue;
                    }
                    item.take()
                }
                _ => {
                    found = Some(self.resolve()?);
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
        self.state.cursor.refill();
        let found = self.take_ready();
        match self.plain(found) {
            Some(token) => Some(Piece::Token(token)),
            None if found == Some(Action::Skip) => Some(Piece::Skipped),
            None => {
                unlikely();
                let origin = self.origin;
                let piece = self.next_piece_after(found, None);
                self.reload(origin);
                piece
            }
        }
    }

    /// The next piece, given the action that was ready, if one was. `modes_before` is set to the
    /// modes that the piece was matched in, unless the piece was already peeked or queued.
    #[inline(never)]
    pub(super) fn next_piece_after(
        &mut self,
        mut found: Option<Action>,
        mut modes_before: Option<&mut Option<Modes>>,
    ) -> Option<Piece<T, T::Error>> {
        loop {
            if let Some(modes) = &mut modes_before {
                let is_item = matches!(found, Some(Action::Own(_) | Action::Error(_)));
                **modes = is_item.then(|| self.place().before_match().modes);
            }
            if let Some(token) = self.plain(found) {
                return Some(Piece::Token(token));
            }
            found = match found {
                Some(Action::End) => return None,
                Some(Action::Skip) => return Some(Piece::Skipped),
                Some(action @ (Action::Own(_) | Action::Error(_))) => match self.call(action)? {
                    // The callback gave its whole match back.
                    Piece::Skipped if self.span().is_empty() => self.take_ready(),
                    piece => return Some(piece),
                },
                _ if self.ahead.is_empty() => Some(self.resolve()?),
                _ if self.pass_peeked_skips() => Some(Action::Skip),
                _ => {
                    let mut item = None;
                    self.take_ahead(&mut item);
                    match item {
                        Some(item) => return Some(item.map_or_else(Piece::Error, Piece::Token)),
                        None => None,
                    }
                }
            };
        }
    }

    /// Moves to the skips that a peek has passed over before its token, if there are any.
    fn pass_peeked_skips(&mut self) -> bool {
        let Some(peeked) = self.ahead.peeked() else {
            return false;
        };
        let skips = self.state.cursor.span().end..peeked.place.span_from(self.origin).start;
        if skips.is_empty() {
            return false;
        }
        let (needs, cursor) = (
            T::__needs(T::__tables_of(|| &self.extras)),
            &mut self.state.cursor,
        );
        cursor.leave_token(needs, self.source.__bytes());
        cursor.jump(skips);
        // The peek's layout has read the skips already, and would read them again.
        let modes = peeked.modes_before.clone().with_layout_of(cursor.modes());
        *cursor.modes_mut() = modes;
        true
    }

    #[inline(always)]
    fn take_ahead(&mut self, taken: &mut Option<Result<T, T::Error>>) {
        let needs = T::__needs(T::__tables_of(|| &self.extras));
        if needs.layout {
            self.state.cursor.leave_token(needs, self.source.__bytes());
        }
        (self.ahead).take_first(&mut self.state.cursor, self.origin, taken);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take_ready(&mut self) -> Option<Action> {
        let tables = T::__tables_of(|| &self.extras);
        (self.state.cursor).take_ready(T::__needs(tables), tables.fused(), self.source.__bytes())
    }

    /// Changes nothing, but shows the optimizer what a slow path has left in the fields that every
    /// token needs. They then stay in registers, and an origin of 0 costs nothing.
    #[inline(always)]
    fn reload(&mut self, origin: usize) {
        self.state.cursor.reload();
        self.origin = origin;
    }

    /// The cursor's next action. `None` if it needs input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn resolve(&mut self) -> Option<Action> {
        let state = &mut self.state;
        #[cfg(feature = "alloc")]
        let memo: &mut dyn Memo = match size_of::<T::__Memo>() {
            // Most grammars need none, and so no code to allocate one.
            0 => &mut (),
            _ => &mut state.memo,
        };
        #[cfg(not(feature = "alloc"))]
        let memo = &mut self.memo;
        let (tables, bytes) = (T::__tables_of(|| &self.extras), self.source.__bytes());
        match (state.cursor).next_for(T::__needs(tables), &tables.0, bytes, memo) {
            Action::NeedMore => {
                // A callback that looks at later tokens must wait for them too.
                state.needs_input = true;
                None
            }
            found => Some(found),
        }
    }

    #[inline(always)]
    pub(super) fn plain(&self, found: Option<Action>) -> Option<T> {
        plain_token(found, || self.source.__part(self.state.cursor.span()))
    }
}
