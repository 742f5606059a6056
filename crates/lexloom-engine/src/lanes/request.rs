//! What a window is asked for, and what it gives.

use super::list::EARLIER;
use crate::input::Input;
use crate::tables::{Checked, Fused};

/// What the lanes are asked for: the lexemes from where they stand, which is in `mode`.
pub(crate) struct Request<'a> {
    pub fused: &'a Fused<'a>,
    pub input: Input<'a>,
    pub mode: u8,
    pub keeps_skips: bool,
    /// Whether `END` is all that can follow the last lexeme, and so may be listed too.
    pub lists_end: bool,
}

/// Where a window begins: at `at`, in `row`, within the lexeme at `start`.
#[derive(Clone, Copy)]
pub(super) struct Origin<'a> {
    pub table: Checked<'a>,
    pub start: usize,
    pub at: usize,
    pub row: u16,
    pub looks_up_chars: bool,
}

impl Origin<'_> {
    /// How a list whose offsets count from `base` gives the start of its first lexeme.
    #[inline(always)]
    pub fn listed_start(&self, base: usize) -> u16 {
        match self.start < base {
            true => EARLIER,
            false => (self.start - base) as u16,
        }
    }

    /// The offset of a start in that list.
    #[inline(always)]
    pub fn offset_of(&self, start: u16, base: usize) -> usize {
        match start {
            EARLIER => self.start,
            _ => base + start as usize,
        }
    }
}

/// Why no more of a window was listed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stop {
    EndOfRange,
    /// The list has no more room.
    Full,
    /// The next lexeme has led to a bail row.
    Bail,
}

/// What a window gave.
pub(super) struct Listed {
    /// The offset that the lexemes count from.
    pub base: usize,
    /// The start of the next lexeme, how far that has been read, and the row reached.
    pub start: usize,
    pub at: usize,
    pub row: u16,
    /// The bytes beyond that whose lexemes were listed, but not settled.
    pub retracted: usize,
    pub stop: Stop,
}
