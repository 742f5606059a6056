//! From input to the symbols that the automata read.

use super::format::{Field, Parts, Section, bytes_at, cell};
use crate::part::Part;

/// The symbols are bytes, if [`Field::CharClasses`] is 0. Else a character of ASCII is its own
/// symbol, and any other is [`Self::FIRST_WIDE`] plus the number of its class.
///
/// [`Section::Chars`] is a trie on a character's code, unless there is only one class. Bits 12 and up
/// pick one of 272 numbers, and the next six pick one of 64 more, 16 bits each. The last six pick a
/// class, of [a few bits](Self::class_bits), in a *leaf*. Each number is an offset into the section,
/// in units of a leaf's size. One spare byte ends the section.
#[derive(Clone, Copy)]
pub struct Alphabet<'t> {
    /// The bytes below this are symbols.
    singles: u32,
    bits: u32,
    trie: &'t [u8],
}

impl<'t> Alphabet<'t> {
    /// The symbol of the first class.
    pub const FIRST_WIDE: usize = 0x80;

    /// The bits that the trie has for one of so many classes.
    pub const fn class_bits(classes: u32) -> u32 {
        (u32::BITS - classes.saturating_sub(1).leading_zeros()).next_power_of_two()
    }

    pub(super) const fn new(parts: &Parts<'t>) -> Self {
        let classes = parts.field(Field::CharClasses);
        Self {
            singles: if classes == 0 { 0x100 } else { 0x80 },
            bits: Self::class_bits(classes),
            trie: parts.section(Section::Chars),
        }
    }

    /// Whether a byte is a whole symbol.
    #[inline(always)]
    pub(crate) fn is_symbol(&self, byte: u8) -> bool {
        (byte as u32) < self.singles
    }

    /// The symbol at an offset, and the offset after it.
    #[inline(always)]
    pub fn read(&self, input: &[u8], at: usize) -> Option<(usize, usize)> {
        match *input.get(at)? {
            byte if self.is_symbol(byte) => Some((byte as usize, at + 1)),
            _ => Some(self.read_wide(input, at)),
        }
    }

    #[inline(never)]
    fn read_wide(&self, input: &[u8], at: usize) -> (usize, usize) {
        let length = input.part(at).leading_ones() as usize;
        let class = match self.trie {
            [] => 0,
            _ => self.class(input.part(at..)),
        };
        (Self::FIRST_WIDE + class, input.len().min(at + length))
    }

    /// The class of the character of two to four bytes that `text` starts with. There must be a trie.
    #[inline(always)]
    pub(super) fn class(&self, text: &[u8]) -> usize {
        let low = |byte: u8| (byte & 0x3F) as usize;
        let (top, middle, last) = match *text {
            [first @ 0xE0..=0xEF, second, third, ..] => (first as usize & 0xF, second, third),
            [first @ 0..=0xDF, second, ..] => (0, first & 0x1F, second),
            [first @ 0xF0..=0xFF, second, third, fourth, ..] => (
                ((first as usize & 7) << 6 | low(second)).min(271),
                third,
                fourth,
            ),
            _ => (0, 0, 0),
        };
        let bits = self.bits as usize;
        let middles = 4 * bits * cell(self.trie, top) as usize;
        let bit = bits * (64 * cell(self.trie, middles + low(middle)) as usize + low(last));
        let both = u16::from_le_bytes(*bytes_at(self.trie, bit / 8)) as u32;
        (both >> (bit % 8) & ((1 << bits) - 1)) as usize
    }
}
