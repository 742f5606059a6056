//! Running a callback: how deeply they may nest, and what becomes of one that waits for input.

use lexloom_engine::{Action, ErrorKind, Note};

use super::{Lexer, Lexloom, Outcome};
use crate::ahead::{Match, Upcoming};
use crate::link::Need;
use crate::nesting::Level;
use crate::piece::Piece;
use crate::place::Place;

const REFUSED: Action = Action::Error(ErrorKind::Refused);

/// How things stood when a callback began that may have to wait.
struct Before {
    /// Where the token's first callback began. That of an error may follow one that refused.
    first: Place,
    matched: Match,
    queued: usize,
    /// That of the callback around it.
    need: Need,
}

/// What is to become of a callback that is due.
enum Entry {
    Run,
    TooDeep,
    /// The callback around it has run out of input, so whatever this one made would be in vain.
    Wait,
}

/// A lexer that is one callback deeper until this is dropped, as it also is by a panic.
struct Deeper<'l, 's, T: Lexloom<'s>> {
    lexer: &'l mut Lexer<'s, T>,
    outer: Level,
}

impl<'s, T: Lexloom<'s>> Drop for Deeper<'_, 's, T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.lexer.state.nesting.level = self.outer;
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
            self.state.set_need(self.state.need().max(Need::Asked));
        }
        is_partial
    }

    /// What the callbacks make of a match or an error; `None` if one waits for input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn call(&mut self, found: Action) -> Option<Piece<T, T::Error>> {
        let mut before = None;
        if let Action::Own(number) = found {
            let callback = |lexer: &mut Self| T::__callback(number, lexer);
            let outcome = self.run(found, &mut before, callback, || Outcome::Refused)?;
            // The callback may have gone on to an error, which is not its own.
            self.state.cursor.forget_error();
            match outcome {
                Outcome::Token(token) => return Some(Piece::Token(token)),
                Outcome::Skip => return Some(Piece::Skipped),
                Outcome::Error(error) => {
                    self.state.cursor.note_error(ErrorKind::Refused);
                    return Some(Piece::Error(error));
                }
                Outcome::Refused => {}
            }
        }
        let kind = match found {
            Action::Error(kind) => kind,
            _ => ErrorKind::Refused,
        };
        self.state.cursor.note_error(kind);
        let (note, start) = (self.state.cursor.note(), self.state.cursor.span().start);
        let error = self.run(
            Action::Error(kind),
            &mut before,
            T::__error,
            T::Error::default,
        )?;
        let cursor = &self.state.cursor;
        if T::__HAS_CALLBACKS && (cursor.span().start, cursor.note().error) != (start, Some(kind)) {
            // The callback has taken further tokens, which leaves only the cause.
            self.state.cursor.set_note(Note {
                length: Note::BLANK.length,
                ..note
            });
        }
        Some(Piece::Error(error))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<R>(
        &mut self,
        found: Action,
        before: &mut Option<Before>,
        callback: impl FnOnce(&mut Self) -> R,
        if_too_deep: impl FnOnce() -> R,
    ) -> Option<R> {
        if !T::__HAS_CALLBACKS {
            return Some(callback(self));
        }
        let frame = core::ptr::from_ref(before).addr();
        let outer = self.state.nesting.level;
        if outer.depth > 0 || self.state.cursor.is_partial() {
            match self.enter(found, frame, before) {
                Entry::Run => {}
                Entry::TooDeep => return Some(if_too_deep()),
                Entry::Wait => return None,
            }
        }
        self.state.nesting.level = self.state.nesting.level.deeper(frame);
        let result = callback(Deeper { lexer: self, outer }.lexer);
        match before {
            Some(before) if self.waits(before) => None,
            _ => Some(result),
        }
    }

    /// Decides about a callback. If it could have to wait, this sets `before`.
    #[inline(never)]
    fn enter(&mut self, found: Action, frame: usize, before: &mut Option<Before>) -> Entry {
        let state = &mut self.state;
        let is_in_vain = state.cursor.is_partial()
            && state.nesting.level.depth > 0
            && state.need() == Need::RanOut;
        let start = state.cursor.span().start;
        if !is_in_vain
            && !state
                .nesting
                .admit(frame, start, matches!(found, Action::Error(_)))
        {
            return Entry::TooDeep;
        }
        if !state.cursor.is_partial() {
            return Entry::Run;
        }
        let first = before.take().map(|before| before.first);
        let before = before.insert(Before {
            first: first.unwrap_or_else(|| self.place()),
            matched: self.matched(Some(found)),
            queued: self.ahead.queued(),
            need: self.state.need(),
        });
        if is_in_vain {
            self.put_back(before, Need::RanOut);
            return Entry::Wait;
        }
        self.state.set_need(Need::None);
        Entry::Run
    }

    /// Whether the callback that has just run needs more input. If so, it is next again.
    #[inline(never)]
    fn waits(&mut self, before: &Before) -> bool {
        let need = self.state.need();
        if need == Need::None {
            self.state.set_need(before.need);
            return false;
        }
        self.state.set_need(Need::RanOut);
        self.put_back(before, need);
        true
    }

    /// Makes the callback's match the first thing ahead, and stands before it.
    #[cold]
    fn put_back(&mut self, before: &Before, need: Need) {
        let (mut matched, mut standing) = (before.matched.clone(), before.first.clone());
        let now = self.place();
        // What it has peeked is kept, so that those callbacks do not run again.
        let peeked = self.ahead.split_off(self.ahead.queued());
        drop(self.ahead.split_off(before.queued));
        if now.is_same(&matched.place) {
            self.ahead.append(peeked);
        }
        // `wait_for_input` lets changes of mode stay, unless tokens were taken or ran out.
        if need == Need::Asked && now.span.start == matched.place.span.start {
            if matched.action != Some(REFUSED) {
                standing.modes = now.modes.clone();
            }
            matched.place.modes = now.modes;
        }
        // A parser may yet choose another mode for the token.
        standing.span.end = standing.span.start;
        standing.modes.undo_change();
        self.stand_at(standing);
        self.ahead.push_front(Upcoming::Unmade(matched));
    }
}
