//! Numbers of 16 bits, and the quickest way to read one.

#[derive(Clone, Copy)]
pub(crate) struct Cells<'a> {
    pub bytes: &'a [u8],
    pub count: usize,
}

impl<'a> Cells<'a> {
    #[inline(always)]
    pub const fn new(bytes: &'a [u8]) -> Self {
        let count = bytes.len() / 2;
        Self { bytes, count }
    }
}

/// The one of some [`Cells`] at the sum of two indices, which has been shown to be in bounds.
///
/// This is the innermost step of the lanes, so each kind of build has its quickest form.
#[cfg(debug_assertions)]
macro_rules! cell {
    ($cells:expr, $early:expr, $late:expr) => {{
        let at = ($early + $late) << 1;
        (in_bounds!($cells.bytes, at | 1) as u16) << 8 | in_bounds!($cells.bytes, at) as u16
    }};
}

#[cfg(not(debug_assertions))]
macro_rules! cell {
    ($cells:expr, $early:expr, $late:expr) => {{
        // The optimizer sees from this that one comparison is enough.
        #[cfg(feature = "forbid_unsafe")]
        let (bytes, at) = match ($late + $early, $cells.count as u32 as usize) {
            (index, count) if index < count => (&$cells.bytes[..2 * count], 2 * index),
            _ => $crate::tables::damaged(),
        };
        // This address is worked out first, as it does not wait for the step before.
        #[cfg(not(feature = "forbid_unsafe"))]
        let (bytes, at) = (in_bounds!(&$cells.bytes, 2 * $early..), 2 * $late);
        (in_bounds!(bytes, at + 1) as u16) << 8 | in_bounds!(bytes, at) as u16
    }};
}

pub(crate) use cell;
