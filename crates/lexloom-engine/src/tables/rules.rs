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
}

impl Rule {
    /// Stands for a [`Closer`](super::Closer) in place of an offset into [`Section::Nests`].
    pub const UNTIL: u32 = NONE - 1;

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
        }
    }

    #[inline(always)]
    pub(super) fn read(parts: &Parts<'_>, index: u32) -> Self {
        let record = bytes_at::<12>(parts.section(Section::Rules), 12 * index as usize);
        Self {
            index,
            action: Action::decode(word(record, 0)),
            then: Then::decode(word(record, 1)),
            closer: word(record, 2),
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
