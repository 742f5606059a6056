//! One peeked or queued token.

use lexloom_engine::{Cursor, Modes};

use crate::place::Place;

#[derive(Clone)]
pub(crate) struct Upcoming<T, E> {
    /// Tells `rewind` whether the entry is older than a checkpoint.
    pub serial: u64,
    /// What `next` will give; `None` where a peek has reached the end. Nothing comes after that.
    pub item: Option<Result<T, E>>,
    /// `None` for a queued token, which is empty and at the end of the token before.
    pub peeked: Option<Peeked>,
}

#[derive(Clone)]
pub(crate) struct Peeked {
    /// The modes after the skips before the token.
    pub modes_before: Modes,
    /// Where the lexer stands after it.
    pub place: Place,
}

impl<T, E> Upcoming<T, E> {
    #[inline]
    pub fn is_queued(&self) -> bool {
        self.peeked.is_none()
    }

    /// Moves the cursor to it, and gives its item.
    #[inline]
    pub fn move_to(self, cursor: &mut Cursor, origin: usize) -> Option<Result<T, E>> {
        let end = cursor.span().end;
        match self.peeked {
            Some(peeked) => peeked.place.restore(cursor, origin),
            None => cursor.jump(end..end),
        }
        self.item
    }
}
