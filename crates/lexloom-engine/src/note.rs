//! What is known of a lexeme beyond its span. Most lexemes have no note, and pay for none.

use crate::action::ErrorKind;
use crate::cause::Cause;
use crate::groups::Groups;
use crate::tables::{NONE, Tables};

/// The rule behind a lexeme, and the error that it has become.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Note {
    /// The index of the rule's record, or [`NONE`]. It is sure to be known only if the rule has
    /// groups, or the lexeme is an error.
    pub rule: u32,
    /// What has made it an error.
    pub error: Option<ErrorKind>,
    /// The index of the group behind an [`ErrorKind::InvalidField`].
    pub field: u16,
    /// How many bytes the rule's pattern took. A closer or a `bump` makes the lexeme longer.
    pub length: usize,
}

impl Note {
    /// A note with no rule and no error.
    pub const BLANK: Self = Self::of(NONE, usize::MAX);

    #[inline(always)]
    pub(crate) const fn of(rule: u32, length: usize) -> Self {
        Self {
            rule,
            error: None,
            field: 0,
            length,
        }
    }

    /// Why the lexeme is an error, if it is one.
    pub fn cause<'t>(self, tables: &Tables<'t>) -> Option<Cause<'t>> {
        Some(match self.error? {
            ErrorKind::Unmatched => Cause::Unmatched,
            ErrorKind::Unclosed => Cause::Unclosed,
            ErrorKind::Refused => Cause::Refused,
            ErrorKind::TooDeep => Cause::TooDeep,
            ErrorKind::CallbacksTooDeep => Cause::CallbacksTooDeep,
            ErrorKind::SplitsCharacter => Cause::SplitsCharacter,
            ErrorKind::Misaligned => Cause::Misaligned,
            ErrorKind::InvalidField => {
                let name = tables
                    .details(self.rule)?
                    .tagged()?
                    .names()
                    .nth(self.field.into())?;
                Cause::InvalidField(core::str::from_utf8(name).ok()?)
            }
            ErrorKind::Failed => Cause::Failed(tables.details(self.rule)?.message()?),
        })
    }

    /// The kind that the lexeme was meant to be, if it is an error.
    pub fn attempted(self, tables: &Tables<'_>) -> Option<u32> {
        self.error.filter(|_| self.rule != NONE)?;
        tables.rule(self.rule).kind()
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
