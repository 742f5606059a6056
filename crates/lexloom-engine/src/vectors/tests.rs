//! Each form of each loop that this CPU can run, against its definition.

extern crate std;

use std::vec::Vec;

use fastrand::Rng;

use super::cpu::{Cpu, Lexemes, Room, Work};
use super::marks::{BLOCK, Marks};
use super::portable;

/// Numbers on both sides of what a signed comparison or a packing would get wrong.
const EDGES: [u16; 8] = [0, 1, 0xFF, 0x100, 0x7FFF, 0x8000, 0x8001, 0xFFFF];

fn number(rng: &mut Rng) -> u16 {
    match rng.bool() {
        true => EDGES[rng.usize(..EDGES.len())],
        false => rng.u16(..),
    }
}

/// Else a wrong flag would have `.ci/platforms` test the portable form in every build.
#[test]
fn the_build_has_the_form_that_is_asked_for() {
    if let Ok(expected) = std::env::var("LEXLOOM_VECTORS") {
        let path = core::any::type_name_of_val(&super::native::marks);
        assert_eq!(path.rsplit("::").nth(1), Some(&*expected));
    }
}

/// Runs a check with every form that this CPU has.
fn with_each_cpu<W: Work>(check: fn() -> W) {
    portable::with_best_cpu(check());
    super::with_best_cpu(check());
    #[cfg(all(target_arch = "x86_64", not(any(miri, feature = "forbid_unsafe"))))]
    if let Some(avx2) = super::avx::Avx2::detect() {
        avx2.run(check(), avx2);
    }
}

struct CheckMarks;

impl Work for CheckMarks {
    fn run(self, cpu: impl Cpu) {
        let mut rng = Rng::with_seed(1);
        for _ in 0..2_000 {
            let rows: [u16; BLOCK] = core::array::from_fn(|_| number(&mut rng));
            let bails_end = number(&mut rng);
            let mask = |holds: &dyn Fn(u16) -> bool| {
                (0..BLOCK).map(|at| u64::from(holds(rows[at])) << at).sum()
            };
            let expected = Marks {
                after_ending: mask(&|row| row & 1 != 0),
                reports: mask(&|row| row & 2 != 0),
                bails: mask(&|row| row < bails_end),
            };
            assert_eq!(cpu.marks(&rows, bails_end), expected);
            assert_eq!(super::marks(&rows, bails_end), expected);
        }
    }
}

#[test]
fn each_row_is_marked_by_its_id() {
    with_each_cpu(|| CheckMarks);
}

/// From nearly no bits to nearly all.
fn mask(rng: &mut Rng) -> u64 {
    let density = rng.u32(0..=16);
    (0..BLOCK).fold(0, |mask, _| mask << 1 | u64::from(rng.u32(0..16) < density))
}

struct CheckPacking;

impl Work for CheckPacking {
    fn run(self, cpu: impl Cpu) {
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
                second_ending_offset: 4,
            };
            let [mut endings, mut ends, mut later_starts] = [[0; BLOCK]; 3];
            let room = Room {
                endings: &mut endings,
                ends: &mut ends,
                later_starts: &mut later_starts,
            };
            cpu.pack(lexemes, room);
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
    with_each_cpu(|| CheckPacking);
}

#[test]
fn line_ends_and_bytes_beyond_ascii_are_unusual() {
    for (byte, at) in (0..=255).flat_map(|byte| (0..16).map(move |at| (byte, at))) {
        let mut bytes = [b'a'; 16];
        bytes[at] = byte;
        let expected = u16::from(!(0x0E..0x80).contains(&byte)) << at;
        assert_eq!(portable::unusual_bytes(&bytes), expected);
        assert_eq!(super::native::unusual_bytes(&bytes), expected);
    }
}
