//! The keywords that are left out of the fused table, and found by their hash.

use core::ops::Range;

use super::ending::Ending;
use super::format::{bytes_at, cell, damaged};
use crate::hint::opaque;

/// A lexeme's text and mode.
#[derive(Clone, Copy)]
pub struct Keyword {
    /// Little-endian, and then zeros.
    text: u128,
    /// Its length, and the mode above that.
    tag: u16,
}

/// A perfect hash table of [`Keyword`]s.
///
/// [`Section::Keywords`](super::Section::Keywords) has a word for the count of buckets, 16 bits of
/// *salt* for each, and then the [record](Keyword::record) of each slot.
pub(super) struct Keywords<'t> {
    salts: &'t [u8],
    records: &'t [u8],
    buckets: u32,
    slots: u32,
}

/// The bits of an ending that a keyword shares with its [host](Ending::as_host).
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
        const MASKS: [u128; Keyword::LONGEST] = {
            let (mut masks, mut last) = ([0; Keyword::LONGEST], 0);
            while last < masks.len() {
                masks[last] = u128::MAX >> (8 * (masks.len() - 1 - last));
                last += 1;
            }
            masks
        };
        let length = span.end.wrapping_sub(span.start);
        let mask = MASKS.get(length.wrapping_sub(1))?;
        let text = match input.get(span.start..)?.first_chunk() {
            Some(&bytes) => u128::from_le_bytes(bytes) & mask,
            None => (input.get(span)?.iter()).rfold(0, |text, &it| text << 8 | it as u128),
        };
        let tag = u16::from_le_bytes([length as u8, mode]);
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

    #[inline(always)]
    fn hash(self) -> u64 {
        let low = (self.text as u64).wrapping_mul(FACTORS[0]).rotate_left(29);
        let both = (low ^ (self.text >> 64) as u64).wrapping_add(self.tag as u64);
        both.wrapping_mul(FACTORS[1])
    }
}

impl<'t> Keywords<'t> {
    pub const fn new(section: &'t [u8]) -> Self {
        let (buckets, rest) = match section.split_first_chunk() {
            Some((&buckets, rest)) => (u32::from_le_bytes(buckets), rest),
            None => (0, section),
        };
        let Some((salts, records)) = rest.split_at_checked((buckets as usize).wrapping_mul(2))
        else {
            damaged()
        };
        let slots = (records.len() / Keyword::NO_RECORD.len()) as u32;
        Self {
            salts,
            records,
            buckets,
            slots,
        }
    }

    /// A host's `ending`, with the action and the record of the keyword if that is here.
    #[inline(always)]
    pub fn find(&self, keyword: Keyword, Ending(ending): Ending) -> Ending {
        let slot = keyword.slot(cell(self.salts, keyword.bucket(self.buckets)), self.slots);
        let record = bytes_at::<24>(self.records, 24 * slot);
        let (text, own) = (
            u128::from_le_bytes(*bytes_at(record, 0)),
            u64::from_le_bytes(*bytes_at(record, 16)),
        );
        // Without a branch, as words are keywords or not in no order.
        let is_same = (text == keyword.text) & ((own >> 16) as u16 == keyword.tag);
        let taken = !SHARED & opaque(is_same as u64).wrapping_neg();
        Ending(ending & !taken | own & taken)
    }
}

/// A number below `count`, from the high bits of a hash.
#[inline(always)]
fn scaled(hash: u64, count: u32) -> usize {
    (((hash >> 32) * count as u64) >> 32) as usize
}
