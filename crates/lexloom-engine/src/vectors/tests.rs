//! Every form of each loop against its definition. A lexer takes only the forms of its build and
//! its CPU, so no test of tokens reaches them all.

extern crate std;

use std::vec;
use std::vec::Vec;

use fastrand::Rng;

use super::portable::{Portable, select_by_table, select_one_by_one};
use super::set::{Filter, GROUP, Placed, Spans, Vectors};
use crate::cells::Cells;
use crate::slots::{Slot, slot, values};

type Native = super::Native;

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
        let name = core::any::type_name::<Native>();
        assert_eq!(name.rsplit("::").next(), Some(&*expected));
    }
}

#[test]
fn translating_looks_up_each_byte() {
    let mut rng = Rng::with_seed(1);
    for length in (0..100).chain([1_088, 8_000]) {
        let mut map = [0; 256];
        rng.fill(&mut map);
        (0x80..256).for_each(|byte| map[byte] = map[byte & 0xC0]);
        let mut bytes: Vec<u8> = (0..length).map(|_| rng.u8(..0x80)).collect();
        for high in 0..length.min(3) + 1 {
            if high > 0 {
                bytes[rng.usize(..length)] = rng.u8(0x80..);
            }
            let expected: Vec<_> = bytes.iter().map(|&byte| map[byte as usize]).collect();
            for translate in [Portable::translate, Native::translate] {
                let mut room = vec![slot!(0); length];
                let (found, is_ascii) = translate(&map, &bytes, &mut room);
                assert_eq!((&*found, is_ascii), (&expected[..], high == 0));
            }
        }
    }
}

#[test]
fn translating_tells_every_byte_from_its_neighbours() {
    let bytes: Vec<u8> = (0..=255).collect();
    let map = core::array::from_fn(|byte| !(byte as u8 & if byte < 0x80 { 0xFF } else { 0xC0 }));
    let mut room = vec![slot!(0); bytes.len()];
    assert_eq!(Native::translate(&map, &bytes, &mut room).0, map);
}

#[test]
fn selecting_gives_the_numbers_before_those_that_are_great_enough() {
    type Select = fn(&[u16], u16, u16, &mut [Slot<Placed>]) -> usize;
    let forms: [Select; 3] = [select_one_by_one, select_by_table, Native::select];
    let mut rng = Rng::with_seed(2);
    for groups in (0..=32).cycle().take(660) {
        let numbers: Vec<_> = (0..=groups * GROUP).map(|_| number(&mut rng)).collect();
        let (first, least) = (rng.u16(..8_000), number(&mut rng));
        let expected: Vec<_> = (numbers.windows(2).zip(Placed::from(first)..))
            .filter(|(pair, _)| pair[1] >= least)
            .map(|(pair, place)| place << 16 | Placed::from(pair[0]))
            .collect();
        for (form, select) in forms.iter().enumerate() {
            let mut room = vec![slot!(0); groups * GROUP];
            let count = select(&numbers, first, least, &mut room);
            // SAFETY: all have been written.
            assert_eq!(values!(&room[..count]), expected, "form {form}");
        }
    }
}

#[test]
fn filtering_keeps_spans_up_to_the_first_without_a_value() {
    let mut rng = Rng::with_seed(3);
    let table: Vec<_> = (0..0x10008).map(|_| number(&mut rng)).collect();
    let bytes: Vec<_> = table.iter().flat_map(|it| it.to_le_bytes()).collect();
    for length in (0..70).cycle().take(7_000) {
        // Damaged tables can have any of these, in either order.
        let count = [0, 5, 40, 0x8000, 0xFFFF, 0x10000, 0x10008][rng.usize(..7)];
        let rule = Filter {
            values: Cells::new(&bytes[..2 * count]),
            least_number: [0, 4, 4, 0x8000, 0xFFFF][rng.usize(..5)],
            most_value: number(&mut rng),
        };
        let (least, count) = (u32::from(rule.least_number), count.min(0x10000) as u32);
        let has_value = |number: u16| (least..count).contains(&number.into());
        let with_value = |rng: &mut Rng| match least < count {
            true => [least, count - 1, rng.u32(least..count)][rng.usize(..3)] as u16,
            false => number(rng),
        };
        let mut ends: Vec<_> = (0..=length)
            .map(|_| (number(&mut rng), with_value(&mut rng)))
            .collect();
        if rng.bool() {
            let others = [least.wrapping_sub(1), count, 0x8004, 0xFFFF];
            ends[rng.usize(..=length)].1 = others[rng.usize(..4)] as u16;
        }
        let passed: Vec<_> = (ends.windows(2))
            .take_while(|pair| has_value(pair[1].1))
            .map(|pair| ([pair[0].0, pair[1].0], table[pair[1].1 as usize]))
            .collect();
        let kept: (Vec<_>, Vec<_>) = (passed.iter().copied())
            .filter(|&(_, value)| value <= rule.most_value)
            .unzip();

        let bounds: Vec<_> = (ends.iter())
            .map(|&(place, number)| Placed::from(place) << 16 | Placed::from(number))
            .collect();
        for filter in [Portable::filter, Native::filter] {
            let (spans, values) = (
                &mut vec![[slot!(0); 2]; length],
                &mut vec![slot!(0); length],
            );
            let progress = filter(&bounds, &rule, &mut Spans { spans, values });
            assert_eq!(progress.passed, passed.len(), "{ends:?}");
            // SAFETY: all have been written.
            assert_eq!(values!(&spans[..progress.kept]), kept.0, "{ends:?}");
            assert_eq!(values!(&values[..progress.kept]), kept.1, "{ends:?}");
        }
    }
}

#[test]
fn line_ends_and_bytes_beyond_ascii_are_unusual() {
    for (byte, at) in (0..=255).flat_map(|byte| (0..16).map(move |at| (byte, at))) {
        let mut bytes = [b'a'; 16];
        bytes[at] = byte;
        let expected = u16::from(!(0x0E..0x80).contains(&byte)) << at;
        assert_eq!(Portable::unusual_bytes(&bytes), expected);
        assert_eq!(Native::unusual_bytes(&bytes), expected);
    }
}
