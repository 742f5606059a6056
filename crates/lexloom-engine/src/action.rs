//! What a scanner reports.

/// What a lexeme is, or why there is none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// A number of the grammar's own: a token kind's index, or the number of kinds plus the index
    /// of a rule that has a callback.
    Own(u32),
    /// Text that a skip rule matches.
    Skip,
    /// Text that is an error.
    Error(ErrorKind),
    /// The input has ended.
    End,
    /// The next token depends on input that has not come yet.
    NeedMore,
}

/// What has made some text an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// With no data and this size, an `Action` is two registers. Otherwise every token loop is a tenth slower.
#[repr(u32)]
pub enum ErrorKind {
    /// No rule matches it, and the grammar has no kind for such text.
    Unmatched,
    /// Its opener is never closed, and the grammar has no kind for unmatched text.
    Unclosed,
    /// A `fail` rule matches it.
    Failed,
    /// Its `push` would pass the limit on the mode stack. The modes are unchanged.
    TooDeep,
    /// Its callback has refused it. No scanner reports this.
    Refused,
    /// Its callback would run within too many others. No scanner reports this.
    CallbacksTooDeep,
    /// It ends within a character that must be [kept whole](crate::Cursor::keep_characters_whole).
    SplitsCharacter,
    /// Its line is narrower than the last one, and as wide as no open block.
    Misaligned,
    /// `FromStr` has refused the group that the [note](crate::Note::field) names. No scanner reports this.
    InvalidField,
}

impl Action {
    const SKIP: u32 = u32::MAX - 1;
    const UNMATCHED: u32 = u32::MAX - 2;
    const FAILED: u32 = u32::MAX - 3;
    const END: u32 = u32::MAX - 4;

    /// The action as the tables store it.
    ///
    /// # Panics
    ///
    /// If the action arises only during lexing, such as [`ErrorKind::TooDeep`].
    pub fn encode(self) -> u32 {
        match self {
            Self::Own(number) => number,
            Self::Skip => Self::SKIP,
            Self::Error(ErrorKind::Unmatched) => Self::UNMATCHED,
            Self::Error(ErrorKind::Failed) => Self::FAILED,
            Self::End => Self::END,
            Self::Error(_) | Self::NeedMore => panic!("no table holds {self:?}"),
        }
    }

    /// The reverse of [`Self::encode`].
    #[inline(always)]
    pub(crate) const fn decode(word: u32) -> Self {
        match word {
            ..Self::END => Self::Own(word),
            Self::SKIP => Self::Skip,
            Self::UNMATCHED => Self::Error(ErrorKind::Unmatched),
            Self::FAILED => Self::Error(ErrorKind::Failed),
            Self::END | u32::MAX => Self::End,
        }
    }
}
