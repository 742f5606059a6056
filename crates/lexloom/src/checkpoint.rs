//! A place to come back to.

use core::fmt;

use crate::place::Place;

/// A lexer's saved span and mode stack. [`Lexer::checkpoint`](crate::Lexer::checkpoint) makes one, and
/// [`Lexer::rewind`](crate::Lexer::rewind) returns to it.
#[derive(Clone)]
pub struct Checkpoint {
    pub(crate) place: Place,
    /// How many tokens were queued behind the current one.
    pub(crate) queued: usize,
    /// The serial number of the last queued token.
    pub(crate) last_queued: Option<u64>,
    /// Tokens that were queued or peeked before the checkpoint have serial numbers below this.
    pub(crate) next_serial: u64,
}

impl fmt::Debug for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint")
            .field("span", &self.place.span)
            .finish_non_exhaustive()
    }
}
