//! A list of the lexemes of several blocks.

use crate::vectors::BLOCK;

pub(super) const CAPACITY: usize = 8 * BLOCK;

/// Lexemes on their way to the columns. Each offset keeps only its low 16 bits.
pub(crate) struct Batch {
    pub count: usize,
    /// For each lexeme, the first cell of its ending.
    pub endings: [u16; CAPACITY],
    /// Room for the [code](crate::tables::Ending::encode) in each of those cells.
    pub codes: [u16; CAPACITY],
    pub ends: [u16; CAPACITY],
    pub starts: [u16; CAPACITY + 1],
}

impl Batch {
    pub const EMPTY: Self = Self {
        count: 0,
        endings: [0; CAPACITY],
        codes: [0; CAPACITY],
        ends: [0; CAPACITY],
        starts: [0; CAPACITY + 1],
    };

    /// Whether the lexemes of one more block might not fit.
    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.count > CAPACITY - BLOCK
    }
}
