//! What is known of a lexeme beyond its span. Most lexemes have no note, and pay for none.

use crate::action;
use crate::cause::Cause;
use crate::groups::Groups;
use crate::tables::{NONE, Tables};

/// The rule behind a lexeme, and the error that it has become.
#[derive(Clone, Copy)]
pub struct Note {
    /// The index of the rule's record, or [`NONE`]. It is sure to be known only if the rule has
    /// groups, a closer, a message or a change of mode.
    pub rule: u32,
    /// The action that has made it an error; any other if it is none.
    pub error: u32,
    /// How many bytes the rule's pattern took. A closer or a `bump` makes the lexeme longer.
    pub length: usize,
}

impl Note {
    /// Nothing is known.
    pub const BLANK: Self = Self::of(NONE, usize::MAX);

    #[inline(always)]
    pub(crate) const fn of(rule: u32, length: usize) -> Self {
        Self {
            rule,
            error: NONE,
            length,
        }
    }

    /// Why the lexeme is an error, if it is one.
    pub fn cause<'t>(self, tables: &Tables<'t>) -> Option<Cause<'t>> {
        Some(match self.error {
            action::UNMATCHED => Cause::Unmatched,
            action::UNCLOSED => Cause::Unclosed,
            action::REFUSED => Cause::Refused,
            action::TOO_DEEP => Cause::TooDeep,
            action::FAILED => Cause::Failed(tables.details(self.rule)?.message()?),
            _ => return None,
        })
    }

    /// The groups of the lexeme at `start`, if its rule has any.
    #[inline]
    pub fn groups<'t, 'a>(
        self,
        tables: &Tables<'t>,
        input: &'a [u8],
        start: usize,
    ) -> Option<Groups<'t, 'a>> {
        Groups::of(tables, self.rule, input, start, self.length)
    }
}
