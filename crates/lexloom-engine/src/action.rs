//! What a scanner reports. Small numbers are the grammar's own: a token kind's index, or the
//! number of kinds plus the index of a rule that has a callback. These are the others.

/// Text that no rule matches, in a grammar with no kind for it.
pub const UNMATCHED: u32 = u32::MAX - 1;

/// Text that a skip rule matches.
pub const SKIPPED: u32 = u32::MAX;

/// The fused table cannot settle this token. Only [`Cursor::ready`](crate::Cursor::ready)
/// reports it, and [`Cursor::resolve`](crate::Cursor::resolve) settles it.
pub const BAIL: u32 = u32::MAX - 2;

/// No token is ready. This too is for [`Cursor::resolve`](crate::Cursor::resolve).
pub const EMPTY: u32 = u32::MAX - 3;

/// The input has ended.
pub const END: u32 = u32::MAX - 4;

/// The next token depends on input that has not come yet.
pub const NEED_MORE: u32 = u32::MAX - 5;

/// A token whose `push` would pass the limit on the mode stack. The mode is unchanged.
pub const TOO_DEEP: u32 = u32::MAX - 6;

/// Whether an action is the grammar's own, and none of the above.
#[inline(always)]
pub const fn is_grammars(action: u32) -> bool {
    action < TOO_DEEP
}

/// The action in a cell of 16 bits. The sign is extended, so the constants above fit.
#[inline(always)]
pub const fn widen(cell: u16) -> u32 {
    cell as i16 as u32
}

/// A token found ahead of its turn: its start, its end and its action.
pub(crate) type Token = (usize, usize, u16);
