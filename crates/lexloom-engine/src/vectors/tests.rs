//! The build's form of each loop, and the portable one, against their definitions.

extern crate std;

use fastrand::Rng;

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

#[test]
fn each_row_is_marked_by_its_id() {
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
        assert_eq!(portable::marks(&rows, bails_end), expected);
        assert_eq!(super::native::marks(&rows, bails_end), expected);
    }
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
