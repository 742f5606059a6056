//! Running a callback: how deeply they may nest, and what becomes of one that waits for input.

use lexloom_engine::action;

use super::{Lexer, Lexloom, Outcome};
use crate::ahead::{Match, Upcoming};
use crate::link::Need;
use crate::piece::Piece;

/// How things stood when a callback began that may have to wait.
struct Before {
    matched: Match,
    queued: usize,
    /// That of the callback around it.
    need: Need,
}

/// A lexer that is one callback deeper until this is dropped, as it also is by a panic.
struct Deeper<'l, 's, T: Lexloom<'s>> {
    lexer: &'l mut Lexer<'s, T>,
    outer_depth: u8,
}

impl<'s, T: Lexloom<'s>> Drop for Deeper<'_, 's, T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.lexer.state.nesting.depth = self.outer_depth;
    }
}

impl<'s, T: Lexloom<'s>> Lexer<'s, T> {
    /// Asks for this callback to run again when more input has come, and says whether any can.
    ///
    /// If so, what the callback returns is dropped, as is any `bump` or `queue`. Changes to the
    /// extras stay, and so do those to the mode unless it has taken or run out of tokens. A
    /// callback that searches [`Self::remainder`] needs this to work in a stream; elsewhere it
    /// gives `false`.
    pub fn wait_for_input(&mut self) -> bool {
        let is_partial = self.state.cursor.is_partial();
        if is_partial {
            self.state.add_need(Need::Asked);
        }
        is_partial
    }

    /// What the callbacks make of a match or an error; `None` if one waits for input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn call(&mut self, mut found: u32) -> Option<Piece<T, T::Error>> {
        if action::is_grammars(found) {
            let callback = |lexer: &mut Self| T::__callback(found, lexer);
            match self.run(found, callback, || Outcome::Refused)? {
                Outcome::Token(token) => return Some(Piece::Token(token)),
                Outcome::Error(error) => return Some(Piece::Error(error)),
                Outcome::Skip => return Some(Piece::Skipped),
                Outcome::Refused => found = action::REFUSED,
            }
        }
        self.run(found, T::__error, T::Error::default)
            .map(Piece::Error)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<R>(
        &mut self,
        found: u32,
        callback: impl FnOnce(&mut Self) -> R,
        if_too_deep: impl FnOnce() -> R,
    ) -> Option<R> {
        if !T::__HAS_CALLBACKS {
            return Some(callback(self));
        }
        let (outer_depth, mut before) = (self.state.nesting.depth, None);
        let is_usual = outer_depth == 0 && !self.state.cursor.is_partial();
        if !is_usual && !self.enter(found, &mut before) {
            return Some(if_too_deep());
        }
        self.state.nesting.depth = outer_depth + 1;
        let result = {
            let deeper = Deeper {
                lexer: self,
                outer_depth,
            };
            callback(deeper.lexer)
        };
        if before.is_some() && self.waits(&mut before) {
            return None;
        }
        Some(result)
    }

    /// Whether a callback may run. If it could have to wait, this sets `before`.
    #[inline(never)]
    fn enter(&mut self, found: u32, before: &mut Option<Before>) -> bool {
        let state = &mut self.state;
        if found != action::REFUSED {
            state.cursor.note_action(found);
        }
        let start = state.cursor.span().start;
        let is_admitted = state.nesting.admit(start, !action::is_grammars(found));
        if is_admitted && state.cursor.is_partial() {
            *before = Some(Before {
                need: state.replace_need(Need::None),
                matched: self.matched(found),
                queued: self.ahead.queued(),
            });
        }
        is_admitted
    }

    /// Whether the callback that has just run needs more input. If so, it is next again.
    #[inline(never)]
    fn waits(&mut self, before: &mut Option<Before>) -> bool {
        let Some(before) = before.take() else {
            return false;
        };
        let need = self.state.replace_need(before.need);
        if need != Need::None {
            self.state.add_need(Need::RanOut);
            self.put_back(before, need);
        }
        need != Need::None
    }

    #[cold]
    fn put_back(&mut self, before: Before, need: Need) {
        let (mut matched, now) = (before.matched, self.place());
        // What it has peeked is kept, so that those callbacks do not run again.
        let peeked = self.ahead.split_off(self.ahead.queued());
        drop(self.ahead.split_off(before.queued));
        if now.is_same(&matched.place) {
            self.ahead.append(peeked);
        }
        if need == Need::Asked && now.span.start == matched.place.span.start {
            matched.place.modes = now.modes;
        }
        // The lexer stands before the token, where a parser may yet choose another mode for it.
        let mut standing = matched.place.clone();
        standing.span.end = standing.span.start;
        standing.modes.undo_change();
        self.stand_at(standing);
        self.ahead.push_front(Upcoming::Unmade(matched));
    }
}
