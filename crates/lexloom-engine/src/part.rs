//! Indexing that adds little to a binary.
//!
//! Each `slice[index]` stores its place in the source, for a panic that only a bug could cause.
//! In the code that every lexer links, those places would take a tenth of the room. These methods
//! check the same, but only a debug build says where they failed.

use core::slice::SliceIndex;

pub(crate) trait Part<T> {
    /// The same as `&self[index]`.
    fn part<I: SliceIndex<[T]>>(&self, index: I) -> &I::Output;

    /// The same as `&mut self[index]`.
    fn part_mut<I: SliceIndex<[T]>>(&mut self, index: I) -> &mut I::Output;
}

impl<T> Part<T> for [T] {
    #[inline(always)]
    #[cfg_attr(debug_assertions, track_caller)]
    fn part<I: SliceIndex<[T]>>(&self, index: I) -> &I::Output {
        if cfg!(debug_assertions) {
            return &self[index];
        }
        let Some(part) = self.get(index) else {
            out_of_bounds()
        };
        part
    }

    #[inline(always)]
    #[cfg_attr(debug_assertions, track_caller)]
    fn part_mut<I: SliceIndex<[T]>>(&mut self, index: I) -> &mut I::Output {
        if cfg!(debug_assertions) {
            return &mut self[index];
        }
        let Some(part) = self.get_mut(index) else {
            out_of_bounds()
        };
        part
    }
}

#[cold]
#[inline(never)]
#[cfg_attr(debug_assertions, track_caller)]
pub(crate) fn out_of_bounds() -> ! {
    panic!("an index in Lexloom's engine is out of bounds")
}
