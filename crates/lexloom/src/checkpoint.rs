//! A place to come back to.

use core::fmt;

use crate::place::Place;

/// A lexer's span and modes, to [`rewind`](crate::Lexer::rewind) to.
#[derive(Clone)]
pub struct Checkpoint {
    pub(crate) place: Place,
    /// How many tokens were queued behind the current one.
    pub(crate) queued: usize,
    /// The serial number of the last of those.
    pub(crate) last_queued: Option<u64>,
    /// The tokens that were queued or peeked then have serial numbers below this.
    pub(crate) next_serial: u64,
}

impl fmt::Debug for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint")
            .field("span", &self.place.span)
            .finish_non_exhaustive()
    }
}
