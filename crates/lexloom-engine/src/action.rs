//! What a scanner reports. Small numbers are the grammar's own: a token kind's index, or the
//! number of kinds plus the index of a rule that has a callback. These are the others.
//!
//! Tables hold `SKIPPED`, `UNMATCHED`, `FAILED`, `END` and `UNLISTED`, so those numbers are fixed.

/// Text that a skip rule matches.
pub const SKIPPED: u32 = u32::MAX;

/// Text that no rule matches, in a grammar with no kind for it.
pub const UNMATCHED: u32 = u32::MAX - 1;

/// A token whose `push` would pass the limit on the mode stack. The modes are unchanged.
pub const TOO_DEEP: u32 = u32::MAX - 2;

/// Text whose callback has refused it. No scanner reports this.
pub const REFUSED: u32 = u32::MAX - 3;

/// An opener that is never closed, in a grammar with no kind for unmatched text.
pub const UNCLOSED: u32 = u32::MAX - 4;

/// The match of a `fail` rule.
pub const FAILED: u32 = u32::MAX - 5;

/// The input has ended.
pub const END: u32 = u32::MAX - 6;

/// No token is listed. This is for [`Cursor::resolve`](crate::Cursor::resolve).
pub const UNLISTED: u32 = u32::MAX - 7;

/// The next token depends on input that has not come yet.
pub const NEED_MORE: u32 = u32::MAX - 8;

/// Where the actions that name a rule begin.
const RULES: u32 = widen(0x8000);

/// How many rules can have one. They reach up to the constants above, so that every action means
/// something, and one in made-up tables is caught as a missing rule.
const RULE_COUNT: u32 = NEED_MORE - RULES;

/// Whether an action is the grammar's own, and none of the above.
#[inline(always)]
pub const fn is_grammars(action: u32) -> bool {
    action < RULES
}

/// Whether an action makes its text an error.
#[inline(always)]
pub const fn is_error(action: u32) -> bool {
    matches!(action, FAILED..=UNMATCHED)
}

/// What the lanes list for a rule that changes the mode, has groups or fails, unless its index is
/// too large. The cursor follows the rule's record and reports its own action.
pub fn naming_rule(rule: u32) -> Option<u32> {
    (rule < RULE_COUNT).then(|| RULES + rule)
}

/// The reverse of [`naming_rule`].
#[inline(always)]
pub fn named_rule(action: u32) -> Option<u32> {
    let rule = action.wrapping_sub(RULES);
    if rule < RULE_COUNT { Some(rule) } else { None }
}

/// The action in a cell of 16 bits. The sign is extended, so the constants above fit.
#[inline(always)]
pub const fn widen(cell: u16) -> u32 {
    cell as i16 as u32
}
