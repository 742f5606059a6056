//! What a scanner reports. Small numbers are the grammar's own: a token kind's index, or the
//! number of kinds plus the index of a rule that has a callback. These are the others.

/// Text that a skip rule matches.
pub const SKIPPED: u32 = u32::MAX;

/// Text that no rule matches, in a grammar with no kind for it.
pub const UNMATCHED: u32 = u32::MAX - 1;

/// No token is listed. This is for [`Cursor::resolve`](crate::Cursor::resolve).
pub const UNLISTED: u32 = u32::MAX - 2;

/// The input has ended.
pub const END: u32 = u32::MAX - 3;

/// The next token depends on input that has not come yet.
pub const NEED_MORE: u32 = u32::MAX - 4;

/// A token whose `push` would pass the limit on the mode stack. The mode is unchanged.
pub const TOO_DEEP: u32 = u32::MAX - 5;

/// Text whose callback has refused it. No scanner reports this.
pub const REFUSED: u32 = u32::MAX - 6;

/// Where the actions that change the mode begin.
const MODE_CHANGES: u32 = widen(0x8000);

/// How many rules can have one. They reach up to the constants above, so that every action means
/// something, and one in made-up tables is caught as a missing rule.
const MODE_CHANGE_COUNT: u32 = REFUSED - MODE_CHANGES;

/// Whether an action is the grammar's own, and none of the above.
#[inline(always)]
pub const fn is_grammars(action: u32) -> bool {
    action < MODE_CHANGES
}

/// What the lanes list for a rule that changes the mode, unless its index is too large. The
/// cursor makes the change and reports the rule's own action.
pub fn changing_mode(rule: u32) -> Option<u32> {
    (rule < MODE_CHANGE_COUNT).then(|| MODE_CHANGES + rule)
}

/// The reverse of [`changing_mode`].
#[inline(always)]
pub fn rule_changing_mode(action: u32) -> Option<u32> {
    let rule = action.wrapping_sub(MODE_CHANGES);
    if rule < MODE_CHANGE_COUNT {
        Some(rule)
    } else {
        None
    }
}

/// The action in a cell of 16 bits. The sign is extended, so the constants above fit.
#[inline(always)]
pub const fn widen(cell: u16) -> u32 {
    cell as i16 as u32
}
