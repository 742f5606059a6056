//! Running callbacks, with a limit on how deeply they nest.

use lexloom_engine::{Action, ErrorKind, MOST_NESTED_CALLBACKS, Note};

use super::{Lexable, Lexer, Outcome};
use crate::ahead::Ahead;
use crate::guard::Method;
use crate::piece::Piece;
use crate::place::Place;

/// Restores the lexer's callback depth when the callback returns or panics.
struct DepthGuard<'l, 's, T: Lexable<'s>> {
    lexer: &'l mut Lexer<'s, T>,
    outer_depth: u16,
}

impl<'s, T: Lexable<'s>> Drop for DepthGuard<'_, 's, T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.lexer.state.callback_depth = self.outer_depth;
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Asks for the running callback to run again when more input has arrived. Returns `false` if the
    /// input is complete, so that no more can arrive.
    ///
    /// If it returns `true`, the callback's result is dropped, and its changes to the lexer are undone,
    /// except those to the extras. To work in a stream, a callback that searches [`Self::remainder`]
    /// needs this method and the option `reads_ahead`.
    pub fn wait_for_input(&mut self) -> bool {
        self.check(Method::WaitForInput);
        self.state.needs_input = self.state.cursor.is_partial();
        self.state.needs_input
    }

    /// Runs the callbacks for a match or an error. Returns `None` if one of them waits for input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn call(&mut self, found: Action) -> Option<Piece<T, T::Error>> {
        let may_wait = T::__HAS_CALLBACKS && self.state.cursor.is_partial();
        let before = may_wait.then(|| self.prepare_to_wait());
        let piece = match self.call_rule(found) {
            Ok(piece) => piece,
            Err(kind) => Piece::Error(self.call_error(kind)),
        };
        match before {
            Some(before) if self.state.needs_input => {
                self.wait_at(before);
                None
            }
            _ => Some(piece),
        }
    }

    /// Runs a rule's callback. An `Err` must be passed on to [`Self::call_error`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn call_rule(&mut self, found: Action) -> Result<Piece<T, T::Error>, ErrorKind> {
        let number = match found {
            Action::Own(number) => number,
            Action::Error(kind) => return Err(kind),
            _ => return Ok(Piece::Skipped),
        };
        if !self.may_run(MOST_NESTED_CALLBACKS) {
            return Err(self.refusal(number, ErrorKind::CallbacksTooDeep));
        }
        let outcome = T::__callback(number, self.enter_callback().lexer);
        // If the callback called `next` and got an error, that error is not about this token.
        self.state.cursor.forget_error();
        match outcome {
            Outcome::Token(token) => Ok(Piece::Token(token)),
            Outcome::Skip => Ok(Piece::Skipped),
            Outcome::Error(error) => {
                let kind = self.refusal(number, ErrorKind::Refused);
                self.state.cursor.note_error(kind);
                Ok(Piece::Error(error))
            }
            Outcome::Refused => Err(self.refusal(number, ErrorKind::Refused)),
            Outcome::InvalidField(field) => {
                let cursor = &mut self.state.cursor;
                cursor.set_note(Note {
                    field,
                    ..cursor.note()
                });
                Err(ErrorKind::InvalidField)
            }
        }
    }

    /// Notes which rule's callback has led to an error, and gives that error.
    #[inline(always)]
    fn refusal(&mut self, number: u32, kind: ErrorKind) -> ErrorKind {
        if T::__HAS_CALLBACKS {
            let tables = T::__tables_of(|| &self.extras).0.tables();
            self.state.cursor.note_callback(number, tables);
        }
        kind
    }

    /// Runs the error callback on the current token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn call_error(&mut self, kind: ErrorKind) -> T::Error {
        // One more level is allowed, to make the error for a callback that was nested too deeply.
        let may_run = self.may_run(MOST_NESTED_CALLBACKS + 1);
        let cursor = &mut self.state.cursor;
        cursor.note_error(match may_run {
            true => kind,
            false => ErrorKind::CallbacksTooDeep,
        });
        if !T::__HAS_CALLBACKS || !may_run {
            return T::Error::default();
        }
        let (note, start) = (cursor.note(), cursor.span().start);
        let error = T::__error(self.enter_callback().lexer);
        let cursor = &mut self.state.cursor;
        if (cursor.span().start, cursor.note().error) != (start, Some(kind)) {
            // The callback has moved on to later tokens. Keep the cause, but not the groups.
            cursor.set_note(Note {
                length: Note::BLANK.length,
                ..note
            });
        }
        error
    }

    /// Refuses a method that this callback of a stream may not use.
    #[inline(always)]
    pub(super) fn check(&self, method: Method) {
        if T::__HAS_CALLBACKS {
            self.state.guard.check(method);
        }
    }

    /// Once a callback waits for input, no nested callback runs: its result would be dropped.
    #[inline(always)]
    fn may_run(&self, most_depth: u16) -> bool {
        !T::__HAS_CALLBACKS || self.state.callback_depth < most_depth && !self.state.needs_input
    }

    #[inline(always)]
    fn enter_callback(&mut self) -> DepthGuard<'_, 's, T> {
        let outer_depth = self.state.callback_depth;
        self.state.callback_depth += 1;
        DepthGuard {
            lexer: self,
            outer_depth,
        }
    }

    /// Gives the place to go back to if a callback of this match waits.
    #[inline(never)]
    fn prepare_to_wait(&mut self) -> Place {
        self.state.needs_input &= self.state.callback_depth > 0;
        self.place().before_match()
    }

    #[cold]
    fn wait_at(&mut self, before: Place) {
        self.ahead = Ahead::new();
        self.restore(before);
    }
}
