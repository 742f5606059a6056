//! The vector loops, written once for any CPU with registers of 16 bytes and a shuffle.

use core::mem::transmute;

use crate::cells::cell;
use crate::hint::in_bounds;
use crate::part::Part;
use crate::slots::{Slot, slot, values};
use crate::vectors::bits::{BIT_COUNTS, SET_BITS};
use crate::vectors::portable::{Portable, filter_on};
use crate::vectors::set::{Filter, GROUP, Placed, Progress, Spans, Vectors};

/// Sixteen bytes, or eight numbers of 16 bits with the low byte first.
pub(crate) trait Register: Copy {
    fn from_bytes(bytes: [u8; 16]) -> Self;

    fn bytes(self) -> [u8; 16];

    /// Eight bytes as numbers.
    fn widen(bytes: &[u8; 8]) -> Self;

    /// The sum of each pair of numbers, which wraps.
    fn add(self, other: Self) -> Self;

    /// The product of each pair of numbers, which wraps.
    fn multiply(self, other: Self) -> Self;

    fn or(self, other: Self) -> Self;

    /// A bit for each number that is at least the other's.
    fn at_least(self, other: Self) -> u8;

    /// The numbers of both in turn.
    fn zip(self, other: Self) -> [Self; 2];

    /// The opposite of [`Self::zip`].
    fn unzip(both: [Self; 2]) -> [Self; 2];

    /// The byte at each of the indices, which are below 16.
    fn shuffle(self, indices: Self) -> Self;

    /// The entry for each byte, in such a map as [`Vectors::translate`] takes.
    fn look_up(self, map: &[u8; 256]) -> Self;

    /// See [`Vectors::unusual_bytes`].
    fn unusual_bytes(self) -> u16;
}

impl<R: Register> Vectors for R {
    const TRANSLATES_QUICKLY: bool = true;

    #[inline(never)]
    fn translate<'v>(
        map: &[u8; 256],
        mut bytes: &[u8],
        values: &'v mut [Slot<u8>],
    ) -> (&'v mut [u8], bool) {
        let values = values.part_mut(..bytes.len());
        let (mut seen, mut chunks) = (all::<R>(0), values.chunks_exact_mut(16));
        while let (Some((&sixteen, later)), Some(chunk)) =
            (bytes.split_first_chunk(), chunks.next())
        {
            let sixteen = R::from_bytes(sixteen);
            chunk.copy_from_slice(&sixteen.look_up(map).bytes().map(|value| slot!(value)));
            (seen, bytes) = (seen.or(sixteen), later);
        }
        let rest_is_ascii = Portable::translate(map, bytes, chunks.into_remainder()).1;
        // SAFETY: each has been written.
        (
            values!(&mut *values),
            rest_is_ascii && seen.bytes().is_ascii(),
        )
    }

    /// Shuffles those of each eight that are selected to the front.
    #[inline(never)]
    fn select(numbers: &[u16], first: u16, least: u16, room: &mut [Slot<Placed>]) -> usize {
        let length = numbers.len().saturating_sub(1).min(room.len());
        let (least, mut place, mut count) = (all::<R>(least), all::<R>(first), 0);
        for group in (0..length / GROUP).map(|group| group * GROUP) {
            for at in [0, 8, 16, 24].map(|offset| group + offset) {
                // SAFETY: eight numbers and one more lie from `at` on. No more have been counted than
                // there are numbers before those, so the room has eight slots left.
                unsafe {
                    let eight = numbers.as_ptr().add(at);
                    let chosen = Chosen::new(load::<R>(eight.add(1).cast()).at_least(least));
                    let placed = chosen
                        .of(load::<R>(eight.cast()))
                        .zip(place.add(chosen.places));
                    store(room.as_mut_ptr().add(count).cast(), placed);
                    count += chosen.count;
                }
                place = place.add(all(8));
            }
        }
        count
    }

    #[inline(always)]
    fn filter(bounds: &[Placed], rule: &Filter<'_>, room: &mut Spans<'_>) -> Progress {
        filter_on(filter_eights::<R>(bounds, rule, room), bounds, rule, room)
    }

    #[inline(always)]
    fn unusual_bytes(bytes: &[u8; 16]) -> u16 {
        Register::unusual_bytes(R::from_bytes(*bytes))
    }
}

/// Takes eight spans at a time, as far as it can.
#[inline(never)]
fn filter_eights<R: Register>(
    bounds: &[Placed],
    rule: &Filter<'_>,
    room: &mut Spans<'_>,
) -> Progress {
    let slots = room.spans.len().min(room.values.len());
    let (mut passed, mut kept) = (0, 0);
    // Less `least_number`, a number has a value if it is below this.
    let valued_count =
        (rule.values.count.min(u16::MAX.into()) as u16).saturating_sub(rule.least_number);
    let (minus_least, valued_count) = (
        all::<R>(rule.least_number.wrapping_neg()),
        all(valued_count),
    );
    let most = all::<R>(rule.most_value);
    while let (Some(nine), true) = (bounds.part(passed..).first_chunk::<9>(), kept + 8 <= slots) {
        let halves = |from: usize| {
            // SAFETY: four bounds fill a register, and eight lie from the first and the second on.
            R::unzip([from, from + 4].map(|at| unsafe { load(nine.as_ptr().add(at).cast()) }))
        };
        let ([_, starts], [numbers, ends]) = (halves(0), halves(1));
        if numbers.add(minus_least).at_least(valued_count) != 0 {
            break;
        }
        // SAFETY: each number is below the count.
        let value = |at: usize| cell!(rule.values, 0, nine[at + 1] as u16 as usize);
        let values = from_numbers::<R>(core::array::from_fn(value));
        let chosen = Chosen::new(most.at_least(values));
        let spans = chosen.of(starts).zip(chosen.of(ends));
        // SAFETY: the room has eight slots left.
        unsafe {
            store(room.spans.as_mut_ptr().add(kept).cast(), spans);
            store(
                room.values.as_mut_ptr().add(kept).cast(),
                [chosen.of(values)],
            );
        }
        (passed, kept) = (passed + 8, kept + chosen.count);
    }
    Progress { passed, kept }
}

/// Some of eight numbers.
struct Chosen<R> {
    /// Where they are, followed by other places.
    places: R,
    count: usize,
}

impl<R: Register> Chosen<R> {
    #[inline(always)]
    fn new(bits: u8) -> Self {
        Self {
            places: R::widen(&SET_BITS[usize::from(bits)]),
            count: BIT_COUNTS[usize::from(bits)].into(),
        }
    }

    /// Moves them to the front.
    #[inline(always)]
    fn of(&self, numbers: R) -> R {
        // The number at place `n` is bytes `2n` and `2n + 1`.
        numbers.shuffle(self.places.multiply(all(0x0202)).add(all(0x0100)))
    }
}

#[inline(always)]
fn all<R: Register>(number: u16) -> R {
    from_numbers([number; 8])
}

#[inline(always)]
fn from_numbers<R: Register>(numbers: [u16; 8]) -> R {
    // SAFETY: any bits are bytes.
    R::from_bytes(unsafe { transmute::<[u16; 8], [u8; 16]>(numbers) })
}

/// # Safety
///
/// Sixteen bytes can be read there.
#[inline(always)]
unsafe fn load<R: Register>(from: *const [u8; 16]) -> R {
    // SAFETY: bytes need no alignment.
    R::from_bytes(unsafe { from.read() })
}

/// # Safety
///
/// Sixteen bytes can be written there for each register.
#[inline(always)]
unsafe fn store<R: Register, const COUNT: usize>(to: *mut [u8; 16], registers: [R; COUNT]) {
    for (index, register) in registers.into_iter().enumerate() {
        // SAFETY: bytes need no alignment.
        unsafe { to.add(index).write(register.bytes()) }
    }
}
