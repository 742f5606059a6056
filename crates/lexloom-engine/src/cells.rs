//! Numbers of 16 bits, and the quickest way to read one.

#[derive(Clone, Copy)]
pub(crate) struct Cells<'a> {
    pub bytes: &'a [u8],
    pub count: usize,
    #[cfg(not(feature = "forbid_unsafe"))]
    pub numbers: &'a [Unaligned<u16>],
}

/// A little-endian number at any address.
#[cfg(not(feature = "forbid_unsafe"))]
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub(crate) struct Unaligned<T>(pub T);

impl<'a> Cells<'a> {
    #[inline(always)]
    pub const fn new(bytes: &'a [u8]) -> Self {
        let count = bytes.len() / 2;
        Self {
            bytes,
            count,
            #[cfg(not(feature = "forbid_unsafe"))]
            // SAFETY: any two bytes are such a number.
            numbers: unsafe { core::slice::from_raw_parts(bytes.as_ptr().cast(), count) },
        }
    }
}

/// Reads the cell at the sum of two indices. The caller must show that the sum is in bounds.
///
/// This is the innermost step of the lanes, so each kind of build has its quickest form.
#[cfg(not(feature = "forbid_unsafe"))]
macro_rules! cell {
    ($cells:expr, $early:expr, $late:expr) => {{
        #[cfg(debug_assertions)]
        let number = in_bounds!($cells.numbers, $early + $late).0;
        // The first address is worked out apart, as it does not wait for the step before.
        #[cfg(not(debug_assertions))]
        let number = {
            let (numbers, early) = ($cells.numbers, $early);
            // SAFETY: each use says why the sum is in bounds, and so each part of it.
            let later = unsafe { numbers.get_unchecked(early..) };
            in_bounds!(later, $late).0
        };
        #[cfg(target_endian = "big")]
        let number = number.swap_bytes();
        number
    }};
}

#[cfg(feature = "forbid_unsafe")]
macro_rules! cell {
    ($cells:expr, $early:expr, $late:expr) => {{
        #[cfg(debug_assertions)]
        let (bytes, at) = ($cells.bytes, ($early + $late) << 1);
        // The optimizer sees from this that one comparison is enough.
        #[cfg(not(debug_assertions))]
        let (bytes, at) = match ($late + $early, $cells.count as u32 as usize) {
            (index, count) if index < count => (&$cells.bytes[..2 * count], 2 * index),
            _ => $crate::part::out_of_bounds(),
        };
        (in_bounds!(bytes, at + 1) as u16) << 8 | in_bounds!(bytes, at) as u16
    }};
}

/// Reads four cells from an index on, as one `u64`. The caller must show that they are in bounds.
#[cfg(not(feature = "forbid_unsafe"))]
macro_rules! four_cells {
    ($cells:expr, $first:expr) => {{
        let (cells, first) = ($cells.numbers.as_ptr(), $first);
        // SAFETY: each use says why they are in bounds, and any eight bytes are such a number.
        u64::from_le(unsafe { (*(cells.add(first) as *const $crate::cells::Unaligned<u64>)).0 })
    }};
}

#[cfg(feature = "forbid_unsafe")]
macro_rules! four_cells {
    ($cells:expr, $first:expr) => {
        match $cells.bytes.get(2 * $first..2 * $first + 8) {
            Some(&[a, b, c, d, e, f, g, h]) => u64::from_le_bytes([a, b, c, d, e, f, g, h]),
            _ => $crate::part::out_of_bounds(),
        }
    };
}

pub(crate) use {cell, four_cells};
