//! What it means that a lexeme ends in a row of the fused table.

use crate::action::{Action, ErrorKind};

/// One of a row's two ways for a lexeme to end, in 64 bits:
///
/// | bits | hold |
/// |---|---|
/// | 0 to 15 | its [action](Self::action) |
/// | 16 to 39 | its [`Change`], a byte for each field |
/// | 40 to 47 | the [flags](Self::PENDING) |
/// | 48 to 63 | its [record](Self::record) |
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ending(pub u64);

/// What an ending does to the modes, as far as the table knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    /// The mode once any `switch` has been made, and before any `push` or `pop`.
    pub mode: u8,
    /// The mode that the table goes on in. After a `pop` that is a guess.
    pub next_mode: u8,
    /// 1 for a `push`, -1 for a `pop`, and else 0.
    pub levels: i8,
}

impl Ending {
    /// Its size in cells of 16 bits.
    pub const CELLS: usize = 4;
    /// The numbers of [`Action::Own`] that fit are below this, and so are those of records.
    pub const LIMIT: u32 = 1 << 15;

    /// A flag of the row: the latest boundaries before it hold only if a bet is won. Bail rows have it.
    pub const PENDING: u64 = 1 << 40;
    /// A flag of the row: more input could make its lexeme longer.
    pub const OPEN: u64 = 1 << 41;
    /// A flag of the ending: an empty match leaves the next mode at once, and the table has already
    /// gone past it.
    pub const BEFORE_EMPTY: u64 = 1 << 42;
    /// A flag of the ending: it has no action only because it is layout's `Newline`.
    pub const NEWLINE: u64 = 1 << 43;

    const SKIP: u16 = u16::MAX;
    const UNMATCHED: u16 = u16::MAX - 1;
    const NOTHING: u16 = u16::MAX - 2;

    /// An ending without flags. An action that does not fit is left to the record, which must fit.
    pub fn new(action: Option<Action>, change: Change, record: Option<u32>) -> Self {
        let [a, b] = Self::encode(action).to_le_bytes();
        let [g, h] = record
            .map_or(Self::NOTHING, |record| record as u16)
            .to_le_bytes();
        let Change {
            mode,
            next_mode,
            levels,
        } = change;
        Self(u64::from_le_bytes([
            a,
            b,
            mode,
            next_mode,
            levels as u8,
            0,
            g,
            h,
        ]))
    }

    /// What to report. `None` if there is more to do than its change says, so that the record must be
    /// followed.
    #[inline(always)]
    pub fn action(self) -> Option<Action> {
        Self::decode(self.0 as u16)
    }

    /// An action in 16 bits, or the code for none if it does not fit.
    #[inline(always)]
    pub(crate) fn encode(action: Option<Action>) -> u16 {
        match action {
            Some(Action::Own(number @ ..Self::LIMIT)) => number as u16,
            Some(Action::Skip) => Self::SKIP,
            Some(Action::Error(ErrorKind::Unmatched)) => Self::UNMATCHED,
            _ => Self::NOTHING,
        }
    }

    /// The reverse of [`Self::encode`].
    #[inline(always)]
    pub(crate) fn decode(code: u16) -> Option<Action> {
        match (code, code as u32) {
            (_, number @ ..Self::LIMIT) => Some(Action::Own(number)),
            (Self::SKIP, _) => Some(Action::Skip),
            (Self::UNMATCHED, _) => Some(Action::Error(ErrorKind::Unmatched)),
            _ => None,
        }
    }

    /// Whether a code is that of an action to report. Unlike [`Self::decode`], this has no branch.
    #[inline(always)]
    pub(crate) fn is_final(code: u16, keeps_skips: bool) -> bool {
        (code < Self::LIMIT as u16) | (code == Self::UNMATCHED) | keeps_skips & (code == Self::SKIP)
    }

    /// The number of its [`Action::Own`], which is below [`Self::LIMIT`]; or else a greater one.
    #[inline(always)]
    pub fn number(self) -> u32 {
        self.0 as u16 as u32
    }

    /// This ending for a *host*: a rule whose lexeme may be a [`Keyword`](super::Keyword) instead. It has
    /// [`Self::LIMIT`] added to its number, and so no action until its text has been looked up.
    pub fn as_host(self) -> Option<Self> {
        Some(Self(self.0 | Self::LIMIT as u64)).filter(|it| it.is_host() && *it != self)
    }

    /// Whether this is the ending of a [host](Self::as_host).
    #[inline(always)]
    pub fn is_host(self) -> bool {
        (Self::LIMIT..Self::NOTHING as u32).contains(&self.number())
    }

    /// What it does to the modes.
    #[inline(always)]
    pub fn change(self) -> Change {
        Change {
            mode: (self.0 >> 16) as u8,
            next_mode: (self.0 >> 24) as u8,
            levels: (self.0 >> 32) as i8,
        }
    }

    /// Whether it has a flag.
    #[inline(always)]
    pub fn has(self, flag: u64) -> bool {
        self.0 & flag != 0
    }

    /// The index of its rule's record, unless no rule has matched.
    #[inline(always)]
    pub fn record(self) -> Option<u32> {
        Some((self.0 >> 48) as u32).filter(|&record| record < Self::LIMIT)
    }
}
