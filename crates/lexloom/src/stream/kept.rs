//! What a stream keeps of its lexer while the buffer changes.

use lexloom_engine::{Buffer, Cursor};

use super::error::StreamError;
use super::holds::Holds;
use super::streamed::Streamed;
use crate::ahead::{Ahead, Upcoming};
use crate::generated::Rebind;
use crate::input::Input;
use crate::lexer::{Lexer, Lexloom};
use crate::link::Notes;
use crate::shelf::Shelved;
use crate::state::State;

pub(super) const PANICKED: &str = "a callback of this stream has panicked";

type Lent<'b, T> = <T as Streamed<'b>>::Token;
type Error<T> = <T as Lexloom<'static>>::Error;
type Item<'b, T> = Result<Lent<'b, T>, Error<T>>;

/// The parts of a [`Lexer`] that do not borrow the input.
pub(crate) struct Kept<T: Lexloom<'static>> {
    pub state: State,
    /// Away while a callback runs, and lost if that panics.
    pub extras: Option<T::Extras>,
    pub ahead: Ahead<T, Shelved<'static, T::Error>>,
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
            holds: Holds::default(),
        }
    }

    /// Adds a chunk to the buffer, which drops what is no longer needed.
    pub fn push(&mut self, chunk: &[u8], buffer: &mut Buffer) {
        let held = self.held(buffer);
        buffer.push(chunk, &mut self.state.cursor, &mut self.state.lines, held);
    }

    /// Everything but a listed token without a callback.
    #[inline(never)]
    pub fn next_after<'b>(
        &mut self,
        mut found: u32,
        buffer: &'b Buffer,
    ) -> Result<Option<Item<'b, T>>, StreamError>
    where
        T: Streamed<'b>,
    {
        // Lending takes a pass over all that is ahead, so it is left for what needs a lexer.
        if let Some(first) = self.ahead.first() {
            let (is_lost, mut taken) = (matches!(first, Upcoming::Lost), None);
            let cursor = &mut self.state.cursor;
            found = (self.ahead).take_first(cursor, buffer.base() as usize, &mut taken);
            let slice = || <T::Source as Input>::__buffered(buffer).__part(cursor.span());
            let item = match taken {
                Some(item) => lend_item(item),
                None => Lent::<T>::__plain(found, slice).map(Ok),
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
        self.take_back(lexer);
        if item.is_some() {
            return Ok(item);
        }
        let held = self.held(buffer);
        let fault = buffer.fault(&self.state.cursor, held);
        fault.map_or(Ok(None), |fault| Err(StreamError::of(fault)))
    }

    fn held(&mut self, buffer: &Buffer) -> Option<u64> {
        self.holds
            .earliest(self.state.link.as_mut()?, buffer.base())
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
            carry_over(&mut self.ahead, &mut lexer.ahead, lend_item);
        }
        lexer
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_back<'b>(&mut self, mut lexer: Lexer<'b, Lent<'b, T>>)
    where
        T: Streamed<'b>,
    {
        if !lexer.ahead.is_empty() {
            carry_over(&mut lexer.ahead, &mut self.ahead, |item| match item {
                Ok(token) => token.rebind().map(Ok),
                Err(error) => T::__shelve(error).map(Err),
            });
        }
        (self.state, self.extras) = (lexer.state, Some(lexer.extras));
    }
}

fn lend_item<'b, T: Streamed<'b>>(
    item: Result<T, Shelved<'static, Error<T>>>,
) -> Option<Item<'b, T>> {
    match item {
        Ok(token) => token.__lend().map(Ok),
        Err(error) => Some(Err(error.take())),
    }
}

/// Moves every entry to the empty `to`. An item that `convert` refuses is to be made again.
#[inline(never)]
fn carry_over<T, E, U, F>(
    from: &mut Ahead<T, E>,
    to: &mut Ahead<U, F>,
    convert: impl Fn(Result<T, E>) -> Option<Result<U, F>>,
) {
    while let Some(entry) = from.pop_front() {
        let entry = match entry {
            Upcoming::Queued(item) => match convert(item) {
                Some(item) => Upcoming::Queued(item),
                None if to.queued() == to.len() => Upcoming::Lost,
                // A callback must not see a gap, so the token that queued it is lexed again.
                None => {
                    to.split_off(to.last_placed().unwrap_or(0));
                    break;
                }
            },
            Upcoming::Peeked {
                item,
                place,
                matched,
            } => match (convert(item), matched) {
                (Some(item), matched) => Upcoming::Peeked {
                    item,
                    place,
                    matched,
                },
                (None, Some(matched)) => {
                    // Its callback will queue these again.
                    while from.first().is_some_and(Upcoming::is_queued) {
                        from.pop_front();
                    }
                    if !matched.place.is_same(&place) {
                        *from = Ahead::new();
                    }
                    Upcoming::Unmade(matched)
                }
                (None, None) => break,
            },
            Upcoming::Unmade(matched) => Upcoming::Unmade(matched),
            Upcoming::Skips(end) => Upcoming::Skips(end),
            Upcoming::Lost => Upcoming::Lost,
        };
        to.push_back(entry);
    }
    *from = Ahead::new();
}
