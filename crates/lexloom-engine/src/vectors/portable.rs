//! Plain Rust, on words of 64 bits.

use super::bits::{BIT_COUNTS, SET_BITS};
use super::set::{Filter, GROUP, Placed, Progress, Spans, Vectors};
use crate::cells::cell;
use crate::hint::{STORES_ARE_DEAR, in_bounds};
use crate::part::Part;
use crate::slots::{Slot, empty, slot, values};

/// A table selects eight numbers at a time. But that is slower without optimization and in
/// WebAssembly, and too large for a target without an allocator.
const USES_TABLE: bool = cfg!(all(
    feature = "alloc",
    not(any(debug_assertions, target_family = "wasm"))
));

pub(crate) struct Portable;

impl Vectors for Portable {
    const TRANSLATES_QUICKLY: bool = false;

    #[inline(never)]
    fn translate<'v>(
        map: &[u8; 256],
        bytes: &[u8],
        values: &'v mut [Slot<u8>],
    ) -> (&'v mut [u8], bool) {
        let (values, mut all) = (values.part_mut(..bytes.len()), 0);
        let (mut at, count) = (0, bytes.len());
        while at < count {
            values[at] = slot!(map[bytes[at] as usize]);
            all |= bytes[at];
            at += 1;
        }
        // SAFETY: each has been written.
        (values!(&mut *values), all.is_ascii())
    }

    #[inline(always)]
    fn select(numbers: &[u16], first: u16, least: u16, room: &mut [Slot<Placed>]) -> usize {
        match USES_TABLE {
            true => select_by_table(numbers, first, least, room),
            false => select_one_by_one(numbers, first, least, room),
        }
    }

    #[inline(always)]
    fn filter(bounds: &[Placed], rule: &Filter<'_>, room: &mut Spans<'_>) -> Progress {
        filter_on(Progress::default(), bounds, rule, room)
    }

    #[inline(always)]
    fn unusual_bytes(bytes: &[u8; 16]) -> u16 {
        let flags = bytes.map(|byte| u8::from(byte <= b'\r' || !byte.is_ascii()));
        low_bits(&flags) as u16
    }
}

/// The shortest form of [`Vectors::select`]. It calls nothing, for the sake of debug builds.
#[inline(never)]
pub(super) fn select_one_by_one(
    numbers: &[u16],
    first: u16,
    least: u16,
    room: &mut [Slot<Placed>],
) -> usize {
    let mut rest = numbers.part(..numbers.len().min(room.len() + 1));
    let (mut place, mut count) = ((first as u32) << 16, 0);
    while let (&[a, b, c, d, e, ..], [_, _, _, _, later @ ..]) = (rest, rest) {
        macro_rules! each {
            ($($index:literal: $number:ident $following:ident),*) => {$(
                if !STORES_ARE_DEAR || $following >= least {
                    // SAFETY: there is a slot for each number.
                    in_bounds!(room, count => slot!(place + ($index << 16 | $number as u32)));
                    count += (STORES_ARE_DEAR || $following >= least) as usize;
                }
            )*};
        }
        each!(0: a b, 1: b c, 2: c d, 3: d e);
        place += 4 << 16;
        rest = later;
    }
    count
}

/// Writes the indices in a stretch first, eight at a time, and then fetches their numbers.
#[inline(never)]
pub(super) fn select_by_table(
    numbers: &[u16],
    first: u16,
    least: u16,
    room: &mut [Slot<Placed>],
) -> usize {
    const STRETCH: usize = 256;
    let (mut rest, mut place, mut count) = (numbers, u32::from(first) << 16, 0);
    let mut indices: [Slot<u8>; STRETCH + 8] = empty![0; STRETCH + 8];
    while rest.len() > GROUP {
        let (mut at, mut found) = (0, 0_usize);
        let stretch = rest.part(..rest.len().min(STRETCH + 1));
        while let Some([_, following @ ..]) = stretch.part(at..).first_chunk::<{ GROUP + 1 }>() {
            for bits in at_least(following, least).to_le_bytes().map(usize::from) {
                let eight = u64::from_le_bytes(SET_BITS[bits]) + 0x0101_0101_0101_0101 * at as u64;
                let slots = &mut indices[found % STRETCH..][..8];
                slots.copy_from_slice(&eight.to_le_bytes().map(|index| slot!(index)));
                found += usize::from(BIT_COUNTS[bits]);
                at += 8;
            }
        }
        // SAFETY: the count passes only slots that have been written, each with an index of a number.
        let indices = values!(indices.part(..found));
        for (placed, &index) in room.part_mut(count..count + found).iter_mut().zip(indices) {
            let number = in_bounds!(stretch, usize::from(index));
            *placed = slot!(place + (u32::from(index) << 16) + u32::from(number));
        }
        (rest, place, count) = (rest.part(at..), place + ((at as u32) << 16), count + found);
    }
    count
}

/// Does the rest of a [`Vectors::filter`]. It calls nothing, for the sake of debug builds.
#[inline(never)]
pub(super) fn filter_on(
    done: Progress,
    bounds: &[Placed],
    rule: &Filter<'_>,
    room: &mut Spans<'_>,
) -> Progress {
    let (cells, least, most) = (rule.values, rule.least_number, rule.most_value);
    let length = bounds.len().saturating_sub(1);
    let (spans, values) = (
        room.spans.part_mut(..length),
        room.values.part_mut(..length),
    );
    let (mut start, mut ends) = (
        *bounds.part(done.passed) >> 16,
        bounds.part(done.passed + 1..),
    );
    let mut kept = done.kept;
    while let &[end, ref later @ ..] = ends {
        let (number, end) = (end as u16, end >> 16);
        if number < least || number as u32 >= cells.count as u32 {
            break;
        }
        // SAFETY: the number is below the count.
        let value = cell!(cells, 0, number as usize);
        if !STORES_ARE_DEAR || value <= most {
            // SAFETY: no more are kept than passed, and there is a slot for each.
            in_bounds!(spans, kept => [slot!(start as u16), slot!(end as u16)]);
            in_bounds!(values, kept => slot!(value));
            kept += (STORES_ARE_DEAR || value <= most) as usize;
        }
        (start, ends) = (end, later);
    }
    Progress {
        passed: length - ends.len(),
        kept,
    }
}

/// A bit for each number that is `least` or above.
#[inline(always)]
fn at_least(numbers: &[u16; GROUP], least: u16) -> u32 {
    let mut flags = [0; GROUP];
    flag_at_least(numbers, least, &mut flags);
    low_bits(&flags)
}

/// Flags each number that is `least` or above. On its own, this compiles to what vectors there are.
#[inline(never)]
fn flag_at_least(numbers: &[u16; GROUP], least: u16, flags: &mut [u8; GROUP]) {
    for (flag, &number) in flags.iter_mut().zip(numbers) {
        *flag = u8::from(number >= least);
    }
}

/// The low bit of each byte, of which no other is set.
#[inline(always)]
fn low_bits(mut bytes: &[u8]) -> u32 {
    // The product gathers eight of them in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut bits = 0;
    while let Some((earlier, &eight)) = bytes.split_last_chunk() {
        bits = bits << 8 | (u64::from_le_bytes(eight).wrapping_mul(GATHER) >> 56) as u32;
        bytes = earlier;
    }
    bits
}
