//! What the ids of a block's rows say.

/// The bytes in a block: one for each bit of a mask.
pub(crate) const BLOCK: usize = u64::BITS as usize;

/// A bit for each row of a block, the first row's lowest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Marks {
    /// Bit 0 of its id.
    pub after_ending: u64,
    /// Bit 1 of its id.
    pub reports: u64,
    /// Whether its id is below the end of the bail rows.
    pub bails: u64,
}
