//! One of the things that come after the current token.

#![cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, reason = "no queue and no stream")
)]

use lexloom_engine::{Action, Cursor, Modes};

use crate::place::Place;

#[derive(Clone)]
pub(crate) enum Upcoming<T, E> {
    /// It has no place of its own: it is empty, at the end of the token before.
    Queued(Result<T, E>),
    /// A queued token that borrowed from a stream's buffer.
    Lost,
    Peeked {
        item: Result<T, E>,
        /// Where the lexer stands after it.
        place: Place,
        /// What it was made from, unless it was queued. A stream makes it again from this if it
        /// cannot be kept.
        matched: Option<Match>,
    },
    /// Its callback waits for input, or a stream could not keep its token. Without an action,
    /// it is where a peek reached the end of the input.
    Unmade(Match),
    /// `peek_match` found only skips before this place, and ran none of their callbacks.
    Skips(Place),
}

/// What a token is made from.
#[derive(Clone)]
pub(crate) struct Match {
    pub action: Option<Action>,
    pub place: Place,
}

impl<T, E> Upcoming<T, E> {
    /// What `next` will give, if that is made.
    #[inline]
    pub fn item(&self) -> Option<&Result<T, E>> {
        match self {
            Self::Queued(item) | Self::Peeked { item, .. } => Some(item),
            _ => None,
        }
    }

    /// Where taking it moves the lexer.
    #[inline]
    pub fn place(&self) -> Option<&Place> {
        match self {
            Self::Peeked { place, .. } | Self::Unmade(Match { place, .. }) => Some(place),
            _ => None,
        }
    }

    /// The modes after the skips before it, if it has a place.
    pub fn modes_before(&self) -> Option<Modes> {
        match self {
            Self::Unmade(matched)
            | Self::Peeked {
                matched: Some(matched),
                ..
            } => {
                let mut modes = matched.place.modes.clone();
                // Without an action it is the end of the input, and the change that of a skip.
                if matched.action.is_some() {
                    modes.undo_change();
                }
                Some(modes)
            }
            _ => Some(self.place()?.modes.clone()),
        }
    }

    #[inline]
    pub fn is_queued(&self) -> bool {
        matches!(self, Self::Queued(_) | Self::Lost)
    }

    /// Moves the cursor to it. Either sets `taken`, or gives the action to go on with.
    #[inline]
    pub fn move_to(
        self,
        cursor: &mut Cursor,
        origin: usize,
        taken: &mut Option<Result<T, E>>,
    ) -> Option<Action> {
        let (place, found) = match self {
            Self::Peeked { item, place, .. } => {
                *taken = Some(item);
                (place, None)
            }
            Self::Unmade(Match { action, place }) => (place, action),
            other => {
                if let Self::Queued(item) = other {
                    *taken = Some(item);
                }
                let end = cursor.span().end;
                cursor.jump(end..end);
                return None;
            }
        };
        place.restore(cursor, origin);
        found
    }
}
