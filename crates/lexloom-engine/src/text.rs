//! Making `str`s more quickly than the standard library can know to be safe.

use core::ops::Range;

/// The same as `&text[range]`.
#[inline(always)]
#[track_caller]
pub fn part_of_text(text: &str, range: Range<usize>) -> &str {
    #[cfg(not(feature = "forbid_unsafe"))]
    {
        let starts_char = |at: usize| text.as_bytes()[at] as i8 >= -0x40;
        let Range { start, end } = range;
        if end < text.len() && start <= end && starts_char(start) && starts_char(end) {
            // SAFETY: both ends are within the text, in order, and at the start of a character.
            return unsafe { text.get_unchecked(range) };
        }
        crate::hint::unlikely();
    }
    &text[range]
}

/// The bytes as text, if they are UTF-8.
#[cfg(feature = "alloc")]
pub(crate) fn as_text(bytes: &[u8]) -> Option<&str> {
    // Most chunks are ASCII, and that is several times quicker to see.
    #[cfg(not(feature = "forbid_unsafe"))]
    if bytes.is_ascii() {
        // SAFETY: ASCII is valid UTF-8.
        return Some(unsafe { core::str::from_utf8_unchecked(bytes) });
    }
    core::str::from_utf8(bytes).ok()
}
