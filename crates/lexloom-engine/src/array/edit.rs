//! Lexing again after an edit.

use core::ops::Range;

use super::TokenArray;
use super::pass::{Pass, Run, Stop, Text};
use crate::columns::Columns;
use crate::cursor::Cursor;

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
    fn shift(&self) -> usize {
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
                && new.note(new_index).rule == old.note(old_index).rule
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

impl TokenArray {
    /// Brings the tokens up to date with `text`, which `edit` has made from the last one. Gives the change,
    /// and the number of moves that it took.
    pub fn edit(&mut self, text: &Text<'_>, edit: &Edit) -> (Change, u64) {
        let Run { columns, marks } = &mut self.run;
        let first = marks.iter().position(|mark| mark.reach > edit.old.start);
        let first = first.expect("the last lexeme depends on where the input ends");
        let untouched = edit.old.end.saturating_add(Cursor::MOST_READ_BEHIND);
        let later = marks.partition_point(|mark| mark.offset < untouched);
        let (start, shift) = (&marks[first], edit.shift());
        let mut pass = Pass::new(
            text,
            self.settings,
            (start.offset, start.modes.clone()),
            false,
        );
        let mut new = Run::default();
        let kept = match pass.lex(&mut new, usize::MAX, &marks[later..], shift) {
            Stop::Met(index) => later + index,
            Stop::Limit | Stop::End => marks.len(),
        };
        let replaced = start.index..marks.get(kept).map_or(columns.len(), |mark| mark.index);
        let change = edit.change((columns, replaced.clone()), &new.columns, |_, _| true);
        let growth = new.columns.len().wrapping_sub(replaced.len());
        for mark in &mut marks[kept..] {
            mark.offset = mark.offset.wrapping_add(shift);
            mark.reach = mark.reach.saturating_add_signed(shift as isize);
            mark.index = mark.index.wrapping_add(growth);
        }
        for mark in &mut new.marks {
            mark.index += replaced.start;
        }
        marks.splice(first..kept, new.marks);
        columns.splice(replaced, &new.columns, shift as u32);
        (change, pass.steps())
    }
}
