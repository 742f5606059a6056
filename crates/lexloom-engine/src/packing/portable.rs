//! Plain Rust, one lexeme at a time.

use super::packer::{Lexemes, Packer, Room, Work};
use crate::vectors::BLOCK;

/// The lexemes that are listed between two tests for the last one. Those tests are hard to predict.
const AT_ONCE: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Portable;

#[inline]
pub(crate) fn with_packer(work: impl Work) {
    work.run(Portable);
}

impl Packer for Portable {
    #[inline(always)]
    fn pack(self, lexemes: Lexemes<'_>, room: Room<'_>) {
        let (mut ends, mut starts) = (lexemes.ends, lexemes.later_starts());
        let take_lowest = |mask: &mut u64| {
            let index = mask.trailing_zeros() as usize % BLOCK;
            *mask &= mask.wrapping_sub(1);
            index
        };
        let mut at = 0;
        while ends != 0 && at < BLOCK {
            for _ in 0..AT_ONCE {
                let (end, start) = (take_lowest(&mut ends), take_lowest(&mut starts));
                room.endings[at] = lexemes.ending(end);
                room.ends[at] = lexemes.offset.wrapping_add(end as u16);
                room.later_starts[at] = lexemes.offset.wrapping_add(start as u16);
                at += 1;
            }
        }
    }
}
