//! A validator of UTF-8 that takes one byte at a time.

use crate::Symbol;

/// How far a run of valid UTF-8 has got within a character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Utf8Progress {
    /// How many bytes remain, and the range that the next must lie in.
    expected: Option<(u8, u8, u8)>,
}

impl Utf8Progress {
    /// The bytes that the validator may treat differently from the byte below, in ascending order.
    pub const BOUNDS: [Symbol; 13] = [
        0x80, 0x90, 0xA0, 0xC0, 0xC2, 0xE0, 0xE1, 0xED, 0xEE, 0xF0, 0xF1, 0xF4, 0xF5,
    ];

    /// Whether it is between characters.
    pub fn is_complete(self) -> bool {
        self.expected.is_none()
    }

    /// The progress after `byte`, or `None` if that breaks UTF-8.
    pub fn after(self, byte: u8) -> Option<Self> {
        let expected = match (self.expected, byte) {
            (Some((_, low, high)), _) if !(low..=high).contains(&byte) => return None,
            (Some((1, ..)), _) | (None, 0..=0x7F) => None,
            (Some((count, ..)), _) => Some((count - 1, 0x80, 0xBF)),
            (None, 0xC2..=0xDF) => Some((1, 0x80, 0xBF)),
            (None, 0xE0) => Some((2, 0xA0, 0xBF)),
            (None, 0xED) => Some((2, 0x80, 0x9F)),
            (None, 0xE1..=0xEF) => Some((2, 0x80, 0xBF)),
            (None, 0xF0) => Some((3, 0x90, 0xBF)),
            (None, 0xF1..=0xF3) => Some((3, 0x80, 0xBF)),
            (None, 0xF4) => Some((3, 0x80, 0x8F)),
            (None, _) => return None,
        };
        Some(Self { expected })
    }
}
