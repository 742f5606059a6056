//! The widths of a layout's open blocks. A copy costs the same at any depth.

#[cfg(feature = "alloc")]
use crate::shared_list::SharedList;

/// Each block is wider than the one around it, so the stack is a set, with a bit for each narrow width.
#[cfg(feature = "alloc")]
type Bits = u64;
#[cfg(not(feature = "alloc"))]
type Bits = u128;

#[derive(Clone)]
pub(crate) struct Blocks {
    /// Bit `n` stands for the width `n + 1`.
    narrow: Bits,
    #[cfg(feature = "alloc")]
    wide: SharedList<u32>,
}

impl Blocks {
    pub const NONE: Self = Self {
        narrow: 0,
        #[cfg(feature = "alloc")]
        wide: SharedList::EMPTY,
    };

    /// The width of the innermost block, or 0 if none is open.
    #[inline(always)]
    pub fn innermost(&self) -> u32 {
        #[cfg(feature = "alloc")]
        if let Some(&width) = self.wide.first() {
            return width;
        }
        Bits::BITS - self.narrow.leading_zeros()
    }

    /// Opens a block that is wider than the innermost, unless that takes an allocator and there is none.
    #[must_use]
    #[inline]
    pub fn open(&mut self, width: u32) -> bool {
        match (1 as Bits).checked_shl(width - 1) {
            Some(bit) => self.narrow |= bit,
            #[cfg(feature = "alloc")]
            None => self.wide.push(width),
            #[cfg(not(feature = "alloc"))]
            None => return false,
        }
        true
    }

    /// Closes the innermost block, which must exist, and gives its width.
    #[inline]
    pub fn close(&mut self) -> u32 {
        let width = self.innermost();
        match (1 as Bits).checked_shl(width - 1) {
            Some(bit) => self.narrow ^= bit,
            #[cfg(feature = "alloc")]
            None => _ = self.wide.pop(),
            #[cfg(not(feature = "alloc"))]
            None => {}
        }
        width
    }

    /// Whether these are the same blocks. Very deep stacks that were built apart count as different.
    pub fn is_same(&self, other: &Self) -> bool {
        #[cfg(feature = "alloc")]
        if !self.wide.is_same(&other.wide) {
            return false;
        }
        self.narrow == other.narrow
    }

    /// Whether a copy would share memory with this.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn has_allocated(&self) -> bool {
        !self.wide.is_empty()
    }
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::Blocks;

    #[test]
    fn a_million_blocks_close_in_order_and_a_copy_is_unaffected() {
        let mut blocks = Blocks::NONE;
        assert!((1..=1_000_000).all(|width| blocks.open(width)));
        let copy = blocks.clone();
        assert!((1..=1_000_000).rev().all(|width| blocks.close() == width));
        assert_eq!((blocks.innermost(), copy.innermost()), (0, 1_000_000));
    }
}
