//! Running a stream's callbacks, each on a temporary `Lexer` over the buffer.

use lexloom_engine::{Action, Buffer, Cursor, ErrorKind};

use super::detached::{BufferToken, DetachedLexer, Halt, Item, PANICKED};
use super::streamed::Streamed;
use crate::generated::Rebind;
use crate::guard::{Access, Guard, Method, catch_abort};
use crate::input::Source;
use crate::lexer::{Lexer, Lexloom};
use crate::piece::Piece;
use crate::place::Place;
use crate::state::State;

/// A callback's result. An `Err` must be passed on to the error callback.
type CallbackResult<'b, T> =
    Result<Piece<BufferToken<'b, T>, <T as Lexloom<'static>>::Error>, ErrorKind>;

impl<T: Lexloom<'static>> DetachedLexer<T> {
    /// Runs the callbacks for the match at the cursor. Returns `None` after a skip or a halt.
    pub(super) fn call<'b>(&mut self, action: Action, buffer: &'b Buffer) -> Option<Item<'b, T>>
    where
        T: Streamed<'b>,
    {
        if let (false, Action::Error(kind)) = (T::__HAS_CALLBACKS, action) {
            self.state.cursor.note_error(kind);
            return Some(Err(T::Error::default()));
        }
        self.call_from(self.place(buffer).before_match(), action, buffer)
    }

    /// Runs the callback that waits for input again.
    pub(super) fn call_again<'b>(&mut self, buffer: &'b Buffer) -> Option<Item<'b, T>>
    where
        T: Streamed<'b>,
    {
        let Halt::Waiting(action, matched) = self.halt.take()? else {
            return None;
        };
        let before = self.place(buffer);
        matched.restore(&mut self.state.cursor, buffer.base() as usize);
        self.call_from(before, action, buffer)
    }

    fn call_from<'b>(
        &mut self,
        before: Place,
        mut action: Action,
        buffer: &'b Buffer,
    ) -> Option<Item<'b, T>>
    where
        T: Streamed<'b>,
    {
        loop {
            match self.run(action, buffer) {
                Some(Ok(Piece::Token(token))) => return Some(Ok(token)),
                Some(Ok(Piece::Error(error))) => return Some(Err(error)),
                Some(Ok(Piece::Skipped)) => return None,
                Some(Err(kind)) => action = Action::Error(kind),
                None => {
                    before.restore(&mut self.state.cursor, buffer.base() as usize);
                    return None;
                }
            }
        }
    }

    /// Runs one callback. If that halts, it notes why, and returns `None`.
    fn run<'b>(&mut self, action: Action, buffer: &'b Buffer) -> Option<CallbackResult<'b, T>>
    where
        T: Streamed<'b>,
    {
        let (rule, reads_ahead) = match action {
            Action::Own(number) => T::__rule(number),
            _ => ("`error(…)`", T::__ERROR_READS_AHEAD),
        };
        let access = match reads_ahead {
            true => Access::Ahead,
            false => Access::Match,
        };
        let matched = self.place(buffer);
        let mut lexer = self.lend(access, buffer);
        let made = catch_abort(|| match action {
            Action::Error(kind) => Ok(Piece::Error(lexer.call_error(kind))),
            _ => lexer.call_rule(action),
        });
        let guard = &lexer.state.guard;
        let refused = match guard.access {
            Access::Anywhere => Some(Method::Replace),
            // To stay quick, `next` asks the guard only if it has no token ready.
            _ if lexer.span().start != matched.span.start => Some(Method::Next),
            _ => guard.refused(),
        };
        let made = match (refused, made) {
            // What a callback does after it has run out of input does not count.
            _ if guard.access == Access::Ahead && lexer.state.needs_input => {
                Err(Halt::Waiting(action, matched))
            }
            (None, Some(made)) => Ok(made),
            // If no method was refused here, the guard of an outer stream aborted the callback.
            (method, _) => Err(Halt::Refused(rule, method.unwrap_or(Method::Replace))),
        };
        while let Some(Ok(token)) = made
            .as_ref()
            .ok()
            .and_then(|_| lexer.ahead.pop_front()?.item)
        {
            self.queued.push_back(token.rebind().ok_or(rule));
        }
        (self.state, self.extras) = (lexer.state, Some(lexer.extras));
        made.map_err(|halt| self.halt = Some(halt)).ok()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lend<'b>(&mut self, access: Access, buffer: &'b Buffer) -> Lexer<'b, BufferToken<'b, T>>
    where
        T: Streamed<'b>,
    {
        (self.state.guard, self.state.needs_input) = (Guard::new(access), false);
        if self.state.cursor.span().is_empty() {
            // A `next` from here would leave the start where it is, so it must ask the guard.
            self.state.cursor.drop_ready();
        }
        let extras = self.extras.take().expect(PANICKED);
        let state = core::mem::replace(&mut self.state, State::new(Cursor::new(0, true)));
        let source = T::Source::__buffered(buffer);
        Lexer::from_parts(source, buffer.base() as usize, state, extras)
    }

    #[inline]
    fn place(&self, buffer: &Buffer) -> Place {
        Place::of(&self.state.cursor, buffer.base() as usize)
    }
}
