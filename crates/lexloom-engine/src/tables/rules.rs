//! What follows from a rule's match.

use super::format::{NONE, Parts, Section, bytes_at, word};

/// What a rule does to the mode stack; the operations count from 0 in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Then {
    /// Nothing.
    Stay,
    /// Enters a mode, remembering the current one.
    Push(u8),
    /// Replaces the current mode.
    Switch(u8),
    /// Returns to the remembered mode, which the fused table guesses to be this one.
    Pop(u8),
    /// Makes the [changes](super::Details::changes) of its details, which likely end in this mode.
    Several(u8),
}

impl Then {
    /// Its form in [`Section::Rules`].
    pub fn encode(self) -> u32 {
        match self {
            Self::Stay => 0,
            Self::Push(mode) => 0x100 | u32::from(mode),
            Self::Switch(mode) => 0x200 | u32::from(mode),
            Self::Pop(mode) => 0x300 | u32::from(mode),
            Self::Several(mode) => 0x400 | u32::from(mode),
        }
    }

    #[inline(always)]
    pub(super) fn decode(word: u32) -> Self {
        match word >> 8 {
            1 => Self::Push(word as u8),
            2 => Self::Switch(word as u8),
            3 => Self::Pop(word as u8),
            4 => Self::Several(word as u8),
            _ => Self::Stay,
        }
    }

    /// The mode that the fused table goes on in, if this changes it.
    #[inline(always)]
    pub fn expected_mode(self) -> Option<u8> {
        match self {
            Self::Stay => None,
            Self::Push(mode) | Self::Switch(mode) | Self::Pop(mode) | Self::Several(mode) => {
                Some(mode)
            }
        }
    }
}

/// A rule's record.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    /// Its place among the records.
    pub index: u32,
    /// What to report.
    pub action: u32,
    /// What happens to the mode.
    pub then: Then,
    nest: u32,
}

impl Rule {
    /// A record for an error, which this rule may have begun.
    #[inline(always)]
    pub(crate) fn of_error(index: u32, action: u32) -> Self {
        Self {
            index,
            action,
            then: Then::Stay,
            nest: NONE,
        }
    }

    #[inline(always)]
    pub(super) fn read(parts: &Parts<'_>, index: u32) -> Self {
        let record = bytes_at::<12>(parts.section(Section::Rules), 12 * index as usize);
        Self {
            index,
            action: word(record, 0),
            then: Then::decode(word(record, 1)),
            nest: word(record, 2),
        }
    }
}

/// The delimiters of a nested rule.
#[derive(Clone, Copy, Debug)]
pub struct Nest<'t> {
    /// The entry that accepts 0 for the closer and 1 for the opener.
    pub entry: u32,
    /// A bit for each byte that can begin either.
    pub first_bytes: &'t [u8; 32],
}

impl<'t> Nest<'t> {
    pub(super) fn read(parts: &Parts<'t>, rule: Rule) -> Option<Self> {
        (rule.nest != NONE).then(|| {
            let record = bytes_at::<36>(parts.section(Section::Nests), rule.nest as usize);
            Self {
                entry: word(record, 0),
                first_bytes: bytes_at(record, 4),
            }
        })
    }
}
