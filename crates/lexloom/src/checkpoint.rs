//! A place to come back to.

use core::fmt;

use crate::link::Link;
use crate::place::Place;

/// A lexer's span and modes, to [`rewind`](crate::Lexer::rewind) to.
///
/// A stream keeps its input from a checkpoint on, for as long as the checkpoint lives.
#[derive(Clone)]
pub struct Checkpoint {
    pub(crate) place: Place,
    pub(crate) _hold: Option<Link>,
}

impl fmt::Debug for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint")
            .field("span", &self.place.span)
            .finish_non_exhaustive()
    }
}
