//! A stream's lexer, which is given the buffer anew for each token.

use alloc::collections::VecDeque;

use lexloom_engine::{Action, Buffer, Cursor, Modes};

use super::error::StreamError;
use super::streamed::Streamed;
use crate::guard::Method;
use crate::input::Source;
use crate::lexer::{Lexable, Lexloom, plain_token, take_token};
use crate::place::Place;
use crate::state::State;

pub(super) const PANICKED: &str = "a callback of this stream has panicked";

/// A token that may borrow from the buffer.
pub(super) type BufferToken<'b, T> = <T as Streamed<'b>>::Token;
pub(super) type Item<'b, T> = Result<BufferToken<'b, T>, <T as Lexloom<'static>>::Error>;

/// The parts of a [`Lexer`](crate::Lexer) that do not borrow the input.
pub(crate) struct DetachedLexer<T: Lexable<'static>> {
    pub state: State,
    /// `None` while a callback runs, and for good if the callback panics.
    pub extras: Option<T::Extras>,
    /// Each queued token or, if it borrowed from the buffer, the name of the rule that queued it.
    pub(super) queued: VecDeque<Result<T, &'static str>>,
    pub(super) halt: Option<Halt>,
}

/// Why a callback has produced no item. The cursor stands before its match.
pub(super) enum Halt {
    /// The callback waits for input, and will run again on this match.
    Waiting(Action, Place),
    /// The callback of this rule has used a method that it may not.
    Refused(&'static str, Method),
}

impl<T: Lexable<'static>> DetachedLexer<T> {
    pub fn new(extras: T::Extras) -> Self {
        Self {
            state: State::new(Cursor::new(usize::MAX, true)),
            extras: Some(extras),
            queued: VecDeque::new(),
            halt: None,
        }
    }

    /// Adds a chunk to the buffer, which drops what is no longer needed.
    pub fn push(&mut self, chunk: &[u8], buffer: &mut Buffer) {
        if !self.has_refused() {
            buffer.push(chunk, &mut self.state.cursor, &mut self.state.lines);
        }
    }

    /// Whether a callback has stopped the stream for good.
    pub fn has_refused(&self) -> bool {
        matches!(self.halt, Some(Halt::Refused(..)))
    }

    /// The mode stack, for changing it. A match that waits is then lexed again, in the new mode.
    pub fn modes_mut(&mut self) -> &mut Modes {
        if matches!(self.halt, Some(Halt::Waiting(..))) {
            self.halt = None;
            self.queued.clear();
        }
        self.state.cursor.modes_mut()
    }

    /// The next token, if it comes from the scanner and needs no callback. Otherwise the
    /// argument for [`Self::next_after`].
    #[inline(always)]
    pub fn next_plain<'b, U>(&mut self, buffer: &'b Buffer) -> Result<U, Option<Action>>
    where
        U: Lexable<'b, Source = T::Source>,
    {
        let tables = T::__tables_of(|| self.extras.as_ref().expect(PANICKED));
        let source = T::Source::__buffered(buffer);
        if let Some(token) = take_token(&mut self.state.cursor, tables, source) {
            return Ok(token);
        }
        lexloom_engine::unlikely();
        // Only a callback can halt a stream or queue a token in it.
        if T::__HAS_CALLBACKS && (self.halt.is_some() || !self.queued.is_empty()) {
            return Err(None);
        }
        let found = Some(self.resolve(buffer));
        self.state.cursor.reload();
        plain_token(found, || source.__part(self.state.cursor.span())).ok_or(found)
    }

    /// What a stream returns when it has no token to give.
    pub fn no_token<I>(&self, buffer: &Buffer) -> Result<Option<I>, StreamError> {
        let fault = buffer.fault(&self.state.cursor);
        fault.map_or(Ok(None), |fault| Err(StreamError::of(fault)))
    }

    #[inline(never)]
    fn resolve(&mut self, buffer: &Buffer) -> Action {
        let tables = T::__tables_of(|| self.extras.as_ref().expect(PANICKED));
        let State { cursor, memo, .. } = &mut self.state;
        cursor.next_for(T::__needs(tables), &tables.0, buffer.bytes(), memo)
    }
}

impl<T: Lexloom<'static>> DetachedLexer<T> {
    /// The next item, given what [`Self::next_plain`] returned in place of a token.
    #[inline(never)]
    pub fn next_after<'b>(
        &mut self,
        mut found: Option<Action>,
        buffer: &'b Buffer,
    ) -> Result<Option<Item<'b, T>>, StreamError>
    where
        T: Streamed<'b>,
    {
        loop {
            let cursor = &mut self.state.cursor;
            let end = cursor.span().end;
            let offset = buffer.absolute(end..end).start;
            let item = match (found.take(), &self.halt) {
                (Some(Action::End | Action::NeedMore), _) => break,
                (Some(action), _) => self.call(action, buffer),
                (None, &Some(Halt::Refused(rule, method))) => {
                    return Err(StreamError::of_callback(offset, rule, method));
                }
                (None, Some(Halt::Waiting(..))) => self.call_again(buffer),
                (None, None) => match self.queued.pop_front() {
                    Some(queued) => {
                        cursor.leave_token(T::__tables().0.needs(), buffer.bytes());
                        cursor.jump(end..end);
                        let token =
                            queued.map_err(|rule| StreamError::QueuedBorrow { offset, rule });
                        token?.__lend().map(Ok)
                    }
                    None => (self.next_plain(buffer).map(Ok))
                        .map_err(|action| found = action)
                        .ok(),
                },
            };
            if item.is_some() {
                return Ok(item);
            } else if matches!(self.halt, Some(Halt::Waiting(..))) {
                break;
            }
        }
        self.no_token(buffer)
    }
}
