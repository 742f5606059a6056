//! What a stream keeps of its lexer while the buffer changes.

use lexloom_engine::{Action, Buffer, Cursor, ErrorKind};

use super::carry::{self, Item, KeptAhead, Lent};
use super::error::StreamError;
use super::holds::Holds;
use super::streamed::Streamed;
use crate::ahead::{Ahead, Match, Upcoming};
use crate::input::Input;
use crate::lexer::{Lexer, Lexloom, plain_token, take_token};
use crate::link::Notes;
use crate::place::Place;
use crate::state::State;

pub(super) const PANICKED: &str = "a callback of this stream has panicked";

/// The parts of a [`Lexer`] that do not borrow the input.
pub(crate) struct Kept<T: Lexloom<'static>> {
    pub state: State,
    /// Away while a callback runs, and lost if that panics.
    pub extras: Option<T::Extras>,
    pub ahead: KeptAhead<T>,
    /// No token that was ahead when the lexer was last taken back starts before this.
    earliest_ahead: Option<u64>,
    holds: Holds,
}

impl<T: Lexloom<'static>> Kept<T> {
    pub fn new(extras: T::Extras) -> Self {
        Self {
            state: State {
                link: Some(Notes::link()),
                ..State::new(Cursor::new(usize::MAX, true))
            },
            extras: Some(extras),
            ahead: Ahead::new(),
            earliest_ahead: None,
            holds: Holds::default(),
        }
    }

    /// Adds a chunk to the buffer, which drops what is no longer needed.
    pub fn push(&mut self, chunk: &[u8], buffer: &mut Buffer) {
        let held = self.held(buffer);
        buffer.push(chunk, &mut self.state.cursor, &mut self.state.lines, held);
    }

    /// The next token, if it needs no callback and nothing is ahead. Else what [`Self::next_after`]
    /// must be given.
    #[inline(always)]
    pub fn next_plain<'b>(&mut self, buffer: &'b Buffer) -> Result<Lent<'b, T>, Option<Action>>
    where
        T: Streamed<'b>,
    {
        let tables = T::__tables_of(|| self.extras.as_ref().expect(PANICKED));
        let source = <T::Source as Input>::__buffered(buffer);
        if let Some(token) = take_token(&mut self.state.cursor, tables, source) {
            return Ok(token);
        }
        lexloom_engine::unlikely();
        if !self.ahead.is_empty() {
            return Err(None);
        }
        let found = Some(self.resolve(buffer));
        self.state.cursor.reload();
        plain_token(found, || source.__part(self.state.cursor.span())).ok_or(found)
    }

    #[inline(never)]
    fn resolve(&mut self, buffer: &Buffer) -> Action {
        let engine = &T::__tables_of(|| self.extras.as_ref().expect(PANICKED)).0;
        let State { cursor, memo, .. } = &mut self.state;
        cursor.next(engine, buffer.bytes(), memo)
    }

    /// Whatever [`Self::next_plain`] has left.
    #[inline(never)]
    pub fn next_after<'b>(
        &mut self,
        mut found: Option<Action>,
        buffer: &'b Buffer,
    ) -> Result<Option<Item<'b, T>>, StreamError>
    where
        T: Streamed<'b>,
    {
        let mut standing = None;
        // Lending takes a pass over all that is ahead, so it is left for what needs a lexer.
        if let Some(first) = self.ahead.first() {
            let (is_lost, mut taken) = (matches!(first, Upcoming::Lost), None);
            let cursor = &mut self.state.cursor;
            // The lexer will not know where the callback that refused began.
            let refused = Some(Action::Error(ErrorKind::Refused));
            if matches!(first, Upcoming::Unmade(it) if it.action == refused) {
                standing = Some(Place::of(cursor, buffer.base() as usize));
            }
            found = (self.ahead).take_first(cursor, buffer.base() as usize, &mut taken);
            let slice = || <T::Source as Input>::__buffered(buffer).__part(cursor.span());
            let item = match taken {
                Some(item) => carry::lend_item(item),
                None => plain_token::<Lent<T>>(found, slice).map(Ok),
            };
            if is_lost {
                let offset = buffer.absolute(cursor.span()).start;
                return Err(StreamError::QueuedBorrow { offset });
            } else if item.is_some() {
                return Ok(item);
            }
        }
        // Without optimization each move of the state takes stack. In functions of their own, that
        // is free again while the lanes run.
        let mut lexer = self.lend(buffer);
        let item = lexer.next_after(found);
        self.take_back(lexer, buffer);
        if item.is_some() {
            return Ok(item);
        }
        if let Some(place) = standing {
            place.restore(&mut self.state.cursor, buffer.base() as usize);
        }
        let held = self.held(buffer);
        let fault = buffer.fault(&self.state.cursor, held);
        fault.map_or(Ok(None), |fault| Err(StreamError::of(fault)))
    }

    /// The earliest offset that a checkpoint needs, or a token ahead whose callback has gone back.
    fn held(&mut self, buffer: &Buffer) -> Option<u64> {
        let ahead = self.earliest_ahead.filter(|_| !self.ahead.is_empty());
        let checkpoints =
            (self.state.link.as_mut()).and_then(|link| self.holds.earliest(link, buffer.base()));
        ahead.into_iter().chain(checkpoints).min()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lend<'b>(&mut self, buffer: &'b Buffer) -> Lexer<'b, Lent<'b, T>>
    where
        T: Streamed<'b>,
    {
        let extras = self.extras.take().expect(PANICKED);
        let state = core::mem::replace(&mut self.state, State::new(Cursor::new(0, true)));
        let source = <T::Source as Input>::__buffered(buffer);
        let mut lexer = Lexer::from_parts(source, buffer.base() as usize, state, extras);
        if !self.ahead.is_empty() {
            carry::lend(&mut self.ahead, &mut lexer.ahead, plain::<T>(buffer));
        }
        lexer
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_back<'b>(&mut self, mut lexer: Lexer<'b, Lent<'b, T>>, buffer: &'b Buffer)
    where
        T: Streamed<'b>,
    {
        if !lexer.ahead.is_empty() {
            carry::keep(&mut lexer.ahead, &mut self.ahead, plain::<T>(buffer));
            let places = self.ahead.iter().filter_map(Upcoming::place);
            let spans = places.map(|place| place.span_from(buffer.base() as usize));
            self.earliest_ahead = spans.map(|span| buffer.absolute(span).start).min();
        }
        (self.state, self.extras) = (lexer.state, Some(lexer.extras));
    }
}

/// Makes the token of a match in `buffer`, if that needs no callback.
fn plain<'b, T: Streamed<'b>>(buffer: &'b Buffer) -> impl Fn(&Match) -> Option<Lent<'b, T>> {
    move |matched| {
        let span = matched.place.span_from(buffer.base() as usize);
        let source = <T::Source as Input>::__buffered(buffer);
        plain_token::<Lent<T>>(matched.action, || source.__part(span))
    }
}
