//! A place to come back to.

use core::fmt;

use lexloom_engine::Modes;

use crate::source::Span;

/// A lexer's span and modes, to [`rewind`](crate::Lexer::rewind) to.
#[derive(Clone)]
pub struct Checkpoint {
    pub(crate) span: Span,
    pub(crate) modes: Modes,
    pub(crate) eof_given: bool,
}

impl fmt::Debug for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint")
            .field("span", &self.span)
            .finish_non_exhaustive()
    }
}
