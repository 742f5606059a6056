//! Carrying what is ahead from a stream to the lexer that it lends, and back.

use super::streamed::Streamed;
use crate::ahead::{Ahead, Match, Upcoming};
use crate::generated::Rebind;
use crate::lexer::Lexloom;
use crate::shelf::Shelved;

/// How many tokens are kept behind one whose callback must run again, since each such run takes a
/// pass over them. It is more than callbacks that each peek at one can leave.
const MOST_BEHIND_UNMADE: usize = 128;

pub(super) type Lent<'b, T> = <T as Streamed<'b>>::Token;
pub(super) type Item<'b, T> = Result<Lent<'b, T>, Error<T>>;
pub(super) type KeptAhead<T> = Ahead<T, Shelved<'static, Error<T>>>;
type Error<T> = <T as Lexloom<'static>>::Error;

pub(super) fn lend_item<'b, T: Streamed<'b>>(
    item: Result<T, Shelved<'static, Error<T>>>,
) -> Option<Item<'b, T>> {
    match item {
        Ok(token) => token.__lend().map(Ok),
        Err(error) => Some(Err(error.take())),
    }
}

/// Empties `kept` into `lent`. `plain` makes the token of a match that needs no callback.
#[inline(never)]
pub(super) fn lend<'b, T: Streamed<'b>>(
    kept: &mut KeptAhead<T>,
    lent: &mut Ahead<Lent<'b, T>, Error<T>>,
    plain: impl Fn(&Match) -> Option<Lent<'b, T>>,
) {
    while let Some(entry) = kept.pop_front() {
        let peeked = |item, place, matched| Upcoming::Peeked {
            item,
            place,
            matched,
        };
        let entry = match entry {
            Upcoming::Queued(item) => lend_item(item).map(Upcoming::Queued),
            Upcoming::Peeked {
                item,
                place,
                matched,
            } => lend_item(item).map(|item| peeked(item, place, matched)),
            Upcoming::Unmade(matched) => Some(match plain(&matched) {
                Some(token) => peeked(Ok(token), matched.place.clone(), Some(matched)),
                None => Upcoming::Unmade(matched),
            }),
            Upcoming::Skips(end) => Some(Upcoming::Skips(end)),
            Upcoming::Lost => None,
        };
        lent.push_back(entry.unwrap_or(Upcoming::Lost));
    }
}

/// Moves what it can of `lent` to the empty `kept`. Whatever is left out is lexed again.
#[inline(never)]
pub(super) fn keep<'b, T: Streamed<'b>>(
    lent: &mut Ahead<Lent<'b, T>, Error<T>>,
    kept: &mut KeptAhead<T>,
    plain: impl Fn(&Match) -> Option<Lent<'b, T>>,
) {
    let keep_item = |item: Item<'b, T>| match item {
        Ok(token) => token.rebind().map(Ok),
        Err(error) => T::__shelve(error).map(Err),
    };
    let mut most = usize::MAX;
    while let Some(entry) = lent.pop_front() {
        let entry = match entry {
            Upcoming::Queued(item) => match keep_item(item) {
                Some(item) => Upcoming::Queued(item),
                None if kept.queued() == kept.len() => Upcoming::Lost,
                // A callback must not see a gap, so the token that queued it is left out too.
                None => {
                    kept.split_off(kept.last_placed().unwrap_or(0));
                    return;
                }
            },
            _ if kept.len() > most => return,
            Upcoming::Peeked {
                item,
                place,
                matched,
            } => match (keep_item(item), matched) {
                (Some(item), matched) => Upcoming::Peeked {
                    item,
                    place,
                    matched,
                },
                (None, None) => return,
                (None, Some(matched)) if plain(&matched).is_some() => Upcoming::Unmade(matched),
                (None, Some(matched)) => {
                    // Its callback will queue these again, and see the rest unless it moves.
                    while lent.first().is_some_and(Upcoming::is_queued) {
                        lent.pop_front();
                    }
                    let stays = matched.place.is_same(&place);
                    most = most.min(kept.len() + if stays { MOST_BEHIND_UNMADE } else { 0 });
                    Upcoming::Unmade(matched)
                }
            },
            Upcoming::Unmade(matched) => Upcoming::Unmade(matched),
            Upcoming::Skips(end) => Upcoming::Skips(end),
            Upcoming::Lost => Upcoming::Lost,
        };
        kept.push_back(entry);
    }
}
