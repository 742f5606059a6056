//! Lexing again after an edit.

use super::TokenArray;
use super::change::{Change, Edit};
use super::pass::{Pass, Run, Stop, Text};
use crate::cursor::Cursor;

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
