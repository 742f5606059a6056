//! Each form that this CPU can run, against the definition.

use alloc::vec::Vec;

use fastrand::Rng;

use super::packer::{Lexemes, Packer, Room, Work};
use crate::vectors::BLOCK;

struct Check;

/// From nearly no bits to nearly all.
fn mask(rng: &mut Rng) -> u64 {
    let density = rng.u32(0..=16);
    (0..BLOCK).fold(0, |mask, _| mask << 1 | u64::from(rng.u32(0..16) < density))
}

impl Work for Check {
    fn run(self, packer: impl Packer) {
        let mut rng = Rng::with_seed(1);
        for _ in 0..2_000 {
            let ids = core::array::from_fn(|_| rng.u16(..u16::MAX - 8));
            let boundaries = mask(&mut rng);
            let lexemes = Lexemes {
                ids: &ids,
                ends: boundaries & mask(&mut rng),
                boundaries,
                offset: rng.u16(..),
                after_second_ending: if rng.bool() { rng.u16(..) } else { u16::MAX },
            };
            let [mut endings, mut ends, mut later_starts] = [[0; BLOCK]; 3];
            let room = Room {
                endings: &mut endings,
                ends: &mut ends,
                later_starts: &mut later_starts,
            };
            packer.pack(lexemes, room);
            let bits = |mask: u64| (0..BLOCK).filter(move |at| mask >> at & 1 != 0);
            let at = |index: usize| lexemes.offset.wrapping_add(index as u16);
            let wanted: Vec<usize> = bits(lexemes.ends).collect();
            for (index, &end) in wanted.iter().enumerate() {
                let is_second = ids[end + 1] >= lexemes.after_second_ending;
                assert_eq!(endings[index], ids[end] + 4 * u16::from(is_second));
                assert_eq!(ends[index], at(end));
                if index > 0 {
                    let start = bits(boundaries).rfind(|&start| start < end).unwrap();
                    assert_eq!(later_starts[index - 1], at(start));
                }
            }
        }
    }
}

#[test]
fn each_lexeme_is_listed_with_its_ending_and_its_span() {
    super::portable::with_packer(Check);
    super::with_packer(Check);
    #[cfg(all(target_arch = "x86_64", not(any(miri, feature = "forbid_unsafe"))))]
    if let Some(avx2) = super::x86::Avx2::detect() {
        avx2.run(Check, avx2);
    }
}
