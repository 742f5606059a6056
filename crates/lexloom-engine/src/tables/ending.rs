//! What it means that a lexeme ends in a row of the fused table.

use crate::action::{Action, ErrorKind};

/// A way for a lexeme to end. Each row has two, of four cells each:
///
/// | cell | low byte | high byte |
/// |---|---|---|
/// | 0 | its [`action`](Self::action) | |
/// | 1 | its [`mode`](Self::mode) | its [`next_mode`](Self::next_mode) |
/// | 2 | its [`levels`](Self::levels) | 1 if the row [is pending](Self::is_pending), plus 2 if it [is open](Self::is_open), plus 4 [before an empty match](Self::is_before_empty) |
/// | 3 | its [`record`](Self::record) | |
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ending {
    /// What to report. `None` if there is more to do than the other fields say, so that the record
    /// must be followed.
    pub action: Option<Action>,
    /// The mode once any `switch` has been made, and before any `push` or `pop`.
    pub mode: u8,
    /// The mode that the table goes on in. After a `pop` that is a guess.
    pub next_mode: u8,
    /// 1 for a `push`, -1 for a `pop`, and else 0.
    pub levels: i8,
    /// Whether an empty match leaves that mode at once, and the table has already gone past it.
    pub is_before_empty: bool,
    /// Whether the latest boundaries before the row hold only if a bet is won. Bail rows are pending.
    pub is_pending: bool,
    /// Whether more input could make the row's lexeme longer.
    pub is_open: bool,
    /// The index of the rule's record, or [`Self::NO_RECORD`].
    pub record: u16,
}

impl Ending {
    /// Its size in the tables.
    pub const CELLS: usize = 4;
    /// No rule has matched.
    pub const NO_RECORD: u16 = u16::MAX;
    /// The numbers of [`Action::Own`] that fit are below this.
    pub const OWN_LIMIT: u16 = Self::FOLLOW_RECORD;

    const SKIP: u16 = u16::MAX;
    const UNMATCHED: u16 = u16::MAX - 1;
    const FOLLOW_RECORD: u16 = u16::MAX - 2;

    /// Its form in the tables. An action that does not fit is left to the record.
    pub fn encode(self) -> [u16; Self::CELLS] {
        let action = match self.action {
            Some(Action::Own(number)) if number < Self::OWN_LIMIT.into() => number as u16,
            Some(Action::Skip) => Self::SKIP,
            Some(Action::Error(ErrorKind::Unmatched)) => Self::UNMATCHED,
            _ => Self::FOLLOW_RECORD,
        };
        let flags = u8::from(self.is_pending)
            + 2 * u8::from(self.is_open)
            + 4 * u8::from(self.is_before_empty);
        let modes = u16::from_le_bytes([self.mode, self.next_mode]);
        [
            action,
            modes,
            u16::from_le_bytes([self.levels as u8, flags]),
            self.record,
        ]
    }

    #[inline(always)]
    pub(super) fn decode([action, modes, flags, record]: [u16; Self::CELLS]) -> Self {
        Self {
            action: match action {
                number @ ..Self::OWN_LIMIT => Some(Action::Own(number as u32)),
                Self::SKIP => Some(Action::Skip),
                Self::UNMATCHED => Some(Action::Error(ErrorKind::Unmatched)),
                Self::FOLLOW_RECORD => None,
            },
            mode: modes as u8,
            next_mode: (modes >> 8) as u8,
            levels: flags as i8,
            is_pending: flags & 0x100 != 0,
            is_open: flags & 0x200 != 0,
            is_before_empty: flags & 0x400 != 0,
            record,
        }
    }
}
