//! What each kind of CPU must do for the loops over whole blocks.

use super::marks::{BLOCK, Marks};

/// The lexemes of a block. Bit `n` of a mask stands for the boundary before byte `n`.
#[derive(Clone, Copy)]
pub(crate) struct Lexemes<'a> {
    /// The row before each byte, and that after the last.
    pub ids: &'a [u16; 1 + BLOCK],
    /// Where the lexemes to be listed end.
    pub ends: u64,
    /// Where any lexeme ends. It includes `ends`.
    pub boundaries: u64,
    /// The block's offset, which may wrap around.
    pub offset: u16,
    /// A row with this id or a higher one follows a second ending.
    pub after_second_ending: u16,
    /// The cells from a row's first ending to its second.
    pub second_ending_offset: u16,
}

/// Where the lists go. Anything may be written after their last entries.
pub(crate) struct Room<'a> {
    /// For each lexeme, the first cell of its ending.
    pub endings: &'a mut [u16; BLOCK],
    pub ends: &'a mut [u16; BLOCK],
    /// The start of each lexeme but the first, which may have started in an earlier block.
    pub later_starts: &'a mut [u16; BLOCK],
}

/// One set of instructions. A value exists only if the CPU has them.
pub(crate) trait Cpu: Copy {
    /// The marks of a block's rows.
    fn marks(self, rows: &[u16; BLOCK], bails_end: u16) -> Marks;

    /// Lists a block's lexemes.
    fn pack(self, lexemes: Lexemes<'_>, room: Room<'_>);
}

/// A loop that is compiled once for each set of instructions.
pub(crate) trait Work {
    fn run(self, cpu: impl Cpu);
}

impl Lexemes<'_> {
    /// The first cell of the ending of a lexeme that ends before the byte with this index.
    #[inline(always)]
    pub fn ending(&self, index: usize) -> u16 {
        let is_second = self.ids[index + 1] >= self.after_second_ending;
        self.ids[index].wrapping_add(self.second_ending_offset * is_second as u16)
    }

    /// The boundary before each end but the first.
    #[inline(always)]
    pub fn later_starts(&self) -> u64 {
        // In reverse, a carry runs from each end to the nearest boundary.
        let later_ends = (self.ends & self.ends.wrapping_sub(1)).reverse_bits();
        let boundaries = self.boundaries.reverse_bits();
        ((later_ends << 1).wrapping_add(!boundaries) & boundaries).reverse_bits()
    }
}
