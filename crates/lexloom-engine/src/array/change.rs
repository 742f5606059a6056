//! An edit of the input, and the tokens that it changes.

use core::ops::Range;

use crate::columns::Columns;

/// Some bytes of the input have been replaced.
#[derive(Clone)]
pub struct Edit {
    /// The bytes in the old input.
    pub old: Range<usize>,
    /// How many bytes have replaced them.
    pub new_length: usize,
}

/// The tokens that an edit has replaced.
///
/// The tokens before these are as they were, and those after them have only moved.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Change {
    /// The indices of the replaced tokens, before the edit.
    pub old: Range<usize>,
    /// The indices of the tokens that have replaced them. It starts where `old` does.
    pub new: Range<usize>,
}

impl Edit {
    /// How far the later input has moved. It wraps.
    pub(super) fn shift(&self) -> usize {
        self.new_length.wrapping_sub(self.old.len())
    }

    /// What differs when the tokens `replaced` of `old` become all those of `new`. A token whose text
    /// was edited differs too, as does a pair of indices for which `is_alike` fails.
    pub fn change(
        &self,
        (old, replaced): (&Columns, Range<usize>),
        new: &Columns,
        is_alike: impl Fn(usize, usize) -> bool,
    ) -> Change {
        let is_same = |old_index: usize, new_index: usize, shift: usize| {
            let Range { start, end } = old.span(old_index);
            new.span(new_index) == (start.wrapping_add(shift)..end.wrapping_add(shift))
                && new.action(new_index) == old.action(old_index)
                && new.note(new_index) == old.note(old_index)
                && is_alike(old_index, new_index)
        };
        let is_before = |&(index, new_index): &(usize, usize)| {
            old.span(index).end <= self.old.start && is_same(index, new_index, 0)
        };
        let is_after = |&(index, new_index): &(usize, usize)| {
            old.span(index).start >= self.old.end && is_same(index, new_index, self.shift())
        };
        let before = (replaced.clone().zip(0..new.len()))
            .take_while(is_before)
            .count();
        let first = replaced.start + before;
        let backwards = (first..replaced.end).rev().zip((before..new.len()).rev());
        let after = backwards.take_while(is_after).count();
        Change {
            old: first..replaced.end - after,
            new: first..replaced.start + new.len() - after,
        }
    }
}
