//! Sets of bytes. A start condition's number fits a byte, so they hold those too.

use std::ops::{BitAnd, BitOr, Not, Sub};

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    pub const EMPTY: Self = Self([0; 2]);
    pub const ALL: Self = Self([u128::MAX; 2]);

    pub fn of(byte: u8) -> Self {
        let mut halves = [0; 2];
        halves[usize::from(byte >> 7)] = 1 << (byte & 0x7F);
        Self(halves)
    }

    pub fn matching(test: impl Fn(&u8) -> bool) -> Self {
        (0..=u8::MAX).filter(test).collect()
    }

    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    pub fn is_ascii(self) -> bool {
        self.0[1] == 0
    }

    pub fn len(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    /// The members, ascending.
    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let half = self.0.iter().position(|&half| half != 0)?;
            let byte = (half as u8) << 7 | self.0[half].trailing_zeros() as u8;
            self.0[half] &= self.0[half] - 1;
            Some(byte)
        })
    }

    /// With both cases of each ASCII letter.
    pub fn in_any_case(self) -> Self {
        const UPPER: u128 = ((1 << 26) - 1) << b'A';
        const SHIFT: u8 = b'a' - b'A';
        let [ascii, high] = self.0;
        let letters = (ascii | ascii >> SHIFT) & UPPER;
        Self([ascii | letters | letters << SHIFT, high])
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        (bytes.into_iter()).fold(Self::EMPTY, |set, byte| set | Self::of(byte))
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}

impl Sub for ByteSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self & !other
    }
}
