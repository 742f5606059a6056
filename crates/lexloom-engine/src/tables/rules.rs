//! What follows from a rule's match.

use super::format::{NONE, Parts, Section, bytes_at, word};
use crate::action::Action;

/// What a rule does to the mode stack; the operations count from 0 in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Then {
    /// Nothing.
    Stay,
    /// Enters a mode, remembering the current one.
    Push(u8),
    /// Replaces the current mode.
    Switch(u8),
    /// Returns to the remembered mode.
    Pop,
    /// Makes the [changes](super::Details::changes) of its details.
    Several,
}

impl Then {
    /// Its form in [`Section::Rules`].
    pub fn encode(self) -> u32 {
        match self {
            Self::Stay => 0,
            Self::Push(mode) => 0x100 | u32::from(mode),
            Self::Switch(mode) => 0x200 | u32::from(mode),
            Self::Pop => 0x300,
            Self::Several => 0x400,
        }
    }

    #[inline(always)]
    pub(super) fn decode(word: u32) -> Self {
        match word >> 8 {
            1 => Self::Push(word as u8),
            2 => Self::Switch(word as u8),
            3 => Self::Pop,
            4 => Self::Several,
            _ => Self::Stay,
        }
    }
}

/// What a rule's lexemes are to layout, and to a cursor that drops skips.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A token or an error.
    Token,
    /// A skip, perhaps with a callback.
    Skip,
    /// A token if skips are kept, and otherwise a skip.
    Trivia,
    /// A layout's `Newline`.
    Newline,
}

impl Role {
    /// Its form in [`Section::Rules`], with the kind that the rule gives or attempts.
    pub fn encode(self, kind: Option<u32>) -> u32 {
        kind.map_or(0, |kind| kind + 1) << 2 | self as u32
    }
}

/// A rule's record.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    /// Its place among the records.
    pub index: u32,
    /// What to report.
    pub action: Action,
    /// What happens to the mode.
    pub then: Then,
    /// Where [`Section::Nests`] has its delimiters, [`Self::UNTIL`] or [`NONE`].
    closer: u32,
    role_and_kind: u32,
}

impl Rule {
    /// Stands for a [`Closer`](super::Closer) in place of an offset into [`Section::Nests`].
    pub const UNTIL: u32 = NONE - 1;

    #[inline(always)]
    pub(crate) fn role(self) -> Role {
        match self.role_and_kind & 3 {
            0 => Role::Token,
            1 => Role::Skip,
            2 => Role::Trivia,
            _ => Role::Newline,
        }
    }

    /// The kind that it gives, or that a `fail` rule names.
    pub(crate) fn kind(self) -> Option<u32> {
        (self.role_and_kind >> 2).checked_sub(1)
    }

    /// Its action, for a cursor that keeps skips or does not.
    #[inline(always)]
    pub(crate) fn reported(self, keeps_skips: bool) -> Action {
        match self.role() == Role::Trivia && !keeps_skips {
            true => Action::Skip,
            false => self.action,
        }
    }

    /// Whether its token goes on beyond the match of its pattern.
    #[inline(always)]
    pub(crate) fn has_closer(self) -> bool {
        self.closer != NONE
    }

    /// A record for an error, which this rule may have begun.
    #[inline(always)]
    pub(crate) fn of_error(index: u32, action: Action) -> Self {
        Self {
            index,
            action,
            then: Then::Stay,
            closer: NONE,
            role_and_kind: 0,
        }
    }

    #[inline(always)]
    pub(super) fn read(parts: &Parts<'_>, index: u32) -> Self {
        let record = bytes_at::<16>(parts.section(Section::Rules), 16 * index as usize);
        Self {
            index,
            action: Action::decode(word(record, 0)),
            then: Then::decode(word(record, 1)),
            closer: word(record, 2),
            role_and_kind: word(record, 3),
        }
    }
}

/// The delimiters of a nested rule.
#[derive(Clone, Copy, Debug)]
pub struct Nest<'t> {
    /// The entry that accepts 0 for the closer and 1 for the opener.
    pub entry: u32,
    /// The bytes that can begin either. Each has at most four cases.
    pub first_bytes: &'t [u8; 8],
}

impl<'t> Nest<'t> {
    pub(super) fn read(parts: &Parts<'t>, rule: Rule) -> Option<Self> {
        (rule.closer < Rule::UNTIL).then(|| {
            let record = bytes_at::<12>(parts.section(Section::Nests), rule.closer as usize);
            Self {
                entry: word(record, 0),
                first_bytes: bytes_at(record, 4),
            }
        })
    }
}
