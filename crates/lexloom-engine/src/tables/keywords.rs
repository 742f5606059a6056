//! The keywords that are left out of the fused table, and found by their hash.

use core::ops::Range;

use super::ending::Ending;
use super::format::{bytes_at, cell, word};

/// A lexeme's text and mode.
///
/// [`Section::Keywords`](super::Section::Keywords) is a perfect hash table of these. It has a word
/// for the count of buckets, one for that of slots, 16 bits of *salt* for each bucket, and then each
/// slot's [record](Self::record).
#[derive(Clone, Copy)]
pub struct Keyword {
    /// Little-endian, and then zeros.
    text: u128,
    /// Its length, and the mode above that.
    tag: u16,
}

/// The bits of an ending that a keyword shares with the rule that it is found under.
const SHARED: u64 = 0xFFFF_FFFF_0000;

/// Odd, and with no pattern in their bits.
const FACTORS: [u64; 2] = [0x9E37_79B9_7F4A_7C15, 0xC2B2_AE3D_27D4_EB4F];

impl Keyword {
    /// The most bytes in one.
    pub const LONGEST: usize = 16;

    /// What a slot without a keyword holds.
    pub const NO_RECORD: [u8; 24] = [0xFF; 24];

    /// A lexeme as a keyword, unless it is too long or empty.
    #[inline(always)]
    pub fn new(input: &[u8], span: Range<usize>, mode: u8) -> Option<Self> {
        let unused = Self::LONGEST
            .checked_sub(span.len())
            .filter(|_| !span.is_empty())?;
        let text = match input.get(span.start..)?.first_chunk() {
            Some(&bytes) => u128::from_le_bytes(bytes) & u128::MAX >> (8 * unused),
            None => (input.get(span.clone())?.iter()).rfold(0, |text, &it| text << 8 | it as u128),
        };
        let tag = u16::from_le_bytes([span.len() as u8, mode]);
        Some(Self { text, tag })
    }

    /// Its bucket among so many.
    #[inline(always)]
    pub fn bucket(self, count: u32) -> usize {
        scaled(self.hash(), count)
    }

    /// Its slot among so many, if its bucket has this salt.
    #[inline(always)]
    pub fn slot(self, salt: u16, count: u32) -> usize {
        scaled((self.hash() ^ salt as u64).wrapping_mul(FACTORS[0]), count)
    }

    /// Its text, then its ending with its length and mode in place of the change and the flags.
    pub fn record(self, Ending(ending): Ending) -> [u8; 24] {
        let mut record = [0; 24];
        record[..16].copy_from_slice(&self.text.to_le_bytes());
        record[16..].copy_from_slice(&(ending & !SHARED | (self.tag as u64) << 16).to_le_bytes());
        record
    }

    /// The `ending` of a lexeme, with the action and the record of the keyword that it is, if any.
    #[inline(always)]
    pub(super) fn refine(self, table: &[u8], Ending(ending): Ending) -> Ending {
        let (buckets, slots) = (word(table, 0), word(table, 1));
        let slot = self.slot(cell(table, 4 + self.bucket(buckets)), slots);
        let record = bytes_at::<24>(table, 8 + 2 * buckets as usize + 24 * slot);
        let own = u64::from_le_bytes(*bytes_at(record, 16));
        let is_same = (u128::from_le_bytes(*bytes_at(record, 0)) == self.text)
            & ((own >> 16) as u16 == self.tag);
        // Without a branch, as words are keywords or not in no order.
        let taken = !SHARED & (is_same as u64).wrapping_neg();
        Ending(ending & !taken | own & taken)
    }

    #[inline(always)]
    fn hash(self) -> u64 {
        let low = (self.text as u64).wrapping_mul(FACTORS[0]).rotate_left(29);
        let both = (low ^ (self.text >> 64) as u64).wrapping_add(self.tag as u64);
        both.wrapping_mul(FACTORS[1])
    }
}

/// A number below `count`, from the high bits of a hash.
#[inline(always)]
fn scaled(hash: u64, count: u32) -> usize {
    (((hash >> 32) * count as u64) >> 32) as usize
}
